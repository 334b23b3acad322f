//! The client of a map that is known only at run time.
//!
//! A [`DynamicClient`] takes any [`Map`], shipped or loaded from YAML. A poll gives [`Readings`],
//! which hold an [`Outcome`] for each point: a [`Value`](crate::Value), or its own error.

mod archive;
mod readings;

use core::cell::Cell;
use std::vec;
use std::vec::Vec;

pub use archive::{Oldest, StoredRecord};
pub use readings::{Outcome, ReadError, Readings};

use super::blocking::{Blocking, finish};
use super::session::Session;
use super::{ClientError, Transport};
use crate::codec::Encode;
use crate::descriptor::{Descriptor, Map, Setting, SettingSet};
use crate::plan::{self, Entry, Options, Progress};
use crate::{Context, Decimal, Error, Write};

/// One meter of a map that is chosen or loaded at run time, behind a blocking transport.
///
/// It treats settings as [`Client`](super::Client) does.
#[derive(Debug)]
pub struct DynamicClient<T> {
    map: &'static Map,
    given: Vec<Option<Decimal>>,
    session: Session<Blocking<T>>,
}

/// Writes that have passed every check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Encoded {
    /// The writes, in the order given.
    pub writes: Vec<Write>,
    /// The settings whose defaults they rest on.
    pub defaults: SettingSet,
}

impl<T: Transport> DynamicClient<T> {
    /// Checks the settings that `given` holds. It sends nothing yet.
    pub fn new(map: &'static Map, given: Context<'_>, transport: T) -> Result<Self, Error> {
        let check = |setting: &&Setting| given.given(setting).map(|v| setting.check(v)).transpose();
        let given = map.profile.settings.iter().map(check).collect::<Result<_, _>>()?;
        Ok(Self { map, given, session: Session::new(map.profile, Blocking(transport)) })
    }

    /// Plans its reads with these options.
    pub fn with_options(mut self, options: Options) -> Self {
        self.session.options = options;
        self
    }

    /// The map.
    pub fn map(&self) -> &'static Map {
        self.map
    }

    /// The settings that are not read from the meter: those given, and not written since.
    pub fn settings(&self) -> Context<'_> {
        Context::new(&self.given)
    }

    /// The transport.
    pub fn transport(&mut self) -> &mut T {
        &mut self.session.transport.0
    }

    /// Gives the transport back.
    pub fn into_transport(self) -> T {
        self.session.transport.0
    }

    /// Reads points of the map in the fewest requests. A request that fails costs only its own
    /// points, and those that need a setting that it held.
    pub fn read(&mut self, points: &[&'static Descriptor]) -> Readings<T::Error> {
        let mut progress = vec![Progress::Due; points.len()];
        let mut room = vec![Entry::EMPTY; plan::room(self.map.profile, points.len())];
        let (mut values, mut readings) = (self.given.clone(), Readings::new(self.map, points));
        finish(self.session.poll(points, &mut values, (&mut progress, &mut room), &mut readings));
        readings.under(values)
    }

    /// Checks and encodes values, after reading the settings that this takes. It writes nothing.
    ///
    /// They are meant to be sent in this order: where one changes a setting, those after it are
    /// checked and encoded under the new value.
    pub fn encode(
        &mut self,
        values: &[(&'static Descriptor, &dyn Encode)],
    ) -> Result<Encoded, ClientError<T::Error>> {
        let (profile, mut settings) = (self.map.profile, self.given.clone());
        let needs = self.needs_to_write(values.iter().map(|&(point, _)| point));
        let mut learned = finish(self.session.learn(needs, &mut settings));
        let (defaults, mut writes) = (Cell::default(), Vec::new());
        for &(point, value) in values {
            learned.require(point.name, point.needs_to_write(Context::new(&settings)))?;
            let context = Context::new(&settings).noting_defaults(&defaults);
            writes.push(Write::new(profile, point, value, context)?);
            for source in profile.sources_changed_by(point) {
                let after = source.after_write(profile, point, value, Context::new(&settings));
                settings[usize::from(source.setting.index)] = after;
                learned.unread |= SettingSet::of(source.setting);
            }
        }
        Ok(Encoded { writes, defaults: defaults.get() })
    }

    /// Sends writes in order.
    ///
    /// A setting whose point is written counts as not given from then on, and is read instead.
    pub fn send(&mut self, writes: &[Write]) -> Result<(), ClientError<T::Error>> {
        finish(self.session.send(writes, &mut self.given))
    }

    /// The settings to read before these writes: not those that an earlier one of them sets.
    fn needs_to_write(&self, points: impl Iterator<Item = &'static Descriptor>) -> SettingSet {
        let mut settings = self.given.clone();
        let (mut needs, mut written) = (SettingSet::EMPTY, SettingSet::EMPTY);
        for point in points {
            needs |= point.needs_to_write(Context::new(&settings)).without(written);
            for source in self.map.profile.sources_changed_by(point) {
                settings[usize::from(source.setting.index)] = None;
                written |= SettingSet::of(source.setting);
            }
        }
        needs
    }
}
