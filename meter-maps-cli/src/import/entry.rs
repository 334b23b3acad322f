//! A spec before it is written.

use std::fmt::Display;

use meter_maps::Space;
use meter_maps::descriptor::{Order, Protocol};
use meter_maps_codegen::input::Numbering;

use super::problem::{Flaw, Problems};
use super::yaml;

pub(super) struct Draft {
    pub protocol: Protocol,
    pub numbering: Numbering,
    /// The order that every row inherits.
    pub order: Option<Order>,
    pub entries: Vec<Entry>,
    /// What to do about any error that `check` finds.
    pub advice: Option<&'static str>,
}

/// One point or gap.
pub(super) struct Entry {
    /// The table's row.
    pub row: usize,
    pub space: Space,
    pub section: String,
    /// The keys of a spec's row, each with its value as YAML.
    pub keys: Vec<(&'static str, String)>,
    /// The addresses that the table says it takes, where its type must agree.
    pub size: Option<u32>,
    /// Whether it takes several registers, in an order that nobody has stated.
    pub lacks_order: bool,
}

impl Entry {
    pub fn new(row: usize, space: Space) -> Self {
        Self {
            row,
            space,
            section: String::new(),
            keys: Vec::new(),
            size: None,
            lacks_order: false,
        }
    }

    /// Adds a key whose value stays text, whatever it holds.
    pub fn put(&mut self, key: &'static str, value: impl Display) {
        self.keys.push((key, yaml::scalar(&value.to_string())));
    }

    pub fn put_some(&mut self, key: &'static str, value: Option<impl Display>) {
        value.into_iter().for_each(|value| self.put(key, value));
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.keys.iter().find(|(own, _)| *own == key).map(|(_, value)| value.as_str())
    }
}

/// The protocol that the first entry's space belongs to. Entries of another are refused.
pub(super) fn protocol_of(entries: &mut Vec<Entry>, problems: &mut Problems) -> Protocol {
    let first = entries.first().map_or(Space::Holding, |entry| entry.space);
    let owner = Protocol::ALL.iter().find(|protocol| protocol.spaces().contains(&first));
    let protocol = owner.copied().unwrap_or(Protocol::Modbus);
    entries.retain(|Entry { row, space, .. }| {
        let belongs = protocol.spaces().contains(space);
        if !belongs {
            let message =
                format!("the {space} space is not one of {protocol}, as the first row's is");
            problems.error(*row, Flaw::new(message, "import each protocol's rows by themselves"));
        }
        belongs
    });
    protocol
}
