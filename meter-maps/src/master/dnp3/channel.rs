//! Fragments to and from one outstation: the master's link layer.

use std::collections::VecDeque;
use std::time::{Duration, Instant};
use std::vec::Vec;

use super::Error;
use super::station::Station;
use crate::link::Link;
use crate::master::Options;
use crate::wire::FrameError;
use crate::wire::dnp3::{Frame, Route, Service};

/// More than any table says: an outstation's limit can often be configured.
const LONGEST_FRAGMENT: usize = u16::MAX as usize;

/// A wait. It grows by the time that bytes take on a serial line, but ends even if they never stop.
pub(super) struct Wait {
    deadline: Instant,
    bytes_allowed_for: u32,
    reads_after_deadline: u8,
}

impl Wait {
    pub fn new(time: Duration) -> Self {
        let deadline = Instant::now() + time.min(Duration::from_hours(24 * 365));
        Self { deadline, bytes_allowed_for: 8192, reads_after_deadline: 32 }
    }
}

pub(super) struct Channel<L> {
    link: L,
    pub route: Route,
    pub options: Options,
    pub confirmed: bool,
    station: Station,
    /// The count bit of the next confirmed frame, once the link has been reset.
    count_bit: Option<bool>,
    fragments: VecDeque<Vec<u8>>,
    /// The link layer's answer to the latest frame.
    answer: Option<Service>,
    /// The first thing that went wrong since the latest frame was sent, to explain a timeout.
    damage: Option<FrameError>,
}

impl<L: Link> Channel<L> {
    pub fn new(link: L, route: Route) -> Self {
        Self {
            link,
            route,
            options: Options::default(),
            confirmed: false,
            station: Station::new(LONGEST_FRAGMENT),
            count_bit: None,
            fragments: VecDeque::new(),
            answer: None,
            damage: None,
        }
    }

    /// Opens the link if it is closed, so that a failure to connect leaves no request in doubt.
    pub fn prepare(&mut self) -> Result<(), Error> {
        self.send_bytes(&[])?;
        if self.confirmed && self.count_bit.is_none() { self.reset() } else { Ok(()) }
    }

    pub fn send(&mut self, fragment: &[u8]) -> Result<(), Error> {
        for segment in self.station.segmenter.split(fragment) {
            let frame = Frame::data(self.route, segment);
            match self.count_bit.take().filter(|_| self.confirmed) {
                // The count bit lets the outstation drop a repeat, so even a command may go again.
                Some(bit) => {
                    self.transact(&frame.counted(bit), Service::Ack)?;
                    self.count_bit = Some(!bit);
                }
                None => self.send_frame(&frame)?,
            }
        }
        Ok(())
    }

    /// The next fragment, or `None` once the wait is over.
    pub fn receive(&mut self, wait: &mut Wait) -> Result<Option<Vec<u8>>, Error> {
        while self.fragments.is_empty() && self.listen(wait)? {}
        Ok(self.fragments.pop_front())
    }

    pub fn reset(&mut self) -> Result<(), Error> {
        self.count_bit = None;
        self.ask(Service::ResetLink, Service::Ack)?;
        self.count_bit = Some(true);
        Ok(())
    }

    /// Uses a link service that has no data.
    pub fn ask(&mut self, service: Service, answer: Service) -> Result<(), Error> {
        self.transact(&Frame::new(self.route, service), answer)
    }

    /// Notes why something that came was of no use.
    pub fn note(&mut self, damage: FrameError) {
        // Stray bytes say least.
        self.damage = self.damage.filter(|first| *first != FrameError::Start).or(Some(damage));
    }

    /// Gives up on what has not come whole, and says why a wait was in vain.
    pub fn timeout(&mut self) -> Error {
        if let Some(damage) = self.station.give_up() {
            self.note(damage);
        }
        self.damage.take().map_or(Error::Timeout(self.options.timeout), Error::Reply)
    }

    /// Forgets the state of the link, as the outstation does when it restarts.
    pub fn forget(&mut self) {
        self.station.give_up();
        self.count_bit = None;
    }

    pub fn disconnect(&mut self) {
        self.link.disconnect();
        self.forget();
    }

    fn transact(&mut self, frame: &Frame, expected: Service) -> Result<(), Error> {
        let mut retries = 0..self.options.retries;
        loop {
            self.send_frame(frame)?;
            let mut wait = Wait::new(self.options.timeout);
            while self.answer.is_none() && self.listen(&mut wait)? {}
            let error = match self.answer.take() {
                Some(answer) if answer == expected => return Ok(()),
                Some(answer) => return Err(Error::LinkLayer(answer)),
                None => self.timeout(),
            };
            retries.next().ok_or(error)?;
        }
    }

    fn send_frame(&mut self, frame: &Frame) -> Result<(), Error> {
        (self.answer, self.damage) = (None, None);
        self.send_bytes(frame.encode(&mut [0; Frame::MOST_BYTES]))
    }

    fn send_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.link.send(bytes).map_err(Error::Link).inspect_err(|_| self.forget())
    }

    /// Takes in the next bytes, or says that the wait is over.
    fn listen(&mut self, wait: &mut Wait) -> Result<bool, Error> {
        if Instant::now() >= wait.deadline {
            let Some(left) = wait.reads_after_deadline.checked_sub(1) else { return Ok(false) };
            wait.reads_after_deadline = left;
        }
        let mut buffer = [0; 4096];
        let received = self.link.receive(&mut buffer, wait.deadline);
        let length = received.map_err(Error::Link).inspect_err(|_| self.forget())?;
        let allowed = wait.bytes_allowed_for.min(length as u32);
        wait.bytes_allowed_for -= allowed;
        wait.deadline += self.link.character_time() * allowed;

        let (mut input, mut answers) = (&buffer[..length], Vec::new());
        while let Some(frame) = self.station.deframer.pull(&mut input) {
            if let Err(damage) = frame.and_then(|frame| self.accept(&frame, &mut answers)) {
                self.note(damage);
            }
        }
        if !answers.is_empty() {
            self.send_bytes(&answers)?;
        }
        Ok(length > 0)
    }

    fn accept(&mut self, frame: &Frame, answers: &mut Vec<u8>) -> Result<(), FrameError> {
        match frame.route() {
            // Some two-wire adapters hear themselves.
            route if route == self.route => {}
            route if route != self.route.reversed() => {
                return Err(FrameError::Mismatch("it has other link addresses"));
            }
            _ if frame.is_primary() => self.fragments.extend(self.station.accept(frame, answers)?),
            _ => self.answer = frame.service(),
        }
        Ok(())
    }
}
