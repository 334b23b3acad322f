//! The CSVs, as a spreadsheet or an importer sees them.

use std::collections::BTreeMap;

use meter_maps::descriptor::{Descriptor, Shape};
use meter_maps_codegen::{Spec, compile, emit};
use proptest::prelude::*;

use crate::{all_specs, seeded, spec_with, text_of};

const HOSTILE: &[&str] =
    &["=", "+", "-", "@", "＝", "=1+1", "-2+3", "-5", ";", ",", "\"", "'", " ", "\t", "\r", "a"];

const ONE_POINT: &str = "
format: 1
name: m
protocol: modbus
settings: { limit: {} }
points:
  - { at: 0, name: a, type: i16, min: -limit, max: -5, section: TEXT, description: TEXT, note: TEXT }
  - { at: 1, name: b, type: u16, values: [TEXT] }
";

type Row = BTreeMap<String, String>;

/// The cells that are not empty, without the marks that keep them from being formulas.
fn rows(spec: &Spec) -> Vec<Row> {
    let unmarked = |cell: &str| {
        let pieces = cell.split(';').map(|piece| piece.strip_prefix('\'').unwrap_or(piece));
        pieces.collect::<Vec<_>>().join(";")
    };
    let text = emit::csv(spec);
    let rows = csv::Reader::from_reader(text.as_bytes()).into_deserialize::<Row>();
    let row = |row: Row| {
        let filled = row.into_iter().filter(|(_, cell)| !cell.is_empty());
        filled.map(|(key, cell)| (key, unmarked(&cell))).collect()
    };
    rows.map(Result::unwrap).map(row).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn no_cell_is_a_formula_and_no_text_is_lost(text in text_of(HOSTILE)) {
        let spec = spec_with(ONE_POINT, &text);
        let csv = emit::csv(&spec);
        for record in csv::Reader::from_reader(csv.as_bytes()).records() {
            for cell in record.unwrap().iter().flat_map(|cell| cell.split(';')) {
                let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@', '＝']);
                prop_assert!(!is_formula || cell.parse::<f64>().is_ok(), "{cell}");
            }
        }
        let rows = rows(&spec);
        prop_assert_eq!(&rows[0]["description"], spec.map().points[0].description);
        prop_assert_eq!((&*rows[0]["min"], &*rows[0]["max"]), ("(-limit)", "-5"));
        let labels: BTreeMap<u8, String> = serde_yaml::from_str(&rows[1]["values"]).unwrap();
        prop_assert_eq!(&labels[&0], &text.split_whitespace().collect::<Vec<_>>().join(" "));
    }
}

/// A row of the CSV as a row of a spec, by the rules of docs/exports.md.
fn as_spec_row(row: &Row) -> String {
    let entries = row.iter().filter_map(|(key, cell)| {
        let key = match (key.as_str(), cell.as_str()) {
            ("reference" | "size", _) | ("type", "record") => return None,
            ("address", _) => "at",
            ("source", _) => "section",
            (key, _) => key,
        };
        let is_yaml = cell.starts_with(['{', '[']);
        let cell = if is_yaml { cell.clone() } else { serde_json::to_string(cell).unwrap() };
        Some(format!("{key}: {}", cell.replace("type: record, ", "")))
    });
    format!("{{ {} }}", entries.collect::<Vec<_>>().join(", "))
}

#[test]
fn a_row_that_no_setting_decides_gives_its_point_back() {
    let (mut compared, mut total) = (0, 0);
    for spec in all_specs() {
        let (map, rows) = (spec.map(), rows(&spec));
        assert_eq!(rows.len(), map.points.len());
        let is_flat = |point: &Descriptor| !format!("{:?}", point.shape).contains("Setting");
        let mut shapes = std::collections::HashSet::new();
        for (point, row) in map.points.iter().zip(&rows).filter(|(point, _)| is_flat(point)) {
            total += 1;
            if !shapes.insert(point.shape) {
                continue;
            }
            let (protocol, row) = (map.profile.protocol, as_spec_row(row));
            // The row alone is judged, not what the device's tables say of it.
            let yaml = format!("{{ format: 1, name: m, protocol: {protocol}, points: [{row}] }}");
            let again =
                compile("again.yaml", yaml.as_bytes()).unwrap_or_else(|report| panic!("{report}"));
            let again = again.map().points[0];
            let shape: Shape = again.shape.with_secret(point.shape.secret);
            assert_eq!((again.address, again.description), (point.address, point.description));
            assert_eq!(&shape, point.shape, "{row}");
            compared += 1;
        }
    }
    assert!(compared > 300 && total > 2000, "{compared} shapes of {total} points");
}
