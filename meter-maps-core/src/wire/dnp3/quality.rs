//! The flags that come with a value.

use core::fmt;

use crate::descriptor::Descriptor;
use crate::{Data, Space};

/// The flag byte of an object. Decoding judges it already; this is for showing it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quality {
    bits: u8,
    space: Space,
}

impl Quality {
    /// The flags of a point, if `data` holds the point in an object that has them.
    pub fn of(data: Data<'_>, point: &Descriptor) -> Option<Self> {
        let layout = data.object()?.layout().filter(|layout| layout.flags)?;
        Some(Self { bits: *data.raw(point)?.first()?, space: layout.space })
    }

    /// The byte as it travels.
    pub const fn bits(self) -> u8 {
        self.bits
    }

    /// `online` or `offline`, then the name of each other flag that is set. The state of a binary
    /// is its value, not a flag.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        let [fifth, sixth] = match self.space {
            Space::BinaryInput => ["chatter filter", "reserved bit 6"],
            Space::BinaryOutput => ["reserved bit 5", "reserved bit 6"],
            Space::Counter | Space::FrozenCounter => ["rollover", "discontinuity"],
            _ => ["over range", "reference error"],
        };
        let names =
            ["restarted", "communication lost", "forced remotely", "forced locally", fifth, sixth];
        let set = (1..).zip(names).filter(move |(bit, _)| self.bits >> bit & 1 == 1);
        let state = if self.bits & 1 == 1 { "online" } else { "offline" };
        [state].into_iter().chain(set.map(|(_, name)| name))
    }
}

impl fmt::Display for Quality {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names = self.names().enumerate();
        names.try_for_each(|(place, name)| write!(f, "{}{name}", if place > 0 { ", " } else { "" }))
    }
}
