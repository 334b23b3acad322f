//! `meter-maps archive`

use std::io;
use std::path::PathBuf;

use meter_maps::Value;
use meter_maps::descriptor::{Archive, Map, SettingSet};
use meter_maps::dynamic::{Oldest, Readings};
use meter_maps_codegen::input::{hex, suggest};

use crate::args::{MapArgs, MasterArgs, PasswordArgs};
use crate::failure::{Failure, Result, Tally};
use crate::live::{self, Client, Journal, Master, MasterError};
use crate::output::values::ValueRow;
use crate::output::{counted, message, print_line};

/// A meter that shows one record so many times in a row is not erasing it.
const MOST_ALIKE: usize = 5;

/// Move a meter's stored records to a file, oldest first
#[derive(clap::Args)]
#[command(
    after_help = "The meter shows a record only once those before it are erased. Each is on the disk before
that happens. To resume an interrupted download, run the same command again.

Examples:
  meter-maps archive anr-modbus load_profile --out profile.jsonl --serial /dev/ttyUSB0 --yes"
)]
pub struct Args {
    #[command(flatten)]
    map: MapArgs,
    /// The archive's name
    archive: String,
    /// The file that the records are added to, one JSON object a line
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Stop after erasing so many records
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// Allow the records to be erased from the meter
    #[arg(long)]
    yes: bool,
    #[command(flatten)]
    password: PasswordArgs,
    #[command(flatten)]
    master: MasterArgs,
}

pub fn run(args: Args) -> Result {
    let (spec, settings) = args.map.load()?;
    let (map, archive) = (spec.map(), find_archive(spec.map(), &args.archive)?);
    if !args.yes {
        return Err(Failure::new("a download erases each record from the meter once it is saved")
            .hint("add `--yes` to go on"));
    }
    let password = args.password.get(map.profile, settings.context())?;
    let master = Master::open(map, &args.master)?.writing(password.as_ref(), None)?;
    let mut client = Client::new(map, settings.context(), master)?;
    let mut journal =
        Journal::open(&args.out, spec.name(), archive.name).map_err(args.in_file())?;
    if journal.was_torn {
        message::note("dropped the unfinished last line; the meter still has that record");
    }
    let before = journal.records;
    let outcome = args.download(&mut client, archive, &mut journal);
    live::note_unsolicited(&mut client);
    let (saved, path) = (counted(journal.records - before, "record"), args.out.display());
    outcome.and(print_line(format!("saved {saved}; {path} holds {}", journal.records)))
}

fn find_archive(map: &Map, name: &str) -> Result<&'static Archive> {
    map.archives.iter().find(|archive| archive.name == name).ok_or_else(|| {
        Failure::new(format!("`{}` has no archive `{name}`", map.profile.name))
            .hint(suggest::hint(name, map.archives.iter().map(|archive| archive.name)))
    })
}

impl Args {
    fn download(&self, client: &mut Client, archive: &Archive, journal: &mut Journal) -> Result {
        let (map, mut alike, mut noted_defaults) = (client.map(), 0, SettingSet::EMPTY);
        for erased in 0..self.count.unwrap_or(usize::MAX) {
            let record = match client.oldest(archive)? {
                Oldest::Record(record) => record,
                Oldest::Empty => {
                    message::note("the archive is empty");
                    break;
                }
                Oldest::Incomplete(readings) => return incomplete(map, &readings),
            };
            let readings = record.readings();
            live::note_new_defaults(map, readings, &mut noted_defaults);
            let (points, data) = describe(readings);
            alike = if data == journal.last { alike + 1 } else { 0 };
            if alike == MOST_ALIKE {
                return Err(Failure::new(
                    "the meter keeps showing the same record after erasing it",
                ));
            }
            // Only the run before can have left a saved record unerased. Two records that hold the
            // same date are one; without a date they may be twins, and both are kept.
            if alike > 0 && erased == 0 && is_dated_record(readings) {
                message::note(format!("record {} is saved already", journal.records));
            } else {
                journal.append(live::timestamp(), &points, data).map_err(self.in_file())?;
                if alike > 0 {
                    let number = journal.records;
                    message::warning(format!(
                        "record {number} equals the one before, and may be a repeat"
                    ));
                }
            }
            record.erase().map_err(|error| {
                let number = journal.records;
                Failure::new(format!("record {number} is saved, but erasing it failed: {error}"))
                    .hint("run the same command again to resume")
            })?;
            message::note(format!("record {} saved and erased", journal.records));
        }
        Ok(())
    }

    fn in_file(&self) -> impl Fn(io::Error) -> Failure {
        |error| Failure::new(format!("{}: {error}", self.out.display()))
    }
}

/// Each point as JSON, and the bytes alone. The bytes outlive a wrong setting or a wrong spec.
fn describe(readings: &Readings<MasterError>) -> (Vec<String>, Vec<String>) {
    let held = readings.iter().filter_map(|outcome| {
        let data = hex(outcome.data?.bytes(), "");
        if let Err(error) = &outcome.value
            && !error.fault.is_absence()
        {
            message::warning(format!("{}: {error}; its bytes are saved", outcome.point.name));
        }
        let row = ValueRow::new(outcome.point, outcome.value);
        Some((ValueRow { data: data.as_str().into(), ..row }.json(), data))
    });
    held.unzip()
}

fn is_dated_record(readings: &Readings<MasterError>) -> bool {
    fn is_dated(value: Value<'_>) -> bool {
        match value {
            Value::Record(mut parts) => parts.any(|(_, part)| part.is_ok_and(is_dated)),
            _ => matches!(value, Value::Date(_) | Value::DateTime(_)),
        }
    }
    readings.iter().any(|outcome| outcome.value.is_ok_and(is_dated))
}

fn incomplete(map: &Map, readings: &Readings<MasterError>) -> Result {
    let mut failures = Tally::default();
    readings.iter().for_each(|outcome| live::tally(map, &outcome, &mut failures));
    let _reported = failures.report();
    Err(Failure::new("the oldest record could not be read whole, so it stays in the meter")
        .hint("run the same command again to resume"))
}
