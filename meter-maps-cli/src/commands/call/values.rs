//! The DNP3 services that bring the values of points.

use std::time::{Duration, Instant};

use meter_maps::Space;
use meter_maps::descriptor::{Descriptor, Map};
use meter_maps::link::Link;
use meter_maps::master::{Dnp3Master, Report};

use super::{Args, Service};
use crate::args::{duration, select_points};
use crate::decoder::Decoder;
use crate::failure::{Failure, Result};
use crate::live::{self, Client};
use crate::output::values::DATED_COLUMNS;
use crate::output::{Rows, message};

const FROZEN_ANALOG_GROUP: u8 = 31;

enum Wanted {
    Everything,
    Classes(Vec<u8>),
    Frozen(Vec<&'static Descriptor>),
    Unsolicited(Option<Duration>),
}

pub(super) fn print(args: &Args, client: &mut Client) -> Result {
    let wanted = wanted(args, client.map())?;
    // The meter erases the events that it hands over, so all that decoding needs comes first.
    let (decoder, learned) = live::decoder_for(client);
    learned?;
    let master = client.transport().speaker.dnp3()?;
    let mut printer = Printer { decoder, rows: Rows::new(args.format, &DATED_COLUMNS) };
    match wanted {
        Wanted::Everything => printer.print(&master.integrity_poll()?),
        Wanted::Classes(classes) => printer.print(&master.poll(&classes)?),
        Wanted::Frozen(points) => printer.frozen(master, &points),
        Wanted::Unsolicited(time) => printer.listen(master, time),
    }
}

fn wanted(args: &Args, map: &Map) -> Result<Wanted> {
    let mut objects = map.profile.dnp3.objects.iter();
    let freezes_analogs = objects.any(|rule| rule.object.group == FROZEN_ANALOG_GROUP);
    let is_frozen = |point: &Descriptor| match point.shape.space {
        Space::AnalogInput => freezes_analogs,
        space => space == Space::FrozenCounter,
    };
    Ok(match (args.service, args.words.first()) {
        (Service::Frozen, _) => Wanted::Frozen(select_points(map, &args.words, is_frozen)?),
        (Service::Listen, None) => Wanted::Unsolicited(None),
        (Service::Listen, Some(time)) => {
            Wanted::Unsolicited(Some(duration(time).map_err(Failure::Usage)?))
        }
        (_, None) => Wanted::Everything,
        (_, Some(_)) => Wanted::Classes(args.classes()?),
    })
}

struct Printer {
    decoder: Decoder,
    rows: Rows,
}

impl Printer {
    fn print(&mut self, report: &Report) -> Result {
        self.rows.print(live::report_rows(&mut self.decoder, report))?;
        self.decoder.finish()
    }

    fn frozen(&mut self, master: &mut Dnp3Master<impl Link>, points: &[&Descriptor]) -> Result {
        for point in points {
            match master.read_frozen(point) {
                // A device that takes no range answers with all its points each time.
                Ok(report) => (live::report_rows(&mut self.decoder, &report).into_iter())
                    .filter(|row| row.point.name == point.name || row.kind == "event".into())
                    .for_each(|row| self.rows.push(row)),
                Err(error) => {
                    self.decoder.fail(Failure::new(format!("{}: {error}", point.name)));
                    break;
                }
            }
        }
        self.rows.flush()?;
        self.decoder.finish()
    }

    fn listen(&mut self, master: &mut Dnp3Master<impl Link>, time: Option<Duration>) -> Result {
        if let Err(error) = master.enable_unsolicited(&[1, 2, 3]) {
            message::warning(format!("unsolicited events could not be enabled: {error}"));
        }
        let (end, mut outcome) = (time.map(|time| Instant::now() + time), Ok(()));
        let left = || end.map_or(Duration::from_mins(1), |end| end.duration_since(Instant::now()));
        while !left().is_zero() {
            match self.print(&master.listen(left())?) {
                // One event that cannot be decoded is no reason to miss the next.
                Err(Failure::Reported) => outcome = Err(Failure::Reported),
                printed => printed?,
            }
        }
        outcome
    }
}
