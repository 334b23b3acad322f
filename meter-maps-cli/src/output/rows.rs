//! Rows of results, as a table, CSV or JSON lines.

use super::cell::json_object;
use super::{Cell, print, table};
use crate::failure::{Failure, Result};

/// Columns for people, CSV under one heading, or one JSON object a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Csv,
    Json,
}

/// Rows on their way to stdout. Nothing is printed before [`flush`](Self::flush).
pub struct Rows {
    format: Format,
    columns: Vec<&'static str>,
    pending: Vec<Vec<Cell>>,
    started: bool,
}

impl Rows {
    /// `columns` are the headings, and the keys in JSON.
    pub fn new(format: Format, columns: &[&'static str]) -> Self {
        Self { format, columns: columns.into(), pending: Vec::new(), started: false }
    }

    /// Adds a row, with a cell for each column. Any further cells are dropped.
    pub fn push(&mut self, row: impl IntoIterator<Item = Cell>) {
        let mut row: Vec<Cell> = row.into_iter().collect();
        row.resize(self.columns.len(), Cell::Absent);
        self.pending.push(row);
    }

    /// Adds the rows, and flushes.
    pub fn print(&mut self, rows: impl IntoIterator<Item: IntoIterator<Item = Cell>>) -> Result {
        rows.into_iter().for_each(|row| self.push(row));
        self.flush()
    }

    /// Prints the rows added since the last time. CSV has its heading once, a table each time.
    pub fn flush(&mut self) -> Result {
        let rows = std::mem::take(&mut self.pending);
        let text = match self.format {
            Format::Table if rows.is_empty() => return Ok(()),
            Format::Table => {
                let gap = if self.started { "\n" } else { "" };
                format!("{gap}{}", table::render(&self.columns, &rows)).into_bytes()
            }
            Format::Csv => self.csv(&rows).map_err(Failure::new)?,
            Format::Json => {
                let line = |row| json_object(self.columns.iter().copied().zip(row)) + "\n";
                rows.iter().map(line).collect::<String>().into_bytes()
            }
        };
        self.started = true;
        print(text)
    }

    fn csv(&self, rows: &[Vec<Cell>]) -> csv::Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        if !self.started {
            writer.write_record(&self.columns)?;
        }
        rows.iter().try_for_each(|row| writer.write_record(row.iter().map(Cell::csv)))?;
        writer.into_inner().map_err(|error| error.into_error().into())
    }
}
