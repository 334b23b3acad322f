//! Frames out of a stream of bytes.

use core::fmt;

use super::link::START;
use super::{Frame, FrameError};

/// Finds frames in bytes that arrive in pieces of any size, and finds its way again after damage.
#[derive(Clone)]
pub struct Deframer {
    buffer: [u8; Frame::MOST_BYTES],
    len: usize,
}

impl Deframer {
    /// One that holds nothing yet.
    pub const fn new() -> Self {
        Self { buffer: [0; _], len: 0 }
    }

    /// Takes bytes off the front of `input`, and gives the next frame or the reason why some bytes
    /// were dropped. Call it until it gives `None`; by then `input` is empty.
    pub fn pull(&mut self, input: &mut &[u8]) -> Option<Result<Frame, FrameError>> {
        let (taken, rest) = input.split_at(input.len().min(self.buffer.len() - self.len));
        self.buffer[self.len..][..taken.len()].copy_from_slice(taken);
        (self.len, *input) = (self.len + taken.len(), rest);

        let held = &self.buffer[..self.len];
        let (outcome, used) = match Frame::parse(held) {
            Ok((frame, used)) => (Ok(frame), used),
            Err(FrameError::Truncated) => return None,
            // The next frame may start inside this one, if this one was cut short.
            Err(error) => {
                let next = (1..held.len()).find(|&at| held[at] == START[0]);
                (Err(error), next.unwrap_or(held.len()))
            }
        };
        self.buffer.copy_within(used..self.len, 0);
        self.len -= used;
        Some(outcome)
    }

    /// Whether it holds no part of a frame.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Drops the part of a frame that it holds, as after a timeout.
    pub const fn clear(&mut self) {
        self.len = 0;
    }
}

impl Default for Deframer {
    fn default() -> Self {
        Self::new()
    }
}

/// Leaves out the bytes, which may hold a password.
impl fmt::Debug for Deframer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Deframer").field("len", &self.len).finish_non_exhaustive()
    }
}
