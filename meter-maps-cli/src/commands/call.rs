//! `meter-maps call`

use std::time::{Duration, Instant};

use clap::ValueEnum;
use meter_maps::descriptor::{Descriptor, Label, Map, Profile, Protocol};
use meter_maps::link::Link;
use meter_maps::master::dnp3::{Freeze, Report};
use meter_maps::master::{Dnp3Master, ModbusMaster};
use meter_maps::{DateTime, Space};
use meter_maps_codegen::input::{Address, hex, suggest};

use crate::args::{MapArgs, MasterArgs, duration, only_for, select_points};
use crate::failure::{Failure, Result};
use crate::live::{self, Client, Master, Speaker};
use crate::output::values::DATED_COLUMNS;
use crate::output::{Cell, Format, Rows};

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
    /// DNP3: [TIME] print unsolicited events, for so long or until interrupted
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
    /// DNP3: [TIME] set the clock, by default to this computer's UTC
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

/// The one row that a service answers with.
type Answer = Vec<(&'static str, Cell)>;
type Dnp3 = Dnp3Master<Box<dyn Link>>;

pub fn run(args: Args) -> Result {
    let (spec, settings) = args.map.load()?;
    let map = spec.map();
    args.check(map.profile)?;
    let mut client = Client::new(map, settings.context(), Master::open(map, &args.master)?)?;
    let outcome = match args.service {
        Service::Poll | Service::Listen | Service::Frozen => args.report(&mut client),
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

    fn answer(&self, client: &mut Client) -> Result {
        let profile = client.map().profile;
        let answer = match &mut client.transport().speaker {
            Speaker::Modbus(master) if self.service == Service::ServerId => {
                vec![("server_id", hex(&master.server_id()?, "").into())]
            }
            Speaker::Modbus(master) => self.diagnostic(master, profile)?,
            speaker => self.dnp3_service(speaker.dnp3()?)?,
        };
        let (columns, row): (Vec<_>, Vec<_>) = answer.into_iter().unzip();
        Rows::new(self.format, &columns).print([row])
    }

    fn diagnostic(
        &self,
        master: &mut ModbusMaster<impl Link>,
        profile: &Profile,
    ) -> Result<Answer> {
        let (labels, typed) = (profile.modbus.diagnostics, &self.words[0]);
        let named = Label::code_of(labels, typed).and_then(|code| code.try_into().ok());
        let sub_function = named.or_else(|| word(typed)).ok_or_else(|| {
            Failure::new(format!("`{}` has no diagnostic `{typed}`", profile.name))
                .hint(suggest::hint(typed, labels.iter().map(|label| label.name)))
        })?;
        let data = self.words.get(1).map_or(Ok(0), |typed| {
            word(typed).ok_or_else(|| format!("`{typed}` is not a number from 0 to 65535"))
        })?;
        // The standard's echo, register and counters are the only ones that change nothing.
        self.confirm(!matches!(sub_function, 0 | 2 | 11..=18))?;
        Ok(vec![
            ("sub_function", sub_function.into()),
            ("name", Label::name_of(labels, sub_function.into()).into()),
            ("value", master.diagnostic(sub_function, data)?.into()),
        ])
    }

    fn dnp3_service(&self, master: &mut Dnp3) -> Result<Answer> {
        let wait = |time: Duration| vec![("wait_ms", Cell::Number(time.as_millis().to_string()))];
        let mut answer = Answer::new();
        match (self.service, self.words.first()) {
            (Service::EnableUnsolicited, _) => master.enable_unsolicited(&self.classes()?)?,
            (Service::DisableUnsolicited, _) => master.disable_unsolicited(&self.classes()?)?,
            (Service::Freeze, _) => master.freeze(self.space()?, Freeze::Copy)?,
            (Service::FreezeClear, _) => master.freeze(self.space()?, Freeze::Clear)?,
            (Service::Time, _) => answer.push(("time", Cell::text(master.read_time()?))),
            (Service::SetTime, None) => master.synchronize(live::now)?,
            (Service::SetTime, Some(typed)) => {
                let time = typed.parse::<DateTime>().map_err(|fault| format!("`{typed}`: {fault}"));
                master.write_time(time?)?;
            }
            (Service::ColdRestart, _) => answer = wait(master.cold_restart()?),
            (Service::WarmRestart, _) => answer = wait(master.warm_restart()?),
            (Service::ClearRestart, _) => master.clear_restart()?,
            _ => master.link_status()?,
        }
        answer.insert(0, ("done", self.name().into()));
        // The link layer's answer carries none.
        if self.service != Service::LinkStatus {
            let names = || master.indications().names();
            let text = names().collect::<Vec<_>>().join(", ");
            answer.push(("indications", Cell::list(text, names().map(Cell::from))));
        }
        Ok(answer)
    }

    /// Prints the values of a poll, of a freeze, or of the events that come.
    fn report(&self, client: &mut Client) -> Result {
        let asks = self.asks(client.map())?;
        // The meter erases the events that it hands over, so all that decoding needs comes first.
        let (mut decoder, learned) = live::decoder_for(client);
        learned?;
        let master = client.transport().speaker.dnp3()?;
        let mut rows = Rows::new(self.format, &DATED_COLUMNS);
        let mut decoded = Ok(());
        let mut show = |reports: Vec<Report>| {
            rows.print(reports.iter().flat_map(|report| live::report_rows(&mut decoder, report)))?;
            // A listener goes on after an event that it cannot decode.
            if let Err(reported) = decoder.finish() {
                decoded = Err(reported);
            }
            Ok(())
        };
        let outcome = match asks {
            Asks::Classes(None) => show(vec![master.integrity_poll()?]),
            Asks::Classes(Some(classes)) => show(vec![master.poll(&classes)?]),
            Asks::Frozen(points) => {
                let mut reports = Vec::new();
                let mut read = |point| master.read_frozen(point).map(|report| reports.push(report));
                let all_read = points.into_iter().try_for_each(&mut read);
                show(reports).and(all_read.map_err(Failure::from))
            }
            Asks::Unsolicited(time) => listen(master, time, |report| show(vec![report])),
        };
        outcome.and(decoded)
    }

    fn asks(&self, map: &Map) -> Result<Asks> {
        Ok(match (self.service, self.words.first()) {
            (Service::Frozen, _) => Asks::Frozen(select_points(map, &self.words, |point| {
                matches!(point.shape.space, Space::FrozenCounter | Space::AnalogInput)
            })?),
            (Service::Listen, time) => Asks::Unsolicited(
                time.map(|time| duration(time)).transpose().map_err(Failure::Usage)?,
            ),
            (_, first) => Asks::Classes(first.map(|_| self.classes()).transpose()?),
        })
    }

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

    fn space(&self) -> Result<Space> {
        match self.words.first().map_or(Some(Space::Counter), |typed| Space::from_name(typed)) {
            Some(space @ (Space::Counter | Space::AnalogInput)) => Ok(space),
            _ => Err(Failure::Usage("a freeze is of `counter` or `analog_input`".into())),
        }
    }
}

enum Asks {
    Classes(Option<Vec<u8>>),
    Frozen(Vec<&'static Descriptor>),
    Unsolicited(Option<Duration>),
}

fn listen(
    master: &mut Dnp3,
    time: Option<Duration>,
    mut show: impl FnMut(Report) -> Result,
) -> Result {
    let end = time.map(|time| Instant::now() + time);
    loop {
        let left =
            end.map_or(Duration::from_mins(1), |end| end.saturating_duration_since(Instant::now()));
        if left.is_zero() {
            return Ok(());
        }
        show(master.listen(left)?)?;
    }
}

fn word(typed: &str) -> Option<u16> {
    Address::parse(typed)?.number.try_into().ok()
}
