//! One poll: some points, and the settings that they need, from plan to decoding.
//!
//! No reply is kept, so a point is decoded as it arrives. The plan asks for settings first, and one
//! round is nearly always enough. A point that still comes before its setting, or that waits for
//! the model to be known, is read in a further round.

use core::cell::Cell;

use super::AsyncTransport;
use crate::descriptor::{Descriptor, Profile, Setting, SettingSet, Source};
use crate::plan::{Entry, NoRoom, Options, Plan, Planner, Progress, Request, Role};
use crate::{Context, Data, Decimal, Error, Fault, Object};

/// Where a poll's results go. Each point gets one call of `deliver` or `fail`.
pub(super) trait Sink {
    /// The transport's error.
    type Error;

    fn deliver(&mut self, position: usize, data: Data<'_>, context: Context<'_>);

    fn fail(&mut self, position: usize, fault: Fault);

    /// Comes before the `fail` and `setting_failed` calls that it causes.
    fn request_failed(&mut self, error: Self::Error);

    fn setting_failed(&mut self, setting: &Setting, error: Error);

    /// A setting was read, and rests on these defaults.
    fn setting_read(&mut self, _: &Setting, _defaults: SettingSet) {}

    /// Whether no further request can help.
    fn is_lost(&self) -> bool {
        false
    }
}

pub(super) struct Poll<'a, S> {
    pub(super) profile: &'static Profile,
    pub(super) options: Options,
    pub(super) points: &'a [&'static Descriptor],
    pub(super) progress: &'a mut [Progress],
    /// The given settings, to which those that are read are added.
    pub(super) values: &'a mut [Option<Decimal>],
    pub(super) settings: Settings,
    pub(super) sink: &'a mut S,
}

/// How far a poll has come with the settings.
#[derive(Clone, Copy, Default)]
pub(super) struct Settings {
    /// To be read, whatever the plan's points need.
    wanted: SettingSet,
    /// Asked for in vain. Their defaults must not be used.
    failed: SettingSet,
    /// Those whose source came, in this round, before a setting that it needs.
    deferred: SettingSet,
}

impl Settings {
    pub(super) fn wanting(wanted: SettingSet) -> Self {
        Self { wanted, ..Self::default() }
    }
}

/// Whether something can be decoded yet.
enum Readiness {
    Now,
    Later,
    Never(Fault),
}

