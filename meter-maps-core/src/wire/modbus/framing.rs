//! The three ways that a frame travels.

use crc::{CRC_16_MODBUS, Crc};

use super::frame::MOST_PDU_BYTES;
use super::{DIAGNOSTICS, Frame, REFUSED, SERVER_ID, WRITE_COILS, WRITE_REGISTERS, word};
use crate::wire::FrameError::{self, Checksum, Malformed, Truncated};
use crate::wire::buffer::{TOO_LONG, fill, hex, unhex};
use crate::wire::{Direction, Scan};

static CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_MODBUS);

const MOST_RTU_BYTES: usize = MOST_PDU_BYTES + 3;

named_enum! {
    /// How a frame is delimited and checked. RTU and ASCII frames may travel over TCP too.
    pub enum Framing {
        /// Binary, with a CRC.
        Rtu = "rtu",
        /// Binary, behind a header with a transaction id and a length.
        Tcp = "tcp",
        /// Hexadecimal digits between a colon and a line end, with an LRC.
        Ascii = "ascii",
    }
}

impl Framing {
    /// Looks for a frame at the front of the bytes received so far.
    pub fn scan(self, direction: Direction, bytes: &[u8]) -> Scan<Frame> {
        let extent = match self {
            Self::Rtu => rtu_extent(direction, bytes),
            Self::Tcp => tcp_extent(bytes),
            Self::Ascii => ascii_extent(bytes),
        };
        match extent {
            Scan::Frame((), length) => match bytes.get(..length).map(|own| self.decode(own)) {
                None => Scan::Incomplete,
                Some(Ok(frame)) => Scan::Frame(frame, length),
                // Noise may have hidden where an RTU frame starts.
                Some(Err(error)) => {
                    Scan::Damaged(error, if self == Self::Rtu { 1 } else { length })
                }
            },
            Scan::Incomplete => Scan::Incomplete,
            Scan::Damaged(error, length) => Scan::Damaged(error, length),
        }
    }

    /// Reads bytes that are known to be one whole frame. An ASCII frame may lack its line end.
    pub fn decode(self, bytes: &[u8]) -> Result<Frame, FrameError> {
        match (self, bytes) {
            (Self::Rtu, &[unit, ref pdu @ .., first, second]) if !pdu.is_empty() => {
                let computed = CRC.checksum(&bytes[..bytes.len() - 2]).swap_bytes();
                verify(word(first, second), computed).and_then(|()| Frame::new(self, unit, pdu))
            }
            (Self::Tcp, &[high, low, _, _, _, _, unit, ref pdu @ ..]) => {
                let extent = match tcp_extent(bytes) {
                    Scan::Frame((), length) if length > bytes.len() => Scan::Incomplete,
                    extent => extent,
                };
                extent.whole(bytes.len())?;
                Ok(Frame::new(self, unit, pdu)?.with_transaction(word(high, low)))
            }
            (Self::Ascii, [b':', digits @ ..]) => {
                decode_digits(digits.strip_suffix(b"\r\n").unwrap_or(digits.trim_ascii_end()))
            }
            (Self::Ascii, [_, ..]) => Err(NO_COLON),
            _ => Err(Truncated),
        }
    }
}

impl Frame {
    /// Writes the frame, as it travels, to the front of `buffer`.
    pub fn encode<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b [u8], FrameError> {
        let body = || [self.unit()].into_iter().chain(self.pdu().iter().copied());
        match self.framing() {
            Framing::Rtu => {
                let mut crc = CRC.digest();
                crc.update(&[self.unit()]);
                crc.update(self.pdu());
                fill(buffer, body().chain(crc.finalize().to_le_bytes()))
            }
            Framing::Tcp => {
                let header = [self.transaction(), 0, self.pdu().len() as u16 + 1];
                fill(buffer, header.into_iter().flat_map(u16::to_be_bytes).chain(body()))
            }
            Framing::Ascii => {
                let digits = body().chain([lrc(body())]).flat_map(hex);
                fill(buffer, [b':'].into_iter().chain(digits).chain(*b"\r\n"))
            }
        }
    }
}

fn verify(found: u16, computed: u16) -> Result<(), FrameError> {
    if found == computed { Ok(()) } else { Err(Checksum { found, computed }) }
}

