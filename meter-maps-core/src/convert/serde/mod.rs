//! Serde for values. A number is its exact text, since most formats would round it to a float.

mod dynamic;
mod generated;
mod sequences;

use core::fmt;

pub use generated::{FieldName, flag_bits, label_code};
pub use sequences::{Part, Serial};
pub use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::{Control, Date, DateTime, Decimal, Fault, Quantity, Text, Time, Unit};

/// Reads a string, and gives it to `parse`.
pub(crate) fn from_text<'de, T, D: Deserializer<'de>>(
    deserializer: D,
    expected: &'static str,
    parse: impl FnOnce(&str) -> Option<T>,
) -> Result<T, D::Error> {
    struct Parser<F>(&'static str, F);

    impl<T, F: FnOnce(&str) -> Option<T>> de::Visitor<'_> for Parser<F> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(self.0)
        }

        fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
            (self.1)(text).ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self.0))
        }
    }

    deserializer.deserialize_str(Parser(expected, parse))
}

/// Reads `1.5 kWh`. A number without a unit is refused, not taken for the base unit.
pub(crate) fn parse_quantity<Q: Quantity>(text: &str) -> Option<Q> {
    let (number, unit) = text.split_once(' ')?;
    Unit::from_name(unit)?.convert(number.parse().ok()?, Q::UNIT).map(Q::from_exact)
}

/// Serde for a type as the text that it displays.
macro_rules! as_text {
    ([$($generics:tt)*] $name:ty, $expected:expr, $parse:expr) => {
        impl<$($generics)*> serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de, $($generics)*> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::convert::serde::from_text(deserializer, $expected, $parse)
            }
        }

        $crate::impl_serde!(@part [$($generics)*] $name);
    };
}

pub(crate) use as_text;

fn parse<T: core::str::FromStr<Err = Fault>>(text: &str) -> Option<T> {
    text.parse().ok()
}

as_text!([] Decimal, "a number as a string, such as \"230.5\"", parse);
as_text!([] Date, "a date such as \"2026-04-17\"", parse);
as_text!([] Time, "a time such as \"11:35:14\"", parse);
as_text!([] DateTime, "a date and time such as \"2026-04-17T11:35:14\"", parse);
as_text!([] Control, "a control such as \"pulse_on:500\"", parse);
as_text!([] Unit, "a unit such as \"kWh\"", Unit::from_name);
as_text!([const N: usize] Text<N>, "text that fits the point", parse);
