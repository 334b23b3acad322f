//! The frames of each protocol, free of I/O and allocation.
//!
//! The masters and the simulator are built on these. Use them directly to explain a capture, or to
//! talk to a meter from firmware.

pub mod ascii;
mod buffer;
pub mod dnp3;
mod error;
pub mod modbus;
mod scan;

pub use error::FrameError;
pub use scan::{Direction, Scan};
