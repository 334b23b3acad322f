//! Turns data that nobody planned into rows of values, and tells what they rest on.

use std::cell::Cell;

use meter_maps::descriptor::{Descriptor, Map, Setting, SettingSet};
use meter_maps::wire::dnp3::{Timestamp, ValueKind};
use meter_maps::{Data, Fault};
use meter_maps_codegen::input::hex;

use crate::args::{Settings, setting_hint};
use crate::failure::{self, Failure, Result, Tally};
use crate::output::values::{self, ValueRow};
use crate::output::{self, message};

pub struct Decoder {
    map: &'static Map,
    settings: Settings,
    /// The settings that the meter reported in some unusable form. No default stands in for them.
    unread: Vec<(&'static Setting, Fault)>,
    defaults: SettingSet,
    noted_defaults: SettingSet,
    point_failures: Tally,
    other_failures: Vec<Failure>,
}

impl Decoder {
    pub fn new(map: &'static Map, settings: Settings) -> Self {
        Self {
            map,
            settings,
            unread: Vec::new(),
            defaults: SettingSet::EMPTY,
            noted_defaults: SettingSet::EMPTY,
            point_failures: Tally::default(),
            other_failures: Vec::new(),
        }
    }

    /// Takes over the settings that the data reports. One that was given stays as it is.
    pub fn learn(&mut self, runs: &[Data<'_>]) {
        let profile = self.map.profile;
        for source in profile.sources {
            let (setting, used) = (source.setting, Cell::default());
            let context = self.settings.context().noting_defaults(&used);
            let found = runs.iter().find_map(|&run| source.read(profile, run, context).transpose());
            match (found, context.given(setting)) {
                (Some(Ok(_)), None) if self.spoilt(used.get()).is_some() => {
                    self.mark_unread(setting)
                }
                (Some(Ok(value)), None) => {
                    self.settings.put(setting, Some(value));
                    self.defaults |= used.get();
                }
                (Some(Ok(value)), Some(given)) if value != given => message::warning(format!(
                    "`--set {}={}` is used, but `{}` in the data says {}",
                    setting.name,
                    setting.show(given),
                    source.point.name,
                    setting.show(value),
                )),
                (Some(Err(error)), None) => match error.fault {
                    Fault::MissingSetting(_) | Fault::BadSetting(_) => {
                        self.unread.push((setting, error.fault));
                    }
                    fault if fault.is_absence() => {}
                    _ => self.mark_unread(setting),
                },
                _ => {}
            }
        }
    }

    /// The settings that were given or learned.
    pub fn into_settings(self) -> Settings {
        self.settings
    }

    pub fn mark_unread(&mut self, setting: &'static Setting) {
        self.unread.push((setting, Fault::UnreadSetting(setting.name)));
    }

    fn spoilt(&self, defaults: SettingSet) -> Option<Fault> {
        self.unread.iter().find(|(setting, _)| defaults.contains(setting)).map(|&(_, fault)| fault)
    }

    /// A row for each point that the data holds whole.
    pub fn rows(&mut self, data: Data<'_>) -> Vec<ValueRow> {
        let mut points: Vec<_> = self.map.points_in(data).collect();
        points.sort_by_key(|point| point.address);
        self.note_cut_points(data, &points);
        points.into_iter().map(|point| self.row(point, data)).collect()
    }

    /// The same for DNP3 objects. An event is told only once, so its bytes are shown wherever they
    /// give no value.
    pub fn dated_rows(
        &mut self,
        data: Data<'_>,
        kind: ValueKind,
        time: Option<Timestamp>,
    ) -> Vec<ValueRow> {
        let mut rows = self.rows(data);
        for row in rows.iter_mut().filter(|_| kind != ValueKind::Present) {
            (row.kind, row.time) = (kind.name().into(), time.map(|time| time.to_string()).into());
            if kind == ValueKind::Event && row.value == output::Cell::Null {
                row.data = data.raw(row.point).map(|bytes| hex(bytes, "")).into();
            }
        }
        if let Some(object) = data.object().filter(|_| rows.is_empty() && kind == ValueKind::Event)
        {
            let (index, bytes) = (data.start(), hex(data.bytes(), " "));
            message::warning(format!(
                "the map has no point for {object}:{index}, with data {bytes}"
            ));
        }
        rows
    }

    fn row(&mut self, point: &'static Descriptor, data: Data<'_>) -> ValueRow {
        let (profile, used) = (self.map.profile, Cell::default());
        let context = self.settings.context().noting_defaults(&used);
        let mut value = data.value(profile, point, context).map_err(|error| error.fault);
        let mut faults = value.map_or_else(|fault| vec![fault], values::faults_within);
        if let Some(fault) = self.spoilt(used.get()) {
            (value, faults) = (Err(fault), vec![fault]);
        }
        if value.is_ok() {
            self.defaults |= used.get();
        }
        for fault in faults.into_iter().filter(|&fault| values::is_failure(fault)) {
            self.point_failures.add(point.name, fault, self.hint(point, data, fault));
        }
        let mut row = ValueRow::new(point, value);
        row.kind = data.is_written().then_some("written").into();
        row
    }

    /// Names the other settings that are missing too, so that one more try is enough.
    fn hint(&self, point: &Descriptor, data: Data<'_>, fault: Fault) -> Option<String> {
        let hint = setting_hint(self.map.profile, fault)?;
        let needs = point.needs_to_read(self.settings.context(), data.object());
        let others: Vec<String> = (self.map.profile.settings.iter())
            .filter(|setting| needs.contains(setting) && setting.default.is_none())
            .filter(|setting| matches!(fault, Fault::MissingSetting(name) if name != setting.name))
            .map(|setting| format!("`{}`", setting.name))
            .collect();
        Some(match others.is_empty() {
            true => hint,
            false => format!("{hint}; the value may also need {}", others.join(", ")),
        })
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
                let place = format!("{} {from}-{to}", data.space());
                message::warning(format!("the data holds only part of `{}` ({place})", point.name));
            }
        }
    }

    /// Keeps a failure until the values have been printed.
    pub fn fail(&mut self, failure: Failure) {
        self.other_failures.push(failure);
    }

    /// Names the defaults that were used since the last time.
    pub fn note_defaults(&mut self) {
        self.settings.note_defaults(self.defaults.without(self.noted_defaults));
        self.noted_defaults = self.defaults;
    }

    /// Names the defaults, and each failure since the last time.
    pub fn finish(&mut self) -> Result {
        self.note_defaults();
        let of_points = std::mem::take(&mut self.point_failures).report();
        failure::all(self.other_failures.drain(..).map(Err).chain([of_points])).map(drop)
    }
}
