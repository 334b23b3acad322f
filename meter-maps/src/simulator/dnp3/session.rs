//! One connection to the outstation: addresses, sequence numbers and confirmations.

use std::collections::{BTreeMap, VecDeque};
use std::fmt;
use std::string::String;
use std::time::{Duration, Instant};
use std::vec::Vec;

use super::Dnp3Outstation;
use super::controls::Selection;
use super::events::Wanted;
use super::reply::{Part, Reply};
use crate::master::dnp3::station::{Station, append, fragment};
use crate::simulator::{ABANDONED, Session};
use crate::wire::dnp3::{Fragment, Frame, Function, Header, Iin, Route};

/// A [`Dnp3Outstation`]'s side of one connection.
pub struct Dnp3Session {
    pub(super) outstation: Dnp3Outstation,
    pub(super) selection: Option<Selection>,
    /// The analog inputs at the last freeze, with its time.
    pub(super) frozen: BTreeMap<u16, (String, u64)>,
    pub(super) unsolicited_classes: Vec<u8>,
    station: Station,
    /// The way to the master that spoke last.
    route: Option<Route>,
    /// The latest request and its response, unless it was a read.
    latest: Option<(Vec<u8>, Option<Vec<u8>>)>,
    /// The fragment of a response that awaits its confirmation, and the fragments after it.
    solicited: Option<(Sent, VecDeque<Part>)>,
    unsolicited: Option<Sent>,
    unsolicited_sequence: u8,
}

/// A fragment that awaits its confirmation.
struct Sent {
    header: Header,
    part: Part,
    at: Instant,
}

impl Dnp3Session {
    pub(super) fn new(outstation: Dnp3Outstation) -> Self {
        Self {
            station: Station::new(outstation.table().max_request.into()),
            outstation,
            selection: None,
            frozen: BTreeMap::new(),
            unsolicited_classes: Vec::new(),
            route: None,
            latest: None,
            solicited: None,
            unsolicited: None,
            unsolicited_sequence: 0,
        }
    }

    /// The events of the unsolicited response that is on its way.
    pub(super) fn unconfirmed_events(&self) -> &[u64] {
        self.unsolicited.as_ref().map_or(&[], |sent| &sent.part.events)
    }

    /// The indications for a fragment that reports these events.
    pub(super) fn indications(&self, events: &[u64]) -> Iin {
        let device = self.outstation.device();
        device.iin | device.events.indications(&[events, self.unconfirmed_events()].concat())
    }

    fn take_frame(&mut self, frame: &Frame, output: &mut Vec<u8>) {
        let route = frame.route();
        let is_own = route.destination == self.outstation.simulator.unit();
        let is_known = self.outstation.master.is_none_or(|master| master == route.source);
        if !(route.from_master && frame.is_primary() && is_known) {
            return;
        }
        if is_own {
            self.route = Some(route.reversed());
            if let Ok(Some(request)) = self.station.accept(frame, output) {
                self.take_request(&request, output);
            }
        } else if route.is_broadcast()
            && let Ok(Some(request)) = self.station.accept(frame, &mut Vec::new())
            && let Ok(request) = Fragment::parse(&request)
        {
            self.latest = None;
            self.carry_out(request);
            self.outstation.device().iin |= Iin::BROADCAST;
        }
    }

    fn take_request(&mut self, bytes: &[u8], output: &mut Vec<u8>) {
        let Ok(request) = Fragment::parse(bytes) else { return };
        let header = request.header();
        if header.function.is_response() || !(header.first && header.last) {
            return;
        }
        if header.function == Function::CONFIRM {
            return self.take_confirmation(header, output);
        }
        // A request that is sent again gets the same answer, and is not carried out twice.
        if let Some((_, response)) = self.latest.clone().filter(|(latest, _)| latest == bytes) {
            return self.send(&response.unwrap_or_default(), output);
        }
        self.solicited = None;
        self.outstation.scan();
        let reply = self.carry_out(request);
        self.outstation.scan();
        let response = header.function.is_answered().then(|| {
            let table = self.outstation.table();
            let (parts, refusal) = reply.parts(table.max_response.into(), table.multi_fragment);
            self.respond(Header::response(header.sequence, refusal), parts, output)
        });
        self.latest = (header.function != Function::READ).then(|| (bytes.to_vec(), response));
    }

