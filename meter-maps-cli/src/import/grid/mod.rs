//! From the bytes of a file to rows of cells.

mod delimited;
mod markdown;
mod xlsx;

use std::ops::ControlFlow;

use meter_maps_codegen::input::decode_text;
use meter_maps_codegen::limits::{FILE_BYTES, POINTS};

pub(super) use markdown::without_tags;

use super::problem::{Flaw, Problems};
use super::{Options, headings};

/// The rows that hold anything: each point, and room for titles and repeated headers.
const MOST_ROWS: usize = POINTS + POINTS / 4;
const MOST_COLUMNS: usize = 1024;
/// The cells that hold anything.
const MOST_CELLS: usize = 4_000_000;
const MOST_IN_A_CELL: usize = 1 << 20;
/// The text of all cells, with shared strings and merged cells expanded.
const MOST_TEXT: usize = 64 << 20;
/// How much of a text is searched for the header that tells its dialect.
const SNIFFED_BYTES: usize = 128 << 10;

/// A row that holds something.
#[derive(Debug)]
pub(super) struct Row {
    /// The row of the sheet, or the line of the file, from 1.
    pub number: usize,
    /// Those that hold something, from left to right.
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug)]
pub(super) struct Cell {
    /// From 0.
    pub column: usize,
    pub raw: Box<str>,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Text,
    /// A spreadsheet's number, which has a decimal point whatever the locale.
    Number,
    /// A spreadsheet's date, error or formula without a result; the text says which.
    Unreadable,
}

impl Row {
    pub fn cell(&self, column: usize) -> Option<&Cell> {
        let position = self.cells.binary_search_by_key(&column, |cell| cell.column).ok()?;
        Some(&self.cells[position])
    }

    /// The cells that hold more than spaces, each with its tidied text.
    pub fn texts(&self) -> impl Iterator<Item = (usize, String)> {
        self.cells.iter().map(|cell| (cell.column, cell.text())).filter(|(_, t)| !t.is_empty())
    }
}

impl Cell {
    /// The text on one line, without what a word processor or a spreadsheet adds unseen.
    pub fn text(&self) -> String {
        let raw = self.raw.trim();
        // `="040001"` is how a CSV keeps a spreadsheet from dropping the zero.
        let raw = raw.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(raw);
        let mut text = String::with_capacity(raw.len());
        for character in raw.chars() {
            match character {
                '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' => {}
                '\u{2060}'..='\u{2069}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}' => {}
                gap if gap.is_whitespace() || gap.is_control() => {
                    text.extend((!text.is_empty() && !text.ends_with(' ')).then_some(' '));
                }
                other => text.push(other),
            }
        }
        text.truncate(text.trim_end().len());
        text
    }
}

/// Counts what a file expands to, and stops at the limits.
#[derive(Default)]
struct Budget {
    rows: usize,
    cells: usize,
    text: usize,
}

impl Budget {
    fn row(&mut self, number: usize) -> Result<Row, Flaw> {
        self.rows += 1;
        within(self.rows, MOST_ROWS, "rows").map(|()| Row { number, cells: Vec::new() })
    }

    fn cell(&mut self, column: usize, raw: &str, kind: Kind) -> Result<Cell, Flaw> {
        self.cells += 1;
        self.text += raw.len();
        within(column + 1, MOST_COLUMNS, "columns")?;
        within(raw.len(), MOST_IN_A_CELL, "bytes in a cell")?;
        within(self.cells, MOST_CELLS, "cells")?;
        within(self.text, MOST_TEXT, "bytes of text")?;
        Ok(Cell { column, raw: raw.into(), kind })
    }

    /// A row of a text file, unless it is blank.
    fn line<S: AsRef<str>>(
        &mut self,
        number: usize,
        fields: impl Iterator<Item = S>,
    ) -> Result<Option<Row>, Flaw> {
        let filled = fields.enumerate().filter(|(_, field)| !field.as_ref().is_empty());
        let cells = filled.map(|(column, field)| self.cell(column, field.as_ref(), Kind::Text));
        let cells = cells.collect::<Result<Vec<_>, _>>()?;
        if cells.iter().all(|cell| cell.raw.trim().is_empty()) {
            return Ok(None);
        }
        Ok(Some(Row { cells, ..self.row(number)? }))
    }
}

