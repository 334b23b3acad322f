//! The subcommands. Each file has an `Args`, whose doc comment is its help, and a `run`.

mod check;
mod completions;
mod decode;
mod encode;
mod list;

use crate::failure::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    List(list::Args),
    Check(check::Args),
    Decode(decode::Args),
    Encode(encode::Args),
    Completions(completions::Args),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::List(args) => list::run(args),
            Self::Check(args) => check::run(args),
            Self::Decode(args) => decode::run(args),
            Self::Encode(args) => encode::run(args),
            Self::Completions(args) => completions::run(args),
        }
    }
}
