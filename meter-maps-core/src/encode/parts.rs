//! The fields of a record and the items of a list.

use core::ops::Range;

use super::{Encode, Medium, Slot};
use crate::Fault;
use crate::decode::split;
use crate::descriptor::{Meaning, Storage, Type};

/// Takes the parts of a record or list, in order.
#[doc(hidden)]
#[derive(Debug)]
pub struct PartSlots<'s, 'b> {
    parent: Slot<'s, 'b>,
    position: usize,
    /// In an ASCII protocol: the type and the characters of the part before.
    previous: Option<(&'static Type, Range<usize>)>,
}

impl<'s, 'b> Slot<'s, 'b> {
    /// Starts on the fields or items.
    #[doc(hidden)]
    pub fn parts(self) -> Result<PartSlots<'s, 'b>, Fault> {
        if !matches!(self.ty.meaning, Meaning::Record(_) | Meaning::List(..)) {
            return Err(Fault::WrongKind);
        }
        if self.ty.storage != Storage::Parts {
            self.out.packed = Some(0);
        }
        Ok(PartSlots { parent: self, position: 0, previous: None })
    }
}

impl PartSlots<'_, '_> {
    /// Stores the next part.
    pub fn put(&mut self, value: &dyn Encode) -> Result<(), Fault> {
        self.fill_gaps()?;
        let ty = match self.parent.ty.meaning {
            Meaning::Record(fields) => fields.get(self.position).map(|field| field.ty),
            Meaning::List(item, _, most) => (self.position < most.into()).then_some(item),
            _ => None,
        };
        self.place(ty.ok_or(Fault::DoesNotFit)?, |slot| value.encode(slot))
    }

    /// Ends the record or list, which must be complete.
    pub fn finish(mut self) -> Result<(), Fault> {
        self.fill_gaps()?;
        match self.parent.ty.meaning {
            Meaning::Record(fields) if self.position == fields.len() => {}
            Meaning::List(_, fewest, _) if self.position >= fewest.into() => {}
            _ => return Err(Fault::Syntax("more items")),
        }
        self.parent.out.packed.take().map_or(Ok(()), |word| self.parent.word(word))
    }

    fn fill_gaps(&mut self) -> Result<(), Fault> {
        while let Meaning::Record(fields) = self.parent.ty.meaning
            && let Some(gap) = fields.get(self.position).filter(|field| field.name.is_empty())
        {
            self.place(gap.ty, |slot| match slot.out.medium {
                Medium::Chars => slot.out.pad_to(slot.out.len + usize::from(slot.ty.size), b'0'),
                _ => Ok(()),
            })?;
        }
        Ok(())
    }

    fn place(
        &mut self,
        ty: &'static Type,
        encode: impl FnOnce(Slot<'_, '_>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let (out, separator) = (&mut *self.parent.out, self.parent.ty.separator);
        if self.position > 0 {
            out.extend(separator.as_bytes())?;
        }
        let (start, outer) = (out.len, out.separator);
        if !separator.is_empty() {
            out.separator = separator;
        }
        encode(Slot::new(ty, out)?)?;
        out.separator = outer;
        self.position += 1;
        match out.medium {
            Medium::Bytes if out.packed.is_none() => out.pad_to(start + usize::from(ty.size), 0),
            Medium::Chars => self.check_apart(ty, start),
            _ => Ok(()),
        }
    }

    /// Refuses text in which the part before would run on into this one, as 1 and 23 do in `123`.
    fn check_apart(&mut self, ty: &'static Type, start: usize) -> Result<(), Fault> {
        let out = &*self.parent.out;
        let Some((before, own)) = self.previous.replace((ty, start..out.len)) else {
            return Ok(());
        };
        let following = out.since(own.end).trim_ascii_start();
        match split(before, out.since(own.start), self.parent.ty.separator, out.context) {
            Ok((_, rest)) if rest.trim_ascii_start() == following => Ok(()),
            _ => Err(Fault::Syntax("parts that the format's lengths or separators keep apart")),
        }
    }
}
