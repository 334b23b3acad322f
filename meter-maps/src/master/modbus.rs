//! A Modbus master, in any framing over any link.

use std::time::Duration;
use std::vec::Vec;
use std::{fmt, thread, vec};

use super::conversation::{Conversation, Kind};
use super::dialect::Dialect;
use super::{Error, send_writes};
use crate::descriptor::{By, Label, Map, Profile, Protocol};
use crate::link::Link;
use crate::master::Options;
use crate::wire::modbus::{Frame, Framing, Request, Response};
use crate::wire::{Direction, FrameError, Scan};
use crate::{Data, Space, Transport, Write, plan};

const WRITE_REGISTERS: u8 = 16;
const ECHO: u16 = 0;
/// How long the meters on a line get to carry out a broadcast.
const TURNAROUND: Duration = Duration::from_millis(100);

/// Talks Modbus to one meter. [`Framing::Rtu`] on a TCP link is RTU over TCP.
pub struct ModbusMaster<L> {
    conversation: Conversation<L, Modbus>,
}

impl<L: Link> ModbusMaster<L> {
    /// A master for the device's factory address, or else for unit 1.
    pub fn new(link: L, map: &'static Map, framing: Framing) -> Self {
        let profile = map.profile;
        let unit = profile.link.unit.and_then(|unit| unit.try_into().ok()).unwrap_or(1);
        let dialect = Modbus { profile, framing, unit, transaction: 0 };
        Self { conversation: Conversation::new(link, dialect) }
    }

    /// The same master, for another address. Outside Modbus TCP, 0 broadcasts writes.
    pub fn with_unit(mut self, unit: u8) -> Self {
        self.conversation.ledger.dialect.unit = unit;
        self
    }

    /// The same master, with this timeout and these retries.
    pub fn with_options(mut self, options: Options) -> Self {
        self.conversation.options = options.with_timeout(options.timeout);
        self
    }

    /// Runs a sub-function of function 8, and gives its echo or counter. Only the echo and the
    /// reading of counters are retried.
    pub fn diagnostic(&mut self, sub_function: u16, data: u16) -> Result<u16, Error> {
        let kind = match sub_function {
            ECHO | 2 | 11..=18 => Kind::Write,
            _ => Kind::WriteOnce,
        };
        let request = Request::Diagnostic { sub_function, data: &data.to_be_bytes() };
        match self.ask(request, kind)?.as_response() {
            Ok(Response::Diagnostic { data: &[high, low], .. }) => {
                Ok(u16::from_be_bytes([high, low]))
            }
            _ => Err(Error::Reply(FrameError::Mismatch("another length"))),
        }
    }

    /// The data of the reply to function 17, whose meaning is the device's own.
    pub fn server_id(&mut self) -> Result<Vec<u8>, Error> {
        match self.ask(Request::ServerId, Kind::Read)?.as_response() {
            Ok(Response::ServerId(data)) => Ok(data.to_vec()),
            _ => Err(Error::Reply(FrameError::Mismatch("another function"))),
        }
    }

    fn ask(&mut self, request: Request<'_>, kind: Kind) -> Result<Frame, Error> {
        let frame = self.conversation.ledger.dialect.frame(request).map_err(Error::bad_request)?;
        if frame.is_broadcast() {
            return Err(Error::BadRequest("no meter answers unit 0, the broadcast address"));
        }
        let reply = self.conversation.ask(&frame, kind)?;
        if let Ok(Response::Refused { exception, .. }) = reply.as_response() {
            let meaning = exception.meaning(self.conversation.ledger.dialect.profile);
            return Err(Error::Refused {
                protocol: Protocol::Modbus,
                code: exception.0.into(),
                meaning,
            });
        }
        Ok(reply)
    }

    fn send(&mut self, request: Request<'_>, repeatable: bool) -> Result<(), Error> {
        let frame = self.conversation.ledger.dialect.frame(request).map_err(Error::bad_request)?;
        if frame.is_broadcast() {
            return self.conversation.tell(&frame).map(|()| thread::sleep(TURNAROUND));
        }
        self.ask(request, if repeatable { Kind::Write } else { Kind::WriteOnce }).map(drop)
    }

    /// How many of the first writes can share one request.
    fn adjacent(&self, writes: &[Write]) -> usize {
        let functions = self.conversation.ledger.dialect.profile.modbus.functions;
        let mergeable = |write: &Write| {
            let shape = write.point().shape;
            functions.contains(&WRITE_REGISTERS)
                && shape.space == Space::Holding
                && shape.write_function.is_none_or(|function| function == WRITE_REGISTERS)
                && !(shape.alone || shape.secret)
        };
        let mut length = writes.first().map_or(0, |first| first.data().len());
        let followers = writes.array_windows().take_while(|[before, write]| {
            length += write.data().len();
            before.point().last_address().checked_add(1) == Some(write.point().address)
                && mergeable(before)
                && mergeable(write)
                && length <= Write::MOST_BYTES
        });
        1 + followers.count()
    }

