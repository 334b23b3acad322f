//! The internal indications that every response carries.

use core::fmt;
use core::ops::{BitAnd, BitOr, BitOrAssign};

/// Internal indications. Bit 0 is IIN1.0 and bit 8 is IIN2.0, as group 80 numbers them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Iin(pub u16);

macro_rules! indications {
    ($($constant:ident = $bit:literal $name:literal,)+) => {
        impl Iin {
            $(#[doc = concat!("Bit ", $bit, ": ", $name, ".")]
            pub const $constant: Self = Self(1 << $bit);)+
        }

        const NAMES: &[(Iin, &str)] = &[$((Iin::$constant, $name)),+];
    };
}

indications! {
    BROADCAST = 0 "broadcast received",
    CLASS_1_EVENTS = 1 "class 1 events",
    CLASS_2_EVENTS = 2 "class 2 events",
    CLASS_3_EVENTS = 3 "class 3 events",
    NEED_TIME = 4 "time needed",
    LOCAL_CONTROL = 5 "local control",
    DEVICE_TROUBLE = 6 "device trouble",
    RESTART = 7 "device restart",
    FUNCTION_UNKNOWN = 8 "function not supported",
    OBJECT_UNKNOWN = 9 "object unknown",
    PARAMETER_ERROR = 10 "parameter error",
    EVENT_OVERFLOW = 11 "event buffer overflow",
    ALREADY_EXECUTING = 12 "already executing",
    CONFIG_CORRUPT = 13 "configuration corrupt",
}

impl Iin {
    /// No bit set.
    pub const NONE: Self = Self(0);

    /// The bits that say that a request was not carried out, or not all of it.
    pub const REFUSALS: Self = Self(
        Self::FUNCTION_UNKNOWN.0
            | Self::OBJECT_UNKNOWN.0
            | Self::PARAMETER_ERROR.0
            | Self::ALREADY_EXECUTING.0,
    );

    /// Whether any of these bits is set.
    pub const fn intersects(self, bits: Self) -> bool {
        self.0 & bits.0 != 0
    }

    /// The name of each bit that is set.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        NAMES.iter().filter(move |(bit, _)| self.intersects(*bit)).map(|&(_, name)| name)
    }
}

impl BitOr for Iin {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Iin {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for Iin {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl fmt::Display for Iin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names = self.names();
        f.write_str(names.next().unwrap_or("none"))?;
        names.try_for_each(|name| write!(f, ", {name}"))
    }
}
