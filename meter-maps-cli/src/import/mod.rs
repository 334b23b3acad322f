//! From a table to a spec, with no I/O.
//!
//! `grid` turns bytes into cells, and `layout` finds the header and the rows of data. `vendor` or
//! `own` makes an entry of each row, `yaml` writes the entries, and `verify` checks the result.
//! What the table leaves open is never guessed.

mod address;
mod cells;
mod entry;
mod grid;
mod headings;
mod layout;
mod naming;
mod options;
mod own;
mod problem;
mod references;
mod vendor;
mod verify;
mod vocabulary;
mod yaml;

pub use headings::Role;
pub use options::{DecimalMark, Options};
pub use problem::{Problem, Severity};

use problem::Problems;

/// What came of a table.
#[derive(Debug)]
pub struct Imported {
    /// A spec that passes `check`, unless one of the problems is an error.
    pub spec: Option<String>,
    /// Every error, warning and note, in the table's order.
    pub problems: Vec<Problem>,
}

/// Makes a spec of a CSV, TSV, XLSX or Markdown table.
pub fn import(table: &[u8], options: &Options) -> Imported {
    let mut problems = Problems::default();
    let spec = spec(table, options, &mut problems).filter(|_| !problems.has_errors());
    Imported { spec, problems: problems.into_sorted() }
}

fn spec(bytes: &[u8], options: &Options, problems: &mut Problems) -> Option<String> {
    let rows = grid::read(bytes, options, problems)?;
    let table = layout::arrange(rows, options, problems)?;
    let draft = if table.is_our_own() {
        own::read(&table, options, problems)
    } else {
        vendor::read(&table, options, problems)
    }?;
    if draft.entries.iter().all(|entry| entry.get("name").is_none()) {
        if !problems.has_errors() {
            problems.error(None, "the table has no points under its header");
        }
        return None;
    }
    // Rows with errors are left out here, so that the same run finds the problems of the others.
    let written = yaml::write(&options.name, &draft);
    verify::check(&written, &draft, problems);
    Some(written.text)
}
