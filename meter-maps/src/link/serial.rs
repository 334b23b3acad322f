//! A serial port or pty that opens again after it fails.

use std::boxed::Box;
use std::string::{String, ToString};
use std::time::{Duration, Instant};
use std::{fmt, io};

use serialport::{DataBits, SerialPort, StopBits};

use super::{Link, at, read_until};
use crate::descriptor::{Parity, Profile};

/// How long a port may refuse bytes before it counts as stuck.
const SEND_TIMEOUT: Duration = Duration::from_secs(5);

/// The speed and character format of a serial line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SerialLine {
    /// The baud rate.
    pub baud: u32,
    /// The data bits: 7 or 8.
    pub data_bits: u8,
    /// The parity.
    pub parity: Parity,
    /// The stop bits: 1 or 2.
    pub stop_bits: u8,
}

impl SerialLine {
    /// A device's factory settings, with 9600 baud and 8N1 where its spec gives none.
    pub fn of(profile: &Profile) -> Self {
        let factory = profile.link;
        Self {
            baud: factory.baud.unwrap_or(9600),
            data_bits: factory.data_bits.unwrap_or(8),
            parity: factory.parity.unwrap_or(Parity::None),
            stop_bits: factory.stop_bits.unwrap_or(1),
        }
    }

    fn open(self, path: &str) -> io::Result<Box<dyn SerialPort>> {
        let invalid = |why| io::Error::new(io::ErrorKind::InvalidInput, why);
        let data_bits = match self.data_bits {
            7 => DataBits::Seven,
            8 => DataBits::Eight,
            _ => return Err(invalid("the data bits must be 7 or 8")),
        };
        let stop_bits = match self.stop_bits {
            1 => StopBits::One,
            2 => StopBits::Two,
            _ => return Err(invalid("the stop bits must be 1 or 2")),
        };
        let parity = match self.parity {
            Parity::Even => serialport::Parity::Even,
            Parity::Odd => serialport::Parity::Odd,
            _ => serialport::Parity::None,
        };
        if self.baud == 0 {
            return Err(invalid("the baud rate must not be 0"));
        }
        let port = serialport::new(path, self.baud);
        Ok(port.data_bits(data_bits).parity(parity).stop_bits(stop_bits).open()?)
    }
}

/// A serial port, or one end of a pty.
pub struct SerialLink {
    path: String,
    line: SerialLine,
    port: Option<Box<dyn SerialPort>>,
}

impl SerialLink {
    /// Opens a port such as `/dev/ttyUSB0` or `COM3`.
    pub fn open(path: impl ToString, line: SerialLine) -> io::Result<Self> {
        let path = path.to_string();
        let port = line.open(&path).map_err(|error| at(&path, error))?;
        Ok(Self { path, line, port: Some(port) })
    }
}

impl Link for SerialLink {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        let port = self.port.take().map_or_else(|| self.line.open(&self.path), Ok);
        let sent = port.and_then(|mut port| {
            port.set_timeout(SEND_TIMEOUT)?;
            port.write_all(bytes)?;
            // The wait for a reply starts when the last bit has left.
            port.flush().map(|()| port)
        });
        self.port = Some(sent.map_err(|error| at(&self.path, error))?);
        Ok(())
    }

    fn receive(&mut self, buffer: &mut [u8], deadline: Instant) -> io::Result<usize> {
        let Some(port) = &mut self.port else {
            return Err(at(&self.path, io::ErrorKind::NotConnected.into()));
        };
        let received = read_until(deadline, |wait| {
            port.set_timeout(wait)?;
            port.read(buffer)
        });
        received.map_err(|error| {
            self.port = None;
            at(&self.path, error)
        })
    }

    fn character_time(&self) -> Duration {
        let SerialLine { baud, data_bits, parity, stop_bits } = self.line;
        let bits = 1 + data_bits + u8::from(parity != Parity::None) + stop_bits;
        Duration::from_secs(bits.into()) / baud
    }
}

impl fmt::Debug for SerialLink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("SerialLink");
        fields.field("path", &self.path).field("line", &self.line).finish_non_exhaustive()
    }
}