    /// Sends the first of `parts`, and gives that fragment.
    fn respond(
        &mut self,
        mut header: Header,
        mut parts: VecDeque<Part>,
        output: &mut Vec<u8>,
    ) -> Vec<u8> {
        let part = parts.pop_front().unwrap_or_default();
        header.iin = header.iin & Iin::REFUSALS | self.indications(&part.events);
        header.last = parts.is_empty();
        header.confirm = !header.last || !part.events.is_empty();
        self.outstation.device().lower(Iin::BROADCAST);
        let response = fragment(header, &part.body);
        self.send(&response, output);
        let sent = Sent { header, part, at: Instant::now() };
        self.solicited = header.confirm.then_some((sent, parts));
        response
    }

    fn take_confirmation(&mut self, confirmation: Header, output: &mut Vec<u8>) {
        let is_confirmed = |sent: &Sent| sent.header.confirmation() == confirmation;
        if let Some(sent) = self.unsolicited.take_if(|sent| is_confirmed(sent)) {
            self.outstation.device().events.remove(&sent.part.events);
        }
        if let Some((sent, rest)) = self.solicited.take_if(|(sent, _)| is_confirmed(sent)) {
            self.outstation.device().events.remove(&sent.part.events);
            if !rest.is_empty() {
                let mut next = Header::response(sent.header.next_sequence(), sent.header.iin);
                next.first = false;
                self.respond(next, rest, output);
            }
        }
    }

    fn report_unasked(&mut self, output: &mut Vec<u8>) {
        let overdue = |sent: &Sent| sent.at.elapsed() >= self.outstation.confirm_timeout;
        self.solicited.take_if(|(sent, _)| overdue(sent));
        let next = match self.unsolicited.take_if(|sent| overdue(sent)) {
            Some(_) if self.unsolicited_classes.is_empty() => None,
            Some(sent) => Some(Sent { at: Instant::now(), ..sent }),
            None if self.unsolicited.is_none() && self.solicited.is_none() => self.gather(),
            None => None,
        };
        if let Some(sent) = next {
            self.send(&fragment(sent.header, &sent.part.body), output);
            self.unsolicited = Some(sent);
        }
    }

    /// A new unsolicited response, if an enabled class has events.
    fn gather(&mut self) -> Option<Sent> {
        if self.unsolicited_classes.is_empty() {
            return None;
        }
        let (outstation, mut reply) = (&self.outstation, Reply::default());
        outstation.scan();
        outstation.add_events(
            Wanted::Classes(&self.unsolicited_classes),
            usize::MAX,
            &[],
            &mut reply,
        );
        let (mut parts, _) = reply.parts(outstation.table().max_response.into(), false);
        let part = parts.pop_front().filter(|part| !part.events.is_empty())?;
        let header = Header::unsolicited(self.unsolicited_sequence, self.indications(&part.events));
        self.unsolicited_sequence = header.next_sequence();
        Some(Sent { header, part, at: Instant::now() })
    }

    fn send(&mut self, fragment: &[u8], output: &mut Vec<u8>) {
        let Some(route) = self.route else { return };
        for segment in self.station.segmenter.split(fragment) {
            append(&Frame::data(route, segment), output);
        }
    }
}

impl Session for Dnp3Session {
    fn receive(&mut self, mut bytes: &[u8], output: &mut Vec<u8>) {
        while let Some(frame) = self.station.deframer.pull(&mut bytes) {
            if let Ok(frame) = frame {
                self.take_frame(&frame, output);
            }
        }
    }

    fn idle(&mut self, silence: Duration, output: &mut Vec<u8>) {
        if silence >= ABANDONED {
            self.station.deframer.clear();
        }
        self.report_unasked(output);
    }
}

/// Leaves out the latest request, which may hold a password.
impl fmt::Debug for Dnp3Session {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dnp3Session").field("route", &self.route).finish_non_exhaustive()
    }
}
