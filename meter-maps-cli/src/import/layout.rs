//! Which rows are titles, headers and data, and whether every column is accounted for.

use std::collections::HashSet;
use std::rc::Rc;

use meter_maps_codegen::input::{Address, suggest};

use super::Options;
use super::cells::{self, words};
use super::grid::{Cell, Row};
use super::headings::{Column, Header, Role, SEARCHED_ROWS};
use super::problem::{Flaw, Problems, short};

/// Headers that differ from the one before. Each is checked against all its rows.
const MOST_HEADERS: usize = 1000;

/// The rows of data, under their headers.
pub(super) struct Table {
    pub headers: Vec<Rc<Header>>,
    pub records: Vec<Record>,
}

pub(super) struct Record {
    pub header: Rc<Header>,
    pub row: Row,
}

impl Table {
    pub fn is_our_own(&self) -> bool {
        self.headers.iter().all(|header| header.is_our_own)
    }
}

impl Record {
    pub fn cell(&self, role: Role) -> Option<&Cell> {
        self.row.cell(self.header.column(role)?.index)
    }
}

pub(super) fn arrange(
    mut rows: Vec<Row>,
    options: &Options,
    problems: &mut Problems,
) -> Option<Table> {
    rows.retain(|row| !options.skip.iter().any(|skipped| skipped.contains(&row.number)));
    let top = &rows[..rows.len().min(SEARCHED_ROWS)];
    let Some(start) = top.iter().position(|row| Header::of(row, options).is_complete()) else {
        report_missing_header(top, options, problems);
        return None;
    };
    let mut header = Rc::new(Header::of(&rows[start], options));
    let mut table = Table { headers: vec![header.clone()], records: Vec::new() };
    let mut titles = HashSet::new();
    for row in &rows[..start] {
        if has_address(&header, row) && row.texts().count() > 1 {
            let hint = format!("move it under the header in row {}, or `--skip` it", header.row);
            problems.error(row.number, Flaw::new("this looks like data above the header", hint));
        } else if let Some(title) = joined(row).filter(|title| titles.insert(title.clone())) {
            problems.note(row.number, format!("the title `{}` is left out", short(&title)));
        }
    }
    for row in rows.into_iter().skip(start + 1) {
        if has_address(&header, &row) {
            table.records.push(Record { header: header.clone(), row });
        } else if header.is_repeated_by(&row) || joined(&row).is_none_or(|t| titles.contains(&t)) {
            // A page break.
        } else if let Some(next) = later_header(&row, options, &table) {
            header = Rc::new(next);
            table.headers.push(header.clone());
        } else if let Some(text) = line_of_text(&header, &row) {
            let message = format!("`{}` has no address, and is left out as a title", short(&text));
            problems.warning(row.number, message);
        } else if let Some(text) = joined(&row).filter(|_| row.texts().count() == 1) {
            let message = format!("`{}` is all in one cell, and is no address", short(&text));
            problems.error(
                row.number,
                Flaw::new(message, "split it into its columns, or `--skip` the row"),
            );
        } else {
            table.records.push(Record { header: header.clone(), row });
        }
    }
    check_flags(&table, options, problems);
    for records in table.records.chunk_by(|one, next| Rc::ptr_eq(&one.header, &next.header)) {
        check_stray_cells(records, problems);
        if !table.is_our_own() {
            check_columns(records, problems);
        }
    }
    Some(table)
}

fn joined(row: &Row) -> Option<String> {
    row.texts().map(|(_, text)| text).reduce(|all, text| all + " " + &text)
}

fn has_address(header: &Header, row: &Row) -> bool {
    let mut cells = header.addresses().filter_map(|column| row.cell(column.index));
    cells.any(|cell| Address::parse_range(&cell.text()).is_some())
}

/// The header of a further table. Flags such as `#1=address` would make one of any row.
fn later_header(row: &Row, options: &Options, table: &Table) -> Option<Header> {
    let mut by_name = options.clone();
    by_name.columns.retain(|(named, _)| !named.starts_with('#'));
    let is_header = table.headers.len() < MOST_HEADERS && Header::of(row, &by_name).is_complete();
    is_header.then(|| Header::of(row, options))
}

/// The text of a row that can only be a title or a footer: one cell, with nothing of a point in it.
fn line_of_text(header: &Header, row: &Row) -> Option<String> {
    let mut texts = row.texts();
    let (index, text) = texts.next().filter(|_| texts.next().is_none())?;
    let role = header.columns.iter().find(|column| column.index == index).and_then(|c| c.role);
    let is_prose = matches!(role, None | Some(Role::Name | Role::Description | Role::Section));
    let first_word = text.split([' ', ',', ';', '|']).next().unwrap_or_default();
    let digits = first_word.chars().filter(char::is_ascii_digit).count();
    let is_like_address = Address::parse(first_word).is_some() || digits > 2;
    let is_chapter = first_word.contains('.') && text.contains(' ');
    ((is_prose || index == 0) && (!is_like_address || is_chapter)).then_some(text)
}

