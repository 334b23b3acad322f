//! Object headers, and the bytes of the objects that follow them.

use core::fmt;

use super::{FrameError, Function, Qualifier, Range};
use crate::{Object, Payload};

impl Object {
    /// `g12v1`: a control relay output block.
    pub const CONTROL: Self = Self::new(12, 1);
    /// `g50v1`: the time and date.
    pub const TIME: Self = Self::new(50, 1);
    /// `g80v1`: the internal indications.
    pub const INDICATIONS: Self = Self::new(80, 1);

    /// The object that names a class: 0 for present values, 1 to 3 for events.
    pub const fn class(class: u8) -> Self {
        Self::new(60, class.saturating_add(1))
    }

    /// Whether eight of these objects share a byte.
    pub fn is_packed(self) -> bool {
        self == Self::INDICATIONS
            || self.layout().is_some_and(|layout| layout.payload == Payload::PackedBit)
    }

    /// The bytes that one object takes by itself, if that is known.
    pub fn size(self) -> Option<usize> {
        Some(match (self.group, self.variation) {
            (12, 1) => 11,
            (41, variation) => Self::new(40, variation).layout()?.bytes(1),
            (50, 1 | 3) | (51, 1 | 2) => 6,
            (52, 1 | 2) => 2,
            (80, 1) => 1,
            _ => self.layout()?.bytes(1),
        })
    }
}

/// An object header, with the objects or indices that follow it.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section<'a> {
    /// The group and variation.
    pub object: Object,
    /// The qualifier.
    pub qualifier: Qualifier,
    /// The points that it names.
    pub range: Range,
    /// The bytes of one object: 0 in a request that only names points.
    size: usize,
    bytes: &'a [u8],
}

impl<'a> Section<'a> {
    fn parse(function: Function, bytes: &mut &'a [u8]) -> Result<Self, FrameError> {
        let mut number = |size| take_number(bytes, size).ok_or(FrameError::ShortHeader);
        let object = Object::new(number(1)? as u8, number(1)? as u8);
        let code = number(1)? as u8;
        let qualifier = Qualifier::new(code).ok_or(FrameError::Qualifier(object, code))?;
        let mut field = || number(qualifier.field_bytes());
        let range = match qualifier {
            Qualifier::ALL => Range::All,
            Qualifier::COUNT_8 | Qualifier::COUNT_16 => Range::Count(field()?),
            _ if qualifier.is_span() => Range::Span(field()?, field()?),
            _ => Range::Indexed(field()?),
        };
        if matches!(range, Range::Span(first, last) if last < first) {
            return Err(FrameError::Range(object));
        }
        let count = range.count().unwrap_or(0);
        let size = match object.size() {
            _ if function.only_names() || count == 0 => 0,
            size => size.ok_or(FrameError::UnknownObject(object))?,
        };
        let mut section = Self { object, qualifier, range, size, bytes: &[] };
        let total = if section.shares_bytes() {
            count.div_ceil(8)
        } else {
            count.saturating_mul(qualifier.index_bytes() + size)
        };
        section.bytes = bytes.split_off(..total).ok_or(FrameError::ShortObjects(object))?;
        Ok(section)
    }

    fn shares_bytes(&self) -> bool {
        self.size > 0 && self.object.is_packed() && self.qualifier.index_bytes() == 0
    }

    /// Whether objects follow the header, as opposed to nothing or bare indices.
    pub const fn has_objects(&self) -> bool {
        self.size > 0
    }

    /// All that follows the header.
    pub const fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Each index, with the bytes of its object if it has one. A packed bit is one byte, 0 or 1.
    pub const fn objects(&self) -> Objects<'a> {
        Objects { section: *self, position: 0 }
    }

    fn get(&self, position: usize) -> Option<(u16, &'a [u8])> {
        let offset =
            u16::try_from(position).ok().filter(|_| Some(position) < self.range.count())?;
        let first = if let Range::Span(first, _) = self.range { first } else { 0 };
        if self.shares_bytes() {
            let set = self.bytes.get(position / 8)? >> (position % 8) & 1 == 1;
            return Some((first + offset, if set { &[1] } else { &[0] }));
        }
        let prefix = self.qualifier.index_bytes();
        let mut bytes = self.bytes.get(position * (prefix + self.size)..)?;
        let index = if prefix == 0 { first + offset } else { take_number(&mut bytes, prefix)? };
        Some((index, bytes.get(..self.size)?))
    }
}

fn take_number(bytes: &mut &[u8], size: usize) -> Option<u16> {
    bytes.split_off(..size).map(|bytes| little_endian(bytes) as u16)
}

pub(super) fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// The indices and objects of a [`Section`].
#[derive(Clone, Debug)]
pub struct Objects<'a> {
    section: Section<'a>,
    position: usize,
}

impl<'a> Iterator for Objects<'a> {
    type Item = (u16, &'a [u8]);

    fn next(&mut self) -> Option<Self::Item> {
        self.section.get(self.position).inspect(|_| self.position += 1)
    }
}

/// The sections of a [`Fragment`](super::Fragment).
#[derive(Clone)]
pub struct Sections<'a> {
    function: Function,
    rest: &'a [u8],
}

impl<'a> Sections<'a> {
    pub(super) const fn new(function: Function, body: &'a [u8]) -> Self {
        Self { function, rest: body }
    }
}

impl<'a> Iterator for Sections<'a> {
    type Item = Result<Section<'a>, FrameError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        Some(Section::parse(self.function, &mut self.rest).inspect_err(|_| self.rest = &[]))
    }
}

impl fmt::Display for Section<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({}), ", self.object, subject(self.object))?;
        write!(f, "qualifier {}: ", self.qualifier)?;
        match self.range {
            Range::All => f.write_str("all"),
            Range::Span(first, last) => write!(f, "indices {first} to {last}"),
            Range::Count(count) | Range::Indexed(count @ 0) => write!(f, "a count of {count}"),
            Range::Indexed(count) => {
                f.write_str(if count == 1 { "index" } else { "indices" })?;
                self.objects().try_for_each(|(index, _)| write!(f, " {index}"))
            }
        }
    }
}

fn subject(object: Object) -> &'static str {
    match (object.group, object.variation) {
        (1, _) => "binary input",
        (2, _) => "binary input event",
        (10, _) => "binary output",
        (12, _) => "control relay output block",
        (20, _) => "counter",
        (21, _) => "frozen counter",
        (22, _) => "counter event",
        (23, _) => "frozen counter event",
        (30, _) => "analog input",
        (31, _) => "frozen analog input",
        (32, _) => "analog input event",
        (40, _) => "analog output",
        (41, _) => "analog output block",
        (50, _) => "time and date",
        (51, _) => "common time of occurrence",
        (52, _) => "time delay",
        (60, 0) => "all classes",
        (60, 1) => "class 0",
        (60, 2) => "class 1",
        (60, 3) => "class 2",
        (60, 4) => "class 3",
        (80, _) => "internal indications",
        (100, _) => "short float",
        _ => "unknown",
    }
}

/// Leaves out the objects, which may hold a password.
impl fmt::Debug for Section<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Section({self})")
    }
}

impl fmt::Debug for Sections<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
