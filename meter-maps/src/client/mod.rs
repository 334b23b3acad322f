//! Reading and writing a meter through any transport.
//!
//! The logic is written once, as `async`. The blocking clients run it over a transport whose
//! futures are always ready.

mod asynchronous;
mod blocking;
#[cfg(feature = "std")]
pub mod dynamic;
mod error;
mod poll;
mod session;
mod transport;

pub use asynchronous::AsyncClient;
pub use blocking::Client;
pub use error::ClientError;
pub use transport::{AsyncTransport, Transport};
