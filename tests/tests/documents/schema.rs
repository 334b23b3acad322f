//! The editor schema, under a real validator.

use std::collections::BTreeSet;
use std::fs;
use std::sync::LazyLock;

use boon::{Compiler, SchemaIndex, Schemas};
use meter_maps_codegen::{compile, emit};
use serde_json::Value;
use serde_yaml::Value as Yaml;

use crate::{FEATURES, root, specs_in};

static SCHEMA: LazyLock<Value> = LazyLock::new(|| serde_json::from_str(&emit::schema()).unwrap());
static COMPILED: LazyLock<(Schemas, SchemaIndex)> = LazyLock::new(|| {
    let (mut schemas, mut compiler) = (Schemas::new(), Compiler::new());
    compiler.add_resource("spec.schema.json", SCHEMA.clone()).unwrap();
    let index = compiler.compile("spec.schema.json", &mut schemas).unwrap();
    (schemas, index)
});

/// As an editor sees it: every key is a string.
fn as_json(yaml: Yaml) -> Value {
    let key = |key| match as_json(key) {
        Value::String(key) => key,
        other => other.to_string(),
    };
    match yaml {
        Yaml::Mapping(entries) => Value::Object(
            entries.into_iter().map(|(own, value)| (key(own), as_json(value))).collect(),
        ),
        Yaml::Sequence(items) => items.into_iter().map(as_json).collect(),
        scalar => serde_json::to_value(scalar).unwrap(),
    }
}

fn validate(yaml: &str) -> Result<(), String> {
    let spec = as_json(serde_yaml::from_str(yaml).map_err(|error| format!("not YAML: {error}"))?);
    COMPILED.0.validate(&spec, COMPILED.1).map_err(|error| format!("{error:#}"))
}

#[test]
fn every_spec_is_plain_yaml_and_valid() {
    for path in specs_in("specs").into_iter().chain(specs_in(FEATURES)) {
        if let Err(error) = validate(&fs::read_to_string(&path).unwrap()) {
            panic!("{}: {error}", path.display());
        }
    }
}

#[test]
fn it_rejects_what_the_checks_reject() {
    let good = "
format: 1
name: m
protocol: modbus
link: { parity: even }
defaults: { order: CDAB }
settings: { model: { values: [a, b], description: Model } }
errata: [{ printed: a, used: b, why: c }]
points:
  - section: s
    points:
      - { at: 0, name: a, type: u16, scale: 0.1, unit: kWh, offset: 1, alone: true }
      - { name: b, type: u16, access: { model: { a: rw, else: refused } }, effects: [erases] }
      - { name: c, fields: [{ name: d, type: u16, max: 9 }] }
";
    validate(good).unwrap();
    compile("good.yaml", good.as_bytes()).unwrap();
    let slips = [
        ("protocol: modbus", "protocol: modbos"),
        ("protocol: modbus", "title: no protocol"),
        ("link:", "links:"),
        ("parity: even", "parity: E"),
        ("order: CDAB", "order: CDBA"),
        ("order: CDAB", "at: 4"),
        ("description:", "descripton:"),
        (", why: c", ""),
        ("scale:", "scael:"),
        ("scale: 0.1", "scale: [1, 2]"),
        ("kWh", "KWh"),
        ("offset: 1", "offset: one"),
        ("alone: true", "alone: yes"),
        ("a: rw", "a: wr"),
        ("[erases]", "[erase]"),
        ("max: 9", "maximum: 9"),
    ];
    for (right, wrong) in slips {
        let bad = good.replace(right, wrong);
        assert!(validate(&bad).is_err_and(|error| !error.starts_with("not YAML")), "{wrong}");
        assert!(compile("bad.yaml", bad.as_bytes()).is_err(), "{wrong}");
    }
}

fn collect_keys<'a>(schema: &'a Value, keys: &mut BTreeSet<&'a str>) {
    for (key, property) in schema["properties"].as_object().into_iter().flatten() {
        assert!(property["description"].as_str().is_some_and(|text| text.ends_with('.')), "{key}");
        keys.insert(key);
    }
    match schema {
        Value::Object(parts) => parts.values().for_each(|part| collect_keys(part, keys)),
        Value::Array(parts) => parts.iter().for_each(|part| collect_keys(part, keys)),
        _ => {}
    }
}

#[test]
fn every_key_has_a_description_and_is_in_the_manual() {
    let mut keys = BTreeSet::new();
    collect_keys(&SCHEMA, &mut keys);
    assert!(keys.contains("min_pulse") && keys.contains("why"));
    let manual = fs::read_to_string(root().join("docs/spec-format.md")).unwrap();
    keys.retain(|key| {
        ![format!("`{key}`"), format!(" {key}: ")].iter().any(|own| manual.contains(own))
    });
    assert!(keys.is_empty(), "docs/spec-format.md does not mention {keys:?}");
}
