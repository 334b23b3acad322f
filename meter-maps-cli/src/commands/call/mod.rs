//! `meter-maps call`

mod answers;
mod values;

use clap::ValueEnum;
use meter_maps::descriptor::{Profile, Protocol};

use crate::args::{MapArgs, MasterArgs, only_for};
use crate::failure::{Failure, Result};
use crate::live::{self, Client, Master};
use crate::output::Format;

/// Use one of a protocol's other services: diagnostics, events, freezes, time, restarts
#[derive(clap::Args)]
#[command(after_help = "Examples:
  meter-maps call a1800-modbus diagnostic bus_message_count --serial /dev/ttyUSB0
  meter-maps call a1800-dnp3 poll 1 2 3 --tcp 127.0.0.1:20000 --format json
  meter-maps call em133-dnp3 set-time 2026-04-17T11:35:00 --tcp 127.0.0.1:20000")]
pub struct Args {
    #[command(flatten)]
    map: MapArgs,
    /// The service
    service: Service,
    /// What the service takes
    #[arg(value_name = "ARG")]
    words: Vec<String>,
    /// Allow a service that erases data or restarts the meter
    #[arg(long)]
    yes: bool,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    master: MasterArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Service {
    /// Modbus function 8: SUB_FUNCTION [DATA], by name or number
    Diagnostic,
    /// Modbus function 17
    ServerId,
    /// DNP3: [CLASS...] 0 for present values, 1 to 3 for events, which the meter then erases
    Poll,
    /// DNP3: [TIME] enable unsolicited events and print them, for so long or until interrupted
    Listen,
    /// DNP3: [CLASS...] let the meter send events unasked
    EnableUnsolicited,
    /// DNP3: [CLASS...] have it keep them until polled
    DisableUnsolicited,
    /// DNP3: [counter|analog_input] copy the present values
    Freeze,
    /// DNP3: the same, then set them to zero
    FreezeClear,
    /// DNP3: PATTERN... read what frozen counters and analog inputs held at the last freeze
    Frozen,
    /// DNP3: read the clock
    Time,
    /// DNP3: [DATE_TIME] set the clock, by default to this computer's UTC
    SetTime,
    /// DNP3: restart the device
    ColdRestart,
    /// DNP3: restart its DNP3 process
    WarmRestart,
    /// DNP3: clear the indication of a restart
    ClearRestart,
    /// DNP3: see whether the outstation is there
    LinkStatus,
}

pub fn run(args: Args) -> Result {
    let (spec, settings) = args.map.load()?;
    let map = spec.map();
    args.check(map.profile)?;
    let mut client = Client::new(map, settings.context(), Master::open(map, &args.master)?)?;
    let outcome = match args.service {
        Service::Poll | Service::Listen | Service::Frozen => values::print(&args, &mut client),
        _ => args.answer(&mut client),
    };
    live::note_unsolicited(&mut client);
    outcome
}

impl Args {
    fn name(&self) -> String {
        self.service.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
    }

    fn check(&self, profile: &Profile) -> Result {
        use Service::*;
        let is_modbus = matches!(self.service, Diagnostic | ServerId);
        let protocol = if is_modbus { Protocol::Modbus } else { Protocol::Dnp3 };
        only_for(protocol, profile, &self.name(), true)?;
        let counts = match self.service {
            Diagnostic => 1..=2,
            Frozen => 1..=usize::MAX,
            Poll | EnableUnsolicited | DisableUnsolicited => 0..=4,
            Listen | Freeze | FreezeClear | SetTime => 0..=1,
            _ => 0..=0,
        };
        if !counts.contains(&self.words.len()) {
            let name = self.name();
            return Err(Failure::Usage(format!(
                "wrong number of arguments for `{name}`; see `--help`"
            )));
        }
        self.confirm(matches!(self.service, FreezeClear | ColdRestart | WarmRestart))
    }

    fn confirm(&self, risky: bool) -> Result {
        if risky && !self.yes {
            return Err(Failure::new(format!(
                "this `{}` may erase data or restart the meter",
                self.name()
            ))
            .hint("nothing was sent; add `--yes` to go on"));
        }
        Ok(())
    }

    /// The classes given, or else those of events.
    fn classes(&self) -> Result<Vec<u8>> {
        let class = |typed: &String| {
            let class = typed.parse().ok().filter(|&class| class <= 3);
            class.ok_or_else(|| Failure::Usage(format!("`{typed}` is not a class from 0 to 3")))
        };
        if self.words.is_empty() {
            Ok(vec![1, 2, 3])
        } else {
            self.words.iter().map(class).collect()
        }
    }
}
