//! What can be sent to a DNP3 binary output.

use core::fmt;
use core::str::FromStr;

use crate::Fault;

named_enum! {
    /// The operation in a control relay output block.
    pub enum ControlCode {
        /// On for the on time, then off.
        PulseOn = "pulse_on",
        /// Off for the off time, then on.
        PulseOff = "pulse_off",
        /// On until further notice.
        LatchOn = "latch_on",
        /// Off until further notice.
        LatchOff = "latch_off",
        /// A pulse on the closing output of a pair.
        Close = "close",
        /// A pulse on the tripping output of a pair.
        Trip = "trip",
        /// Ends the operation in force.
        Clear = "clear",
    }
}

impl ControlCode {
    /// The control code byte.
    pub const fn byte(self) -> u8 {
        match self {
            Self::PulseOn => 0x01,
            Self::PulseOff => 0x02,
            Self::LatchOn => 0x03,
            Self::LatchOff => 0x04,
            Self::Close => 0x41,
            Self::Trip => 0x81,
            Self::Clear => 0x20,
        }
    }

    /// The operation that a control code byte stands for.
    pub fn from_byte(byte: u8) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.byte() == byte)
    }
}

/// An operation on a binary output. Written `latch_on`, or `pulse_on:500` with a length in ms.
///
/// The spec supplies whatever else the meter demands in the control block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Control {
    /// The operation.
    pub code: ControlCode,
    /// The length of a pulse; `None` takes the shortest that the output allows.
    pub milliseconds: Option<u32>,
}

impl Control {
    /// The operation, with no length given.
    pub const fn new(code: ControlCode) -> Self {
        Self { code, milliseconds: None }
    }

    /// The same operation, as a pulse of this length.
    pub const fn lasting(self, milliseconds: u32) -> Self {
        Self { milliseconds: Some(milliseconds), ..self }
    }
}

impl FromStr for Control {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self, Fault> {
        let control = match text.split_once(':') {
            None => ControlCode::from_name(text).map(Self::new),
            Some((code, length)) => ControlCode::from_name(code)
                .zip(length.parse().ok())
                .map(|(code, length)| Self::new(code).lasting(length)),
        };
        control.ok_or(Fault::Syntax("a control such as latch_on or pulse_on:500"))
    }
}

impl fmt::Display for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.code)?;
        self.milliseconds.map_or(Ok(()), |length| write!(f, ":{length}"))
    }
}
