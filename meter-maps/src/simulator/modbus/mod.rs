//! The Modbus side of a simulated meter.

mod tables;

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use std::vec::Vec;

use tables::Tables;

use super::{ABANDONED, Session, Simulator};
use crate::descriptor::Label;
use crate::link::Inbox;
use crate::wire::Direction;
use crate::wire::modbus::{Exception, Frame, Framing, Request, Response};

/// After so long a silence, what looked like the start of an RTU frame may have been noise.
const QUIET: Duration = Duration::from_millis(50);

/// Answers Modbus requests as strictly as the meter's spec says.
///
/// A clone is another connection to the same meter.
#[derive(Clone, Debug)]
pub struct ModbusSession {
    framing: Framing,
    meter: Arc<Mutex<Meter>>,
    inbox: Inbox,
    /// Whether the last bytes were no frame. A run of such counts as one error.
    in_noise: bool,
}

impl ModbusSession {
    /// A session in this framing.
    pub fn new(simulator: &Simulator, framing: Framing) -> Self {
        let tables = Tables::new(simulator.clone());
        let meter = Meter { simulator: simulator.clone(), tables, counters: [0; _] };
        Self {
            framing,
            meter: Arc::new(Mutex::new(meter)),
            inbox: Inbox::default(),
            in_noise: false,
        }
    }
}

impl Session for ModbusSession {
    fn receive(&mut self, bytes: &[u8], output: &mut Vec<u8>) {
        self.inbox.push(bytes);
        let mut meter = self.meter.lock().unwrap_or_else(PoisonError::into_inner);
        while let Some(found) = self.inbox.next(|own| self.framing.scan(Direction::Request, own)) {
            if found.is_err() && !self.in_noise {
                meter.count(Counter::Damaged);
            }
            self.in_noise = found.is_err();
            if let Some(reply) = found.ok().and_then(|request| meter.serve(&request)) {
                output.extend(reply.encode(&mut [0; Frame::MOST_BYTES]).unwrap_or_default());
            }
        }
    }

    fn idle(&mut self, silence: Duration, output: &mut Vec<u8>) {
        while silence >= QUIET
            && self.framing == Framing::Rtu
            && self.inbox.skip_to_frame(|bytes| Framing::Rtu.scan(Direction::Request, bytes))
        {
            self.receive(&[], output);
        }
        if silence >= ABANDONED {
            self.inbox.clear();
            self.in_noise = false;
        }
    }
}

/// In the order of their sub-functions, from 11.
#[derive(Clone, Copy)]
enum Counter {
    OnBus,
    Damaged,
    Refused,
    Addressed,
    Unanswered,
}

#[derive(Debug)]
struct Meter {
    simulator: Simulator,
    tables: Tables,
    counters: [u16; 5],
}

impl Meter {
    fn count(&mut self, counter: Counter) {
        self.counters[counter as usize] = self.counters[counter as usize].wrapping_add(1);
    }

    fn serve(&mut self, request: &Frame) -> Option<Frame> {
        self.count(Counter::OnBus);
        // On TCP, 0 and 255 mean whichever device has the connection.
        let direct = request.framing() == Framing::Tcp && matches!(request.unit(), 0 | 255);
        if !(direct || request.is_broadcast() || self.simulator.unit() == request.unit().into()) {
            return None;
        }
        self.count(Counter::Addressed);
        let answer = self.answer(request);
        if request.is_broadcast() {
            self.count(Counter::Unanswered);
            return None;
        }
        answer.map(Some).unwrap_or_else(|exception| {
            self.count(Counter::Refused);
            request.reply(Response::Refused { function: request.pdu()[0], exception }).ok()
        })
    }

    fn answer(&mut self, frame: &Frame) -> Result<Frame, Exception> {
        let (device, function) = (self.simulator.map().profile.modbus, frame.pdu()[0]);
        if !device.functions.contains(&function) {
            return Err(Exception::ILLEGAL_FUNCTION);
        }
        if let [3 | 4, _, _, high, low] = *frame.pdu()
            && u16::from_be_bytes([high, low]) > device.max_read
        {
            return Err(Exception(device.over_limit));
        }
        let request = frame.as_request().map_err(|_| Exception::ILLEGAL_DATA_VALUE)?;
        let data;
        let response = match request {
            Request::Read { space, address, count } => {
                data = self.tables.read(space, address, count)?;
                Some(Response::Read { function, data: &data })
            }
            Request::Diagnostic { sub_function, data: given } if !frame.is_broadcast() => {
                let known = Label::name_of(device.diagnostics, sub_function.into());
                known.ok_or(Exception::ILLEGAL_FUNCTION)?;
                data = self.diagnose(sub_function, given)?;
                Some(Response::Diagnostic { sub_function, data: &data })
            }
            Request::ServerId => Some(Response::ServerId(device.server_id)),
            _ => {
                self.tables
                    .write(function, request.written().ok_or(Exception::ILLEGAL_FUNCTION)?)?;
                request.confirmation()
            }
        };
        let reply = response.and_then(|response| frame.reply(response).ok());
        reply.ok_or(Exception::SERVER_DEVICE_FAILURE)
    }

    fn diagnose(&mut self, sub_function: u16, data: &[u8]) -> Result<Vec<u8>, Exception> {
        match (sub_function, data) {
            (10, [0, 0]) => self.counters = [0; _],
            (11..=15, [0, 0]) => {
                return Ok(self.counters[usize::from(sub_function - 11)].to_be_bytes().to_vec());
            }
            (10..=15, _) => return Err(Exception::ILLEGAL_DATA_VALUE),
            _ => {}
        }
        Ok(data.to_vec())
    }
}
