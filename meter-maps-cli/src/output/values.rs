//! The rows of `decode` and `read`: a point with its value, or with why it has none.

use std::fmt::Display;

use meter_maps::descriptor::{Descriptor, Label, Meaning, Type};
use meter_maps::{Decimal, Fault, Value};

use super::Cell;
use super::cell::json_object;

pub const COLUMNS: [&str; 6] = ["point", "space", "address", "value", "unit", "error"];
/// For what is not always a present value.
pub const DATED_COLUMNS: [&str; 9] =
    ["point", "space", "address", "value", "unit", "error", "kind", "time", "data"];

/// A point with its value. As an iterator, it gives a cell for each of [`DATED_COLUMNS`], which
/// start with [`COLUMNS`].
pub struct ValueRow {
    pub point: &'static Descriptor,
    pub value: Cell,
    pub error: Cell,
    /// Unless it is a present value: `event`, `frozen` or `written`.
    pub kind: Cell,
    /// The time of the event or the freeze, by the meter's clock.
    pub time: Cell,
    /// The bytes in hex, where they cannot be had again.
    pub data: Cell,
}

impl ValueRow {
    pub fn new(point: &'static Descriptor, value: Result<Value<'_>, impl Display>) -> Self {
        let (value, error) = match value {
            Ok(_) if point.shape.secret => (Cell::Null, "secret, and never shown".into()),
            Ok(value) => (cell(value, point.shape.ty), Cell::Absent),
            Err(error) => (Cell::Null, Cell::text(error)),
        };
        Self { point, value, error, kind: Cell::Absent, time: Cell::Absent, data: Cell::Absent }
    }

    pub fn unit(&self) -> Cell {
        item_type(self.point.shape.ty).unit.into()
    }

    pub fn json(self) -> String {
        let cells: Vec<Cell> = self.into_iter().collect();
        json_object(DATED_COLUMNS.into_iter().zip(&cells))
    }
}

impl IntoIterator for ValueRow {
    type Item = Cell;
    type IntoIter = std::array::IntoIter<Cell, { DATED_COLUMNS.len() }>;

    fn into_iter(self) -> Self::IntoIter {
        let (unit, Self { point, value, error, kind, time, data }) = (self.unit(), self);
        let (name, space, address) =
            (point.name.into(), point.shape.space.into(), point.address.into());
        [name, space, address, value, unit, error, kind, time, data].into_iter()
    }
}

/// Whether a fault means that the command failed, and is not just what the meter has to say.
pub fn is_failure(fault: Fault) -> bool {
    !fault.is_absence() && !matches!(fault, Fault::OverRange | Fault::Quality(_))
}

/// The faults of a value's fields and items.
pub fn faults_within(value: Value<'_>) -> Vec<Fault> {
    let (Value::Record(parts) | Value::List(parts)) = value else { return Vec::new() };
    parts.flat_map(|(_, part)| part.map_or_else(|fault| vec![fault], faults_within)).collect()
}

fn item_type(ty: &'static Type) -> &'static Type {
    match ty.first_case().meaning {
        Meaning::List(item, ..) => item_type(item),
        _ => ty.first_case(),
    }
}

fn cell(value: Value<'_>, ty: &'static Type) -> Cell {
    match (value, ty.first_case().meaning) {
        (Value::Number(number, _), _) => number.into(),
        (Value::Bool(bit), _) => bit.into(),
        (Value::Enum(_, Some(label)), _) => as_number(label).map_or(label.into(), Cell::from),
        (Value::Enum(code, None), Meaning::Enum(labels)) if codes_are_clear(labels) => {
            Cell::Structured { text: value.to_string(), json: code.to_string() }
        }
        (Value::Flags(flags), _) => Cell::list(value.to_string(), flags.names().map(Cell::text)),
        (Value::List(items), Meaning::List(ty, ..)) => {
            Cell::list(value.to_string(), items.map(|(_, item)| part(item, ty)))
        }
        (Value::Record(parts), Meaning::Record(fields)) => {
            let named = fields.iter().filter(|field| !field.name.is_empty());
            let cells: Vec<_> = parts
                .zip(named)
                .map(|((name, value), field)| (name, part(value, field.ty)))
                .collect();
            let json = json_object(cells.iter().map(|(name, cell)| (*name, cell)));
            Cell::Structured { text: value.to_string(), json }
        }
        _ => Cell::text(value),
    }
}

fn part(value: Result<Value<'_>, Fault>, ty: &'static Type) -> Cell {
    match value {
        Ok(value) => cell(value, ty),
        Err(fault) => {
            let json = json_object([("error", &Cell::text(fault))].into_iter());
            Cell::Structured { text: fault.to_string(), json }
        }
    }
}

/// A label such as `1.10` or `007` would not survive as a number.
fn as_number(label: &str) -> Option<Decimal> {
    label.parse().ok().filter(|number: &Decimal| number.to_string() == label)
}

/// Where code 3 means 9600, a bare unknown 7 would pass for a baud rate.
fn codes_are_clear(labels: &[Label]) -> bool {
    labels.iter().all(|label| as_number(label.name).is_none_or(|n| n == label.code.into()))
}
