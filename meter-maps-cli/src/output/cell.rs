//! One value of a row, in each format.

use meter_maps::Decimal;

use super::harmless;

/// One value of a row. Make it with `into()`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cell {
    /// Nothing: JSON leaves the key out.
    Absent,
    /// JSON's `null`.
    Null,
    /// Exact digits, which never pass through a float.
    Number(String),
    Text(String),
    /// What has a form of its own in JSON.
    Structured {
        text: String,
        json: String,
    },
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    /// A JSON array of cells, which other formats show as `text`.
    pub fn list(text: String, items: impl Iterator<Item = Self>) -> Self {
        let items: Vec<String> = items.map(|item| item.json()).collect();
        Self::Structured { text, json: format!("[{}]", items.join(",")) }
    }

    pub(super) fn shown(&self) -> String {
        match self {
            Self::Absent | Self::Null => String::new(),
            Self::Number(text) | Self::Text(text) | Self::Structured { text, .. } => harmless(text),
        }
    }

    /// A spreadsheet takes text that starts like a formula as text if an apostrophe comes first.
    pub(super) fn csv(&self) -> String {
        let shown = self.shown();
        let starts_formula = shown.trim_start().starts_with(['=', '+', '-', '@']);
        if starts_formula && !matches!(self, Self::Number(_)) { format!("'{shown}") } else { shown }
    }

    pub(super) fn json(&self) -> String {
        match self {
            Self::Absent | Self::Null => "null".into(),
            Self::Number(json) | Self::Structured { json, .. } => json.clone(),
            Self::Text(text) => json_string(text),
        }
    }
}

/// A JSON object of the cells that are not absent, in their order.
pub fn json_object<'a>(fields: impl Iterator<Item = (&'a str, &'a Cell)>) -> String {
    let present = fields.filter(|(_, cell)| **cell != Cell::Absent);
    let pairs: Vec<String> =
        present.map(|(key, cell)| format!("{}:{}", json_string(key), cell.json())).collect();
    format!("{{{}}}", pairs.join(","))
}

/// JSON allows DEL and the C1 controls in a string, but a terminal would obey them.
fn json_string(text: &str) -> String {
    let mut json = String::new();
    for character in serde_json::Value::from(text).to_string().chars() {
        match character.is_control() {
            true => json += &format!("\\u{:04x}", u32::from(character)),
            false => json.push(character),
        }
    }
    json
}

macro_rules! from {
    ($variant:ident: $($type:ty),+) => {$(
        impl From<$type> for Cell {
            fn from(value: $type) -> Self {
                Self::$variant(value.to_string())
            }
        }
    )+};
}

from!(Number: u8, u16, u32, u64, i64, usize, Decimal);
from!(Text: &str, String, meter_maps::Space, meter_maps::Object, meter_maps::Unit);

impl From<bool> for Cell {
    fn from(bit: bool) -> Self {
        Self::Structured { text: bit.to_string(), json: bit.to_string() }
    }
}

impl<T: Into<Self>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}
