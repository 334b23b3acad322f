//! The generated pages, CSVs and schema, read by parsers that are not ours.

mod links;
mod markdown;
mod schema;
mod snapshots;
mod spreadsheet;

use std::fs;
use std::path::{Path, PathBuf};

use meter_maps_codegen::{Spec, compile, load};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const FEATURES: &str = "meter-maps-codegen/tests/features";

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn specs_in(folder: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        paths.filter(|path| path.extension() == Some("yaml".as_ref())).collect();
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

/// The shipped specs, and the small ones that cover each feature of the language.
fn all_specs() -> impl Iterator<Item = Spec> {
    specs_in("specs").into_iter().chain(specs_in(FEATURES)).map(|path| load(path).unwrap())
}

/// A spec in which each `TEXT` is this text.
fn spec_with(template: &str, text: &str) -> Spec {
    let yaml = template.replace("TEXT", &serde_json::to_string(text).unwrap());
    compile("test.yaml", yaml.as_bytes()).unwrap()
}

/// Text that is made of these pieces, and has a letter.
fn text_of(pieces: &'static [&'static str]) -> impl Strategy<Value = String> {
    let run = || prop::collection::vec(prop::sample::select(pieces), 0..5);
    (run(), run()).prop_map(|(before, after)| format!("{}q{}", before.concat(), after.concat()))
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
