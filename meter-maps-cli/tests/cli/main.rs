//! Runs the built `meter-maps` binary, as a user would.

mod check;
mod plan;
mod support;
