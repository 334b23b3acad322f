//! What the device supports of its protocol.

use meter_maps_core::descriptor::{ObjectRule, Parity, Protocol};
use meter_maps_core::{Object, Space};

use super::Resolver;
use crate::input::{Numbering, parse_hex};
use crate::intern;
use crate::limits::LABELS;
use crate::syntax::{Node, Table, keys};

const MODBUS_FUNCTIONS: [(&str, u8); 10] = [
    ("1", 1),
    ("2", 2),
    ("3", 3),
    ("4", 4),
    ("5", 5),
    ("6", 6),
    ("8", 8),
    ("15", 15),
    ("16", 16),
    ("17", 17),
];

/// The implementation table of a spec that has none: each group, and its variations with the
/// default first.
const COMMON_STATIC_OBJECTS: [(u8, &[u8]); 7] = [
    (1, &[2, 1]),
    (10, &[2]),
    (20, &[1, 2, 5, 6]),
    (21, &[1, 2, 9, 10]),
    (30, &[1, 2, 3, 4, 5, 6]),
    (40, &[1, 2, 3, 4]),
    (100, &[1]),
];

fn common_objects() -> Vec<ObjectRule> {
    let mut rules = vec![ObjectRule::new(Object::new(60, 1), &[1], &[0x06])];
    for (group, variations) in COMMON_STATIC_OBJECTS {
        let rule =
            |variation| ObjectRule::new(Object::new(group, variation), &[1], &[0x00, 0x01, 0x06]);
        rules.push(rule(0));
        rules.extend(
            variations
                .iter()
                .map(|&variation| rule(variation).with_default(variation == variations[0])),
        );
    }
    let commands = [(12, 1), (41, 1), (41, 2), (41, 3), (41, 4)];
    rules.extend(commands.map(|(group, variation)| {
        ObjectRule::new(Object::new(group, variation), &[3, 4, 5, 6], &[0x17, 0x28])
    }));
    rules
}

