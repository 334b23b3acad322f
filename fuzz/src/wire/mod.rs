//! A master talks to a simulator, while the fuzzer changes the requests or the replies.
//!
//! - Whatever they receive, both sides send only well-formed frames.
//! - While frames are only lost or late, every value that is read is the simulator's.
//! - No request leaves the simulator with a value that it cannot report.

mod envelope;
mod line;

use std::sync::LazyLock;
use std::time::Duration;

use envelope::Envelope;
use line::Line;
use meter_maps::descriptor::{Effect, Map};
use meter_maps::dynamic::DynamicClient;
use meter_maps::master::{AsciiMaster, Dnp3Master, Freeze, ModbusMaster, Operate, Options, Report};
use meter_maps::simulator::{AsciiSession, Dnp3Outstation, ModbusSession, Simulator};
use meter_maps::wire::modbus::Framing;
use meter_maps::{Context, DateTime, Literal, Object, Space, Transport};

use crate::{Dice, codec};

/// Which frames the fuzzer changes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tampered {
    /// Those that the simulator receives.
    Requests,
    /// Those that the master receives.
    Replies,
}

const MOST_STEPS: usize = 8;

macro_rules! map {
    ($path:literal) => {{
        static MAP: LazyLock<&Map> = LazyLock::new(|| {
            let spec = meter_maps_codegen::compile($path, include_bytes!(concat!("../../", $path)));
            spec.unwrap_or_else(|report| panic!("{report}")).map()
        });
        *MAP
    }};
}

/// Modbus, in all three framings.
pub fn modbus(input: &[u8], tampered: Tampered) {
    let mut dice = Dice::new(input);
    let framing = dice.pick(&[Framing::Rtu, Framing::Tcp, Framing::Ascii]);
    let map = dice.pick(&[
        map!("specs/modbus.yaml"),
        map!("../meter-maps-codegen/tests/features/settings.yaml"),
        map!("../meter-maps-codegen/tests/features/meanings.yaml"),
    ]);
    let (simulator, options) = (simulator(map, &mut dice), options(&mut dice));
    let session = ModbusSession::new(&simulator, framing);
    let line = Line::new(map, Envelope::Modbus(framing), session, tampered, dice);
    let master = ModbusMaster::new(line.clone(), map, framing).with_options(options);
    converse(&simulator, &line, master, |master, [service, data, _]| match service % 20 {
        19 => drop(master.server_id()),
        sub_function => drop(master.diagnostic(sub_function.into(), data.into())),
    });
}

/// Read and write codes in ASCII.
pub fn ascii(input: &[u8], tampered: Tampered) {
    let (mut dice, map) = (Dice::new(input), map!("specs/ascii.yaml"));
    let (simulator, options) = (simulator(map, &mut dice), options(&mut dice));
    let by_serial_number = dice.one_in(4);
    let line = Line::new(map, Envelope::Ascii, AsciiSession::new(&simulator), tampered, dice);
    let mut master = AsciiMaster::new(line.clone(), map).with_options(options);
    if by_serial_number {
        simulator.set_value("serial_number", "AR1W").expect("it is text");
        master = master.with_serial_number("AR1W").expect("it is letters and digits");
    }
    converse(&simulator, &line, master, |_, [records, ..]| simulator.set_records(records.into()));
}

/// DNP3, with events, controls and every service.
pub fn dnp3(input: &[u8], tampered: Tampered) {
    let (mut dice, map) = (Dice::new(input), map!("specs/dnp3.yaml"));
    let (simulator, options) = (simulator(map, &mut dice), options(&mut dice));
    let operate = dice.pick(&[Operate::Direct, Operate::Select, Operate::NoAck]);
    let confirmed = dice.one_in(4);
    let outstation = Dnp3Outstation::new(&simulator);
    let line = Line::new(map, Envelope::Dnp3, outstation.session(), tampered, dice);
    let master = Dnp3Master::new(line.clone(), map).with_options(options);
    let master = if confirmed { master.with_link_confirmations() } else { master };
    let moment: DateTime = "2026-04-17T11:35:14".parse().expect("it is a date and time");
    let show = |report: Report| {
        for record in &report.records {
            drop(record.time().map(|time| time.to_string()));
            record.values(map, Context::default()).for_each(drop);
        }
    };
    converse(&simulator, &line, master.with_operate(operate), |master, [service, a, b]| {
        let _ = match service % 15 {
            0 => master.integrity_poll().map(show),
            1 => master.poll(&[a % 4, b % 4]).map(show),
            2 => master.read_all(Object::new(a, b)).map(show),
            3 => master.read_events(Object::new(a, b % 8), (b / 8).into()).map(show),
            4 => master.listen(Duration::from_secs(1)).map(show),
            5 => master.freeze(Space::Counter, if a < 128 { Freeze::Copy } else { Freeze::Clear }),
            6 => master.enable_unsolicited(&[1, 2, 3]),
            7 => master.read_time().map(drop),
            8 => master.synchronize(|| moment),
            9 => master.cold_restart().map(drop),
            10 => master.clear_restart(),
            11 => master.link_status(),
            12 => master.reset_link(),
            _ => {
                let point = map.points[usize::from(a) % map.points.len()];
                let _ = simulator.set_value(point.name, &b.to_string());
                return outstation.scan();
            }
        };
    });
}

fn simulator(map: &'static Map, dice: &mut Dice) -> Simulator {
    let simulator = Simulator::new(map);
    if map.profile.password.is_some() && dice.one_in(4) {
        simulator.set_password("1").expect("the password is a number");
    }
    simulator
}

fn options(dice: &mut Dice) -> Options {
    Options::default().with_retries(dice.below(3) as u8)
}

fn converse<T: Transport>(
    simulator: &Simulator,
    line: &Line,
    master: T,
    mut service: impl FnMut(&mut T, [u8; 3]),
) {
    let (map, settings) = (simulator.map(), simulator.settings());
    let mut client =
        DynamicClient::new(map, Context::new(&settings), master).expect("its settings are legal");
    let mut changed = false;
    for _ in 0..MOST_STEPS {
        let [step, a, b, c] = std::array::from_fn(|_| line.state().dice.byte());
        let pick = |roll: u8| map.points[usize::from(roll) % map.points.len()];
        match step % 4 {
            0 | 1 => {
                let points = [a, b, c].map(pick);
                for outcome in client.read(&points).iter() {
                    if let (Ok(value), false) = (outcome.value, changed || line.state().forged) {
                        codec::assert_is_simulated(simulator, outcome.point, value);
                    }
                }
            }
            // The master would sleep while the meter restarts.
            2 if pick(a).shape.effects.contains(&Effect::Restarts) => {}
            2 => {
                let given = String::from_utf8_lossy(&line.state().dice.bytes()).into_owned();
                let own = simulator.value(pick(a).name).unwrap_or_default();
                let literal = Literal(if b % 2 == 0 { &own } else { &given });
                if let Ok(encoded) = client.encode(&[(pick(a), &literal)]) {
                    let _ = client.send(&encoded.writes);
                    changed |= map.profile.sources_changed_by(pick(a)).next().is_some();
                }
            }
            _ => service(client.transport(), [a, b, c]),
        }
        if line.state().dice.is_spent() {
            break;
        }
    }
    for point in map.points.iter().filter(|point| simulator.access(point).reads()) {
        let value = simulator.value(point.name);
        assert!(value.is_ok(), "{}: {value:?}", point.name);
    }
}
