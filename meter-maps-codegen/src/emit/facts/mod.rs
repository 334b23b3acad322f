//! Each point written out flat, under the keys of a spec. Every table and export starts from this.

mod device;
mod fact;
mod types;

use std::cell::Cell;
use std::collections::HashMap;

use meter_maps_core::descriptor::{By, ControlRule, Expr, Setting, SettingSet};
use meter_maps_core::{Context, Decimal, Fault};

pub use fact::Fact;
pub(crate) use types::Place;

use super::describe;
use crate::limits::FLAT_BYTES;
use crate::model::{Row, Spec};

/// The keys that a point may have, in the order of the CSV's columns.
pub const KEYS: &[&str] = &[
    "name",
    "space",
    "address",
    "reference",
    "size",
    "type",
    "scale",
    "unit",
    "access",
    "min",
    "max",
    "description",
    "source",
    "offset",
    "order",
    "text_order",
    "write_order",
    "bits",
    "length",
    "count",
    "values",
    "flags",
    "time",
    "first_year",
    "fields",
    "allowed",
    "rollover",
    "unavailable",
    "as_16_bit",
    "decimals",
    "separator",
    "prefix",
    "alone",
    "effects",
    "write_function",
    "variation",
    "event_class",
    "control",
    "note",
];

/// The facts of a point or a field. A key that does not apply is left out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Facts(pub Vec<(&'static str, Fact)>);

impl Facts {
    /// The fact under a key.
    pub fn get(&self, key: &str) -> Option<&Fact> {
        self.0.iter().find(|(own, _)| *own == key).map(|(_, fact)| fact)
    }

    fn add(&mut self, key: &'static str, fact: impl Into<Option<Fact>>) {
        self.0.extend(fact.into().map(|fact| (key, fact)));
    }

    fn into_fact(self) -> Fact {
        Fact::Map(self.0.into_iter().map(|(key, fact)| (key.into(), fact)).collect())
    }
}

/// Gives the facts of a spec's points, for any meter or for one with some settings known.
pub struct Flattener<'a> {
    spec: &'a Spec,
    context: Context<'a>,
    defaults_used: Cell<SettingSet>,
}

impl<'a> Flattener<'a> {
    /// Leaves every choice open.
    pub fn new(spec: &'a Spec) -> Self {
        Self::with_settings(spec, Context::default())
    }

    /// Settles what these settings decide. Once any is given, the others have their defaults.
    pub fn with_settings(spec: &'a Spec, context: Context<'a>) -> Self {
        Self { spec, context, defaults_used: Cell::default() }
    }

    /// The settings whose defaults the facts so far rest on.
    pub fn defaults_used(&self) -> SettingSet {
        self.defaults_used.get()
    }

    /// All that the spec says of a point, in the order of [`KEYS`].
    pub fn point(&self, row: &Row) -> Facts {
        let (point, shape) = (row.point, row.point.shape);
        let mut facts = self.ty(shape.ty, &row.form, Place::Point);
        facts.add("name", Fact::text(point.name));
        facts.add("space", Fact::text(shape.space));
        facts.add("address", Fact::number(point.address));
        facts.add("reference", Fact::text(&row.reference));
        facts.add("size", Fact::number(shape.size));
        facts.add("access", self.choice(shape.access, Fact::text));
        facts.add("description", Fact::text(point.description));
        facts.add("source", Fact::text(shape.source));
        facts.add("alone", shape.alone.then_some(Fact::Bool(true)));
        facts.add("effects", Fact::list(shape.effects.iter().filter_map(Fact::text)));
        facts.add("write_function", shape.write_function.map(Fact::number));
        facts.add("variation", shape.object.and_then(Fact::text));
        facts.add("event_class", shape.event_class.map(Fact::number));
        facts.add("control", shape.control.map(control));
        facts.add("note", Fact::text(row.note));
        facts.0.sort_by_cached_key(|(key, _)| KEYS.iter().position(|own| own == key));
        facts
    }

    /// A number where the settings give one exactly, and otherwise the expression.
    pub fn expression(&self, expr: &Expr) -> Option<Fact> {
        match (*expr, self.settle(|context| expr.exact_value(context)?.ok_or(Fault::Arithmetic))) {
            (Expr::Number(number), _) | (_, Some(number)) => Some(Fact::Number(number)),
            (Expr::Choice(cases), None) => self.choice(cases, |case| self.expression(case)),
            _ => Some(Fact::Formula(describe::expression(expr))),
        }
    }

    /// A fact that a setting may choose. Cases that agree become one.
    pub fn choice<T: Copy>(&self, by: By<T>, fact: impl Fn(T) -> Option<Fact>) -> Option<Fact> {
        let (setting, cases): (&Setting, _) = match by {
            By::Fixed(case) => return fact(case),
            By::Setting(setting, cases) => (setting, cases),
        };
        let before = self.defaults_used.get();
        let mut merged: Vec<(Vec<i64>, Option<Fact>)> = Vec::new();
        for &(codes, case) in cases {
            let fact = fact(case);
            match merged.iter_mut().find(|(_, own)| *own == fact) {
                Some((own, _)) => own.extend(codes),
                None => merged.push((codes.to_vec(), fact)),
            }
        }
        if merged.len() == 1 {
            return merged.pop()?.1;
        }
        // Only the case that holds counts toward the defaults that are relied on.
        let of_all_cases = self.defaults_used.replace(before);
        match self.settle(|context| by.get(context)) {
            Some(case) => fact(case),
            None => {
                self.defaults_used.set(of_all_cases);
                Some(Fact::Choice(setting, merged))
            }
        }
    }

    fn settle<T>(&self, answer: impl Fn(Context<'_>) -> Result<T, Fault>) -> Option<T> {
        let used = Cell::default();
        let answer = answer(self.context.noting_defaults(&used)).ok()?;
        let is_open = |setting: &&Setting| self.context.given(setting).is_none();
        if !used.get().is_empty() && self.spec.map.profile.settings.iter().all(is_open) {
            return None;
        }
        self.defaults_used.set(self.defaults_used.get() | used.get());
        Some(answer)
    }
}

/// Refuses a map whose tables would be vast, as when a long enum is on each of many points.
pub fn check_size(spec: &Spec) -> Result<(), String> {
    let (flattener, mut weights, mut total) = (Flattener::new(spec), HashMap::new(), 0);
    for row in &spec.rows {
        total += *weights.entry(std::ptr::from_ref(row.point.shape)).or_insert_with(|| {
            flattener.point(row).0.iter().map(|(_, fact)| fact.weight()).sum::<usize>()
        });
        if total > FLAT_BYTES {
            return Err(format!(
                "`{}` is past the limit of {} MiB once each point is written out with its labels \
                 and fields; split it into several maps",
                spec.name(),
                FLAT_BYTES >> 20
            ));
        }
    }
    Ok(())
}

fn numbers(all: &[impl Into<Decimal> + Copy]) -> Option<Fact> {
    Fact::list(all.iter().copied().map(Fact::number))
}

fn control(rule: &ControlRule) -> Fact {
    let mut facts = Facts::default();
    facts.add("codes", Fact::list(rule.codes.iter().filter_map(Fact::text)));
    facts.add("functions", numbers(rule.functions));
    facts.add("qualifiers", numbers(rule.qualifiers));
    facts.add("count", rule.count.map(Fact::number));
    facts.add("on_time", rule.on_time.map(Fact::number));
    facts.add("off_time", rule.off_time.map(Fact::number));
    facts.add("min_pulse", (rule.min_pulse > 0).then(|| Fact::number(rule.min_pulse)));
    facts.into_fact()
}
