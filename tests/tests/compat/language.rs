//! The frozen specs are still read, their examples hold, and they leave out nothing of the language.

use std::collections::BTreeSet;
use std::fs;

use meter_maps::Unit;
use meter_maps::descriptor::Operator;
use meter_maps_codegen::{emit, load};
use serde_json::Value as Json;
use serde_yaml::Value as Yaml;

use crate::{FrozenAscii, FrozenDnp3, FrozenModbus};

fn path(protocol: &str) -> String {
    format!("{}/tests/compat/specs/{protocol}.yaml", env!("CARGO_MANIFEST_DIR"))
}

fn yaml(protocol: &str) -> Yaml {
    serde_yaml::from_str(&fs::read_to_string(path(protocol)).unwrap()).unwrap()
}

#[test]
fn each_spec_passes_its_examples_and_gives_the_same_map_as_the_derive() {
    for (protocol, derived, examples) in [
        ("modbus", FrozenModbus::map(), 17),
        ("dnp3", FrozenDnp3::map(), 9),
        ("ascii", FrozenAscii::map(), 8),
    ] {
        let spec = load(path(protocol)).unwrap();
        // The derive turns a warning into a lint, which breaks a build that denies them.
        assert!(spec.warnings().is_empty(), "{}", spec.warnings());
        assert!(spec.example_count() >= examples, "{protocol}");
        assert!(spec.map() == derived, "{protocol}");
    }
}

/// Keys and words, each with what tells it from its namesakes in other places.
type Terms = BTreeSet<(String, String)>;

fn key_term(key: &str, schema: &Json) -> (String, String) {
    (key.into(), schema["description"].to_string())
}

/// The words that a schema lists. Units are built by repeats, so another test looks for them.
fn word_terms(schema: &Json) -> impl Iterator<Item = (String, String)> {
    let words = schema["enum"].as_array().filter(|words| !words.contains(&"kWh".into()));
    let names = words.into_iter().flatten().filter_map(Json::as_str);
    names.map(|word| (word.into(), schema["enum"].to_string()))
}

fn collect_offered(schema: &Json, terms: &mut Terms) {
    terms.extend(word_terms(schema));
    let keys = schema["properties"].as_object().into_iter().flatten();
    terms.extend(keys.map(|(key, schema)| key_term(key, schema)));
    match schema {
        Json::Object(parts) => parts.values().for_each(|part| collect_offered(part, terms)),
        Json::Array(parts) => parts.iter().for_each(|part| collect_offered(part, terms)),
        _ => {}
    }
}

fn collect_used(root: &Json, schema: &Json, value: &Yaml, terms: &mut Terms) {
    if schema.is_null() {
        return;
    }
    terms.extend(word_terms(schema).filter(|(word, _)| value.as_str() == Some(word)));
    let referred = schema["$ref"].as_str().and_then(|pointer| root.pointer(&pointer[1..]));
    let branch = &schema[if value.is_sequence() { "then" } else { "else" }];
    let lists = ["allOf", "anyOf"].into_iter().filter_map(|name| schema[name].as_array());
    for alternative in lists.flatten().chain(referred).chain([branch]) {
        collect_used(root, alternative, value, terms);
    }
    for item in value.as_sequence().into_iter().flatten() {
        collect_used(root, &schema["items"], item, terms);
    }
    for (key, value) in value.as_mapping().into_iter().flatten() {
        let key = key.as_str().unwrap_or_default();
        let known = schema["properties"].get(key);
        terms.extend(known.map(|known| key_term(key, known)));
        collect_used(root, known.unwrap_or(&schema["additionalProperties"]), value, terms);
    }
}

/// The schema is made from the same tables as the resolver's keys, so it lists them all.
#[test]
fn every_key_and_word_is_in_a_spec() {
    let schema: Json = serde_json::from_str(&emit::schema()).unwrap();
    let (mut offered, mut used) = (Terms::new(), Terms::new());
    collect_offered(&schema, &mut offered);
    for protocol in ["modbus", "dnp3", "ascii"] {
        collect_used(&schema, &schema, &yaml(protocol), &mut used);
    }
    assert!(offered.len() > 180, "only {} were found in the schema", offered.len());
    let unused: Vec<_> = offered.difference(&used).collect();
    assert!(unused.is_empty(), "add these to a frozen spec: {unused:#?}");
}

#[test]
fn every_unit_and_operator_is_in_a_spec() {
    for unit in Unit::all() {
        let points = FrozenModbus::map().points;
        assert!(points.iter().any(|point| point.shape.ty.unit == Some(unit)), "{unit}");
    }
    let formulas = serde_yaml::to_string(&yaml("modbus")["formulas"]).unwrap();
    for operator in Operator::ALL {
        let spellings = [format!(" {operator} "), format!("{operator}(")];
        assert!(spellings.iter().any(|spelling| formulas.contains(spelling)), "{operator}");
    }
}
