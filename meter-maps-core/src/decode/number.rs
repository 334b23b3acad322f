//! Words, counts and scaled numbers.

use super::{Datum, Raw, spelled};
use crate::descriptor::{Expr, Storage, Type, includes};
use crate::{Context, Decimal, Fault, Unit};

const BILLION: i64 = 1_000_000_000;

impl Datum<'_> {
    /// The value's bits, in order and cut to its range, unless they mean "not available".
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn word(&self) -> Result<u64, Fault> {
        let mut word = match self.raw {
            Raw::Word(word) => word,
            Raw::Bytes(bytes) => self.read(bytes)?,
            Raw::Chars(text) => spelled::word(self.ty.storage, text)?,
            Raw::Objects(layout, bytes) => self.object_word(layout, bytes)?,
        };
        if let Some(bits) = self.ty.bits {
            word = word >> bits.low & u64::MAX >> (64 - bits.count);
        }
        if includes(self.ty.unavailable, word.into()) {
            return Err(Fault::NotAvailable);
        }
        Ok(word)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read(&self, bytes: &[u8]) -> Result<u64, Fault> {
        let size = self.ty.storage.bytes();
        let mut word = [0; 8];
        word[8 - size..].copy_from_slice(bytes.get(..size).ok_or(Fault::NotInData)?);
        Ok(self.order()?.apply(u64::from_be_bytes(word), size))
    }

    /// The number before scaling.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn count(&self) -> Result<Decimal, Fault> {
        let storage = self.ty.storage;
        if let (Storage::Decimal | Storage::Metric, Raw::Chars(text)) = (storage, self.raw) {
            return spelled::number(storage, text);
        }
        let word = self.word()?;
        match storage {
            Storage::F32 => f32::from_bits(word as u32).try_into(),
            Storage::F64 => f64::from_bits(word).try_into(),
            _ => Ok(integer(storage, word, self.ty.width())?.into()),
        }
    }

    /// The number, in the type's unit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn number(&self) -> Result<Decimal, Fault> {
        if let Raw::Objects(layout, bytes) = self.raw
            && let Some(number) = self.narrowed(layout, bytes)?
        {
            return Ok(number);
        }
        scaled(self.ty, self.count()?, self.context)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn number_in(&self, unit: Unit) -> Result<Decimal, Fault> {
        let own = self.ty.unit.ok_or(Fault::WrongKind)?;
        own.convert(self.number()?, unit).ok_or(Fault::Arithmetic)
    }

    /// The code of an enum.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn code(&self) -> Result<i64, Fault> {
        let code = self.count()?.to_integer().and_then(|code| code.try_into().ok());
        code.ok_or(Fault::Invalid("not the code of a label"))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn bit(&self) -> Result<bool, Fault> {
        match self.word()? {
            0 => Ok(false),
            1 => Ok(true),
            _ => Err(Fault::Invalid("neither 0 nor 1")),
        }
    }
}

#[inline(always)]
pub(super) fn integer(storage: Storage, word: u64, width: u32) -> Result<i128, Fault> {
    let (high, low) = ((word >> 32) as u32, word as u32);
    match storage {
        Storage::U64E9 => halves(high.into(), low.into()),
        Storage::I64E9 => halves((high as i32).into(), (low as i32).into()),
        _ if storage.is_twos_complement() => {
            Ok(((word << (64 - width)) as i64 >> (64 - width)).into())
        }
        _ if storage.is_sign_magnitude() => {
            let sign = 1 << (width - 1);
            let size = (word & !sign) as i64;
            Ok(if word & sign == 0 { size } else { -size }.into())
        }
        _ if storage.is_bcd() => bcd(word, width),
        _ => Ok(word.into()),
    }
}

/// Each half has 32 bits, so nothing here overflows.
#[inline(always)]
fn halves(high: i64, low: i64) -> Result<i128, Fault> {
    let agree = low.abs() < BILLION && high * low >= 0;
    if agree {
        Ok((high * BILLION + low).into())
    } else {
        Err(Fault::Invalid("not high x 10^9 + low"))
    }
}

fn bcd(word: u64, width: u32) -> Result<i128, Fault> {
    (0..width / 4).rev().try_fold(0, |number, place| match word >> (4 * place) & 0xF {
        digit @ 0..=9 => Ok(number * 10 + i128::from(digit)),
        _ => Err(Fault::Invalid("not a BCD digit")),
    })
}

/// The value that a count stands for, in the type's unit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn scaled(ty: &Type, count: Decimal, context: Context<'_>) -> Result<Decimal, Fault> {
    let product = match ty.scale {
        None => count,
        Some(Expr::Number(scale)) => count.checked_mul(*scale).ok_or(Fault::Arithmetic)?,
        Some(scale) => times(count, scale, context)?,
    };
    if ty.offset.is_zero() {
        Ok(product)
    } else {
        product.checked_add(ty.offset).ok_or(Fault::Arithmetic)
    }
}

fn times(count: Decimal, scale: &Expr, context: Context<'_>) -> Result<Decimal, Fault> {
    let scale = scale.ratio(context)?;
    // A count with a fraction has finer steps than 1, and none of them may be rounded away.
    let last_place = Decimal::new(1, count.normalized().exponent().min(0));
    let step = scale.mul(last_place.into());
    // A scale of zero would turn every reading into a plausible 0.
    let product = scale.mul(count.into()).filter(|_| !scale.is_zero());
    product.and_then(|product| product.to_decimal(step?)).ok_or(Fault::Arithmetic)
}
