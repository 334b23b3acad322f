//! Patterns for point names.

/// Whether `name` matches a pattern in which `*` is any text and `?` any one character.
pub fn matches_glob(pattern: &str, name: &str) -> bool {
    let (pattern, name) = (pattern.as_bytes(), name.as_bytes());
    let (mut in_pattern, mut in_name, mut last_star) = (0, 0, None);
    while let Some(&character) = name.get(in_name) {
        match pattern.get(in_pattern) {
            Some(b'*') => {
                in_pattern += 1;
                last_star = Some((in_pattern, in_name));
            }
            Some(&wanted) if wanted == b'?' || wanted.eq_ignore_ascii_case(&character) => {
                (in_pattern, in_name) = (in_pattern + 1, in_name + 1);
            }
            _ => {
                let Some((after_star, taken_to)) = last_star else { return false };
                (in_pattern, in_name) = (after_star, taken_to + 1);
                last_star = Some((in_pattern, in_name));
            }
        }
    }
    pattern[in_pattern..].iter().all(|&rest| rest == b'*')
}
