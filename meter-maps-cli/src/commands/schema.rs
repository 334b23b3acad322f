//! `meter-maps schema`

use meter_maps_codegen::emit;

use crate::failure::Result;
use crate::output;

/// Print the JSON Schema that gives an editor completion and help for specs
#[derive(clap::Args)]
#[command(after_help = "Examples:
  meter-maps schema > spec.schema.json

Then start a spec with the line
  # yaml-language-server: $schema=spec.schema.json")]
pub struct Args {}

pub fn run(_: Args) -> Result {
    output::print(emit::schema())
}
