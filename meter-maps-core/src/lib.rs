//! The runtime of `meter-maps`: no `std`, no allocation, no I/O.

#![no_std]

#[macro_use]
mod macros;

mod object;
mod space;
pub mod wire;

pub use object::{Object, ObjectLayout, Payload, Stamp};
pub use space::Space;