fn report_missing_header(rows: &[Row], options: &Options, problems: &mut Problems) {
    let headers = rows.iter().rev().map(|row| Header::of(row, options));
    let Some(best) = headers.max_by_key(|header| (header.known(), header.columns.len())) else {
        return problems.error(None, "the table is empty");
    };
    let role = if best.addresses().next().is_none() { "address" } else { "name" };
    let headings = best.columns.iter().take(20).map(|c| format!("`{}`", short(&c.heading)));
    let headings = headings.collect::<Vec<_>>().join(", ");
    let message = format!("no heading for the {role} among {headings}");
    let hint = format!("a table needs a header; name the column with `--column HEADING={role}`");
    problems.error(best.row, Flaw::new(message, hint));
}

fn check_flags(table: &Table, options: &Options, problems: &mut Problems) {
    let columns = || table.headers.iter().flat_map(|header| &header.columns);
    for (flag, (named, _)) in options.columns.iter().enumerate() {
        if !columns().any(|column| column.flag == Some(flag)) {
            let hint = suggest::hint(named, columns().map(|column| short(&column.heading)));
            let message = format!("`--column` names `{named}`, but no column goes by that");
            problems.error(None, Flaw::new(message, hint));
        }
    }
}

/// A cell under no heading is most often the second half of `0,1` in a CSV.
fn check_stray_cells(records: &[Record], problems: &mut Problems) {
    for Record { header, row } in records {
        let is_headed = |index| header.columns.binary_search_by_key(&index, |c| c.index).is_ok();
        let first_headed = header.columns.first().map_or(0, |column| column.index);
        for (index, _) in row.texts().filter(|&(index, _)| !is_headed(index)) {
            let message = format!("column {} holds something, but has no heading", index + 1);
            if index < first_headed {
                problems.warning(header.row, message + "; it is left out");
            } else {
                let hint = "give it one, or put quotes around a cell that holds the delimiter";
                problems.error(row.number, Flaw::new(message, hint));
            }
        }
    }
}

fn check_columns(records: &[Record], problems: &mut Problems) {
    let header = &records[0].header;
    for column in &header.columns {
        let texts = records.iter().filter_map(|record| record.row.cell(column.index));
        let mut texts = texts.map(Cell::text).filter(|text| !cells::is_nothing(text)).peekable();
        let heading = short(&column.heading);
        let flag = |role: &str| format!("`--column '{heading}={role}'`");
        let map_or_ignore =
            format!("say what it holds with {}, or {}", flag("ROLE"), flag("ignore"));
        match (column.role, column.ambiguity()) {
            _ if texts.peek().is_none() => {}
            (Some(role), _) => {
                problems.take(header.row, is_alone(header, column, role)).unwrap_or(())
            }
            (None, Some((why, [one, other]))) => {
                let hint = format!("give {} or {}", flag(one), flag(other));
                let message = format!("the heading `{heading}` is ambiguous: {why}");
                problems.error(header.row, Flaw::new(message, hint));
            }
            _ if column.is_harmless() => {
                problems.note(header.row, format!("the column `{heading}` is left out"));
            }
            _ if texts.any(|text| may_change_a_value(&text)) => {
                let message = format!("the unknown column `{heading}` might change the values");
                problems.error(header.row, Flaw::new(message, map_or_ignore));
            }
            _ => {
                let message = format!("the unknown column `{heading}` is left out");
                problems.warning(header.row, Flaw::new(message, map_or_ignore));
            }
        }
    }
}

fn is_alone(header: &Header, column: &Column, role: Role) -> Result<(), Flaw> {
    let first = header.column(role).filter(|first| first.index != column.index);
    let Some(first) = first.filter(|_| !matches!(role, Role::Note | Role::Ignore)) else {
        return Ok(());
    };
    let [one, other] =
        [first, column].map(|c| format!("{} (`{}`)", c.index + 1, short(&c.heading)));
    Err(Flaw::new(
        format!("columns {one} and {other} hold the same kind of fact"),
        format!(
            "give one another role, or leave it out: `--column '#{}=ignore'`",
            column.index + 1
        ),
    ))
}

/// Whether a cell reads as a number, a type, a unit, an order or a switch, and not as prose.
fn may_change_a_value(text: &str) -> bool {
    let words = words(text);
    let is_switch = matches!(&*words.concat(), "yes" | "no" | "true" | "false" | "x" | "y" | "n");
    is_switch
        || words.first().is_some_and(|word| word.starts_with(|c: char| c.is_ascii_digit()))
        || cells::mentions_scaling(text)
        || cells::types::parse(text).is_ok()
        || cells::unit::parse(text).is_ok_and(|unit| unit.is_some())
        || cells::keywords::order(text, true).is_ok()
        || cells::keywords::space(text).is_ok()
}
