//! Clients, masters, links and the simulator.

use std::time::Duration;

use meter_maps::descriptor::{Map, Parity};
use meter_maps::dynamic::{DynamicClient, Oldest};
use meter_maps::link::{SerialLine, SerialLink, TcpLink};
use meter_maps::master::{
    self, AsciiMaster, Dnp3Master, Freeze, ModbusMaster, Operate, Options, TokioModbus,
};
use meter_maps::simulator::{
    AsciiSession, Dnp3Outstation, InProcess, ModbusSession, Refusal, Server, Simulator,
};
use meter_maps::wire::dnp3::ValueKind;
use meter_maps::wire::modbus::Framing;
use meter_maps::{
    Client, ClientError, Context, Control, ControlCode, Current, Data, DateTime, Fault, Literal,
    Space, Transport, Value, Write, plan,
};

use super::{Checked, Sample, modbus_settings};
use crate::{FrozenAscii, FrozenDnp3, FrozenModbus};
use crate::{frozen_codes as codes, frozen_dnp3 as dnp3, frozen_modbus as modbus};

const PATIENCE: Duration = Duration::from_secs(30);

type AnyMaster = Box<dyn Transport<Error = master::Error>>;

fn simulated(map: &'static Map) -> Result<Simulator, Refusal> {
    let simulator = Simulator::new(map);
    if map.profile.setting("ct_primary").is_some() {
        simulator.set_setting("ct_primary", "200")?;
    }
    simulator.set_value("voltage_l1_n", "230.5")?;
    Ok(simulator)
}

fn served(simulator: &Simulator) -> std::io::Result<Server> {
    let session = ModbusSession::new(simulator, Framing::Tcp);
    Server::tcp("127.0.0.1:0", move || session.clone())
}

#[test]
fn one_reading_and_one_error_serve_every_protocol() -> Checked {
    let link = InProcess::new(ModbusSession::new(&simulated(&modbus::MAP)?, Framing::Rtu));
    let master: AnyMaster = Box::new(ModbusMaster::new(link, &modbus::MAP, Framing::Rtu));
    let first: Sample = FrozenModbus::client(modbus_settings(), master)?.read()?;

    let link = InProcess::new(Dnp3Outstation::new(&simulated(&dnp3::MAP)?).session());
    let master: AnyMaster = Box::new(Dnp3Master::new(link, &dnp3::MAP));
    let second: Sample = FrozenDnp3::client(dnp3::Settings::new(), master)?.read()?;

    let link = InProcess::new(AsciiSession::new(&simulated(&codes::MAP)?));
    let master: AnyMaster = Box::new(AsciiMaster::new(link, &codes::MAP).with_unit(1));
    let third: Sample = FrozenAscii::client(codes::Settings::default(), master)?.read()?;

    assert_eq!([&first, &second, &third].map(|sample| sample.voltage.volts()), [230.5; 3]);
    assert!(first.current_l1.is_some() && first.widened?.is_some() && first.site.is_empty());
    assert!(second.widened == Ok(None) && third.current_l1.is_none());
    assert_eq!(third.active_energy_import_total.unwrap_err().fault, Fault::NotOnModel);
    Ok(())
}

#[test]
fn a_client_reads_and_writes_over_tcp() -> Checked {
    let simulator = simulated(&modbus::MAP)?;
    let server = served(&simulator)?;
    let link = TcpLink::connect(server.address().unwrap(), PATIENCE)?;
    let master = ModbusMaster::new(link, &modbus::MAP, Framing::Tcp)
        .with_unit(7)
        .with_options(Options::default().with_timeout(PATIENCE).with_retries(1));
    let options = plan::Options::default().with_max_gap(4).with_max_read(50);
    let mut client = Client::new(modbus_settings(), master)?.with_options(options);

    assert_eq!(client.pin_settings()?.model(), Some(modbus::Model::M3));
    client.write(modbus::PARITY, modbus::Parity::Even)?;
    let write = client.encode(modbus::BAND_START, modbus::BandStart { hour: 6, minute: 30 })?;
    client.send(&[write])?;
    assert_eq!(simulator.value("parity")?, "even");
    assert_eq!(client.get(modbus::BAND_START)?.minute, 30);
    assert!(matches!(client.write(modbus::UNIT_ADDRESS, 0), Err(ClientError::Point(_))));
    assert_eq!(client.transport().diagnostic(0, 0x1234)?, 0x1234);
    assert_eq!(client.into_transport().server_id()?, [0x53, 0xFF]);
    Ok(())
}

#[tokio::test]
async fn an_async_client_runs_over_tokio_modbus() -> Checked {
    let server = served(&simulated(&modbus::MAP)?)?;
    let connect = tokio_modbus::client::tcp::connect_slave;
    let context = connect(server.address().unwrap(), tokio_modbus::Slave(7)).await?;
    let transport = TokioModbus::new(context).with_timeout(PATIENCE);
    let mut client = FrozenModbus::async_client(modbus_settings(), transport)?;

    assert_eq!(client.read::<Sample>().await?.voltage.volts(), 230.5);
    client.write(modbus::RELAY_1, true).await?;
    assert!(client.get(modbus::RELAY_1).await? && client.transport().is_in_step());
    Ok(())
}

