//! Keeps a spec's text from becoming structure in a document.

/// One line of text as Markdown that shows just that text. A word in backticks stays code.
pub(crate) fn markdown(text: &str) -> String {
    let pieces: Vec<&str> = text.split('`').collect();
    let mut escaped = String::with_capacity(text.len());
    let mut position = 0;
    while let Some(piece) = pieces.get(position) {
        escape_plain(piece, &mut escaped);
        // Two spans that touch would make a longer run of backticks, which ends neither.
        let touches = position > 0 && piece.is_empty();
        let is_code = |code: &str| !code.is_empty() && !code.contains(['|', '\\', '<']) && !touches;
        match pieces.get(position + 1) {
            Some(code) if position + 2 < pieces.len() && is_code(code) => {
                escaped.extend(["`", code, "`"]);
                position += 2;
            }
            next => {
                escaped.extend(next.map(|_| "\\`"));
                position += 1;
            }
        }
    }
    escape_start(escaped)
}

/// A name or a label as code, or as plain text where a code span could not hold it in a table.
pub(crate) fn code(text: &str) -> String {
    if !text.is_empty() && text.trim() == text && !text.contains(['`', '|', '\\']) {
        return format!("`{text}`");
    }
    let mut escaped = String::new();
    escape_plain(text, &mut escaped);
    escaped.replace('`', "\\`")
}

fn escape_plain(text: &str, escaped: &mut String) {
    for (at, character) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + character.len_utf8()..]);
        let in_word =
            before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric);
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' if after.starts_with(|c: char| c.is_alphanumeric() || c == '#') => {
                escaped.push_str("&amp;")
            }
            '\\' | '*' | '[' | ']' | '|' | '~' | '$' => escaped.extend(['\\', character]),
            '_' if !in_word => escaped.push_str("\\_"),
            ':' if after.starts_with("//") => escaped.push_str("\\:"),
            '.' if before.ends_with("www") => escaped.push_str("\\."),
            _ => escaped.push(character),
        }
    }
}

/// At the start of a line, more characters open a heading, a list or a rule.
fn escape_start(mut text: String) -> String {
    let digits = text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
    let opens_list = |marks: &[char], rest: &str| {
        rest.strip_prefix(marks).is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', '-']))
    };
    if text.starts_with(['#', '=']) || opens_list(&['-', '+'], &text) {
        text.insert(0, '\\');
    } else if digits > 0 && opens_list(&['.', ')'], &text[digits..]) {
        text.insert(digits, '\\');
    }
    text
}
