//! One request and its response, with whatever else arrives meanwhile.

use std::mem;
use std::time::{Duration, Instant};
use std::vec::Vec;

use super::channel::Wait;
use super::request::{Ask, SPANS_FIRST};
use super::station::fragment;
use super::{Dnp3Master, Error, Record, Report};
use crate::link::Link;
use crate::wire::FrameError;
use crate::wire::dnp3::{Fragment, Function, Header, Iin, Item, ValueKind};

/// Beyond this many, unsolicited events are left with the outstation.
const MOST_EVENTS: usize = 100_000;
/// A response in more fragments than this would never end.
const MOST_FRAGMENTS: usize = 4096;
/// How many sequence numbers there are.
const SEQUENCES: u8 = 16;

/// The events that have been confirmed to the outstation, and not yet handed to the caller.
#[derive(Default)]
pub(super) struct Events {
    records: Vec<Record>,
    /// The indication that the outstation has lost events. It may show in one fragment only.
    overflow: Iin,
    /// Why an unsolicited response could not be read to its end.
    unread: Option<FrameError>,
    /// The latest unsolicited response, by which a repeat is known, and whether it was read whole.
    latest: Option<(u8, Vec<u8>, bool)>,
}

impl Events {
    pub fn count(&self) -> usize {
        self.records.len()
    }
}

/// A response without its events.
#[derive(Default)]
pub(super) struct Response {
    pub iin: Iin,
    pub records: Vec<Record>,
    pub unread: Option<FrameError>,
    /// The last fragment.
    pub fragment: Vec<u8>,
}

impl Response {
    /// Fails unless all of the request was carried out, and all of the response was read.
    pub fn check(&self) -> Result<(), Error> {
        if self.iin.intersects(Iin::REFUSALS) {
            return Err(Error::Rejected(self.iin & Iin::REFUSALS));
        }
        self.unread.map_or(Ok(()), |error| Err(Error::Reply(error)))
    }
}

impl<L: Link> Dnp3Master<L> {
    /// The events that came unsolicited, or in a poll that then failed. This sends nothing.
    pub fn take_events(&mut self) -> Report {
        let (records, unread) = (mem::take(&mut self.events.records), self.events.unread.take());
        Report { records, iin: self.indications() | mem::take(&mut self.events.overflow), unread }
    }

    /// Waits up to `time` for unsolicited events, and confirms them. It returns as soon as there
    /// are any, and with an empty report if none come.
    pub fn listen(&mut self, time: Duration) -> Result<Report, Error> {
        let mut wait = Wait::new(time);
        if self.events.records.is_empty() {
            self.channel.prepare()?;
        }
        while self.events.records.is_empty()
            && self.events.unread.is_none()
            && let Some(bytes) = self.channel.receive(&mut wait)?
        {
            self.take_unasked(&bytes)?;
        }
        Ok(self.take_events())
    }

    /// Sends a request, again if that is safe, and gathers its response. One that is never
    /// answered gives an empty response.
    pub(super) fn exchange(&mut self, ask: &Ask) -> Result<Response, Error> {
        if ask.function != Function::READ && ask.function != Function::DELAY_MEASURE {
            self.introduce()?;
        }
        let mut retries = 0..self.channel.options.retries;
        loop {
            let error = match self.prepare().map(|()| self.attempt(ask)) {
                Ok(Ok(response)) => return Ok(response),
                Ok(Err(error)) if !ask.repeatable => return Err(error.unconfirmed()),
                Ok(Err(error)) | Err(error) => error,
            };
            retries.next().filter(|_| error.is_loss()).ok_or(error)?;
        }
    }

    /// An outstation takes a request that equals the one before, number and all, for a retry: it
    /// answers, but does nothing. The one before may be another program's, so a read goes first.
    pub(super) fn introduce(&mut self) -> Result<(), Error> {
        if self.iin.is_some() {
            return Ok(());
        }
        let table = &self.profile.dnp3;
        let objects = table.objects.iter().map(|rule| rule.object);
        let mut present = objects.filter(|object| object.layout().is_some() && !object.is_event());
        let read = present.find_map(|object| {
            let ask = Ask::new(table, Function::READ);
            ask.clone().run(object, SPANS_FIRST, (0, 0), &[]).or_else(|_| ask.all(object)).ok()
        });
        read.map_or(Ok(()), |read| self.exchange(&read).map(drop))
    }

