//! Reading what people type and save, the same way in specs and on the command line.
//!
//! This is shared with `meter-maps-cli`, and is not part of the stable interface.

mod address;
mod capture;
mod encoding;
mod glob;
pub mod suggest;

pub use address::{Address, Numbering};
pub use capture::{hex, parse_hex, place_data};
pub use encoding::{decode_text, read_file};
pub use glob::matches_glob;
