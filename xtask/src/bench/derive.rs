//! A clean debug build of a crate whose macro reads the registers, with all its dependencies.

use std::fs;

use super::programs::{self, DEVICE_DRIVER, cargo_in, make_crate};
use super::registers::{self, COUNT, Types};
use super::table;
use super::usage::Usage;
use crate::Result;

const METER_MAP: &str = "\
#[derive(meter_maps::MeterMap)]
#[meter_map(spec = \"registers.yaml\")]
pub struct Registers;
";
const COMPILE: &str = "device_driver::compile!(manifest: \"registers.ddsl\");\n";

pub fn run() -> Result {
    let input = ("registers.yaml", registers::yaml(COUNT));
    let ours = clean_build(&programs::meter_maps(&["spec"])?, METER_MAP, input)?;
    table::head(&["Macro", "CPU seconds", "Ratio"]);
    println!("| `MeterMap` | {ours:.1} | 1.0 |");
    let mut fastest = f64::INFINITY;
    for types in Types::ALL {
        let dependency = format!(
            "device-driver = {{ version = \"={DEVICE_DRIVER}\", features = [\"macros\"] }}"
        );
        let theirs = clean_build(&dependency, COMPILE, ("registers.ddsl", registers::ddsl(types)))?;
        println!("| device-driver, {types} | {theirs:.1} | {:.1} |", theirs / ours);
        fastest = fastest.min(theirs);
    }
    let share = ours / fastest;
    let figure = format!("{share:.2} of its faster mode");
    table::verdict("at most half of device-driver's macro", figure, share <= 0.5);
    Ok(())
}

fn clean_build(dependency: &str, source: &str, (file, input): (&str, String)) -> Result<f64> {
    let folder = programs::scratch("derive")?;
    fs::write(folder.join("lib.rs"), source)?;
    fs::write(folder.join(file), input)?;
    make_crate(&folder, dependency)?;
    let usage = Usage::best(|| {
        Usage::of(&mut cargo_in(&folder, "clean"))?;
        Usage::of(&mut cargo_in(&folder, "build --offline"))
    });
    Ok(usage?.seconds)
}
