//! What stderr has to say about a poll.

use meter_maps::Fault;
use meter_maps::descriptor::{Descriptor, Map, SettingSet};
use meter_maps::dynamic::{Outcome, Readings};

use super::MasterError;
use crate::args::{Settings, setting_hint};
use crate::failure::Tally;
use crate::output::values;

/// Names the defaults that the values rest on, but for those already `noted`.
pub fn note_new_defaults(map: &Map, readings: &Readings<MasterError>, noted: &mut SettingSet) {
    let used = readings.iter().fold(SettingSet::EMPTY, |all, outcome| all | outcome.defaults);
    Settings::of(map.profile, readings.settings()).note_defaults(used.without(*noted));
    *noted |= used;
}

/// Adds what is wrong with a point, unless that is only what the meter has to say.
pub fn tally(map: &Map, outcome: &Outcome<'_, MasterError>, failures: &mut Tally) {
    let point = outcome.point;
    match &outcome.value {
        Ok(value) => {
            for fault in
                values::faults_within(*value).into_iter().filter(|&f| values::is_failure(f))
            {
                failures.add(point.name, fault, setting_hint(map.profile, fault));
            }
        }
        Err(error) if !values::is_failure(error.fault) => {}
        Err(error) if is_empty_archive(map, point, error.fault) => {}
        Err(error) => {
            let hint = match error.transport {
                Some(error) => error.hint().map(String::from),
                None => setting_hint(map.profile, error.fault),
            };
            failures.add(point.name, error, hint);
        }
    }
}

fn is_empty_archive(map: &Map, point: &Descriptor, fault: Fault) -> bool {
    let Fault::Refused(code) = fault else { return false };
    map.archives.iter().any(|archive| {
        archive.empty.contains(&code) && archive.points.iter().any(|own| own.name == point.name)
    })
}
