//! Reading and writing a meter through any transport.
//!
//! The logic is written once, as `async`. The blocking clients run it over a transport whose
//! futures are always ready.

#[cfg(feature = "std")]
mod archive;
mod asynchronous;
mod blocking;
#[cfg(feature = "std")]
mod dynamic;
mod error;
mod poll;
#[cfg(feature = "std")]
mod readings;
mod session;
#[cfg(feature = "tokio-modbus")]
mod tokio_modbus;
mod transport;

#[cfg(feature = "std")]
pub use archive::{Oldest, StoredRecord};
pub use asynchronous::AsyncClient;
pub use blocking::Client;
#[cfg(feature = "std")]
pub use dynamic::{DynamicClient, Encoded};
pub use error::ClientError;
#[cfg(feature = "std")]
pub use readings::{Outcome, ReadError, Readings};
#[cfg(feature = "tokio-modbus")]
pub use tokio_modbus::{TokioModbus, TokioModbusError};
pub use transport::{AsyncTransport, Transport};
