//! Exact numbers.

mod decimal;
mod float;
mod ratio;
mod text;

pub use decimal::Decimal;
pub(crate) use ratio::Ratio;
