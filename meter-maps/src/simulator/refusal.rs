//! Why a simulated meter says no.

use std::fmt;
use std::string::String;

use crate::Error;

/// Why a simulator does not take a setting, a value or a request.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// The map has no point or setting of this name.
    UnknownName(String),
    /// The point or setting cannot take the value.
    Value(Error),
    /// The password has not been written.
    Locked,
    /// The map has no point that takes a password.
    NoPassword,
    /// The point belongs to an archive with no record left, which the meter says with this code.
    Empty(u16),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Value(error)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownName(name) => write!(f, "the map has no `{name}`"),
            Self::Value(error) => error.fmt(f),
            Self::Locked => f.write_str("the password has not been written"),
            Self::NoPassword => f.write_str("this meter has no password"),
            Self::Empty(_) => f.write_str("the archive is empty"),
        }
    }
}

impl std::error::Error for Refusal {}
