//! Markdown's tables, and any other text with `|` between its cells.

use super::{Budget, Row};
use crate::import::problem::Flaw;

/// Tags that only style the text between them, and what stands for each.
const MARKUP: [(&str, &str); 16] = [
    ("<br>", " "),
    ("<br/>", " "),
    ("<br />", " "),
    ("<sub>", ""),
    ("</sub>", ""),
    // A power, so that `10<sup>3</sup>` cannot become 103.
    ("<sup>", "^"),
    ("</sup>", ""),
    ("<b>", ""),
    ("</b>", ""),
    ("<i>", ""),
    ("</i>", ""),
    ("&nbsp;", " "),
    ("&deg;", "°"),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&amp;", "&"),
];

pub(super) fn read(text: &str, rows: &mut Vec<Row>) -> Result<(), Flaw> {
    let mut budget = Budget::default();
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.trim();
        let is_rule = line.chars().all(|c| c.is_whitespace() || "|-:+=–—".contains(c));
        if !is_rule && !line.starts_with("```") {
            rows.extend(budget.line(number, cells(line).map(plain))?);
        }
    }
    Ok(())
}

/// Splits at each `|` that no backslash escapes.
fn cells(line: &str) -> impl Iterator<Item = &str> {
    let mut escaped = false;
    line.strip_prefix('|').unwrap_or(line).split(move |character| {
        let splits = character == '|' && !escaped;
        escaped = character == '\\' && !escaped;
        splits
    })
}

/// A cell without its emphasis, tags and escapes.
fn plain(cell: &str) -> String {
    let mut cell = cell.trim();
    for mark in ["**", "__", "*", "_", "`"] {
        let inner = cell.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        cell = inner.filter(|inner| !inner.contains(mark)).unwrap_or(cell);
    }
    let mut text = String::with_capacity(cell.len());
    let mut characters = cell.chars().peekable();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|next| character == '\\' && next.is_ascii_punctuation());
        text.push(escaped.unwrap_or(character));
    }
    without_tags(text)
}

/// Text without the HTML that a web page or a PDF converter leaves in it.
pub fn without_tags(text: String) -> String {
    if !text.contains(['<', '&']) {
        return text;
    }
    MARKUP.iter().fold(text, |text, (markup, shown)| text.replace(markup, shown))
}
