//! Five typed points from one reply.

#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::{START, Sample, exit_status, receive};
use meter_maps::{Error, Meter, anr_modbus as anr};

fn sample() -> Result<Sample, Error> {
    let meter = Meter::new(black_box(anr::Settings::new()))?;
    let mut buffer = [[0; _]; _];
    let block = meter.holding(START, receive(&mut buffer));
    Ok(Sample {
        voltage_l1_n: block.get(anr::VOLTAGE_L1_N)?,
        current_l1: block.get(anr::CURRENT_L1)?,
        power_factor_total: block.get(anr::POWER_FACTOR_TOTAL)?,
        active_power_total: block.get(anr::ACTIVE_POWER_TOTAL)?,
        active_energy_import_total: block.get(anr::ACTIVE_ENERGY_IMPORT_TOTAL)?,
    })
}

firmware::entry!(exit_status(sample()));
