//! Types: named ones, choices and lists here; numbers, times, text and records beside.

mod bounds;
mod number;
mod orders;
mod record;
mod storage;
mod text;
mod time;

use meter_maps_core::Space;
use meter_maps_core::descriptor::{By, Meaning, Protocol, Storage, Type};

use super::Resolver;
use super::props::{Prop, Props};
use super::variables::Variable;
use crate::intern;
use crate::limits::{NESTING, TYPE_NESTING, TYPE_PARTS};
use crate::model::Form;
use crate::syntax::{Node, Table};

pub(super) use storage::is_built_in;

#[derive(Clone)]
pub(super) struct Typed {
    pub ty: &'static Type,
    pub form: Form,
    /// The values in it, with its lists and records expanded.
    parts: usize,
}

/// What an enum or record that is written out in place may be named after.
pub(super) struct Names {
    pub own: String,
    /// The name without its variables, for a type that all passes of a repeat share.
    pub shared: String,
}

/// Where a type is used.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    row: &'a Table,
    pub space: Space,
    names: &'a Names,
    pub variables: &'a [Variable],
    role: Role,
    depth: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// A whole point, with the size that its address range gives.
    Point(Option<u32>),
    /// A field or item with bytes or characters of its own.
    Part,
    /// A field among the bits of a word of this storage and width.
    Bits(Storage, u32),
}

impl<'a> Site<'a> {
    pub fn point(
        row: &'a Table,
        space: Space,
        names: &'a Names,
        variables: &'a [Variable],
        size: Option<u32>,
    ) -> Self {
        Self { row, space, names, variables, role: Role::Point(size), depth: 0 }
    }

    fn is_spelled(&self) -> bool {
        Protocol::Ascii.spaces().contains(&self.space)
    }

    fn is_registers(&self) -> bool {
        matches!(self.space, Space::Holding | Space::Input)
    }

    /// The registers or indices that a point of this type takes.
    pub fn addresses_for(&self, ty: &'static Type) -> u16 {
        match ty.first_case().meaning {
            _ if self.is_registers() => ty.size.div_ceil(2),
            Meaning::Text if !self.is_spelled() => ty.size.div_ceil(4),
            _ => 1,
        }
    }
}

