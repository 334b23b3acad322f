//! The `meter-maps` command.
//!
//! Each file in `commands` is one subcommand. `args` reads what several of them take, and `output`
//! is the only way to stdout and stderr.

mod args;
mod commands;
mod decoder;
mod export;
mod failure;
mod frames;
mod live;
mod output;
mod refusal;
mod shipped;

use std::process::ExitCode;

use clap::Parser;

/// Check, decode, read, write and simulate power-meter register maps.
#[derive(Parser)]
#[command(name = "meter-maps", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

const AFTER_HELP: &str = "\
MAP is the name of a shipped map, or the path of a YAML spec.
Exit status: 0 done, 1 bad input or a failed operation, 2 bad usage.

Examples:
  meter-maps list
  meter-maps simulate ecs-modbus --tcp 127.0.0.1:5020
  meter-maps help decode";

fn main() -> ExitCode {
    Cli::parse().command.run().map_or_else(failure::Failure::exit, |()| ExitCode::SUCCESS)
}
