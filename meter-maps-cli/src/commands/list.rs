//! `meter-maps list`

use std::path::Path;

use crate::args::load;
use crate::failure::Result;
use crate::output::{Cell, Format, Rows};
use crate::shipped::SPECS;

/// List the shipped maps
#[derive(clap::Args)]
#[command(after_help = "Examples:
  meter-maps list
  meter-maps list --format json")]
pub struct Args {
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: Args) -> Result {
    let mut rows = Rows::new(args.format, &["name", "protocol", "points", "title"]);
    for (name, _) in SPECS {
        let map = load(Path::new(name))?.map();
        let protocol = Cell::text(map.profile.protocol);
        rows.push([(*name).into(), protocol, map.points.len().into(), map.title.into()]);
    }
    rows.flush()
}
