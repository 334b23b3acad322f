//! Which points a plan holds, and which of them may share a run.

use core::fmt;

use super::entry::{Omission, Place, sort_by_key};
use super::{Entry, Options, Plan, Role, Variation, headers, objects, ranges};
use crate::descriptor::{Access, By, Descriptor, Profile, Protocol, SettingSet};
use crate::{Context, Fault, Object, Space};

/// How many [`Entry`]s it takes to plan so many points of a device.
pub const fn room(profile: &Profile, points: usize) -> usize {
    points + profile.sources.len()
}

/// The planner was lent less than [`room`] asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NoRoom;

/// Plans reads from one installed meter.
#[derive(Clone, Copy, Debug)]
pub struct Planner<'a> {
    pub(super) profile: &'a Profile,
    pub(super) options: Options,
    context: Context<'a>,
    also: SettingSet,
    to_ask: SettingSet,
}

impl<'a> Planner<'a> {
    /// For a device, with the settings that are known.
    pub fn new(profile: &'a Profile, context: Context<'a>) -> Self {
        let (options, nothing) = (Options::default(), SettingSet::EMPTY);
        let mut planner = Self { profile, options, context, also: nothing, to_ask: nothing };
        for source in profile.sources {
            let reported = planner.possible(source.point.shape.access).any(Access::reads);
            if reported && context.given(source.setting).is_none() {
                planner.to_ask |= SettingSet::of(source.setting);
            }
        }
        planner
    }

    /// Keeps to these options.
    pub const fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Also reads these settings, as far as they are unknown and the meter reports them.
    #[doc(hidden)]
    pub const fn with_settings(self, also: SettingSet) -> Self {
        Self { also, ..self }
    }

    /// The settings that are not known and that this meter may report.
    #[doc(hidden)]
    pub const fn settings_to_ask(&self) -> SettingSet {
        self.to_ask
    }

