//! XLSX workbooks. Cells are streamed, so a sheet costs what it holds and not what it spans.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, SheetType, Xlsx};
use meter_maps_codegen::input::suggest;

use super::{Budget, Cell, Kind, Row, best_header};
use crate::import::Options;
use crate::import::problem::{Flaw, Problems, short};

/// All the parts of a workbook, unpacked.
const MOST_UNPACKED: usize = 64 << 20;
/// Its styles, which take many times their size once they are read.
const MOST_STYLES: usize = 2 << 20;
const MOST_SHEETS: usize = 256;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn read(
    bytes: &[u8],
    options: &Options,
    problems: &mut Problems,
) -> Result<Vec<Row>, Flaw> {
    check_unpacked_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let sheets = workbook.sheets_metadata().iter().filter(|s| s.typ == SheetType::WorkSheet);
    let names: Vec<String> = sheets.map(|sheet| sheet.name.clone()).collect();
    super::within(names.len(), MOST_SHEETS, "sheets")?;
    let mut budget = Budget::default();
    if let Some(wanted) = &options.sheet {
        let name = names.iter().find(|name| name.to_lowercase() == wanted.to_lowercase());
        let name = name.ok_or_else(|| {
            Flaw::new(format!("there is no sheet `{wanted}`"), suggest::hint(wanted, &names))
        })?;
        return sheet(&mut workbook, name, &mut budget);
    }
    let (mut tables, mut others) = (Vec::new(), Vec::new());
    for name in &names {
        let rows = sheet(&mut workbook, name, &mut budget)?;
        match best_header(&rows, options) {
            (true, ..) => tables.push((name, rows)),
            _ if !rows.is_empty() => others.push((name, rows)),
            _ => {}
        }
    }
    if tables.is_empty() {
        tables.append(&mut others);
    }
    if tables.len() > 1 {
        let names: Vec<_> = tables.iter().map(|(name, _)| format!("`{}`", short(name))).collect();
        let message = format!("the workbook has several sheets: {}", names.join(", "));
        return Err(Flaw::new(message, "choose one with `--sheet NAME`"));
    }
    for (name, _) in others {
        let message = format!("the sheet `{}` has no known header, and is left out", short(name));
        problems.note(None, message);
    }
    Ok(tables.pop().map(|(_, rows)| rows).unwrap_or_default())
}

fn unreadable(error: impl Display) -> Flaw {
    let message = format!("this is no readable XLSX workbook: {}", short(&error.to_string()));
    Flaw::new(message, "save it again, as XLSX or CSV")
}

/// Unpacks every part up to the limit: the sizes that an archive states need not be true.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Flaw> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let too_large = |what: &str, limit: usize| {
        let message = format!("{what} to more than the limit of {} MiB", limit >> 20);
        Err(Flaw::new(message, "save the one sheet as CSV"))
    };
    let (mut room, mut part) = (MOST_UNPACKED, Vec::new());
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(unreadable)?;
        let is_styles = file.name_raw().to_ascii_lowercase().ends_with(b"styles.xml");
        part.clear();
        file.take(room as u64 + 1).read_to_end(&mut part).map_err(unreadable)?;
        let Some(left) = room.checked_sub(part.len()) else {
            return too_large("the workbook unpacks", MOST_UNPACKED);
        };
        room = left;
        if is_styles && part.len() > MOST_STYLES {
            return too_large("the workbook's styles unpack", MOST_STYLES);
        }
        if is_styles && copied_bytes(&part) > MOST_UNPACKED {
            return too_large("the workbook's styles expand", MOST_UNPACKED);
        }
    }
    Ok(())
}

/// Each `xf` element gets its own copy of a font's name and a number format.
fn copied_bytes(styles: &[u8]) -> usize {
    let longest_between = |quote: u8| {
        let mut pieces = styles.split(move |&byte| byte == quote);
        pieces.next().and(pieces.next_back());
        pieces.map(<[u8]>::len).max().unwrap_or(0)
    };
    let copies = styles.windows(3).filter(|tag| matches!(tag, [b'<' | b':', b'x', b'f'])).count();
    copies.saturating_mul(longest_between(b'"').max(longest_between(b'\'')))
}

fn sheet(workbook: &mut Workbook, name: &str, budget: &mut Budget) -> Result<Vec<Row>, Flaw> {
    let merged = workbook.merge_cells_by_sheet_name(name).map_err(unreadable)?;
    let mut reader = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    let mut rows = BTreeMap::new();
    while let Some(found) = reader.next_cell_with_formula_metadata().map_err(unreadable)? {
        let (text, kind) = content(&found.value, found.formula.is_some());
        if !text.is_empty() {
            put(&mut rows, found.pos.0, budget.cell(found.pos.1 as usize, &text, kind)?, budget)?;
        }
    }
    // A cell that is merged downwards, such as one unit for three phases, speaks for each row.
    for region in merged {
        let (top, column) = (region.start.0, region.start.1 as usize);
        let Some(first) = rows.get(&top).and_then(|row| row.cell(column)).cloned() else {
            continue;
        };
        for row in (top..=region.end.0).skip(1) {
            put(&mut rows, row, budget.cell(column, &first.raw, first.kind)?, budget)?;
        }
    }
    Ok(rows.into_values().filter(|row| row.texts().next().is_some()).collect())
}

fn put(
    rows: &mut BTreeMap<u32, Row>,
    at: u32,
    cell: Cell,
    budget: &mut Budget,
) -> Result<(), Flaw> {
    use std::collections::btree_map::Entry;
    let row = match rows.entry(at) {
        Entry::Occupied(row) => row.into_mut(),
        Entry::Vacant(place) => place.insert(budget.row(at as usize + 1)?),
    };
    match row.cells.binary_search_by_key(&cell.column, |cell| cell.column) {
        Ok(position) => row.cells[position] = cell,
        Err(position) => row.cells.insert(position, cell),
    }
    Ok(())
}

fn content(value: &DataRef, is_formula: bool) -> (String, Kind) {
    match value {
        DataRef::Int(number) => (number.to_string(), Kind::Number),
        DataRef::Float(number) => (as_shown(*number), Kind::Number),
        DataRef::String(text) => (text.clone(), Kind::Text),
        DataRef::SharedString(text) => (text.to_string(), Kind::Text),
        DataRef::Bool(value) => (value.to_string(), Kind::Text),
        DataRef::Error(error) => (format!("the error {error}"), Kind::Unreadable),
        DataRef::Empty if is_formula => ("a formula with no saved result".into(), Kind::Unreadable),
        DataRef::Empty => (String::new(), Kind::Text),
        // Spreadsheets make dates of `1/10` and `1-2`.
        _ => ("a date".into(), Kind::Unreadable),
    }
}

/// A spreadsheet shows 15 digits, which hides the binary error of `=0.1*0.1`.
fn as_shown(number: f64) -> String {
    format!("{number:.14e}").parse().unwrap_or(number).to_string()
}
