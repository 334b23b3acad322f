//! Values to bytes. Nothing is ever truncated or clamped: what does not fit is refused.

mod control;
mod dnp3;
pub(crate) mod literal;
mod number;
mod output;
mod parts;
mod text;
mod time;
mod typed;
mod write;

pub use literal::Literal;
pub use parts::PartSlots;
pub use typed::Encode;
pub use write::{ModbusWrite, Write};

use crate::descriptor::{Descriptor, Order, Type};
use crate::{Context, Decimal, Error, Fault, Object, Space};
use output::{Medium, Output};

/// The place for one value: what an [`Encode`] implementation writes to.
#[derive(Debug)]
pub struct Slot<'s, 'b> {
    ty: &'static Type,
    out: &'s mut Output<'b>,
}

impl<'s, 'b> Slot<'s, 'b> {
    fn new(ty: &'static Type, out: &'s mut Output<'b>) -> Result<Self, Fault> {
        let ty = ty.chosen(out.context)?;
        for byte in ty.prefix.bytes() {
            out.push(if byte == b'?' { b'0' } else { byte })?;
        }
        Ok(Self { ty, out })
    }

    fn order(&self) -> Result<Order, Fault> {
        match self.ty.write_order {
            Some(order) if self.out.writing => Ok(order),
            _ => self.ty.order.get(self.out.context),
        }
    }
}

impl Type {
    /// The nearest number that the type's resolution holds, if a write could carry that.
    #[doc(hidden)]
    pub fn nearest(&'static self, value: Decimal, context: Context<'_>) -> Result<Decimal, Fault> {
        let attempt = |value| {
            let mut buffer = [0; 256];
            Slot::new(self, &mut Output::trial(context, &mut buffer))?.number(value).map(|()| value)
        };
        match attempt(value) {
            Err(Fault::Inexact(nearest)) => attempt(nearest),
            result => result,
        }
    }
}

impl Descriptor {
    /// Encodes a value as the meter would report it, for simulators and tests, and gives the
    /// bytes used. A bit is one byte, 0 or 1; a DNP3 point needs the `object` that carries it, whose
    /// time is left 0.
    ///
    /// Limits are not checked, and a 16-bit DNP3 object loses what it would lose in the meter.
    #[doc(hidden)]
    pub fn encode_reply(
        &self,
        value: &dyn Encode,
        context: Context<'_>,
        object: Option<Object>,
        buffer: &mut [u8],
    ) -> Result<usize, Error> {
        let mut encode = || {
            let medium = match self.shape.space {
                Space::Holding | Space::Input => Medium::Bytes,
                Space::Coil | Space::Discrete => Medium::Bit,
                Space::ReadCode | Space::WriteCode => Medium::Chars,
                _ => Medium::Objects(object.and_then(Object::layout).ok_or(Fault::WrongKind)?),
            };
            Output::fill(self, value, context, medium, false, buffer)
        };
        encode().map_err(|fault| Error::new(self.name, fault))
    }
}
