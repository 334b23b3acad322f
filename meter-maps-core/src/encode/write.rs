//! A validated write, ready to send.

use core::fmt;

use super::{Encode, Medium, Output};
use crate::descriptor::{Descriptor, Profile};
use crate::{Context, Error, Fault, Object, Space};

/// A value that has passed every check of its point, in the bytes that the meter takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Write {
    point: &'static Descriptor,
    function: Option<u8>,
    object: Option<Object>,
    bytes: [u8; Self::MOST_BYTES],
    len: usize,
}

/// One Modbus request of a [`Write`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModbusWrite<'a> {
    /// The function code: 5, 6, 15 or 16.
    pub function: u8,
    /// The wire address.
    pub address: u16,
    /// The register or coil bytes, as that function carries them.
    pub data: &'a [u8],
}

impl Write {
    /// The longest data of a write: 123 Modbus registers.
    pub const MOST_BYTES: usize = 246;

    /// Checks access, range, allowed values and resolution, and encodes the value.
    pub fn new(
        profile: &Profile,
        point: &'static Descriptor,
        value: &dyn Encode,
        context: Context<'_>,
    ) -> Result<Self, Error> {
        let empty = Self { point, function: None, object: None, bytes: [0; _], len: 0 };
        empty.filled(profile, value, context).map_err(|fault| match fault {
            // The nearest value would give a password away.
            Fault::Inexact(_) if point.shape.secret => Error::new(point.name, Fault::DoesNotFit),
            fault => Error::new(point.name, fault),
        })
    }

    fn filled(
        mut self,
        profile: &Profile,
        value: &dyn Encode,
        context: Context<'_>,
    ) -> Result<Self, Fault> {
        let shape = self.point.shape;
        self.point.check_writable(context)?;
        let function = |single: u8, multiple: u8| {
            let has = |function| profile.modbus.functions.contains(&function);
            let singly = has(single) && (shape.size == 1 || !has(multiple));
            shape.write_function.or(Some(if singly { single } else { multiple }))
        };
        let medium;
        (medium, self.function, self.object) = match (shape.space, shape.control) {
            (Space::Holding, _) => (Medium::Bytes, function(6, 16), None),
            (Space::Coil, _) => (Medium::Bit, function(5, 15), None),
            (Space::WriteCode, _) => (Medium::Chars, None, None),
            (Space::BinaryOutput, Some(rule)) => {
                (Medium::Control(rule), None, Some(Object::new(12, 1)))
            }
            (Space::AnalogOutput, _) => {
                let variation = shape.ty.chosen(context)?.storage.analog_variation();
                let layout = Object::new(40, variation).layout().ok_or(Fault::WrongKind)?;
                (Medium::Objects(layout), None, Some(Object::new(41, variation)))
            }
            _ => return Err(Fault::NotWritable),
        };
        self.len = Output::fill(self.point, value, context, medium, true, &mut self.bytes)?;
        if self.function == Some(5) {
            (self.bytes[0], self.len) = (self.bytes[0] * 0xFF, 2);
        }
        Ok(self)
    }

    /// The point.
    pub const fn point(&self) -> &'static Descriptor {
        self.point
    }

    /// The data: register or coil bytes, whole DNP3 objects, or the text of an ASCII argument.
    pub fn data(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    /// The DNP3 object that [`data`](Self::data) is: g12v1 or one of group 41.
    pub const fn object(&self) -> Option<Object> {
        self.object
    }

    /// The Modbus requests, in the order to send them; none for another protocol. A meter that
    /// has only function 6 takes a long value one register at a time, from the lowest.
    pub fn modbus_requests(&self) -> impl Iterator<Item = ModbusWrite<'_>> {
        self.function.into_iter().flat_map(|function| {
            let size = if function == 6 { 2 } else { self.len.max(1) };
            let addresses = self.point.address..=u16::MAX;
            let chunks = self.data().chunks(size).zip(addresses);
            chunks.map(move |(data, address)| ModbusWrite { function, address, data })
        })
    }
}

impl fmt::Debug for Write {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Write");
        fields.field("point", &self.point.name);
        if !self.point.shape.secret {
            fields.field("data", &self.data());
        }
        fields.finish_non_exhaustive()
    }
}