    /// Plans the reading of `points`, which may come in any order and repeat.
    pub fn plan<'r>(
        &self,
        points: impl IntoIterator<Item = &'static Descriptor>,
        room: &'r mut [Entry],
    ) -> Result<Plan<'r>, NoRoom> {
        self.plan_numbered(&mut (0..).zip(points), room)
    }

    /// As [`plan`](Self::plan), where the caller gives each point's [`Role::Wanted`] number.
    #[doc(hidden)]
    pub fn plan_numbered<'r>(
        &self,
        points: &mut dyn Iterator<Item = (u32, &'static Descriptor)>,
        room: &'r mut [Entry],
    ) -> Result<Plan<'r>, NoRoom> {
        let (mut needs, mut used) = (self.also, 0);
        let mut add = |point, role, needs: &mut SettingSet| {
            *room.get_mut(used).ok_or(NoRoom)? = self.admit(point, role, needs);
            used += 1;
            Ok(())
        };
        for (number, point) in points {
            add(point, Role::Wanted(number), &mut needs)?;
        }
        // A source needs only earlier ones, so one pass backwards finds them all.
        for (position, source) in self.profile.sources.iter().enumerate().rev() {
            if (needs & self.to_ask).contains(source.setting) {
                add(source.point, Role::Source(position as u8), &mut needs)?;
            }
        }
        let entries = &mut room[..used];
        sort_by_key(entries);
        let count = entries.partition_point(|entry| entry.omission().is_none());
        let (planned, left_out) = entries.split_at_mut(count);
        self.measure_gaps(planned);
        match self.profile.protocol {
            Protocol::Dnp3 => headers::choose(self, planned),
            Protocol::Modbus | Protocol::Ascii => ranges::choose(self, planned),
        }
        Ok(Plan { planned, left_out })
    }

    /// The point's entry, keyed to sort by address. Adds what it needs, if it can ever be read.
    fn admit(&self, point: &'static Descriptor, role: Role, needs: &mut SettingSet) -> Entry {
        let mut entry = Entry::new(point, role);
        let mut omission = self.judge_access(point);
        let mut carrier = None;
        if self.profile.protocol == Protocol::Dnp3 {
            let wanted = matches!(role, Role::Wanted(_));
            let variation = if wanted { self.options.variation } else { Variation::Widest };
            match objects::choose(self, point, variation) {
                Some(asked) => {
                    entry.run.object = Some(asked);
                    carrier = objects::carrier(&self.profile.dnp3, asked);
                }
                None => omission = omission.or(Some(Omission::NoRequest)),
            }
        } else if point.shape.size > ranges::limit(self, point.shape.space) {
            omission = omission.or(Some(Omission::NoRequest));
        }
        let awaits_model = omission == Some(Omission::ModelUnknown) && self.asks_model_of(point);
        if omission.is_none() || awaits_model {
            *needs |= point.needs_to_read(self.context, carrier);
        }
        entry.key = address_key(&entry);
        if let Some(omission) = omission {
            entry.place = Place::LeftOut(omission);
            entry.key |= 1 << 63;
        }
        entry
    }

    fn judge_access(&self, point: &Descriptor) -> Option<Omission> {
        let possible = || self.possible(point.shape.access);
        if !point.is_ever_readable() {
            Some(Omission::WriteOnly)
        } else if !possible().any(Access::reads) {
            Some(Omission::NotOnModel)
        } else if possible().all(Access::can_be_crossed) {
            None
        } else {
            Some(Omission::ModelUnknown)
        }
    }

    fn asks_model_of(&self, point: &Descriptor) -> bool {
        matches!(point.shape.access, By::Setting(model, _) if self.to_ask.contains(model))
    }

    /// What a fact may be on this meter. A default decides it only if the meter is not asked.
    fn possible<T: Copy>(&self, fact: By<T>) -> impl Iterator<Item = T> + use<T> {
        let known = match fact {
            By::Setting(setting, _) if self.to_ask.contains(setting) => {
                Err(Fault::MissingSetting(setting.name))
            }
            _ => fact.get(self.context),
        };
        known.map_or(fact, By::Fixed).cases()
    }

    fn measure_gaps(&self, entries: &mut [Entry]) {
        let same_table = |a: &Entry, b: &Entry| match (a.point.shape.alone, b.point.shape.alone) {
            (false, false) => (a.run.space, a.run.object) == (b.run.space, b.run.object),
            (true, true) => a.run == b.run,
            _ => false,
        };
        for table in entries.chunk_by_mut(same_table) {
            let mut end = None;
            for entry in table {
                let (space, address) = (entry.run.space, entry.run.address);
                entry.gap = end.and_then(|end: u16| match address.saturating_sub(end) {
                    _ if space == Space::ReadCode => (address == end).then_some(0),
                    0 | 1 => Some(0),
                    _ => self.may_bridge(space, end + 1, address - 1).then(|| address - end - 1),
                });
                end = end.max(Some(entry.point.last_address()));
            }
        }
    }

    fn may_bridge(&self, space: Space, first: u16, last: u16) -> bool {
        self.options.max_gap.is_none_or(|most| last - first < most)
            && self.is_readable(space, first, last)
    }

    /// Whether every model that this may be lets a read include all these addresses.
    pub(super) fn is_readable(&self, space: Space, mut first: u16, last: u16) -> bool {
        let spans = self.profile.spans;
        let from = spans.partition_point(|span| (span.space, span.last) < (space, first));
        for span in &spans[from..] {
            let readable = self.possible(span.readable).all(|readable| readable);
            if span.space != space || span.first > first || !readable {
                break;
            }
            if span.last >= last {
                return true;
            }
            first = span.last + 1;
        }
        false
    }
}

/// Sorts by table and address, the longer first where two start together. Points that are read
/// alone stand apart, so that they do not part the neighbours that they overlap.
fn address_key(entry: &Entry) -> u64 {
    let (run, object) = (entry.run, entry.run.object.unwrap_or(Object::new(0, 0)));
    let table = (run.space as u8) << 1 | u8::from(entry.point.shape.alone);
    let table = u32::from_be_bytes([0, table, object.group, object.variation]);
    u64::from(table) << 32 | u64::from(run.address) << 16 | u64::from(!run.count)
}

impl fmt::Display for NoRoom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("too little room for the plan")
    }
}

impl core::error::Error for NoRoom {}
