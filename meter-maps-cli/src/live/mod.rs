//! What the commands that talk to a meter share.

mod events;
mod journal;
mod master;
mod outcomes;
mod read_back;

use std::time::SystemTime;

pub use events::{decoder_for, note_unsolicited, report_rows};
pub use journal::Journal;
pub use master::{Master, MasterError, Speaker};
use meter_maps::DateTime;
use meter_maps::dynamic::DynamicClient;
pub use outcomes::{note_new_defaults, tally};
pub use read_back::ReadBack;

pub type Client = DynamicClient<Master>;

/// The system's time, in UTC.
pub fn now() -> DateTime {
    let since_1970 = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis();
    let moment = since_1970.try_into().ok().and_then(DateTime::from_unix_milliseconds);
    moment.expect("the system's clock is before the year 10000")
}

/// The system's time as RFC 3339, always with milliseconds so that it sorts as text.
pub fn timestamp() -> String {
    let DateTime { date, time, .. } = now();
    let (hour, minute, second) = (time.hour(), time.minute(), time.second());
    format!("{date}T{hour:02}:{minute:02}:{second:02}.{:03}Z", time.millisecond())
}
