//! `meter-maps points`

use std::collections::HashMap;

use meter_maps_codegen::emit::facts::{Fact, Facts, Flattener};
use meter_maps_codegen::{Spec, emit};

use crate::args::{MapArgs, select_points};
use crate::failure::Result;
use crate::output::{self, Cell, Format, Rows, facts};

const COLUMNS: [&str; 11] = [
    "name",
    "space",
    "address",
    "reference",
    "type",
    "scale",
    "unit",
    "access",
    "min",
    "max",
    "description",
];

/// List a map's points; CSV and JSON have all that the spec says of each
#[derive(clap::Args)]
#[command(after_help = "Examples:
  meter-maps points ecs-modbus 'voltage_*'
  meter-maps points ecs-modbus --set number_format=float --set byte_order=big --format csv")]
pub struct Args {
    #[command(flatten)]
    map: MapArgs,
    /// Names, with `*` and `?`; all points if there are none
    #[arg(value_name = "PATTERN")]
    patterns: Vec<String>,
    /// How to print the points
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: Args) -> Result {
    let (spec, settings) = args.map.load()?;
    let flattener = Flattener::with_settings(&spec, settings.context());
    let points = flatten(&spec, &flattener, &args.patterns)?;
    settings.note_defaults(flattener.defaults_used());
    match args.format {
        Format::Table => {
            let mut rows = Rows::new(Format::Table, &COLUMNS);
            points.iter().for_each(|point| rows.push(COLUMNS.map(|key| cell(&spec, point, key))));
            rows.flush()
        }
        Format::Csv => output::print(emit::csv_of(points.into_iter())),
        Format::Json => {
            output::print(points.iter().map(|point| facts::json(point) + "\n").collect::<String>())
        }
    }
}

/// The facts of the points that the patterns match.
pub fn flatten(spec: &Spec, flattener: &Flattener<'_>, patterns: &[String]) -> Result<Vec<Facts>> {
    emit::facts::check_size(spec)?;
    let rows: HashMap<_, _> = spec.rows().iter().map(|row| (row.point.name, row)).collect();
    let points = select_points(spec.map(), patterns, |_| true)?;
    Ok(points.iter().map(|point| flattener.point(rows[point.name])).collect())
}

fn cell(spec: &Spec, point: &Facts, key: &str) -> Cell {
    let shown = |key| point.get(key).map(|fact| facts::brief(spec, fact));
    match (key, point.get(key)) {
        ("reference", _) if shown(key) == shown("address") => Cell::Absent,
        ("type", _) => {
            let kinds = [("values", "enum"), ("flags", "flags"), ("time", "time")];
            let kind = kinds.into_iter().find(|(key, _)| point.get(key).is_some());
            let mut text = shown(key).unwrap_or_default();
            text.extend(shown("count").map(|count| format!("[{count}]")));
            text.extend(kind.map(|(_, kind)| format!(" {kind}")));
            text.into()
        }
        (_, Some(Fact::Number(number))) => (*number).into(),
        _ => shown(key).into(),
    }
}
