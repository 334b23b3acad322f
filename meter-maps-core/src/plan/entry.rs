//! The planner's working memory for one point.

use super::Run;
use crate::descriptor::{By, Descriptor, Meaning, Shape, Storage, Type};
use crate::{Error, Fault, Object, Space};

/// One point of a plan.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub(super) point: &'static Descriptor,
    pub(super) role: Role,
    pub(super) place: Place,
    /// The run that starts here. Until that is known: the point's own addresses and object.
    pub(super) run: Run,
    /// The unwanted addresses since the entry before; `None` if no run may hold both.
    pub(super) gap: Option<u16>,
    /// What entries are sorted by. While Modbus runs are chosen: the cost of reading from here on.
    pub(super) key: u64,
}

/// Why a point is in a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Role {
    /// It was asked for, at this position.
    Wanted(u32),
    /// It reports a setting: the one at this position of the profile's `sources`.
    Source(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    StartsRequest,
    StartsRun,
    InRun,
    LeftOut(Omission),
}

/// The faults that keep a point out of a plan, in one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Omission {
    WriteOnly,
    NotOnModel,
    ModelUnknown,
    NoRequest,
}

impl Entry {
    /// Unused room.
    pub const EMPTY: Self = {
        const NOTHING: Type = Type::new(Storage::Bool, Meaning::Bool, 0);
        const SHAPE: Shape = Shape::new(Space::Coil, 0, &NOTHING);
        Self::new(&const { SHAPE.at(0, "", "") }, Role::Wanted(0))
    };

    pub(super) const fn new(point: &'static Descriptor, role: Role) -> Self {
        let run = Run::new(point.shape.space, point.address, point.shape.size);
        Self { point, role, place: Place::InRun, run, gap: None, key: 0 }
    }

    /// The point.
    pub const fn point(&self) -> &'static Descriptor {
        self.point
    }

    /// Why it is in the plan.
    #[doc(hidden)]
    pub const fn role(&self) -> Role {
        self.role
    }

    /// The DNP3 object that it is asked for in.
    pub const fn object(&self) -> Option<Object> {
        self.run.object
    }

    /// When its setting is needed: the earlier the source, the lower. Other points come last.
    pub(super) fn urgency(&self) -> u8 {
        match self.role {
            Role::Source(position) => position,
            Role::Wanted(_) => u8::MAX,
        }
    }

    pub(super) fn omission(&self) -> Option<Error> {
        let Place::LeftOut(omission) = self.place else { return None };
        let fault = match (omission, self.point.shape.access) {
            (Omission::WriteOnly, _) => Fault::NotReadable,
            (Omission::ModelUnknown, By::Setting(model, _)) => Fault::MissingSetting(model.name),
            (Omission::NotOnModel | Omission::ModelUnknown, _) => Fault::NotOnModel,
            (Omission::NoRequest, _) => Fault::NoRequest,
        };
        Some(Error::new(self.point.name, fault))
    }
}

/// The one sort of the planner, so that firmware links it once.
pub(super) fn sort_by_key(entries: &mut [Entry]) {
    entries.sort_unstable_by_key(|entry| entry.key);
}

/// Moves the groups that report settings to the front, and keeps the order of all else. A group
/// goes on while `together` holds for neighbours.
pub(super) fn put_sources_first(entries: &mut [Entry], together: fn(&Entry, &Entry) -> bool) {
    let mut position = 0;
    for group in entries.chunk_by_mut(together) {
        let urgency = group.iter().map(Entry::urgency).min().unwrap_or(u8::MAX);
        for entry in group {
            entry.key = u64::from(urgency) << 32 | position;
            position += 1;
        }
    }
    sort_by_key(entries);
}
