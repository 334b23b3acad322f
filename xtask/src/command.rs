//! Running other programs.

use std::env;
use std::path::{self, PathBuf};
use std::process::Command;

use crate::Result;

/// The Cargo that runs this task, with arguments that are separated by spaces.
pub fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.args(arguments.split_whitespace());
    command
}

/// The workspace's build folder.
pub fn target_folder() -> Result<PathBuf> {
    Ok(path::absolute(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))?)
}

/// Runs a command, and gives what it printed.
pub fn output(command: &mut Command, failure: &str) -> Result<String> {
    let output = command.stderr(std::process::Stdio::inherit()).output();
    match output
        .map_err(|error| format!("{}: {error}: {failure}", command.get_program().display()))?
    {
        output if output.status.success() => Ok(String::from_utf8(output.stdout)?),
        _ => Err(failure.into()),
    }
}

/// Runs a command in plain view.
pub fn succeed(command: &mut Command, failure: &str) -> Result {
    output(command.stdout(std::process::Stdio::inherit()), failure).map(drop)
}
