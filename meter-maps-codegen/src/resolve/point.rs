//! One point or gap.

use meter_maps_core::Space;
use meter_maps_core::descriptor::{Descriptor, Protocol, Shape};

use super::placement::{Cursor, Placement, Position, Start};
use super::props::Props;
use super::rows::Scope;
use super::shape::Shaped;
use super::types::{Names, Site};
use super::{Resolver, series};
use crate::model::{Gap, Origin, Row};
use crate::syntax::{Kind, Node, Table};
use crate::{intern, names};

impl Resolver<'_> {
    /// Adds the row as a point or gap, moves the cursor past it, and gives where it began.
    pub(super) fn point(
        &mut self,
        row: &Table,
        scope: &Scope,
        start: &Start,
        cursor: &mut Cursor,
    ) -> Cursor {
        let errors = self.problems.errors();
        let mut props = scope.props.clone();
        props.all.iter_mut().for_each(|prop| prop.node = self.filled(&prop.node, &scope.variables));
        self.expand_named_types(&mut props, &scope.variables);
        let values = props.all.iter().map(|prop| &prop.node);
        values.chain(row.get("name")).for_each(|value| self.revisit(value));
        let [description, note, reference] =
            ["description", "note", "reference"].map(|key| props.remove(key).map(|prop| prop.node));
        let reference = reference.filter(|pattern| pattern.text() != Some("none"));
        let [description, note] = [description, note].map(|text| self.kept_prose(text.as_ref()));
        let placement = self.place(start, scope.start, &props);
        let space = self.space(&mut props, &placement);
        let is_gap = props.peek("type").is_some_and(|prop| prop.node.text() == Some("reserved"));
        let (name, template) = self.point_name(row, scope, is_gap);
        let names = Names {
            own: name.clone(),
            shared: names::snake(&series::without_words(&template, |word| word.contains('<'))),
        };
        let site = Site::point(row, space, &names, &scope.variables, placement.printed_size());
        let shaped = self.shape(&props, &site, &placement, is_gap);
        let position = self.position(row, &placement, space, shaped.as_ref());
        *cursor = match (position, &shaped) {
            (Some(position), Some(shaped)) => {
                Cursor::At(Position { space: Some(space), ..position }).advanced(shaped.size)
            }
            _ => Cursor::Lost,
        };
        let reference = position
            .map(|position| self.reference(reference.as_ref(), space, position))
            .unwrap_or_default();
        let Shaped { mut shape, form, size } = shaped.unwrap_or_else(|| Shaped::placeholder(space));
        let address = position.map_or(0, |position| position.wire as u16);
        let origin = Origin {
            row: row.span,
            name: row.get("name").map_or(row.span, |name| name.span),
            at: placement.span,
            order: self.rows.len() + self.gaps.len(),
            placed: position.is_some(),
            sound: self.problems.errors() == errors,
        };
        if is_gap {
            let (last, Shape { access, source: section, .. }) =
                (address.saturating_add((size - 1) as u16), *shape);
            let note = if note.is_empty() { description } else { note };
            self.gaps.push(Gap {
                space,
                first: address,
                last,
                access,
                section,
                reference,
                note,
                origin,
            });
            return placement.first;
        }
        if scope.password.as_ref().and_then(Node::text) == Some(&name) {
            shape = intern::value(shape.with_secret(true));
        }
        self.join_series(&template, &scope.variables);
        let point =
            Box::leak(Descriptor::new(address, intern::text(&name), description, shape).into());
        self.rows.push(Row { point, reference, note, form, origin });
        self.step(0, row.span);
        placement.first
    }

    /// Prose that each point of a repeat has, and that therefore counts toward the limits.
    pub(super) fn kept_prose(&mut self, node: Option<&Node>) -> &'static str {
        let text = self.problems.prose(node).replace(" ,", ",");
        self.expanded_bytes += text.len();
        intern::text(text.trim_matches([',', ' ']))
    }

    /// The name, and the template that it came from.
    fn point_name(&mut self, row: &Table, scope: &Scope, is_gap: bool) -> (String, String) {
        let node = match row.get("name") {
            None if is_gap => None,
            Some(name) if is_gap => self.problems.fail(
                name.span,
                "a reserved gap has no name",
                "give it a `note`, or a real type",
            ),
            _ => row.require("name", "voltage_l1_n", self.problems),
        };
        let Some(template) = node else { return Default::default() };
        let mut name = self.filled(template, &scope.variables);
        if let Some(text) = name.text().filter(|_| template.is_template) {
            let words: Vec<&str> = text.split('_').filter(|word| !word.is_empty()).collect();
            name = Node::new(name.span, Kind::Text(words.join("_").into()));
        }
        (self.name(&name), template.text().unwrap_or_default().into())
    }

    fn space(&mut self, props: &mut Props, placement: &Placement) -> Space {
        let spaces = self.profile.protocol.spaces();
        let implied = match placement.first {
            Cursor::At(position) if position.implies_space => position.space,
            _ => None,
        };
        let Some(node) = props.remove("space").map(|prop| prop.node) else {
            return implied.unwrap_or(spaces[0]);
        };
        let given = self.problems.named(&node, "space for this protocol", spaces, Space::name);
        if let Some((given, implied)) =
            given.zip(implied).filter(|(given, implied)| given != implied)
        {
            let error = self
                .problems
                .error(node.span, format!("the address is in the {implied} space, not in {given}"));
            error.hint("with `numbering: modicon`, the first digit gives the space");
        }
        given.unwrap_or(spaces[0])
    }

    /// Where the row lies, if all of it lies within its space.
    fn position(
        &mut self,
        row: &Table,
        placement: &Placement,
        space: Space,
        shaped: Option<&Shaped>,
    ) -> Option<Position> {
        let position = match placement.first {
            Cursor::At(position)
                if placement.span.is_some() || position.space.is_none_or(|own| own == space) =>
            {
                position
            }
            Cursor::Lost => return self.problems.inherit(),
            _ => return row.missing("at", "100", self.problems),
        };
        let span = placement.span.unwrap_or(row.span);
        let size = shaped.map_or(1, |shaped| shaped.size);
        let last = position.wire.saturating_add(size - 1);
        let end = if self.profile.protocol == Protocol::Ascii { 0xFF } else { 0xFFFF };
        if last > end {
            let message = format!("this row runs to wire address {last}, past the last, {end}");
            return self.problems.fail(
                span,
                message,
                "check the address, the type and the spec's `numbering`",
            );
        }
        if let Some(printed) = placement.last.filter(|&printed| printed != last && shaped.is_some())
        {
            let [printed, last] = [printed, last]
                .map(|wire| position.spelling.of_wire(self.numbering, space, wire.min(1 << 20)));
            let warning = self.problems.warning(
                span,
                format!(
                    "the end address disagrees with the type, which takes {size} and ends at {last}"
                ),
            );
            warning
                .label(format!("ends at {printed}"))
                .hint("if the manual misprints it, correct it here and list it under `errata`");
        }
        Some(position)
    }
}
