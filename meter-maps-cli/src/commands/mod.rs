//! The subcommands. Each file has an `Args`, whose doc comment is its help, and a `run`.

mod archive;
mod call;
mod check;
mod completions;
mod decode;
mod encode;
mod export;
mod generate;
mod import;
mod list;
mod plan;
mod points;
mod read;
mod schema;
mod simulate;
mod write;

use crate::failure::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    List(list::Args),
    Check(check::Args),
    Generate(generate::Args),
    Points(points::Args),
    Decode(decode::Args),
    Encode(encode::Args),
    Plan(plan::Args),
    Read(read::Args),
    Write(write::Args),
    Archive(archive::Args),
    Call(call::Args),
    Simulate(simulate::Args),
    Export(export::Args),
    Schema(schema::Args),
    Import(import::Args),
    Completions(completions::Args),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::List(args) => list::run(args),
            Self::Check(args) => check::run(args),
            Self::Generate(args) => generate::run(args),
            Self::Points(args) => points::run(args),
            Self::Decode(args) => decode::run(args),
            Self::Encode(args) => encode::run(args),
            Self::Plan(args) => plan::run(args),
            Self::Read(args) => read::run(args),
            Self::Write(args) => write::run(args),
            Self::Archive(args) => archive::run(args),
            Self::Call(args) => call::run(args),
            Self::Simulate(args) => simulate::run(args),
            Self::Export(args) => export::run(args),
            Self::Schema(args) => schema::run(args),
            Self::Import(args) => import::run(args),
            Self::Completions(args) => completions::run(args),
        }
    }
}
