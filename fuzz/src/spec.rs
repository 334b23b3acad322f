//! Any bytes as a spec, and everything that can be done with one that is accepted.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::Path;
use std::{env, fs};

use meter_maps::descriptor::{Descriptor, Map, Protocol};
use meter_maps::dynamic::DynamicClient;
use meter_maps::master::{AsciiMaster, Dnp3Master, ModbusMaster};
use meter_maps::plan::{self, Entry, Planner};
use meter_maps::simulator::{AsciiSession, Dnp3Outstation, InProcess, ModbusSession, Simulator};
use meter_maps::wire::modbus::Framing;
use meter_maps::{Context, Transport};
use meter_maps_codegen::{Spec, emit};

use crate::{Dice, codec};

/// A larger map only takes longer.
const MOST_POINTS: usize = 300;

const EDGES: &[&str] = &[
    "0",
    "1",
    "-1",
    "0.5",
    "255",
    "256",
    "-32768",
    "65535",
    "4294967296",
    "18446744073709551615",
    "1e38",
    "1e-38",
    "1e400",
    "79.99999999999999",
    "0.3333333333333333",
    "2 kW",
    "100 s",
    "on",
    "[]",
    "[1, 2]",
    "1969-12-31T23:59:59",
    "2100-02-28T00:00:00",
    "2000-01-01",
    "00:00:00",
    "\" a \"",
    "-170141183460469231731687303715884105727",
];

/// Compiles a spec, and if it is accepted, holds it to every invariant.
pub fn check(yaml: &[u8]) -> Option<Spec> {
    let spec = match meter_maps_codegen::compile("fuzz.yaml", yaml) {
        Ok(spec) => spec,
        Err(report) => {
            assert_plain(&report.to_string());
            assert!(report.to_string().contains("error"), "refused without an error: {report}");
            return None;
        }
    };
    assert_plain(&spec.warnings().to_string());
    if spec.rows().len() <= MOST_POINTS {
        check_outputs(&spec, yaml);
        check_map(spec.map(), &mut Dice::seeded(yaml, 4096));
    }
    Some(spec)
}

/// A spec cannot send commands to a terminal.
fn assert_plain(text: &str) {
    assert!(!text.contains(|c: char| c.is_control() && !"\n\t".contains(c)), "{text:?}");
}

fn check_outputs(spec: &Spec, yaml: &[u8]) {
    let rust = emit::rust(spec, "fuzz");
    assert_plain(&rust);
    keep_module(&rust, yaml);
    let markdown = emit::markdown(spec, "fuzz");
    assert_plain(&markdown);
    assert_plain(&emit::index(&[spec], "fuzz"));
    let table = emit::csv(spec);
    let records = csv::Reader::from_reader(table.as_bytes()).into_records();
    let records: Vec<_> = records.map(|record| record.expect("rows of one width")).collect();
    assert_eq!(records.len(), spec.rows().len());
    for cell in records.iter().flatten() {
        assert!(!cell.starts_with(['=', '@']), "a formula: {cell}");
    }
}

/// Saves the module and its spec for `fuzz/compile`, when that script is what runs the target.
fn keep_module(rust: &str, yaml: &[u8]) {
    let Some(folder) = env::var_os("FUZZ_MODULES") else { return };
    let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(rust);
    for (extension, bytes) in [("rs", rust.as_bytes()), ("yaml", yaml)] {
        let path = Path::new(&folder).join(format!("m{hash:016x}.{extension}"));
        fs::write(path, bytes).expect("the folder is there");
    }
}

fn check_map(map: &'static Map, dice: &mut Dice) {
    let simulator = Simulator::new(map);
    for setting in map.profile.settings {
        let label = setting.labels.get(dice.below(setting.labels.len()));
        if dice.one_in(2) {
            let _ = simulator.set_setting(setting.name, label.map_or(dice.pick(EDGES), |l| l.name));
        }
    }
    let settings = simulator.settings();
    let context = Context::new(&settings);
    check_plan(map, Context::default(), map.points);
    let some: Vec<_> = map.points.iter().copied().filter(|_| dice.one_in(2)).collect();
    check_plan(map, context, &some);

    let sample: Vec<_> = map.points.iter().map(|_| dice.pick(map.points)).take(12).collect();
    match map.profile.protocol {
        Protocol::Modbus => {
            let link = InProcess::new(ModbusSession::new(&simulator, Framing::Tcp));
            check_reads(&simulator, ModbusMaster::new(link, map, Framing::Tcp), &sample);
        }
        Protocol::Dnp3 => {
            let link = InProcess::new(Dnp3Outstation::new(&simulator).session());
            check_reads(&simulator, Dnp3Master::new(link, map), &sample);
        }
        _ => {
            let link = InProcess::new(AsciiSession::new(&simulator));
            check_reads(&simulator, AsciiMaster::new(link, map), &sample);
        }
    }
    for point in sample {
        codec::check_reply(map, point, context, dice);
        codec::check_reply(map, point, Context::default(), dice);
        let own = simulator.value(point.name).unwrap_or_default();
        for text in [own.as_str(), dice.pick(EDGES), dice.pick(EDGES)] {
            codec::check_write(map, point, context, text);
        }
    }
}

/// Each point is in a request or is left out with a reason, and no request is too long.
fn check_plan(map: &Map, context: Context<'_>, points: &[&'static Descriptor]) {
    let mut room = vec![Entry::EMPTY; plan::room(map.profile, points.len())];
    let plan = Planner::new(map.profile, context).plan(points.iter().copied(), &mut room);
    let plan = plan.expect("`room` says what is enough");
    let runs: Vec<_> = plan.requests().flat_map(|request| request.runs().to_vec()).collect();
    for point in points {
        let left_out = plan.left_out().any(|(entry, _)| entry.point().name == point.name);
        assert!(left_out || runs.iter().any(|run| run.includes(point)), "lost {}", point.name);
    }
    for run in runs {
        let limited = map.profile.protocol == Protocol::Modbus && !run.space.holds_bits();
        assert!(!limited || run.count <= map.profile.modbus.max_read, "{run:?}");
    }
}

fn check_reads<T: Transport>(simulator: &Simulator, master: T, points: &[&'static Descriptor]) {
    let settings = simulator.settings();
    let client = DynamicClient::new(simulator.map(), Context::new(&settings), master);
    let readings = client.expect("the simulator's settings are legal").read(points);
    for outcome in readings.iter() {
        // A 16-bit object loses digits, and points at one address share their bits.
        let narrow = outcome.data.and_then(|data| data.object()?.layout());
        let narrow = narrow.is_some_and(|layout| layout.payload.bytes() == 2);
        if let (Ok(value), false) = (outcome.value, narrow) {
            codec::assert_is_simulated(simulator, outcome.point, value);
        }
    }
}
