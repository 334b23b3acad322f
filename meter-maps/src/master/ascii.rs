//! A master for read and write codes in ASCII.

use std::string::{String, ToString};
use std::vec::Vec;
use std::{fmt, slice};

use super::conversation::{Conversation, Kind};
use super::dialect::Dialect;
use super::{Error, send_writes};
use crate::descriptor::{Descriptor, Label, Map, Meaning, Protocol};
use crate::link::Link;
use crate::master::Options;
use crate::wire::ascii::{self, Address, Request, Response};
use crate::wire::{Direction, FrameError, Scan};
use crate::{Context, Data, Fault, Space, Transport, Write, plan};

/// Talks the ASCII protocol to one meter.
pub struct AsciiMaster<L> {
    conversation: Conversation<L, Ascii>,
}

impl<L: Link> AsciiMaster<L> {
    /// A master for the device's factory address, or else for number 1.
    pub fn new(link: L, map: &'static Map) -> Self {
        let number = map.profile.link.unit.and_then(|unit| unit.try_into().ok()).unwrap_or(1);
        let is_clock = |point: &&Descriptor| {
            matches!(point.shape.ty.meaning, Meaning::Time(_))
                && point.shape.access.cases().all(|access| access.reads())
                && !map.archives.iter().any(|archive| archive.points.contains(point))
        };
        let clocks = map.points.iter().copied().filter(is_clock).collect();
        Self { conversation: Conversation::new(link, Ascii { map, clocks, number, serial: None }) }
    }

    /// The same master, for the meter with this logical number.
    pub fn with_unit(mut self, number: u8) -> Self {
        let dialect = &mut self.conversation.ledger.dialect;
        (dialect.number, dialect.serial) = (number, None);
        self
    }

    /// The same master, for the meter with this serial number: 1 to 9 letters and digits.
    pub fn with_serial_number(mut self, serial: &str) -> Result<Self, Error> {
        Address::serial(serial).map_err(Error::bad_request)?;
        self.conversation.ledger.dialect.serial = Some(serial.to_string());
        Ok(self)
    }

    /// The same master, with this timeout and these retries.
    pub fn with_options(mut self, options: Options) -> Self {
        self.conversation.options = options.with_timeout(options.timeout);
        self
    }

    fn ask(&mut self, command: &Command, kind: Kind) -> Result<Vec<u8>, Error> {
        let text = self.conversation.ask(command, kind)?;
        if let Response::Status(code @ 1..) = Response::parse(&text) {
            let errors = self.conversation.ledger.dialect.map.profile.errors;
            let meaning = Label::name_of(errors, code.into());
            return Err(Error::Refused { protocol: Protocol::Ascii, code, meaning });
        }
        Ok(text)
    }
}

impl<L: Link> Transport for AsciiMaster<L> {
    type Error = Error;

    fn read(
        &mut self,
        request: &plan::Request,
        each: &mut dyn FnMut(Data<'_>),
    ) -> Result<(), Error> {
        request.runs().iter().try_for_each(|run| {
            let command = Command::new(run.space, run.address, None)?;
            self.ask(&command, Kind::Read).map(|text| each(run.data(&text)))
        })
    }

    fn write(&mut self, writes: &[Write]) -> Result<(), Error> {
        let commands = writes.iter().map(|write| {
            Command::new(write.point().shape.space, write.point().address, Some(write.data()))
        });
        let commands = commands.collect::<Result<Vec<_>, _>>()?;
        let profile = self.conversation.ledger.dialect.map.profile;
        writes.iter().zip(commands).try_for_each(|(write, command)| {
            send_writes(profile, slice::from_ref(write), |repeatable| {
                self.ask(&command, if repeatable { Kind::Write } else { Kind::WriteOnce }).map(drop)
            })
        })
    }

    fn refusal(&self, error: &Error) -> Option<u16> {
        error.refusal()
    }
}

impl<L> fmt::Debug for AsciiMaster<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let address = self.conversation.ledger.dialect.address();
        f.debug_struct("AsciiMaster").field("address", &address).finish_non_exhaustive()
    }
}

#[derive(Clone, PartialEq)]
struct Command {
    code: u8,
    argument: Option<Vec<u8>>,
}

impl Command {
    fn new(space: Space, code: u16, argument: Option<&[u8]>) -> Result<Self, Error> {
        match (space, code.try_into(), argument) {
            (Space::ReadCode, Ok(code), None) | (Space::WriteCode, Ok(code), Some(_)) => {
                Ok(Self { code, argument: argument.map(<[u8]>::to_vec) })
            }
            _ => Err(Error::BadRequest("the ASCII protocol has only the codes 0x00 to 0xFF")),
        }
    }
}

struct Ascii {
    map: &'static Map,
    /// The dates and times. No measurement looks like one, so they serve as probes.
    clocks: Vec<&'static Descriptor>,
    number: u8,
    serial: Option<String>,
}

impl Ascii {
    fn address(&self) -> Address<'_> {
        self.serial.as_deref().map_or(Address::Number(self.number), Address::Serial)
    }

    fn request<'a>(&'a self, command: &'a Command) -> Request<'a> {
        match &command.argument {
            Some(argument) => Request::write(self.address(), command.code, argument),
            None => Request::read(self.address(), command.code),
        }
    }

    fn has_form(&self, point: &Descriptor, text: &[u8]) -> bool {
        let data = Data::text(Space::ReadCode, point.address, text);
        let value = data.value(self.map.profile, point, Context::default());
        !value.is_err_and(|error| matches!(error.fault, Fault::Invalid(_)))
    }
}

impl Dialect for Ascii {
    type Request = Command;
    type Reply = Vec<u8>;

    fn encode(&self, command: &Command) -> Result<Vec<u8>, FrameError> {
        self.request(command).encode(&mut [0; ascii::MOST_BYTES]).map(<[u8]>::to_vec)
    }

    fn scan(&self, bytes: &[u8]) -> Scan<Vec<u8>> {
        ascii::scan(Direction::Response, bytes).map(<[u8]>::to_vec)
    }

    /// The form of the text counts only where a clock is concerned. The decoder judges the rest.
    fn check(&self, command: &Command, reply: &Vec<u8>) -> Result<(), FrameError> {
        let response = Response::parse(reply);
        self.request(command).check_response(response)?;
        let Response::Text(text) = response else { return Ok(()) };
        let mut asked = (self.map.points.iter())
            .filter(|point| point.shape.space == Space::ReadCode)
            .filter(|point| point.address == command.code.into());
        let concerns = |clock: &&Descriptor| {
            clock.address == command.code.into() || self.has_form(clock, text)
        };
        if self.clocks.iter().any(concerns) && !asked.any(|point| self.has_form(point, text)) {
            return Err(FrameError::Mismatch("its text has another form"));
        }
        Ok(())
    }

    fn alike(&self, one: &Command, other: &Command) -> bool {
        one == other
    }

    fn probes(&self) -> Vec<Command> {
        let read = |clock: &&Descriptor| Command::new(clock.shape.space, clock.address, None).ok();
        self.clocks.iter().filter_map(read).collect()
    }
}
