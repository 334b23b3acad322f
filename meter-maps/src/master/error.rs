//! Why a request failed.

use std::boxed::Box;
use std::time::Duration;
use std::{fmt, io};

use crate::Object;
use crate::descriptor::Protocol;
use crate::wire::FrameError;
use crate::wire::dnp3::{CommandStatus, Function, Iin, Service};

/// Why a master's request failed, after any retries. No error holds the value of a write.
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
    /// A request that is unsafe to repeat was sent once, and may or may not have been carried out.
    Unconfirmed(Box<Error>),
    /// DNP3: the outstation's link layer answered with this, instead of taking the frame.
    LinkLayer(Service),
    /// DNP3: the outstation refused the request, or a part of it, with these indications.
    Rejected(Iin),
    /// DNP3: the outstation refused a command.
    #[non_exhaustive]
    Command {
        /// The output.
        point: &'static str,
        /// The status in the echo.
        status: CommandStatus,
        /// Whether a missing or wrong password would give the same status.
        maybe_locked: bool,
    },
    /// DNP3: the password was sent, and could not be cleared afterwards.
    #[non_exhaustive]
    LeftUnlocked {
        /// Why the writes failed, if they did.
        writes: Option<Box<Error>>,
        /// Why the password was not cleared.
        cause: Box<Error>,
    },
    /// DNP3: nothing was sent: the implementation table does not list this function, for this object,
    /// DNP3: with a qualifier that suits the request.
    NotListed(Function, Option<Object>),
    /// DNP3: nothing was sent: the device does not have this.
    Unsupported(&'static str),
    /// DNP3: nothing was sent: the request cannot be put in a fragment that the device takes.
    Unframable(FrameError),
    /// A password or a time is not what it must be.
    Value(crate::Error),
}

impl Error {
    /// The meter's code, if this is its refusal: an exception, an error code, the second byte of
    /// DNP3's indications, or a command's status.
    pub fn refusal(&self) -> Option<u16> {
        match *self {
            Self::Refused { code, .. } => Some(code),
            Self::Rejected(Iin(bits)) => Some(bits >> 8),
            Self::Command { status, .. } => Some(status.0.into()),
            _ => None,
        }
    }

    /// Whether the meter's answer, if it gave one, was lost on the way.
    pub(super) fn is_loss(&self) -> bool {
        matches!(
            self,
            Self::Link(_) | Self::Timeout(_) | Self::Reply(_) | Self::LinkLayer(Service::Nack)
        )
    }

    pub(super) fn mismatch(what: &'static str) -> Self {
        Self::Reply(FrameError::Mismatch(what))
    }

    pub(super) fn unconfirmed(self) -> Self {
        if self.is_loss() { Self::Unconfirmed(Box::new(self)) } else { self }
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

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        Self::Value(error)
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
                write!(f, "{error}; the request was not repeated, and may have been carried out")
            }
            Self::LinkLayer(service) => {
                write!(f, "the outstation's link layer answered: {service}")
            }
            Self::Rejected(iin) => write!(f, "the outstation refused the request: {iin}"),
            Self::Command { point, status, maybe_locked } => {
                let hint =
                    if *maybe_locked { "; the password may be missing or wrong" } else { "" };
                write!(f, "{point}: refused with status {}, {status}{hint}", status.0)
            }
            Self::LeftUnlocked { writes, cause } => {
                match writes {
                    Some(error) => write!(f, "{error}; also,")?,
                    None => f.write_str("the writes were done, but")?,
                }
                write!(f, " the meter may still be unlocked: {cause}")
            }
            Self::NotListed(function, object) => {
                write!(f, "the device's implementation table lists no such {function}")?;
                object.map_or(Ok(()), |object| write!(f, " of {object}"))
            }
            Self::Unsupported(what) => write!(f, "the device does not have {what}"),
            Self::Unframable(error) => write!(f, "cannot make the request: {error}"),
            Self::Value(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}
