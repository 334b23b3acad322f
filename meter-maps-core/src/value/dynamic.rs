//! The value of a point that is known only at run time.

use core::fmt;

use crate::descriptor::Label;
use crate::{Chars, Date, DateTime, Decimal, Parts, Time, Unit};

/// Any point's value. Its `Display` form, without the unit, is what [`Literal`](crate::Literal)
/// reads.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Value<'a> {
    /// A number, in the unit that the spec gives.
    Number(Decimal, Option<Unit>),
    /// A single bit.
    Bool(bool),
    /// One of a set: its code, and its label unless the spec lacks one.
    Enum(i64, Option<&'static str>),
    /// Named bits.
    Flags(Flags),
    /// Text, still in the data.
    Text(Chars<'a>),
    /// A date.
    Date(Date),
    /// A time of day.
    Time(Time),
    /// A date and time.
    DateTime(DateTime),
    /// Named fields, each with a value or a fault of its own.
    Record(Parts<'a>),
    /// Items of one type, each with a value or a fault of its own.
    List(Parts<'a>),
}

/// A word of bits and their names. Shown as `[low_battery, bit15]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flags {
    bits: u64,
    labels: &'static [Label],
}

impl Flags {
    #[doc(hidden)]
    pub const fn new(bits: u64, labels: &'static [Label]) -> Self {
        Self { bits, labels }
    }

    /// The whole word.
    pub const fn bits(self) -> u64 {
        self.bits
    }

    /// The name of each bit that is set, lowest first; `bit15` where the spec has none.
    pub fn names(self) -> impl Iterator<Item = impl fmt::Display> {
        (0..64).filter(move |bit| self.bits >> bit & 1 == 1).map(move |bit| {
            fmt::from_fn(move |f| match Label::name_of(self.labels, bit) {
                Some(name) => f.write_str(name),
                None => write!(f, "bit{bit}"),
            })
        })
    }
}

fn enclose(
    f: &mut fmt::Formatter<'_>,
    [open, close]: [char; 2],
    items: impl Iterator<Item = impl fmt::Display>,
) -> fmt::Result {
    write!(f, "{open}")?;
    for (position, item) in items.enumerate() {
        write!(f, "{}{item}", if position == 0 { "" } else { ", " })?;
    }
    write!(f, "{close}")
}

fn show_parts(f: &mut fmt::Formatter<'_>, brackets: [char; 2], parts: Parts<'_>) -> fmt::Result {
    let items = parts.map(|(name, value)| {
        fmt::from_fn(move |f| {
            if !name.is_empty() {
                write!(f, "{name}: ")?;
            }
            match value {
                Ok(Value::Text(text)) => write!(f, "\"{text}\""),
                Ok(value) => write!(f, "{value}"),
                Err(fault) => write!(f, "<{fault}>"),
            }
        })
    });
    enclose(f, brackets, items)
}

impl fmt::Display for Flags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        enclose(f, ['[', ']'], self.names())
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Number(number, _) => number.fmt(f),
            Self::Bool(bit) => bit.fmt(f),
            Self::Enum(_, Some(label)) => f.pad(label),
            Self::Enum(code, None) => write!(f, "unknown({code})"),
            Self::Flags(flags) => flags.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::Date(date) => date.fmt(f),
            Self::Time(time) => time.fmt(f),
            Self::DateTime(moment) => moment.fmt(f),
            Self::Record(parts) => show_parts(f, ['{', '}'], parts),
            Self::List(parts) => show_parts(f, ['[', ']'], parts),
        }
    }
}
