//! The DNP3 objects that carry a point's value.

use core::fmt;

use crate::Space;

/// A DNP3 group and variation, written `g30v3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Object {
    /// What the object is about.
    pub group: u8,
    /// How it is encoded; 0 in a request leaves that to the outstation.
    pub variation: u8,
}

/// The parts of one object, in wire order: flags, payload, time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ObjectLayout {
    /// The space that the standard gives to the object's indices.
    pub space: Space,
    /// Whether a byte of quality flags comes first.
    pub flags: bool,
    /// The value.
    pub payload: Payload,
    /// The time that follows the value.
    pub stamp: Stamp,
}

/// How an object holds its value. Numbers are little endian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Payload {
    /// One bit, eight objects to a byte, the lowest index in the lowest bit.
    PackedBit,
    /// The top bit of the flags.
    FlagBit,
    /// A 16-bit integer.
    Int16,
    /// A 32-bit integer.
    Int32,
    /// A single-precision float.
    Float32,
    /// A double-precision float.
    Float64,
}

/// The time in an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stamp {
    /// No time.
    None,
    /// Two bytes: milliseconds since the last common time of occurrence.
    Relative,
    /// Six bytes: milliseconds since 1970.
    Absolute,
}

impl Object {
    /// The object `g<group>v<variation>`.
    pub const fn new(group: u8, variation: u8) -> Self {
        Self { group, variation }
    }

    /// Reads `g30v3`, in either letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        let (group, variation) = name.strip_prefix(['g', 'G'])?.split_once(['v', 'V'])?;
        Some(Self::new(group.parse().ok()?, variation.parse().ok()?))
    }

    /// Whether the object reports a change, not the present value.
    pub const fn is_event(self) -> bool {
        matches!(self.group, 2 | 22 | 23 | 32)
    }

    /// How the object carries a point's value, if it carries one.
    #[inline]
    #[doc(hidden)]
    pub const fn layout(self) -> Option<ObjectLayout> {
        use Payload::{FlagBit, Float32, Float64, Int16, Int32, PackedBit};
        let space = match self.group {
            1 | 2 => Space::BinaryInput,
            10 => Space::BinaryOutput,
            20 | 22 => Space::Counter,
            21 | 23 => Space::FrozenCounter,
            30..=32 => Space::AnalogInput,
            40 => Space::AnalogOutput,
            100 => Space::Float,
            _ => return None,
        };
        let (flags, payload, stamp) = match (self.group, self.variation) {
            (1 | 10, 1) => (false, PackedBit, Stamp::None),
            (1 | 10, 2) | (2, 1) => (true, FlagBit, Stamp::None),
            (2, 2) => (true, FlagBit, Stamp::Absolute),
            (2, 3) => (true, FlagBit, Stamp::Relative),
            (20..=23 | 30..=32 | 40, 1) => (true, Int32, Stamp::None),
            (20..=23 | 30..=32 | 40, 2) => (true, Int16, Stamp::None),
            (20 | 31, 5) | (21, 9) | (30, 3) => (false, Int32, Stamp::None),
            (20 | 31, 6) | (21, 10) | (30, 4) => (false, Int16, Stamp::None),
            (21..=23, 5) | (31 | 32, 3) => (true, Int32, Stamp::Absolute),
            (21..=23, 6) | (31 | 32, 4) => (true, Int16, Stamp::Absolute),
            (30 | 32, 5) | (31, 7) | (40, 3) | (100, 1) => (true, Float32, Stamp::None),
            (30 | 32, 6) | (31, 8) | (40, 4) => (true, Float64, Stamp::None),
            (32, 7) => (true, Float32, Stamp::Absolute),
            (32, 8) => (true, Float64, Stamp::Absolute),
            _ => return None,
        };
        Some(ObjectLayout { space, flags, payload, stamp })
    }
}

impl ObjectLayout {
    /// The bytes that `count` objects take, without index prefixes.
    #[inline]
    pub const fn bytes(self, count: usize) -> usize {
        let stamp = match self.stamp {
            Stamp::None => 0,
            Stamp::Relative => 2,
            Stamp::Absolute => 6,
        };
        match self.payload {
            Payload::PackedBit => count.div_ceil(8),
            payload => count.saturating_mul(self.flags as usize + payload.bytes() + stamp),
        }
    }
}

impl Payload {
    /// The bytes that the value takes beside the flags.
    #[inline]
    pub const fn bytes(self) -> usize {
        match self {
            Self::PackedBit | Self::FlagBit => 0,
            Self::Int16 => 2,
            Self::Int32 | Self::Float32 => 4,
            Self::Float64 => 8,
        }
    }
}

impl fmt::Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "g{}v{}", self.group, self.variation)
    }
}
