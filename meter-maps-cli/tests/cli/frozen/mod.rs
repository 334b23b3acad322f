//! The command line's part of the compatibility tests in `tests/tests/compat`.
//!
//! **The lists here are frozen. Add to them; never change or remove a word.** Each entry is a
//! command after `$`, and then what it must still give.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Deserializer, Value};

use crate::meter::Meter;
use crate::support::run;

fn entries(list: &str) -> impl Iterator<Item = (&str, Vec<&str>)> {
    assert!(list.starts_with("$ "));
    list.split("$ ").skip(1).map(|entry| {
        let (command, words) = entry.split_once('\n').unwrap();
        (command, words.split_whitespace().collect())
    })
}

/// Gives what a command prints, or what it writes to `FILE`. `MODBUS` and `DNP3` stand for the
/// options that reach a simulator.
fn runner() -> impl Fn(&str) -> String {
    let (modbus, dnp3) = (Meter::start("anr-modbus"), Meter::start("em133-dnp3"));
    move |command| {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("out");
        let linked = command.replace("MODBUS", &modbus.link).replace("DNP3", &dnp3.link);
        let printed = run(&linked.replace("FILE", &format!("'{}'", file.display()))).ok().stdout;
        if command.contains("FILE") { fs::read_to_string(file).unwrap() } else { printed }
    }
}

fn collect_keys(value: &Value, path: &str, keys: &mut BTreeSet<String>) {
    value.as_array().into_iter().flatten().for_each(|item| collect_keys(item, path, keys));
    for (key, value) in value.as_object().into_iter().flatten() {
        keys.insert(format!("{path}{key}"));
        collect_keys(value, &format!("{path}{key}."), keys);
    }
}

#[test]
fn every_command_argument_flag_and_choice_is_still_there() {
    for (command, words) in entries(include_str!("flags.txt")) {
        let help = run(command).ok().stdout;
        let lines: Vec<Vec<_>> = (help.lines().take_while(|line| *line != "Examples:"))
            .map(|line| line.split([' ', ',']).filter(|word| !word.is_empty()).collect())
            .collect();
        for word in words {
            let (name, choice) = word.split_once('=').unzip();
            let name = name.unwrap_or(word);
            let line = lines.iter().find(|line| line.iter().take(2).any(|own| *own == name));
            let line = line.unwrap_or_else(|| panic!("`{command}` has no {name}"));
            let offers = |choice| line.iter().any(|own| own.trim_end_matches(']') == choice);
            assert!(choice.is_none_or(offers), "`{command}` has no {word}");
        }
    }
}

#[test]
fn every_json_key_is_still_there() {
    let output = runner();
    for (command, frozen) in entries(include_str!("json.txt")) {
        let mut keys = BTreeSet::new();
        for value in Deserializer::from_str(&output(command)).into_iter() {
            collect_keys(&value.unwrap(), "", &mut keys);
        }
        let lost: Vec<_> = frozen.into_iter().filter(|&key| !keys.contains(key)).collect();
        assert!(lost.is_empty(), "`{command}` has no {lost:?}");
    }
}

#[test]
fn every_csv_column_is_still_in_its_place() {
    let output = runner();
    for (command, frozen) in entries(include_str!("csv.txt")) {
        let table = output(command);
        let columns: Vec<_> = table.lines().next().unwrap().split(',').collect();
        assert!(columns.starts_with(&frozen), "`{command}` has {columns:?}");
    }
}
