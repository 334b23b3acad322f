//! Values that a healthy meter on a 230 V supply might show.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use crate::descriptor::{Expr, Meaning, TimeKind, TimeLayout, Type};
use crate::value::BaseUnit;
use crate::{Context, Date, DateTime, Decimal, Fault};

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
                let moment = self.moment(layout).ok_or(Fault::DoesNotFit)?;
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
    fn moment(self, layout: TimeLayout) -> Option<DateTime> {
        let minutes = (self.seed * 1607 % 40_000 + self.record % 10_000 * 1455) as i64;
        let moment = DateTime::from_unix_milliseconds((FIRST_MINUTE + minutes) * 60_000)?;
        let DateTime { date, time } = moment;
        if (layout.first_year..layout.first_year.saturating_add(100)).contains(&date.year()) {
            return Some(moment);
        }
        let year = layout.first_year.saturating_add(date.year() % 100);
        Some(DateTime { date: Date::new(year, date.month(), date.day().min(28))?, time })
    }

    /// A number in the usual range if the type has room for that, or else in the type's own.
    fn number(self, ty: &'static Type) -> Result<Decimal, Fault> {
        let value = |expr: Option<&Expr>| expr.map(|expr| expr.value(self.context)).transpose();
        let (min, max) = (value(ty.min)?, value(ty.max.or(ty.rollover))?);
        let scale = value(ty.scale)?.unwrap_or(Decimal::ONE);
        let of_count =
            |count: i128| Decimal::from(count).checked_mul(scale)?.checked_add(ty.offset);
        let least = min.map_or(f64::NEG_INFINITY, Decimal::to_f64);
        let most = max.map_or(f64::INFINITY, Decimal::to_f64);
        let (step, offset) = (scale.to_f64(), ty.offset.to_f64());
        let counts = ty.count_range().1.min(250) as f64;
        let ranges = [
            self.usual_range(ty),
            (offset + step, offset + counts * step),
            (least, least + 100.0 * step.abs()),
            (most - 100.0 * step.abs(), most),
        ];
        let spread = ranges.into_iter().find_map(|(one, other)| {
            self.between(ty, one.min(other).max(least), one.max(other).min(most))
        });
        let others = [min, max].into_iter().chain((0..10).map(of_count)).flatten();
        let any = || others.clone().find_map(|number| ty.nearest(number, self.context).ok());
        spread.or_else(any).ok_or(Fault::DoesNotFit)
    }

    /// A number in this range, if the type holds both its ends and can tell them apart.
    fn between(self, ty: &'static Type, low: f64, high: f64) -> Option<Decimal> {
        let places = (3.0 - (high - low).log10().floor()).clamp(0.0, 18.0) as u8;
        // A number of fixed length may have room only for fewer places.
        (0..=places).rev().find_map(|places| {
            let at = |share: f64| {
                let number = Decimal::try_from(low + (high - low) * share).ok()?;
                ty.nearest(number.round(places), self.context).ok()
            };
            (at(0.0)? < at(1.0)?).then(|| at(self.fraction()))?
        })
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
            Some(Ampere) if has("output") => (0.004, 0.02),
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