impl Resolver<'_> {
    /// Fills the profile, and gives the notes on the rows of its implementation table.
    pub(super) fn device(&mut self, top: &Table) -> Vec<(Object, &'static str)> {
        let protocol = self.profile.protocol;
        for (key, span, _) in &top.entries {
            if matches!(*key, "modbus" | "dnp3") && *key != protocol.name() {
                self.problems
                    .error(*span, format!("`{key}` has no effect on a {protocol} map"))
                    .hint("remove it, or change `protocol`");
            }
        }
        let numberings = &Numbering::ALL[..if protocol == Protocol::Modbus { 3 } else { 2 }];
        let numbering = top
            .get("numbering")
            .and_then(|node| self.problems.one_of(node, "numbering", numberings.iter().copied()));
        self.numbering = numbering.unwrap_or_default();
        self.profile.errors =
            top.get("errors").and_then(|node| self.label_table(node)).unwrap_or_default();
        let link = self.problems.subtable(top, "link", &[keys::LINK]);
        link.entries.iter().for_each(|(key, _, node)| self.link_key(key, node));
        let mut notes = Vec::new();
        match protocol {
            Protocol::Modbus => {
                let modbus = self.problems.subtable(top, "modbus", &[keys::MODBUS]);
                modbus.entries.iter().for_each(|(key, _, node)| _ = self.modbus_key(key, node));
            }
            Protocol::Dnp3 => {
                self.profile.dnp3.objects = intern::slice(&common_objects());
                let dnp3 = self.problems.subtable(top, "dnp3", &[keys::DNP3]);
                dnp3.entries
                    .iter()
                    .for_each(|(key, _, node)| _ = self.dnp3_key(key, node, &mut notes));
            }
            _ => {}
        }
        notes
    }

    fn link_key(&mut self, key: &str, node: &Node) {
        let (link, problems) = (&mut self.profile.link, &mut *self.problems);
        let last_address = if self.profile.protocol == Protocol::Dnp3 { 65532 } else { 255 };
        match key {
            "unit" => link.unit = problems.integer(node, 0..=last_address),
            "master" => link.master = problems.integer(node, 0..=65532),
            "baud" => link.baud = problems.integer(node, 50..=4_000_000),
            "data_bits" => link.data_bits = problems.integer(node, 7..=8),
            "parity" => link.parity = problems.named(node, "parity", Parity::ALL, Parity::name),
            "stop_bits" => link.stop_bits = problems.integer(node, 1..=2),
            _ => link.restart_time = problems.integer(node, 0..=600_000).unwrap_or(0),
        }
    }

    fn modbus_key(&mut self, key: &str, node: &Node) -> Option<()> {
        let (modbus, problems) = (&mut self.profile.modbus, &mut *self.problems);
        match key {
            "functions" => {
                let functions = node
                    .items()
                    .iter()
                    .filter_map(|item| problems.one_of(item, "function", MODBUS_FUNCTIONS));
                modbus.functions = intern::slice(&functions.collect::<Vec<_>>());
            }
            "max_read" => modbus.max_read = problems.integer(node, 1..=125)?,
            "over_limit" => modbus.over_limit = problems.integer(node, 1..=u8::MAX)?,
            "whole_values" => modbus.whole_values = problems.boolean(node)?,
            "diagnostics" => self.profile.modbus.diagnostics = self.label_table(node)?,
            _ => match parse_hex(problems.text(node)?) {
                Ok(bytes) if bytes.len() <= 250 => modbus.server_id = intern::slice(&bytes),
                bytes => problems.fail(
                    node.span,
                    "expected up to 250 bytes in hex",
                    bytes.err().unwrap_or("there are more".into()),
                )?,
            },
        }
        Some(())
    }

    fn dnp3_key(
        &mut self,
        key: &str,
        node: &Node,
        notes: &mut Vec<(Object, &'static str)>,
    ) -> Option<()> {
        let (dnp3, problems) = (&mut self.profile.dnp3, &mut *self.problems);
        match key {
            "functions" => dnp3.functions = intern::slice(&problems.integers(node, 0..=33)),
            "max_request" => dnp3.max_request = problems.integer(node, 32..=4096)?,
            "max_response" => dnp3.max_response = problems.integer(node, 32..=4096)?,
            "multi_fragment" => dnp3.multi_fragment = problems.boolean(node)?,
            "freeze_clears" => dnp3.freeze_clears = problems.boolean(node)?,
            _ => {
                let rules: Vec<_> = node
                    .items()
                    .iter()
                    .flat_map(|row| self.object_rules(row, notes))
                    .take(LABELS + 1)
                    .collect();
                if rules.len() > LABELS {
                    self.exhaust(node.span, &format!("{LABELS} rows in the implementation table"));
                }
                self.profile.dnp3.objects = intern::slice(&rules);
            }
        }
        Some(())
    }

    fn object_rules(
        &mut self,
        row: &Node,
        notes: &mut Vec<(Object, &'static str)>,
    ) -> Vec<ObjectRule> {
        let problems = &mut *self.problems;
        let table = problems.table(row, &[keys::OBJECT]);
        let mut codes = |key, most| {
            intern::slice(
                &table.get(key).map(|node| problems.integers(node, 0..=most)).unwrap_or_default(),
            )
        };
        let (functions, qualifiers) = (codes("functions", 33), codes("qualifiers", 0x7F));
        if !functions.is_empty() && qualifiers.is_empty() {
            table.missing::<()>("qualifiers", "[0x00, 0x01]", problems);
        }
        let default = table.get("default").and_then(|node| problems.boolean(node)).unwrap_or(false);
        let space = table
            .get("space")
            .and_then(|node| problems.named(node, "space", Protocol::Dnp3.spaces(), Space::name));
        let note = intern::text(&problems.prose(table.get("note")));
        let named = table.require("object", "g30v1", problems).map(Node::items).unwrap_or_default();
        let objects: Vec<Object> = named.iter().filter_map(|node| self.object(node)).collect();
        notes.extend(objects.iter().filter(|_| !note.is_empty()).map(|&object| (object, note)));
        objects
            .iter()
            .map(|&object| {
                ObjectRule::new(object, functions, qualifiers)
                    .with_default(default)
                    .with_space(space)
            })
            .collect()
    }

    pub(super) fn object(&mut self, node: &Node) -> Option<Object> {
        let name = self.problems.text(node)?;
        Object::from_name(name).or_else(|| {
            self.problems.fail(
                node.span,
                format!("`{name}` is not a DNP3 object"),
                "write its group and variation like `g30v3`",
            )
        })
    }
}
