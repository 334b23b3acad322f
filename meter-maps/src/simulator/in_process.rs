//! A link whose other end is a session.

use std::io;
use std::time::Instant;
use std::vec::Vec;

use super::Session;
use crate::link::Link;

/// Joins a master to a [`Session`] in the same thread. It never waits: with no reply to give, it
/// acts as if the deadline had passed.
#[derive(Debug)]
pub struct InProcess<S> {
    session: S,
    output: Vec<u8>,
}

impl<S: Session> InProcess<S> {
    /// A link whose other end is `session`.
    pub fn new(session: S) -> Self {
        Self { session, output: Vec::new() }
    }
}

impl<S: Session> Link for InProcess<S> {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.session.receive(bytes, &mut self.output);
        Ok(())
    }

    fn receive(&mut self, buffer: &mut [u8], deadline: Instant) -> io::Result<usize> {
        let wait = deadline.saturating_duration_since(Instant::now());
        if self.output.is_empty() && !wait.is_zero() {
            self.session.idle(wait, &mut self.output);
        }
        let length = buffer.len().min(self.output.len());
        buffer[..length].copy_from_slice(self.output.drain(..length).as_slice());
        Ok(length)
    }
}
