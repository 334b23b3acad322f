//! What a meter answers.

use core::fmt;

use super::request::{Amount, written_space};
use super::{
    DIAGNOSTICS, REFUSED, SERVER_ID, WRITE_COIL, WRITE_COILS, WRITE_REGISTER, WRITE_REGISTERS, word,
};
use crate::descriptor::{Label, Profile};
use crate::wire::FrameError::{self, Malformed};
use crate::wire::buffer::{TOO_LONG, fill};

/// The PDU of a response. It displays without the data of any point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Response<'a> {
    /// To functions 1 to 4.
    Read {
        /// The function code.
        function: u8,
        /// The registers or packed bits.
        data: &'a [u8],
    },
    /// To functions 5, 6, 15 and 16.
    Written {
        /// The function code.
        function: u8,
        /// The first wire address.
        address: u16,
        /// The value that function 5 or 6 wrote, or how many 15 or 16 wrote.
        echo: u16,
    },
    /// To function 8.
    Diagnostic {
        /// The sub-function.
        sub_function: u16,
        /// The echo, or a counter.
        data: &'a [u8],
    },
    /// To function 17: bytes whose meaning is the device's own.
    ServerId(&'a [u8]),
    /// An exception.
    Refused {
        /// The request's function code.
        function: u8,
        /// Why.
        exception: Exception,
    },
}

/// The code of an exception response.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exception(pub u8);

impl Exception {
    /// The device lacks the function, or is in no state for it.
    pub const ILLEGAL_FUNCTION: Self = Self(1);
    /// The device lacks some of the addresses.
    pub const ILLEGAL_DATA_ADDRESS: Self = Self(2);
    /// The device does not take the count or the value.
    pub const ILLEGAL_DATA_VALUE: Self = Self(3);
    /// The device failed while it served the request.
    pub const SERVER_DEVICE_FAILURE: Self = Self(4);

    /// What it means on this device, or else in the standard.
    pub fn meaning(self, profile: &Profile) -> Option<&'static str> {
        Label::name_of(profile.errors, self.0.into()).or(match self.0 {
            1 => Some("illegal_function"),
            2 => Some("illegal_data_address"),
            3 => Some("illegal_data_value"),
            4 => Some("server_device_failure"),
            5 => Some("acknowledge"),
            6 => Some("server_device_busy"),
            8 => Some("memory_parity_error"),
            10 => Some("gateway_path_unavailable"),
            11 => Some("gateway_target_failed_to_respond"),
            _ => None,
        })
    }
}

impl<'a> Response<'a> {
    /// Reads a PDU.
    pub fn parse(pdu: &'a [u8]) -> Result<Self, FrameError> {
        Ok(match *pdu {
            [1..=4 | SERVER_ID, length, ref data @ ..] if usize::from(length) != data.len() => {
                return Err(Malformed("its byte count is not that of its data"));
            }
            [3 | 4, length, ..] if length % 2 == 1 => {
                return Err(Malformed("it holds half a register"));
            }
            [function @ 1..=4, 1..=u8::MAX, ref data @ ..] => Self::Read { function, data },
            [SERVER_ID, _, ref data @ ..] => Self::ServerId(data),
            [
                function @ (WRITE_COIL | WRITE_REGISTER | WRITE_COILS | WRITE_REGISTERS),
                a,
                b,
                c,
                d,
            ] => Self::Written { function, address: word(a, b), echo: word(c, d) },
            [DIAGNOSTICS, a, b, ref data @ ..] if data.len() >= 2 => {
                Self::Diagnostic { sub_function: word(a, b), data }
            }
            [function @ REFUSED..=u8::MAX, code] => {
                Self::Refused { function: function - REFUSED, exception: Exception(code) }
            }
            [1..=6 | DIAGNOSTICS | WRITE_COILS..=SERVER_ID | REFUSED.., ..] => {
                return Err(Malformed("its length is not that of its function's response"));
            }
            _ => return Err(Malformed("its function is none of 1 to 6, 8, 15, 16 and 17")),
        })
    }

    /// The function code of the request that it answers.
    pub fn function(self) -> u8 {
        match self {
            Self::Read { function, .. }
            | Self::Written { function, .. }
            | Self::Refused { function, .. } => function,
            Self::Diagnostic { .. } => DIAGNOSTICS,
            Self::ServerId(_) => SERVER_ID,
        }
    }

    /// Writes the PDU to the front of `buffer`.
    pub fn encode(self, buffer: &mut [u8]) -> Result<&[u8], FrameError> {
        let mut function = self.function();
        let (words, byte, data) = match self {
            Self::Read { data, .. } | Self::ServerId(data) => {
                ([None, None], Some(data.len().try_into().map_err(|_| TOO_LONG)?), data)
            }
            Self::Written { address, echo, .. } => ([Some(address), Some(echo)], None, &[][..]),
            Self::Diagnostic { sub_function, data } => ([Some(sub_function), None], None, data),
            Self::Refused { exception, .. } => {
                function |= REFUSED;
                ([None, None], Some(exception.0), &[][..])
            }
        };
        let words = words.into_iter().flatten().flat_map(u16::to_be_bytes);
        fill(buffer, [function].into_iter().chain(words).chain(byte).chain(data.iter().copied()))
    }
}

impl fmt::Display for Response<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "function {}, ", self.function())?;
        let data = match *self {
            Self::Read { data, .. } => return write!(f, "{} of data", Amount(data.len(), "byte")),
            Self::Written { function, address, echo } => {
                let count = if function >= WRITE_COILS { echo } else { 1 };
                let space = written_space(function);
                return write!(f, "wrote {} to {space}:{address}", Amount::of(space, count));
            }
            Self::Refused { exception, .. } => return write!(f, "exception {}", exception.0),
            Self::Diagnostic { sub_function, data } => {
                write!(f, "diagnostic {sub_function}:").map(|()| data)?
            }
            Self::ServerId(data) => f.write_str("server id:").map(|()| data)?,
        };
        data.iter().try_for_each(|byte| write!(f, " {byte:02X}"))
    }
}
