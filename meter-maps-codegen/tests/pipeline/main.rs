//! The pipeline from YAML to values and code, through the public interface.

mod codec;
mod field_faults;
mod files;
mod limits;
mod odd_specs;
mod saved_forms;
mod snapshots;

use std::path::{Path, PathBuf};

use meter_maps_codegen::input::{hex, parse_hex, place_data};
use meter_maps_codegen::{Spec, compile};
use meter_maps_core::{Context, Fault, Literal, Write};

fn spec_text(protocol: &str, rest: &str) -> String {
    format!("format: 1\nname: test\nprotocol: {protocol}\n{rest}\n")
}

/// A spec of one point, named `x`, with these keys.
fn point(protocol: &str, keys: &str) -> Spec {
    let text = spec_text(protocol, &format!("points: [{{ at: 0, name: x, {keys} }}]"));
    compile("test.yaml", text.as_bytes()).unwrap()
}

/// The value of a spec's first point, as text.
fn decode(spec: &Spec, place: &str, bytes: &[u8]) -> Result<String, Fault> {
    let map = spec.map();
    let data = place_data(map.profile, place, bytes).unwrap();
    let value = data.value(map.profile, map.points[0], Context::default());
    value.map(|value| value.to_string()).map_err(|error| error.fault)
}

fn read(keys: &str, registers: &str) -> Result<String, Fault> {
    decode(&point("modbus", keys), "holding:0", &parse_hex(registers).unwrap())
}

fn encode(spec: &Spec, value: &str) -> Result<Write, Fault> {
    let map = spec.map();
    Write::new(map.profile, map.points[0], &Literal(value), Context::default())
        .map_err(|error| error.fault)
}

fn write(keys: &str, value: &str) -> Result<String, Fault> {
    encode(&point("modbus", &format!("access: rw, {keys}")), value)
        .map(|write| hex(write.data(), ""))
}

/// The YAML files in a folder of cases, by name.
fn cases(folder: &str) -> Vec<(String, PathBuf)> {
    let entries = std::fs::read_dir(Path::new("tests").join(folder)).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let specs = paths.filter(|path| path.extension().is_some_and(|extension| extension == "yaml"));
    let mut cases: Vec<_> =
        specs.map(|path| (path.file_stem().unwrap().to_str().unwrap().to_string(), path)).collect();
    cases.sort();
    assert!(!cases.is_empty());
    cases
}
