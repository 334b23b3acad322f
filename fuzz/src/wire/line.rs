//! A line between a master and a simulator, on which the fuzzer changes what travels.

use std::collections::VecDeque;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use meter_maps::descriptor::Map;
use meter_maps::link::Link;
use meter_maps::simulator::Session;
use meter_maps::wire::{Direction, dnp3};

use super::Tampered;
use super::envelope::Envelope;
use crate::Dice;

/// Clones are the same line.
#[derive(Clone)]
pub struct Line(Arc<Mutex<State>>);

pub struct State {
    pub dice: Dice,
    /// Whether a frame was changed. Until then, frames were only lost or late.
    pub forged: bool,
    map: &'static Map,
    envelope: Envelope,
    tampered: Tampered,
    session: Box<dyn Session>,
    late: Vec<u8>,
    arrived: VecDeque<u8>,
}

impl Line {
    pub fn new(
        map: &'static Map,
        envelope: Envelope,
        session: impl Session + 'static,
        tampered: Tampered,
        dice: Dice,
    ) -> Self {
        let (session, late, arrived) = (Box::new(session), vec![], VecDeque::new());
        let state = State { dice, forged: false, map, envelope, tampered, session, late, arrived };
        Self(Arc::new(Mutex::new(state)))
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().expect("a panic ends the run")
    }
}

impl State {
    fn tamper(&mut self, direction: Direction, frames: &[u8]) -> Vec<u8> {
        let bodies = self.envelope.open(direction, frames);
        if (direction == Direction::Request) != (self.tampered == Tampered::Requests) {
            return frames.to_vec();
        }
        let mut sent = vec![];
        for body in bodies {
            match self.dice.below(8) {
                0 | 1 => sent.extend(self.envelope.seal(&body)),
                2 => {}
                copies => {
                    for _ in 0..if copies == 7 { self.dice.below(6) } else { 1 } {
                        sent.extend(self.forge(body.clone()));
                    }
                }
            }
        }
        sent
    }

    fn forge(&mut self, mut body: Vec<u8>) -> Vec<u8> {
        self.forged = true;
        let (dice, envelope) = (&mut self.dice, self.envelope);
        for _ in 0..dice.below(4) {
            let at = dice.below(body.len() + 1);
            match dice.below(5) {
                0 | 1 => body.get_mut(at).map_or((), |byte| *byte = dice.byte()),
                2 => body.truncate(at),
                3 => drop(body.splice(at..at, dice.bytes())),
                _ => drop(body.splice(envelope.heading().min(body.len()).., dice.bytes())),
            }
        }
        let mut frame = envelope.seal(&body);
        if dice.one_in(8) {
            let start = dice.below(frame.len() + 1);
            let end = start + dice.below(frame.len() - start + 1);
            frame.splice(start..end, dice.bytes());
        }
        frame
    }

    fn answer(&mut self, request: &[u8], replies: &[u8]) {
        if let (Envelope::Dnp3, false) = (self.envelope, replies.is_empty()) {
            let explained = dnp3::explain(replies, &self.map.profile.dnp3, |_| {});
            assert!(self.forged || explained.is_ok(), "{explained:?} in {replies:02X?}");
        }
        let replies = self.tamper(Direction::Response, replies);
        self.envelope.explain(self.map, request, &replies);
        self.late.extend(replies);
        if self.tampered == Tampered::Requests || !self.dice.one_in(6) {
            self.arrived.extend(self.late.drain(..));
        }
    }
}

impl Link for Line {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        let state = &mut *self.state();
        let (request, mut replies) = (state.tamper(Direction::Request, bytes), vec![]);
        let (front, back) = request.split_at(state.dice.below(request.len() + 1));
        state.session.receive(front, &mut replies);
        state.session.receive(back, &mut replies);
        state.answer(&request, &replies);
        Ok(())
    }

    /// It never waits: with nothing to give, it acts as if the deadline had passed.
    fn receive(&mut self, buffer: &mut [u8], deadline: Instant) -> io::Result<usize> {
        let state = &mut *self.state();
        if state.arrived.is_empty() && deadline > Instant::now() && state.dice.one_in(3) {
            let mut unasked = vec![];
            state.session.idle(Duration::from_millis(state.dice.word().into()), &mut unasked);
            state.answer(&[], &unasked);
        }
        let piece = if !state.arrived.is_empty() && state.dice.one_in(4) { 3 } else { usize::MAX };
        let length = buffer.len().min(state.arrived.len()).min(piece);
        buffer.iter_mut().zip(state.arrived.drain(..length)).for_each(|(slot, byte)| *slot = byte);
        Ok(length)
    }
}