    fn send_adjacent(&mut self, writes: &[Write], repeatable: bool) -> Result<(), Error> {
        if let [write] = writes {
            return write.modbus_requests().try_for_each(|part| self.send(part.into(), repeatable));
        }
        let data: Vec<u8> = writes.iter().flat_map(Write::data).copied().collect();
        let (address, count) = (writes[0].point().address, (data.len() / 2) as u16);
        let request = Request::Write { function: WRITE_REGISTERS, address, count, data: &data };
        self.send(request, repeatable)
    }
}

impl<L: Link> Transport for ModbusMaster<L> {
    type Error = Error;

    fn read(
        &mut self,
        request: &plan::Request,
        each: &mut dyn FnMut(Data<'_>),
    ) -> Result<(), Error> {
        request.runs().iter().try_for_each(|run| {
            let read = Request::Read { space: run.space, address: run.address, count: run.count };
            let reply = self.ask(read, Kind::Read)?;
            read.data(reply.as_response().map_err(Error::Reply)?).into_iter().for_each(&mut *each);
            Ok(())
        })
    }

    fn write(&mut self, mut writes: &[Write]) -> Result<(), Error> {
        if writes.iter().any(|write| write.modbus_requests().next().is_none()) {
            return Err(Error::BadRequest("the point is not one of a Modbus map"));
        }
        while !writes.is_empty() {
            let (adjacent, rest) = writes.split_at(self.adjacent(writes));
            let profile = self.conversation.ledger.dialect.profile;
            send_writes(profile, adjacent, |repeatable| self.send_adjacent(adjacent, repeatable))?;
            writes = rest;
        }
        Ok(())
    }

    fn refusal(&self, error: &Error) -> Option<u16> {
        error.refusal()
    }
}

impl<L> fmt::Debug for ModbusMaster<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Modbus { framing, unit, .. } = self.conversation.ledger.dialect;
        let mut fields = f.debug_struct("ModbusMaster");
        fields.field("framing", &framing).field("unit", &unit).finish_non_exhaustive()
    }
}

struct Modbus {
    profile: &'static Profile,
    framing: Framing,
    unit: u8,
    transaction: u16,
}

impl Modbus {
    fn frame(&self, request: Request<'_>) -> Result<Frame, FrameError> {
        Frame::request(self.framing, self.unit, request)
    }
}

impl Dialect for Modbus {
    type Request = Frame;
    type Reply = Frame;

    fn has_ids(&self) -> bool {
        self.framing == Framing::Tcp
    }

    fn numbered(&mut self, request: &Frame) -> Frame {
        self.transaction = self.transaction.wrapping_add(1);
        request.with_transaction(self.transaction)
    }

    fn hides_frames(&self) -> bool {
        self.framing == Framing::Rtu
    }

    fn encode(&self, request: &Frame) -> Result<Vec<u8>, FrameError> {
        request.encode(&mut [0; Frame::MOST_BYTES]).map(<[u8]>::to_vec)
    }

    fn scan(&self, bytes: &[u8]) -> Scan<Frame> {
        self.framing.scan(Direction::Response, bytes)
    }

    fn check(&self, request: &Frame, reply: &Frame) -> Result<(), FrameError> {
        reply.answer_to(request).map(drop)
    }

    fn alike(&self, one: &Frame, other: &Frame) -> bool {
        let read = |frame: &Frame| match frame.as_request() {
            Ok(Request::Read { space, count, .. }) => {
                Some((space, if space.holds_bits() { count.div_ceil(8) } else { count }))
            }
            _ => None,
        };
        one == other || read(one).is_some_and(|one| Some(one) == read(other))
    }

    /// The echo where the device has it, then short reads of what every model has.
    fn probes(&self) -> Vec<Frame> {
        let mut probes = vec![];
        if Label::name_of(self.profile.modbus.diagnostics, ECHO.into()).is_some() {
            probes.push(Request::Diagnostic { sub_function: ECHO, data: b"mm" });
        }
        let spans = || self.profile.spans.iter();
        let certain = spans().find(|span| span.readable == By::Fixed(true));
        let (space, address) =
            certain.or(spans().next()).map_or((Space::Holding, 0), |span| (span.space, span.first));
        let counts = if space.holds_bits() { [1, 9, 17] } else { [1, 2, 4] };
        probes.extend(counts.map(|count| Request::Read { space, address, count }));
        probes.into_iter().filter_map(|probe| self.frame(probe).ok()).collect()
    }
}