fn within(count: usize, limit: usize, what: &str) -> Result<(), Flaw> {
    if count > limit {
        return Err(format!("the table has more than the limit of {limit} {what}").into());
    }
    Ok(())
}

/// The rows of a file. Its content tells the format, whatever its name.
pub(super) fn read(bytes: &[u8], options: &Options, problems: &mut Problems) -> Option<Vec<Row>> {
    let save_as = "paste the table into a spreadsheet, and save it as XLSX or CSV";
    let rows = match bytes {
        _ if bytes.len() > FILE_BYTES => {
            Err(format!("the file is larger than the limit of {} MiB", FILE_BYTES >> 20).into())
        }
        [b'P', b'K', 3, 4, ..] => xlsx::read(bytes, options, problems),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => Err(Flaw::new(
            "this is an old or password-protected Office file",
            "save it as XLSX or CSV, without a password",
        )),
        [b'%', b'P', b'D', b'F', ..] => Err(Flaw::new("this is a PDF", save_as)),
        _ if options.sheet.is_some() => Err("`--sheet` is given, but this is no workbook".into()),
        _ => decode(bytes, problems).and_then(|text| from_text(&text, options, problems)),
    };
    problems.take(None, rows)
}

fn decode(bytes: &[u8], problems: &mut Problems) -> Result<String, Flaw> {
    let text = decode_text(bytes)?;
    // Other code pages cannot be told from this one. UTF-16 has zeros.
    if std::str::from_utf8(bytes).is_err() && !bytes.contains(&0) {
        let hint = "if its letters come out wrong, save it as UTF-8";
        problems.note(None, Flaw::new("the file is read as Windows-1252", hint));
    }
    Ok(text)
}

#[derive(Clone, Copy)]
enum Dialect {
    Delimited(u8),
    Markdown,
}

impl Dialect {
    /// Of two that find the same header, the later wins.
    const ALL: [Self; 4] =
        [Self::Markdown, Self::Delimited(b'\t'), Self::Delimited(b';'), Self::Delimited(b',')];

    /// On a flaw, `rows` has those before it.
    fn read(self, text: &str, rows: &mut Vec<Row>, problems: &mut Problems) -> Result<(), Flaw> {
        match self {
            Self::Delimited(delimiter) => delimited::read(text, delimiter, rows, problems),
            Self::Markdown => markdown::read(text, rows),
        }
    }
}

/// Reads a text in the dialect that gives it the best header.
fn from_text(text: &str, options: &Options, problems: &mut Problems) -> Result<Vec<Row>, Flaw> {
    let start = &text[..text.floor_char_boundary(SNIFFED_BYTES)];
    let merit = |dialect: &Dialect| {
        let mut rows = Vec::new();
        // Only the chosen dialect's flaws count, and the second reading finds those again.
        let _ = dialect.read(start, &mut rows, &mut Problems::default());
        best_header(&rows, options)
    };
    let dialect = Dialect::ALL.into_iter().max_by_key(merit).unwrap_or(Dialect::Markdown);
    let mut rows = Vec::new();
    dialect.read(text, &mut rows, problems).map(|()| rows)
}

/// How well some rows start a table: whether one is a header, its known headings, and its width.
fn best_header(rows: &[Row], options: &Options) -> (bool, usize, usize) {
    let best = rows.iter().take(headings::SEARCHED_ROWS).try_fold((false, 0, 0), |best, row| {
        let header = headings::Header::of(row, options);
        let merit = (header.is_complete(), header.known(), row.cells.len());
        if merit.0 { ControlFlow::Break(merit) } else { ControlFlow::Continue(best.max(merit)) }
    });
    let (ControlFlow::Break(merit) | ControlFlow::Continue(merit)) = best;
    merit
}
