//! Plain aligned columns, one row a line, so that `grep` and `awk` work on them.

use unicode_width::UnicodeWidthStr;

use super::Cell;

/// A longer cell pushes its own row along, and does not widen the whole column.
const WIDEST: usize = 56;

/// A column that is empty in every row is left out.
pub(super) fn render(headings: &[&str], rows: &[Vec<Cell>]) -> String {
    let mut lines = vec![String::new(); rows.len() + 1];
    for (position, heading) in headings.iter().enumerate() {
        let column = aligned(heading, rows.iter().map(|row| &row[position]));
        if column[1..].iter().all(String::is_empty) {
            continue;
        }
        let widths = column.iter().map(|text| text.width());
        let width = widths.filter(|&width| width <= WIDEST).max().unwrap_or(0);
        for (line, text) in lines.iter_mut().zip(&column) {
            line.extend([text, &*" ".repeat(width.saturating_sub(text.width()) + 2)]);
        }
    }
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

/// The heading and the cells of a column, with its numbers ending under one another.
fn aligned<'a>(heading: &str, cells: impl Iterator<Item = &'a Cell> + Clone) -> Vec<String> {
    let numbers = cells.clone().filter(|cell| matches!(cell, Cell::Number(_)));
    let width = numbers.map(|cell| cell.shown().len().max(heading.len())).max().unwrap_or(0);
    let texts = cells.map(|cell| match cell {
        Cell::Number(digits) => format!("{digits:>width$}"),
        other => other.shown(),
    });
    [format!("{:>width$}", heading.to_uppercase())].into_iter().chain(texts).collect()
}
