//! Turns captured data into rows of values, and tells what they rest on.

use std::cell::Cell;

use meter_maps::descriptor::{Descriptor, Map, SettingSet, Source};
use meter_maps::{Data, Error, Fault};

use crate::args::{Settings, how_to_give};
use crate::failure::{Failure, Result};
use crate::output::{self, message, values};

pub struct Decoder {
    map: &'static Map,
    settings: Settings,
    /// The settings that the data holds but that could not be taken from it, and why.
    unread: Vec<(&'static Source, Error)>,
    defaults: Cell<SettingSet>,
    failures: Vec<Error>,
}

impl Decoder {
    pub fn new(map: &'static Map, settings: Settings) -> Self {
        Self { map, settings, unread: Vec::new(), defaults: Cell::default(), failures: Vec::new() }
    }

    /// Takes over the settings that the data reports. One that was given stays as it is.
    pub fn learn(&mut self, runs: &[Data<'_>]) {
        let profile = self.map.profile;
        for source in profile.sources {
            let (setting, used) = (source.setting, Cell::default());
            let context = self.settings.context().noting_defaults(&used);
            let found = runs.iter().find_map(|&run| source.read(profile, run, context).transpose());
            match (found, context.given(setting)) {
                (Some(Ok(value)), None) => {
                    self.settings.put(setting, Some(value));
                    self.defaults.set(self.defaults.get() | used.get());
                }
                (Some(Ok(value)), Some(given)) if value != given => message::warning(format!(
                    "`--set {}={}` is used, but `{}` in the data says {}",
                    setting.name,
                    setting.show(given),
                    source.point.name,
                    setting.show(value),
                )),
                (Some(Err(error)), None) if !error.fault.is_absence() => {
                    self.unread.push((source, error));
                }
                _ => {}
            }
        }
    }

    /// A row for each point that the data holds whole.
    pub fn rows(&mut self, data: Data<'_>) -> Vec<[output::Cell; 6]> {
        let mut points: Vec<_> = self.map.points_in(data).collect();
        points.sort_by_key(|point| point.address);
        self.note_cut_points(data, &points);
        points.into_iter().map(|point| self.row(point, data)).collect()
    }

    fn row(&mut self, point: &'static Descriptor, data: Data<'_>) -> [output::Cell; 6] {
        let used = Cell::default();
        let context = self.settings.context().noting_defaults(&used);
        let value = data.value(self.map.profile, point, context).map_err(|error| error.fault);
        let faults = value.map_or_else(|fault| vec![fault], values::faults_within);
        // A default must not stand in for a setting that the data holds in some unusable form.
        let spoilt = self.unread.iter().find(|(source, _)| used.get().contains(source.setting));
        let (value, faults) = match spoilt {
            Some((_, error)) => (Err(error.fault), vec![error.fault]),
            None => (value, faults),
        };
        if value.is_ok() {
            self.defaults.set(self.defaults.get() | used.get());
        }
        let failures = faults.into_iter().filter(|&fault| values::is_failure(fault));
        self.failures.extend(failures.map(|fault| Error::new(point.name, fault)));
        values::row(point, value)
    }

    fn note_cut_points(&self, data: Data<'_>, whole: &[&Descriptor]) {
        if whole.iter().any(|point| point.shape.alone) {
            return;
        }
        let (first, end) = (usize::from(data.start()), usize::from(data.start()) + data.count());
        for point in self.map.points.iter().filter(|point| point.shape.space == data.space()) {
            let (from, to) = (point.address, point.last_address());
            let touched = usize::from(from) < end && first <= usize::from(to);
            let meant = !point.shape.alone || from == data.start();
            let fits =
                if data.is_written() { point.is_ever_writable() } else { point.is_ever_readable() };
            if touched && meant && fits && !data.covers(point) {
                let (name, space) = (point.name, data.space());
                message::warning(format!(
                    "the data holds only part of `{name}` ({space} {from}-{to})"
                ));
            }
        }
    }

    /// Names the defaults that were used, and each failure.
    pub fn finish(self) -> Result {
        self.settings.note_defaults(self.defaults.get());
        report_failures(self.map, &self.failures)
    }
}

/// One error for each fault, however many points have it.
pub fn report_failures(map: &Map, failures: &[Error]) -> Result {
    let mut reported = Vec::new();
    for error in failures {
        if reported.contains(&error.fault) {
            continue;
        }
        reported.push(error.fault);
        let mut names: Vec<_> =
            failures.iter().filter(|other| other.fault == error.fault).map(|e| e.name).collect();
        names.dedup();
        let failure = Failure::new(match names.len() - 1 {
            0 => error.to_string(),
            others => format!("{} and {others} more: {}", error.name, error.fault),
        });
        match error.fault {
            Fault::MissingSetting(name) | Fault::BadSetting(name) => {
                failure.hint(how_to_give(map.profile, name)).report();
            }
            _ => failure.report(),
        }
    }
    if failures.is_empty() { Ok(()) } else { Err(Failure::Reported) }
}
