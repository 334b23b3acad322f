//! A typed read and a validated write over tokio-modbus, against a simulated meter on loopback.
//!
//! `cargo run -p meter-maps --example tokio_modbus --features derive,ecs-modbus,tokio-modbus`

use std::error::Error;

use meter_maps::master::TokioModbus;
use meter_maps::simulator::{ModbusSession, Server, Simulator};
use meter_maps::wire::modbus::Framing;
use meter_maps::{ActiveEnergy, AsyncClient, DateTime, Reading, Voltage, ecs_modbus as ecs};

#[derive(Debug, Reading)]
#[reading(map = ecs)]
struct Sample {
    voltage_l1_n: Voltage,
    #[reading(point = ACTIVE_ENERGY_IMPORT_TOTAL)]
    energy: ActiveEnergy,
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let server = simulated_meter()?;
    let address = server.address().ok_or("not a TCP server")?;
    let context = tokio_modbus::client::tcp::connect_slave(address, tokio_modbus::Slave(1)).await?;

    // Only the model is given: the byte order and the number format are read from the meter.
    let settings = ecs::Settings::new().with_model(ecs::Model::Ecspm61);
    let mut meter = AsyncClient::new(settings, TokioModbus::new(context))?;

    let sample: Sample = meter.read().await?;
    println!("{}, {} kWh", sample.voltage_l1_n, sample.energy.kilowatt_hours());
    assert_eq!(sample.voltage_l1_n.volts(), 226.85);
    assert_eq!(sample.energy, ActiveEnergy::from_watt_hours(187_642_780));

    // Three requests with function 6, in the order that the meter needs.
    let noon: DateTime = "2026-04-17T12:00:00".parse()?;
    meter.write(ecs::SET_CLOCK, noon).await?;
    assert_eq!(meter.get(ecs::CLOCK).await?, noon);
    println!("the clock is set to {noon}");

    // This never reaches the wire.
    let refusal = meter.write(ecs::UNIT_ADDRESS, 300).await.err().ok_or("300 was taken")?;
    println!("{refusal}");
    assert_eq!(refusal.to_string(), "unit_address: above the maximum of 247");
    Ok(())
}

fn simulated_meter() -> Result<Server, Box<dyn Error>> {
    let simulator = Simulator::new(&ecs::MAP);
    simulator.set_setting("model", "ecspm61")?;
    simulator.set_setting("byte_order", "little")?;
    simulator.set_setting("number_format", "integer")?;
    simulator.set_value("voltage_l1_n", "226.85")?;
    simulator.set_value("active_energy_import_total", "187642.78")?;
    let session = ModbusSession::new(&simulator, Framing::Tcp);
    Ok(Server::tcp("127.0.0.1:0", move || session.clone())?)
}
