//! The settings of a simulated meter that nobody gave.

use std::cmp::Reverse;
use std::vec::Vec;

use crate::descriptor::{Access, Map, Setting};
use crate::value::BaseUnit;
use crate::{Context, Decimal};

/// A value for every setting: the one given, or else its default, or else a sensible one.
pub(super) fn complete(map: &Map, given: &[Option<Decimal>]) -> Vec<Option<Decimal>> {
    let settings = map.profile.settings;
    let chosen: Vec<_> = (settings.iter().zip(given))
        .map(|(setting, given)| match (given, setting.default) {
            (None, None) if setting.labels.is_empty() => Some(usual_number(setting)),
            (None, None) => fullest_label(map, setting),
            _ => *given,
        })
        .collect();
    // A default may follow from the others, and so fall outside its own range.
    let value =
        |setting: &Setting| Some(within(setting, Context::new(&chosen).value(setting).ok()?));
    settings.iter().map(|setting| value(setting)).collect()
}

/// The first of the labels under which the most points can be read, and the fewest are floats.
fn fullest_label(map: &Map, setting: &Setting) -> Option<Decimal> {
    let merit = |code: &Decimal| {
        let mut values = [None; Setting::MOST];
        values[usize::from(setting.index)] = Some(*code);
        let (context, shapes) = (Context::new(&values), || map.points.iter().map(|p| p.shape));
        let readable =
            shapes().filter(|shape| shape.access.ask(context, Access::reads) == Ok(true));
        let floats =
            shapes().filter(|shape| shape.ty.chosen(context).is_ok_and(|ty| ty.storage.is_float()));
        (readable.count(), Reverse(floats.count()))
    };
    setting.labels.iter().rev().map(|label| Decimal::from(label.code)).max_by_key(merit)
}

fn usual_number(setting: &Setting) -> Decimal {
    let usual = match setting.unit.filter(|unit| unit.power() == 0).map(|unit| unit.base()) {
        Some(BaseUnit::Ampere) => 100,
        Some(BaseUnit::Volt) => 400,
        Some(BaseUnit::Hertz) => 50,
        _ => 1,
    };
    within(setting, Decimal::from(usual))
}

fn within(setting: &Setting, value: Decimal) -> Decimal {
    let value = setting.min.map_or(value, |min| value.max(min));
    let value = setting.max.map_or(value, |max| value.min(max));
    let distance = |allowed: &Decimal| (allowed.to_f64() - value.to_f64()).abs();
    let nearest = setting.allowed.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest.copied().unwrap_or(value)
}
