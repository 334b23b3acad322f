//! The link layer: FT3 frames, with a CRC after the header and after every 16 bytes of data.

use core::fmt;

use crc::{CRC_16_DNP, Crc};

use super::{FrameError, Segment};

pub(super) const START: [u8; 2] = [0x05, 0x64];
const CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_DNP);
const HEADER_BYTES: usize = 8;
const BLOCK_BYTES: usize = 16;
/// The length byte also counts the control byte and both addresses.
const LENGTH_WITHOUT_DATA: u8 = 5;

const FROM_MASTER: u8 = 0x80;
const PRIMARY: u8 = 0x40;
const COUNT_BIT: u8 = 0x20;
const COUNT_VALID: u8 = 0x10;
const FUNCTION: u8 = 0x0F;

named_enum! {
    /// What a link frame asks or answers.
    pub enum Service {
        /// Starts the frame count afresh.
        ResetLink = "reset link",
        /// Resets the user process. Obsolete, but some outstations take it.
        ResetUser = "reset user process",
        /// Tests the frame count.
        TestLink = "test link",
        /// Data that the other end must acknowledge.
        ConfirmedData = "confirmed user data",
        /// Data that gets no acknowledgement.
        UnconfirmedData = "unconfirmed user data",
        /// Asks whether the other end is there.
        RequestStatus = "request link status",
        /// The frame was taken.
        Ack = "ack",
        /// The frame was not taken: the link is busy, or has not been reset.
        Nack = "nack",
        /// The answer to a request for the link status.
        Status = "link status",
        /// The service is not supported.
        NotSupported = "not supported",
    }
}

impl Service {
    const fn code(self) -> u8 {
        match self {
            Self::ResetLink => PRIMARY,
            Self::ResetUser => PRIMARY | 1,
            Self::TestLink => PRIMARY | 2,
            Self::ConfirmedData => PRIMARY | 3,
            Self::UnconfirmedData => PRIMARY | 4,
            Self::RequestStatus => PRIMARY | 9,
            Self::Ack => 0,
            Self::Nack => 1,
            Self::Status => 11,
            Self::NotSupported => 15,
        }
    }

    /// Whether its frames hold user data.
    pub const fn carries_data(self) -> bool {
        matches!(self, Self::ConfirmedData | Self::UnconfirmedData)
    }
}

/// Who sends a frame, and to whom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Route {
    /// The sender's address.
    pub source: u16,
    /// The receiver's address.
    pub destination: u16,
    /// Whether the sender is the master.
    pub from_master: bool,
}

impl Route {
    /// From a master to an outstation.
    pub const fn from_master(master: u16, outstation: u16) -> Self {
        Self { source: master, destination: outstation, from_master: true }
    }

    /// The way back.
    pub const fn reversed(self) -> Self {
        Self { source: self.destination, destination: self.source, from_master: !self.from_master }
    }

    /// Whether it goes to every outstation, none of which answers.
    pub const fn is_broadcast(self) -> bool {
        self.destination >= 0xFFFD
    }
}

/// One link frame, without its CRCs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    route: Route,
    /// The control byte, but for its direction bit.
    control: u8,
    segment: Option<Segment>,
}

impl Frame {
    /// The most bytes that a frame takes on the wire.
    pub const MOST_BYTES: usize = 292;

    /// A frame without data.
    pub const fn new(route: Route, service: Service) -> Self {
        Self { route, control: service.code(), segment: None }
    }

    /// A frame of unconfirmed user data.
    pub const fn data(route: Route, segment: Segment) -> Self {
        Self { route, control: Service::UnconfirmedData.code(), segment: Some(segment) }
    }

    /// The same frame with a frame count bit, which asks for an acknowledgement: confirmed user
    /// data, or a link test if it has no data.
    pub const fn counted(self, count_bit: bool) -> Self {
        let service =
            if self.segment.is_some() { Service::ConfirmedData } else { Service::TestLink };
        let count = if count_bit { COUNT_VALID | COUNT_BIT } else { COUNT_VALID };
        Self { control: service.code() | count, ..self }
    }

