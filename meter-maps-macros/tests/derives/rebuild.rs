//! A user's crate that takes one spec through the derive and through a build script.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

const BUILD_SCRIPT: &str = r#"
fn main() -> Result<(), meter_maps_codegen::Report> {
    meter_maps_codegen::build("built.yaml")
}
"#;

const PROGRAM: &str = r#"
#![deny(warnings)]

#[derive(meter_maps::MeterMap)]
#[meter_map(spec = "derived.yaml")]
struct Derived;

mod built {
    include!(concat!(env!("OUT_DIR"), "/own.rs"));
}

fn main() {
    let derived = meter_maps::Meter::default().holding(0, &[0, 50]).get(derived::VOLTAGE_L1_N);
    let built = meter_maps::Meter::default().holding(0, &[0, 50]).get(built::VOLTAGE_L1_N);
    print!("{}, {}", derived.unwrap(), built.unwrap());
}
"#;

fn manifest(workspace: &Path) -> String {
    let (runtime, codegen) = (workspace.join("meter-maps"), workspace.join("meter-maps-codegen"));
    format!(
        r#"
        package = {{ name = "own-spec-user", edition = "2024" }}
        dependencies.meter-maps = {{ path = {runtime:?}, default-features = false, features = ["spec"] }}
        build-dependencies.meter-maps-codegen = {{ path = {codegen:?} }}
        profile.dev.debug = false
        workspace = {{}}
        "#
    )
}

fn spec(scale: &str) -> String {
    let point = format!("{{ at: 0, name: voltage_l1_n, type: u16, scale: {scale}, unit: V }}");
    format!("format: 1\nname: own\nprotocol: modbus\npoints: [{point}]\n")
}

#[test]
fn editing_only_the_spec_rebuilds() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let user = Path::new(env!("CARGO_TARGET_TMPDIR")).join("own-spec-user");
    let write = |name: &str, text: &str| fs::write(user.join(name), text).unwrap();
    let run = || {
        // The workspace's target folder has most of the dependencies built already.
        let output = Command::new(env!("CARGO"))
            .args(["run", "--quiet", "--offline", "--target-dir"])
            .arg(crate::target())
            .current_dir(&user)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    fs::create_dir_all(user.join("src")).unwrap();
    fs::copy(workspace.join("Cargo.lock"), user.join("Cargo.lock")).unwrap();
    write("Cargo.toml", &manifest(workspace));
    write("build.rs", BUILD_SCRIPT);
    write("src/main.rs", PROGRAM);
    write("derived.yaml", &spec("0.1"));
    write("built.yaml", &spec("0.1"));
    assert_eq!(run(), "5 V, 5 V");

    write("derived.yaml", &spec("2"));
    assert_eq!(run(), "100 V, 5 V");
    write("built.yaml", &spec("3"));
    assert_eq!(run(), "100 V, 150 V");
}
