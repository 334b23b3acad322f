//! The requests that are still unanswered, and which of them a reply belongs to.
//!
//! A meter answers in order. So a reply is credited to the oldest unanswered request that it could
//! answer, and those before that one are lost. Only a reply credited to the present request is
//! believed. To clear older requests away, a *probe* asks for a reply that none of them could get.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::dialect::Dialect;

/// For so long beyond the timeout, a reply that never came is still expected.
const PATIENCE: Duration = Duration::from_secs(30);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// Some attempt at the request in hand.
    Present,
    Earlier,
    Probe,
}

#[derive(Clone)]
pub(super) struct Owed<R> {
    pub request: R,
    pub role: Role,
    sent: Instant,
}

struct Heard<D: Dialect> {
    request: D::Request,
    reply: D::Reply,
    at: Instant,
    /// Whether it has come more than once in a row.
    repeated: bool,
    /// Whether it equals the reply to another request just before, with no probe to tell why.
    suspect: bool,
}

pub(super) struct Ledger<D: Dialect> {
    pub dialect: D,
    owed: VecDeque<Owed<D::Request>>,
    /// The reply last credited, which might come again.
    last: Option<Heard<D>>,
}

impl<D: Dialect> Ledger<D> {
    pub fn new(dialect: D) -> Self {
        Self { dialect, owed: VecDeque::new(), last: None }
    }

    /// Stops expecting replies, and copies, that would have come by now.
    pub fn expire(&mut self, timeout: Duration) {
        self.owed.retain(|owed| owed.sent.elapsed() < timeout + PATIENCE);
        self.last.take_if(|last| last.at.elapsed() > timeout);
    }

    pub fn clear(&mut self) {
        self.owed.clear();
    }

    pub fn retire_present(&mut self) {
        let present = self.owed.iter_mut().filter(|owed| owed.role == Role::Present);
        present.for_each(|owed| owed.role = Role::Earlier);
    }

    pub fn owe(&mut self, request: D::Request, role: Role) {
        self.owed.push_back(Owed { request, role, sent: Instant::now() });
    }

    /// Whether a copy of the last reply could pass for this request's, and a probe expose that.
    pub fn copy_may_come(&self, request: &D::Request) -> bool {
        self.last.as_ref().is_some_and(|last| {
            !self.dialect.has_ids()
                && self.dialect.check(request, &last.reply).is_ok()
                && self.probe(request).is_some()
        })
    }

    /// Whether the reply last credited was the same as the one before.
    pub fn heard_twice(&self) -> bool {
        self.last.as_ref().is_some_and(|last| last.repeated)
    }

    /// Whether the reply last credited may be a copy of another request's, and no probe can say.
    pub fn only_time_will_tell(&self) -> bool {
        self.last.as_ref().is_some_and(|last| last.suspect)
    }

    /// How many requests before the present one are unanswered, probes included.
    pub fn older(&self) -> usize {
        self.owed.iter().filter(|owed| owed.role != Role::Present).count()
    }

    /// How many unanswered requests could be credited with this one's reply.
    pub fn rivals(&self, request: &D::Request) -> usize {
        let is_rival = |owed: &&Owed<_>| match owed.role {
            Role::Present => false,
            Role::Earlier => true,
            Role::Probe => self.dialect.alike(&owed.request, request),
        };
        self.owed.iter().filter(is_rival).count()
    }

    /// A probe unlike the request and its rivals. They take turns, in case the meter ignores one.
    pub fn probe(&self, request: &D::Request) -> Option<D::Request> {
        let mut probes = self.dialect.probes();
        let earlier = self.owed.iter().filter(|owed| owed.role == Role::Earlier);
        for other in earlier.map(|owed| &owed.request).chain([request]) {
            probes.retain(|probe| !self.dialect.alike(probe, other));
        }
        // Asking what was last answered would get what looks like a copy.
        let last = self.last.as_ref().filter(|last| !last.repeated);
        let just_answered = |probe: &_| last.is_some_and(|last| last.request == *probe);
        let last_sent = |probe: &_| self.owed.iter().rposition(|owed| owed.request == *probe);
        probes.into_iter().min_by_key(|probe| (just_answered(probe), last_sent(probe)))
    }

    /// Strikes off the oldest request that the reply could answer, and those before it.
    pub fn credit(&mut self, reply: &D::Reply) -> Option<Owed<D::Request>> {
        let mut all = self.owed.iter().enumerate();
        let (position, owed) =
            all.find(|(_, owed)| self.dialect.check(&owed.request, reply).is_ok())?;
        let owed = owed.clone();
        let same = self.last.as_ref().filter(|last| last.reply == *reply);
        let repeated =
            same.is_some() && (owed.role != Role::Present || self.probe(&owed.request).is_some());
        let suspect = !repeated && same.is_some_and(|last| last.request != owed.request);
        let (request, reply) = (owed.request.clone(), reply.clone());
        self.last = Some(Heard { request, reply, at: Instant::now(), repeated, suspect });
        if repeated {
            // What may be a copy settles nothing. For the present request, the caller judges it.
            return (owed.role == Role::Present).then_some(owed);
        }
        self.owed.drain(..=position).next_back()
    }
}
