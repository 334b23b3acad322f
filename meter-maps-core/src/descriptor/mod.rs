//! A resolved spec, as constant data.
//!
//! Generated code holds these as constants, and `meter-maps-codegen` builds the same ones from a
//! YAML file at run time. They are the metadata of every point, and all that the codec knows.

mod choice;
mod expr;
mod map;
mod needs;
mod point;
mod protocol;
mod setting;
mod storage;
mod time_layout;
mod types;

// Generated code takes all that it needs from here, so no name added at the root can clash.
#[doc(hidden)]
pub use crate::{ControlCode, Decimal, Object, Space, Unit, value::BaseUnit};
pub use choice::By;
pub(crate) use choice::includes;
pub use expr::{Expr, Operator};
pub use map::{Archive, Map, Profile, Source, Span};
pub use needs::SettingSet;
pub use point::{Access, ControlRule, Descriptor, Effect, Shape};
pub use protocol::{Dnp3, Link, Modbus, ObjectRule, Parity, Protocol};
pub use setting::Setting;
pub use storage::{Order, Storage};
pub use time_layout::{Cell, TimeKind, TimeLayout};
pub use types::{Bits, Field, Label, Meaning, Narrow, Type};
