//! Read and write codes in ASCII: STX, text, ETX and a check byte.
//!
//! ```
//! # use meter_maps_core::wire::FrameError;
//! use meter_maps_core::wire::ascii::{self, Address, Request, Response};
//!
//! let request = Request::read(Address::Number(1), 0x80);
//! assert_eq!(request.encode(&mut [0; 16])?, b"\x0201R80\x03\x5A");
//!
//! let response = Response::parse(ascii::decode(b"\x02+400.0 \x03\x20")?);
//! assert_eq!(response, Response::Text(b"+400.0 "));
//! # Ok::<(), FrameError>(())
//! ```

use core::fmt;

use super::FrameError::{self, Checksum, Malformed, Mismatch, Truncated};
use super::buffer::{TOO_LONG, fill, hex, unhex};
use super::{Direction, Scan};
use crate::{Data, Space};

const STX: u8 = 0x02;
const ETX: u8 = 0x03;

/// The most bytes that a frame may take.
pub const MOST_BYTES: usize = 4096;

/// Looks for a frame at the front of the bytes received so far, and gives its text.
pub fn scan(direction: Direction, bytes: &[u8]) -> Scan<&[u8]> {
    let Some((&first, rest)) = bytes.split_first() else { return Scan::Incomplete };
    if first != STX {
        return Scan::Damaged(Malformed("it does not start with STX"), 1);
    }
    // A meter starts afresh at each STX. A master must not: if noise made that STX, what follows
    // is the tail of a number, and one time in 128 its check byte fits.
    let ends = |byte: &u8| *byte == ETX || (*byte == STX && direction == Direction::Request);
    let Some(end) = rest.iter().take(MOST_BYTES - 2).position(ends) else {
        let open = rest.len() < MOST_BYTES - 2;
        return if open { Scan::Incomplete } else { Scan::Damaged(TOO_LONG, MOST_BYTES - 1) };
    };
    let (text, computed) = (&rest[..end], check_byte(rest[..end].iter().copied()));
    match rest[end..] {
        [STX, ..] => Scan::Damaged(Truncated, end + 1),
        [_, _, ..] if text.contains(&STX) => Scan::Damaged(Truncated, end + 3),
        [_, found, ..] if found == computed => Scan::Frame(text, end + 3),
        [_, found, ..] => {
            Scan::Damaged(Checksum { found: found.into(), computed: computed.into() }, end + 2)
        }
        _ => Scan::Incomplete,
    }
}

/// The text of one whole captured frame.
pub fn decode(bytes: &[u8]) -> Result<&[u8], FrameError> {
    scan(Direction::Response, bytes).whole(bytes.len())
}

fn check_byte(text: impl Iterator<Item = u8>) -> u8 {
    text.fold(STX ^ ETX, |check, byte| check ^ byte)
}

fn enclose(text: impl Iterator<Item = u8> + Clone, buffer: &mut [u8]) -> Result<&[u8], FrameError> {
    if text.clone().any(|byte| byte == STX || byte == ETX) {
        return Err(Malformed("its text holds STX or ETX"));
    }
    let room = buffer.len().min(MOST_BYTES);
    let tail = [ETX, check_byte(text.clone())];
    fill(&mut buffer[..room], [STX].into_iter().chain(text).chain(tail))
}

/// Which meter a request is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Address<'a> {
    /// Its logical number.
    Number(u8),
    /// Its serial number: 1 to 9 letters and digits.
    Serial(&'a str),
}

impl<'a> Address<'a> {
    const BAD: FrameError = Malformed(
        "an address is two hexadecimal digits, or a serial number of 1 to 9 letters and digits",
    );

    fn parse(text: &'a [u8]) -> Result<Self, FrameError> {
        match *text {
            [high, low] | [b'S', high, low] if let Some(number) = unhex(high, low) => {
                Ok(Self::Number(number))
            }
            [b'S', ref serial @ ..] => Self::serial(str::from_utf8(serial).map_err(|_| Self::BAD)?),
            _ => Err(Self::BAD),
        }
    }

    /// A serial number, if a request can carry it.
    pub fn serial(serial: &'a str) -> Result<Self, FrameError> {
        let plain = serial.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if plain && (1..=9).contains(&serial.len()) {
            Ok(Self::Serial(serial))
        } else {
            Err(Self::BAD)
        }
    }
}

/// What a master asks. It displays without its argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request<'a> {
    /// The meter.
    pub address: Address<'a>,
    /// The read or write code.
    pub code: u8,
    /// The text that a write carries; `None` in a read.
    pub argument: Option<&'a [u8]>,
}

