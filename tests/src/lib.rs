//! Helpers for the tests that cross crates.

/// The bytes of `"00 4B"`.
pub fn hex(text: &str) -> Vec<u8> {
    meter_maps_codegen::input::parse_hex(text).unwrap()
}

/// The Rust in the manual, as doctests. Its spec paths are relative to this crate.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;

    #[doc = include_str!("../../docs/rust.md")]
    struct Rust;

    #[doc = include_str!("../../docs/add-a-meter.md")]
    struct AddAMeter;

    #[doc = include_str!("../../docs/protocols.md")]
    struct Protocols;

    #[doc = include_str!("../../docs/devices/a1800-dnp3.md")]
    #[doc = include_str!("../../docs/devices/a1800-modbus.md")]
    #[doc = include_str!("../../docs/devices/acuvim2-dnp3.md")]
    #[doc = include_str!("../../docs/devices/anr-ascii.md")]
    #[doc = include_str!("../../docs/devices/anr-modbus.md")]
    #[doc = include_str!("../../docs/devices/ecs-modbus.md")]
    #[doc = include_str!("../../docs/devices/em133-dnp3.md")]
    struct Devices;
}
