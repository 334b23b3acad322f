//! The parts of the `meter-maps` command that tests and fuzzers call as functions.
//!
//! This is not a stable interface.

#[doc(hidden)]
pub mod import;
