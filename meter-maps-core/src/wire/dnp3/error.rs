//! Why bytes are not DNP3, or cannot be made into it.

use core::fmt;

use crate::Object;

/// A fault in a frame, a segment or a fragment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FrameError {
    /// The bytes do not start with `05 64`.
    Start,
    /// The bytes end within a link frame.
    Truncated,
    /// The CRC of a link header is wrong.
    HeaderCrc,
    /// The CRC of a block of user data is wrong. Blocks count from 1.
    DataCrc(u8),
    /// The length byte, given here, does not suit the frame's service.
    Length(u8),
    /// A transport segment is missing.
    MissingSegment,
    /// A fragment is larger than the buffer for it.
    TooLong,
    /// A fragment ends within a header.
    ShortHeader,
    /// A fragment holds fewer of these objects than its header announces.
    ShortObjects(Object),
    /// The object's size is not known, so nothing after its header can be read.
    UnknownObject(Object),
    /// The qualifier is not known, or cannot name these objects.
    Qualifier(Object, u8),
    /// A range ends before it starts.
    Range(Object),
    /// A response is not the answer to a request; the text says what differs.
    Mismatch(&'static str),
}

impl fmt::Display for FrameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Start => f.write_str("no DNP3 frame starts here: expected 05 64"),
            Self::Truncated => f.write_str("the frame is cut short"),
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
            Self::Mismatch(what) => write!(f, "the response does not answer the request: {what}"),
        }
    }
}

impl core::error::Error for FrameError {}
