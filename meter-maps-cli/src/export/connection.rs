//! How the tool is to reach the meter.

use meter_maps::descriptor::{Parity, Profile};
use meter_maps::link::SerialLine;

use crate::output::message;

const MODBUS_PORT: u16 = 502;

#[derive(clap::Args)]
#[command(next_help_heading = "For Telegraf and Home Assistant")]
pub struct ConnectionArgs {
    /// Modbus TCP to this address [default: localhost:502]
    #[arg(long, value_name = "HOST:PORT", group = "route", value_parser = endpoint)]
    tcp: Option<Endpoint>,
    /// RTU frames through a serial gateway at this address
    #[arg(long, value_name = "HOST:PORT", group = "route", value_parser = endpoint)]
    rtu_over_tcp: Option<Endpoint>,
    /// RTU on this serial port, with the meter's factory speed
    #[arg(long, value_name = "PATH", group = "route")]
    serial: Option<String>,
    /// The meter's address [default: the factory's, or 1]
    #[arg(long, value_name = "N")]
    unit: Option<u8>,
    /// What the tool calls this meter [default: the map's name]
    #[arg(long, value_parser = clap::builder::NonEmptyStringValueParser::new())]
    name: Option<String>,
}

impl ConnectionArgs {
    pub fn is_given(&self) -> bool {
        self.route().is_some() || self.unit.is_some() || self.name.is_some()
    }

    fn route(&self) -> Option<Route> {
        let network = self.tcp.clone().map(Route::Tcp);
        let network = network.or_else(|| self.rtu_over_tcp.clone().map(Route::RtuOverTcp));
        network.or_else(|| self.serial.clone().map(Route::Serial))
    }
}

#[derive(Clone)]
pub struct Endpoint {
    /// Without the brackets of an IPv6 address.
    pub host: String,
    pub port: u16,
}

fn endpoint(text: &str) -> Result<Endpoint, &'static str> {
    let parts = text.rsplit_once(':').and_then(|(host, port)| Some((host, port.parse().ok()?)));
    let (host, port) = parts.ok_or("expected HOST:PORT, such as gateway:502")?;
    let host = host.trim_matches(['[', ']']);
    let is_host =
        !host.is_empty() && host.chars().all(|c| c.is_alphanumeric() || "-._:".contains(c));
    is_host.then(|| Endpoint { host: host.into(), port }).ok_or("expected a host's name or address")
}

pub enum Route {
    Tcp(Endpoint),
    RtuOverTcp(Endpoint),
    Serial(String),
}

pub struct Connection {
    pub name: String,
    pub route: Route,
    pub unit: u16,
    pub line: SerialLine,
}

impl Connection {
    pub fn new(args: &ConnectionArgs, profile: &Profile) -> Self {
        let route = args.route().unwrap_or_else(|| {
            message::note(
                "assuming localhost:502; `--tcp`, `--rtu-over-tcp` or `--serial` changes it",
            );
            Route::Tcp(Endpoint { host: "localhost".into(), port: MODBUS_PORT })
        });
        Self {
            name: args.name.clone().unwrap_or(profile.name.into()),
            route,
            unit: args.unit.map(u16::from).or(profile.link.unit).unwrap_or(1),
            line: SerialLine::of(profile),
        }
    }

    /// The parity as both tools spell it.
    pub fn parity(&self) -> char {
        match self.line.parity {
            Parity::Even => 'E',
            Parity::Odd => 'O',
            _ => 'N',
        }
    }
}
