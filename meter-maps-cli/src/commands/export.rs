//! `meter-maps export`

use std::cell::Cell;

use meter_maps::descriptor::{Descriptor, Protocol, SettingSet};
use meter_maps_codegen::Spec;
use meter_maps_codegen::emit::facts::Flattener;

use super::points;
use crate::args::{MapArgs, Settings, how_to_give, select_points};
use crate::export::{
    Connection, ConnectionArgs, HomeAssistant, Obstacle, Register, Target, Telegraf,
};
use crate::failure::{self, Failure, Result};
use crate::output::{self, counted, facts, message};

/// Print a map as JSON, or as the configuration of a tool that polls it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  meter-maps export em133-dnp3 --to json
  meter-maps export anr-modbus 'voltage_l?_n' frequency --to telegraf --serial /dev/ttyUSB0
  meter-maps export ecs-modbus --to home-assistant --tcp gateway:502 --unit 7 --name Garage \\
      --set model=ECSPM48 --set byte_order=big --set number_format=float

A point that the tool cannot read exactly is left out, with a warning.")]
pub struct Args {
    #[command(flatten)]
    map: MapArgs,
    /// Names, with `*` and `?`; all points if there are none
    #[arg(value_name = "PATTERN")]
    patterns: Vec<String>,
    /// What to write
    #[arg(long, value_enum)]
    to: To,
    #[command(flatten)]
    connection: ConnectionArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum To {
    /// The resolved map
    Json,
    /// A Modbus input for Telegraf
    Telegraf,
    /// A Modbus hub for Home Assistant
    HomeAssistant,
}

pub fn run(args: Args) -> Result {
    let (spec, settings) = args.map.load()?;
    output::print(match args.to {
        To::Json if args.connection.is_given() => {
            let usage = "`--to json` describes the map, and takes no connection, unit or name";
            return Err(Failure::Usage(usage.into()));
        }
        To::Json => json(&spec, &settings, &args.patterns)?,
        To::Telegraf => configuration::<Telegraf>(&spec, &settings, &args)?,
        To::HomeAssistant => configuration::<HomeAssistant>(&spec, &settings, &args)?,
    })
}

fn json(spec: &Spec, settings: &Settings, patterns: &[String]) -> Result<String> {
    let flattener = Flattener::with_settings(spec, settings.context());
    let points = points::flatten(spec, &flattener, patterns)?;
    settings.note_defaults(flattener.defaults_used());
    Ok(facts::json_document(&flattener.device(), &points))
}

fn configuration<T: Target>(spec: &Spec, settings: &Settings, args: &Args) -> Result<String> {
    let (map, tool) = (spec.map(), T::NAME);
    if map.profile.protocol != Protocol::Modbus {
        let failure = Failure::new(format!(
            "the {tool} export is for Modbus maps, and `{}` is not one",
            spec.name()
        ));
        return Err(failure.hint("`--to json` takes any map"));
    }
    let (mut entries, mut left_out, mut missing) = (Vec::new(), Vec::new(), Vec::new());
    let mut defaults = SettingSet::EMPTY;
    for point in select_points(map, &args.patterns, Descriptor::is_ever_readable)? {
        let used = Cell::default();
        let register = Register::settle(spec, point, settings.context(), &used);
        match register.and_then(|register| T::entry(register, map.profile)) {
            Ok(entry) => {
                entries.push(entry);
                defaults |= used.get();
            }
            Err(Obstacle::Missing(names)) => missing.extend(names),
            Err(Obstacle::Because(why)) => left_out.push((why, point.name)),
        }
    }
    let needed = map.profile.settings.iter().filter(|setting| missing.contains(&setting.name));
    failure::all::<()>(needed.map(|setting| {
        let failure = Failure::new(format!("the export needs the setting `{}`", setting.name));
        Err(failure.hint(how_to_give(map.profile, setting.name)))
    }))?;
    warn_of(left_out);
    if entries.is_empty() {
        return Err(Failure::new(format!("{tool} can read none of these points exactly")));
    }
    settings.note_defaults(defaults);
    let context = settings.context();
    let known = map.profile.settings.iter().filter_map(|setting| {
        let counts = context.given(setting).is_some() || defaults.contains(setting);
        let value = context.value(setting).ok().filter(|_| counts)?;
        Some(format!("{}={}", setting.name, setting.show(value)))
    });
    let known: Vec<String> = known.collect();
    let mut header = vec![format!("Exported by meter-maps: {}.", map.title)];
    header.extend(
        (!known.is_empty()).then(|| format!("Right only for a meter with {}.", known.join(", "))),
    );
    Ok(T::configuration(
        &header,
        &Connection::new(&args.connection, map.profile),
        entries,
        map.profile,
    ))
}

/// One warning for each reason, which names every point that it holds for.
fn warn_of(mut left_out: Vec<(String, &str)>) {
    left_out.sort_by(|(own, _), (other, _)| own.cmp(other));
    for alike in left_out.chunk_by(|(own, _), (other, _)| own == other) {
        let names: Vec<&str> = alike.iter().map(|(_, name)| *name).collect();
        let count = counted(names.len(), "point");
        message::warning(format!("left out {count} ({}): {}", alike[0].0, names.join(", ")));
    }
}
