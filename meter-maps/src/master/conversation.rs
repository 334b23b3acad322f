//! Requests and their replies, kept in step over a link that loses, delays and repeats them.
//!
//! A meter answers in order. So a reply is credited to the oldest unanswered request that it could
//! answer, and those before that one are lost. Only a reply credited to the present request is
//! believed. To clear older requests away, a *probe* asks for a reply that none of them could get.

use std::boxed::Box;
use std::collections::VecDeque;
use std::time::{Duration, Instant};
use std::vec::Vec;

use super::Error;
use crate::link::{Inbox, Link, Options};
use crate::wire::{FrameError, Scan};

/// For so long beyond the timeout, a reply that never came is still expected.
const PATIENCE: Duration = Duration::from_secs(30);
/// The bytes whose time on a serial line extends one wait; a babbling line must not make it endless.
const MOST_AWAITED_BYTES: usize = 4096;
/// Above 19200 baud, Modbus fixes the silence between frames.
const SHORTEST_GAP: Duration = Duration::from_micros(1750);

/// What a conversation needs to know of its protocol.
pub(super) trait Dialect {
    type Request: Clone + PartialEq;
    type Reply: Clone + PartialEq;

    /// Whether replies name their request. Such a framing has no checksum, and no way to find the
    /// next frame after a damaged one.
    fn has_ids(&self) -> bool {
        false
    }

    /// The request as it is sent this time: under a new id, where there are any.
    fn numbered(&mut self, request: &Self::Request) -> Self::Request {
        request.clone()
    }

    /// Whether noise before an intact frame can pass for the start of a longer one.
    fn hides_frames(&self) -> bool {
        false
    }

    fn encode(&self, request: &Self::Request) -> Result<Vec<u8>, FrameError>;

    fn scan(&self, bytes: &[u8]) -> Scan<Self::Reply>;

    /// Whether the reply could be this request's.
    fn check(&self, request: &Self::Request, reply: &Self::Reply) -> Result<(), FrameError>;

    /// Whether the replies that two requests get, refusals aside, look the same.
    fn alike(&self, one: &Self::Request, other: &Self::Request) -> bool;

    /// Harmless requests, the best first.
    fn probes(&self) -> Vec<Self::Request>;
}

/// What may be done to be sure of a request's answer.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Read,
    Write,
    WriteOnce,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// Some attempt at the request in hand.
    Present,
    Earlier,
    Probe,
}

struct Owed<R> {
    request: R,
    role: Role,
    sent: Instant,
}

struct Heard<R> {
    reply: R,
    at: Instant,
    /// Whether it has come more than once in a row.
    repeated: bool,
}

pub(super) struct Conversation<L, D: Dialect> {
    pub link: L,
    pub dialect: D,
    pub options: Options,
    inbox: Inbox,
    owed: VecDeque<Owed<D::Request>>,
    /// The reply last credited, which might come again.
    last: Option<Heard<D::Reply>>,
    /// The attempts since a byte last came.
    unheard: u16,
    quiet_since: Option<Instant>,
}

impl<L: Link, D: Dialect> Conversation<L, D> {
    pub fn new(link: L, dialect: D) -> Self {
        let (inbox, owed, options) = Default::default();
        Self { link, dialect, options, inbox, owed, last: None, unheard: 0, quiet_since: None }
    }

    /// Sends a request, with retries, and gives its reply, which may be a refusal.
    pub fn ask(&mut self, request: &D::Request, kind: Kind) -> Result<D::Reply, Error> {
        self.dialect.encode(request).map_err(Error::bad_request)?;
        self.retire_present();
        let (mut retries, mut copy, mut doubted) = (self.options.retries, None, kind != Kind::Read);
        loop {
            let in_step = self.get_in_step(request, kind, retries);
            let sent = in_step.is_ok();
            copy = self.possible_copy(request).cloned().or(copy);
            match in_step.and_then(|()| self.attempt(request, Role::Present)) {
                Ok(reply) if !doubted && copy.as_ref() == Some(&reply) => {
                    // If it is a copy, the true reply is still owed. Settle that, and ask again.
                    self.owe(request.clone(), Role::Present);
                    self.retire_present();
                    doubted = true;
                }
                Ok(reply) => return Ok(reply),
                Err(error) if sent && kind == Kind::WriteOnce => {
                    return Err(Error::Unconfirmed(Box::new(error)));
                }
                Err(error) => retries = retries.checked_sub(1).ok_or(error)?,
            }
        }
    }

