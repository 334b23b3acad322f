//! Sessions and masters for the Modbus and ASCII maps, in each framing.

use std::time::Duration;

use meter_maps::descriptor::{Descriptor, Map};
use meter_maps::dynamic::DynamicClient;
use meter_maps::link::Link;
use meter_maps::master::{AsciiMaster, Error, ModbusMaster, Options};
use meter_maps::simulator::{AsciiSession, ModbusSession, Session, Simulator};
use meter_maps::wire::modbus::Framing;
use meter_maps::{Context, Literal, Transport, Write};
pub use meter_maps_tests::hex;

pub type Master = Box<dyn Transport<Error = Error>>;

/// Long enough for a loaded machine. A link in the same process never waits it out.
pub const TIMEOUT: Duration = Duration::from_secs(20);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wire {
    Modbus(Framing),
    Codes,
}

pub const RTU: Wire = Wire::Modbus(Framing::Rtu);
pub const TCP: Wire = Wire::Modbus(Framing::Tcp);

pub static WIRES: [(Wire, &Map); 6] = [
    (RTU, &meter_maps::ecs_modbus::MAP),
    (RTU, &meter_maps::anr_modbus::MAP),
    (RTU, &meter_maps::a1800_modbus::MAP),
    (TCP, &meter_maps::a1800_modbus::MAP),
    (Wire::Modbus(Framing::Ascii), &meter_maps::a1800_modbus::MAP),
    (Wire::Codes, &meter_maps::anr_ascii::MAP),
];

impl Wire {
    pub fn session(self, simulator: &Simulator) -> Box<dyn Session> {
        match self {
            Self::Modbus(framing) => Box::new(ModbusSession::new(simulator, framing)),
            Self::Codes => Box::new(AsciiSession::new(simulator)),
        }
    }

    pub fn master(self, link: impl Link + 'static, map: &'static Map, retries: u8) -> Master {
        let options = Options::default().with_timeout(TIMEOUT).with_retries(retries);
        match self {
            Self::Modbus(framing) => {
                Box::new(ModbusMaster::new(link, map, framing).with_options(options))
            }
            Self::Codes => Box::new(AsciiMaster::new(link, map).with_options(options)),
        }
    }
}

pub fn simulator(map: &'static Map, settings: &[(&str, &str)]) -> Simulator {
    let simulator = Simulator::new(map);
    settings.iter().for_each(|(name, value)| simulator.set_setting(name, value).unwrap());
    simulator
}

/// A client that is told only the settings that the meter cannot report.
pub fn client(simulator: &Simulator, master: Master) -> DynamicClient<Master> {
    let mut given = simulator.settings();
    for source in simulator.map().profile.sources {
        given[usize::from(source.setting.index)] = None;
    }
    DynamicClient::new(simulator.map(), Context::new(&given), master).unwrap()
}

pub fn readable(simulator: &Simulator) -> Vec<&'static Descriptor> {
    let points = simulator.map().points.iter().copied();
    points.filter(|point| simulator.access(point).reads()).collect()
}

/// The value that a client reads, or else its error.
pub fn shown(client: &mut DynamicClient<Master>, name: &str) -> String {
    let readings = client.read(&[client.map().point(name).unwrap()]);
    let value = readings.get(name).unwrap().value;
    value.map_or_else(|error| error.to_string(), |value| value.to_string())
}

pub fn write(simulator: &Simulator, name: &str, value: &str) -> Write {
    let (map, settings) = (simulator.map(), simulator.settings());
    Write::new(map.profile, map.point(name).unwrap(), &Literal(value), Context::new(&settings))
        .unwrap()
}
