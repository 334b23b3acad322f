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

use crate::Result;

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
    if let Some(name) = only.filter(|name| !names.contains(name)) {
        return Err(format!("no benchmark `{name}`; there are: {}", names.join(", ")).into());
    }
    for (name, measure) in MEASUREMENTS {
        if only.is_none_or(|only| only == name) {
            println!("## {name}\n");
            measure()?;
        }
    }
    Ok(())
}
