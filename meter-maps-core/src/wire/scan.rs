//! What finding a frame in a stream of bytes can come to.

use core::fmt;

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

/// Why bytes are not a frame, or not the reply to a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FrameError {
    /// The frame ends too soon.
    Truncated,
    /// The CRC or check byte is wrong.
    Checksum {
        /// What the frame has, in wire order.
        found: u16,
        /// What its bytes come to, in wire order.
        computed: u16,
    },
    /// The frame breaks a rule of its protocol; the text says which.
    Malformed(&'static str),
    /// The reply is intact, but answers something else; the text says what differs.
    Mismatch(&'static str),
}

impl fmt::Display for FrameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Truncated => f.write_str("the frame ends too soon"),
            Self::Checksum { found, computed } => {
                let width = if found.max(computed) > 0xFF { 4 } else { 2 };
                write!(f, "bad checksum: found {found:0width$X}, computed {computed:0width$X}")
            }
            Self::Malformed(why) => write!(f, "malformed frame: {why}"),
            Self::Mismatch(what) => write!(f, "the reply does not fit the request: {what}"),
        }
    }
}

impl core::error::Error for FrameError {}
