//! The objects that operate outputs.

use core::fmt;

use super::CommandStatus;
use super::objects::little_endian;
use crate::descriptor::{Descriptor, Map};
use crate::{Control, ControlCode, Data, Object, Space};

/// A control relay output block or an analog output block, in a request or in its echo.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Command<'a> {
    object: Object,
    index: u16,
    bytes: &'a [u8],
}

/// The fields of a control relay output block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ControlBlock {
    /// The control code byte.
    pub code: u8,
    /// How often to do it.
    pub count: u8,
    /// The on time, in ms.
    pub on_time: u32,
    /// The off time, in ms.
    pub off_time: u32,
}

impl<'a> Command<'a> {
    /// The command in one object, if that is a command and `bytes` is the whole of it.
    pub fn new(object: Object, index: u16, bytes: &'a [u8]) -> Option<Self> {
        let whole = matches!(object.group, 12 | 41) && object.size() == Some(bytes.len());
        whole.then_some(Self { object, index, bytes })
    }

    /// The object: g12v1, or one of group 41.
    pub const fn object(&self) -> Object {
        self.object
    }

    /// The index of the output.
    pub const fn index(&self) -> u16 {
        self.index
    }

    /// What the outstation made of it. In a request this is always success.
    pub fn status(&self) -> CommandStatus {
        CommandStatus(self.bytes[self.bytes.len() - 1])
    }

    /// Whether `other` is the same command, whatever its status.
    pub fn is_echoed_by(&self, other: &Command<'_>) -> bool {
        let value = ..self.bytes.len() - 1;
        (self.object, self.index) == (other.object, other.index)
            && self.bytes[value] == other.bytes[value]
    }

    /// The output of `map` that it operates.
    pub fn point(&self, map: &Map) -> Option<&'static Descriptor> {
        let place = (self.data().space(), self.index);
        let mut points = map.points.iter().copied();
        points.find(|point| (point.shape.space, point.address) == place && point.is_ever_writable())
    }

    /// The object as the data of a write, from which an analog output's value is decoded.
    pub const fn data(&self) -> Data<'a> {
        let space = if self.object.group == 12 { Space::BinaryOutput } else { Space::AnalogOutput };
        Data::objects(space, self.object, self.index, 1, self.bytes).written()
    }

    /// The fields, if it is for a binary output.
    pub fn control_block(&self) -> Option<ControlBlock> {
        (self.object == Object::CONTROL).then(|| ControlBlock {
            code: self.bytes[0],
            count: self.bytes[1],
            on_time: little_endian(&self.bytes[2..6]) as u32,
            off_time: little_endian(&self.bytes[6..10]) as u32,
        })
    }
}

impl ControlBlock {
    /// The operation, with its length if it is a pulse, unless the code is not known.
    pub fn control(self) -> Option<Control> {
        let control = Control::new(ControlCode::from_byte(self.code)?);
        Some(match control.code {
            ControlCode::PulseOn | ControlCode::Close | ControlCode::Trip => {
                control.lasting(self.on_time)
            }
            ControlCode::PulseOff => control.lasting(self.off_time),
            _ => control,
        })
    }
}

impl fmt::Display for ControlBlock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match ControlCode::from_byte(self.code) {
            Some(code) => write!(f, "{code}")?,
            None => write!(f, "code 0x{:02X}", self.code)?,
        }
        write!(f, ", count {}, on {} ms, off {} ms", self.count, self.on_time, self.off_time)
    }
}

/// Leaves out the value, which may be a password.
impl fmt::Debug for Command<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Command({} at {}: {})", self.object, self.index, self.status())
    }
}
