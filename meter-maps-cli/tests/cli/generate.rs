//! `generate`.

use std::fs;
use std::path::Path;

use crate::support::{Ran, command};

fn generate(specs: &str, out: &Path) -> Ran {
    command(&format!("generate {specs} --out")).arg(out).output().unwrap().into()
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|own| own.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn it_writes_three_files_and_check_notices_a_change() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("new/folder");
    generate("my-meter.yaml --check", &out).exits(1).says("my-meter.rs is out of date");
    assert!(!out.exists());
    generate("my-meter.yaml", &out).ok().prints("wrote");
    assert_eq!(names_in(&out), ["my-meter.csv", "my-meter.md", "my-meter.rs"]);
    let read = |name| fs::read_to_string(out.join(name)).unwrap();
    assert!(read("my-meter.rs").contains("pub const VOLTAGE_L1_N"));
    assert!(!read("my-meter.md").contains("model-transcribed"));
    generate("my-meter.yaml --check", &out).ok();

    fs::write(out.join("my-meter.csv"), "edited").unwrap();
    generate("my-meter.yaml --check", &out).exits(1).says("my-meter.csv is out of date");
    assert_eq!(read("my-meter.csv"), "edited");
}

#[test]
fn nothing_is_written_unless_everything_can_be() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path();
    generate("my-meter.yaml overlap.yaml", out)
        .exits(1)
        .says("overlap.yaml")
        .says("nothing was written");
    generate("my-meter.yaml ./my-meter.yaml", out).exits(1).says("are both named `my-meter`");
    assert_eq!(names_in(out), [""; 0]);

    fs::create_dir(out.join("my-meter.csv")).unwrap();
    generate("my-meter.yaml", out).exits(1).says("cannot write");
    assert_eq!(names_in(out), ["my-meter.csv"]);
}

#[test]
fn a_small_spec_with_vast_tables_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let labels: Vec<String> = (0..1000).map(|code| format!("label_{code:0100}")).collect();
    let point = "{ at: 0, repeat: { n: 1..5000 }, name: p_<n>, type: u16, values: many }";
    let keys = format!("enums: {{ many: {labels:?} }}, points: [{point}]");
    let path = folder.path().join("vast.yaml");
    fs::write(&path, format!("{{ format: 1, name: vast, protocol: modbus, {keys} }}")).unwrap();
    generate(&format!("'{}'", path.display()), folder.path()).exits(1).says("limit of 192 MiB");
    Ran::from(command("points").arg(&path).output().unwrap()).exits(1).says("limit of 192 MiB");
    assert_eq!(names_in(folder.path()), ["vast.yaml"]);
}