impl<S: Sink> Poll<'_, S> {
    /// Gives the settings that the meter should have reported, and did not.
    pub(super) async fn run<T: AsyncTransport<Error = S::Error>>(
        mut self,
        transport: &mut T,
        room: &mut [Entry],
    ) -> SettingSet {
        // A round settles at least one setting, or finds that one is needed after all.
        for _ in 0..=2 * self.profile.sources.len() {
            self.begin_round();
            let Ok(plan) = self.plan(room) else { break };
            plan.left_out().for_each(|(entry, error)| self.leave_out(entry, error.fault));
            for (request, entries) in plan.steps() {
                if self.sink.is_lost() {
                    return self.settings.failed | self.open();
                }
                let reply = transport.read(&request, |data| self.take(&request, entries, data));
                let fault = match reply.await {
                    Ok(()) => Fault::NotInData,
                    Err(error) => {
                        let refusal = transport.refusal(&error);
                        self.sink.request_failed(error);
                        refusal.map_or(Fault::NoReply, Fault::Refused)
                    }
                };
                entries.iter().for_each(|entry| self.miss(entry, fault));
            }
            let all_done = self.progress.iter().all(|&progress| progress == Progress::Done);
            if all_done && (self.settings.wanted & self.open()).is_empty() {
                break;
            }
        }
        for position in 0..self.points.len() {
            if self.progress[position] != Progress::Done {
                self.fail(position, Fault::NotInData);
            }
        }
        self.settings.failed | self.open()
    }

    fn plan<'r>(&self, room: &'r mut [Entry]) -> Result<Plan<'r>, NoRoom> {
        let points = (0..).zip(self.points.iter().copied());
        let mut due = points.filter(|&(position, _)| self.is_due(position as usize));
        let planner = self.planner().with_settings(self.settings.wanted & self.open());
        planner.plan_numbered(&mut due, room)
    }

    fn context(&self) -> Context<'_> {
        Context::new(self.values)
    }

    fn planner(&self) -> Planner<'_> {
        Planner::new(self.profile, self.context()).with_options(self.options)
    }

    /// The settings that the meter has yet to report.
    fn open(&self) -> SettingSet {
        self.planner().settings_to_ask().without(self.settings.failed)
    }

    fn is_due(&self, position: usize) -> bool {
        self.progress[position] == Progress::Due
    }

    fn source_needs(&self, source: &Source, object: Option<Object>) -> SettingSet {
        source.point.needs_to_read(self.context(), object).without(SettingSet::of(source.setting))
    }

    fn unread(&self, needs: SettingSet) -> Option<Fault> {
        unread(self.profile, needs & self.settings.failed)
    }

    /// What has to wait is noted, since a reply may need more than the plan foresaw.
    fn readiness(&mut self, needs: SettingSet, open: SettingSet) -> Readiness {
        if (needs & open).is_empty() {
            return self.unread(needs).map_or(Readiness::Now, Readiness::Never);
        }
        self.settings.wanted |= needs & open;
        Readiness::Later
    }

    /// Gives up what depends on a failed setting, so that the setting is not asked for again.
    fn begin_round(&mut self) {
        self.settings.deferred = SettingSet::EMPTY;
        for source in self.profile.sources {
            if let Some(fault) = self.unread(self.source_needs(source, None)) {
                self.fail_setting(source, fault);
            }
        }
        for (position, point) in self.points.iter().enumerate() {
            if self.progress[position] == Progress::Deferred {
                self.progress[position] = Progress::Due;
                if let Some(fault) = self.unread(point.needs_to_read(self.context(), None)) {
                    self.fail(position, fault);
                }
            }
        }
    }

    fn leave_out(&mut self, entry: &Entry, fault: Fault) {
        let awaited = match fault {
            Fault::MissingSetting(name) => self.profile.setting(name),
            _ => None,
        };
        match entry.role() {
            _ if !awaited.is_some_and(|model| self.open().contains(model)) => {
                self.miss(entry, fault)
            }
            Role::Wanted(position) => self.progress[position as usize] = Progress::Deferred,
            Role::Source(_) => {}
        }
    }

    /// Decodes all that a piece of a reply holds: first the settings, then the points.
    fn take(&mut self, request: &Request, entries: &[Entry], data: Data<'_>) {
        let data = data.keyed_by(self.profile);
        // A header may bridge a point that another header asks for in a better object.
        let unasked = request.runs().iter().all(|run| run.object != data.object());
        let held = |entry: &&Entry| {
            (unasked || entry.object() == data.object()) && data.covers(entry.point())
        };
        for (position, source) in (0..).zip(self.profile.sources) {
            if entries.iter().filter(|e| e.role() == Role::Source(position)).any(|e| held(&e)) {
                self.learn(source, data);
            }
        }
        let open = self.open();
        for entry in entries.iter().filter(held) {
            let Role::Wanted(position) = entry.role() else { continue };
            let position = position as usize;
            if !self.is_due(position) {
                continue;
            }
            match self.readiness(entry.point().needs_to_read(self.context(), data.object()), open) {
                Readiness::Later => self.progress[position] = Progress::Deferred,
                Readiness::Never(fault) => self.fail(position, fault),
                Readiness::Now => {
                    self.progress[position] = Progress::Done;
                    self.sink.deliver(position, data, Context::new(self.values));
                }
            }
        }
    }

    fn learn(&mut self, source: &Source, data: Data<'_>) {
        let open = self.open();
        if !open.contains(source.setting) {
            return;
        }
        match self.readiness(self.source_needs(source, data.object()), open) {
            Readiness::Later => self.settings.deferred |= SettingSet::of(source.setting),
            Readiness::Never(fault) => self.fail_setting(source, fault),
            Readiness::Now => {
                let defaults = Cell::default();
                match source.read(self.profile, data, self.context().noting_defaults(&defaults)) {
                    Ok(value) => {
                        self.values[usize::from(source.setting.index)] = value;
                        self.sink.setting_read(source.setting, defaults.get());
                    }
                    Err(error) => self.fail_setting(source, error.fault),
                }
            }
        }
    }

    /// Fails an entry, unless it has come.
    fn miss(&mut self, entry: &Entry, fault: Fault) {
        match entry.role() {
            Role::Wanted(position) if self.is_due(position as usize) => {
                self.fail(position as usize, fault);
            }
            Role::Wanted(_) => {}
            Role::Source(position) => {
                let source = &self.profile.sources[usize::from(position)];
                if !self.settings.deferred.contains(source.setting) {
                    self.fail_setting(source, fault);
                }
            }
        }
    }

    fn fail(&mut self, position: usize, fault: Fault) {
        self.progress[position] = Progress::Done;
        self.sink.fail(position, fault);
    }

    fn fail_setting(&mut self, source: &Source, fault: Fault) {
        if self.open().contains(source.setting) {
            self.settings.failed |= SettingSet::of(source.setting);
            self.sink.setting_failed(source.setting, Error::new(source.point.name, fault));
        }
    }
}

/// The fault of whatever needs these settings, which the meter did not report; `None` for none.
pub(super) fn unread(profile: &Profile, settings: SettingSet) -> Option<Fault> {
    let source = profile.sources.iter().find(|source| settings.contains(source.setting))?;
    Some(Fault::UnreadSetting(source.setting.name))
}
