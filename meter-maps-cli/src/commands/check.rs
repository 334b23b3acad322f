//! `meter-maps check`

use std::path::{Path, PathBuf};

use crate::args::load;
use crate::failure::{self, Failure, Result};
use crate::output::{counted, message, print_line};

/// Report every problem of a spec, and run its examples
#[derive(clap::Args)]
#[command(after_help = "Examples:
  meter-maps check my-meter.yaml
  meter-maps check ecs-modbus em133-dnp3")]
pub struct Args {
    /// Paths of YAML specs, or shipped maps' names
    #[arg(required = true, value_name = "MAP")]
    maps: Vec<PathBuf>,
}

pub fn run(args: Args) -> Result {
    failure::all(args.maps.iter().map(|map| check(map))).map(drop)
}

fn check(map: &Path) -> Result {
    let spec = load(map)?;
    message::problems(spec.warnings());
    let mut counts =
        vec![counted(spec.rows().len(), "point"), counted(spec.example_count(), "example")];
    counts
        .extend(Some(spec.warnings().warnings()).filter(|&n| n > 0).map(|n| counted(n, "warning")));
    match print_line(format!("{}: ok, {}", map.display(), counts.join(", "))) {
        // The exit status still has to speak for the other maps.
        Err(Failure::ClosedPipe) => Ok(()),
        result => result,
    }
}