    /// Deals with all that has come so far, since none of it can answer the next request.
    fn prepare(&mut self) -> Result<(), Error> {
        let mut wait = Wait::new(Duration::ZERO);
        // A link that has failed meanwhile opens again below.
        while let Ok(Some(bytes)) = self.channel.receive(&mut wait)
            && self.take_unasked(&bytes).is_ok()
        {}
        // The numbers are about to come round to one whose reply may still be on its way.
        if self.unanswered >= SEQUENCES {
            self.channel.disconnect();
            self.unanswered = 0;
        }
        self.channel.prepare()
    }

    fn attempt(&mut self, ask: &Ask) -> Result<Response, Error> {
        let request = ask.header(self.sequence);
        (self.sequence, self.unanswered) = (request.next_sequence(), self.unanswered + 1);
        self.requested_at = Instant::now();
        self.channel.send(&fragment(request, ask.body()))?;
        let mut response = Response::default();
        if !ask.function.is_answered() {
            // It uses up a number, which matters only while an earlier reply is owed.
            if self.unanswered == 1 {
                self.unanswered = 0;
            }
            return Ok(response);
        }
        let mut previous = None;
        for _ in 0..MOST_FRAGMENTS {
            response.fragment = self.await_fragment(|header| match previous {
                None => header.answers(request),
                Some(previous) => header.continues(previous),
            })?;
            let fragment = Fragment::parse(&response.fragment).map_err(Error::Reply)?;
            let header = fragment.header();
            (self.sequence, self.unanswered) = (header.next_sequence(), 0);
            self.iin = Some(header.iin);
            response.iin = header.iin | response.iin & Iin::REFUSALS;
            response.unread = self.sort(fragment, &mut response.records).err();
            if response.unread.is_none() {
                self.confirm(header)?;
            }
            if header.last || response.unread.is_some() {
                return Ok(response);
            }
            previous = Some(header);
        }
        Err(Error::mismatch("it never ends"))
    }

    fn await_fragment(&mut self, is_awaited: impl Fn(Header) -> bool) -> Result<Vec<u8>, Error> {
        let mut wait = Wait::new(self.channel.options.timeout);
        while let Some(bytes) = self.channel.receive(&mut wait)? {
            if Fragment::parse(&bytes).is_ok_and(|fragment| is_awaited(fragment.header())) {
                return Ok(bytes);
            }
            self.take_unasked(&bytes)?;
        }
        Err(self.channel.timeout())
    }

    /// Keeps the events of an unsolicited response. Anything else is late or repeated: it is
    /// dropped unconfirmed, so the outstation keeps the events in it.
    fn take_unasked(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let unsolicited = Fragment::parse(bytes).and_then(|fragment| {
            let header = fragment.header();
            let is_one = header.function == Function::UNSOLICITED_RESPONSE && header.unsolicited;
            is_one.then_some(fragment).ok_or(FrameError::Mismatch("it has another sequence number"))
        });
        let Ok(fragment) = unsolicited.inspect_err(|&damage| self.channel.note(damage)) else {
            return Ok(());
        };
        let header = fragment.header();
        self.iin = self.iin.and(Some(header.iin));
        let whole = match &self.events.latest {
            Some((sequence, body, whole))
                if (*sequence, &body[..]) == (header.sequence, fragment.body()) =>
            {
                *whole
            }
            _ if self.events.records.len() >= MOST_EVENTS => return Ok(()),
            _ => {
                let mut others = Vec::new();
                let unread = self.sort(fragment, &mut others).err();
                self.events.records.append(&mut others);
                self.events.unread = self.events.unread.or(unread);
                let body = fragment.body().to_vec();
                self.events.latest = Some((header.sequence, body, unread.is_none()));
                unread.is_none()
            }
        };
        if whole { self.confirm(header) } else { Ok(()) }
    }

    /// Keeps a fragment's events, and adds its other values to `others`.
    fn sort(&mut self, fragment: Fragment<'_>, others: &mut Vec<Record>) -> Result<(), FrameError> {
        self.events.overflow |= fragment.header().iin & Iin::EVENT_OVERFLOW;
        for item in fragment.items(&self.profile.dnp3) {
            match item? {
                Item::Values(values) if values.kind == ValueKind::Event => {
                    self.events.records.extend(Record::new(values));
                }
                Item::Values(values) => others.extend(Record::new(values)),
                _ => {}
            }
        }
        Ok(())
    }

    fn confirm(&mut self, header: Header) -> Result<(), Error> {
        if header.confirm {
            self.channel.send(&fragment(header.confirmation(), &[]))
        } else {
            Ok(())
        }
    }
}
