//! The lines of generated Rust for each point: comments, empty lines and all.

use std::fs;

use meter_maps_codegen::{emit, load};

use super::generators::Generator;
use super::registers::COUNT;
use super::table;
use crate::Result;

const MOST: f64 = 10.0;

pub fn run() -> Result {
    let generators = Generator::all()?;
    table::head(&["Rust", "Points", "Lines", "Lines a point"]);
    let row = |name: &str, points: usize, rust: String| {
        let lines = rust.lines().count();
        let each = lines as f64 / points as f64;
        println!("| {name} | {points} | {lines} | {each:.1} |");
        each
    };
    let mut ours = f64::NAN;
    for mut generator in generators {
        generator.run()?;
        let each =
            row(&generator.name, COUNT, fs::read_to_string(generator.folder.join("lib.rs"))?);
        if generator.types.is_none() {
            ours = each;
        }
    }
    let mut paths =
        fs::read_dir("specs")?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    let mut over = Vec::new();
    for path in paths {
        let spec = load(path)?;
        if row(spec.name(), spec.map().points.len(), emit::rust(&spec, "the benchmark")) > MOST {
            over.push(spec.name().to_owned());
        }
    }
    let over = if over.is_empty() { "none".into() } else { over.join(", ") };
    let figure = format!("{ours:.1}; shipped maps with more: {over}");
    table::verdict("at most 10 lines a point on those registers", figure, ours <= MOST);
    Ok(())
}
