//! The ASCII side of a simulated meter.

use std::time::Duration;
use std::vec::Vec;

use super::{ABANDONED, Refusal, Session, Simulator};
use crate::descriptor::{Access, Descriptor};
use crate::link::Inbox;
use crate::wire::Direction;
use crate::wire::ascii::{self, Address, Request, Response};
use crate::{Data, Space};

/// The vocabulary's name for the point that holds a meter's serial number.
const SERIAL_NUMBER: &str = "serial_number";

/// Answers read and write codes, by logical number or by the point `serial_number`.
///
/// The protocol has no error code for an unknown code or a bad value, so those get no reply.
/// A clone is another connection to the same meter.
#[derive(Clone, Debug)]
pub struct AsciiSession {
    simulator: Simulator,
    inbox: Inbox,
}

impl AsciiSession {
    /// A session with this meter.
    pub fn new(simulator: &Simulator) -> Self {
        Self { simulator: simulator.clone(), inbox: Inbox::default() }
    }

    fn is_addressed(&self, address: Address<'_>) -> bool {
        match address {
            Address::Number(number) => self.simulator.unit() == number.into(),
            Address::Serial(serial) => {
                self.simulator.value(SERIAL_NUMBER).is_ok_and(|own| own.trim_matches('"') == serial)
            }
        }
    }

    fn points(
        &self,
        space: Space,
        code: u16,
        allows: fn(Access) -> bool,
    ) -> impl Iterator<Item = &'static Descriptor> {
        (self.simulator.map().points.iter().copied())
            .filter(move |point| point.shape.space == space && point.address == code)
            .filter(move |point| allows(self.simulator.access(point)))
    }

    /// Writes that share a code differ in their prefix, so at most one takes the argument.
    fn write(&self, data: Data<'_>) -> bool {
        let mut points = self.points(Space::WriteCode, data.start(), Access::writes);
        points.any(|point| self.simulator.write(&[point], data).is_ok())
    }

    fn serve(&self, text: &[u8]) -> Option<Vec<u8>> {
        let request = Request::parse(text).ok().filter(|own| self.is_addressed(own.address))?;
        let value;
        let response = match request.written() {
            Some(data) => self.write(data).then_some(Response::DONE)?,
            None => {
                let mut points = self.points(Space::ReadCode, request.code.into(), Access::reads);
                value = self.simulator.read(points.next()?, None);
                match &value {
                    Ok(text) => Response::Text(text),
                    Err(Refusal::Empty(code)) => Response::Status(*code),
                    Err(_) => return None,
                }
            }
        };
        response.encode(&mut [0; ascii::MOST_BYTES]).ok().map(<[u8]>::to_vec)
    }
}

impl Session for AsciiSession {
    fn receive(&mut self, bytes: &[u8], output: &mut Vec<u8>) {
        self.inbox.push(bytes);
        let scan = |bytes: &[u8]| ascii::scan(Direction::Request, bytes).map(<[u8]>::to_vec);
        while let Some(found) = self.inbox.next(scan) {
            output.extend(found.ok().and_then(|text| self.serve(&text)).unwrap_or_default());
        }
    }

    fn idle(&mut self, silence: Duration, _: &mut Vec<u8>) {
        if silence >= ABANDONED {
            self.inbox.clear();
        }
    }
}
