//! CSV and TSV.

use super::{Budget, Row};
use crate::import::problem::{Flaw, Problems};

pub(super) fn read(
    text: &str,
    delimiter: u8,
    rows: &mut Vec<Row>,
    problems: &mut Problems,
) -> Result<(), Flaw> {
    let text = without_space_before_quotes(text, delimiter);
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter);
    let mut reader = builder.from_reader(text.as_bytes());
    let (mut budget, mut record) = (Budget::default(), Default::default());
    let (mut start, mut line, mut width) = (0, 1, 0);
    while reader.read_record(&mut record).map_err(|error| error.to_string())? {
        // The reader's own line numbers leave out the empty lines before a record.
        let end = reader.position().byte() as usize;
        let source = &text.as_bytes()[start..end];
        let number = line + source.iter().take_while(|&&byte| byte == b'\n').count();
        line += source.iter().filter(|&&byte| byte == b'\n').count();
        start = end;
        width = width.max(record.len());
        if record.iter().any(|field| swallows_rows(field, delimiter, width)) {
            let message = "a quotation mark is left open, and takes in the rows after it";
            problems.error(number, Flaw::new(message, "close it or remove it"));
        }
        let names_delimiter = number == 1 && record[0].eq_ignore_ascii_case("sep=");
        if !names_delimiter {
            rows.extend(budget.line(number, record.iter())?);
        }
    }
    Ok(())
}

/// Whether a field of several lines has one that is as wide as a row, or starts as a row does.
fn swallows_rows(field: &str, delimiter: u8, width: usize) -> bool {
    field.lines().skip(1).any(|line| {
        let fields: Vec<&str> = line.splitn(width.max(3), char::from(delimiter)).collect();
        let is_address = |text| meter_maps_codegen::input::Address::parse(text).is_some();
        fields.len() >= width.max(2) || (fields.len() >= 3 && is_address(fields[0]))
    })
}

/// People type `a, "b, c"`, where the reader would take the quotes for part of the text.
fn without_space_before_quotes(text: &str, delimiter: u8) -> String {
    let (mut tidy, mut quoted) = (String::with_capacity(text.len()), false);
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        if character == '"' && quoted {
            quoted = characters.next_if_eq(&'"').inspect(|&quote| tidy.push(quote)).is_some();
        } else if character == '"' {
            let before = tidy.trim_end_matches([' ', '\u{A0}']);
            quoted = before.is_empty() || before.ends_with([char::from(delimiter), '\n']);
            if quoted {
                tidy.truncate(before.len());
            }
        }
        tidy.push(character);
    }
    tidy
}
