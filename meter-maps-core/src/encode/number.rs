//! Numbers, codes and bits: validated, turned into counts, and stored.

use super::{Medium, Slot};
use crate::decode::scaled;
use crate::descriptor::{Expr, Label, Meaning, Storage};
use crate::number::Ratio;
use crate::{Decimal, Fault, Unit};

const BILLION: i128 = 1_000_000_000;

/// Whether `near` differs from `value` by no more than an `f64` picks up in a little arithmetic.
fn is_float_noise(value: Decimal, near: Decimal) -> bool {
    let long = value.normalized().exponent() < 0;
    let error = value.checked_sub(near);
    long && error.is_some_and(|error| error.magnitude() <= (value.magnitude() - 14).min(-4))
}

impl Slot<'_, '_> {
    pub(crate) fn number_in(self, value: Decimal, unit: Unit) -> Result<(), Fault> {
        let own = self.ty.unit.ok_or(Fault::WrongKind)?;
        let converted = unit.convert(value, own).map(Ok).unwrap_or_else(|| {
            // Such as 100 s in minutes: any close number draws the refusal that names the nearest.
            let size = own.convert(Decimal::ONE, unit).ok_or(Fault::WrongKind)?;
            value.div_rounded(size, -12).ok_or(Fault::DoesNotFit)
        });
        self.number(converted?)
    }

    /// Stores a number that is in the type's unit.
    pub(super) fn number(mut self, value: Decimal) -> Result<(), Fault> {
        if self.ty.meaning != Meaning::Number {
            return Err(Fault::WrongKind);
        }
        if self.spans_16_bits(value)? {
            return Ok(());
        }
        let nearest = self
            .nearest_count(value)
            .and_then(|count| Ok((count, scaled(self.ty, count, self.out.context)?)));
        let meant = match nearest {
            Ok((_, held)) if is_float_noise(value, held) => held,
            _ => value,
        };
        // A value beyond the limits is refused for that, before its resolution is judged.
        self.check_limits(meant)?;
        self.check_allowed(meant)?;
        let (count, held) = nearest?;
        if held != meant {
            return Err(Fault::Inexact(held));
        }
        self.count(count)
    }

    fn nearest_count(&self, value: Decimal) -> Result<Decimal, Fault> {
        let ty = self.ty;
        let mut count = value;
        if ty.scale.is_some() || !ty.offset.is_zero() {
            let scale = ty.scale.map_or(Ok(Decimal::ONE.into()), |s| s.ratio(self.out.context))?;
            let unscaled = value.checked_sub(ty.offset).and_then(|v| Ratio::from(v).div(scale));
            let nearest = unscaled.and_then(|unscaled| match unscaled.exact() {
                None if ty.storage.has_fractions() => {
                    unscaled.to_decimal(Decimal::new(1, -9).into())
                }
                None => unscaled.round(),
                exact => exact,
            });
            count = nearest.ok_or(if scale.is_zero() {
                Fault::Arithmetic
            } else {
                Fault::DoesNotFit
            })?;
        }
        let float = match (ty.storage, ty.decimals) {
            (Storage::F32, _) => count.to_float::<f32>().map(Decimal::try_from),
            (Storage::F64, _) => count.to_float::<f64>().map(Decimal::try_from),
            (Storage::Decimal | Storage::Metric, None) => return Ok(count),
            (Storage::Decimal | Storage::Metric, Some(places)) => return Ok(count.round(places)),
            _ => return Ok(count.round(0)),
        };
        float.and_then(Result::ok).ok_or(Fault::DoesNotFit)
    }

    fn check_limits(&self, value: Decimal) -> Result<(), Fault> {
        let limit = |limit: Option<&Expr>| {
            limit
                .filter(|_| self.out.writing)
                .map(|limit| limit.value(self.out.context))
                .transpose()
        };
        match (limit(self.ty.min)?, limit(self.ty.max)?) {
            (Some(min), _) if value < min => Err(Fault::BelowMinimum(min)),
            (_, Some(max)) if value > max => Err(Fault::AboveMaximum(max)),
            _ => Ok(()),
        }
    }