    /// Reads the frame at the start of `bytes`, and says how many bytes it took.
    ///
    /// [`FrameError::Truncated`] means that all is well so far.
    pub fn parse(bytes: &[u8]) -> Result<(Self, usize), FrameError> {
        if bytes.iter().zip(START).any(|(&byte, start)| byte != start) {
            return Err(FrameError::Start);
        }
        let mut rest = bytes;
        let header = take_block(&mut rest, HEADER_BYTES, FrameError::HeaderCrc)?;
        let (length, control) = (header[2], header[3]);
        let route = Route {
            destination: u16::from_le_bytes([header[4], header[5]]),
            source: u16::from_le_bytes([header[6], header[7]]),
            from_master: control & FROM_MASTER != 0,
        };
        let mut frame = Self { route, control: control & !FROM_MASTER, segment: None };
        let size = length.checked_sub(LENGTH_WITHOUT_DATA).ok_or(FrameError::Length(length))?;
        if frame.service().is_some_and(|service| service.carries_data() == (size == 0)) {
            return Err(FrameError::Length(length));
        }
        let mut data = [0; Segment::MOST_BYTES];
        let data = &mut data[..size.into()];
        for (block, number) in data.chunks_mut(BLOCK_BYTES).zip(1..) {
            block.copy_from_slice(take_block(&mut rest, block.len(), FrameError::DataCrc(number))?);
        }
        frame.segment = Segment::new(data);
        Ok((frame, bytes.len() - rest.len()))
    }

    /// The bytes to send.
    pub fn encode<'b>(&self, buffer: &'b mut [u8; Self::MOST_BYTES]) -> &'b [u8] {
        let data = self.segment.as_ref().map_or(&[][..], Segment::bytes);
        let direction = if self.route.from_master { FROM_MASTER } else { 0 };
        let mut header = [0; HEADER_BYTES];
        header[..2].copy_from_slice(&START);
        header[2] = LENGTH_WITHOUT_DATA + data.len() as u8;
        header[3] = self.control | direction;
        header[4..6].copy_from_slice(&self.route.destination.to_le_bytes());
        header[6..].copy_from_slice(&self.route.source.to_le_bytes());
        let mut len = 0;
        for block in [&header[..]].into_iter().chain(data.chunks(BLOCK_BYTES)) {
            for part in [block, &CRC.checksum(block).to_le_bytes()] {
                buffer[len..len + part.len()].copy_from_slice(part);
                len += part.len();
            }
        }
        &buffer[..len]
    }

    /// Its addresses and direction.
    pub const fn route(&self) -> Route {
        self.route
    }

    /// Its service, unless the function code is one that the standard leaves unused.
    pub fn service(&self) -> Option<Service> {
        let code = self.control & (PRIMARY | FUNCTION);
        Service::ALL.iter().copied().find(|service| service.code() == code)
    }

    /// Whether it starts a transaction, as opposed to answering one.
    pub const fn is_primary(&self) -> bool {
        self.control & PRIMARY != 0
    }

    /// The frame count bit, where it is valid. It alternates, so that a repeat can be told.
    pub fn count_bit(&self) -> Option<bool> {
        (self.is_primary() && self.control & COUNT_VALID != 0)
            .then_some(self.control & COUNT_BIT != 0)
    }

    /// Its user data.
    pub const fn segment(&self) -> Option<&Segment> {
        self.segment.as_ref()
    }
}

fn take_block<'a>(
    bytes: &mut &'a [u8],
    size: usize,
    wrong_crc: FrameError,
) -> Result<&'a [u8], FrameError> {
    let (block, crc) = bytes.split_off(..size + 2).ok_or(FrameError::Truncated)?.split_at(size);
    if CRC.checksum(block).to_le_bytes() == crc { Ok(block) } else { Err(wrong_crc) }
}

impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Route { source, destination, from_master } = self.route;
        let (sender, receiver) =
            if from_master { ("master", "outstation") } else { ("outstation", "master") };
        write!(f, "{sender} {source} to {receiver} {destination}: ")?;
        match self.service() {
            Some(service) => write!(f, "{service}")?,
            None => write!(f, "link function {}", self.control & FUNCTION)?,
        }
        self.segment.map_or(Ok(()), |segment| write!(f, ", {segment}"))
    }
}
