//! From a description of the registers to formatted Rust on disk.

use super::registers::Types;
use super::usage::Usage;
use super::{generators, table};
use crate::Result;

pub fn run() -> Result {
    let ratio =
        generators::compare(|generator| Usage::best(|| generator.run()))?.least(&Types::ALL);
    let figure = format!("it takes {ratio:.1} times as long");
    table::verdict("no slower than the fastest peer", figure, ratio >= 1.0);
    Ok(())
}
