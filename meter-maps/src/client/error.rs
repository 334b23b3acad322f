//! Why a client's call failed.

use core::fmt;

use crate::Error;

/// Why a client's call failed. `E` is the transport's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClientError<E> {
    /// A point or a setting has no value, or does not take the one given.
    Point(Error),
    /// A request failed.
    Transport(E),
}

impl<E> From<Error> for ClientError<E> {
    fn from(error: Error) -> Self {
        Self::Point(error)
    }
}

impl<E: fmt::Display> fmt::Display for ClientError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Point(error) => error.fmt(f),
            Self::Transport(error) => error.fmt(f),
        }
    }
}

impl<E: core::error::Error> core::error::Error for ClientError<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Point(_) => None,
            Self::Transport(error) => error.source(),
        }
    }
}