    /// Sends a request that no meter answers.
    pub fn tell(&mut self, request: &D::Request) -> Result<(), Error> {
        let bytes = self.dialect.encode(request).map_err(Error::bad_request)?;
        self.drain();
        Ok(self.link.send(&bytes)?)
    }

    fn retire_present(&mut self) {
        let present = self.owed.iter_mut().filter(|owed| owed.role == Role::Present);
        present.for_each(|owed| owed.role = Role::Earlier);
    }

    fn owe(&mut self, request: D::Request, role: Role) {
        self.owed.push_back(Owed { request, role, sent: Instant::now() });
    }

    /// The last reply, if a copy of it could still come, pass for this request's, and be exposed.
    fn possible_copy(&self, request: &D::Request) -> Option<&D::Reply> {
        let Heard { reply, at, .. } = self.last.as_ref()?;
        let possible = !self.dialect.has_ids()
            && at.elapsed() < self.options.timeout
            && self.dialect.check(request, reply).is_ok()
            && self.probe(request, 0).is_some();
        possible.then_some(reply)
    }

    /// How many unanswered requests could be credited with this one's reply.
    fn rivals(&self, request: &D::Request) -> usize {
        let is_rival = |owed: &&Owed<_>| match owed.role {
            Role::Present => false,
            Role::Earlier => true,
            Role::Probe => self.dialect.alike(&owed.request, request),
        };
        self.owed.iter().filter(is_rival).count()
    }

    /// A probe unlike the request and its rivals. Each `turn` gives the next, in case the meter
    /// ignores one.
    fn probe(&self, request: &D::Request, turn: usize) -> Option<D::Request> {
        let mut probes = self.dialect.probes();
        let earlier = self.owed.iter().filter(|owed| owed.role == Role::Earlier);
        for other in earlier.map(|owed| &owed.request).chain([request]) {
            probes.retain(|probe| !self.dialect.alike(probe, other));
        }
        probes.truncate(2);
        probes.get(turn % probes.len().max(1)).cloned()
    }

    /// Opens the link, and makes sure that the next reply can only be this request's.
    fn get_in_step(&mut self, request: &D::Request, kind: Kind, retries: u8) -> Result<(), Error> {
        self.drain();
        self.link.send(&[])?;
        let lifetime = self.options.timeout.saturating_add(PATIENCE);
        self.owed.retain(|owed| owed.sent.elapsed() < lifetime);
        // A write cannot be asked twice to be sure, so a copy is ruled out beforehand.
        let mut copy_may_come = kind != Kind::Read && self.possible_copy(request).is_some();
        while let rivals = self.rivals(request)
            && (rivals > 0 || copy_may_come)
        {
            let heard = match self.probe(request, (self.options.retries - retries).into()) {
                Some(probe) => self.attempt(&probe, Role::Probe),
                None => self.listen(None).map_err(|_| Error::OutOfStep),
            };
            if self.rivals(request) >= rivals {
                heard?;
            }
            copy_may_come = false;
        }
        Ok(())
    }

    fn attempt(&mut self, request: &D::Request, role: Role) -> Result<D::Reply, Error> {
        self.drain();
        let (request, has_id) = (self.dialect.numbered(request), self.dialect.has_ids());
        let bytes = self.dialect.encode(&request).map_err(Error::bad_request)?;
        self.owe(request.clone(), role);
        self.unheard = self.unheard.saturating_add(1);
        let mut reply = match self.link.send(&bytes) {
            Ok(()) => self.listen(Some((&request, role))),
            Err(error) => Err(error.into()),
        };
        if has_id {
            self.owed.clear();
            // With no checksum, only the junk left over shows that a frame was cut short and
            // filled up by the next.
            if let (Ok(_), Scan::Damaged(error, _)) =
                (&reply, self.dialect.scan(self.inbox.pending()))
            {
                reply = Err(Error::Reply(error));
            }
        }
        // A connection that stays silent for longer than one request may be dead at the far end.
        let dead = self.unheard > u16::from(self.options.retries) + 1;
        if dead || (has_id && matches!(reply, Err(Error::Reply(_)))) {
            self.link.disconnect();
            self.inbox.clear();
            self.unheard = 0;
        }
        reply
    }

