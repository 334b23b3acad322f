//! Fractions, which keep a scale such as 400/32767 exact until a value comes of it.

use core::cmp::Ordering;

use crate::Decimal;

/// A result that never ends keeps this many digits below its step, so it can be undone.
const GUARD_DIGITS: i32 = 3;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ratio {
    numerator: Decimal,
    /// Always positive.
    denominator: Decimal,
}

impl From<Decimal> for Ratio {
    fn from(numerator: Decimal) -> Self {
        Self { numerator, denominator: Decimal::ONE }
    }
}

impl Ratio {
    fn new(numerator: Decimal, denominator: Decimal) -> Option<Self> {
        if denominator.is_zero() {
            return None;
        }
        if let Some(quotient) = numerator.checked_div(denominator) {
            return Some(quotient.normalized().into());
        }
        if denominator.is_negative() {
            return Self::new(numerator.checked_neg()?, denominator.checked_neg()?);
        }
        Some(Self { numerator: numerator.normalized(), denominator: denominator.normalized() })
    }

    pub fn is_zero(self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_negative(self) -> bool {
        self.numerator.is_negative()
    }

    pub fn add(self, other: Self) -> Option<Self> {
        let left = self.numerator.checked_mul(other.denominator)?;
        let right = other.numerator.checked_mul(self.denominator)?;
        Self::new(left.checked_add(right)?, self.denominator.checked_mul(other.denominator)?)
    }

    pub fn neg(self) -> Option<Self> {
        Some(Self { numerator: self.numerator.checked_neg()?, ..self })
    }

    pub fn sub(self, other: Self) -> Option<Self> {
        self.add(other.neg()?)
    }

    pub fn mul(self, other: Self) -> Option<Self> {
        let numerator = self.numerator.checked_mul(other.numerator)?;
        Self::new(numerator, self.denominator.checked_mul(other.denominator)?)
    }

    pub fn div(self, other: Self) -> Option<Self> {
        self.mul(Self::new(other.denominator, other.numerator)?)
    }

    /// Whole powers only, and none that would leave the 38 digits far behind.
    pub fn pow(self, power: Self) -> Option<Self> {
        let power = power.exact()?.to_integer().filter(|power| power.unsigned_abs() <= 128)?;
        let step = if power < 0 { Self::div } else { Self::mul };
        (0..power.abs()).try_fold(Decimal::ONE.into(), |product, _| step(product, self))
    }

    pub fn compare(self, other: Self) -> Option<Ordering> {
        let left = self.numerator.checked_mul(other.denominator)?;
        Some(left.cmp(&other.numerator.checked_mul(self.denominator)?))
    }

    pub fn exact(self) -> Option<Decimal> {
        self.numerator.checked_div(self.denominator)
    }

    /// The nearest integer.
    pub fn round(self) -> Option<Decimal> {
        self.numerator.div_rounded(self.denominator, 0)
    }

    /// The exact decimal where there is one, or else the nearest that is well within `step`.
    pub fn to_decimal(self, step: Self) -> Option<Decimal> {
        self.exact().or_else(|| {
            let top = step.numerator.magnitude() - step.denominator.magnitude();
            let leading = step.numerator.div_rounded(step.denominator, top - GUARD_DIGITS)?;
            self.numerator.div_rounded(self.denominator, leading.magnitude() - GUARD_DIGITS)
        })
    }
}
