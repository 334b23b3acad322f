//! A derived reading from one reply.

#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::{START, Sample, exit_status, receive};
use meter_maps::{Error, Meter, anr_modbus as anr};

fn sample() -> Result<Sample, Error> {
    let meter = Meter::new(black_box(anr::Settings::new()))?;
    meter.holding(START, receive(&mut [[0; _]; _])).read()
}

firmware::entry!(exit_status(sample()));
