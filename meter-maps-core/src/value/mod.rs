//! What points hold, as Rust types. The crate root re-exports the common ones.
//!
//! Each physical quantity has its own type, so that W, var and VA cannot be mixed up, and holds an
//! exact [`Decimal`]. A [`Value`] is any of them, for a point that is known only at run time.

mod control;
mod dynamic;
mod list;
pub(crate) mod quantity;
mod text;
mod time;
mod unit;

pub use control::{Control, ControlCode};
pub use dynamic::{Flags, Value};
pub use list::List;
pub use quantity::{
    ActiveEnergy, ActivePower, Angle, ApparentEnergy, ApparentPower, Current, Frequency, Interval,
    Percentage, Quantity, ReactiveEnergy, ReactivePower, Temperature, Voltage,
};
pub use text::Text;
pub use time::{Date, DateTime, Time};
pub use unit::{BaseUnit, Unit};

pub use crate::decode::{Chars, Parts};
pub use crate::number::Decimal;
