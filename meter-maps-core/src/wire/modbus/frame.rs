//! A PDU with its address.

use core::fmt;

use super::framing::rtu_length;
use super::{Framing, Request, Response};
use crate::wire::Direction;
use crate::wire::FrameError::{self, Mismatch};
use crate::wire::buffer::fill;

pub(super) const MOST_PDU_BYTES: usize = 253;

/// One intact frame. It displays as its framing and address.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Frame {
    framing: Framing,
    transaction: u16,
    unit: u8,
    pdu: [u8; MOST_PDU_BYTES],
    length: usize,
}

impl Frame {
    /// The most bytes that a frame takes, in any framing. RTU takes at most 256, and TCP 260.
    pub const MOST_BYTES: usize = 513;

    /// A frame around any PDU of 1 to 253 bytes.
    pub fn new(framing: Framing, unit: u8, pdu: &[u8]) -> Result<Self, FrameError> {
        let mut frame = Self { framing, transaction: 0, unit, pdu: [0; _], length: 0 };
        frame.length = fill(&mut frame.pdu, pdu.iter().copied())?.len();
        if pdu.is_empty() { Err(FrameError::Truncated) } else { Ok(frame) }
    }

    /// The frame of a request.
    pub fn request(framing: Framing, unit: u8, request: Request<'_>) -> Result<Self, FrameError> {
        Self::new(framing, unit, request.encode(&mut [0; MOST_PDU_BYTES])?)
    }

    /// The frame that answers this one with a response.
    pub fn reply(&self, response: Response<'_>) -> Result<Self, FrameError> {
        let frame = Self::new(self.framing, self.unit, response.encode(&mut [0; MOST_PDU_BYTES])?)?;
        Ok(frame.with_transaction(self.transaction))
    }

    /// The same frame with a transaction id, which only TCP carries.
    pub fn with_transaction(self, transaction: u16) -> Self {
        Self { transaction: if self.framing == Framing::Tcp { transaction } else { 0 }, ..self }
    }

    /// Reads one whole captured frame, in whichever framing it is.
    pub fn recognize(direction: Direction, bytes: &[u8]) -> Result<Self, FrameError> {
        let read = |framing: Framing| {
            let frame = framing.decode(bytes)?;
            match direction {
                Direction::Request => frame.as_request().map(|_| frame),
                Direction::Response => frame.as_response().map(|_| frame),
            }
        };
        if let [b':', digits @ ..] = bytes
            && digits.trim_ascii_end().iter().all(u8::is_ascii_hexdigit)
        {
            return read(Framing::Ascii);
        }
        // An RTU read from address 0 has what looks like a TCP header, so the CRC goes first.
        let rtu_error = match read(Framing::Rtu) {
            Err(error @ FrameError::Checksum { .. }) => error,
            intact => return intact.or_else(|error| read(Framing::Tcp).map_err(|_| error)),
        };
        read(Framing::Tcp).map_err(|tcp_error| match (bytes, rtu_length(direction, bytes)) {
            (_, Some(length)) if length == bytes.len() => rtu_error,
            ([_, _, 0, 0, 0, _, _, _, ..], _) => tcp_error,
            (_, Some(length)) if length > bytes.len() => FrameError::Truncated,
            _ => rtu_error,
        })
    }

    /// Its framing.
    pub fn framing(&self) -> Framing {
        self.framing
    }

    /// Its transaction id; 0 unless the framing is TCP.
    pub fn transaction(&self) -> u16 {
        self.transaction
    }

    /// The meter's address.
    pub fn unit(&self) -> u8 {
        self.unit
    }

    /// Whether it goes to every meter on a serial line, none of which answers.
    pub fn is_broadcast(&self) -> bool {
        self.unit == 0 && self.framing != Framing::Tcp
    }

    /// The function code and its data.
    pub fn pdu(&self) -> &[u8] {
        &self.pdu[..self.length]
    }

    /// Its PDU as a request.
    pub fn as_request(&self) -> Result<Request<'_>, FrameError> {
        Request::parse(self.pdu())
    }

    /// Its PDU as a response.
    pub fn as_response(&self) -> Result<Response<'_>, FrameError> {
        Response::parse(self.pdu())
    }

    /// Its response, if it fits the request in unit, transaction, function and length.
    pub fn answer_to(&self, request: &Self) -> Result<Response<'_>, FrameError> {
        let differences = [
            (self.framing != request.framing, "another framing"),
            (self.transaction != request.transaction, "another transaction"),
            (self.unit != request.unit, "another unit"),
        ];
        if let Some(&(_, what)) = differences.iter().find(|(differs, _)| *differs) {
            return Err(Mismatch(what));
        }
        let response = self.as_response()?;
        request.as_request()?.check_response(response).map(|()| response)
    }
}

impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.framing {
            Framing::Rtu => f.write_str("Modbus RTU")?,
            Framing::Tcp => write!(f, "Modbus TCP, transaction {}", self.transaction)?,
            Framing::Ascii => f.write_str("Modbus ASCII")?,
        }
        if self.is_broadcast() {
            f.write_str(", broadcast")
        } else {
            write!(f, ", unit {}", self.unit)
        }
    }
}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Frame({self}: {:02X?})", self.pdu())
    }
}
