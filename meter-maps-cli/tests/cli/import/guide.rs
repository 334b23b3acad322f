//! The steps of docs/add-a-meter.md, as the page prints them. Its Rust is a doctest of the `tests`
//! crate, over the very spec that the first step writes.

use std::fs;

use clap::ValueEnum;
use tempfile::TempDir;

use super::{Role, refuses, with_columns};
use crate::meter::Meter;
use crate::support::{Ran, command};

/// The page's port may be taken, so the simulator gets a free one.
const PRINTED_ADDRESS: &str = "127.0.0.1:5020";

fn project_file(path: &str) -> String {
    fs::read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    page.split("```").skip(1).step_by(2).filter_map(|b| b.strip_prefix(language)).collect()
}

#[test]
fn the_guides_steps_print_what_it_shows() {
    let (page, folder) =
        (project_file("docs/add-a-meter.md").replace("\\\n", ""), TempDir::new().unwrap());
    fs::write(folder.path().join("panel-meter.csv"), blocks(&page, "csv\n")[0]).unwrap();
    fs::create_dir(folder.path().join("specs")).unwrap();
    let (mut meter, mut commands) = (None::<Meter>, Vec::new());
    for step in blocks(&page, "console").iter().flat_map(|b| b.split("\n$ meter-maps ").skip(1)) {
        let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
        let (line, output_file) =
            line.split_once(" > ").map_or((line, None), |(l, f)| (l, Some(f)));
        let address = meter.as_ref().map_or("127.0.0.1:0", |meter| &meter.address);
        let mut process = command(&line.trim_end_matches('&').replace(PRINTED_ADDRESS, address));
        process.current_dir(folder.path());
        let printed = if line.starts_with("simulate") {
            let meter = meter.insert(Meter::spawn(&mut process));
            meter.banner.replace(&meter.address, PRINTED_ADDRESS)
        } else {
            if line.starts_with("read") {
                process.args(["--timeout", "20s"]);
            }
            let mut ran =
                Ran::from(process.output().unwrap()).exits(shown.contains("error:").into());
            if let Some(file) = output_file {
                fs::write(folder.path().join(file), std::mem::take(&mut ran.stdout)).unwrap();
            }
            ran.stderr + &ran.stdout
        };
        assert_eq!(printed.trim_end(), shown.trim_end(), "{line}");
        commands.extend(line.split(' ').next());
    }
    commands.dedup();
    assert_eq!(commands, ["import", "check", "simulate", "read"]);

    let spec = fs::read_to_string(folder.path().join("specs/panel-meter.yaml")).unwrap();
    assert_eq!(spec, blocks(&page, "yaml\n")[0]);
    assert_eq!(spec, project_file("tests/specs/panel-meter.yaml"));
}

#[test]
fn the_reference_lists_every_role_under_headings_that_give_it() {
    let page = project_file("docs/import.md");
    let table = page.split("## Columns").nth(1).unwrap().split("\n## ").next().unwrap();
    let rows = table.lines().filter_map(|line| line.strip_prefix("| `")?.split_once("` |"));
    let mut listed = vec![Role::Ignore];
    for (name, rest) in rows {
        let role = Role::from_str(name, false).unwrap();
        listed.push(role);
        // Two columns of one role are refused, which shows what the heading was taken for.
        let headings = rest.split('|').next().unwrap().split('`').skip(1).step_by(2);
        for heading in headings.filter(|_| role != Role::Note) {
            let table = format!("Address\tName\tMine\t{heading}\n0\tx\t1\t1");
            let pair = format!("and 4 (`{heading}`) hold the same kind of fact");
            refuses(table, &with_columns(&[("Mine", role)]), &pair);
        }
    }
    assert!(Role::value_variants().iter().all(|role| listed.contains(role)));
}
