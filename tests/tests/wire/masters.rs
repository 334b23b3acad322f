//! What the Modbus and ASCII masters send, and what they make of a bad line.

use meter_maps::descriptor::Map;
use meter_maps::master::{AsciiMaster, Error, ModbusMaster};
use meter_maps::plan::{Request, Run};
use meter_maps::simulator::{AsciiSession, InProcess, ModbusSession, Simulator};
use meter_maps::wire::modbus::Framing;
use meter_maps::{Space, Transport, a1800_modbus, anr_ascii, anr_modbus, ecs_modbus};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::bench::{Master, RTU, TCP, WIRES, Wire, hex, write};
use crate::faulty_link::{FaultyLink, Mishap};

/// Their replies have the same length, so that each could pass for another's.
const VOLTAGES: [&str; 3] = ["voltage_l1_n", "voltage_l2_n", "voltage_l3_n"];

/// Reads a point with one request. Any data that comes must be the point's own.
fn read(master: &mut Master, simulator: &Simulator, name: &str) -> Result<(), Error> {
    let point = simulator.map().point(name).unwrap();
    let request = Request::new(Run::new(point.shape.space, point.address, point.shape.size));
    let mut got = vec![];
    let result = master.read(&request, &mut |data| got.push(data.bytes().to_vec()));
    let right = Vec::from_iter(result.is_ok().then(|| simulator.read(point, None).unwrap()));
    assert_eq!(got, right, "{name} of {}", simulator.map().profile.name);
    result
}

fn on_faulty_link(
    wire: Wire,
    map: &'static Map,
    mishaps: &[Mishap],
    retries: u8,
) -> (Master, Simulator) {
    let simulator = Simulator::new(map);
    (wire.master(FaultyLink::new(wire, &simulator, mishaps).0, map, retries), simulator)
}

#[test]
fn a_bad_reply_is_a_named_error_that_costs_only_its_own_request() {
    for (mishap, message) in [
        (Mishap::RequestLost, "timed out"),
        (Mishap::Late(1), "timed out"),
        (Mishap::Truncated(1), "ends too soon"),
        (Mishap::Misaddressed, "another unit"),
        (Mishap::Corrupted(6 * 8), "checksum"),
        (Mishap::Dropped, "connection reset"),
    ] {
        for &(wire, map) in &WIRES {
            let message = match (wire, mishap) {
                (Wire::Codes, Mishap::Misaddressed) => "timed out",
                (TCP, Mishap::Corrupted(_)) => "malformed",
                _ => message,
            };
            let (mut master, simulator) = on_faulty_link(wire, map, &[mishap], 0);
            let error = read(&mut master, &simulator, VOLTAGES[0]).unwrap_err().to_string();
            assert!(error.contains(message), "{mishap:?} on {wire:?}: {error}");
            read(&mut master, &simulator, VOLTAGES[1]).unwrap();

            let (mut master, simulator) = on_faulty_link(wire, map, &[mishap], 1);
            VOLTAGES.iter().for_each(|name| read(&mut master, &simulator, name).unwrap());
        }
    }
}

#[test]
fn copies_and_noise_cost_nothing() {
    for &(wire, map) in &WIRES {
        let mut scripts = vec![[Mishap::Duplicated(0); 9], [Mishap::Duplicated(1); 9]];
        if wire != TCP {
            scripts.extend([[Mishap::Noise(0); 9], [Mishap::Noise(0xFF); 9]]);
        }
        for mishaps in scripts {
            let (mut master, simulator) = on_faulty_link(wire, map, &mishaps, 0);
            VOLTAGES.iter().for_each(|name| read(&mut master, &simulator, name).unwrap());
        }
    }
}

#[test]
fn equal_values_are_no_copies() {
    for &(wire, map) in &WIRES {
        let (mut master, simulator) = on_faulty_link(wire, map, &[], 0);
        VOLTAGES.iter().for_each(|name| simulator.set_value(name, "230").unwrap());
        VOLTAGES.iter().for_each(|name| read(&mut master, &simulator, name).unwrap());
    }
}

