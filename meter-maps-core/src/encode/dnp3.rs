//! DNP3 objects, with the 16-bit forms that an outstation falls back on.

use super::{Medium, Slot};
use crate::decode::{ONLINE, OVER_RANGE, clips_to_16_bits, span};
use crate::descriptor::{Narrow, Storage};
use crate::number::Ratio;
use crate::{Decimal, Fault, ObjectLayout, Payload};

impl Slot<'_, '_> {
    /// The layout, if this value has a DNP3 object of a reply to itself.
    fn reply_object(&self) -> Option<ObjectLayout> {
        let whole = !self.out.writing && self.out.packed.is_none() && self.ty.bits.is_none();
        match self.out.medium {
            Medium::Objects(layout) if whole => Some(layout),
            _ => None,
        }
    }

    /// Stores the value, and says so, if a 16-bit object spans the type's range.
    pub(super) fn spans_16_bits(&mut self, value: Decimal) -> Result<bool, Fault> {
        let Some(layout) = self.reply_object().filter(|l| l.payload == Payload::Int16) else {
            return Ok(false);
        };
        if self.ty.narrow.get(self.out.context)? != Narrow::Span {
            return Ok(false);
        }
        let (lowest, low, step) = span(self.ty, self.out.context)?;
        let steps =
            Ratio::from(value).sub(low).and_then(|rise| rise.div(step)?.round()?.to_integer());
        let count = steps.ok_or(Fault::DoesNotFit)?.saturating_add(lowest.into());
        self.put_clipped(layout, count, lowest).map(|()| true)
    }

    /// Stores the count, and says so, if its object is of another width than its type.
    pub(super) fn resizes_object(&mut self, mut count: i128) -> Result<bool, Fault> {
        let Some(layout) = self.reply_object() else { return Ok(false) };
        match layout.payload {
            Payload::Int32 => self.put_object(layout, ONLINE, count as u64)?,
            Payload::Int16 => {
                let narrow = self.ty.narrow.get(self.out.context)?;
                if let Narrow::Times(factor) = narrow {
                    let factor = factor.value(self.out.context)?.to_integer();
                    count = factor.and_then(|f| count.checked_div(f)).ok_or(Fault::Arithmetic)?;
                }
                let wraps = narrow == Narrow::Same && layout.space.is_counter();
                if clips_to_16_bits(self.ty, layout.space) && !wraps {
                    self.put_clipped(layout, count, i16::MIN)?;
                } else {
                    self.put_object(layout, ONLINE, count as u64)?;
                }
            }
            _ => return Err(Fault::WrongKind),
        }
        Ok(true)
    }

    pub(super) fn put_word_object(&mut self, layout: ObjectLayout, word: u64) -> Result<(), Fault> {
        match (layout.payload, self.ty.storage) {
            (Payload::PackedBit, Storage::Bool) => self.out.push(word as u8),
            (Payload::FlagBit, Storage::Bool) => {
                self.put_object(layout, ONLINE | (word as u8) << 7, 0)
            }
            (Payload::Float32, Storage::F32) | (Payload::Float64, Storage::F64) => {
                self.put_object(layout, ONLINE, word)
            }
            (_, Storage::Bool | Storage::F32 | Storage::F64) => Err(Fault::WrongKind),
            (Payload::Int16, _) if !self.out.writing && clips_to_16_bits(self.ty, layout.space) => {
                self.put_clipped(layout, word.into(), i16::MIN)
            }
            (Payload::Int16 | Payload::Int32, _) => self.put_object(layout, ONLINE, word),
            _ => Err(Fault::WrongKind),
        }
    }

    fn put_clipped(&mut self, layout: ObjectLayout, count: i128, lowest: i16) -> Result<(), Fault> {
        let clipped = count.clamp(lowest.into(), i16::MAX.into());
        let flagged = clipped != count && !layout.space.is_counter();
        self.put_object(layout, if flagged { ONLINE | OVER_RANGE } else { ONLINE }, clipped as u64)
    }

    pub(super) fn put_object(
        &mut self,
        layout: ObjectLayout,
        flags: u8,
        word: u64,
    ) -> Result<(), Fault> {
        let end = self.out.len + layout.bytes(1);
        // In a write, the byte that the flags would take is the status, and comes last.
        if layout.flags && !self.out.writing {
            self.out.push(flags)?;
        }
        self.out.extend(&word.to_le_bytes()[..layout.payload.bytes()])?;
        self.out.pad_to(end, 0)
    }
}
