//! `cargo xtask features`: each feature builds alone, and firmware needs neither std nor alloc.

use std::fs;

use crate::Result;
use crate::command::{cargo, succeed, target_folder};

const CRATES: [&str; 4] =
    ["meter-maps-core", "meter-maps-codegen", "meter-maps-macros", "meter-maps"];

pub fn run() -> Result {
    for name in CRATES {
        let manifest = fs::read_to_string(format!("{name}/Cargo.toml"))?;
        for feature in [""].into_iter().chain(features(&manifest)) {
            println!("{name} with [{feature}]");
            let mut clippy = cargo("clippy --quiet --no-default-features --package");
            clippy.args([name, "--features", feature, "--", "--deny", "warnings"]);
            succeed(&mut clippy, &format!("{name} does not build with only [{feature}]"))?;
        }
    }
    // A library that brings its own panic handler fails to build if std is anywhere below it, and
    // for want of an allocator if alloc is.
    println!("a static library without std or alloc");
    let mut check = cargo("check --quiet --manifest-path tests/no-std/Cargo.toml --target-dir");
    succeed(check.arg(target_folder()?.join("no-std")), "meter-maps needs std or alloc")
}

/// The names under `[features]`.
fn features(manifest: &str) -> impl Iterator<Item = &str> {
    let section = manifest.lines().skip_while(|line| *line != "[features]").skip(1);
    let entries = section
        .take_while(|line| !line.starts_with('['))
        .filter(|line| !line.starts_with(['#', ' ']));
    entries.filter_map(|line| Some(line.split_once(" =")?.0)).filter(|name| *name != "default")
}
