//! What the fuzz targets do, and the invariants that they hold. See `docs/fuzzing.md`.

mod codec;
mod dice;
pub mod expression;
pub mod grammar;
pub mod import;
pub mod spec;
pub mod wire;

pub use dice::Dice;