#[test]
fn without_a_probe_a_copy_is_waited_out() {
    let yaml = "format: 1
name: clockless
protocol: ascii
points: [{ at: 1, repeat: { phase: [l1, l2, l3] }, name: voltage_<phase>_n, type: metric, unit: V }]";
    let map = meter_maps_codegen::compile("clockless.yaml", yaml.as_bytes()).unwrap().map();
    for values in [["231", "232", "233"], ["230", "230", "233"], ["230", "230", "230"]] {
        for mishap in [Mishap::None, Mishap::Duplicated(0), Mishap::Duplicated(1)] {
            let (mut master, simulator) = on_faulty_link(Wire::Codes, map, &[mishap; 9], 0);
            (VOLTAGES.iter().zip(values)).for_each(|(n, v)| simulator.set_value(n, v).unwrap());
            for name in VOLTAGES.iter().cycle().take(9) {
                read(&mut master, &simulator, name).unwrap();
            }
        }
    }
}

#[test]
fn no_flipped_bit_gives_a_wrong_value() {
    for &(wire, map) in &WIRES {
        let mishaps: Vec<_> = (0..20 * 8).map(Mishap::Corrupted).collect();
        let simulator = Simulator::new(map);
        let failed = mishaps.iter().filter(|&&mishap| {
            let mut master = wire.master(FaultyLink::new(wire, &simulator, &[mishap]).0, map, 0);
            read(&mut master, &simulator, VOLTAGES[0]).is_err()
        });
        // In Modbus ASCII, one bit of a letter only changes its case.
        assert!(failed.count() > mishaps.len() * 9 / 10);
    }
}

#[test]
fn a_meter_that_was_dead_is_read_at_once() {
    for &(wire, map) in &WIRES {
        let (mut master, simulator) = on_faulty_link(wire, map, &[Mishap::RequestLost; 30], 2);
        for name in VOLTAGES.iter().cycle().take(10) {
            assert!(matches!(read(&mut master, &simulator, name), Err(Error::Timeout(_))));
        }
        VOLTAGES.iter().for_each(|name| read(&mut master, &simulator, name).unwrap());
    }
}

