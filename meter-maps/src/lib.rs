//! Typed, exact readings from power meters: a right value or a named error, never a plausible
//! wrong number.
//!
//! Each meter's register map is a module of typed [`Point`]s, generated from a YAML spec. Enable a
//! shipped one by its feature, or derive `MeterMap` for your own.
//!
//! ```
//! # #[cfg(all(feature = "anr-modbus", feature = "derive"))] {
//! use meter_maps::{Meter, Reading, Voltage, anr_modbus as anr};
//!
//! #[derive(Reading)]
//! #[reading(map = anr)]
//! struct Sample {
//!     voltage_l1_n: Voltage,
//! }
//!
//! let meter = Meter::new(anr::Settings::new())?;
//! let sample: Sample = meter.holding(0x1004, &230_100_u64.to_be_bytes()).read()?;
//! assert_eq!(sample.voltage_l1_n.to_string(), "230.1 V");
//! # }
//! # Ok::<(), meter_maps::Error>(())
//! ```
//!
//! # Where to start
//!
//! - To talk to a meter, give a [`Client`] or an [`AsyncClient`] a [`Transport`]. It plans the
//!   fewest requests for a [`Reading`](trait@Reading), asks the meter for the settings that the
//!   values depend on, and checks each write before it is sent.
//! - To keep the I/O your own, a [`Meter`] decodes and encodes, [`plan`] chooses the requests, and
//!   [`wire`] has the frames. Like the clients, they need neither `std` nor an allocator.
//! - For a map that is chosen at run time, there are `dynamic` and [`descriptor`].
//! - [`value`] has what points hold: quantities, exact decimals, times and text.
//!
//! # Features
//!
//! None is on by default.
//!
//! | Feature | Gives |
//! |---|---|
//! | a map's name, or `all-devices` | That map's module |
//! | `derive` | `#[derive(Reading)]`, which fills a struct of yours |
//! | `spec` | `#[derive(MeterMap)]`, which turns a spec of yours into a module |
//! | `std` | The modules `master`, `link`, `simulator` and `dynamic` |
//! | `serial` | Serial ports for those |
//! | `tokio-modbus` | `master::TokioModbus`, a transport over that crate's client |
//! | `serde` | Serde for values, with every digit kept |
//! | `jiff`, `chrono` | Conversions of dates and times |

#![no_std]

#[cfg(feature = "std")]
extern crate std;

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

#[cfg(feature = "std")]
pub use client::dynamic;
pub use client::{AsyncClient, AsyncTransport, Client, ClientError, Transport};
#[allow(unused_imports, reason = "empty when no device is enabled")]
pub use devices::*;
// What generated code needs beside the names below.
#[doc(hidden)]
pub use meter_maps_core::*;
#[doc(inline)]
pub use meter_maps_core::{
    Block, Context, Data, Device, Error, Fault, Literal, Meter, Object, Point, Reading, Series,
    Space, Write, access, codec, descriptor, plan, value, wire,
};
#[cfg(feature = "spec")]
pub use meter_maps_macros::MeterMap;
#[cfg(feature = "derive")]
pub use meter_maps_macros::Reading;
#[doc(no_inline)]
pub use value::{
    ActiveEnergy, ActivePower, Angle, ApparentEnergy, ApparentPower, Control, ControlCode, Current,
    Date, DateTime, Decimal, Frequency, Interval, List, Percentage, Quantity, ReactiveEnergy,
    ReactivePower, Temperature, Text, Time, Unit, Value, Voltage,
};
