//! One struct, read from three makes of meter over three protocols.
//!
//! `cargo run -p meter-maps --example three_meters --features all-devices,derive,std`

use std::error::Error;

use meter_maps::descriptor::Map;
use meter_maps::master::{AsciiMaster, Dnp3Master, ModbusMaster};
use meter_maps::simulator::{AsciiSession, Dnp3Outstation, InProcess, ModbusSession, Simulator};
use meter_maps::wire::modbus::Framing;
use meter_maps::{ActiveEnergy, ActivePower, Client, Current, Reading, Voltage};
use meter_maps::{anr_ascii as anr, ecs_modbus as ecs, em133_dnp3 as em133};

#[derive(Debug, Reading)]
#[reading(map = ecs, map = anr, map = em133)]
struct Sample {
    voltage_l1_n: Voltage,
    active_power_total: ActivePower,
    active_energy_import_total: ActiveEnergy,
    #[reading(map = ecs, missing)]
    current_n: Option<Current>,
}

fn main() -> Result<(), Box<dyn Error>> {
    // A `TcpLink` or a `SerialLink` in place of `InProcess` reaches a real meter.
    let link = InProcess::new(ModbusSession::new(&simulated(&ecs::MAP)?, Framing::Rtu));
    let master = ModbusMaster::new(link, &ecs::MAP, Framing::Rtu);
    let settings = ecs::Settings::new().with_model(ecs::Model::Ecspm61);
    show("ECS, Modbus RTU", &Client::new(settings, master)?.read()?);

    let link = InProcess::new(AsciiSession::new(&simulated(&anr::MAP)?));
    let master = AsciiMaster::new(link, &anr::MAP);
    show("ANR, ASCII", &Client::new(anr::Settings::new(), master)?.read()?);

    // The scales follow the meter's PT ratio and resolution, which come in the same request.
    let link = InProcess::new(Dnp3Outstation::new(&simulated(&em133::MAP)?).session());
    let master = Dnp3Master::new(link, &em133::MAP);
    show("EM133, DNP3", &Client::new(em133::Settings::new(), master)?.read()?);
    Ok(())
}

fn show(meter: &str, sample: &Sample) {
    let Sample { voltage_l1_n, active_power_total, active_energy_import_total, current_n } =
        *sample;
    let neutral = current_n.map_or("not measured".into(), |current| current.to_string());
    println!("{meter}: {voltage_l1_n}, {active_power_total}, {active_energy_import_total}");
    println!("    neutral current: {neutral}");
    assert_eq!(voltage_l1_n, Voltage::from_volts(120));
    assert_eq!(active_power_total, ActivePower::from_kilowatts(2));
    assert_eq!(active_energy_import_total, ActiveEnergy::from_kilowatt_hours(4321));
}

/// A meter under the same load as the others, whatever units it counts in.
fn simulated(map: &'static Map) -> Result<Simulator, Box<dyn Error>> {
    let simulator = Simulator::new(map);
    simulator.set_value("voltage_l1_n", "120 V")?;
    simulator.set_value("active_power_total", "2 kW")?;
    simulator.set_value("active_energy_import_total", "4321 kWh")?;
    Ok(simulator)
}
