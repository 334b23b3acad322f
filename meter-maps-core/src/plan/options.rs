//! What a user may choose about a plan.

use crate::Object;

/// Limits and preferences beyond those of the device.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The most unwanted addresses in a row that a request may include.
    pub max_gap: Option<u16>,
    /// The most registers in a Modbus read, for a gateway that takes fewer than the meter.
    pub max_read: Option<u16>,
    /// The DNP3 objects to ask for.
    pub variation: Variation,
}

/// Which DNP3 object to ask for, among those that the device lists and that can carry the point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Variation {
    /// 32 bits or a float, with quality flags: the one that loses nothing.
    #[default]
    Widest,
    /// 16 bits, with quality flags.
    SixteenBit,
    /// This object for each point that it can carry, and the widest for the rest.
    Preferably(Object),
}

impl Options {
    /// Sets [`max_gap`](Self::max_gap).
    pub const fn with_max_gap(self, addresses: u16) -> Self {
        Self { max_gap: Some(addresses), ..self }
    }

    /// Sets [`max_read`](Self::max_read).
    pub const fn with_max_read(self, registers: u16) -> Self {
        Self { max_read: Some(registers), ..self }
    }

    /// Sets [`variation`](Self::variation).
    pub const fn with_variation(self, variation: Variation) -> Self {
        Self { variation, ..self }
    }
}