    /// Waits for a reply that is credited to this request.
    fn listen(&mut self, wanted: Option<(&D::Request, Role)>) -> Result<D::Reply, Error> {
        let (start, mut received, mut problem) = (Instant::now(), 0, None);
        let mut waiting = true;
        loop {
            while let Some(found) = self.inbox.next(|bytes| self.dialect.scan(bytes)) {
                let credited = found.as_ref().ok().and_then(|reply| self.credit(reply));
                let Some((request, role)) = wanted else { continue };
                match (found, credited) {
                    (Ok(reply), Some(owed)) if owed.role == role && owed.request == *request => {
                        return Ok(reply);
                    }
                    (Ok(reply), None) => {
                        problem = self.dialect.check(request, &reply).err().or(problem)
                    }
                    (Ok(_), Some(_)) => {}
                    (Err(error), _) => problem = problem.or(Some(error)),
                }
            }
            if waiting {
                let travel = self.link.character_time() * received.min(MOST_AWAITED_BYTES) as u32;
                let deadline = start + self.options.timeout + travel;
                let overdue = Instant::now() > deadline;
                let length = self.receive(deadline)?;
                (received, waiting) = (received + length, length > 0 && !overdue);
            } else if !self.dialect.hides_frames()
                || !self.inbox.skip_to_frame(|bytes| self.dialect.scan(bytes))
            {
                let cut_short = (!self.inbox.pending().is_empty()).then_some(FrameError::Truncated);
                let timeout = Error::Timeout(self.options.timeout);
                return Err(problem.or(cut_short).map_or(timeout, Error::Reply));
            }
        }
    }

    /// Strikes off the oldest request that the reply could answer, and those before it.
    fn credit(&mut self, reply: &D::Reply) -> Option<Owed<D::Request>> {
        let mut owed = self.owed.iter();
        let position = owed.position(|owed| self.dialect.check(&owed.request, reply).is_ok())?;
        let before = self.last.take().filter(|last| last.reply == *reply);
        let repeated = before.is_some();
        self.last = Some(Heard { reply: reply.clone(), at: Instant::now(), repeated });
        // What may be a copy settles no old debt. For the present request, `ask` judges it.
        if before.is_some_and(|last| !last.repeated) && self.owed[position].role != Role::Present {
            return None;
        }
        self.owed.drain(..=position).next_back()
    }

    fn receive(&mut self, deadline: Instant) -> Result<usize, Error> {
        let mut buffer = [0; 1024];
        let length = self.link.receive(&mut buffer, deadline)?;
        if length > 0 {
            self.inbox.push(&buffer[..length]);
            (self.unheard, self.quiet_since) = (0, Some(Instant::now()));
        }
        Ok(length)
    }

    /// Accounts for all that has come unasked, and waits for the silence between frames.
    fn drain(&mut self) {
        let character = self.link.character_time();
        let gap = if character.is_zero() { character } else { SHORTEST_GAP.max(character * 4) };
        let give_up = Instant::now() + self.options.timeout;
        loop {
            while let Some(found) = self.inbox.next(|bytes| self.dialect.scan(bytes)) {
                found.ok().and_then(|reply| self.credit(&reply));
            }
            let now = Instant::now();
            let quiet = self.quiet_since.map_or(now, |since| since + gap);
            // A link that closed while idle is no failure: the next send opens it again.
            if now > give_up || !matches!(self.receive(quiet), Ok(1..)) {
                break;
            }
        }
        if self.dialect.has_ids() && !self.inbox.pending().is_empty() {
            self.link.disconnect();
        }
        self.inbox.clear();
    }
}
