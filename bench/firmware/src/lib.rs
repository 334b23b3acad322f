//! What the firmware images share: a stand-in for the board, and the five points that they read.
//!
//! An image exits with 0 if it got the right values. The C library starts it, and gives it `memcpy`,
//! `memset` and `memcmp`.

#![no_std]

use core::hint::black_box;

use meter_maps::{ActiveEnergy, ActivePower, Current, Decimal, Reading, Voltage, anr_modbus};

/// Three of the five are signed, and so depend on a setting.
#[derive(Reading)]
#[reading(map = anr_modbus)]
pub struct Sample {
    pub voltage_l1_n: Voltage,
    pub current_l1: Current,
    pub power_factor_total: Decimal,
    pub active_power_total: ActivePower,
    pub active_energy_import_total: ActiveEnergy,
}

/// The first of the registers that hold a [`Sample`].
pub const START: u16 = 0x1004;

/// Stands in for the serial port: every value in the reply is 0.985.
pub fn receive(buffer: &mut [[u8; 8]; 31]) -> &[u8] {
    buffer.fill(985_u64.to_be_bytes());
    black_box(buffer.as_flattened())
}

/// Uses each value as a float, and keeps all that an error says.
pub fn exit_status<E>(sample: Result<Sample, E>) -> i32 {
    let Ok(sample) = sample.map_err(black_box) else { return 2 };
    let values = [
        sample.voltage_l1_n.volts(),
        sample.current_l1.amperes(),
        sample.power_factor_total.to_f64(),
        sample.active_power_total.watts(),
        sample.active_energy_import_total.watt_hours(),
    ];
    (values != [0.985; 5]).into()
}

/// Makes `$status` the whole of a program.
#[macro_export]
macro_rules! entry {
    ($status:expr) => {
        #[link(name = "c")]
        unsafe extern "C" {}

        #[unsafe(no_mangle)]
        extern "C" fn main() -> i32 {
            $status
        }

        /// The host's prebuilt 128-bit division names it, though nothing unwinds.
        #[unsafe(no_mangle)]
        extern "C" fn rust_eh_personality() {}

        #[panic_handler]
        fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
            loop {}
        }
    };
}
