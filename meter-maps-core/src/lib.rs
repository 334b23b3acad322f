//! The runtime of `meter-maps`: no `std`, no allocation, no I/O.
//!
//! Programs use it through the `meter-maps` crate, which re-exports all of it beside the devices.
//!
//! - A [`Meter`] holds the settings of one installed meter. It turns the [`Data`] of a reply into
//!   a [`Block`], from which each typed [`Point`] gives an exact value or an [`Error`], and it
//!   turns a value into a validated [`Write`].
//! - For a map that is known only at run time, [`Data::value`] and [`Write::new`] do the same from
//!   a [`descriptor::Descriptor`], through the same code.
//! - [`value`] has what points hold, [`plan`] chooses the requests, and [`wire`] has the frames.

#![no_std]

#[macro_use]
mod macros;

pub mod access;
pub mod codec;
mod context;
mod convert;
mod data;
mod decode;
pub mod descriptor;
mod encode;
mod error;
mod generated;
mod learn;
mod meter;
mod number;
mod object;
pub mod plan;
mod point;
mod reading;
mod space;
pub mod value;
pub mod wire;

pub use context::Context;
pub use data::Data;
pub use encode::{Literal, Write};
pub use error::{Error, Fault};
pub use meter::{Block, Device, Meter};
pub use object::Object;
pub use point::{Point, Series};
pub use reading::Reading;
pub use space::Space;
#[doc(no_inline)]
pub use value::{
    ActiveEnergy, ActivePower, Angle, ApparentEnergy, ApparentPower, Control, ControlCode, Current,
    Date, DateTime, Decimal, Frequency, Interval, List, Percentage, Quantity, ReactiveEnergy,
    ReactivePower, Temperature, Text, Time, Unit, Value, Voltage,
};

// For generated code, and for this workspace's other crates.
#[cfg(feature = "serde")]
#[doc(hidden)]
pub use convert::serde as __serde;
#[doc(hidden)]
pub use {
    access::{Controlled, ReadOnly, ReadWrite, WriteOnly},
    codec::{Decode, Encode, Holds, ReadingField},
    decode::Datum,
    encode::{PartSlots, Slot},
    object::{ObjectLayout, Payload, Stamp},
    reading::{Binding, MayBeMissing},
    value::Flags,
    value::quantity::quantity_type_name,
};

use access::Readable;
use value::{BaseUnit, Chars, Parts};

/// Keeps a public trait from being implemented elsewhere.
mod sealed {
    pub trait Sealed {}
}
