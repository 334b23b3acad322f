//! Typed, exact readings from power meters.

#![no_std]

#[cfg(feature = "std")]
extern crate std;

pub use meter_maps_core::*;
#[cfg(feature = "spec")]
pub use meter_maps_macros::MeterMap;
#[cfg(feature = "derive")]
pub use meter_maps_macros::Reading;

// Generated modules name this crate the same way here as in users' crates.
extern crate self as meter_maps;

mod client;
mod devices;
#[cfg(feature = "std")]
pub mod link;
#[cfg(feature = "std")]
pub mod master;
#[cfg(feature = "std")]
pub mod simulator;

pub use client::*;
#[allow(unused_imports, reason = "empty when no device is enabled")]
pub use devices::*;
