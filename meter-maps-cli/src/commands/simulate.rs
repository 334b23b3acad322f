//! `meter-maps simulate`

use meter_maps::Context;
use meter_maps::descriptor::{Map, Protocol};
use meter_maps::simulator::{
    AsciiSession, Dnp3Outstation, ModbusSession, Refusal, Server, Session, Simulator,
};

use crate::args::{Assignment, LinkArgs, MapArgs, PasswordArgs, Place, Settings, find_point};
use crate::failure::{self, Failure, Result};
use crate::output::{message, print_line};
use crate::refusal;

/// Serve a map as its meter would, until interrupted
#[derive(clap::Args)]
#[command(
    after_help = "With port 0 the system chooses one. The line on stdout ends in the address.

Examples:
  meter-maps simulate ecs-modbus --tcp 127.0.0.1:5020 --value voltage_l1_n=226.85
  meter-maps simulate em133-dnp3 --tcp 127.0.0.1:0 --set ct_primary=200
  meter-maps simulate anr-ascii --serial /dev/ttyUSB0 --baud 19200 --unit 7"
)]
pub struct Args {
    #[command(flatten)]
    map: MapArgs,
    /// What a point reports, in place of a plausible value; may be repeated
    #[arg(long, value_name = "POINT=VALUE")]
    value: Vec<Assignment>,
    /// The records that each archive starts with
    #[arg(long, value_name = "N", default_value_t = Simulator::RECORDS)]
    records: usize,
    #[command(flatten)]
    password: PasswordArgs,
    #[command(flatten)]
    link: LinkArgs,
}

pub fn run(args: Args) -> Result {
    let (spec, settings) = args.map.load()?;
    let map = spec.map();
    args.link.check(map.profile)?;
    let simulator = args.simulator(map, &settings)?;
    let (manner, mut new_session) = args.sessions(&simulator);
    let (server, place) = match args.link.place()? {
        Place::Tcp(address) => (Server::tcp(address, new_session), address),
        Place::Serial(path) => {
            let link = args.link.open_serial(path, map.profile).map_err(Failure::new)?;
            (Server::on_link(link, new_session()), path)
        }
    };
    let server = server.map_err(|error| format!("cannot serve on {place}: {error}"))?;
    note_settings(&simulator);
    let place = server.address().map_or(place.into(), |address| address.to_string());
    print_line(format!(
        "serving {} ({manner}, unit {}) on {place}",
        spec.name(),
        simulator.unit()
    ))?;
    server.wait().map_err(Failure::new)
}

type NewSession = Box<dyn FnMut() -> Box<dyn Session> + Send>;

impl Args {
    fn simulator(&self, map: &'static Map, settings: &Settings) -> Result<Simulator> {
        let (profile, simulator) = (map.profile, Simulator::new(map));
        for setting in profile.settings {
            if let Some(value) = settings.context().given(setting) {
                let value = setting.show(value).to_string();
                simulator.set_setting(setting.name, &value).map_err(Failure::new)?;
            }
        }
        failure::all(self.value.iter().map(|Assignment { name, value }| {
            let point = find_point(map, name)?;
            simulator.set_value(point.name, value).map_err(|refused| match refused {
                Refusal::Value(error) => {
                    let settings = simulator.settings();
                    refusal::of_point(profile, point, value, error.fault, Context::new(&settings))
                }
                other => Failure::new(other),
            })
        }))?;
        if let Some(unit) = self.link.given_unit() {
            simulator.set_unit(unit);
        }
        if let Some(password) = self.password.get(profile, Context::new(&simulator.settings()))? {
            simulator.set_password(password.text()).map_err(Failure::new)?;
        }
        simulator.set_records(self.records);
        Ok(simulator)
    }

    /// How it speaks, and the maker of its sessions.
    fn sessions(&self, simulator: &Simulator) -> (String, NewSession) {
        let (simulator, framing) = (simulator.clone(), self.link.framing());
        match simulator.map().profile.protocol {
            Protocol::Modbus => (
                format!("Modbus {}", framing.name().to_uppercase()),
                Box::new(move || Box::new(ModbusSession::new(&simulator, framing))),
            ),
            Protocol::Dnp3 => {
                let master = self.link.master().or(simulator.map().profile.link.master);
                let outstation = Dnp3Outstation::new(&simulator).with_master(master);
                ("DNP3".into(), Box::new(move || Box::new(outstation.session())))
            }
            _ => ("ASCII".into(), Box::new(move || Box::new(AsciiSession::new(&simulator)))),
        }
    }
}

/// A reader has to be told the settings that a meter does not report.
fn note_settings(simulator: &Simulator) {
    let settings = simulator.map().profile.settings.iter().zip(simulator.settings());
    let shown: Vec<String> = settings
        .filter_map(|(setting, value)| Some(format!("{}={}", setting.name, setting.show(value?))))
        .collect();
    if !shown.is_empty() {
        message::note(format!("settings: {}", shown.join(" ")));
    }
}