impl<'a> Request<'a> {
    /// A request for a read code.
    pub const fn read(address: Address<'a>, code: u8) -> Self {
        Self { address, code, argument: None }
    }

    /// A request to a write code.
    pub const fn write(address: Address<'a>, code: u8, argument: &'a [u8]) -> Self {
        Self { address, code, argument: Some(argument) }
    }

    /// Reads the text of a frame.
    pub fn parse(text: &'a [u8]) -> Result<Self, FrameError> {
        // A serial number may hold R and W, so the command is found from its end.
        let mut halves = text.splitn(2, |&byte| byte == b'=');
        let (head, argument) = (halves.next().unwrap_or_default(), halves.next());
        let no_command = Malformed("its command is not R or W and two hexadecimal digits");
        let (address, &[verb, high, low]) = head.split_last_chunk().ok_or(no_command)?;
        let code = unhex(high, low).ok_or(no_command)?;
        match (verb, argument) {
            (b'R', None) => Ok(Self::read(Address::parse(address)?, code)),
            (b'W', _) => Ok(Self::write(Address::parse(address)?, code, argument.unwrap_or(&[]))),
            _ => Err(no_command),
        }
    }

    /// Writes the whole frame to the front of `buffer`.
    pub fn encode(self, buffer: &mut [u8]) -> Result<&[u8], FrameError> {
        let number;
        let (mark, address) = match self.address {
            Address::Number(own) => {
                number = hex(own);
                (None, &number[..])
            }
            Address::Serial(serial) => {
                Address::serial(serial).map(|_| (Some(b'S'), serial.as_bytes()))?
            }
        };
        let (verb, equals) =
            if self.argument.is_some() { (b'W', Some(b'=')) } else { (b'R', None) };
        let address = mark.into_iter().chain(address.iter().copied());
        let command = [verb].into_iter().chain(hex(self.code)).chain(equals);
        enclose(address.chain(command).chain(self.argument.unwrap_or(&[]).iter().copied()), buffer)
    }

    /// Checks that a response is of the kind that this request gets. It names no request.
    pub fn check_response(self, response: Response<'_>) -> Result<(), FrameError> {
        match (self.argument, response) {
            (None, Response::DONE) => Err(Mismatch("it confirms a write")),
            (Some(_), Response::Text(_)) => Err(Mismatch("it answers a read")),
            _ => Ok(()),
        }
    }

    /// The data that a read brought, if this is a read and the response has any.
    pub fn data(self, response: Response<'_>) -> Option<Data<'_>> {
        let (None, Response::Text(text)) = (self.argument, response) else { return None };
        Some(Data::text(Space::ReadCode, self.code.into(), text))
    }

    /// The data that a write carries.
    pub fn written(self) -> Option<Data<'a>> {
        Some(Data::text(Space::WriteCode, self.code.into(), self.argument?).written())
    }
}

/// What a meter answers. It displays without its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Response<'a> {
    /// The value of a read code.
    Text(&'a [u8]),
    /// `E` and three digits, which [`Profile::errors`](crate::descriptor::Profile::errors) explains.
    Status(u16),
}

impl<'a> Response<'a> {
    /// `E000`: the write was carried out.
    pub const DONE: Self = Self::Status(0);

    /// Reads the text of a frame.
    pub fn parse(text: &'a [u8]) -> Self {
        match text {
            [b'E', digits @ ..] if digits.len() == 3 && digits.iter().all(u8::is_ascii_digit) => {
                Self::Status(
                    digits.iter().fold(0, |code, digit| code * 10 + u16::from(digit - b'0')),
                )
            }
            _ => Self::Text(text),
        }
    }

    /// Writes the whole frame to the front of `buffer`.
    pub fn encode(self, buffer: &mut [u8]) -> Result<&[u8], FrameError> {
        match self {
            Self::Text(text) => enclose(text.iter().copied(), buffer),
            Self::Status(1000..) => Err(Malformed("an error code has three digits")),
            Self::Status(code) => {
                let digits = [100, 10, 1].map(|place| b'0' + (code / place % 10) as u8);
                enclose([b'E'].into_iter().chain(digits), buffer)
            }
        }
    }
}

impl fmt::Display for Request<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.address {
            Address::Number(number) => write!(f, "unit {number}")?,
            Address::Serial(serial) => write!(f, "serial number {serial}")?,
        }
        let verb = if self.argument.is_some() { "write" } else { "read" };
        write!(f, ", {verb} code 0x{:02X}", self.code)
    }
}

impl fmt::Display for Response<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Text(text) => write!(f, "{} characters of data", text.len()),
            Self::DONE => f.write_str("E000, done"),
            Self::Status(code) => write!(f, "error E{code:03}"),
        }
    }
}
