//! Modbus: requests and responses, in RTU, TCP and ASCII frames.
//!
//! ```
//! # use meter_maps_core::Space;
//! # use meter_maps_core::wire::{Direction, FrameError};
//! use meter_maps_core::wire::modbus::{Frame, Framing, Request};
//!
//! let read = Request::Read { space: Space::Holding, address: 4112, count: 1 };
//! let request = Frame::request(Framing::Rtu, 1, read)?;
//! let mut buffer = [0; Frame::MOST_BYTES];
//! assert_eq!(request.encode(&mut buffer)?, [0x01, 0x03, 0x10, 0x10, 0x00, 0x01, 0x81, 0x0F]);
//!
//! let reply = Frame::recognize(Direction::Response, &[0x01, 0x03, 0x02, 0x4B, 0x00, 0x8E, 0xB4])?;
//! let data = read.data(reply.answer_to(&request)?);
//! assert_eq!(data.map(|data| data.bytes()), Some(&[0x4B, 0x00][..]));
//! # Ok::<(), FrameError>(())
//! ```

mod frame;
mod framing;
mod request;
mod response;

pub use frame::Frame;
pub use framing::Framing;
pub use request::Request;
pub use response::{Exception, Response};

use crate::Space;
pub use crate::encode::ModbusWrite;

const WRITE_COIL: u8 = 5;
const WRITE_REGISTER: u8 = 6;
const DIAGNOSTICS: u8 = 8;
const WRITE_COILS: u8 = 15;
const WRITE_REGISTERS: u8 = 16;
const SERVER_ID: u8 = 17;
/// The bit of a function code that marks an exception.
const REFUSED: u8 = 0x80;

/// What functions 1 to 4 read.
const READ_SPACES: [Space; 4] = [Space::Coil, Space::Discrete, Space::Holding, Space::Input];

/// The bytes that so many registers or bits take.
fn data_length(space: Space, count: u16) -> usize {
    if space.holds_bits() { usize::from(count).div_ceil(8) } else { 2 * usize::from(count) }
}

fn word(high: u8, low: u8) -> u16 {
    u16::from_be_bytes([high, low])
}
