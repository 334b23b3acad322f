//! The names that a spec may give, and the Rust identifiers that they become.

use heck::ToUpperCamelCase;

use crate::limits::NAME_BYTES;

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate",
    "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl",
    "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// What generated code itself defines or takes from the prelude.
const TAKEN_TYPES: &[&str] =
    &["Settings", "Point", "Self", "Option", "Some", "None", "Ok", "Err", "Result", "Into"];

/// The variant that keeps a code without a label.
pub const UNLISTED: &str = "Unlisted";

/// Why `name` cannot name a point, field or setting, if it cannot.
pub fn flaw(name: &str) -> Option<&'static str> {
    let is_word = |word: &str| {
        !word.is_empty() && word.bytes().all(|b| b.is_ascii_lowercase() || b.is_ascii_digit())
    };
    if name.starts_with(|c: char| c.is_ascii_digit()) {
        Some("it starts with a digit")
    } else if !name.split('_').all(is_word) {
        Some("it is not lower-case words joined by `_`")
    } else if KEYWORDS.contains(&name) {
        Some("it is a Rust keyword")
    } else if name.len() > NAME_BYTES {
        Some("it is longer than 128 characters")
    } else {
        None
    }
}

/// The runs of ASCII letters and digits in a text.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty())
}

/// A text's words in lower case, joined by `_`.
pub fn snake(text: &str) -> String {
    words(text).collect::<Vec<_>>().join("_").to_ascii_lowercase()
}

/// Digits that a separator kept apart stay apart, so that `1.10` is not `11.0`.
fn camel(text: &str) -> String {
    let mut name = String::new();
    for word in words(text) {
        let is_digit = |c: char| c.is_ascii_digit();
        if name.ends_with(is_digit) && word.starts_with(is_digit) {
            name.push('_');
        }
        name += &word.to_ascii_lowercase().to_upper_camel_case();
    }
    name
}

/// An identifier cannot start with a digit, so it borrows its owner's initial: `B19200`.
fn led_by_letter(name: String, owner: &str) -> String {
    match owner.chars().next() {
        Some(initial) if name.starts_with(|c: char| c.is_ascii_digit()) => {
            format!("{initial}{name}")
        }
        _ => name,
    }
}

/// The name of a generated type.
pub fn type_name(name: &str) -> String {
    let name = led_by_letter(camel(name), "T");
    // In capitals alone it could be a point's constant.
    let taken = TAKEN_TYPES.contains(&&*name) || !name.contains(|c: char| c.is_ascii_lowercase());
    if taken { name + "Value" } else { name }
}

/// The variant of the enum `owner` for a label; empty if the label has no letter or digit.
pub fn variant(label: &str, owner: &str) -> String {
    led_by_letter(camel(label), owner)
}

/// The constant of the flags `owner` for a label.
pub fn flag(label: &str, owner: &str) -> String {
    led_by_letter(snake(label).to_ascii_uppercase(), owner)
}

/// The Rust module for a map.
pub fn module(map: &str) -> String {
    map.replace('-', "_")
}
