//! A link to a simulator that mistreats replies by a script. It never waits.

use std::collections::VecDeque;
use std::io;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use meter_maps::link::Link;
use meter_maps::simulator::{Session, Simulator};
use meter_maps::wire::modbus::{Frame, Framing};

use crate::bench::Wire;

/// What happens to one exchange.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mishap {
    None,
    RequestLost,
    ReplyLost,
    /// So many bytes are missing from the end.
    Truncated(usize),
    /// This bit is flipped, counting round and round.
    Corrupted(usize),
    /// This byte comes first.
    Noise(u8),
    /// The reply, and all behind it, comes only after so many more requests.
    Late(usize),
    /// A copy comes after so many more requests.
    Duplicated(usize),
    /// Another unit answers, with other data.
    Misaddressed,
    /// The connection breaks in the middle of the reply.
    Dropped,
}

#[derive(Default)]
pub struct Script {
    pub mishaps: VecDeque<Mishap>,
    pub requests: Vec<Vec<u8>>,
}

/// It gives one byte at a time, and keeps replies in order.
pub struct FaultyLink {
    wire: Wire,
    session: Box<dyn Session>,
    script: Arc<Mutex<Script>>,
    /// Each byte with the number of requests that must go before it comes. `None` is a break.
    queue: VecDeque<(usize, Option<u8>)>,
}

impl FaultyLink {
    pub fn new(
        wire: Wire,
        simulator: &Simulator,
        mishaps: &[Mishap],
    ) -> (Self, Arc<Mutex<Script>>) {
        let script = Script { mishaps: mishaps.iter().copied().collect(), requests: vec![] };
        let script = Arc::new(Mutex::new(script));
        let session = wire.session(simulator);
        (Self { wire, session, script: script.clone(), queue: VecDeque::new() }, script)
    }

    fn misaddressed(&self, reply: &[u8]) -> Vec<u8> {
        // An ASCII reply has no address, so another meter's cannot be told.
        let Wire::Modbus(framing) = self.wire else { return vec![] };
        let frame = framing.decode(reply).unwrap();
        let mut pdu = frame.pdu().to_vec();
        *pdu.last_mut().unwrap() ^= 1;
        let other = Frame::new(framing, 2, &pdu).unwrap().with_transaction(frame.transaction());
        other.encode(&mut [0; Frame::MOST_BYTES]).unwrap().to_vec()
    }
}

impl Link for FaultyLink {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.is_empty() {
            return Ok(());
        }
        let mut script = self.script.lock().unwrap();
        script.requests.push(bytes.to_vec());
        let (mishap, now) = (script.mishaps.pop_front(), script.requests.len());
        let mut reply = vec![];
        if mishap != Some(Mishap::RequestLost) {
            bytes.chunks(1).for_each(|byte| self.session.receive(byte, &mut reply));
        }
        let (length, mut due, mut after) = (reply.len(), now, vec![]);
        match mishap.filter(|_| length > 0).unwrap_or(Mishap::None) {
            Mishap::None | Mishap::RequestLost => {}
            Mishap::ReplyLost => reply.clear(),
            Mishap::Truncated(missing) => reply.truncate(length.saturating_sub(missing).max(1)),
            // Modbus TCP leaves the checking of its id and data to TCP itself.
            Mishap::Corrupted(bit) if self.wire == Wire::Modbus(Framing::Tcp) => {
                reply[2 + bit / 8 % 6] ^= 1 << (bit % 8);
            }
            Mishap::Corrupted(bit) => reply[bit / 8 % length] ^= 1 << (bit % 8),
            Mishap::Noise(byte) => reply.insert(0, byte),
            Mishap::Late(requests) => due += requests,
            Mishap::Duplicated(requests) => {
                after = reply.iter().map(|&byte| (now + requests, Some(byte))).collect();
            }
            Mishap::Misaddressed => reply = self.misaddressed(&reply),
            Mishap::Dropped => {
                reply.truncate(length / 2);
                after.push((now, None));
            }
        }
        self.queue.extend(reply.into_iter().map(|byte| (due, Some(byte))).chain(after));
        Ok(())
    }

    fn receive(&mut self, buffer: &mut [u8], _: Instant) -> io::Result<usize> {
        let now = self.script.lock().unwrap().requests.len();
        let Some((_, byte)) = self.queue.pop_front_if(|(due, _)| *due <= now) else { return Ok(0) };
        buffer[0] = byte.ok_or(io::ErrorKind::ConnectionReset)?;
        Ok(1)
    }

    /// A gateway passes late RTU and ASCII replies on to the next connection.
    fn disconnect(&mut self) {
        if self.wire == Wire::Modbus(Framing::Tcp) {
            self.queue.clear();
        }
    }
}
