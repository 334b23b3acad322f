//! Reading and writing a meter through any transport.

mod transport;

pub use transport::{AsyncTransport, Transport};
