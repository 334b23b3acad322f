//! Bytes to values. Typed points and run-time descriptors both come through [`Datum`].
//!
//! The path of a number is inlined, so that a constant descriptor folds into a few instructions. A
//! user's build compiles that path again for each type of value, so whatever a constant cannot fold,
//! such as a DNP3 object or text, is a call that takes the datum by value.

mod chars;
mod dnp3;
mod number;
mod parts;
mod spelled;
mod time;
mod typed;

pub use chars::Chars;
pub(crate) use dnp3::{ONLINE, OVER_RANGE, clips_to_16_bits, span};
pub(crate) use number::scaled;
pub use parts::Parts;
pub(crate) use spelled::split;
pub use typed::Decode;

use crate::descriptor::{Label, Meaning, Order, TimeKind, Type};
use crate::{Context, Fault, Flags, ObjectLayout, Value};

/// Where a value lies.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Raw<'a> {
    /// In register bytes.
    Bytes(&'a [u8]),
    /// In DNP3 objects.
    Objects(ObjectLayout, &'a [u8]),
    /// In the text of an ASCII protocol.
    Chars(&'a [u8]),
    /// In a word already read: a single bit, or the word that a record's fields share.
    Word(u64),
}

/// One undecoded value with its type: what a [`Decode`] implementation reads from.
#[derive(Clone, Copy, Debug)]
pub struct Datum<'a> {
    ty: &'static Type,
    raw: Raw<'a>,
    context: Context<'a>,
    written: bool,
}

impl<'a> Datum<'a> {
    /// A point's value, which must account for all of an ASCII reply. `ty` is no choice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn whole(
        ty: &'static Type,
        mut raw: Raw<'a>,
        context: Context<'a>,
        written: bool,
    ) -> Result<Self, Fault> {
        if let Raw::Chars(text) = raw {
            raw = Raw::Chars(spelled::whole(ty, text, context)?);
        }
        Ok(Self { ty, raw, context, written })
    }

    #[inline(always)]
    fn order(&self) -> Result<Order, Fault> {
        match self.ty.write_order {
            Some(order) if self.written => Ok(order),
            _ => self.ty.order.get(self.context),
        }
    }

    pub(crate) fn value(self) -> Result<Value<'a>, Fault> {
        Ok(match self.ty.meaning {
            Meaning::Number => Value::Number(self.number()?, self.ty.unit),
            Meaning::Bool => Value::Bool(self.bit()?),
            Meaning::Enum(labels) => {
                let code = self.code()?;
                Value::Enum(code, Label::name_of(labels, code))
            }
            Meaning::Flags(labels) => Value::Flags(Flags::new(self.word()?, labels)),
            Meaning::Text => Value::Text(self.chars()?),
            Meaning::Time(layout) => match (layout.kind(), self.date_time()?) {
                (TimeKind::Date, moment) => Value::Date(moment.date),
                (TimeKind::Time, moment) => Value::Time(moment.time),
                (TimeKind::DateTime, moment) => Value::DateTime(moment),
            },
            Meaning::Record(_) => Value::Record(self.parts()?),
            Meaning::List(..) => Value::List(self.parts()?),
            Meaning::Choice(_) => return Err(Fault::WrongKind),
        })
    }
}
