//! Small exact expressions over settings, for scales, limits and defaults.

use core::cmp::Ordering;

use super::{By, Setting};
use crate::number::Ratio;
use crate::{Context, Decimal, Fault};

/// A number that may depend on settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expr {
    /// A constant.
    Number(Decimal),
    /// The value of a numeric setting.
    Setting(&'static Setting),
    /// A formula that the spec has named.
    Named(&'static str, &'static Expr),
    /// One of several, chosen by a setting with labels.
    Choice(By<&'static Expr>),
    /// An operator and its operands.
    Apply(Operator, &'static [&'static Expr]),
}

named_enum! {
    /// An operator or function. A comparison gives 1 or 0.
    pub enum Operator {
        /// A sum.
        Add = "+",
        /// A difference, or with one operand a negation.
        Subtract = "-",
        /// A product.
        Multiply = "*",
        /// An exact quotient.
        Divide = "/",
        /// A whole power.
        Power = "^",
        /// Less than.
        Less = "<",
        /// At most.
        AtMost = "<=",
        /// Greater than.
        Greater = ">",
        /// At least.
        AtLeast = ">=",
        /// Equal.
        Equal = "==",
        /// Not equal.
        Unequal = "!=",
        /// The smaller of two.
        Min = "min",
        /// The larger of two.
        Max = "max",
        /// The nearest integer, halves away from zero.
        Round = "round",
        /// The second operand unless the first is 0, and then the third.
        If = "if",
    }
}

impl Expr {
    /// The value for this meter. A quotient that never ends is rounded to 18 digits or so.
    pub fn value(&self, context: Context<'_>) -> Result<Decimal, Fault> {
        let ratio = self.ratio(context)?;
        let step = ratio.mul(Decimal::new(1, -15).into());
        step.and_then(|step| ratio.to_decimal(step)).ok_or(Fault::Arithmetic)
    }

    /// The value for this meter, unless its digits never end.
    #[doc(hidden)]
    pub fn exact_value(&self, context: Context<'_>) -> Result<Option<Decimal>, Fault> {
        Ok(self.ratio(context)?.exact().map(Decimal::normalized))
    }

    pub(crate) fn ratio(&self, context: Context<'_>) -> Result<Ratio, Fault> {
        let result = match *self {
            Self::Number(number) => return Ok(number.into()),
            Self::Setting(setting) => return context.value(setting).map(Ratio::from),
            Self::Named(_, formula) => return formula.ratio(context),
            Self::Choice(cases) => return cases.get(context)?.ratio(context),
            Self::Apply(Operator::If, [condition, then, otherwise]) => {
                let branch = if condition.ratio(context)?.is_zero() { otherwise } else { then };
                return branch.ratio(context);
            }
            Self::Apply(Operator::Subtract, [operand]) => operand.ratio(context)?.neg(),
            Self::Apply(Operator::Round, [operand]) => {
                operand.ratio(context)?.round().map(Ratio::from)
            }
            Self::Apply(operator, [left, right]) => {
                operator.apply(left.ratio(context)?, right.ratio(context)?)
            }
            Self::Apply(..) => None,
        };
        result.ok_or(Fault::Arithmetic)
    }
}

impl Operator {
    fn apply(self, left: Ratio, right: Ratio) -> Option<Ratio> {
        let holds = |test: fn(Ordering) -> bool| left.compare(right).map(test);
        let truth = |test| holds(test).map(|holds| Decimal::from(u8::from(holds)).into());
        match self {
            Self::Add => left.add(right),
            Self::Subtract => left.sub(right),
            Self::Multiply => left.mul(right),
            Self::Divide => left.div(right),
            Self::Power => left.pow(right),
            Self::Less => truth(Ordering::is_lt),
            Self::AtMost => truth(Ordering::is_le),
            Self::Greater => truth(Ordering::is_gt),
            Self::AtLeast => truth(Ordering::is_ge),
            Self::Equal => truth(Ordering::is_eq),
            Self::Unequal => truth(Ordering::is_ne),
            Self::Min => Some(if holds(Ordering::is_le)? { left } else { right }),
            Self::Max => Some(if holds(Ordering::is_ge)? { left } else { right }),
            Self::Round | Self::If => None,
        }
    }
}
