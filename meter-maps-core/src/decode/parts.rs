//! The fields of a record and the items of a list.

use super::{Datum, Decode, Raw, spelled};
use crate::descriptor::{Meaning, Storage, Type};
use crate::{Fault, Value};

/// The parts of a record or list, in order: each one's name (empty in a list) and value.
#[derive(Clone, Copy, Debug)]
pub struct Parts<'a> {
    /// The parent's type, with what is left of its data.
    rest: Datum<'a>,
    position: usize,
}

impl<'a> Datum<'a> {
    /// The fields or items.
    #[doc(hidden)]
    pub fn parts(mut self) -> Result<Parts<'a>, Fault> {
        if self.ty.storage != Storage::Parts {
            self.raw = Raw::Word(self.word()?);
        }
        Ok(Parts { rest: self, position: 0 })
    }
}

impl<'a> Parts<'a> {
    /// Decodes the next part.
    #[doc(hidden)]
    pub fn decode_next<T: Decode>(&mut self) -> Result<T, Fault> {
        T::decode(self.next_datum().ok_or(Fault::WrongKind)?.1?)
    }

    /// The next part that is not a gap.
    pub(super) fn next_datum(&mut self) -> Option<(&'static str, Result<Datum<'a>, Fault>)> {
        loop {
            let (name, ty, count) = match self.rest.ty.meaning {
                Meaning::Record(fields) => {
                    fields.get(self.position).map(|field| (field.name, field.ty, fields.len()))?
                }
                Meaning::List(item, fewest, most) => {
                    let spent = matches!(self.rest.raw, Raw::Chars(t) if t.trim_ascii().is_empty());
                    if self.position >= if spent { fewest } else { most }.into() {
                        return None;
                    }
                    ("", item, most.into())
                }
                _ => return None,
            };
            let datum = self.cut(ty, self.position + 1 == count);
            self.position += 1;
            if !name.is_empty() || matches!(self.rest.ty.meaning, Meaning::List(..)) {
                return Some((name, datum));
            }
        }
    }

    fn cut(&mut self, ty: &'static Type, last: bool) -> Result<Datum<'a>, Fault> {
        let parent = self.rest;
        let (raw, rest) = match parent.raw {
            Raw::Bytes(bytes) => {
                let (own, rest) = bytes.split_at_checked(ty.size.into()).ok_or(Fault::NotInData)?;
                (Raw::Bytes(own), Raw::Bytes(rest))
            }
            Raw::Chars(text) => {
                let text = spelled::after_separator(parent.ty, self.position, text)?;
                let stop = if last { "" } else { parent.ty.separator };
                let (own, rest) = spelled::split(ty, text, stop, parent.context)?;
                (Raw::Chars(own), Raw::Chars(rest))
            }
            Raw::Word(_) => (parent.raw, parent.raw),
            Raw::Objects(..) => return Err(Fault::WrongKind),
        };
        self.rest.raw = rest;
        Ok(Datum { ty: ty.chosen(parent.context)?, raw, ..parent })
    }
}

impl<'a> Iterator for Parts<'a> {
    type Item = (&'static str, Result<Value<'a>, Fault>);

    fn next(&mut self) -> Option<Self::Item> {
        self.next_datum().map(|(name, datum)| (name, datum.and_then(Datum::value)))
    }
}
