//! The ways in which manuals spell what a cell holds. Each reader gives one meaning or a flaw.

pub mod keywords;
pub mod number;
pub mod types;
pub mod unit;

use super::problem::{Flaw, short};

/// The runs of letters and of digits in a text, in lower case: `UINT32_t` is `uint`, `32`, `t`.
pub fn words(text: &str) -> Vec<String> {
    let characters: Vec<char> = text.to_lowercase().chars().collect();
    let class = |c: &char| (c.is_alphabetic(), c.is_ascii_digit());
    let runs = characters.chunk_by(|one, next| class(one) == class(next));
    runs.filter(|run| class(&run[0]) != (false, false)).map(String::from_iter).collect()
}

/// Every dash that a typesetter or a word processor makes of `-`, as `-`.
pub fn plain_dashes(text: &str) -> String {
    text.replace(['‐', '‑', '‒', '–', '—', '−'], "-")
}

/// Whether a cell is one of the ways to leave it empty.
pub fn is_nothing(text: &str) -> bool {
    let text = plain_dashes(text).to_lowercase();
    matches!(
        text.trim_matches(['-', '[', ']', ' ']),
        "" | "/" | "n/a" | "na" | "n.a." | "none" | "null"
    )
}

/// Whether prose speaks of a factor: `x10`, `/100`, `divide by ten`.
pub fn mentions_scaling(text: &str) -> bool {
    let lower = text.to_lowercase();
    let has_factor = lower.match_indices(['x', '×', '*', '/', '÷']).any(|(at, sign)| {
        let is_in_word = sign == "x" && lower[..at].ends_with(char::is_alphanumeric);
        let after = lower[at + sign.len()..].trim_start();
        !is_in_word && ["10", "0.", "0,"].iter().any(|start| after.starts_with(start))
    });
    has_factor || ["divide", "multipl", "tenths", "hundredths"].iter().any(|w| lower.contains(w))
}

/// The flaw of a cell that is no known spelling of `what`. The hint cannot be pasted as it is,
/// since an example in the flag would be a guess.
fn unknown(what: &str, text: &str, examples: [&str; 2]) -> Flaw {
    let (text, [one, other]) = (short(text), examples);
    let hint = format!(
        "correct the cell, or give `--replace '{text}=MEANING'`, such as `{one}` or `{other}`"
    );
    Flaw::new(format!("unknown {what} `{text}`"), hint)
}
