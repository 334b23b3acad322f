//! `meter-maps plan`

use meter_maps::descriptor::{Descriptor, Profile, Protocol};
use meter_maps::plan::{self, Entry, Plan, Planner, Role, Run};

use crate::args::{MapArgs, PlanArgs, select_points, setting_hint};
use crate::failure::{self, Failure, Result};
use crate::output::{Cell, Format, Rows, counted, message};

/// Show the fewest requests that read some points
///
/// The plan includes the points that report a setting which the others need, unless `--set` gives
/// that setting.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  meter-maps plan anr-modbus 'voltage_l?_n' frequency
  meter-maps plan ecs-modbus --set model=ECSPM61 --max-gap 0 --format json
  meter-maps plan em133-dnp3 'active_energy_*' --variation 16-bit")]
pub struct Args {
    #[command(flatten)]
    map: MapArgs,
    /// Names of points, or patterns with `*` and `?`; every readable point if there are none
    #[arg(value_name = "PATTERN")]
    patterns: Vec<String>,
    /// How to print the requests
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    planning: PlanArgs,
}

pub fn run(args: Args) -> Result {
    let (spec, settings) = args.map.load()?;
    let profile = spec.map().profile;
    let options = args.planning.options(profile)?;
    let points = select_points(spec.map(), &args.patterns, Descriptor::is_ever_readable)?;
    let mut room = vec![Entry::EMPTY; plan::room(profile, points.len())];
    let planner = Planner::new(profile, settings.context()).with_options(options);
    let plan = planner.plan(points, &mut room).map_err(Failure::new)?;
    print(plan, profile.protocol, args.format)?;
    explain_left_out(plan, profile, &args.patterns)
}

/// A row for each Modbus read, ASCII code or DNP3 object header.
fn print(plan: Plan<'_>, protocol: Protocol, format: Format) -> Result {
    let (for_people, has_headers) = (format == Format::Table, protocol == Protocol::Dnp3);
    let columns = [
        ("request", for_people || has_headers),
        ("space", true),
        ("address", true),
        ("count", true),
        ("object", has_headers),
        ("qualifier", has_headers),
        ("points", for_people),
    ];
    let shown: Vec<_> = columns.iter().filter(|(_, shown)| *shown).map(|(name, _)| *name).collect();
    let mut rows = Rows::new(format, &shown);
    for (number, (request, entries)) in (1_usize..).zip(plan.steps()) {
        for &run in request.runs() {
            let qualifier = match run.qualifier {
                Some(qualifier) if for_people => Cell::text(format!("{qualifier:#04X}")),
                qualifier => qualifier.into(),
            };
            let cells = [
                number.into(),
                run.space.into(),
                run.address.into(),
                run.count.into(),
                run.object.into(),
                qualifier,
                contents(run, entries).into(),
            ];
            rows.push(cells.into_iter().zip(columns).filter(|(_, column)| column.1).map(|c| c.0));
        }
    }
    rows.flush()
}

/// The points that a run is for, in a few words.
fn contents(run: Run, entries: &[Entry]) -> String {
    let held = entries.iter().filter(|e| e.object() == run.object && run.includes(e.point()));
    let mut names: Vec<_> = held.map(|entry| entry.point().name).collect();
    names.dedup();
    match names[..] {
        [first, _, _, .., last] => format!("{first} .. {last} ({})", names.len()),
        _ => names.join(", "),
    }
}

/// It is an error to name a point that cannot be read. A pattern may match such points.
fn explain_left_out(plan: Plan<'_>, profile: &Profile, patterns: &[String]) -> Result {
    let hint = |fault| setting_hint(profile, fault);
    let is_named = |name| patterns.iter().any(|pattern| pattern.eq_ignore_ascii_case(name));
    let (named, mut others): (Vec<_>, Vec<_>) = plan.left_out().partition(|(entry, error)| {
        matches!(entry.role(), Role::Wanted(_)) && is_named(error.name)
    });
    others.sort_by_cached_key(|(_, error)| error.fault.to_string());
    for alike in others.chunk_by(|(_, a), (_, b)| a.fault == b.fault) {
        let (_, first) = alike[0];
        let points = counted(alike.len(), "point");
        message::warning(format!("left out {points}, such as {first}"));
        hint(first.fault).iter().for_each(message::help);
    }
    let failure = |(_, error): (_, meter_maps::Error)| {
        Err::<(), _>(hint(error.fault).into_iter().fold(error.into(), Failure::hint))
    };
    failure::all(named.into_iter().map(failure))?;
    match plan.requests().next() {
        None if !others.is_empty() => Err(Failure::new("none of the points can be read")),
        _ => Ok(()),
    }
}
