//! The Rust types that points decode to.

use core::fmt::Write;

use super::Datum;
use crate::{Date, DateTime, Decimal, Fault, List, Text, Time};

/// A type that a point's value decodes to. Generated code implements it.
pub trait Decode: Sized {
    /// Decodes one value.
    #[doc(hidden)]
    fn decode(datum: Datum<'_>) -> Result<Self, Fault>;
}

impl Decode for Decimal {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode(datum: Datum<'_>) -> Result<Self, Fault> {
        datum.number()
    }
}

macro_rules! decode_integers {
    ($($integer:ty)+) => {$(
        impl Decode for $integer {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn decode(datum: Datum<'_>) -> Result<Self, Fault> {
                let whole = datum.number()?.to_integer();
                whole.and_then(|whole| whole.try_into().ok()).ok_or(Fault::OverRange)
            }
        }
    )+};
}

decode_integers!(u8 u16 u32 u64 i8 i16 i32 i64);

impl Decode for bool {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode(datum: Datum<'_>) -> Result<Self, Fault> {
        datum.bit()
    }
}

impl<const N: usize> Decode for Text<N> {
    fn decode(datum: Datum<'_>) -> Result<Self, Fault> {
        let mut text = Self::default();
        write!(text, "{}", datum.chars()?).map_err(|_| Fault::DoesNotFit)?;
        Ok(text)
    }
}

impl Decode for DateTime {
    fn decode(datum: Datum<'_>) -> Result<Self, Fault> {
        datum.date_time()
    }
}

impl Decode for Date {
    fn decode(datum: Datum<'_>) -> Result<Self, Fault> {
        datum.date_time().map(|moment| moment.date)
    }
}

impl Decode for Time {
    fn decode(datum: Datum<'_>) -> Result<Self, Fault> {
        datum.date_time().map(|moment| moment.time)
    }
}

impl<T: Decode + Copy, const N: usize> Decode for [T; N] {
    fn decode(datum: Datum<'_>) -> Result<Self, Fault> {
        let mut parts = datum.parts()?;
        let mut items = [parts.decode_next()?; N];
        for item in items.iter_mut().skip(1) {
            *item = parts.decode_next()?;
        }
        Ok(items)
    }
}

impl<T: Decode + Copy, const N: usize> Decode for List<T, N> {
    fn decode(datum: Datum<'_>) -> Result<Self, Fault> {
        let (mut parts, mut list) = (datum.parts()?, Self::default());
        while let Some((_, item)) = parts.next_datum() {
            list.push(T::decode(item?)?)?;
        }
        Ok(list)
    }
}
