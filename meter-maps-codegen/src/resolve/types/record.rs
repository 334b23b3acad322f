//! Records: fields in a row, or fields among the bits of one word.

use meter_maps_core::descriptor::{Field, Meaning, Storage, Type};

use super::{Names, Role, Site, Typed, cases};
use crate::diagnostic::Span;
use crate::intern;
use crate::limits::LABELS;
use crate::model::{Body, FieldNotes, Form};
use crate::resolve::Resolver;
use crate::resolve::props::{Prop, Props};
use crate::syntax::{Table, keys};

struct Part {
    span: Span,
    /// `None` for a gap.
    notes: Option<FieldNotes>,
    typed: Typed,
}

impl Resolver<'_> {
    /// The type, its Rust form, and how many values it has.
    pub(super) fn record(
        &mut self,
        props: &Props,
        fields: &Prop,
        site: &Site<'_>,
    ) -> Option<(Type, Form, usize)> {
        props.get("fields");
        let items = fields.node.items();
        if items.len() > LABELS || !self.step(items.len(), fields.node.span) {
            return self.problems.fail(
                fields.node.span,
                "this record has too many fields",
                format!("the limit is {LABELS}"),
            );
        }
        let tables: Vec<Table> = items
            .iter()
            .map(|item| self.problems.table(item, &[keys::FIELD, keys::TYPE]))
            .collect();
        let (mut ty, role) = self.container(props, fields, &tables, site)?;
        let stem = fields.named_type.as_deref().unwrap_or(&site.names.shared);
        let orders = if role == Role::Part { props.orders() } else { Props::default() };
        let parts = tables.iter().map(|table| {
            self.field(table, &orders, stem, &Site { role, depth: site.depth + 1, ..*site })
        });
        let parts: Vec<Part> = parts.collect::<Vec<_>>().into_iter().collect::<Option<_>>()?;
        self.check_fields(&parts, role);
        if role == Role::Part && site.is_registers() {
            parts
                .iter()
                .for_each(|part| self.check_whole_registers(part.typed.ty, props, part.span));
            ty.size =
                parts.iter().fold(0, |size: u16, part| size.saturating_add(part.typed.ty.size));
        }
        let described = parts.iter().map(|part| {
            Field::new(part.notes.as_ref().map_or("", |notes| notes.name), part.typed.ty)
        });
        ty.meaning = Meaning::Record(intern::slice(&described.collect::<Vec<_>>()));
        let count = parts.iter().map(|part| part.typed.parts).sum();
        let named: Vec<FieldNotes> = parts.into_iter().filter_map(|part| part.notes).collect();
        if named.is_empty() {
            return self.problems.fail(
                fields.node.span,
                "this record has no fields with names",
                "a row with nothing in it is `type: reserved`",
            );
        }
        let definition = self.define(
            Body::Record(named),
            &fields.node,
            fields.named_type.as_deref(),
            site.names,
        )?;
        Some((ty, Form::Defined(definition), count))
    }

    /// The record's own type, and the role of its fields.
    fn container(
        &mut self,
        props: &Props,
        fields: &Prop,
        tables: &[Table],
        site: &Site<'_>,
    ) -> Option<(Type, Role)> {
        let own_type = props.peek("type").filter(|given| given.rank >= fields.rank);
        let all_bits = tables.iter().all(|table| table.get("bits").is_some());
        if matches!(site.role, Role::Bits(..)) {
            return self.problems.fail(
                fields.key_span,
                "a range of bits cannot have fields of its own",
                "list them in the outer record",
            );
        }
        if own_type.is_none() && !(all_bits && props.peek("type").is_some()) {
            if !site.is_registers() && !site.is_spelled() {
                return self.problems.fail(
                    fields.key_span,
                    "fields in a row need registers or ASCII text",
                    "give the record an integer `type`, and its fields `bits`",
                );
            }
            let separator = if site.is_spelled() { self.ascii(props.get("separator")) } else { "" };
            return Some((
                Type::new(Storage::Parts, Meaning::Number, 0).with_separator(separator),
                Role::Part,
            ));
        }
        let storage = self.storage(props, site)?;
        if storage.has_fractions() || matches!(storage, Storage::Bool | Storage::Text) {
            return self.problems.fail(
                fields.key_span,
                format!("a `{storage}` has no bits to divide"),
                "give the record an integer `type`, or none",
            );
        }
        let mut ty = self.word_type(props, storage, site)?;
        self.unavailable(&mut ty, props);
        Some((ty, Role::Bits(ty.storage, ty.width())))
    }

    fn field(
        &mut self,
        table: &Table,
        orders: &Props,
        stem: &str,
        site: &Site<'_>,
    ) -> Option<Part> {
        let errors = self.problems.errors();
        let mut props = orders.under(table, keys::ROW);
        self.expand_named_types(&mut props, site.variables);
        let description = self.problems.prose(props.get("description"));
        let part = if site.role == Role::Part
            && props.get("type").is_some_and(|node| node.text() == Some("reserved"))
        {
            let length =
                props.get("length").or_else(|| table.missing("length", "2", self.problems))?;
            let ty =
                Type::new(Storage::Text, Meaning::Text, self.problems.integer(length, 1..=250)?);
            Part {
                span: table.span,
                notes: None,
                typed: Typed { ty: intern::value(ty), form: Form::Bool, parts: 1 },
            }
        } else {
            let name = table.require("name", "hour", self.problems)?;
            let name = intern::text(&self.name(name));
            let names = Names {
                own: format!("{}_{name}", site.names.own),
                shared: format!("{stem}_{name}"),
            };
            let typed = self.resolve_type(&props, &Site { row: table, names: &names, ..*site })?;
            Part {
                span: table.span,
                notes: Some(FieldNotes { name, description, form: typed.form.clone() }),
                typed,
            }
        };
        if self.problems.errors() == errors {
            self.report_unused(&props);
            self.inherited.note(&props, &props.ignored());
        }
        Some(part)
    }

    fn check_fields(&mut self, parts: &[Part], role: Role) {
        let name = |part: &Part| part.notes.as_ref().map(|notes| notes.name);
        let mask = |part: &Part| {
            let ranges = cases(part.typed.ty).into_iter().filter_map(|case| case.bits);
            ranges.fold(0, |mask, bits| mask | u64::MAX >> (64 - bits.count) << bits.low)
        };
        let masks: Vec<u64> = parts.iter().map(mask).collect();
        for (position, part) in parts.iter().enumerate() {
            let clash =
                parts[..position].iter().zip(&masks).find_map(|(earlier, mask)| match name(part) {
                    Some(_) if name(part) == name(earlier) => Some((earlier, "name")),
                    _ => (role != Role::Part && masks[position] & mask != 0)
                        .then_some((earlier, "bits")),
                });
            if let Some((earlier, what)) = clash {
                let error =
                    self.problems.error(part.span, format!("two fields have the same {what}"));
                error.related(earlier.span, "the other field").hint("change one of them");
            }
        }
    }
}
