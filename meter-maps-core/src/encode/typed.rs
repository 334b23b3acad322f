//! The Rust types that can be written to points.

use super::Slot;
use crate::descriptor::TimeKind;
use crate::{Control, Date, DateTime, Decimal, Fault, List, Text, Time, Value};

/// A value that can be written to a point. Generated code implements it.
pub trait Encode {
    /// Validates and stores the value.
    #[doc(hidden)]
    fn encode(&self, slot: Slot<'_, '_>) -> Result<(), Fault>;
}

macro_rules! encode_as {
    ($($($ty:ty),+ => |$value:ident, $slot:ident| $store:expr;)+) => {$($(
        impl Encode for $ty {
            fn encode(&self, $slot: Slot<'_, '_>) -> Result<(), Fault> {
                let $value = *self;
                $store
            }
        }
    )+)+};
}

encode_as! {
    u8, u16, u32, u64, i8, i16, i32, i64 => |whole, slot| slot.number(whole.into());
    f32, f64 => |float, slot| slot.number(float.try_into().map_err(|_| Fault::DoesNotFit)?);
    Decimal => |number, slot| slot.number(number);
    bool => |bit, slot| slot.bit(bit);
    Control => |control, slot| slot.control(control);
    DateTime => |moment, slot| slot.date_time(moment, TimeKind::DateTime);
    Date => |date, slot| slot.date_time(DateTime { date, time: Time::MIDNIGHT }, TimeKind::Date);
    Time => |time, slot| slot.date_time(DateTime { date: Date::EPOCH, time }, TimeKind::Time);
}

impl<const N: usize> Encode for Text<N> {
    fn encode(&self, slot: Slot<'_, '_>) -> Result<(), Fault> {
        slot.text(self.chars())
    }
}

fn encode_items<T: Encode>(
    items: impl IntoIterator<Item = Result<T, Fault>>,
    slot: Slot<'_, '_>,
) -> Result<(), Fault> {
    let mut parts = slot.parts()?;
    items.into_iter().try_for_each(|item| parts.put(&item?))?;
    parts.finish()
}

impl<T: Encode + Copy, const N: usize> Encode for [T; N] {
    fn encode(&self, slot: Slot<'_, '_>) -> Result<(), Fault> {
        encode_items(self.iter().copied().map(Ok), slot)
    }
}

impl<T: Encode + Copy, const N: usize> Encode for List<T, N> {
    fn encode(&self, slot: Slot<'_, '_>) -> Result<(), Fault> {
        encode_items(self.iter().map(Ok), slot)
    }
}

impl Encode for Value<'_> {
    fn encode(&self, slot: Slot<'_, '_>) -> Result<(), Fault> {
        match *self {
            Self::Number(number, Some(unit)) => slot.number_in(number, unit),
            Self::Number(number, None) => slot.number(number),
            Self::Bool(bit) => slot.bit(bit),
            Self::Enum(code, _) => slot.code(code),
            Self::Flags(flags) => slot.flags(flags.bits()),
            Self::Text(text) => slot.text(text.iter()),
            Self::Date(date) => date.encode(slot),
            Self::Time(time) => time.encode(slot),
            Self::DateTime(moment) => moment.encode(slot),
            Self::Record(parts) | Self::List(parts) => {
                encode_items(parts.map(|(_, value)| value), slot)
            }
        }
    }
}
