//! What can be wrong with a frame, in any protocol.

use core::fmt;

use crate::Object;

/// Why bytes are not a frame, or not the reply to a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FrameError {
    /// The frame ends too soon.
    Truncated,
    /// The CRC or check byte is wrong.
    Checksum {
        /// What the frame has, in wire order.
        found: u16,
        /// What its bytes come to, in wire order.
        computed: u16,
    },
    /// The frame breaks a rule of its protocol; the text says which.
    Malformed(&'static str),
    /// The reply is intact, but answers something else; the text says what differs.
    Mismatch(&'static str),
    /// DNP3: the bytes do not start with `05 64`.
    Start,
    /// DNP3: the CRC of a link header is wrong.
    HeaderCrc,
    /// DNP3: the CRC of a block of user data is wrong. Blocks count from 1.
    DataCrc(u8),
    /// DNP3: the length byte, given here, does not suit the frame's service.
    Length(u8),
    /// DNP3: a transport segment is missing.
    MissingSegment,
    /// DNP3: a fragment is larger than the buffer for it.
    TooLong,
    /// DNP3: a fragment ends within a header.
    ShortHeader,
    /// DNP3: a fragment holds fewer of these objects than its header announces.
    ShortObjects(Object),
    /// DNP3: the object's size is not known, so nothing after its header can be read.
    UnknownObject(Object),
    /// DNP3: the qualifier is not known, or cannot name these objects.
    Qualifier(Object, u8),
    /// DNP3: a range ends before it starts.
    Range(Object),
}

impl fmt::Display for FrameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Truncated => f.write_str("the frame ends too soon"),
            Self::Checksum { found, computed } => {
                let width = if found.max(computed) > 0xFF { 4 } else { 2 };
                write!(f, "bad checksum: found {found:0width$X}, computed {computed:0width$X}")
            }
            Self::Malformed(why) => write!(f, "malformed frame: {why}"),
            Self::Mismatch(what) => write!(f, "the reply does not fit the request: {what}"),
            Self::Start => f.write_str("no DNP3 frame starts here: expected 05 64"),
            Self::HeaderCrc => f.write_str("wrong CRC in the link header"),
            Self::DataCrc(block) => write!(f, "wrong CRC in data block {block}"),
            Self::Length(length) => write!(f, "a link length of {length} does not suit the frame"),
            Self::MissingSegment => f.write_str("a transport segment is missing"),
            Self::TooLong => f.write_str("the application fragment is too long"),
            Self::ShortHeader => f.write_str("the application fragment ends within a header"),
            Self::ShortObjects(object) => write!(f, "fewer {object} objects than announced"),
            Self::UnknownObject(object) => {
                write!(f, "unknown object {object}; nothing after it can be read")
            }
            Self::Qualifier(object, code) => {
                write!(f, "qualifier 0x{code:02X} cannot name these {object} objects")
            }
            Self::Range(object) => write!(f, "a range of {object} ends before it starts"),
        }
    }
}

impl core::error::Error for FrameError {}
