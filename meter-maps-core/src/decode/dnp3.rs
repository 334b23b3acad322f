//! What a DNP3 object adds to a count: quality flags, a width, and 16-bit scaling.

use super::{Datum, scaled};
use crate::descriptor::{Expr, Narrow, Storage, Type};
use crate::number::Ratio;
use crate::{Context, Decimal, Fault, ObjectLayout, Payload, Space};

pub(crate) const ONLINE: u8 = 0x01;
pub(crate) const OVER_RANGE: u8 = 0x20;
const STATE: u8 = 0x80;

/// Judges the flags, and gives the object's payload as an unsigned word.
pub(super) fn payload(layout: ObjectLayout, bytes: &[u8]) -> Result<u64, Fault> {
    let (flags, rest) = match bytes {
        [flags, rest @ ..] if layout.flags => (*flags, rest),
        _ => (ONLINE, bytes),
    };
    let (analog, doubts) = match layout.space {
        // Forcing is how outputs are operated; a forced input is no measurement.
        Space::BinaryOutput => (false, 0x06),
        Space::AnalogOutput => (true, 0x46),
        Space::BinaryInput => (false, 0x3E),
        // A counter's rollover bit is obsolete, and the count is good with it.
        Space::Counter | Space::FrozenCounter => (false, 0x5E),
        _ => (true, 0x5E),
    };
    if flags & ONLINE == 0 || flags & doubts != 0 {
        return Err(Fault::Quality(flags));
    }
    if analog && flags & OVER_RANGE != 0 {
        return Err(Fault::OverRange);
    }
    if layout.payload == Payload::FlagBit {
        return Ok(u64::from(flags & STATE != 0));
    }
    let value = rest.get(..layout.payload.bytes()).ok_or(Fault::NotInData)?;
    Ok(value.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)))
}

/// Whether the meter squeezes this type into a signed 16-bit object. An unsigned 16-bit output
/// just lends its bits to the object.
pub(crate) fn clips_to_16_bits(ty: &Type, space: Space) -> bool {
    ty.storage.bytes() > 2 || (space == Space::AnalogInput && ty.storage == Storage::U16)
}

/// The line from 16-bit counts to the type's range: the lowest count, its value, and the step.
pub(crate) fn span(ty: &Type, context: Context<'_>) -> Result<(i16, Ratio, Ratio), Fault> {
    let limit = |limit: Option<&Expr>| limit.ok_or(Fault::Arithmetic)?.ratio(context);
    let (low, high) = (limit(ty.min)?, limit(ty.max)?);
    let lowest = if low.is_negative() { i16::MIN } else { 0 };
    let counts = Decimal::from(i32::from(i16::MAX) - i32::from(lowest));
    let step = high.sub(low).and_then(|range| range.div(counts.into()));
    let step = step.filter(|step| !step.is_zero() && !step.is_negative());
    Ok((lowest, low, step.ok_or(Fault::Arithmetic)?))
}

impl Datum<'_> {
    /// The payload, as the word that the point's own type would hold.
    pub(super) fn object_word(self, layout: ObjectLayout, bytes: &[u8]) -> Result<u64, Fault> {
        let word = payload(layout, bytes)?;
        let storage = self.ty.storage;
        let signed = match (layout.payload, storage) {
            (Payload::FlagBit, Storage::Bool)
            | (Payload::Float32, Storage::F32)
            | (Payload::Float64, Storage::F64) => return Ok(word),
            (Payload::Int32 | Payload::Int16, Storage::Bool | Storage::F32 | Storage::F64) => None,
            (Payload::Int32, _) if storage.bytes() == 4 => return Ok(word),
            (Payload::Int32, _) => Some(i64::from(word as i32)),
            (Payload::Int16, _) if !clips_to_16_bits(self.ty, layout.space) => return Ok(word),
            (Payload::Int16, _) => Some(self.clipped(layout.space, word as u16)?),
            _ => None,
        };
        let signed = signed.ok_or(Fault::Invalid("an object of another type than the point"))?;
        let width = 8 * storage.bytes() as u32;
        let (least, most) = Type::new(storage, self.ty.meaning, 0).count_range();
        if !(least..=most).contains(&signed.into()) {
            return Err(Fault::Invalid("beyond the point's type"));
        }
        Ok(signed as u64 & u64::MAX >> (64 - width.max(1)))
    }

    fn clipped(&self, space: Space, word: u16) -> Result<i64, Fault> {
        let counter = space.is_counter();
        if counter && self.ty.narrow.get(self.context)? == Narrow::Same {
            let last = self.ty.rollover.or(self.ty.max).ok_or(Fault::Truncated)?;
            let fits = last.value(self.context)? <= scaled(self.ty, u16::MAX.into(), self.context)?;
            return if fits { Ok(word.into()) } else { Err(Fault::Truncated) };
        }
        match word as i16 {
            // A meter reports whatever lies beyond as the end of the range, often without a flag.
            i16::MIN | i16::MAX => Err(Fault::OverRange),
            count => Ok(count.into()),
        }
    }

    /// The number, if a 16-bit object changes what its count means.
    pub(super) fn narrowed(
        self,
        layout: ObjectLayout,
        bytes: &[u8],
    ) -> Result<Option<Decimal>, Fault> {
        if layout.payload != Payload::Int16 || self.written {
            return Ok(None);
        }
        let number = match self.ty.narrow.get(self.context)? {
            Narrow::Same => return Ok(None),
            Narrow::Times(factor) => {
                let factor = factor.value(self.context)?;
                let count = self.count()?.checked_mul(factor).filter(|_| !factor.is_zero());
                Some(scaled(self.ty, count.ok_or(Fault::Arithmetic)?, self.context)?)
            }
            Narrow::Span => {
                let count = payload(layout, bytes)? as i16;
                let (lowest, low, step) = span(self.ty, self.context)?;
                if count < lowest {
                    return Err(Fault::Invalid("a negative count for a range that has none"));
                }
                let steps = Decimal::from(i32::from(count) - i32::from(lowest));
                step.mul(steps.into()).and_then(|rise| rise.add(low)?.to_decimal(step))
            }
        };
        number.map(Some).ok_or(Fault::Arithmetic)
    }
}
