//! `meter-maps read`

use std::thread;
use std::time::{Duration, Instant};

use meter_maps::descriptor::{Descriptor, SettingSet};
use meter_maps::wire::dnp3::Iin;

use crate::args::{MapArgs, MasterArgs, PlanArgs, duration, select_points};
use crate::failure::{Result, Tally};
use crate::live::{self, Client, Master};
use crate::output::values::{self, ValueRow};
use crate::output::{Cell, Format, Rows, message};

/// Read points from a meter, once or again and again
#[derive(clap::Args)]
#[command(
    after_help = "Settings that are not given are read from the meter, where it reports them.

Examples:
  meter-maps read ecs-modbus 'voltage_*' frequency --tcp 127.0.0.1:5020 --set model=ecspm61
  meter-maps read em133-dnp3 'current_l?' --tcp 127.0.0.1:20000 --every 10s --format csv
  meter-maps read anr-modbus frequency --serial /dev/ttyUSB0 --baud 19200 --unit 7"
)]
pub struct Args {
    #[command(flatten)]
    map: MapArgs,
    /// Names of points, with * and ? as wildcards [default: every readable point]
    #[arg(value_name = "PATTERN")]
    patterns: Vec<String>,
    /// Poll at this interval, such as 500ms, 10s or 15m, and give each row its time in UTC
    #[arg(long, value_name = "TIME", value_parser = duration)]
    every: Option<Duration>,
    /// Stop after so many polls
    #[arg(long, value_name = "N", requires = "every", value_parser = clap::value_parser!(u64).range(1..))]
    count: Option<u64>,
    /// How to print the values
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    plan: PlanArgs,
    #[command(flatten)]
    master: MasterArgs,
}

pub fn run(args: Args) -> Result {
    let (spec, settings) = args.map.load()?;
    let map = spec.map();
    let points = select_points(map, &args.patterns, Descriptor::is_ever_readable)?;
    let options = args.plan.options(map.profile)?;
    let client = Client::new(map, settings.context(), Master::open(map, &args.master)?)?;
    let columns: Vec<_> = args.every.map(|_| "time").into_iter().chain(values::COLUMNS).collect();
    let mut reader = Reader {
        client: client.with_options(options),
        points,
        rows: Rows::new(args.format, &columns),
        noted_defaults: SettingSet::EMPTY,
        trouble: Iin::NONE,
    };
    let Some(interval) = args.every else { return reader.poll(None)?.report() };
    let (mut due, mut outcome) = (Instant::now(), Ok(()));
    for _ in 0..args.count.unwrap_or(u64::MAX) {
        thread::sleep(due.saturating_duration_since(Instant::now()));
        outcome = outcome.and(reader.poll(Some(live::timestamp()))?.report());
        // A slow poll costs the beats that it missed, and the rest stay in time.
        while due <= Instant::now() {
            due += interval;
        }
    }
    outcome
}

struct Reader {
    client: Client,
    points: Vec<&'static Descriptor>,
    rows: Rows,
    noted_defaults: SettingSet,
    trouble: Iin,
}

impl Reader {
    /// Prints one poll, and gives the failures of its points.
    fn poll(&mut self, time: Option<String>) -> Result<Tally> {
        self.client.transport().begin_poll();
        let (map, readings) = (self.client.map(), self.client.read(&self.points));
        let mut failures = Tally::default();
        for outcome in readings.iter() {
            live::tally(map, &outcome, &mut failures);
            let row = ValueRow::new(outcome.point, outcome.value);
            self.rows.push(time.iter().map(Cell::text).chain(row));
        }
        let printed = self.rows.flush();
        live::note_unsolicited(&mut self.client);
        printed?;
        live::note_new_defaults(map, &readings, &mut self.noted_defaults);
        self.warn_of_trouble();
        Ok(failures)
    }

    /// Warns when a DNP3 meter starts to say that it is unwell, not at every poll.
    fn warn_of_trouble(&mut self) {
        let Ok(master) = self.client.transport().speaker.dnp3() else { return };
        let trouble = master.indications() & (Iin::DEVICE_TROUBLE | Iin::CONFIG_CORRUPT);
        if trouble != std::mem::replace(&mut self.trouble, trouble) && trouble != Iin::NONE {
            message::warning(format!("the meter indicates: {trouble}"));
        }
    }
}
