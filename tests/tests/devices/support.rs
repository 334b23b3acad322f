//! Short ways to write what a manual prints.

use meter_maps::{Decimal, Error, Fault};
pub use meter_maps_tests::hex;

/// An exact number.
pub fn exact(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// Why there is no value.
#[track_caller]
pub fn fault<T: std::fmt::Debug>(result: Result<T, Error>) -> Fault {
    result.unwrap_err().fault
}
