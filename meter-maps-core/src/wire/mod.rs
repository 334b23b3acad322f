//! The frames of each protocol, free of I/O and allocation.

pub mod ascii;
mod buffer;
pub mod dnp3;
pub mod modbus;
mod scan;

pub use scan::{Direction, FrameError, Scan};
