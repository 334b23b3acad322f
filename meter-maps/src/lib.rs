//! Typed, exact readings from power meters.

#![no_std]

#[cfg(feature = "std")]
extern crate std;

pub use meter_maps_core::*;
#[cfg(feature = "derive")]
pub use meter_maps_macros::Reading;

mod client;
#[cfg(feature = "std")]
pub mod link;
#[cfg(feature = "std")]
pub mod simulator;

pub use client::*;
