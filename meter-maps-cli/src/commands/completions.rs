//! `meter-maps completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::failure::Result;
use crate::output::print;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  meter-maps completions bash > ~/.local/share/bash-completion/completions/meter-maps
  meter-maps completions fish > ~/.config/fish/completions/meter-maps.fish")]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: Args) -> Result {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut crate::Cli::command(), "meter-maps", &mut script);
    print(script)
}
