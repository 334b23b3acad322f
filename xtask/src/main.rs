//! The chores of the workspace: `cargo xtask TASK`.

mod bench;
mod command;
mod features;
mod generate;
mod interop;
mod package;

use std::path::Path;
use std::process::ExitCode;

/// A task's failure is only ever printed.
type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
usage: cargo xtask TASK

  generate          turn specs/ into Rust, Markdown and CSV
  generate --check  fail if a generated file is out of date
  features          build each feature alone, and all that should without std or alloc
  package           package the crates, then install and use them from outside
  interop [NAME]    test against other implementations, or run only the tests that match NAME
  bench [NAME]      measure against the peers and the targets, or take only the measurement NAME";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let run = |task: &dyn Fn() -> Result| {
        std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))?;
        task()
    };
    let outcome = match arguments[..] {
        ["generate"] => run(&generate::write),
        ["generate", "--check"] => run(&generate::check),
        ["features"] => run(&features::run),
        ["package"] => run(&package::run),
        ["interop"] => run(&|| interop::run(None)),
        ["interop", name] => run(&|| interop::run(Some(name))),
        ["bench"] => run(&|| bench::run(None)),
        ["bench", name] => run(&|| bench::run(Some(name))),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
