//! Why a master's request failed.

use std::boxed::Box;
use std::time::Duration;
use std::{fmt, io};

use crate::Object;
use crate::wire::dnp3::{CommandStatus, FrameError, Function, Iin, Service};

/// Why a request failed. No error holds the value of a write.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The link failed.
    Link(io::Error),
    /// Nothing came within this time.
    Timeout(Duration),
    /// What came was damaged, unreadable, or no answer to the request.
    Reply(FrameError),
    /// The outstation's link layer answered with this, instead of taking the frame.
    LinkLayer(Service),
    /// The outstation refused the request, or a part of it, with these indications.
    Refused(Iin),
    /// The outstation refused a command.
    #[non_exhaustive]
    Command {
        /// The output.
        point: &'static str,
        /// The status in the echo.
        status: CommandStatus,
        /// Whether a missing or wrong password would give the same status.
        maybe_locked: bool,
    },
    /// A request that is unsafe to repeat got no good answer. It may have been carried out.
    Unconfirmed(Box<Error>),
    /// The password was sent, and could not be cleared afterwards.
    #[non_exhaustive]
    LeftUnlocked {
        /// Why the writes failed, if they did.
        writes: Option<Box<Error>>,
        /// Why the password was not cleared.
        cause: Box<Error>,
    },
    /// Nothing was sent: the implementation table does not list this function, for this object,
    /// with a qualifier that suits the request.
    NotListed(Function, Option<Object>),
    /// Nothing was sent: the device does not have this.
    Unsupported(&'static str),
    /// Nothing was sent: the request cannot be put in a fragment that the device takes.
    Request(FrameError),
    /// A value is not what it must be.
    Value(crate::Error),
}

impl Error {
    /// Whether the outstation's answer, if it gave one, was lost on the way.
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
            Self::Reply(error @ FrameError::Mismatch(_)) => error.fmt(f),
            Self::Reply(error) => write!(f, "bad response: {error}"),
            Self::LinkLayer(service) => {
                write!(f, "the outstation's link layer answered: {service}")
            }
            Self::Refused(iin) => write!(f, "the outstation refused the request: {iin}"),
            Self::Command { point, status, maybe_locked } => {
                let hint =
                    if *maybe_locked { "; the password may be missing or wrong" } else { "" };
                write!(f, "{point}: refused with status {}, {status}{hint}", status.0)
            }
            Self::Unconfirmed(cause) => {
                write!(f, "{cause}; the request may have been carried out, so it was not repeated")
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
            Self::Request(error) => write!(f, "cannot make the request: {error}"),
            Self::Value(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}
