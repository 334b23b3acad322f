//! The CSV: one row a point, and a column for each key.

use meter_maps_core::Decimal;

use super::facts::{Fact, Facts, Flattener, KEYS};
use crate::Spec;

/// What a spreadsheet takes for the start of a formula, and the mark that says "this is text".
const MARKED: [char; 9] = ['=', '+', '-', '@', '＝', '＋', '－', '＠', '\''];

/// The map as CSV, with repeats expanded and reserved gaps left out.
pub fn csv(spec: &Spec) -> String {
    let flattener = Flattener::new(spec);
    csv_of(spec.rows.iter().map(|row| flattener.point(row)))
}

/// The CSV of some points.
#[doc(hidden)]
pub fn csv_of(points: impl Iterator<Item = Facts>) -> String {
    const SOUND: &str = "rows of one length, written to memory";
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(KEYS).expect(SOUND);
    for facts in points {
        let cells = KEYS.iter().map(|key| facts.get(key).map(cell).unwrap_or_default());
        writer.write_record(cells).expect(SOUND);
    }
    String::from_utf8(writer.into_inner().expect(SOUND)).expect("every cell is UTF-8")
}

fn cell(fact: &Fact) -> String {
    match fact {
        Fact::Formula(formula) if formula.starts_with('-') => format!("({formula})"),
        // Where the list separator is a semicolon, a spreadsheet starts a new cell at each.
        _ => fact.to_string().split(';').map(defused).collect::<Vec<_>>().join(";"),
    }
}

fn defused(text: &str) -> String {
    let is_negative_number = text.starts_with('-') && text.parse::<Decimal>().is_ok();
    let marked = text.trim_start().starts_with(MARKED) && !is_negative_number;
    if marked { format!("'{text}") } else { text.into() }
}
