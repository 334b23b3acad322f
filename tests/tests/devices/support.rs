//! Short ways to write what a manual prints.

use meter_maps::{Decimal, Error, Fault};

/// The bytes of `"00 4B"`.
pub fn hex(text: &str) -> Vec<u8> {
    meter_maps_codegen::input::parse_hex(text).unwrap()
}

/// An exact number.
pub fn exact(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// Why there is no value.
#[track_caller]
pub fn fault<T: std::fmt::Debug>(result: Result<T, Error>) -> Fault {
    result.unwrap_err().fault
}
