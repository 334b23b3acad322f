//! What finding a frame in a stream of bytes can come to.

use super::FrameError;

/// Who sent a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The master.
    Request,
    /// The meter.
    Response,
}

/// What the front of a stream holds. Scan again when more bytes have come, or some are dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scan<T> {
    /// Nothing, or the start of a frame.
    Incomplete,
    /// An intact frame, and the bytes that it takes.
    Frame(T, usize),
    /// No frame, and the bytes to drop before one could start: at least 1.
    Damaged(FrameError, usize),
}

impl<T> Scan<T> {
    /// The same outcome, with its frame converted.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Scan<U> {
        match self {
            Self::Incomplete => Scan::Incomplete,
            Self::Frame(frame, length) => Scan::Frame(convert(frame), length),
            Self::Damaged(error, length) => Scan::Damaged(error, length),
        }
    }

    /// The frame, if it is all that a capture of `length` bytes holds.
    pub(super) fn whole(self, length: usize) -> Result<T, FrameError> {
        match self {
            Self::Frame(frame, used) if used == length => Ok(frame),
            Self::Frame(..) => Err(FrameError::Malformed("bytes follow its end")),
            Self::Incomplete => Err(FrameError::Truncated),
            Self::Damaged(error, _) => Err(error),
        }
    }
}
