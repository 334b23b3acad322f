//! The traits that say which Rust types a point can be read into and written from.
//!
//! Name them in bounds. Only this crate and generated code implement them: their methods are not
//! part of the stable interface.

pub use crate::decode::Decode;
pub use crate::encode::Encode;
pub use crate::reading::{Holds, ReadingField};
