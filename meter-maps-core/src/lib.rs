//! The runtime of `meter-maps`: no `std`, no allocation, no I/O.
//!
//! Programs use it through the `meter-maps` crate, which re-exports all of it beside the devices.
//!
//! - A [`Meter`] holds the settings of one installed meter. It turns the [`Data`] of a reply into
//!   a [`Block`], from which each typed [`Point`] gives an exact value or an [`Error`], and it
//!   turns a value into a validated [`Write`].
//! - For a map that is known only at run time, [`Data::value`] and [`Write::new`] do the same from
//!   a [`descriptor::Descriptor`], through the same code.

#![no_std]

#[macro_use]
mod macros;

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
mod value;
pub mod wire;

pub use context::Context;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub use convert::serde as __serde;
pub use data::Data;
pub use decode::{Chars, Datum, Decode, Parts};
pub use encode::{Encode, Literal, ModbusWrite, PartSlots, Slot, Write};
pub use error::{Error, Fault};
pub use meter::{Block, Device, Meter};
pub use number::Decimal;
pub use object::{Object, ObjectLayout, Payload, Stamp};
pub use point::{Controlled, Point, ReadOnly, ReadWrite, Readable, Series, Writable, WriteOnly};
#[doc(hidden)]
pub use reading::{Binding, MayBeMissing};
pub use reading::{Holds, Reading, ReadingField};
pub use space::Space;
pub use value::quantity::*;
pub use value::{
    BaseUnit, Control, ControlCode, Date, DateTime, Flags, List, Text, Time, Unit, Value,
};
