//! The decimal type and its arithmetic.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

/// An exact decimal number of up to 38 digits: `mantissa` × 10^`exponent`.
///
/// Numbers compare by value, so 1.50 equals 1.5. Arithmetic is exact or gives `None`.
///
/// ```
/// # use meter_maps_core::Decimal;
/// let energy: Decimal = "187642.78".parse()?;
/// assert_eq!(energy, Decimal::new(1_876_427_800, -4));
/// assert_eq!(format!("{energy:.1}"), "187642.8");
/// # Ok::<(), meter_maps_core::Fault>(())
/// ```
#[derive(Clone, Copy, Default)]
// An i128's own alignment would pad every reading and every error by a third.
#[repr(Rust, packed(8))]
pub struct Decimal {
    mantissa: i128,
    exponent: i32,
}

impl Decimal {
    /// 0.
    pub const ZERO: Self = Self::new(0, 0);
    /// 1.
    pub const ONE: Self = Self::new(1, 0);

    /// The number `mantissa` × 10^`exponent`.
    #[inline]
    pub const fn new(mantissa: i128, exponent: i16) -> Self {
        Self { mantissa, exponent: exponent as i32 }
    }

    /// The digits, as a whole number.
    #[inline]
    pub const fn mantissa(self) -> i128 {
        self.mantissa
    }

    /// The power of ten that the mantissa counts.
    #[inline]
    pub const fn exponent(self) -> i16 {
        self.exponent as i16
    }

    #[inline(always)]
    pub(crate) fn from_parts(mantissa: i128, exponent: i32) -> Option<Self> {
        Some(Self::new(mantissa, exponent.try_into().ok()?))
    }

    /// Whether the number is 0.
    #[inline]
    pub const fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// Whether the number is below 0.
    #[inline]
    pub const fn is_negative(self) -> bool {
        self.mantissa < 0
    }

    /// The same number without trailing zeros in its mantissa.
    pub fn normalized(mut self) -> Self {
        if self.mantissa == 0 {
            return Self::ZERO;
        }
        while self.mantissa % 10 == 0 && self.exponent < i16::MAX.into() {
            self.mantissa /= 10;
            self.exponent += 1;
        }
        self
    }

    /// The number as an integer, if it is one.
    #[inline]
    pub fn to_integer(self) -> Option<i128> {
        if self.exponent == 0 { Some(self.mantissa) } else { self.normalized().mantissa_at(0) }
    }

    /// The mantissa for an exponent that is no greater than this number's.
    fn mantissa_at(self, exponent: i32) -> Option<i128> {
        if self.mantissa == 0 {
            return Some(0);
        }
        let places = u32::try_from(self.exponent - exponent).ok()?;
        self.mantissa.checked_mul(10_i128.checked_pow(places)?)
    }

    /// `self + other`.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        let (left, right) = (self.normalized(), other.normalized());
        if left.is_zero() || right.is_zero() {
            return Some(if left.is_zero() { right } else { left });
        }
        let exponent = left.exponent.min(right.exponent);
        let sum = left.mantissa_at(exponent)?.checked_add(right.mantissa_at(exponent)?)?;
        Self::from_parts(sum, exponent)
    }

    /// `-self`.
    pub fn checked_neg(self) -> Option<Self> {
        Self::from_parts(self.mantissa.checked_neg()?, self.exponent)
    }

    /// `self - other`.
    pub fn checked_sub(self, other: Self) -> Option<Self> {
        self.checked_add(other.checked_neg()?)
    }

    /// `self × other`.
    #[inline(always)]
    pub fn checked_mul(self, other: Self) -> Option<Self> {
        Self::from_parts(self.mantissa.checked_mul(other.mantissa)?, self.exponent + other.exponent)
    }

    /// `self / divisor`, if the quotient ends within 38 digits.
    pub fn checked_div(self, divisor: Self) -> Option<Self> {
        let (mut mantissa, mut rest) = (self.mantissa, divisor.mantissa);
        let mut exponent = self.exponent - divisor.exponent;
        if rest == 0 {
            return None;
        }
        for (factor, cofactor) in [(10, 1), (2, 5), (5, 2)] {
            while rest % factor == 0 {
                rest /= factor;
                mantissa = mantissa.checked_mul(cofactor)?;
                exponent -= 1;
            }
        }
        (mantissa.checked_rem(rest)? == 0).then(|| Self::from_parts(mantissa / rest, exponent))?
    }

    /// `self / divisor` as the nearest multiple of 10^`exponent`, halves away from zero.
    pub(crate) fn div_rounded(self, divisor: Self, exponent: i32) -> Option<Self> {
        let (dividend, divisor) = (self.normalized(), divisor.normalized());
        if divisor.is_zero() {
            return None;
        }
        if dividend.is_zero() || dividend.magnitude() - divisor.magnitude() < exponent - 1 {
            return Some(Self::ZERO);
        }
        let common = dividend.exponent.min(divisor.exponent + exponent);
        let (top, bottom) =
            (dividend.mantissa_at(common)?, divisor.mantissa_at(common - exponent)?);
        let mut quotient = top.checked_div(bottom)?;
        if (top % bottom).unsigned_abs() >= bottom.unsigned_abs().div_ceil(2) {
            quotient += top.signum() * bottom.signum();
        }
        Self::from_parts(quotient, exponent)
    }

    /// The nearest number with `places` decimal places, halves away from zero.
    pub fn round(self, places: u8) -> Self {
        let exponent = -i32::from(places);
        if self.exponent >= exponent {
            return self;
        }
        // The division fails only where the divisor outgrows every mantissa.
        self.div_rounded(Self::ONE, exponent).unwrap_or(Self::ZERO)
    }

    /// The power of ten of the leading digit.
    pub(crate) fn magnitude(self) -> i32 {
        self.mantissa.unsigned_abs().checked_ilog10().unwrap_or(0) as i32 + self.exponent
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let (sign, other_sign) = (self.mantissa().signum(), other.mantissa().signum());
        if sign != other_sign || sign == 0 {
            return sign.cmp(&other_sign);
        }
        let exponent = self.exponent.min(other.exponent);
        // A side that overflows when aligned is the one farther from zero.
        match (self.mantissa_at(exponent), other.mantissa_at(exponent)) {
            (Some(left), Some(right)) => left.cmp(&right),
            (None, _) => sign.cmp(&0),
            (_, None) => 0.cmp(&sign),
        }
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Decimal {}

impl Hash for Decimal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let normal = self.normalized();
        (normal.mantissa(), normal.exponent()).hash(state);
    }
}

macro_rules! from_integers {
    ($($integer:ty)+) => {$(
        impl From<$integer> for Decimal {
            #[inline]
            fn from(value: $integer) -> Self {
                Self::new(value.into(), 0)
            }
        }
    )+};
}

from_integers!(u8 u16 u32 u64 i8 i16 i32 i64 i128);
