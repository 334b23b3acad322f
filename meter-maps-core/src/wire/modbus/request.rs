//! What a master asks.

use core::fmt;

use super::{
    DIAGNOSTICS, ModbusWrite, READ_SPACES, Response, SERVER_ID, WRITE_COIL, WRITE_COILS,
    WRITE_REGISTER, WRITE_REGISTERS, data_length, word,
};
use crate::wire::FrameError::{self, Malformed, Mismatch};
use crate::wire::buffer::fill;
use crate::{Data, Space};

/// The PDU of a request. It displays without its data, which may be a password.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request<'a> {
    /// Functions 1 to 4.
    Read {
        /// The table, which chooses the function.
        space: Space,
        /// The first wire address.
        address: u16,
        /// How many registers or bits.
        count: u16,
    },
    /// Functions 5, 6, 15 and 16.
    Write {
        /// The function code.
        function: u8,
        /// The first wire address.
        address: u16,
        /// How many registers or coils.
        count: u16,
        /// Their bytes, as that function carries them.
        data: &'a [u8],
    },
    /// Function 8.
    Diagnostic {
        /// The sub-function.
        sub_function: u16,
        /// Its data: two bytes, or for the echo any even number.
        data: &'a [u8],
    },
    /// Function 17.
    ServerId,
}

impl<'a> From<ModbusWrite<'a>> for Request<'a> {
    fn from(ModbusWrite { function, address, data }: ModbusWrite<'a>) -> Self {
        let count = if function == WRITE_REGISTERS { (data.len() / 2) as u16 } else { 1 };
        Self::Write { function, address, count, data }
    }
}

impl<'a> Request<'a> {
    /// Reads a PDU, and checks it against the protocol's limits.
    pub fn parse(pdu: &'a [u8]) -> Result<Self, FrameError> {
        let request = match *pdu {
            [function @ 1..=4, a, b, c, d] => {
                let space = READ_SPACES[usize::from(function - 1)];
                Self::Read { space, address: word(a, b), count: word(c, d) }
            }
            [function @ (WRITE_COIL | WRITE_REGISTER), a, b, ref data @ ..] => {
                Self::Write { function, address: word(a, b), count: 1, data }
            }
            [function @ (WRITE_COILS | WRITE_REGISTERS), a, b, c, d, length, ref data @ ..] => {
                if usize::from(length) != data.len() {
                    return Err(Malformed("its byte count is not that of its data"));
                }
                Self::Write { function, address: word(a, b), count: word(c, d), data }
            }
            [DIAGNOSTICS, a, b, ref data @ ..] => {
                Self::Diagnostic { sub_function: word(a, b), data }
            }
            [SERVER_ID] => Self::ServerId,
            [1..=6 | DIAGNOSTICS | WRITE_COILS..=SERVER_ID, ..] => {
                return Err(Malformed("its length is not that of its function's request"));
            }
            _ => return Err(Malformed("its function is none of 1 to 6, 8, 15, 16 and 17")),
        };
        request.check().map(|()| request)
    }

    fn check(self) -> Result<(), FrameError> {
        let within = |count: u16, most: u16| (1..=most).contains(&count);
        let broken = match self {
            Self::Read { space, .. } if !READ_SPACES.contains(&space) => "Modbus has no such table",
            Self::Read { space, count, .. }
                if !within(count, if space.holds_bits() { 2000 } else { 125 }) =>
            {
                "a read takes 1 to 125 registers, or 1 to 2000 bits"
            }
            Self::Write { function, count, data, .. } => match (function, count, data) {
                (WRITE_COIL, 1, [0 | 0xFF, 0]) | (WRITE_REGISTER, 1, [_, _]) => return Ok(()),
                (WRITE_COIL, ..) => "a coil takes FF00 or 0000",
                (WRITE_COILS, 1..=1968, _) | (WRITE_REGISTERS, 1..=123, _)
                    if data.len() == data_length(written_space(function), count) =>
                {
                    return Ok(());
                }
                _ => "a write takes 1 to 123 registers or 1 to 1968 coils, and just their bytes",
            },
            Self::Diagnostic { data, .. } if data.is_empty() || data.len() % 2 == 1 => {
                "a diagnostic takes whole registers of data"
            }
            _ => return Ok(()),
        };
        Err(Malformed(broken))
    }

