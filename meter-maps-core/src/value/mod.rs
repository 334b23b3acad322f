//! What points hold, as Rust types.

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
pub use text::Text;
pub use time::{Date, DateTime, Time};
pub use unit::{BaseUnit, Unit};
