//! Values that a healthy meter on a 230 V supply might show.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use crate::descriptor::{Expr, Meaning, Storage, TimeKind, Type};
use crate::{BaseUnit, Context, DateTime, Decimal, Fault};

/// 2026-03-01T00:00:00, in minutes since 1970.
const FIRST_MINUTE: i64 = 29_538_720;

/// Makes up one value, as the text of a `Literal`.
#[derive(Clone, Copy)]
pub(super) struct Plausible<'a> {
    pub context: Context<'a>,
    /// The name of the point or field, which says what it measures.
    pub name: &'a str,
    /// Near seeds give values far apart, so that a shifted address shows.
    pub seed: usize,
    /// The number of the archive's record; later ones have later times.
    pub record: usize,
}

impl Plausible<'_> {
    pub fn literal(self, ty: &'static Type) -> Result<String, Fault> {
        let ty = ty.chosen(self.context)?;
        let allowed = ty.allowed.get(self.context)?;
        Ok(match ty.meaning {
            Meaning::Number => match self.pick(allowed) {
                Some(number) => number.to_string(),
                None => self.number(ty)?.to_string(),
            },
            Meaning::Bool => (self.fraction() < 0.5).to_string(),
            Meaning::Enum(labels) => {
                let legal: Vec<_> = (labels.iter())
                    .filter(|label| allowed.is_empty() || allowed.contains(&label.code.into()))
                    .filter(|label| !ty.unavailable.contains(&(label.code as u128)))
                    .collect();
                self.pick(&legal).ok_or(Fault::NotAllowed)?.name.to_string()
            }
            Meaning::Flags(labels) => format!("[{}]", self.pick(labels).map_or("", |bit| bit.name)),
            Meaning::Text => format!("\"{}\"", self.text(ty.max_length.unwrap_or(ty.size).into())),
            Meaning::Time(layout) => {
                let moment = self.moment().ok_or(Fault::DoesNotFit)?;
                match layout.kind() {
                    TimeKind::Date => moment.date.to_string(),
                    TimeKind::Time => moment.time.to_string(),
                    TimeKind::DateTime => moment.to_string(),
                }
            }
            Meaning::Record(fields) => {
                let named = fields.iter().filter(|field| !field.name.is_empty()).enumerate();
                let parts = named.map(|(position, field)| {
                    let part = Plausible { name: field.name, ..self.part(position) };
                    Ok(format!("{}: {}", field.name, part.literal(field.ty)?))
                });
                format!("{{{}}}", parts.collect::<Result<Vec<_>, Fault>>()?.join(", "))
            }
            Meaning::List(item, _, most) => {
                let items = (0..most.into()).map(|position| self.part(position).literal(item));
                format!("[{}]", items.collect::<Result<Vec<_>, _>>()?.join(", "))
            }
            _ => return Err(Fault::WrongKind),
        })
    }

    fn part(self, position: usize) -> Self {
        Self { seed: self.seed.wrapping_mul(7).wrapping_add(position) % 1_000_003, ..self }
    }

    /// A number from 0 to 1. Steps of the golden ratio never come close to their neighbours.
    fn fraction(self) -> f64 {
        ((self.seed + 1 + self.record % 1_000_003 * 4) as f64 * 0.618_033_988_749_895).fract()
    }

    fn pick<T: Copy>(self, choices: &[T]) -> Option<T> {
        choices.get((self.fraction() * choices.len() as f64) as usize).copied()
    }

    fn text(self, size: usize) -> String {
        let text = format!("SIM{:06}", (self.fraction() * 1e6) as u32);
        let room = if size == 0 { text.len() } else { size.min(text.len()) };
        text[text.len() - room..].to_string()
    }

    /// Whole minutes, since not every clock keeps seconds.
    fn moment(self) -> Option<DateTime> {
        let minutes = (self.seed * 1607 % 40_000 + self.record % 10_000 * 1455) as i64;
        DateTime::from_unix_milliseconds((FIRST_MINUTE + minutes) * 60_000)
    }

    /// A number in the usual range if the type has room for that, or else in the type's own.
    fn number(self, ty: &Type) -> Result<Decimal, Fault> {
        let value = |expr: Option<&Expr>| expr.map(|expr| expr.value(self.context)).transpose();
        let scale = value(ty.scale)?.unwrap_or(Decimal::ONE);
        let (low, high) = self.usual_range(ty);
        let (step, mut counts) = if ty.storage.has_fractions() {
            let places = ty.decimals.map_or(3 - high.abs().log10().floor() as i16, i16::from);
            let step = scale.checked_mul(Decimal::new(1, -places.max(0)));
            let digits = if ty.storage.is_float() || ty.size == 0 { 7 } else { ty.size.min(9) };
            let marks = 2 * u16::from(ty.storage == Storage::Metric) + u16::from(places > 0);
            let most = 10_f64.powi(digits.saturating_sub(marks).max(1).into()) - 1.0;
            (step.ok_or(Fault::Arithmetic)?, (0.0, most))
        } else {
            let (least, most) = ty.count_range();
            (scale, (least as f64, most as f64))
        };
        let count_of = |value: f64| (value - ty.offset.to_f64()) / step.to_f64();
        let ordered = |a: f64, b: f64| (a.min(b), a.max(b));
        let least = value(ty.min)?.map_or(f64::NEG_INFINITY, Decimal::to_f64);
        let most = value(ty.max.or(ty.rollover))?.map_or(f64::INFINITY, Decimal::to_f64);
        let limits = ordered(count_of(least), count_of(most));
        if ty.storage.has_fractions() && (limits.0 > counts.1 || limits.1 < counts.0) {
            counts = (-1e15, 1e15);
        }
        let legal =
            (counts.0.max((limits.0 - 1e-6).ceil()), counts.1.min((limits.1 + 1e-6).floor()));
        let usual = ordered(count_of(low), count_of(high));
        let shared = (usual.0.max(legal.0), usual.1.min(legal.1));
        let (first, last) = if shared.1 - shared.0 >= 2.0 {
            shared
        } else {
            let first = (usual.0.min(legal.1) - 50.0).max(legal.0);
            (first, (first + 100.0).min(legal.1))
        };
        let mut count = (first + (last - first) * self.fraction()).round() as i128;
        while ty.unavailable.contains(&(count as u128)) {
            count += if (count as f64) < last { 1 } else { -2 };
        }
        let number = Decimal::from(count).checked_mul(step).and_then(|n| n.checked_add(ty.offset));
        number.ok_or(Fault::Arithmetic)
    }

    /// What such a point usually shows, in its own unit.
    fn usual_range(self, ty: &Type) -> (f64, f64) {
        use BaseUnit::*;
        let has = |words: &str| self.name.contains(words);
        let phases = if has("total") { 3.0 } else { 1.0 };
        let between_lines = ["l1_l2", "l2_l3", "l3_l1", "l_l", "system"].into_iter().any(has);
        let (low, high) = match ty.unit.map(|unit| unit.base()) {
            Some(Volt) if between_lines => (392.0, 408.0),
            Some(Volt) => (226.0, 235.0),
            Some(Ampere) if has("current_n") || has("residual") => (0.1, 0.9),
            Some(Ampere) => (38.0, 48.0),
            Some(Watt) => (8_000.0 * phases, 9_900.0 * phases),
            Some(Var) => (2_000.0 * phases, 3_900.0 * phases),
            Some(VoltAmpere) => (10_000.0 * phases, 11_000.0 * phases),
            Some(WattHour | VoltAmpereHour) => (1e6 * phases, 9e6 * phases),
            Some(VarHour) => (2e5 * phases, 2e6 * phases),
            Some(Hertz) => (49.9, 50.1),
            Some(Percent) => (0.5, 6.0),
            Some(Degree) => (1.0, 120.0),
            Some(Celsius) => (25.0, 45.0),
            Some(Second | Minute | Hour) => (5.0, 55.0),
            None if has("power_factor") => (0.85, 0.99),
            None if has("k_factor") => (1.0, 3.0),
            _ => (1.0, 999.0),
        };
        let prefix = 10_f64.powi(ty.unit.map_or(0, |unit| unit.power().into()));
        (low / prefix, high / prefix)
    }
}
