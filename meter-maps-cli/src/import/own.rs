//! The CSV that meter-maps itself writes, whose columns are the keys of a spec.

use std::collections::HashMap;

use meter_maps::Space;
use meter_maps_codegen::emit::facts::KEYS;
use meter_maps_codegen::input::{Address, Numbering, suggest};

use super::address::Place;
use super::cells::{keywords, number, types};
use super::entry::{Draft, Entry, protocol_of};
use super::grid::{Cell, Kind};
use super::headings::Role;
use super::layout::{Record, Table};
use super::problem::{Flaw, Problems, short};
use super::references::{self, Reference};
use super::{DecimalMark, Options, yaml};

const SETTLE: &str = "a flat table holds one meter's values: make it with \
    `meter-maps points MAP --set KEY=VALUE --format csv`";

/// The keys that are not copied as they are.
const PLACING: [&str; 6] = ["name", "space", "address", "reference", "size", "source"];
const NUMERIC: [&str; 5] = ["scale", "offset", "min", "max", "rollover"];
const WHOLE: [&str; 10] = [
    "address",
    "reference",
    "size",
    "bits",
    "length",
    "count",
    "first_year",
    "decimals",
    "write_function",
    "event_class",
];
const COLLECTIONS: [&str; 7] =
    ["values", "flags", "fields", "allowed", "effects", "control", "unavailable"];
const PROSE: [&str; 5] = ["description", "note", "separator", "prefix", "time"];

/// The cells of a row, by key.
struct Cells<'a>(HashMap<&'static str, &'a Cell>);

impl<'a> Cells<'a> {
    fn of(record: &'a Record) -> Self {
        let columns = record.header.columns.iter().filter(|c| c.role != Some(Role::Ignore));
        let cells = columns.filter_map(|column| {
            let cell = record.row.cell(column.index)?;
            Some((column.our_key?, cell))
        });
        Self(cells.collect())
    }

    /// Whether spaces were put around the cells, so that those of a `prefix` cannot be told apart.
    fn is_padded(&self) -> bool {
        self.0.get("space").is_some_and(|cell| cell.raw.trim() != &*cell.raw)
    }

    /// A cell without the marks that keep a spreadsheet from running it.
    fn get(&self, key: &str) -> Option<String> {
        let cell = self.0.get(key)?;
        let text = match key {
            "separator" | "prefix" if !self.is_padded() => cell.raw.to_string(),
            // A script may have saved each number as a float.
            _ if WHOLE.contains(&key) => cell.text().trim_end_matches(".0").into(),
            _ => cell.text(),
        };
        let pieces = text.split(';').map(|piece| piece.strip_prefix('\'').unwrap_or(piece));
        Some(pieces.collect::<Vec<_>>().join(";")).filter(|text| !text.is_empty())
    }
}

pub(super) fn read(table: &Table, options: &Options, problems: &mut Problems) -> Option<Draft> {
    check_header(table, options, problems);
    let rows = || table.records.iter().map(|record| (record.row.number, Cells::of(record)));
    let numbers = rows().flat_map(|(_, cells)| NUMERIC.map(|key| cells.0.get(key).copied()));
    // It was written with points, but a spreadsheet may have saved it again.
    let mark = options.decimal_mark.or_else(|| DecimalMark::of(numbers.flatten()));

    let placed =
        rows().filter_map(|(row, cells)| Some((row, problems.take(row, reference(&cells))?)));
    let (placed_rows, references): (Vec<_>, Vec<_>) = placed.unzip();
    let (numbering, spellings) = references::spell(&references);
    let placed = rows().filter(|(row, _)| placed_rows.binary_search(row).is_ok());
    let mut entries = Vec::new();
    for (((row, cells), reference), spelling) in placed.zip(&references).zip(spellings) {
        let (at, pattern) = spelling.unwrap_or_else(|| {
            problems.warning(row, "the reference does not spell the address, and is left out");
            (reference.plain(numbering), None)
        });
        let start = Start { row, space: reference.space, at, pattern, numbering };
        entries.extend(start.entries(&cells, mark, problems));
    }
    let protocol = protocol_of(&mut entries, problems);
    Some(Draft { protocol, numbering, order: None, entries, advice: Some(SETTLE) })
}

