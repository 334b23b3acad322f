//! Builds only while nothing below it needs `std` or an allocator.

#![no_std]

use meter_maps::{ActiveEnergy, Error, Meter, MeterMap, Reading, Voltage, anr_modbus};

#[derive(MeterMap)]
#[meter_map(spec = "../newcomer/my-meter.yaml")]
pub struct MyMeter;

#[derive(Reading)]
#[reading(map = anr_modbus, map = my_meter)]
pub struct Sample {
    pub voltage_l1_n: Voltage,
    pub active_energy_import_total: Option<ActiveEnergy>,
}

pub fn sample(registers: &[u8]) -> Result<Sample, Error> {
    Sample::from_block(&Meter::new(anr_modbus::Settings::new())?.holding(0x1000, registers))
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
