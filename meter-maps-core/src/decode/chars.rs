//! Text, wherever and in whatever order its characters lie.

use core::fmt::{self, Write};

use super::{Datum, Raw, dnp3};
use crate::descriptor::Order;
use crate::{Fault, Payload};

/// Printable ASCII that still lies in the data. It ends at a NUL, and trailing spaces are cut.
#[derive(Clone, Copy, Debug)]
pub struct Chars<'a> {
    bytes: &'a [u8],
    /// The characters in each register or object, where they start in it, and its whole size.
    group: (usize, usize, usize),
    /// What flips a position within a group, to undo the byte order.
    flip: usize,
    len: usize,
}

impl Chars<'_> {
    fn at(&self, position: usize) -> u8 {
        let (held, skipped, stride) = self.group;
        let index = position / held * stride + skipped + ((position % held) ^ self.flip);
        self.bytes.get(index).copied().unwrap_or(0)
    }

    /// The characters.
    pub fn iter(self) -> impl Iterator<Item = char> + Clone {
        (0..self.len).map(move |position| self.at(position).into())
    }
}

impl fmt::Display for Chars<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|character| f.write_char(character))
    }
}

impl Order {
    /// What flips a position in a little-endian 32-bit object, for text in this order.
    pub(crate) const fn object_flip(self) -> usize {
        (!self.swaps_bytes() as usize) | (!self.swaps_words() as usize) << 1
    }
}

impl<'a> Datum<'a> {
    pub(super) fn chars(&self) -> Result<Chars<'a>, Fault> {
        let size = self.ty.size.into();
        let mut chars = match self.raw {
            Raw::Chars(bytes) => Chars { bytes, group: (1, 0, 1), flip: 0, len: bytes.len() },
            Raw::Bytes(bytes) => Chars {
                bytes,
                group: (2, 0, 2),
                flip: self.order()?.swaps_bytes().into(),
                len: size,
            },
            Raw::Objects(layout, bytes) if layout.payload == Payload::Int32 => {
                let stride = layout.bytes(1);
                bytes
                    .chunks(stride)
                    .try_for_each(|object| dnp3::payload(layout, object).map(drop))?;
                let group = (4, layout.flags.into(), stride);
                Chars { bytes, group, flip: self.order()?.object_flip(), len: size }
            }
            Raw::Objects(..) => return Err(Fault::Truncated),
            Raw::Word(_) => return Err(Fault::WrongKind),
        };
        let end = (0..chars.len).find(|&position| chars.at(position) == 0).unwrap_or(chars.len);
        chars.len =
            (0..end).rfind(|&position| chars.at(position) != b' ').map_or(0, |last| last + 1);
        if !chars.iter().all(|character| matches!(character, ' '..='~')) {
            return Err(Fault::Invalid("not printable ASCII"));
        }
        Ok(chars)
    }
}
