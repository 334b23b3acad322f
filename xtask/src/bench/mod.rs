//! `cargo xtask bench`: the figures of docs/performance.md, each against its peer in the same run.

mod build;
mod decode;
mod derive;
mod firmware;
mod generate;
mod generators;
mod limits;
mod lines;
mod programs;
mod registers;
mod requests;
mod scaling;
mod table;
mod usage;

use std::env;
use std::process::Command;

use crate::Result;
use crate::command::succeed;

type Measurement = (&'static str, fn() -> Result);

const MEASUREMENTS: [Measurement; 9] = [
    ("generate", generate::run),
    ("build", build::run),
    ("lines", lines::run),
    ("scaling", scaling::run),
    ("decode", decode::run),
    ("firmware", firmware::run),
    ("derive", derive::run),
    ("requests", requests::run),
    ("limits", limits::run),
];

/// A target that is missed is printed as such. Only a wrong result is a failure.
pub fn run(only: Option<&str>) -> Result {
    let names = MEASUREMENTS.map(|(name, _)| name);
    let Some(only) = only else {
        // A child's peak memory counts from its parent's, so each measurement gets a new parent.
        let xtask = env::current_exe()?;
        let apart =
            |name| succeed(Command::new(&xtask).args(["bench", name]), "a benchmark failed");
        return names.into_iter().try_for_each(apart);
    };
    let Some((name, measure)) = MEASUREMENTS.iter().find(|(name, _)| *name == only) else {
        return Err(format!("no benchmark `{only}`; there are: {}", names.join(", ")).into());
    };
    println!("## {name}\n");
    measure()
}