fn check_header(table: &Table, options: &Options, problems: &mut Problems) {
    if options.numbering.is_some_and(|numbering| numbering != Numbering::Wire) {
        let message = "this is a CSV of meter-maps, whose `address` is the wire address";
        problems.error(None, Flaw::new(message, "leave out `--numbering`"));
    }
    let changes = options.order.is_some() || options.space.is_some() || options.ty.is_some();
    let remaps = options.columns.iter().any(|&(_, role)| role != Role::Ignore);
    if changes || remaps || !options.replacements.is_empty() {
        let message = "this is a CSV of meter-maps, which leaves nothing open";
        let hint = "leave out `--order`, `--space`, `--type`, `--replace` and `--column`";
        problems.error(None, Flaw::new(message, hint));
    }
    for header in &table.headers {
        let mut unseen = KEYS.to_vec();
        for column in header.columns.iter().filter(|column| column.role != Some(Role::Ignore)) {
            match unseen.iter().position(|&key| column.our_key == Some(key)) {
                Some(position) => drop(unseen.remove(position)),
                None => {
                    let heading = short(&column.heading);
                    let ignore = format!("`--column '#{}=ignore'` leaves it out", column.index + 1);
                    let hint = match suggest::nearest(&heading, &unseen) {
                        Some(key) => format!("did you mean `{key}`? {ignore}"),
                        None => ignore,
                    };
                    let message = format!("the column `{heading}` is unknown, or is there twice");
                    problems.error(header.row, Flaw::new(message, hint));
                }
            }
        }
        if unseen.contains(&"order") {
            problems.warning(header.row, "there is no `order` column, so every order is ABCD");
        }
    }
}

fn reference(cells: &Cells) -> Result<Reference, Flaw> {
    if let Some(key) =
        KEYS.iter().find(|key| cells.0.get(*key).is_some_and(|c| c.kind == Kind::Unreadable))
    {
        return Err(format!("the cell under `{key}` is {}", cells.0[key].raw).into());
    }
    let space = cells.get("space").ok_or("the row has no space")?;
    let space =
        keywords::space(&space).map_err(|_| format!("unknown space `{}`", short(&space)))?;
    if cells.is_padded() && matches!(space, Space::ReadCode | Space::WriteCode) {
        let hint = "they would count in a `prefix` or a `separator`; save the file without them";
        return Err(Flaw::new("there are spaces around the cells", hint));
    }
    let address = Place::parse(&cells.get("address").ok_or("the row has no address")?, false)?;
    let wire = u16::try_from(address.first.number).ok().filter(|_| address.last.is_none());
    let wire = wire.ok_or("the address is not one number from 0 to 65535")?;
    Ok(Reference { space, wire, text: cells.get("reference").unwrap_or_default() })
}

/// Where a row's entries start.
struct Start {
    row: usize,
    space: Space,
    at: Address,
    pattern: Option<String>,
    numbering: Numbering,
}

impl Start {
    fn entry(&self, cells: &Cells, at: Address, name: Option<String>) -> Entry {
        let mut entry = Entry::new(self.row, self.space);
        entry.section = cells.get("source").unwrap_or_default();
        entry.put("at", at);
        entry.put_some("name", name);
        let is_implied = match self.numbering {
            Numbering::Modicon => self.space != Space::Coil,
            _ => self.space == Space::Holding,
        };
        entry.put_some("space", (!is_implied).then_some(self.space));
        entry.put_some("reference", self.pattern.as_ref());
        entry
    }

    /// The addresses from the `skipped`th to the row's end, as a gap.
    fn gap(&self, cells: &Cells, skipped: u32, size: u32) -> Entry {
        let mut gap =
            self.entry(cells, Address { number: self.at.number + skipped, ..self.at }, None);
        gap.put("type", "reserved");
        gap.put_some("size", Some(size - skipped).filter(|&size| size > 1));
        gap
    }

