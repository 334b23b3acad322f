//! A debug build of the generated code, with its dependencies already built.

use super::generators::{self, Generator};
use super::programs::{cargo_in, make_crate};
use super::registers::Types;
use super::table;
use super::usage::Usage;
use crate::Result;

pub fn run() -> Result {
    let ratios = generators::compare(build)?;
    let (fastest, typed) = (ratios.least(&Types::ALL), ratios.least(&[Types::PerRegister]));
    table::verdict(
        "no slower than the fastest peer, and 20 times as fast as a type per register",
        format!("they take {fastest:.2} and {typed:.1} times as long"),
        fastest >= 1.0 && typed >= 20.0,
    );
    Ok(())
}

fn build(generator: &mut Generator) -> Result<Usage> {
    generator.run()?;
    let folder = &generator.folder;
    make_crate(folder, &generator.dependencies)?;
    // The first entry is the one dependency that is not optional.
    let runtime = generator.dependencies.split(' ').next().unwrap_or_default();
    Usage::of(&mut cargo_in(folder, &format!("build --package {runtime}")))?;
    Usage::best(|| {
        Usage::of(&mut cargo_in(folder, "clean --package registers"))?;
        Usage::of(&mut cargo_in(folder, "build --offline"))
    })
}
