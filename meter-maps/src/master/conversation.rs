//! Requests and their replies, kept in step over a link that loses, delays and repeats them.

use std::boxed::Box;
use std::time::{Duration, Instant};

use super::Error;
use super::dialect::Dialect;
use super::ledger::{Ledger, Role};
use crate::link::{Inbox, Link};
use crate::master::Options;
use crate::wire::{FrameError, Scan};

/// The bytes whose time on a serial line extends one wait; a babbling line must not make it endless.
const MOST_AWAITED_BYTES: usize = 4096;
/// A line that repeats one reply more often than this is babbling.
const MOST_COPIES: usize = 8;
/// Above 19200 baud, Modbus fixes the silence between frames.
const SHORTEST_GAP: Duration = Duration::from_micros(1750);

/// What may be done to be sure of a request's answer.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Read,
    Write,
    WriteOnce,
}

pub(super) struct Conversation<L, D: Dialect> {
    pub link: L,
    pub ledger: Ledger<D>,
    pub options: Options,
    inbox: Inbox,
    /// The attempts since a byte last came.
    unheard: u16,
    quiet_since: Option<Instant>,
}

impl<L: Link, D: Dialect> Conversation<L, D> {
    pub fn new(link: L, dialect: D) -> Self {
        let (inbox, options) = Default::default();
        Self { link, ledger: Ledger::new(dialect), options, inbox, unheard: 0, quiet_since: None }
    }

    /// Sends a request, with retries, and gives its reply, which may be a refusal.
    pub fn ask(&mut self, request: &D::Request, kind: Kind) -> Result<D::Reply, Error> {
        self.ledger.dialect.encode(request).map_err(Error::bad_request)?;
        self.ledger.retire_present();
        self.ledger.expire(self.options.timeout);
        let (mut retries, mut doubted) = (self.options.retries, kind != Kind::Read);
        loop {
            let in_step = self.get_in_step(request, kind);
            let (sent, older) = (in_step.is_ok(), self.ledger.older());
            match in_step.and_then(|()| self.attempt(request, Role::Present)) {
                Ok(_) if !doubted && self.ledger.heard_twice() => {
                    // If it is a copy, the true reply is still owed. Settle that, and ask again.
                    self.ledger.retire_present();
                    doubted = true;
                }
                Ok(reply) if !doubted && self.ledger.only_time_will_tell() => {
                    return self.outwait_copy(request, reply);
                }
                Ok(reply) => return Ok(reply),
                Err(error) if sent && kind == Kind::WriteOnce => {
                    return Err(Error::Unconfirmed(Box::new(error)));
                }
                // The meter did answer, but an older request had the first claim.
                Err(_) if self.ledger.older() < older => {}
                Err(error) => retries = retries.checked_sub(1).ok_or(error)?,
            }
        }
    }

    /// Sends a request that no meter answers.
    pub fn tell(&mut self, request: &D::Request) -> Result<(), Error> {
        let bytes = self.ledger.dialect.encode(request).map_err(Error::bad_request)?;
        self.drain();
        Ok(self.link.send(&bytes)?)
    }

    /// If `reply` is a copy, the true one follows it. If nothing does, it was the true one.
    fn outwait_copy(&mut self, request: &D::Request, reply: D::Reply) -> Result<D::Reply, Error> {
        for _ in 0..MOST_COPIES {
            self.ledger.owe(request.clone(), Role::Present);
            match self.listen(Some((request, Role::Present))) {
                Ok(next) if next == reply => {}
                Err(Error::Timeout(_)) => {
                    self.ledger.clear();
                    return Ok(reply);
                }
                outcome => return outcome,
            }
        }
        Err(Error::mismatch("the same reply keeps coming"))
    }

    /// Opens the link, and makes sure that the next reply can only be this request's.
    fn get_in_step(&mut self, request: &D::Request, kind: Kind) -> Result<(), Error> {
        self.drain();
        self.link.send(&[])?;
        // A write cannot be asked twice to be sure, so a copy is ruled out beforehand.
        let mut copy_may_come = kind != Kind::Read && self.ledger.copy_may_come(request);
        while let rivals = self.ledger.rivals(request)
            && (rivals > 0 || copy_may_come)
        {
            let heard = match self.ledger.probe(request) {
                Some(probe) => self.attempt(&probe, Role::Probe),
                None => self.listen(None).map_err(|_| Error::OutOfStep),
            };
            if self.ledger.rivals(request) >= rivals {
                heard?;
            }
            copy_may_come = false;
        }
        Ok(())
    }

    fn attempt(&mut self, request: &D::Request, role: Role) -> Result<D::Reply, Error> {
        self.drain();
        let (request, has_id) =
            (self.ledger.dialect.numbered(request), self.ledger.dialect.has_ids());
        let bytes = self.ledger.dialect.encode(&request).map_err(Error::bad_request)?;
        self.ledger.owe(request.clone(), role);
        self.unheard = self.unheard.saturating_add(1);
        let mut reply = match self.link.send(&bytes) {
            Ok(()) => self.listen(Some((&request, role))),
            Err(error) => Err(error.into()),
        };
        if has_id {
            self.ledger.clear();
            // With no checksum, only the junk left over shows that a frame was cut short and
            // filled up by the next.
            if let (Ok(_), Scan::Damaged(error, _)) =
                (&reply, self.ledger.dialect.scan(self.inbox.pending()))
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
            while let Some(found) = self.inbox.next(|bytes| self.ledger.dialect.scan(bytes)) {
                let credited = found.as_ref().ok().and_then(|reply| self.ledger.credit(reply));
                let Some((request, role)) = wanted else { continue };
                match (found, credited) {
                    (Ok(reply), Some(owed)) if owed.role == role && owed.request == *request => {
                        return Ok(reply);
                    }
                    (Ok(reply), None) => {
                        problem = self.ledger.dialect.check(request, &reply).err().or(problem)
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
            } else if !self.ledger.dialect.hides_frames()
                || !self.inbox.skip_to_frame(|bytes| self.ledger.dialect.scan(bytes))
            {
                let cut_short = (!self.inbox.pending().is_empty()).then_some(FrameError::Truncated);
                let timeout = Error::Timeout(self.options.timeout);
                return Err(problem.or(cut_short).map_or(timeout, Error::Reply));
            }
        }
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
            while let Some(found) = self.inbox.next(|bytes| self.ledger.dialect.scan(bytes)) {
                found.ok().and_then(|reply| self.ledger.credit(&reply));
            }
            let now = Instant::now();
            let quiet = self.quiet_since.map_or(now, |since| since + gap);
            // A link that closed while idle is no failure: the next send opens it again.
            if now > give_up || !matches!(self.receive(quiet), Ok(1..)) {
                break;
            }
        }
        if self.ledger.dialect.has_ids() && !self.inbox.pending().is_empty() {
            self.link.disconnect();
        }
        self.inbox.clear();
    }
}