    fn entries(
        &self,
        cells: &Cells,
        mark: Option<DecimalMark>,
        problems: &mut Problems,
    ) -> Vec<Entry> {
        let size = cells.get("size").map(|text| {
            let size = text.parse::<u16>().ok().filter(|&size| size > 0);
            size.map(u32::from).ok_or_else(|| format!("`{}` is not a size", short(&text)).into())
        });
        let Some(size) = problems.take(self.row, size.transpose()) else { return Vec::new() };
        match cells.get("access").as_deref() {
            Some("zero") => {
                problems.note(self.row, "this model lacks the point, so it becomes a reserved gap");
                return vec![self.gap(cells, 0, size.unwrap_or(1))];
            }
            Some("refused") => {
                problems.note(self.row, "this model refuses the point, so it is left out");
                return Vec::new();
            }
            _ => {}
        }
        let name = problems.take(self.row, cells.get("name").ok_or("the row has no name".into()));
        let mut is_sound = name.is_some();
        let mut point = self.entry(cells, self.at, name);
        let mut keys: Vec<_> = KEYS.iter().filter(|key| !PLACING.contains(key)).collect();
        keys.sort_by_key(|key| matches!(**key, "description" | "note"));
        for key in keys {
            let read = value(key, cells, self.space, mark);
            is_sound &= read.is_ok();
            point.keys.extend(problems.take(self.row, read).flatten().map(|value| (*key, value)));
        }
        // A setting may have chosen a type that fills only the first of the point's registers.
        let filled = self.plain_size(cells).zip(size).filter(|(filled, size)| filled < size);
        point.size = filled.map(|(filled, _)| filled).or(size);
        let gap = filled.map(|(filled, size)| {
            problems.note(self.row, "the type is shorter than the size, so the rest becomes a gap");
            self.gap(cells, filled, size)
        });
        [Some(point), gap].into_iter().flatten().filter(|_| is_sound).collect()
    }

    /// The registers of a type that is one number.
    fn plain_size(&self, cells: &Cells) -> Option<u32> {
        let is_plain = ["count", "time", "fields"].iter().all(|key| cells.get(key).is_none());
        let in_registers = matches!(self.space, Space::Holding | Space::Input);
        types::parse(&cells.get("type").filter(|_| is_plain && in_registers)?).ok()?.registers()
    }
}

/// A key's value as YAML, unless the spec can leave it out.
fn value(
    key: &str,
    cells: &Cells,
    space: Space,
    mark: Option<DecimalMark>,
) -> Result<Option<String>, Flaw> {
    let Some(text) = cells.get(key) else { return Ok(None) };
    let is_bracketed = text.starts_with(['[', '{']) && !PROSE.contains(&key);
    let is_choice = text.starts_with('{') && !matches!(key, "values" | "flags" | "control");
    Ok(Some(match (key, text.as_str()) {
        ("type", "record") => return Ok(None),
        ("access", "r") if space != Space::WriteCode => return Ok(None),
        _ if is_bracketed && is_choice => {
            return Err(Flaw::new(format!("a setting chooses the `{key}`"), SETTLE));
        }
        _ if is_bracketed && COLLECTIONS.contains(&key) && yaml::is_collection(&text) => text,
        _ if is_bracketed => return Err(format!("`{}` is no valid `{key}`", short(&text)).into()),
        ("alone", "true" | "TRUE" | "True") => "true".into(),
        _ if NUMERIC.contains(&key) => {
            let is_text = cells.0[key].kind == Kind::Text;
            let mark = mark.filter(|_| is_text).unwrap_or(DecimalMark::Point);
            yaml::scalar(&number::parse(&text, Some(mark)).map_or(text, |n| n.to_string()))
        }
        _ => yaml::scalar(&text),
    }))
}