fn mishap() -> impl Strategy<Value = Mishap> {
    prop_oneof![
        4 => Just(Mishap::None),
        1 => prop::sample::select(&[Mishap::RequestLost, Mishap::ReplyLost, Mishap::Misaddressed, Mishap::Dropped]),
        1 => (1..9_usize).prop_map(Mishap::Truncated),
        1 => (0..160_usize).prop_map(Mishap::Corrupted),
        3 => (1..5_usize).prop_map(Mishap::Late),
        3 => (0..4_usize).prop_map(Mishap::Duplicated),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn no_run_of_mishaps_gives_a_wrong_value_or_lasts(
        wire in 0..WIRES.len(),
        mishaps in prop::collection::vec(mishap(), 0..16),
        retries in 0..3_u8,
    ) {
        let (mut master, simulator) = on_faulty_link(WIRES[wire].0, WIRES[wire].1, &mishaps, retries);
        let names = VOLTAGES.iter().cycle().take(30);
        let results: Vec<_> = names.map(|name| read(&mut master, &simulator, name)).collect();
        prop_assert!(results[27..].iter().all(Result::is_ok), "{results:?}");
    }
}

/// The requests that some writes make, without their CRC, and how they ended.
fn sent(
    map: &'static Map,
    writes: &[(&str, &str)],
    mishaps: &[Mishap],
) -> (Vec<Vec<u8>>, Result<(), Error>) {
    let simulator = Simulator::new(map);
    let (link, script) = FaultyLink::new(RTU, &simulator, mishaps);
    let writes: Vec<_> =
        writes.iter().map(|(name, value)| write(&simulator, name, value)).collect();
    let result = RTU.master(link, map, 2).write(&writes);
    let requests = script.lock().unwrap().requests.clone();
    (requests.iter().map(|frame| frame[..frame.len() - 2].to_vec()).collect(), result)
}

#[test]
fn adjacent_writes_share_a_request_and_the_restart_is_waited_out() {
    let start = std::time::Instant::now();
    let (requests, result) =
        sent(&anr_modbus::MAP, &[("ct_ratio_alt", "300"), ("vt_ratio_alt", "100")], &[]);
    result.unwrap();
    assert_eq!(requests, [hex("01 10 1A2B 0002 04 012C 0064")]);
    assert!(start.elapsed().as_millis() >= 1000);
}

#[test]
fn function_6_goes_register_by_register_and_is_retried() {
    let clock = [("set_clock", "2014-04-17T11:35:14")];
    let (requests, result) = sent(&ecs_modbus::MAP, &clock, &[Mishap::None, Mishap::ReplyLost]);
    result.unwrap();
    let writes = Vec::from_iter(requests.into_iter().filter(|request| request[1] == 6));
    let expected = ["01 06 1000 1404", "01 06 1001 1711", "01 06 1001 1711", "01 06 1002 3514"];
    assert_eq!(writes, expected.map(hex));
}

#[test]
fn a_write_with_effects_is_sent_once_and_stops_the_rest() {
    let writes = [("reset_energy", "all"), ("number_format", "float")];
    let (requests, result) = sent(&ecs_modbus::MAP, &writes, &[Mishap::ReplyLost]);
    assert_eq!(requests, [hex("01 06 1016 0003")]);
    assert!(matches!(result, Err(Error::Unconfirmed(_))));
}

#[test]
fn a_copy_of_one_confirmation_does_not_confirm_the_next() {
    let simulator = Simulator::new(&anr_ascii::MAP);
    let mishaps = [Mishap::Duplicated(1), Mishap::RequestLost];
    let link = FaultyLink::new(Wire::Codes, &simulator, &mishaps).0;
    let writes = ["10", "20"].map(|seconds| write(&simulator, "backlight_time", seconds));
    Wire::Codes.master(link, &anr_ascii::MAP, 1).write(&writes).unwrap();
    assert_eq!(simulator.value("backlight_time").unwrap(), "20");
}

#[test]
fn a_refusal_has_the_devices_meaning_and_is_not_retried() {
    for (wire, map, space, address, count, message) in [
        (
            RTU,
            &anr_modbus::MAP,
            Space::Holding,
            0x1600,
            13,
            "refused with exception 9: archive empty",
        ),
        (
            TCP,
            &ecs_modbus::MAP,
            Space::Holding,
            0,
            1,
            "refused with exception 2: illegal data address",
        ),
        (
            Wire::Codes,
            &anr_ascii::MAP,
            Space::ReadCode,
            0xD1,
            1,
            "refused with error E004: load profile empty",
        ),
    ] {
        let simulator = Simulator::new(map);
        simulator.set_records(0);
        let (link, script) = FaultyLink::new(wire, &simulator, &[]);
        let request = Request::new(Run::new(space, address, count));
        let error = wire.master(link, map, 2).read(&request, &mut |_| panic!()).unwrap_err();
        assert_eq!(error.to_string(), message);
        assert_eq!(script.lock().unwrap().requests.len(), 1);
    }
}

fn rtu_master(simulator: &Simulator) -> ModbusMaster<InProcess<ModbusSession>> {
    let link = InProcess::new(ModbusSession::new(simulator, Framing::Rtu));
    ModbusMaster::new(link, simulator.map(), Framing::Rtu)
}

#[test]
fn diagnostics_and_server_id() {
    let mut anr = rtu_master(&Simulator::new(&anr_modbus::MAP));
    assert_eq!(anr.diagnostic(0, 0xF1A7).unwrap(), 0xF1A7);
    assert_eq!(anr.server_id().unwrap(), [0x53, 0xFF]);
    assert_eq!(anr.diagnostic(11, 0).unwrap_err().refusal(), Some(1));
    let mut a1800 = rtu_master(&Simulator::new(&a1800_modbus::MAP));
    assert_eq!(a1800.server_id().unwrap_err().refusal(), Some(1));
    assert_eq!(a1800.diagnostic(13, 0).unwrap(), 1);
}

#[test]
fn a_broadcast_writes_but_cannot_read() {
    let simulator = Simulator::new(&ecs_modbus::MAP);
    let mut master: Master = Box::new(rtu_master(&simulator).with_unit(0));
    master.write(&[write(&simulator, "number_format", "float")]).unwrap();
    assert_eq!(simulator.value("number_format").unwrap(), "float");
    assert!(matches!(read(&mut master, &simulator, VOLTAGES[0]), Err(Error::BadRequest(_))));
}

#[test]
fn a_meter_is_found_by_serial_number_and_given_a_number() {
    let simulator = Simulator::new(&anr_ascii::MAP);
    simulator.set_value("serial_number", "ANR100001").unwrap();
    let master =
        || AsciiMaster::new(InProcess::new(AsciiSession::new(&simulator)), &anr_ascii::MAP);
    let renumber = [write(&simulator, "unit_address", "27")];
    master().with_serial_number("ANR100001").unwrap().write(&renumber).unwrap();
    let answers = |master| read(&mut (Box::new(master) as Master), &simulator, VOLTAGES[0]).is_ok();
    assert!(answers(master().with_unit(27)));
    assert!(!answers(master()));
    assert!(!answers(master().with_serial_number("ANR100002").unwrap()));
    assert!(master().with_serial_number("ANR1000010").is_err());
}
