//! Facts about one installed meter.

use super::{Expr, Label};
use crate::encode::literal;
use crate::{Decimal, Error, Fault, Unit};

descriptor! {
    /// A fact about one installed meter that chooses an encoding, a scale or a range.
    ///
    /// Its value is a number: the code of a label, or a quantity in `unit`.
    pub struct Setting {
        /// Its place among the map's settings.
        index: u8,
        /// Its name.
        name: &'static str,
    } optional {
        /// The labels that it takes; none for a numeric setting.
        labels / with_labels: &'static [Label] = &[],
        /// The unit of a numeric setting.
        unit / with_unit: Option<Unit> = None,
        /// The least value.
        min / with_min: Option<Decimal> = None,
        /// The greatest value.
        max / with_max: Option<Decimal> = None,
        /// The only values that it takes, unless empty.
        allowed / with_allowed: &'static [Decimal] = &[],
        /// What holds when it is neither given nor read from the meter.
        default / with_default: Option<&'static Expr> = None,
    }
}

impl Setting {
    /// The most settings that a map can have.
    #[doc(hidden)]
    pub const MOST: usize = 64;

    /// Reads and checks a value as a person gives it: a label, or a number.
    pub fn parse(&self, text: &str) -> Result<Decimal, Error> {
        let value = if self.labels.is_empty() {
            literal::number(text, self.unit)
        } else {
            Label::code_of(self.labels, text.trim()).map(Decimal::from).ok_or(Fault::NotAllowed)
        };
        self.check(value.map_err(|fault| Error::new(self.name, fault))?)
    }

    /// Gives the value back if the setting can take it; a label's code as a plain integer.
    pub fn check(&self, value: Decimal) -> Result<Decimal, Error> {
        let code = self.labels.iter().map(|label| Decimal::from(label.code)).find(|&c| c == value);
        let fault = match (self.min, self.max) {
            (Some(min), _) if value < min => Fault::BelowMinimum(min),
            (_, Some(max)) if value > max => Fault::AboveMaximum(max),
            _ if !self.labels.is_empty() && code.is_none() => Fault::NotAllowed,
            _ if !self.allowed.is_empty() && !self.allowed.contains(&value) => Fault::NotAllowed,
            _ => return Ok(code.unwrap_or(value)),
        };
        Err(Error::new(self.name, fault))
    }

    /// A value as a person would give it: its label, or the number.
    pub fn show(&self, value: Decimal) -> impl core::fmt::Display + use<> {
        let label = self.labels.iter().find(|label| Decimal::from(label.code) == value);
        core::fmt::from_fn(move |f| match label {
            Some(label) => f.write_str(label.name),
            None => write!(f, "{value}"),
        })
    }
}
