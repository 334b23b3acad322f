//! Firmware's view: plan a read, then decode the reply, with neither `std` nor an allocator.
//!
//! `cargo run -p meter-maps --example no_std --features anr-modbus,derive`

#![no_std]

use meter_maps::plan::{self, Entry, Planner, Run};
use meter_maps::{Device, Error, Meter, Reading, Voltage, anr_modbus as anr};

#[derive(Debug, Reading)]
#[reading(map = anr)]
struct Phases {
    voltage_l1_n: Voltage,
    voltage_l2_n: Voltage,
    voltage_l3_n: Voltage,
}

/// The registers to ask for, if one request holds them all.
fn request(meter: &Meter<anr::Settings>) -> Option<Run> {
    let mut room = [Entry::EMPTY; plan::room(anr::Settings::PROFILE, Phases::POINTS.len())];
    let planner = Planner::new(anr::Settings::PROFILE, meter.context());
    let mut requests = planner.plan(Phases::POINTS.iter().copied(), &mut room).ok()?.requests();
    requests.next().filter(|_| requests.next().is_none()).map(|request| request.run())
}

fn decode(meter: &Meter<anr::Settings>, run: Run, registers: &[u8]) -> Result<Phases, Error> {
    meter.block(run.data(registers)).read()
}

/// Stands in for the board: only this part has `std`, to start and to print.
fn main() -> Result<(), Error> {
    extern crate std;

    let meter = Meter::new(anr::Settings::new())?;
    let run = request(&meter).expect("the three voltages are neighbours");
    std::println!("read {} registers from {:#06X}", run.count, run.address);
    assert_eq!((run.address, run.count), (0x1004, 12));

    let reply = [230_100_u64, 229_870, 231_005].map(u64::to_be_bytes);
    let phases = decode(&meter, run, reply.as_flattened())?;
    std::println!("{}, {}, {}", phases.voltage_l1_n, phases.voltage_l2_n, phases.voltage_l3_n);
    assert_eq!(phases.voltage_l3_n.volts(), 231.005);
    Ok(())
}
