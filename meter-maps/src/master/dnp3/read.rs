//! Reads and class polls.

use std::ops::RangeInclusive;
use std::vec::Vec;

use super::request::{Ask, COUNTS_FIRST, SPANS_FIRST};
use super::{Dnp3Master, Error, Report};
use crate::descriptor::Descriptor;
use crate::link::Link;
use crate::plan::{Request, Run};
use crate::wire::dnp3::{Function, Qualifier, ValueKind};
use crate::{Data, Object, Space, Transport, Write};

/// Events go first, so that none is newer than the present value after it.
const CLASSES: [u8; 4] = [1, 2, 3, 0];

impl<L: Link> Dnp3Master<L> {
    /// Polls classes in one request: 0 for present values, 1 to 3 for events.
    pub fn poll(&mut self, classes: &[u8]) -> Result<Report, Error> {
        self.report(&self.for_classes(Function::READ, classes)?)
    }

    /// Polls every class that the device has.
    pub fn integrity_poll(&mut self) -> Result<Report, Error> {
        let table = &self.profile.dnp3;
        let listed =
            |&class: &u8| table.lists(Function::READ, Object::class(class), Qualifier::ALL);
        self.poll(&CLASSES.into_iter().filter(listed).collect::<Vec<_>>())
    }

    /// Reads all points, or all events, of one object. Variation 0 leaves the choice to the device.
    pub fn read_all(&mut self, object: Object) -> Result<Report, Error> {
        self.report(&self.ask(Function::READ).all(object)?)
    }

    /// Reads some points of one object.
    pub fn read_range(
        &mut self,
        object: Object,
        indices: RangeInclusive<u16>,
    ) -> Result<Report, Error> {
        self.report(&self.ask(Function::READ).run(
            object,
            SPANS_FIRST,
            indices.into_inner(),
            &[],
        )?)
    }

    /// Reads no more than the `most` oldest events of an event object or an [`Object::class`].
    pub fn read_events(&mut self, object: Object, most: u16) -> Result<Report, Error> {
        let Some(last) = most.checked_sub(1) else { return Ok(Report::default()) };
        self.report(&self.ask(Function::READ).run(object, &COUNTS_FIRST[..2], (0, last), &[])?)
    }

    /// Reads a frozen counter, or what an analog input held at the last freeze: in 32 bits and with
    /// the time of the freeze, as far as the device has them.
    pub fn read_frozen(&mut self, point: &Descriptor) -> Result<Report, Error> {
        let (group, variations): (u8, &[u8]) = match point.shape.space {
            Space::FrozenCounter => (21, &[5, 1, 9, 6, 2, 10]),
            Space::AnalogInput if point.shape.ty.first_case().storage.is_float() => (31, &[7, 8]),
            Space::AnalogInput => (31, &[3, 1, 5, 4, 2, 6]),
            _ => return Err(Error::Unsupported("a frozen value of this point")),
        };
        let indices = (point.address, point.last_address());
        let ask = variations.iter().find_map(|&variation| {
            let (ask, object) = (self.ask(Function::READ), Object::new(group, variation));
            ask.clone().run(object, SPANS_FIRST, indices, &[]).or_else(|_| ask.all(object)).ok()
        });
        self.report(&ask.ok_or(Error::NotListed(Function::READ, Some(Object::new(group, 0))))?)
    }

    pub(super) fn ask(&self, function: Function) -> Ask {
        Ask::new(&self.profile.dnp3, function)
    }

    pub(super) fn for_classes(&self, function: Function, classes: &[u8]) -> Result<Ask, Error> {
        if classes.is_empty() || classes.iter().any(|class| !CLASSES.contains(class)) {
            return Err(Error::Unsupported("such a class"));
        }
        let mut chosen = CLASSES.into_iter().filter(|class| classes.contains(class));
        chosen.try_fold(self.ask(function), |ask, class| ask.all(Object::class(class)))
    }

    fn report(&mut self, ask: &Ask) -> Result<Report, Error> {
        let held = self.events.count();
        let mut response = self.exchange(ask)?;
        if response.records.is_empty() && self.events.count() == held {
            response.check()?;
        }
        let mut report = self.take_events();
        report.records.append(&mut response.records);
        Ok(Report {
            iin: response.iin | report.iin,
            unread: response.unread.or(report.unread),
            ..report
        })
    }
}

/// Adds the object header of a run.
fn add(ask: Ask, run: &Run) -> Result<Ask, Error> {
    let header = run.object.zip(run.qualifier).filter(|_| run.count > 0);
    match header.ok_or(Error::NotListed(Function::READ, run.object))? {
        (object, code) if code == Qualifier::ALL.code() => ask.all(object),
        (object, code) => ask.run(object, &[code], (run.address, run.last_address()), &[]),
    }
}

impl<L: Link> Transport for Dnp3Master<L> {
    type Error = Error;

    /// Hands over present values and frozen counters, which are points of their own. Events are
    /// kept for [`take_events`](Dnp3Master::take_events), and frozen analogs are dropped.
    fn read(&mut self, request: &Request, each: &mut dyn FnMut(Data<'_>)) -> Result<(), Error> {
        let ask = request.runs().iter().try_fold(self.ask(Function::READ), add)?;
        let response = self.exchange(&ask)?;
        for record in &response.records {
            let data = record.data();
            let asked_for = request.runs().iter().any(|run| run.space == data.space());
            let own = record.kind() == ValueKind::Present || data.space() == Space::FrozenCounter;
            if asked_for && own {
                each(data);
            }
        }
        response.check()
    }

    fn write(&mut self, writes: &[Write]) -> Result<(), Error> {
        self.operate(writes)
    }

    fn refusal(&self, error: &Error) -> Option<u16> {
        error.refusal()
    }
}
