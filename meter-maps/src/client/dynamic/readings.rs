//! The result of one poll through a run-time map.

use core::cell::Cell;
use core::fmt;
use std::vec::Vec;

use crate::client::poll::Sink;
use crate::descriptor::{Descriptor, Map, Profile, Setting, SettingSet};
use crate::plan::Run;
use crate::{Context, Data, Decimal, Error, Fault, Value};

/// A value or an error for each point of one poll. `E` is the transport's error.
#[derive(Debug)]
pub struct Readings<E> {
    profile: &'static Profile,
    points: Vec<(&'static Descriptor, Result<Held, Failure>)>,
    settings: Vec<Option<Decimal>>,
    /// For each setting that was asked for in vain: its name, its source's name, and why.
    unread: Vec<(&'static str, &'static str, Failure)>,
    /// For each setting that was read with the help of defaults: its index, and those.
    assumed: Vec<(u8, SettingSet)>,
    errors: Vec<E>,
}

/// A point's own part of a reply.
#[derive(Debug)]
struct Held {
    run: Run,
    bytes: Vec<u8>,
}

#[derive(Clone, Copy, Debug)]
struct Failure {
    fault: Fault,
    /// The position of the transport's error.
    request: Option<usize>,
}

/// What came of reading one point.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome<'a, E> {
    /// The point.
    pub point: &'static Descriptor,
    /// Its value, or why there is none.
    pub value: Result<Value<'a>, ReadError<'a, E>>,
    /// The settings whose defaults the value rests on.
    pub defaults: SettingSet,
    /// The point's own data, if it came and its settings were known.
    pub data: Option<Data<'a>>,
}

/// Why a point has no value. It is shown without the point's name.
#[derive(Debug)]
#[non_exhaustive]
pub struct ReadError<'a, E> {
    /// What is wrong. [`Fault::Refused`] holds the meter's code.
    pub fault: Fault,
    /// For [`Fault::UnreadSetting`]: what is wrong with the point that reports the setting.
    pub setting: Option<Error>,
    /// The error of the request for the point or for its setting, if that failed.
    pub transport: Option<&'a E>,
}

impl<E> Readings<E> {
    pub(super) fn new(map: &Map, points: &[&'static Descriptor]) -> Self {
        let unread = Failure { fault: Fault::NotInData, request: None };
        Self {
            profile: map.profile,
            points: points.iter().map(|&point| (point, Err(unread))).collect(),
            settings: Vec::new(),
            unread: Vec::new(),
            assumed: Vec::new(),
            errors: Vec::new(),
        }
    }

    pub(super) fn under(self, settings: Vec<Option<Decimal>>) -> Self {
        Self { settings, ..self }
    }

    /// Each point's outcome, in the order that they were asked for.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Outcome<'_, E>> {
        self.points.iter().map(|(point, held)| self.outcome(point, held))
    }

    /// The outcome of the point with this name, if it was asked for.
    pub fn get(&self, name: &str) -> Option<Outcome<'_, E>> {
        let (point, held) = self.points.iter().find(|(point, _)| point.name == name)?;
        Some(self.outcome(point, held))
    }

    /// The settings that were given, and those that this poll read.
    pub fn settings(&self) -> Context<'_> {
        Context::new(&self.settings)
    }

    /// The error of each request that failed.
    pub fn failed_requests(&self) -> &[E] {
        &self.errors
    }

    fn outcome<'a>(
        &'a self,
        point: &'static Descriptor,
        held: &'a Result<Held, Failure>,
    ) -> Outcome<'a, E> {
        let data = held.as_ref().map(|held| held.run.data(&held.bytes)).map_err(|&failure| failure);
        let value = data.and_then(|data| {
            let value = data.value(self.profile, point, self.settings());
            value.map_err(|error| Failure { fault: error.fault, request: None })
        });
        let defaults = match (data, &value) {
            (Ok(data), Ok(_)) => self.defaults_behind(point, data),
            _ => SettingSet::EMPTY,
        };
        let value = value.map_err(|failure| self.explain(failure));
        Outcome { point, value, defaults, data: data.ok() }
    }

    /// The defaults that decoding the point uses, and those behind the settings read for it.
    fn defaults_behind(&self, point: &Descriptor, data: Data<'_>) -> SettingSet {
        // Parts are decoded only when they are visited.
        fn visit(value: Value<'_>) {
            if let Value::Record(parts) | Value::List(parts) = value {
                parts.filter_map(|(_, part)| part.ok()).for_each(visit);
            }
        }
        let used = Cell::default();
        if let Ok(value) = data.value(self.profile, point, self.settings().noting_defaults(&used)) {
            visit(value);
        }
        let inherited = self.assumed.iter().filter(|&&(index, _)| {
            let mut others = self.settings.clone();
            others[usize::from(index)] = None;
            let needs = point.needs_to_read(Context::new(&others), data.object());
            needs.contains(self.profile.settings[usize::from(index)])
        });
        inherited.fold(used.get(), |all, &(_, defaults)| all | defaults)
    }

    fn explain(&self, failure: Failure) -> ReadError<'_, E> {
        let (mut root, mut setting) = (failure, None);
        // A source is failed only for a setting that failed before it, so the chain ends.
        while let Fault::UnreadSetting(name) = root.fault
            && let Some(&(_, point, cause)) = self.unread.iter().find(|(own, ..)| *own == name)
        {
            (root, setting) = (cause, Some(Error::new(point, cause.fault)));
        }
        let transport = root.request.and_then(|request| self.errors.get(request));
        ReadError { fault: failure.fault, setting, transport }
    }

    fn failure(&self, fault: Fault) -> Failure {
        let of_request = matches!(fault, Fault::NoReply | Fault::Refused(_));
        Failure { fault, request: self.errors.len().checked_sub(1).filter(|_| of_request) }
    }
}

impl<E> Sink for Readings<E> {
    type Error = E;

    fn deliver(&mut self, position: usize, data: Data<'_>, _: Context<'_>) {
        let (point, held) = &mut self.points[position];
        let mut run = Run::new(point.shape.space, point.address, point.shape.size);
        run.object = data.object();
        if let Some(bytes) = data.raw(point) {
            *held = Ok(Held { run, bytes: bytes.to_vec() });
        }
    }

    fn fail(&mut self, position: usize, fault: Fault) {
        self.points[position].1 = Err(self.failure(fault));
    }

    fn request_failed(&mut self, error: E) {
        self.errors.push(error);
    }

    fn setting_read(&mut self, setting: &Setting, defaults: SettingSet) {
        if !defaults.is_empty() {
            self.assumed.push((setting.index, defaults));
        }
    }

    fn setting_failed(&mut self, setting: &Setting, error: Error) {
        self.unread.push((setting.name, error.name, self.failure(error.fault)));
    }
}

impl<E: fmt::Display> fmt::Display for ReadError<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.setting, self.transport) {
            (None, None) => self.fault.fmt(f),
            (None, Some(transport)) => transport.fmt(f),
            (Some(_), Some(transport)) => write!(f, "{}: {transport}", self.fault),
            (Some(setting), None) => write!(f, "{}: {setting}", self.fault),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for ReadError<'_, E> {}
