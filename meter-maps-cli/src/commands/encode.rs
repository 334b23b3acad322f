//! `meter-maps encode`

use std::cell::Cell;

use meter_maps::descriptor::Map;
use meter_maps::{Literal, Write};

use crate::args::{Assignment, MapArgs, Settings, find_point};
use crate::failure::{self, Result};
use crate::output::{Format, writes};
use crate::refusal;

/// Check values, and print the data that would write them
#[derive(clap::Args)]
#[command(after_help = "Examples:
  meter-maps encode ecs-modbus baud_rate=19200 --set model=ECSEM252 --set byte_order=big")]
pub struct Args {
    #[command(flatten)]
    map: MapArgs,
    /// Values in engineering units or by label
    #[arg(required = true, value_name = "POINT=VALUE")]
    values: Vec<Assignment>,
    /// How to print the writes
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: Args) -> Result {
    let (spec, settings) = args.map.load()?;
    let encoded = encode(spec.map(), settings, &args.values)?;
    writes::print(args.format, spec.map().profile.protocol, &encoded)
}

/// Encodes without a meter. Where a value changes a setting, those after it go by the new one.
pub fn encode(map: &Map, mut settings: Settings, values: &[Assignment]) -> Result<Vec<Write>> {
    let (profile, before, defaults) = (map.profile, settings.clone(), Cell::default());
    let encoded = failure::all(values.iter().map(|Assignment { name, value }| {
        let (point, literal) = (find_point(map, name)?, Literal(value));
        let context = settings.context();
        let write = Write::new(profile, point, &literal, context.noting_defaults(&defaults))
            .map_err(|error| refusal::of_point(profile, point, value, error.fault, context))?;
        for source in profile.sources_changed_by(point) {
            let after = source.after_write(profile, point, &literal, settings.context());
            settings.put(source.setting, after);
        }
        Ok(write)
    }));
    before.note_defaults(defaults.get());
    encoded
}
