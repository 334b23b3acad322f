//! "Did you mean".

/// More names than this are not worth listing.
const MOST_LISTED: usize = 16;

/// The name that `typed` is most likely a slip for.
pub fn nearest<S: AsRef<str>>(typed: &str, known: impl IntoIterator<Item = S>) -> Option<S> {
    if typed.len() > crate::limits::NAME_BYTES {
        return None;
    }
    let folded = typed.to_lowercase();
    let scored = known.into_iter().map(|name| {
        let loose = strsim::osa_distance(&folded, &name.as_ref().to_lowercase());
        // Of two as near, the one that goes on from what was typed: `latch_of` is `latch_off`.
        let departs = !name.as_ref().starts_with(typed);
        ((loose, strsim::osa_distance(typed, name.as_ref()), departs), name)
    });
    let close = scored.filter(|&((distance, ..), _)| {
        distance <= typed.len().div_ceil(3) && distance < typed.len()
    });
    close.min_by_key(|&(score, _)| score).map(|(_, name)| name)
}

/// A hint for an unknown name: the nearest known one, or else what there is.
pub fn hint<S: AsRef<str>>(typed: &str, known: impl IntoIterator<Item = S>) -> String {
    let known: Vec<S> = known.into_iter().collect();
    if let Some(name) = nearest(typed, &known) {
        return format!("did you mean `{}`?", name.as_ref());
    }
    let listed: Vec<_> =
        known.iter().take(MOST_LISTED).map(|name| format!("`{}`", name.as_ref())).collect();
    match known.len() {
        0 => "there are none".into(),
        1..=MOST_LISTED => format!("expected one of {}", listed.join(", ")),
        all => format!("expected one of {}, or {} more", listed.join(", "), all - MOST_LISTED),
    }
}
