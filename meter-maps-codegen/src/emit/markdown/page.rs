//! Markdown blocks. What is handed to a [`Page`] is Markdown already.

use std::collections::HashMap;

pub(super) use crate::emit::escape::{code, markdown as text};

#[derive(Default)]
pub(super) struct Page {
    blocks: Vec<String>,
    /// The level, title and anchor of each heading.
    headings: Vec<(usize, String, String)>,
    anchors_taken: HashMap<String, usize>,
    /// A heading that is written only once something follows it.
    pending: Option<&'static str>,
}

impl Page {
    /// Starts a part, which is left out if nothing is put in it.
    pub fn part(&mut self, title: &'static str) {
        self.pending = Some(title);
    }

    pub fn heading(&mut self, level: usize, title: &str) {
        // Marks at the end would be taken for the heading's closing sequence.
        let title = match title.strip_suffix('#') {
            Some(rest) if title != "\\#" => format!("{rest}\\#"),
            _ => title.into(),
        };
        self.block(format!("{} {title}", "#".repeat(level)));
        let anchor = anchor(&title);
        let earlier = self.anchors_taken.entry(anchor.clone()).or_default();
        let anchor = if *earlier == 0 { anchor } else { format!("{anchor}-{earlier}") };
        *earlier += 1;
        self.headings.push((level, title, anchor));
    }

    pub fn block(&mut self, block: impl Into<String>) {
        let block = block.into();
        if block.is_empty() {
            return;
        }
        if let Some(title) = self.pending.take() {
            self.heading(2, title);
        }
        self.blocks.push(block);
    }

    pub fn list(&mut self, items: impl IntoIterator<Item = String>) {
        self.block(joined(items.into_iter().map(|item| format!("- {item}")), "\n"));
    }

    /// A table without its empty columns, or nothing if it has no rows.
    pub fn table<Row: AsRef<[String]>>(
        &mut self,
        headings: &[impl AsRef<str>],
        rows: impl IntoIterator<Item = Row>,
    ) {
        let rows: Vec<Row> = rows.into_iter().collect();
        let is_used = |&column: &usize| rows.iter().any(|row| !row.as_ref()[column].is_empty());
        let columns: Vec<usize> = (0..headings.len()).filter(is_used).collect();
        if columns.is_empty() {
            return;
        }
        let line = |cell: &dyn Fn(usize) -> String| {
            format!("| {} |", joined(columns.iter().map(|&column| cell(column)), " | "))
        };
        let head = line(&|column| headings[column].as_ref().into());
        let rule = format!("|{}", "---|".repeat(columns.len()));
        let body = rows.iter().map(|row| line(&|column| row.as_ref()[column].clone()));
        self.block(joined([head, rule].into_iter().chain(body), "\n"));
    }

    /// Where the next block goes.
    pub fn position(&self) -> usize {
        self.blocks.len()
    }

    /// Puts in a list of the parts, with the sections of the part `detailed`.
    pub fn insert_contents(&mut self, position: usize, detailed: &str) {
        let (mut lines, mut part) = (Vec::new(), "");
        for (level, title, anchor) in &self.headings {
            match level {
                2 => {
                    part = title;
                    lines.push(format!("- [{title}](#{anchor})"));
                }
                3 if part == detailed => lines.push(format!("  - [{title}](#{anchor})")),
                _ => {}
            }
        }
        self.blocks.insert(position, lines.join("\n"));
    }

    pub fn finish(self) -> String {
        self.blocks.join("\n\n") + "\n"
    }
}

/// The anchor that GitHub and most other renderers give a heading.
pub(super) fn anchor(title: &str) -> String {
    let title = title.replace("&lt;", "").replace("&gt;", "").replace("&amp;", "");
    let kept = title.chars().filter(|&c| c.is_alphanumeric() || matches!(c, ' ' | '-' | '_'));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

pub(super) fn joined(items: impl IntoIterator<Item = impl ToString>, between: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(between)
}

/// `1 point`, `2 points`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// An optional value as a cell.
pub(super) fn or_empty(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
