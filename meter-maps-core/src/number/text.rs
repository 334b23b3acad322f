//! Decimals to and from text.

use core::fmt::{self, Write};
use core::str::FromStr;

use crate::{Decimal, Fault, Text};

/// Beyond this many zeros, a number is shown with an exponent.
const MOST_ZEROS: u16 = 40;
/// Wide enough for every `f64`.
const LARGEST_EXPONENT: i32 = 400;

impl Decimal {
    /// Writes the size of the number with exactly `places` decimals, which must drop no digit.
    pub(crate) fn write_digits(self, out: &mut impl Write, places: usize) -> fmt::Result {
        let digits = self.mantissa().unsigned_abs();
        let fraction = usize::from(self.exponent().min(0).unsigned_abs());
        let (whole, rest) = match 10_u128.checked_pow(fraction as u32) {
            Some(unit) => (digits / unit, digits % unit),
            None => (0, digits),
        };
        let zeros = if whole == 0 { 0 } else { self.exponent().max(0) as usize };
        write!(out, "{whole}{:0<zeros$}", "")?;
        if places > 0 {
            out.write_char('.')?;
        }
        if fraction > 0 {
            write!(out, "{rest:0fraction$}")?;
        }
        write!(out, "{:0<1$}", "", places.saturating_sub(fraction))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = f.precision().map(|places| places.min(MOST_ZEROS.into()));
        let shown = places.map_or(*self, |places| self.round(places as u8)).normalized();
        let mut text = Text::<128>::default();
        // Written out, a number past 38 digits could not be read back.
        if shown.exponent().unsigned_abs() > MOST_ZEROS
            || (shown.exponent() > 0 && shown.magnitude() >= 38)
        {
            let places = shown.magnitude() - i32::from(shown.exponent());
            Self::new(shown.mantissa(), -places as i16).write_digits(&mut text, places as usize)?;
            write!(text, "e{}", shown.magnitude())?;
        } else {
            let needed = shown.exponent().min(0).unsigned_abs().into();
            shown.write_digits(&mut text, places.unwrap_or(needed))?;
        }
        f.pad_integral(!shown.is_negative(), "", &text)
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Decimal {
    /// Reads a sign, digits, a fraction and an exponent. Nothing is rounded.
    pub(crate) fn parse(text: &[u8]) -> Option<Self> {
        let (negative, text) = split_sign(text);
        let mut parts = text.splitn(2, |byte| matches!(byte, b'e' | b'E'));
        let mut number = Self::parse_digits(parts.next()?)?;
        if let Some(power) = parts.next() {
            let (negative, digits) = split_sign(power);
            let power = Self::parse_digits(digits).filter(|_| !digits.contains(&b'.'))?;
            let power = i32::from(i16::try_from(power.mantissa()).ok()?);
            let power = if negative { -power } else { power };
            number = Self::from_parts(number.mantissa(), i32::from(number.exponent()) + power)?;
        }
        let sign = if negative { -1 } else { 1 };
        (i32::from(number.exponent()).abs() <= LARGEST_EXPONENT)
            .then(|| Self::new(sign * number.mantissa(), number.exponent()))
    }

    fn parse_digits(text: &[u8]) -> Option<Self> {
        let (mut mantissa, mut places, mut in_fraction) = (None, 0_i32, false);
        for &byte in text {
            if byte == b'.' && !in_fraction {
                in_fraction = true;
                continue;
            }
            let digit = i128::from(char::from(byte).to_digit(10)?);
            mantissa = Some(mantissa.unwrap_or(0_i128).checked_mul(10)?.checked_add(digit)?);
            places = places.checked_add(in_fraction.into())?;
        }
        Self::from_parts(mantissa?, -places)
    }
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

impl FromStr for Decimal {
    type Err = Fault;

    /// Reads `-12.5`, `1e-3` or `0x7FFF`.
    fn from_str(text: &str) -> Result<Self, Fault> {
        let number = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
            Some(hex) if hex.starts_with(['+', '-']) => None,
            Some(hex) => i128::from_str_radix(hex, 16).ok().map(Self::from),
            None => Self::parse(text.as_bytes()),
        };
        number.ok_or(Fault::Syntax("a number such as 230.5"))
    }
}