    /// The function code; 0 for a read of a table that Modbus lacks.
    pub fn function(self) -> u8 {
        match self {
            Self::Read { space, .. } => {
                READ_SPACES.iter().position(|&own| own == space).map_or(0, |at| at as u8 + 1)
            }
            Self::Write { function, .. } => function,
            Self::Diagnostic { .. } => DIAGNOSTICS,
            Self::ServerId => SERVER_ID,
        }
    }

    /// Writes the PDU to the front of `buffer`, unless it breaks the protocol's limits.
    pub fn encode(self, buffer: &mut [u8]) -> Result<&[u8], FrameError> {
        self.check()?;
        let (words, length, data) = match self {
            Self::Read { address, count, .. } => ([Some(address), Some(count)], None, &[][..]),
            Self::Write { function: WRITE_COIL | WRITE_REGISTER, address, data, .. } => {
                ([Some(address), None], None, data)
            }
            Self::Write { address, count, data, .. } => {
                ([Some(address), Some(count)], Some(data.len() as u8), data)
            }
            Self::Diagnostic { sub_function, data } => ([Some(sub_function), None], None, data),
            Self::ServerId => ([None, None], None, &[][..]),
        };
        let words = words.into_iter().flatten().flat_map(u16::to_be_bytes);
        let head = [self.function()].into_iter().chain(words).chain(length);
        fill(buffer, head.chain(data.iter().copied()))
    }

    /// The response that confirms a write.
    pub fn confirmation(self) -> Option<Response<'a>> {
        let Self::Write { function, address, count, data } = self else { return None };
        let echo = match (function, data) {
            (WRITE_COIL | WRITE_REGISTER, &[high, low]) => word(high, low),
            _ => count,
        };
        Some(Response::Written { function, address, echo })
    }

    /// Checks that a response has this request's function, and the length or echo that it asks for.
    pub fn check_response(self, response: Response<'_>) -> Result<(), FrameError> {
        let (fits, what) = match (self, response) {
            _ if response.function() != self.function() => (false, "another function"),
            (_, Response::Refused { .. }) | (Self::ServerId, _) => return Ok(()),
            (Self::Read { space, count, .. }, Response::Read { data, .. }) => {
                (data.len() == data_length(space, count), "another length")
            }
            (Self::Diagnostic { sub_function, data }, Response::Diagnostic { data: got, .. }) => {
                let echo = Response::Diagnostic { sub_function, data: got };
                (response == echo && (sub_function != 0 || data == got), "another diagnostic")
            }
            _ => (self.confirmation() == Some(response), "another address, count or value"),
        };
        if fits { Ok(()) } else { Err(Mismatch(what)) }
    }

    /// The data that a read brought, if this is a read and that its response.
    pub fn data(self, response: Response<'_>) -> Option<Data<'_>> {
        self.check_response(response).ok()?;
        match (self, response) {
            (Self::Read { space, address, count }, Response::Read { data, .. }) => {
                Some(data_at(space, address, count, data))
            }
            _ => None,
        }
    }

    /// The data that a write carries.
    pub fn written(self) -> Option<Data<'a>> {
        let Self::Write { function, address, count, data } = self else { return None };
        Some(data_at(written_space(function), address, count, data).written())
    }
}

pub(super) fn written_space(function: u8) -> Space {
    if matches!(function, WRITE_COIL | WRITE_COILS) { Space::Coil } else { Space::Holding }
}

fn data_at(space: Space, address: u16, count: u16, bytes: &[u8]) -> Data<'_> {
    if space.holds_bits() {
        Data::bits(space, address, count.into(), bytes)
    } else {
        Data::registers(space, address, bytes)
    }
}

/// A count with its noun, so that it is not taken for a value: `1 register`, `2 bits`.
pub(super) struct Amount(pub usize, pub &'static str);

impl Amount {
    pub fn of(space: Space, count: u16) -> Self {
        Self(count.into(), if space.holds_bits() { "bit" } else { "register" })
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}{}", self.0, self.1, if self.0 == 1 { "" } else { "s" })
    }
}

impl fmt::Display for Request<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "function {}, ", self.function())?;
        match *self {
            Self::Read { space, address, count } => {
                write!(f, "read {} from {space}:{address}", Amount::of(space, count))
            }
            Self::Write { function, address, count, .. } => {
                let space = written_space(function);
                write!(f, "write {} to {space}:{address}", Amount::of(space, count))
            }
            Self::Diagnostic { sub_function, .. } => write!(f, "diagnostic {sub_function}"),
            Self::ServerId => f.write_str("report server id"),
        }
    }
}
