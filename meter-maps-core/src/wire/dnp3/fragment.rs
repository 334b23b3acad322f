//! An application fragment, and its header.

use core::fmt;

use super::{FrameError, Function, Iin, Items, Sections};
use crate::descriptor::Dnp3;

const FIRST: u8 = 0x80;
const LAST: u8 = 0x40;
const CONFIRM: u8 = 0x20;
const UNSOLICITED: u8 = 0x10;
const SEQUENCE: u8 = 0x0F;

/// The start of a fragment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// What it asks or answers.
    pub function: Function,
    /// Its number, 0 to 15. A response starts with the number of its request.
    pub sequence: u8,
    /// Whether it starts a message.
    pub first: bool,
    /// Whether it ends a message.
    pub last: bool,
    /// Whether the receiver must confirm it.
    pub confirm: bool,
    /// Whether it is an unsolicited response, or confirms one. Those are numbered apart.
    pub unsolicited: bool,
    /// The outstation's indications; none in a request.
    pub iin: Iin,
}

impl Header {
    /// A request. Only the low four bits of `sequence` count.
    pub const fn request(function: Function, sequence: u8) -> Self {
        Self {
            function,
            sequence: sequence & SEQUENCE,
            first: true,
            last: true,
            confirm: false,
            unsolicited: false,
            iin: Iin::NONE,
        }
    }

    /// A response in one fragment.
    pub const fn response(sequence: u8, iin: Iin) -> Self {
        Self { iin, ..Self::request(Function::RESPONSE, sequence) }
    }

    /// An unsolicited response, which always asks to be confirmed.
    pub const fn unsolicited(sequence: u8, iin: Iin) -> Self {
        let header = Self::request(Function::UNSOLICITED_RESPONSE, sequence);
        Self { iin, confirm: true, unsolicited: true, ..header }
    }

    /// What confirms this fragment.
    pub const fn confirmation(self) -> Self {
        Self { unsolicited: self.unsolicited, ..Self::request(Function::CONFIRM, self.sequence) }
    }

    /// The number that follows this fragment's.
    pub const fn next_sequence(self) -> u8 {
        self.sequence.wrapping_add(1) & SEQUENCE
    }

    /// Whether this starts the response to `request`.
    pub fn answers(self, request: Self) -> bool {
        self.is_solicited_response() && self.first && self.sequence == request.sequence
    }

    /// Whether this is the next fragment of the response that `previous` left unfinished.
    pub fn continues(self, previous: Self) -> bool {
        let follows = !previous.last && self.sequence == previous.next_sequence();
        self.is_solicited_response() && !self.first && follows
    }

    fn is_solicited_response(self) -> bool {
        self.function == Function::RESPONSE && !self.unsolicited
    }

    /// Its bytes: two, and two more in a response.
    pub fn bytes(self) -> impl Iterator<Item = u8> {
        let iin = self.function.is_response().then_some(self.iin.0.to_le_bytes());
        [self.control(), self.function.0].into_iter().chain(iin.into_iter().flatten())
    }

    fn control(self) -> u8 {
        let bit = |set: bool, mask: u8| if set { mask } else { 0 };
        bit(self.first, FIRST)
            | bit(self.last, LAST)
            | bit(self.confirm, CONFIRM)
            | bit(self.unsolicited, UNSOLICITED)
            | self.sequence & SEQUENCE
    }
}

/// A request, or one fragment of a response.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fragment<'a> {
    header: Header,
    body: &'a [u8],
}

impl<'a> Fragment<'a> {
    /// Reads the header. The objects are read as they are asked for.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, FrameError> {
        let (&[control, code], mut body) =
            bytes.split_first_chunk().ok_or(FrameError::ShortHeader)?;
        let mut header = Header {
            first: control & FIRST != 0,
            last: control & LAST != 0,
            confirm: control & CONFIRM != 0,
            unsolicited: control & UNSOLICITED != 0,
            ..Header::request(Function(code), control)
        };
        if header.function.is_response() {
            let (&iin, rest) = body.split_first_chunk().ok_or(FrameError::ShortHeader)?;
            (header.iin, body) = (Iin(u16::from_le_bytes(iin)), rest);
        }
        Ok(Self { header, body })
    }

    /// The header.
    pub const fn header(&self) -> Header {
        self.header
    }

    /// All that follows the header.
    pub const fn body(&self) -> &'a [u8] {
        self.body
    }

    /// Each object header with its objects. An error is the last item.
    pub const fn sections(&self) -> Sections<'a> {
        Sections::new(self.header.function, self.body)
    }

    /// What the objects say, with their points placed by a device's `table`. An error is the last
    /// item, and takes nothing away from those before it.
    pub const fn items(&self, table: &'a Dnp3) -> Items<'a> {
        Items::new(self.sections(), table)
    }
}

impl fmt::Display for Header {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, sequence {}", self.function, self.sequence)?;
        let remarks = [
            (!self.first, "continued"),
            (!self.last, "more to come"),
            (self.confirm, "to be confirmed"),
            (self.unsolicited && !self.function.is_response(), "of an unsolicited response"),
        ];
        let mut remarks = remarks.iter().filter(|(applies, _)| *applies);
        remarks.try_for_each(|(_, remark)| write!(f, ", {remark}"))?;
        if self.function.is_response() { write!(f, "; indications: {}", self.iin) } else { Ok(()) }
    }
}

/// Leaves out the objects, which may hold a password.
impl fmt::Debug for Fragment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fragment").field("header", &self.header).finish_non_exhaustive()
    }
}