/// The length of an RTU frame, where its first bytes give it.
pub(super) fn rtu_length(direction: Direction, bytes: &[u8]) -> Option<usize> {
    let counted = |at: usize| bytes.get(at).map(|&count| at + 3 + usize::from(count));
    match (direction, *bytes.get(1)?) {
        (Direction::Request, WRITE_COILS | WRITE_REGISTERS) => counted(6),
        (Direction::Request, SERVER_ID) => Some(4),
        (Direction::Response, 1..=4 | SERVER_ID) => counted(2),
        (Direction::Response, REFUSED..) => Some(5),
        (_, 1..=6 | WRITE_COILS | WRITE_REGISTERS) => Some(8),
        (_, DIAGNOSTICS) if bytes.get(2..4)? != [0, 0] => Some(8),
        _ => None,
    }
}

/// Silence cannot end a frame here, since gateways and USB adapters do not keep it.
fn rtu_extent(direction: Direction, bytes: &[u8]) -> Scan<()> {
    let shortest = match (direction, bytes, rtu_length(direction, bytes)) {
        (Direction::Response, [0, ..], _) => return Scan::Damaged(Malformed("its unit is 0"), 1),
        (_, _, Some(length)) if length > MOST_RTU_BYTES => return Scan::Damaged(TOO_LONG, 1),
        (_, _, Some(length)) => return Scan::Frame((), length),
        (_, [] | [_] | [_, 1..=4 | WRITE_COILS..=SERVER_ID, ..], _) => return Scan::Incomplete,
        (_, [_, DIAGNOSTICS, ..], _) => 8,
        (Direction::Request, [_, 1..REFUSED, ..], _) => 4,
        _ => return Scan::Damaged(Malformed("its function is unknown"), 1),
    };
    // An echo, or a request that a server must refuse by its function, ends where its CRC does.
    let mut lengths = shortest..=bytes.len().min(MOST_RTU_BYTES);
    match lengths.find(|&length| CRC.checksum(&bytes[..length]) == 0) {
        Some(length) => Scan::Frame((), length),
        None if bytes.len() < MOST_RTU_BYTES => Scan::Incomplete,
        None => Scan::Damaged(TOO_LONG, 1),
    }
}

/// After a bad header nothing says where the next frame starts, so all is dropped.
fn tcp_extent(bytes: &[u8]) -> Scan<()> {
    match *bytes {
        [_, _, 0, 0, 0, length @ 2..=254, ..] => Scan::Frame((), 6 + usize::from(length)),
        [_, _, 0, 0, _, _, ..] => Scan::Damaged(Malformed("its length is impossible"), bytes.len()),
        [] | [_] | [_, _] | [_, _, 0] | [_, _, 0, 0, ..] => Scan::Incomplete,
        _ => Scan::Damaged(Malformed("its protocol id is not 0"), bytes.len()),
    }
}

const NO_COLON: FrameError = Malformed("it does not start with a colon");

fn ascii_extent(bytes: &[u8]) -> Scan<()> {
    let Some((&first, rest)) = bytes.split_first() else { return Scan::Incomplete };
    if first != b':' {
        return Scan::Damaged(NO_COLON, 1);
    }
    match rest.iter().take(Frame::MOST_BYTES).position(|byte| b":\n".contains(byte)) {
        Some(at) if rest[at] == b':' => Scan::Damaged(Truncated, at + 1),
        Some(at) => Scan::Frame((), at + 2),
        None if rest.len() < Frame::MOST_BYTES => Scan::Incomplete,
        None => Scan::Damaged(TOO_LONG, Frame::MOST_BYTES),
    }
}

fn decode_digits(digits: &[u8]) -> Result<Frame, FrameError> {
    let (pairs, odd) = digits.as_chunks();
    let bytes = pairs.iter().map_while(|&[high, low]| unhex(high, low));
    match *fill(&mut [0; MOST_PDU_BYTES + 2], bytes)? {
        ref bytes if bytes.len() < pairs.len() || !odd.is_empty() => {
            Err(Malformed("it is not pairs of hexadecimal digits"))
        }
        [unit, ref pdu @ .., found] => {
            verify(found.into(), lrc(pdu.iter().copied().chain([unit])).into())?;
            Frame::new(Framing::Ascii, unit, pdu)
        }
        _ => Err(Truncated),
    }
}

fn lrc(bytes: impl Iterator<Item = u8>) -> u8 {
    bytes.fold(0, u8::wrapping_sub)
}
