//! A type for each physical quantity, so that W, var and VA cannot be mixed up.
//!
//! Each holds an exact number in its base unit, whatever unit the meter counts in.

use core::fmt;

use crate::sealed::Sealed;
use crate::{BaseUnit, Datum, Decimal, Decode, Encode, Fault, Slot, Unit};

/// What the quantity types share.
pub trait Quantity: Copy + Sealed {
    /// The unit of [`exact`](Self::exact).
    const UNIT: Unit;

    /// The exact value in [`UNIT`](Self::UNIT).
    fn exact(self) -> Decimal;

    /// The quantity with this value in [`UNIT`](Self::UNIT).
    fn from_exact(value: Decimal) -> Self;
}

macro_rules! quantities {
    ($($(#[$doc:meta])* $name:ident($base:ident) {
        $($get:ident, $from:ident = $unit:ident $power:literal;)+
    })+) => {
        /// The name of the type that holds values of this unit; `None` where that is a plain number.
        #[doc(hidden)]
        pub fn quantity_type_name(unit: Unit) -> Option<&'static str> {
            $(if [$(BaseUnit::$unit),+].contains(&unit.base()) {
                return Some(stringify!($name));
            })+
            None
        }

        $(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(Decimal);

        impl $name {
            $(
            #[doc = concat!("The value in `", stringify!($get), "`, as the nearest float.")]
            #[inline]
            pub fn $get(self) -> f64 {
                const UNIT: Unit = Unit::new(BaseUnit::$unit, $power);
                in_unit(self, UNIT)
            }

            #[doc = concat!("So many `", stringify!($get), "`.")]
            pub fn $from(value: impl Into<Decimal>) -> Self {
                const UNIT: Unit = Unit::new(BaseUnit::$unit, $power);
                // Only a number near the end of the 38 digits fails, and no point takes it.
                let too_large = Decimal::new(i128::MAX, 0);
                Self(UNIT.convert(value.into(), <Self as Quantity>::UNIT).unwrap_or(too_large))
            }
            )+

            /// The exact value in the base unit, [`Quantity::UNIT`].
            #[inline]
            pub const fn exact(self) -> Decimal {
                self.0
            }

            /// The exact value in `unit`, if that measures this quantity and the digits end.
            pub fn exact_in(self, unit: Unit) -> Option<Decimal> {
                <Self as Quantity>::UNIT.convert(self.0, unit)
            }

            /// `self + other`, exactly.
            pub fn checked_add(self, other: Self) -> Option<Self> {
                self.0.checked_add(other.0).map(Self)
            }

            /// `self - other`, exactly.
            pub fn checked_sub(self, other: Self) -> Option<Self> {
                self.0.checked_sub(other.0).map(Self)
            }
        }

        impl Sealed for $name {}

        impl Quantity for $name {
            const UNIT: Unit = Unit::new(BaseUnit::$base, 0);

            #[inline]
            fn exact(self) -> Decimal {
                self.0
            }

            #[inline]
            fn from_exact(value: Decimal) -> Self {
                Self(value)
            }
        }

        impl Decode for $name {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn decode(datum: Datum<'_>) -> Result<Self, Fault> {
                datum.number_in(Self::UNIT).map(Self)
            }
        }

        impl Encode for $name {
            fn encode(&self, slot: Slot<'_, '_>) -> Result<(), Fault> {
                slot.number_in(self.0, Self::UNIT)
            }
        }

        #[cfg(feature = "serde")]
        crate::convert::serde::as_text!(
            [] $name,
            concat!("a number, a space and a unit of ", stringify!($name)),
            crate::convert::serde::parse_quantity
        );

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, f)?;
                write!(f, " {}", Self::UNIT)
            }
        }
        )+
    };
}

#[inline(always)]
fn in_unit<Q: Quantity>(quantity: Q, unit: Unit) -> f64 {
    match Q::UNIT.convert(quantity.exact(), unit) {
        Some(value) => value.to_f64(),
        None => {
            let size = unit.convert(Decimal::ONE, Q::UNIT).map_or(f64::NAN, Decimal::to_f64);
            quantity.exact().to_f64() / size
        }
    }
}

quantities! {
    /// A voltage, held in volts.
    Voltage(Volt) {
        volts, from_volts = Volt 0;
        kilovolts, from_kilovolts = Volt 3;
    }
    /// A current, held in amperes.
    Current(Ampere) {
        amperes, from_amperes = Ampere 0;
        milliamperes, from_milliamperes = Ampere -3;
    }
    /// Active power, held in watts.
    ActivePower(Watt) {
        watts, from_watts = Watt 0;
        kilowatts, from_kilowatts = Watt 3;
    }
    /// Reactive power, held in var.
    ReactivePower(Var) {
        vars, from_vars = Var 0;
        kilovars, from_kilovars = Var 3;
    }
    /// Apparent power, held in volt-amperes.
    ApparentPower(VoltAmpere) {
        volt_amperes, from_volt_amperes = VoltAmpere 0;
        kilovolt_amperes, from_kilovolt_amperes = VoltAmpere 3;
    }
    /// Active energy, held in watt-hours.
    ActiveEnergy(WattHour) {
        watt_hours, from_watt_hours = WattHour 0;
        kilowatt_hours, from_kilowatt_hours = WattHour 3;
    }
    /// Reactive energy, held in var-hours.
    ReactiveEnergy(VarHour) {
        var_hours, from_var_hours = VarHour 0;
        kilovar_hours, from_kilovar_hours = VarHour 3;
    }
    /// Apparent energy, held in volt-ampere-hours.
    ApparentEnergy(VoltAmpereHour) {
        volt_ampere_hours, from_volt_ampere_hours = VoltAmpereHour 0;
        kilovolt_ampere_hours, from_kilovolt_ampere_hours = VoltAmpereHour 3;
    }
    /// A frequency, held in hertz.
    Frequency(Hertz) {
        hertz, from_hertz = Hertz 0;
    }
    /// A share such as harmonic distortion, held in percent.
    Percentage(Percent) {
        percent, from_percent = Percent 0;
    }
    /// An angle, held in degrees.
    Angle(Degree) {
        degrees, from_degrees = Degree 0;
    }
    /// A length of time, held in seconds.
    Interval(Second) {
        milliseconds, from_milliseconds = Second -3;
        seconds, from_seconds = Second 0;
        minutes, from_minutes = Minute 0;
        hours, from_hours = Hour 0;
    }
    /// A temperature, held in degrees Celsius.
    Temperature(Celsius) {
        celsius, from_celsius = Celsius 0;
    }
}
