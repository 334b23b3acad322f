//! Where a meter is, and how patiently to talk to it.

use std::io;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::value_parser;
use meter_maps::descriptor::{Parity, Profile, Protocol};
use meter_maps::link::{SerialLine, SerialLink};
use meter_maps::master::Options;
use meter_maps::wire::modbus::Framing;

use crate::failure::{Failure, Result};

/// DNP3 keeps the addresses above this for broadcasts and the like.
const LAST_DNP3_ADDRESS: i64 = 0xFFEF;

/// Either end of a link: what a master and a simulator have in common.
#[derive(clap::Args)]
#[command(next_help_heading = "Link")]
#[command(group = clap::ArgGroup::new("place").required(true))]
pub struct LinkArgs {
    /// Modbus TCP, or DNP3 or ASCII over TCP
    #[arg(long, group = "place", value_name = "HOST:PORT", value_parser = host_and_port)]
    tcp: Option<String>,
    /// Serial frames through a TCP gateway
    #[arg(long, group = "place", value_name = "HOST:PORT", value_parser = host_and_port)]
    rtu_over_tcp: Option<String>,
    /// A serial port or a pty
    #[arg(long, group = "place", value_name = "PATH")]
    serial: Option<String>,
    /// The meter's address [default: the factory's, or 1]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(..=LAST_DNP3_ADDRESS))]
    unit: Option<u16>,
    /// DNP3: the master's address [default: the factory's, or 100]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(..=LAST_DNP3_ADDRESS))]
    master: Option<u16>,
    /// Modbus: the framing [default: tcp for --tcp, or else rtu]
    #[arg(long, value_parser = named(["rtu", "tcp", "ascii"], Framing::from_name))]
    framing: Option<Framing>,
    #[command(flatten)]
    line: LineArgs,
}

#[derive(clap::Args)]
#[group(conflicts_with_all = ["tcp", "rtu_over_tcp"])]
struct LineArgs {
    /// Serial: the speed [default: the factory's, or 9600]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    baud: Option<u32>,
    /// Serial: 7 or 8 [default: the factory's, or 8]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(7..=8))]
    data_bits: Option<u8>,
    /// Serial: the parity [default: the factory's, or none]
    #[arg(long, value_parser = named(["none", "even", "odd"], Parity::from_name))]
    parity: Option<Parity>,
    /// Serial: 1 or 2 [default: the factory's, or 1]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(1..=2))]
    stop_bits: Option<u8>,
}

/// The master's end of a link.
#[derive(clap::Args)]
#[command(next_help_heading = "Link")]
pub struct MasterArgs {
    #[command(flatten)]
    pub link: LinkArgs,
    /// ASCII: reach the meter by its serial number
    #[arg(long, value_name = "TEXT", conflicts_with = "unit")]
    pub serial_number: Option<String>,
    /// DNP3: have every link frame acknowledged
    #[arg(long)]
    pub link_confirmations: bool,
    /// The wait for each reply, such as 500ms or 3s
    #[arg(long, value_name = "TIME", default_value = "1s", value_parser = duration)]
    timeout: Duration,
    /// How often to send again a request that is safe to repeat
    #[arg(long, value_name = "N", default_value_t = Options::default().retries)]
    retries: u8,
}

pub enum Place<'a> {
    Tcp(&'a str),
    Serial(&'a str),
}

impl LinkArgs {
    pub fn place(&self) -> Result<Place<'_>> {
        let tcp = self.tcp.as_deref().or(self.rtu_over_tcp.as_deref()).map(Place::Tcp);
        tcp.or(self.serial.as_deref().map(Place::Serial))
            .ok_or_else(|| Failure::Usage("give `--tcp`, `--rtu-over-tcp` or `--serial`".into()))
    }

    pub fn open_serial(&self, path: &str, profile: &Profile) -> io::Result<SerialLink> {
        let mut line = SerialLine::of(profile);
        line.baud = self.line.baud.unwrap_or(line.baud);
        line.data_bits = self.line.data_bits.unwrap_or(line.data_bits);
        line.parity = self.line.parity.unwrap_or(line.parity);
        line.stop_bits = self.line.stop_bits.unwrap_or(line.stop_bits);
        SerialLink::open(path, line)
    }

    /// Refuses the options that mean nothing in the map's protocol.
    pub fn check(&self, profile: &Profile) -> Result {
        only_for(Protocol::Modbus, profile, "--framing", self.framing.is_some())?;
        only_for(Protocol::Dnp3, profile, "--master", self.master.is_some())?;
        if profile.protocol != Protocol::Dnp3 && self.unit.is_some_and(|unit| unit > 255) {
            return Err(Failure::Usage("`--unit` is at most 255 in this protocol".into()));
        }
        Ok(())
    }

    pub fn framing(&self) -> Framing {
        self.framing.unwrap_or(if self.tcp.is_some() { Framing::Tcp } else { Framing::Rtu })
    }

    pub fn unit(&self, profile: &Profile) -> u16 {
        self.unit.or(profile.link.unit).unwrap_or(1)
    }

    /// Whether requests go to every meter on a Modbus line, none of which answers.
    pub fn is_broadcast(&self, profile: &Profile) -> bool {
        profile.protocol == Protocol::Modbus
            && self.unit == Some(0)
            && self.framing() != Framing::Tcp
    }

    pub fn given_unit(&self) -> Option<u16> {
        self.unit
    }

    pub fn master(&self) -> Option<u16> {
        self.master
    }
}

impl MasterArgs {
    pub fn options(&self) -> Options {
        Options::default().with_timeout(self.timeout).with_retries(self.retries)
    }
}

/// Refuses `what`, if it is `given`, for a map of another protocol.
pub fn only_for(protocol: Protocol, profile: &Profile, what: &str, given: bool) -> Result {
    if given && profile.protocol != protocol {
        let Profile { name, protocol: own, .. } = profile;
        return Err(Failure::Usage(format!("`{what}` is for {protocol} maps; `{name}` is {own}")));
    }
    Ok(())
}

/// Reads `500ms`, `1.5s` or `15m`. A bare number is seconds.
pub fn duration(text: &str) -> std::result::Result<Duration, String> {
    let with_unit = if text.parse::<f64>().is_ok() { format!("{text}s") } else { text.into() };
    let parsed = humantime::parse_duration(&with_unit).ok();
    let sensible = Duration::from_millis(1)..=Duration::from_hours(366 * 24);
    let expected = || "expected a time from 1ms to a year, such as 500ms, 10s or 15m".into();
    parsed.filter(|time| sensible.contains(time)).ok_or_else(expected)
}

fn host_and_port(text: &str) -> std::result::Result<String, &'static str> {
    match text.rsplit_once(':') {
        Some((host, port)) if !host.is_empty() && port.parse::<u16>().is_ok() => Ok(text.into()),
        _ => Err("expected a host and a port, such as 127.0.0.1:502"),
    }
}

fn named<T: Clone + Send + Sync + 'static>(
    names: [&'static str; 3],
    from_name: fn(&str) -> Option<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(move |name| from_name(&name).ok_or("unknown name"))
}
