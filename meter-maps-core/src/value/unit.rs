//! Units and their SI prefixes.

use core::fmt;

use crate::Decimal;

named_enum! {
    /// A unit without a prefix.
    pub enum BaseUnit {
        /// Voltage.
        Volt = "V",
        /// Current.
        Ampere = "A",
        /// Active power.
        Watt = "W",
        /// Reactive power.
        Var = "var",
        /// Apparent power.
        VoltAmpere = "VA",
        /// Active energy.
        WattHour = "Wh",
        /// Reactive energy.
        VarHour = "varh",
        /// Apparent energy.
        VoltAmpereHour = "VAh",
        /// Frequency.
        Hertz = "Hz",
        /// A share in hundredths.
        Percent = "%",
        /// An angle in degrees.
        Degree = "deg",
        /// An angle in sixtieths of a degree.
        ArcMinute = "arcmin",
        /// Time in seconds.
        Second = "s",
        /// Time in minutes.
        Minute = "min",
        /// Time in hours.
        Hour = "h",
        /// Temperature.
        Celsius = "degC",
        /// Memory.
        Byte = "B",
        /// Memory in units of 1024 bytes.
        Kibibyte = "KiB",
        /// Volume, as on a water or gas input.
        CubicMetre = "m3",
        /// Charge.
        AmpereHour = "Ah",
    }
}

impl BaseUnit {
    /// The unit that all of this quantity's units convert to exactly, and how many of it this is.
    #[inline]
    const fn in_smallest(self) -> (Self, i128) {
        match self {
            Self::Degree => (Self::ArcMinute, 60),
            Self::Minute => (Self::Second, 60),
            Self::Hour => (Self::Second, 3600),
            Self::Kibibyte => (Self::Byte, 1024),
            other => (other, 1),
        }
    }

    const fn takes_prefixes(self) -> bool {
        use BaseUnit::{ArcMinute, Celsius, CubicMetre, Degree, Hour, Kibibyte, Minute, Percent};
        !matches!(
            self,
            Percent | Degree | ArcMinute | Minute | Hour | Celsius | Kibibyte | CubicMetre
        )
    }
}

const PREFIXES: [(&str, i8); 7] =
    [("", 0), ("u", -6), ("m", -3), ("k", 3), ("M", 6), ("G", 9), ("T", 12)];

/// A unit such as `kWh`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unit {
    base: BaseUnit,
    power: i8,
}

impl Unit {
    /// `base` × 10^`power`.
    #[inline]
    pub const fn new(base: BaseUnit, power: i8) -> Self {
        Self { base, power }
    }

    /// The unit without its prefix.
    pub const fn base(self) -> BaseUnit {
        self.base
    }

    /// The power of ten that the prefix stands for.
    pub const fn power(self) -> i8 {
        self.power
    }

    /// Every unit that has a name.
    pub fn all() -> impl Iterator<Item = Self> {
        BaseUnit::ALL.iter().flat_map(|&base| {
            let prefixes = if base.takes_prefixes() { &PREFIXES[..] } else { &PREFIXES[..1] };
            prefixes.iter().map(move |&(_, power)| Self::new(base, power))
        })
    }

    /// Reads a name such as `kvarh`. Letter case counts: `mW` is not `MW`.
    pub fn from_name(name: &str) -> Option<Self> {
        PREFIXES.iter().find_map(|&(prefix, power)| {
            let base = BaseUnit::from_name(name.strip_prefix(prefix)?)?;
            (power == 0 || base.takes_prefixes()).then_some(Self::new(base, power))
        })
    }

    /// Expresses `value` of this unit in `target`, if both measure the same and it is exact.
    #[inline(always)]
    pub fn convert(self, value: Decimal, target: Self) -> Option<Decimal> {
        let shift = i32::from(self.power) - i32::from(target.power);
        let value = Decimal::from_parts(value.mantissa(), i32::from(value.exponent()) + shift)?;
        if self.base == target.base { Some(value) } else { self.change_base(value, target) }
    }

    fn change_base(self, value: Decimal, target: Self) -> Option<Decimal> {
        let ((from, factor), (to, divisor)) = (self.base.in_smallest(), target.base.in_smallest());
        let smallest = value.checked_mul(factor.into()).filter(|_| from == to)?;
        if divisor == 1 { Some(smallest) } else { smallest.checked_div(divisor.into()) }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match PREFIXES.iter().find(|&&(_, power)| power == self.power) {
            Some((prefix, _)) => write!(f, "{prefix}{}", self.base),
            None => write!(f, "1e{} {}", self.power, self.base),
        }
    }
}
