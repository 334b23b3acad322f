//! Planned Modbus reads, against one request a point and against the fewest there can be.

use meter_maps_codegen::input::matches_glob;
use meter_maps_codegen::{Spec, compile, load};
use meter_maps_core::descriptor::{Descriptor, Profile};
use meter_maps_core::plan::{self, Entry, Planner};
use meter_maps_core::{Context, Space};

use super::registers::{self, COUNT};
use super::table;
use crate::Result;

const ECS: &[(&str, &str)] =
    &[("model", "ecspm61"), ("byte_order", "big"), ("number_format", "integer")];
/// The seconds that a slower meter takes to begin its answer.
const TURNAROUND: f64 = 0.05;
const FIVE: &str =
    "voltage_l1_n current_l1 power_factor_total active_power_total active_energy_import_total";

pub fn run() -> Result {
    let (anr, ecs) = (load("specs/anr-modbus.yaml")?, load("specs/ecs-modbus.yaml")?);
    let a1800 = load("specs/a1800-modbus.yaml")?;
    let registers = compile("registers.yaml", registers::yaml(COUNT).as_bytes())?;
    table::head(&[
        "Map",
        "Points",
        "Requests",
        "Fewest possible",
        "Seconds",
        "One request a point",
        "Seconds, answering in 50 ms",
        "One request a point",
    ]);
    let minimal = [
        row(&anr, &[], FIVE)?,
        row(&anr, &[], "voltage_harmonic_l?_h? voltage_harmonic_l?_h??")?,
        row(&ecs, ECS, "voltage_l?_n current_l? active_power_total active_energy_*_total")?,
        row(&ecs, ECS, "*")?,
        row(&a1800, &[("data_scale", "0")], "*")?,
        row(&registers, &[], "*")?,
    ];
    let count = minimal.iter().filter(|&&minimal| minimal).count();
    let figure = format!("in {count} of {} plans", minimal.len());
    table::verdict("the fewest requests possible", figure, count == minimal.len());
    Ok(())
}

/// Prints the plan for the points that match some patterns, and says whether it is minimal.
fn row(spec: &Spec, settings: &[(&str, &str)], patterns: &str) -> Result<bool> {
    let (map, profile) = (spec.map(), spec.map().profile);
    let mut values = vec![None; profile.settings.len()];
    for &(name, value) in settings {
        let setting = profile.setting(name).ok_or(format!("no setting `{name}`"))?;
        values[usize::from(setting.index)] = Some(setting.parse(value)?);
    }
    let context = Context::new(&values);
    let mut points = map.points.to_vec();
    points.retain(|point| {
        let is_named = patterns.split(' ').any(|pattern| matches_glob(pattern, point.name));
        is_named && point.check_readable(context).is_ok()
    });

    let mut room = vec![Entry::EMPTY; plan::room(profile, points.len())];
    let plan = Planner::new(profile, context).plan(points.iter().copied(), &mut room)?;
    if points.is_empty() || plan.left_out().next().is_some() {
        return Err(format!("{} has no whole plan for `{patterns}`", spec.name()).into());
    }
    let runs = || plan.requests().map(|request| request.run());
    let planned: f64 = runs().map(|run| seconds(run.space, run.count)).sum();
    let singly: f64 = points.iter().map(|p| seconds(p.shape.space, p.shape.size)).sum();
    let (name, count, requests) = (spec.name(), points.len(), runs().count());
    let fewest = fewest_requests(profile, context, points);
    let waited = [planned + requests as f64 * TURNAROUND, singly + count as f64 * TURNAROUND];
    let times = [planned, singly, waited[0], waited[1]].map(|seconds| format!("{seconds:.2}"));
    println!("| {name} | {count} | {requests} | {fewest} | {} |", times.join(" | "));
    Ok(requests == fewest)
}

/// One RTU exchange at 9600 baud, 11 bits a character, with a meter that answers at once.
fn seconds(space: Space, count: u16) -> f64 {
    const REQUEST: f64 = 8.0;
    const EMPTY_REPLY: f64 = 5.0;
    const SILENCE: f64 = 3.5;
    let data = if holds_bits(space) { count.div_ceil(8) } else { 2 * count };
    (REQUEST + SILENCE + EMPTY_REPLY + f64::from(data) + SILENCE) * 11.0 / 9600.0
}

fn holds_bits(space: Space) -> bool {
    matches!(space, Space::Coil | Space::Discrete)
}

/// A bound that owes nothing to the planner: a number of points of which no two can share a request.
fn fewest_requests(profile: &Profile, context: Context<'_>, mut points: Vec<&Descriptor>) -> usize {
    let can_share = |first: &Descriptor, later: &Descriptor| {
        let space = first.shape.space;
        let limit = if holds_bits(space) { 2000 } else { profile.modbus.max_read };
        let is_readable = |address| {
            let mut spans = profile.spans.iter().filter(|span| span.space == space);
            spans.any(|s| {
                (s.first..=s.last).contains(&address) && s.readable.get(context) == Ok(true)
            })
        };
        let addresses = first.address..=later.last_address();
        !(first.shape.alone || later.shape.alone)
            && later.shape.space == space
            && addresses.len() <= limit.into()
            && addresses.into_iter().all(is_readable)
    };
    points.sort_by_key(|point| (point.shape.alone, point.shape.space, point.address));
    points.dedup_by(|later, kept| can_share(kept, later));
    points.len()
}
