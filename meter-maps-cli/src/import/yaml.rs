//! Writes a draft as YAML, one line a row.

use std::fmt::Write;

use meter_maps::descriptor::Protocol;

use super::address;
use super::entry::{Draft, Entry};

/// Stays in the spec, and so on its page, after the warning has scrolled away.
const ASSUMED_ORDER: &str = "The table gives no word order. The high word is taken to come first.";

/// Keys that a block states once, where all its rows agree.
const SHARED_KEYS: [&str; 2] = ["space", "reference"];

#[derive(Default)]
pub(super) struct Written {
    pub text: String,
    /// For each line, the table's row that it comes from.
    pub rows: Vec<Option<usize>>,
}

impl Written {
    fn line(&mut self, row: Option<usize>, line: &str) {
        self.text.extend([line, "\n"]);
        self.rows.push(row);
    }
}

pub(super) fn write(name: &str, draft: &Draft) -> Written {
    let mut out = Written::default();
    out.line(None, "format: 1");
    out.line(None, &format!("name: {}", scalar(name)));
    out.line(None, &format!("protocol: {}", draft.protocol));
    out.line(None, &format!("numbering: {}", address::name_of(draft.numbering)));
    if let Some(order) = draft.order.filter(|_| draft.protocol == Protocol::Modbus) {
        out.line(None, &format!("defaults: {{ order: {order} }}"));
    }
    if draft.entries.iter().any(|entry| entry.lacks_order) {
        out.line(None, "assumptions:");
        out.line(None, &format!("  - {ASSUMED_ORDER}"));
    }
    out.line(None, "points:");
    let is_alike = |one: &Entry, next: &Entry| one.section == next.section;
    for block in draft.entries.chunk_by(is_alike) {
        write_block(block, &mut out);
    }
    out
}

fn write_block(block: &[Entry], out: &mut Written) {
    let (first, mut shared) = (&block[0], Vec::new());
    if !first.section.is_empty() {
        out.line(Some(first.row), &format!("  - section: {}", scalar(&first.section)));
        for key in SHARED_KEYS {
            let is_shared = |value: &&str| block.iter().all(|entry| entry.get(key) == Some(value));
            if let Some(value) = first.get(key).filter(is_shared) {
                out.line(Some(first.row), &format!("    {key}: {value}"));
                shared.push(key);
            }
        }
        out.line(Some(first.row), "    points:");
    }
    let indent = if first.section.is_empty() { "  " } else { "      " };
    for entry in block {
        let own = entry.keys.iter().filter(|(key, _)| !shared.contains(key));
        let pairs = own.map(|(key, value)| format!("{key}: {value}"));
        let pairs = pairs.collect::<Vec<_>>().join(", ");
        out.line(Some(entry.row), &format!("{indent}- {{ {pairs} }}"));
    }
}

/// Text as one scalar, which any YAML reader takes for that text or that number.
pub(super) fn scalar(text: &str) -> String {
    let is_keyword = ["null", "true", "false", "yes", "no", "on", "off"]
        .iter()
        .any(|k| text.eq_ignore_ascii_case(k));
    let is_plain = text.strip_prefix('-').unwrap_or(text).starts_with(char::is_alphanumeric)
        && !text.ends_with(' ')
        && !is_keyword
        && text.chars().all(|c| c.is_alphanumeric() || "_.-+/() ".contains(c));
    if is_plain {
        return text.into();
    }
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            ' ' => quoted.push(' '),
            unseen if unseen.is_control() || unseen.is_whitespace() || is_noncharacter(unseen) => {
                let _ = write!(quoted, "\\u{:04X}", u32::from(unseen));
            }
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

fn is_noncharacter(character: char) -> bool {
    matches!(character, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

/// Whether a text is one list or mapping as our CSV writes them, which cannot reach beyond its key.
pub(super) fn is_collection(text: &str) -> bool {
    let (mut depth, mut characters) = (0_usize, text.char_indices());
    while let Some((at, character)) = characters.next() {
        match character {
            '[' | '{' => depth += 1,
            _ if depth == 0 => return false,
            ']' | '}' if depth == 1 => return at + 1 == text.len(),
            ']' | '}' => depth -= 1,
            '"' if ["[", "{", ", ", ": "].iter().any(|start| text[..at].ends_with(start)) => loop {
                match characters.next() {
                    Some((_, '"')) => break,
                    Some((_, '\\')) => drop(characters.next()),
                    Some(_) => {}
                    None => return false,
                }
            },
            _ if character.is_alphanumeric() || "_.-+,: ".contains(character) => {}
            _ => return false,
        }
    }
    false
}
