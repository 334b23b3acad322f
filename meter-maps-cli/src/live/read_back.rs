//! Whether a meter holds what was written to it.

use meter_maps::descriptor::{Descriptor, Effect, Profile};
use meter_maps::plan::Run;
use meter_maps::{Context, Data, Literal, Value, Write};

use super::Client;
use crate::failure::{self, Failure, Result};
use crate::output::values::ValueRow;
use crate::output::{Cell, Format, Rows, message};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    /// No reply is due, so nothing is known.
    Sent,
    /// The meter took the write.
    Written,
    /// It also reports the value.
    Verified,
    /// It reports another.
    Differs,
}

struct Entry {
    point: &'static Descriptor,
    typed: String,
    status: Status,
    read: Option<ValueRow>,
}

pub struct ReadBack {
    entries: Vec<Entry>,
}

impl ReadBack {
    /// Reads those of the points that can be read. `acknowledged` says whether the meter is known
    /// to have taken the writes.
    pub fn take(
        client: &mut Client,
        written: &[(&'static Descriptor, Literal<'_>)],
        acknowledged: bool,
    ) -> Self {
        let status = if acknowledged { Status::Written } else { Status::Sent };
        let entry =
            |&(point, Literal(typed))| Entry { point, typed: typed.into(), status, read: None };
        let mut entries: Vec<Entry> = written.iter().map(entry).collect();
        let mut points = written.iter().map(|(point, _)| point);
        if let Some(point) = points.find(|point| point.shape.effects.contains(&Effect::Disconnects))
        {
            let name = point.name;
            message::note(format!("not read back: `{name}` changes how the meter is reached"));
            return Self { entries };
        }
        // Of two writes to one point, only the last can show.
        let is_last =
            |at: usize| written[at + 1..].iter().all(|(p, _)| p.name != written[at].0.name);
        let mut readable: Vec<&mut Entry> = (entries.iter_mut().enumerate())
            .filter(|(at, entry)| entry.point.is_ever_readable() && is_last(*at))
            .map(|(_, entry)| entry)
            .collect();
        client.transport().begin_poll();
        let readings = client.read(&readable.iter().map(|entry| entry.point).collect::<Vec<_>>());
        for (entry, outcome) in readable.iter_mut().zip(readings.iter()) {
            if let (Ok(value), Some(data)) = (&outcome.value, outcome.data) {
                entry.judge(client.map().profile, *value, data, readings.settings());
            }
            entry.read = Some(ValueRow::new(entry.point, outcome.value));
        }
        Self { entries }
    }

    /// Prints a row for each write, and fails for each value that differs.
    pub fn print(self, format: Format) -> Result {
        let mut rows = Rows::new(format, &["point", "status", "value", "unit", "error"]);
        let mut differences = Vec::new();
        for Entry { point, typed, status, read } in self.entries {
            let word = match status {
                Status::Sent => "sent",
                Status::Written => "written",
                Status::Verified => "verified",
                Status::Differs => {
                    let message = format!("`{}` does not read back as {typed}", point.name);
                    differences.push(Err::<(), _>(Failure::new(message)));
                    "differs"
                }
            };
            if read.as_ref().is_some_and(|row| row.value == Cell::Null) {
                message::warning(format!("`{}` could not be read back", point.name));
            }
            let read =
                read.map(|row| (row.unit(), row)).map(|(unit, row)| [row.value, unit, row.error]);
            rows.push(
                [point.name.into(), word.into()].into_iter().chain(read.into_iter().flatten()),
            );
        }
        let printed = rows.flush();
        failure::all(differences).and(printed)
    }

    /// After a failure: says which points hold their new values.
    pub fn note_verified(self) {
        for entry in self.entries.iter().filter(|entry| entry.status == Status::Verified) {
            message::note(format!("`{}` holds {}", entry.point.name, entry.typed));
        }
    }
}

impl Entry {
    /// Compares by way of the codec, so that `0x10`, `16.0` and `16` are one value.
    fn judge(&mut self, profile: &Profile, read: Value<'_>, data: Data<'_>, context: Context<'_>) {
        let (point, mut buffer) = (self.point, [0; 4 * Write::MOST_BYTES]);
        let mut run = Run::new(data.space(), point.address, point.shape.size);
        run.object = data.object();
        // A control such as a pulse is no value to compare with.
        let Ok(length) =
            point.encode_reply(&Literal(&self.typed), context, run.object, &mut buffer)
        else {
            return;
        };
        let expected = run.data(&buffer[..length]).value(profile, point, context);
        // A clock runs on, so does a counter after its preset, and an output takes time to follow.
        let moves = matches!(read, Value::Time(_) | Value::DateTime(_))
            || point.shape.effects.contains(&Effect::Erases)
            || point.shape.control.is_some();
        if expected.is_ok_and(|expected| expected.to_string() == read.to_string()) {
            self.status = Status::Verified;
        } else if !moves {
            self.status = Status::Differs;
        }
    }
}
