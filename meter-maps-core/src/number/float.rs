//! Decimals to and from binary floats.

use core::fmt::Write;
use core::str::FromStr;

use crate::{Decimal, Fault, Text};

macro_rules! from_floats {
    ($($float:ty)+) => {$(
        impl TryFrom<$float> for Decimal {
            type Error = Fault;

            /// The shortest decimal that stands for this float: 233.1, not 233.100006.
            fn try_from(value: $float) -> Result<Self, Fault> {
                if value.is_nan() {
                    return Err(Fault::NotAvailable);
                }
                if value.is_infinite() {
                    return Err(Fault::OverRange);
                }
                let mut buffer = ryu::Buffer::new();
                let digits = buffer.format_finite(value);
                let digits = digits.strip_suffix(".0").unwrap_or(digits);
                Self::parse(digits.as_bytes()).ok_or(Fault::Arithmetic)
            }
        }
    )+};
}

from_floats!(f32 f64);

const POWERS_OF_TEN: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

impl Decimal {
    /// The nearest `f64`. Outside 1e-10 to 1e38, its last bits may differ from the nearest.
    #[inline]
    pub fn to_f64(self) -> f64 {
        let power = POWERS_OF_TEN.get(usize::from(self.exponent().unsigned_abs()));
        match power {
            // Both operands are exact, so the one operation rounds correctly.
            Some(power) if self.mantissa().unsigned_abs() < 1 << 53 => {
                let mantissa = self.mantissa() as i64 as f64;
                if self.exponent() < 0 { mantissa / power } else { mantissa * power }
            }
            _ => self.long_to_f64(),
        }
    }

    /// Avoids `core`'s float parser, which would add some 20 KiB to a firmware image.
    fn long_to_f64(self) -> f64 {
        let digits = self.mantissa().unsigned_abs();
        let places = u32::from(self.exponent().unsigned_abs());
        let nearest = if digits == 0 {
            Some(0.0)
        } else if self.exponent() >= 0 {
            10_u128
                .checked_pow(places)
                .and_then(|power| digits.checked_mul(power))
                .map(|n| n as f64)
        } else {
            5_u64.checked_pow(places).map(|fives| {
                // The quotient keeps over 64 bits; its lowest records whether anything is left.
                let shift = digits.leading_zeros();
                let (dividend, divisor) = (digits << shift, u128::from(fives));
                let quotient = (dividend / divisor) | u128::from(dividend % divisor != 0);
                quotient as f64 * f64::from_bits(u64::from(1023 - shift - places) << 52)
            })
        };
        let size = nearest.unwrap_or_else(|| {
            let step = |size: f64, _| if self.exponent() < 0 { size / 10.0 } else { size * 10.0 };
            (0..places).fold(digits as f64, step)
        });
        if self.is_negative() { -size } else { size }
    }

    /// The nearest float of either width, at any size.
    pub(crate) fn to_float<F: FromStr>(self) -> Option<F> {
        let mut text = Text::<64>::default();
        write!(text, "{}e{}", self.mantissa(), self.exponent()).ok()?;
        text.parse().ok()
    }
}
