//! Received bytes that wait to become frames.

use std::vec::Vec;

use crate::wire::{FrameError, Scan};

/// The bytes of a stream that no frame has taken yet.
#[derive(Clone, Debug, Default)]
pub(crate) struct Inbox {
    bytes: Vec<u8>,
    taken: usize,
}

impl Inbox {
    pub fn push(&mut self, bytes: &[u8]) {
        self.bytes.drain(..std::mem::take(&mut self.taken));
        self.bytes.extend_from_slice(bytes);
    }

    pub fn pending(&self) -> &[u8] {
        &self.bytes[self.taken..]
    }

    pub fn clear(&mut self) {
        self.taken = self.bytes.len();
    }

    /// The next frame or piece of damage, unless more bytes must come first.
    pub fn next<T>(&mut self, scan: impl Fn(&[u8]) -> Scan<T>) -> Option<Result<T, FrameError>> {
        let (found, length) = match scan(self.pending()) {
            Scan::Incomplete => return None,
            Scan::Frame(frame, length) => (Ok(frame), length),
            Scan::Damaged(error, length) => (Err(error), length),
        };
        self.taken += length;
        Some(found)
    }

    /// Skips to a whole frame that noise has hidden by looking like the start of a longer one.
    /// Only for a line that has gone quiet: the data of a frame on its way may look like a frame.
    pub fn skip_to_frame<T>(&mut self, scan: impl Fn(&[u8]) -> Scan<T>) -> bool {
        let mut starts = self.taken..self.bytes.len();
        let start = starts.find(|&start| matches!(scan(&self.bytes[start..]), Scan::Frame(..)));
        self.taken = start.unwrap_or(self.taken);
        start.is_some()
    }
}