impl Resolver<'_> {
    /// Puts the keys of the named type, and of those that it builds on, just under the key that
    /// names it.
    pub(super) fn expand_named_types(&mut self, props: &mut Props, variables: &[Variable]) {
        let mut chain: Vec<String> = Vec::new();
        while let Some(prop) = props.peek("type").cloned()
            && let Some((name, table)) =
                prop.node.text().and_then(|name| self.types.get_key_value(name))
        {
            let (name, table) = (name.clone(), table.clone());
            if chain.contains(&name) || chain.len() >= NESTING {
                let message = format!(
                    "the named types go round, or too deep: `{} -> {name}`",
                    chain.join(" -> ")
                );
                self.problems
                    .error(prop.node.span, message)
                    .hint("end the chain in a built-in type such as `u16`");
                return;
            }
            props.remove("type");
            for (key, key_span, node) in table.entries {
                let node = self.filled(&node, variables);
                props.offer(Prop {
                    key,
                    key_span,
                    node,
                    rank: prop.rank.saturating_sub(1),
                    named_type: Some(name.as_str().into()),
                });
            }
            chain.push(name);
        }
    }

    /// The type that `props` describe, once their named types are expanded.
    pub(super) fn resolve_type(&mut self, props: &Props, site: &Site<'_>) -> Option<Typed> {
        self.expanded_bytes += props.all.iter().map(|prop| prop.node.size()).sum::<usize>();
        if !self.step(1, site.row.span) {
            return None;
        }
        if site.depth > TYPE_NESTING {
            let message = format!("this type nests deeper than the limit of {TYPE_NESTING} levels");
            return self.problems.fail(site.row.span, message, "does a named type contain itself?");
        }
        let typed = match (props.get("count"), props.get("type")) {
            (Some(count), _) => self.list(props, count, site)?,
            (None, Some(choice)) if choice.is_map() => self.chosen_type(props, choice, site)?,
            _ => self.plain_type(props, site)?,
        };
        if typed.parts > TYPE_PARTS {
            let message = format!("this type has more than the limit of {TYPE_PARTS} parts");
            return self.problems.fail(site.row.span, message, "split it into several points");
        }
        Some(typed)
    }

    fn plain_type(&mut self, props: &Props, site: &Site<'_>) -> Option<Typed> {
        let meaning = self.meaning_key(props);
        let (mut ty, form, parts) = match meaning {
            Some(fields) if fields.key == "fields" => self.record(props, fields, site)?,
            _ => {
                let storage = self.storage(props, site)?;
                let (ty, form) = match (storage, meaning) {
                    (Storage::Text, _) => self.text_type(props, site)?,
                    (_, Some(time)) if time.key == "time" => {
                        self.time_type(props, storage, site)?
                    }
                    _ => self.number_type(props, storage, meaning, site)?,
                };
                (ty, form, 1)
            }
        };
        if site.is_spelled() && !matches!(site.role, Role::Bits(..)) {
            ty.prefix = self.ascii(props.get("prefix"));
        }
        Some(Typed { ty: intern::value(ty), form, parts })
    }

    /// The innermost of the keys that give a meaning. Two on one row leave one unused.
    fn meaning_key<'a>(&mut self, props: &'a Props) -> Option<&'a Prop> {
        let given =
            ["values", "flags", "time", "fields"].into_iter().filter_map(|key| props.peek(key));
        given.max_by_key(|prop| prop.rank)
    }

    fn chosen_type(&mut self, props: &Props, node: &Node, site: &Site<'_>) -> Option<Typed> {
        let (mut all, original) = (Vec::<Typed>::new(), props.peek("type")?);
        let cases = self.choice(node, |resolver, case| {
            let mut props = props.clone();
            props.offer(Prop { node: case.clone(), ..original.clone() });
            resolver.expand_named_types(&mut props, site.variables);
            all.push(resolver.resolve_type(&props, &Site { depth: site.depth + 1, ..*site })?);
            resolver.inherited.note(&props, &props.ignored());
            all.last().map(|typed| typed.ty)
        })?;
        let first = all.first()?.clone();
        if let By::Fixed(_) = cases {
            return Some(first);
        }
        let form = all.iter().try_fold(first.form, |form, case| {
            common_form(form, &case.form).filter(|_| case.ty.unit == first.ty.unit)
        });
        let Some(form) = form else {
            return self.problems.fail(
                node.span,
                "the cases of this type differ in unit or meaning",
                "a point has one unit and one Rust type; let the scale make up the difference",
            );
        };
        let size = all.iter().map(|case| case.ty.size).max()?;
        let ty = Type::new(Storage::Parts, Meaning::Choice(cases), size).with_unit(first.ty.unit);
        Some(Typed { ty: intern::value(ty), form, parts: all.iter().map(|case| case.parts).sum() })
    }

    fn list(&mut self, props: &Props, count: &Node, site: &Site<'_>) -> Option<Typed> {
        let (fewest, most) = self.problems.range(count, 0..=TYPE_PARTS as u32)?;
        let fixed = fewest == most;
        let possible = (site.is_spelled() || (site.is_registers() && fixed))
            && !matches!(site.role, Role::Bits(..));
        if !possible || most == 0 {
            return self.problems.fail(count.span, "there can be no such list here", "registers hold a fixed `count`, and ASCII text may hold a range; otherwise use `repeat`");
        }
        let mut item_props = props.clone();
        let mut ty = Type::new(Storage::Parts, Meaning::Number, 0);
        if site.is_spelled() {
            ty.prefix = self.ascii(props.get("prefix"));
            ty.separator = self.ascii(props.get("separator"));
        }
        item_props
            .all
            .retain(|prop| !matches!(prop.key, "count" | "prefix" | "separator" | "size"));
        let item = self.resolve_type(
            &item_props,
            &Site { role: Role::Part, depth: site.depth + 1, ..*site },
        )?;
        let (fewest, most) = (fewest as u16, most as u16);
        ty.meaning = Meaning::List(item.ty, fewest, most);
        if site.is_registers() {
            self.check_whole_registers(item.ty, props, count.span);
            ty.size = item.ty.size.saturating_mul(most);
        }
        let form = if fixed {
            Form::Array(item.form.into(), most)
        } else {
            Form::List(item.form.into(), most)
        };
        Some(Typed { ty: intern::value(ty), form, parts: item.parts * usize::from(most) })
    }
}

/// Each type that a choice can come to. Any other type is its own one case.
pub(super) fn cases(ty: &'static Type) -> Vec<&'static Type> {
    match ty.meaning {
        Meaning::Choice(choice) => choice.cases().flat_map(cases).collect(),
        _ => vec![ty],
    }
}

/// A Rust type that holds the values of both.
fn common_form(form: Form, other: &Form) -> Option<Form> {
    const DECIMAL: Form = Form::Runtime("Decimal");
    match (&form, other) {
        _ if form == *other => Some(form),
        (&Form::Integer(least, most), &Form::Integer(low, high)) => {
            Some(Form::integer(least.min(low), most.max(high)))
        }
        (Form::Integer(..), &DECIMAL) | (&DECIMAL, Form::Integer(..)) => Some(DECIMAL),
        (Form::Text(length), Form::Text(other)) => Some(Form::Text(*length.max(other))),
        (Form::Array(item, count), Form::Array(other, same)) if count == same => {
            Some(Form::Array(common_form((**item).clone(), other)?.into(), *count))
        }
        _ => None,
    }
}
