//! The examples in the manual and in the help run, against simulators on loopback ports.

use std::collections::HashMap;
use std::fs;

use meter_maps_codegen::input::matches_glob;
use tempfile::TempDir;

use crate::meter::Meter;
use crate::support::{Ran, command, run};

fn page(path: &str) -> String {
    fs::read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Each command of a page's `console` blocks, with the lines shown after it.
fn console_examples(path: &str) -> Vec<(String, Vec<String>)> {
    let manual = page(path).replace("\\\n", "");
    let blocks = manual.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples = blocks.flat_map(|block| block.split("\n$ meter-maps ").skip(1));
    let parts = examples.map(|example| {
        let mut lines = example.lines().map(String::from);
        (lines.next().unwrap(), lines.collect())
    });
    parts.collect()
}

#[test]
fn the_manuals_examples_print_what_it_shows() {
    run_examples("docs/cli.md", 15);
}

#[test]
fn the_readmes_examples_print_what_it_shows() {
    run_examples("README.md", 2);
    assert!(
        page("README.md").contains(&format!("```yaml\n{}```", page("tests/specs/my-meter.yaml")))
    );
    // The commands run beside a copy of it.
    let copy = page("meter-maps-cli/tests/cli/specs/my-meter.yaml");
    assert_eq!(copy, page("tests/specs/my-meter.yaml"));
}

fn run_examples(path: &str, at_least: usize) {
    let folder = TempDir::new().unwrap();
    let smallest = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/specs/my-meter.yaml");
    fs::copy(smallest, folder.path().join("my-meter.yaml")).unwrap();
    let (examples, mut meters) = (console_examples(path), HashMap::new());
    assert!(examples.len() >= at_least);
    for (line, shown) in examples {
        let place = line.find("--tcp ").map(|at| &line[at..at + "--tcp 127.0.0.1:5020".len()]);
        let printed = if let Some(arguments) = line.strip_prefix("simulate ") {
            let place = place.unwrap();
            let meter = Meter::start(arguments.replace(place, "").trim_end_matches('&'));
            let banner = meter.banner.replace(&meter.address, &place["--tcp ".len()..]);
            meters.insert(place.to_string(), meter);
            banner
        } else {
            let line = place.map_or(line.clone(), |place| line.replace(place, &meters[place].link));
            let ran = Ran::from(command(&line).current_dir(folder.path()).output().unwrap());
            let ran = ran.exits(shown.iter().any(|line| line.starts_with("error:")).into());
            ran.stdout + &ran.stderr
        };
        for expected in shown {
            let pattern = expected.replace("...", "*");
            let found = printed.lines().any(|printed| matches_glob(&pattern, printed));
            assert!(found, "`{line}` does not print {expected:?}:\n{printed}");
        }
    }
}

fn help_examples(name: &str) -> Vec<String> {
    let help = run(&format!("{name} --help")).ok().prints("Examples:").stdout.replace("\\\n", "");
    let examples = help.lines().filter_map(|line| line.strip_prefix("  meter-maps "));
    examples.map(String::from).collect()
}

#[test]
fn every_command_has_examples_and_a_place_in_the_manual() {
    let help = run("--help").ok().stdout;
    let listed = help.split("Commands:\n").nth(1).unwrap().lines().take_while(|l| !l.is_empty());
    let names: Vec<&str> = listed.filter_map(|line| line.split_whitespace().next()).collect();
    let manual = page("docs/cli.md");
    assert!(names.contains(&"decode"));
    for name in names.into_iter().filter(|&name| name != "help") {
        assert!(help_examples(name).iter().any(|example| example.starts_with(name)), "{name}");
        assert!(manual.contains(&format!("`{name}")), "docs/cli.md lacks `{name}`");
    }
}

/// The example without its link and its prompt, and whether it had a link.
fn unplugged(example: &str) -> (String, bool) {
    let (mut kept, mut words) = (Vec::new(), example.split_whitespace());
    while let Some(word) = words.next() {
        match word {
            "--tcp" | "--serial" | "--baud" | "--unit" => drop(words.next()),
            "--ask-password" => {}
            "--every" => kept.push("--count 1 --every"),
            _ => kept.push(word),
        }
    }
    (kept.join(" "), example.contains("--tcp") || example.contains("--serial"))
}

#[test]
fn the_helps_examples_run() {
    let folder = TempDir::new().unwrap();
    let names = ["list", "decode", "encode", "read", "write", "archive", "call", "simulate"];
    for example in names.into_iter().flat_map(help_examples) {
        let succeeds =
            |line: &str| Ran::from(command(line).current_dir(folder.path()).output().unwrap()).ok();
        match unplugged(&example) {
            (_, false) => drop(succeeds(&example)),
            (line, _) if line.starts_with("simulate") => {
                drop(Meter::start(&line["simulate".len()..]))
            }
            (line, _) => {
                let meter =
                    Meter::start(&format!("{} --records 1", line.split(' ').nth(1).unwrap()));
                succeeds(&format!("{line} {}", meter.link));
            }
        }
    }
}