    fn check_allowed(&self, value: Decimal) -> Result<(), Fault> {
        let among = |allowed: &[Decimal]| allowed.is_empty() || allowed.contains(&value);
        let allowed = !self.out.writing || self.ty.allowed.ask(self.out.context, among)?;
        if allowed { Ok(()) } else { Err(Fault::NotAllowed) }
    }

    /// Stores the code of an enum.
    #[doc(hidden)]
    pub fn code(self, code: i64) -> Result<(), Fault> {
        let Meaning::Enum(labels) = self.ty.meaning else { return Err(Fault::WrongKind) };
        if self.out.writing && Label::name_of(labels, code).is_none() {
            return Err(Fault::NotAllowed);
        }
        self.check_allowed(code.into())?;
        self.count(code.into())
    }

    /// Stores a word of flags.
    #[doc(hidden)]
    pub fn flags(self, word: u64) -> Result<(), Fault> {
        let Meaning::Flags(labels) = self.ty.meaning else { return Err(Fault::WrongKind) };
        let named = labels.iter().fold(0, |named, label| named | 1_u64 << (label.code & 63));
        if self.out.writing && word & !named != 0 {
            return Err(Fault::NotAllowed);
        }
        if word.checked_shr(self.ty.width()).is_some_and(|beyond| beyond != 0) {
            return Err(Fault::DoesNotFit);
        }
        self.word(word)
    }

    pub(super) fn bit(self, bit: bool) -> Result<(), Fault> {
        match (self.out.medium, self.ty.meaning) {
            (Medium::Control(rule), _) => self.control(rule.control_for(bit)),
            (_, Meaning::Bool) => self.word(bit.into()),
            _ => Err(Fault::WrongKind),
        }
    }

    /// Stores a count that the type's resolution can hold.
    pub(super) fn count(mut self, count: Decimal) -> Result<(), Fault> {
        let word = match self.ty.storage {
            Storage::Decimal | Storage::Metric => return self.spell_number(count),
            Storage::F32 => count.to_float::<f32>().map(|float| float.to_bits().into()),
            Storage::F64 => count.to_float::<f64>().map(f64::to_bits),
            storage => {
                let (least, most) = self.ty.count_range();
                let count = count.to_integer().filter(|count| (least..=most).contains(count));
                let count = count.ok_or(Fault::DoesNotFit)?;
                if self.resizes_object(count)? {
                    return Ok(());
                }
                Some(integer_word(storage, count, self.ty.width()))
            }
        };
        self.word(word.ok_or(Fault::DoesNotFit)?)
    }

    /// Stores the value's own bits.
    pub(super) fn word(mut self, word: u64) -> Result<(), Fault> {
        if self.out.writing && self.ty.unavailable.contains(&word.into()) {
            return Err(Fault::NotAllowed);
        }
        let word = word << self.ty.bits.map_or(0, |bits| bits.low);
        if let Some(packed) = &mut self.out.packed {
            *packed |= word;
            return Ok(());
        }
        match self.out.medium {
            Medium::Bytes => self.put_bytes(word),
            Medium::Bit => self.out.push(word as u8),
            Medium::Chars => self.spell_word(word),
            Medium::Objects(layout) => self.put_word_object(layout, word),
            Medium::Control(_) => Err(Fault::WrongKind),
        }
    }

    pub(super) fn put_bytes(&mut self, word: u64) -> Result<(), Fault> {
        let size = self.ty.storage.bytes();
        let ordered = self.order()?.apply(word, size).to_be_bytes();
        self.out.extend(&ordered[8 - size..])
    }
}

pub(super) fn integer_word(storage: Storage, count: i128, width: u32) -> u64 {
    match storage {
        Storage::U64E9 | Storage::I64E9 => {
            ((count / BILLION) as u64) << 32 | u64::from((count % BILLION) as u32)
        }
        _ if storage.is_sign_magnitude() && count < 0 => -count as u64 | 1 << (width - 1),
        _ if storage.is_bcd() => (0..width / 4).fold(0, |word, place| {
            word | ((count / 10_i128.pow(place) % 10) as u64) << (4 * place)
        }),
        _ => count as u64 & u64::MAX >> (64 - width),
    }
}
