//! The data of one reply or one write, and where each point lies in it.

use crate::decode::Raw;
use crate::descriptor::{Descriptor, Profile};
use crate::plan::Run;
use crate::{Context, Datum, Error, Fault, Object, ObjectLayout, Payload, Space, Value};

/// Consecutive registers, bits or DNP3 objects, or the text of one ASCII code, as they travel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Data<'a> {
    space: Space,
    start: u16,
    count: usize,
    object: Option<Object>,
    bytes: &'a [u8],
    written: bool,
    /// The request named a key, so the data says nothing about the addresses after it.
    keyed: bool,
}

impl<'a> Data<'a> {
    #[inline]
    const fn new(space: Space, start: u16, count: usize, bytes: &'a [u8]) -> Self {
        Self { space, start, count, object: None, bytes, written: false, keyed: false }
    }

    /// Modbus registers from wire address `start`, two bytes each.
    #[inline]
    pub const fn registers(space: Space, start: u16, bytes: &'a [u8]) -> Self {
        Self::new(space, start, bytes.len() / 2, bytes)
    }

    /// `count` coils or discrete inputs, eight to a byte, the first in the lowest bit.
    #[inline]
    pub const fn bits(space: Space, start: u16, count: usize, bytes: &'a [u8]) -> Self {
        Self::new(space, start, count, bytes)
    }

    /// `count` DNP3 objects from index `start`, without index prefixes.
    /// [`Dnp3::space_of`](crate::descriptor::Dnp3::space_of) gives the space.
    #[inline]
    pub const fn objects(
        space: Space,
        object: Object,
        start: u16,
        count: usize,
        bytes: &'a [u8],
    ) -> Self {
        Self { object: Some(object), ..Self::new(space, start, count, bytes) }
    }

    /// The text between STX and ETX of the reply to a read code, or the argument of a write code.
    #[inline]
    pub const fn text(space: Space, code: u16, text: &'a [u8]) -> Self {
        Self::new(space, code, 1, text)
    }

    /// Marks this as the data of a write, whose byte order may differ from a reply's.
    pub const fn written(self) -> Self {
        Self { written: true, ..self }
    }

    /// Notes whether the data starts at one of the device's keys.
    #[inline(always)]
    #[doc(hidden)]
    pub fn keyed_by(self, profile: &Profile) -> Self {
        // Most replies start outside all keys, which two constants can tell.
        let (keys, start) = (profile.keys, (self.space, self.start));
        let among = keys.first().is_some_and(|&first| first <= start)
            && keys.last().is_some_and(|&last| start <= last);
        Self { keyed: among && keys.binary_search(&start).is_ok(), ..self }
    }

    /// Just these registers, if it is a reply that holds them all.
    #[inline(always)]
    pub(crate) fn cut_to(&self, span: Run) -> Option<Self> {
        if self.space != span.space || self.written || self.keyed {
            return None;
        }
        let offset = usize::from(span.address.checked_sub(self.start)?);
        let bytes = self.bytes.get(2 * offset..)?.get(..2 * usize::from(span.count))?;
        Some(Self::registers(span.space, span.address, bytes))
    }

    /// The space.
    pub const fn space(&self) -> Space {
        self.space
    }

    /// The first address.
    pub const fn start(&self) -> u16 {
        self.start
    }

    /// How many addresses it covers.
    pub const fn count(&self) -> usize {
        self.count
    }

    /// The DNP3 object, if it is made of them.
    pub const fn object(&self) -> Option<Object> {
        self.object
    }

    /// The bytes.
    pub const fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Whether it is the data of a write.
    pub const fn is_written(&self) -> bool {
        self.written
    }

    /// Whether it holds the whole of a point.
    #[inline]
    pub fn covers(&self, point: &Descriptor) -> bool {
        self.locate(point).is_some()
    }

    /// The bytes that a point takes, before any decoding. A packed bit is given as one byte, 0 or 1.
    pub fn raw(&self, point: &Descriptor) -> Option<&'a [u8]> {
        self.locate(point).map(|raw| match raw {
            Raw::Bytes(bytes) | Raw::Chars(bytes) | Raw::Objects(_, bytes) => bytes,
            Raw::Word(0) => &[0],
            Raw::Word(_) => &[1],
        })
    }

    /// Decodes any point of `profile`'s map.
    pub fn value(
        self,
        profile: &Profile,
        point: &Descriptor,
        context: Context<'a>,
    ) -> Result<Value<'a>, Error> {
        let datum = self.keyed_by(profile).datum(point, context);
        datum.and_then(Datum::value).map_err(|fault| Error::new(point.name, fault))
    }

    pub(crate) fn datum(
        &self,
        point: &Descriptor,
        context: Context<'a>,
    ) -> Result<Datum<'a>, Fault> {
        let raw = self.find(point, context)?;
        Datum::whole(point.shape.ty.chosen(context)?, raw, context, self.written)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(&self, point: &Descriptor, context: Context<'_>) -> Result<Raw<'a>, Fault> {
        if self.written {
            point.check_writable(context)?;
        } else {
            point.check_readable(context)?;
        }
        self.locate(point).ok_or(Fault::NotInData)
    }

    /// The point's own space picks the branch, so for a constant point only one is compiled.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn locate(&self, point: &Descriptor) -> Option<Raw<'a>> {
        let shape = point.shape;
        let (offset, size) =
            (usize::from(point.address.checked_sub(self.start)?), shape.size.into());
        let addressed = if shape.alone { offset == 0 } else { !self.keyed };
        // The bytes of registers say how many there are, so one bounds check does for both.
        let counted = !matches!(shape.space, Space::Holding | Space::Input);
        if shape.space != self.space || !addressed || (counted && offset + size > self.count) {
            return None;
        }
        match shape.space {
            Space::Holding | Space::Input => {
                Some(Raw::Bytes(self.bytes.get(2 * offset..2 * (offset + size))?))
            }
            Space::Coil | Space::Discrete => self.locate_bit(offset),
            Space::ReadCode | Space::WriteCode => Some(Raw::Chars(self.bytes)),
            _ => self.locate_objects(offset, size),
        }
    }

    #[inline(always)]
    fn locate_bit(&self, offset: usize) -> Option<Raw<'a>> {
        Some(Raw::Word(u64::from(self.bytes.get(offset / 8)? >> (offset % 8) & 1)))
    }

    fn locate_objects(self, offset: usize, size: usize) -> Option<Raw<'a>> {
        let object = self.object?;
        // An analog output block is the status object with its one extra byte last.
        let command = object.group == 41;
        let layout = if command { Object::new(40, object.variation) } else { object }.layout()?;
        if layout.payload == Payload::PackedBit {
            return self.locate_bit(offset);
        }
        let bytes = self.bytes.get(layout.bytes(offset)..layout.bytes(offset + size))?;
        Some(Raw::Objects(ObjectLayout { flags: layout.flags && !command, ..layout }, bytes))
    }
}
