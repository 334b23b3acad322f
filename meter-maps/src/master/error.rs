//! Why a request failed.

use std::boxed::Box;
use std::time::Duration;
use std::{fmt, io};

use crate::descriptor::Protocol;
use crate::wire::FrameError;

/// Why a master's request failed, after any retries.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The link could not be opened, or broke.
    Link(io::Error),
    /// No reply came within this time.
    Timeout(Duration),
    /// What came was damaged, or answered something else.
    Reply(FrameError),
    /// The meter refused, with a Modbus exception or an ASCII error code.
    #[non_exhaustive]
    Refused {
        /// Whose code it is.
        protocol: Protocol,
        /// The code.
        code: u16,
        /// What the spec, or else the standard, says that it means.
        meaning: Option<&'static str>,
    },
    /// Nothing was sent, since the reply could not be told from one that is still owed.
    OutOfStep,
    /// Nothing was sent, since the protocol has no such request; the text says why.
    BadRequest(&'static str),
    /// A write that is unsafe to repeat was sent once, and may or may not have been carried out.
    Unconfirmed(Box<Error>),
}

impl Error {
    /// The meter's code, if this is its refusal.
    pub fn refusal(&self) -> Option<u16> {
        if let Self::Refused { code, .. } = *self { Some(code) } else { None }
    }

    pub(super) fn bad_request(error: FrameError) -> Self {
        match error {
            FrameError::Malformed(why) => Self::BadRequest(why),
            _ => Self::BadRequest("it does not make a frame"),
        }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Link(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Link(error) => error.fmt(f),
            Self::Timeout(timeout) => write!(f, "timed out: no reply within {timeout:?}"),
            Self::Reply(error) => error.fmt(f),
            Self::Refused { protocol, code, meaning } => {
                match protocol {
                    Protocol::Ascii => write!(f, "refused with error E{code:03}")?,
                    _ => write!(f, "refused with exception {code}")?,
                }
                meaning.map_or(Ok(()), |meaning| write!(f, ": {}", meaning.replace('_', " ")))
            }
            Self::OutOfStep => f.write_str("not sent: an earlier request may still be answered"),
            Self::BadRequest(why) => write!(f, "not sent: {why}"),
            Self::Unconfirmed(error) => {
                write!(f, "{error}; the write was not repeated, and may have been carried out")
            }
        }
    }
}

impl std::error::Error for Error {}
