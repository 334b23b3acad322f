//! The ways in which an object header names points.

use core::fmt;

/// The qualifier of an object header.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Qualifier(u8);

/// The points that an object header names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Range {
    /// All that the outstation has.
    All,
    /// From the first index to the last.
    Span(u16, u16),
    /// So many, from index 0. In a request for events: at most so many.
    Count(u16),
    /// So many, each with its own index.
    Indexed(u16),
}

impl Qualifier {
    /// `00`: a first and a last index of one byte each.
    pub const SPAN_8: Self = Self(0x00);
    /// `01`: a first and a last index of two bytes each.
    pub const SPAN_16: Self = Self(0x01);
    /// `06`: all points.
    pub const ALL: Self = Self(0x06);
    /// `07`: a count of one byte.
    pub const COUNT_8: Self = Self(0x07);
    /// `08`: a count of two bytes.
    pub const COUNT_16: Self = Self(0x08);
    /// `17`: a count, and an index before each object, of one byte each.
    pub const INDEXED_8: Self = Self(0x17);
    /// `28`: a count, and an index before each object, of two bytes each.
    pub const INDEXED_16: Self = Self(0x28);

    /// The qualifier with this code, if it is one of the constants, `18` or `27`, which mix the two
    /// widths, or `03` or `04`, whose addresses are taken as indices.
    pub const fn new(code: u8) -> Option<Self> {
        match code {
            0x00 | 0x01 | 0x03 | 0x04 | 0x06..=0x08 | 0x17 | 0x18 | 0x27 | 0x28 => Some(Self(code)),
            _ => None,
        }
    }

    /// The code.
    pub const fn code(self) -> u8 {
        self.0
    }

    /// Whether it gives a first and a last index.
    pub const fn is_span(self) -> bool {
        self.0 < Self::ALL.0
    }

    /// The bytes of the index before each object; 0 where there is none.
    #[doc(hidden)]
    pub const fn index_bytes(self) -> usize {
        (self.0 >> 4) as usize
    }

    /// The bytes of an object header that has it.
    #[doc(hidden)]
    pub const fn header_bytes(self) -> usize {
        3 + self.field_bytes() * if self.is_span() { 2 } else { 1 }
    }

    /// The bytes of each number in the range field.
    pub(super) const fn field_bytes(self) -> usize {
        match self.0 & 0x0F {
            0 | 3 | 7 => 1,
            1 | 4 | 8 => 2,
            _ => 0,
        }
    }

    /// Whether it can name just the indices from `first` to `last`.
    #[doc(hidden)]
    pub const fn can_name(self, first: u16, last: u16) -> bool {
        if last < first || self.0 == Self::ALL.0 {
            return false;
        }
        if self.is_span() {
            return fits(last as usize, self.field_bytes());
        }
        let indices = match self.index_bytes() {
            0 => first == 0,
            bytes => fits(last as usize, bytes),
        };
        indices && fits((last - first) as usize + 1, self.field_bytes())
    }
}

pub(super) const fn fits(number: usize, bytes: usize) -> bool {
    (number as u64) >> (8 * bytes) == 0
}

impl Range {
    /// How many points it names, unless it names all.
    pub const fn count(self) -> Option<usize> {
        match self {
            Self::All => None,
            Self::Span(first, last) => Some((last as usize + 1).saturating_sub(first as usize)),
            Self::Count(count) | Self::Indexed(count) => Some(count as usize),
        }
    }
}

impl fmt::Display for Qualifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "0x{:02X}", self.0)
    }
}
