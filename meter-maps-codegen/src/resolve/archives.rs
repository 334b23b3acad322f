//! Queues of stored records.

use meter_maps_core::descriptor::{Archive, Descriptor, Effect};
use meter_maps_core::{Context, Fault, Literal, Write};

use super::Resolver;
use crate::input::matches_glob;
use crate::intern;
use crate::syntax::{Node, Table, keys};

impl Resolver<'_> {
    pub(super) fn archives(&mut self, top: &Table) -> &'static [Archive] {
        let entries = self.named_entries(top, "archives");
        entries
            .iter()
            .filter_map(|(name, _, node)| self.archive(name, node))
            .collect::<Vec<_>>()
            .leak()
    }

    fn archive(&mut self, name: &str, node: &Node) -> Option<Archive> {
        let table = self.problems.table(node, &[keys::ARCHIVE]);
        let points = table
            .require("points", "[\"*_stored\"]", self.problems)
            .and_then(|patterns| self.record_points(patterns));
        let empty = table
            .require("empty", "[9]", self.problems)
            .map(|codes| self.problems.integers(codes, 1..=999));
        let advance = table.require("advance", "{ next_record: 1 }", self.problems)?;
        let [(point, value)] = self.problems.entries(advance) else {
            return self.problems.fail(
                advance.span,
                "expected one point and its value",
                "write `{ POINT: VALUE }`",
            );
        };
        let (point, literal) = (self.writable_point(point)?, intern::text(&value.literal()));
        // A master repeats any other write whose reply is lost, which here would cost a record.
        if !point.shape.effects.contains(&Effect::Erases) {
            return self.problems.fail(
                advance.span,
                format!("`{}` erases a record, but does not say so", point.name),
                "give the point `effects: [erases]`, so that its write is never repeated",
            );
        }
        match Write::new(&self.profile, point, &Literal(literal), Context::default()) {
            Err(error) if !matches!(error.fault, Fault::MissingSetting(_)) => self.problems.fail(
                value.span,
                format!("this cannot be written: {error}"),
                "give a value that the point takes",
            ),
            _ => Some(Archive::new(
                intern::text(name),
                points?,
                point,
                literal,
                intern::slice(&empty?),
            )),
        }
    }

    fn record_points(&mut self, patterns: &Node) -> Option<&'static [&'static Descriptor]> {
        let mut chosen = vec![false; self.rows.len()];
        for node in patterns.items() {
            let pattern = self.problems.text(node)?;
            if !self.step(self.rows.len() / 8, node.span) {
                return None;
            }
            let mut matched = false;
            for (chosen, row) in chosen.iter_mut().zip(&self.rows) {
                if row.point.is_ever_readable() && matches_glob(pattern, row.point.name) {
                    (*chosen, matched) = (true, true);
                }
            }
            if !matched {
                return self.problems.unknown(
                    node.span,
                    "readable point",
                    pattern,
                    self.rows.iter().map(|row| row.point.name),
                );
            }
        }
        let points: Vec<_> = self
            .rows
            .iter()
            .zip(chosen)
            .filter(|(_, chosen)| *chosen)
            .map(|(row, _)| row.point)
            .collect();
        if points.is_empty() {
            return self.problems.fail(
                patterns.span,
                "a record without points would be erased unread",
                "list its points",
            );
        }
        Some(points.leak())
    }
}