#[test]
fn a_serial_line_starts_from_the_spec() {
    let line = SerialLine::of(codes::MAP.profile);
    assert_eq!((line.baud, line.data_bits, line.parity, line.stop_bits), (9600, 7, Parity::Odd, 2));
    let folder = env!("CARGO_TARGET_TMPDIR");
    assert!(SerialLink::open(format!("{folder}/no-such-port"), line).is_err());
}

#[test]
fn a_dnp3_master_has_events_controls_freezes_and_time() -> Checked {
    let simulator = simulated(&dnp3::MAP)?;
    simulator.set_password("1234")?;
    let outstation = Dnp3Outstation::new(&simulator).with_master(Some(9));
    let mut master = Dnp3Master::new(InProcess::new(outstation.session()), &dnp3::MAP)
        .with_unit(4)
        .with_master(9)
        .with_operate(Operate::Select)
        .with_password("1234")?;

    simulator.set_value("current_l1", "2.45")?;
    let report = master.poll(&[1, 2, 3])?;
    let (record, meter) = (&report.records[0], FrozenDnp3::meter(dnp3::Settings::new())?);
    assert_eq!(record.kind(), ValueKind::Event);
    assert_eq!(meter.block(record.data()).get(dnp3::CURRENT_L1)?.amperes(), 2.45);
    assert_eq!(record.values(&dnp3::MAP, Context::default()).count(), 1);

    master.freeze(Space::Counter, Freeze::Copy)?;
    let frozen = master.read_frozen(dnp3::ACTIVE_ENERGY_IMPORT_TOTAL_FROZEN.descriptor())?;
    assert_eq!(frozen.records[0].kind(), ValueKind::Frozen);
    master.write_time("2026-04-17T12:00:00".parse::<DateTime>()?)?;
    assert_eq!(master.read_time()?.date.day(), 17);
    assert!(matches!(master.enable_unsolicited(&[1]), Err(master::Error::NotListed(..))));

    let mut client = Client::new(dnp3::Settings::new(), &mut master)?;
    client.write(dnp3::RELAY_1, Control::new(ControlCode::LatchOn))?;
    client.write(dnp3::CT_PRIMARY, Current::from_amperes(200))?;
    assert!(client.get(dnp3::RELAY_1)? && simulator.is_locked());
    Ok(())
}

#[test]
fn a_map_from_yaml_is_read_written_and_emptied_by_name() -> Checked {
    let yaml = include_bytes!("../specs/modbus.yaml");
    let map = meter_maps_codegen::compile("modbus.yaml", yaml)?.map();
    let simulator = simulated(map)?;
    simulator.set_records(1);
    let link = InProcess::new(ModbusSession::new(&simulator, Framing::Ascii));
    let master = ModbusMaster::new(link, map, Framing::Ascii);
    let mut client = DynamicClient::new(map, Context::default(), master)?;

    let readings = client.read(&[map.point("voltage_l1_n").unwrap()]);
    let outcome = readings.get("voltage_l1_n").unwrap();
    assert!(matches!(outcome.value, Ok(Value::Number(number, _)) if number.to_f64() == 230.5));
    assert!(outcome.defaults.is_empty() && readings.failed_requests().is_empty());

    let encoded = client.encode(&[(map.point("parity").unwrap(), &Literal("odd"))])?;
    client.send(&encoded.writes)?;
    assert_eq!(simulator.value("parity")?, "odd");

    let Oldest::Record(record) = client.oldest(&map.archives[0])? else { panic!("no record") };
    assert_eq!(record.readings().iter().len(), 2);
    record.erase()?;
    assert!(matches!(client.oldest(&map.archives[0])?, Oldest::Empty));
    Ok(())
}

/// A transport with only the required methods, over a meter whose registers all hold 1.
struct Ones(Vec<u16>);

impl Transport for Ones {
    type Error = std::convert::Infallible;

    fn read(
        &mut self,
        request: &plan::Request,
        each: &mut dyn FnMut(Data<'_>),
    ) -> Result<(), Self::Error> {
        let run = request.run();
        each(run.data(&[0, 1].repeat(run.count.into())));
        Ok(())
    }

    fn write(&mut self, writes: &[Write]) -> Result<(), Self::Error> {
        self.0.extend(writes.iter().flat_map(Write::modbus_requests).map(|write| write.address));
        Ok(())
    }
}

#[test]
fn a_transport_can_be_the_programs_own() -> Checked {
    let mut client = Client::new(modbus_settings(), Ones(Vec::new()))?;
    assert_eq!(client.get(modbus::AS_U32)?, 0x0001_0001);
    client.write(modbus::UNIT_ADDRESS, 17)?;
    assert_eq!(client.transport().0, [800]);
    Ok(())
}
