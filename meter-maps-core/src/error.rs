//! Why there is no value, or why one is refused.

use core::fmt;

use crate::Decimal;

/// A [`Fault`], and the point or setting that has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Error {
    /// The name of the point or setting.
    pub name: &'static str,
    /// What is wrong.
    pub fault: Fault,
}

impl Error {
    /// Pins a fault on a point or setting.
    #[inline]
    pub const fn new(name: &'static str, fault: Fault) -> Self {
        Self { name, fault }
    }
}

/// Why there is no value, or why one is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// The meter marks the value as not available.
    NotAvailable,
    /// This model lacks the point.
    NotOnModel,
    /// The clock was never set, or the event has not happened.
    ClockUnset,
    /// The value is beyond what the meter can report.
    OverRange,
    /// The DNP3 flags, given here, say that the value cannot be trusted.
    Quality(u8),
    /// A 16-bit DNP3 object holds only a part of this counter.
    Truncated,
    /// The value depends on this setting, which was not given.
    MissingSetting(&'static str),
    /// The value depends on this setting, which holds something that the spec does not allow.
    BadSetting(&'static str),
    /// The data does not cover the whole point.
    NotInData,
    /// The data is not what the point's type allows; the text says how.
    Invalid(&'static str),
    /// The point can only be written.
    NotReadable,
    /// The point can only be read.
    NotWritable,
    /// The value is below this limit, in the point's unit.
    BelowMinimum(Decimal),
    /// The value is above this limit, in the point's unit.
    AboveMaximum(Decimal),
    /// The value is not among those that the point takes on this meter.
    NotAllowed,
    /// The point cannot hold the value exactly. This is the nearest that it can, in its unit.
    Inexact(Decimal),
    /// The value is too long or too large for the point's type.
    DoesNotFit,
    /// A value given as text is not what the point takes; the text says what it takes.
    Syntax(&'static str),
    /// A scale or limit divides by zero, is zero, or needs more than 38 digits.
    Arithmetic,
    /// The value is of another kind than the point.
    WrongKind,
    /// No request that the device takes can hold the point.
    NoRequest,
    /// The meter refused the request for it, with this code.
    Refused(u16),
    /// The request for it got no good reply.
    NoReply,
    /// The value depends on this setting, and asking the meter for it failed.
    UnreadSetting(&'static str),
}

impl Fault {
    /// Whether the meter simply has no such value, as opposed to something having gone wrong.
    #[inline]
    pub const fn is_absence(self) -> bool {
        matches!(self, Self::NotAvailable | Self::NotOnModel | Self::ClockUnset)
    }
}

const QUALITY_FLAGS: [(u8, &str); 6] = [
    (0x02, "restarted"),
    (0x04, "communication lost"),
    (0x08, "forced remotely"),
    (0x10, "forced locally"),
    (0x20, "chatter or rollover"),
    (0x40, "reference error or discontinuity"),
];

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotAvailable => f.write_str("not available"),
            Self::NotOnModel => f.write_str("not on this model"),
            Self::ClockUnset => f.write_str("time not set"),
            Self::OverRange => f.write_str("over range"),
            Self::Quality(flags) => {
                let state = if flags & 1 == 0 { "offline" } else { "online" };
                write!(f, "bad quality: {state}")?;
                let mut set = QUALITY_FLAGS.iter().filter(|(mask, _)| flags & mask != 0);
                set.try_for_each(|(_, name)| write!(f, ", {name}"))
            }
            Self::Truncated => f.write_str("truncated by a 16-bit variation; ask for a 32-bit one"),
            Self::MissingSetting(name) => write!(f, "needs the setting `{name}`"),
            Self::BadSetting(name) => write!(f, "the setting `{name}` has an impossible value"),
            Self::NotInData => f.write_str("not wholly within the data"),
            Self::Invalid(why) => write!(f, "invalid data: {why}"),
            Self::NotReadable => f.write_str("write-only"),
            Self::NotWritable => f.write_str("read-only"),
            Self::BelowMinimum(limit) => write!(f, "below the minimum of {limit}"),
            Self::AboveMaximum(limit) => write!(f, "above the maximum of {limit}"),
            Self::NotAllowed => f.write_str("not an allowed value on this meter"),
            Self::Inexact(nearest) => {
                write!(f, "finer than the point's resolution; the nearest value is {nearest}")
            }
            Self::DoesNotFit => f.write_str("does not fit the point's type"),
            Self::Syntax(expected) => write!(f, "expected {expected}"),
            Self::Arithmetic => f.write_str("a scale or limit is zero, undefined or too large"),
            Self::WrongKind => f.write_str("a value of another kind than the point"),
            Self::NoRequest => f.write_str("no request that the device takes can hold it"),
            Self::Refused(code) => write!(f, "refused by the meter with code {code}"),
            Self::NoReply => f.write_str("no good reply"),
            Self::UnreadSetting(name) => {
                write!(f, "needs the setting `{name}`, which could not be read")
            }
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.name, self.fault)
    }
}

impl core::error::Error for Fault {}
impl core::error::Error for Error {}
