//! Commands, and the password.

use meter_maps::dynamic::DynamicClient;
use meter_maps::master::{Error, Operate};
use meter_maps::wire::dnp3::CommandStatus;
use meter_maps::{Context, Transport};

use super::{ACUVIM, Bench, EM133, edited};

const PASSWORD: &str = "87654321";
const UNLOCK: &str = "05 29 01 17 01 C0 B1 7F 39 05 00";
const LOCK: &str = "05 29 01 17 01 C0 00 00 00 00 00";
const CT_200: &str = "05 29 02 17 01 02 C8 00 00";

fn protected() -> Bench {
    let bench = Bench::new(EM133);
    bench.meter.set_password(PASSWORD).unwrap();
    bench
}

#[test]
fn the_acuvims_controls_go_as_its_manual_prints_them() {
    let bench = Bench::new(ACUVIM);
    let names = ["reset_energy", "reset_demand", "switch_to_modbus"];
    bench.master(0).write(&names.map(|name| bench.write(name, "on"))).unwrap();
    let printed = ["05 0C 01 17 01 01", "05 0C 01 17 01 02", "06 0C 01 17 01 00"];
    let block = "03 00 00 00 00 00 01 00 00 00 00";
    assert_eq!(bench.requests(), printed.map(|start| format!("{start} {block}")));
    assert_eq!(names.map(|name| bench.value(name)), ["true"; 3]);
}

#[test]
fn nothing_is_sent_unless_every_output_takes_the_way() {
    let bench = Bench::new(ACUVIM);
    let writes = ["reset_energy", "switch_to_modbus"].map(|name| bench.write(name, "on"));
    for way in [Operate::Direct, Operate::Select, Operate::NoAck] {
        let outcome = bench.master(0).with_operate(way).write(&writes);
        assert!(matches!(outcome, Err(Error::NotListed(..))), "{outcome:?}");
        assert!(bench.requests().is_empty());
    }
}

#[test]
fn each_way_operates_a_relay_and_sets_an_analog_output() {
    for (way, functions) in
        [(Operate::Direct, "05 05"), (Operate::Select, "03 04 03 04"), (Operate::NoAck, "06 06")]
    {
        let bench = Bench::new(EM133);
        let writes = [bench.write("relay_2", "on"), bench.write("pt_phase_error_l2", "-600")];
        bench.master(0).with_operate(way).write(&writes).unwrap();
        let requests = bench.requests();
        assert_eq!(requests.iter().map(|it| &it[..2]).collect::<Vec<_>>().join(" "), functions);
        assert!(requests.last().unwrap().ends_with("29 02 28 01 00 05 02 A8 FD 00"));
        assert_eq!([bench.value("relay_2"), bench.value("pt_phase_error_l2")], ["true", "-600"]);
    }
}

#[test]
fn a_setup_value_above_32767_is_written_and_read_back() {
    let bench = Bench::new(EM133);
    let mut client = DynamicClient::new(bench.map, Context::default(), bench.master(0)).unwrap();
    client.send(&[bench.write("ct_primary", "50000")]).unwrap();
    let readings = client.read(&[bench.map.point("ct_primary").unwrap()]);
    assert_eq!(readings.get("ct_primary").unwrap().value.unwrap().to_string(), "50000");
}

#[test]
fn a_wrong_echo_is_an_error_and_stops_a_select() {
    type Edit = fn(&mut Vec<u8>);
    let edits: [Edit; 5] = [
        |it| it[8] += 1,
        |it| it[9] = 0x04,
        |it| it.truncate(4),
        |it| it.truncate(12),
        |it| it.extend_from_within(4..),
    ];
    for edit in edits {
        let bench = Bench::new(EM133);
        let (mut master, write) = (bench.master(2), [bench.write("relay_1", "on")]);
        bench.tamper(move |reply| edited(&reply, edit));
        assert!(matches!(master.write(&write), Err(Error::Unconfirmed(_))));
        bench.tamper(move |reply| edited(&reply, edit));
        assert!(matches!(master.with_operate(Operate::Select).write(&write), Err(Error::Reply(_))));
        assert_eq!(bench.requests().iter().map(|it| &it[..2]).collect::<Vec<_>>(), ["05", "03"]);
    }
}

#[test]
fn only_a_plain_setting_is_sent_again() {
    for (point, value, requests) in [
        ("reset_energy", "on", 1),
        ("relay_1", "pulse_on:500", 1),
        ("baud_rate_com1", "9600", 1),
        ("ct_primary", "200", 2),
    ] {
        let bench = Bench::new(EM133);
        let mut master = bench.master(3);
        bench.tamper(|_| Vec::new());
        let outcome = master.write(&[bench.write(point, value)]);
        assert_eq!(matches!(outcome, Err(Error::Unconfirmed(_))), requests == 1, "{point}");
        assert_eq!(bench.requests().len(), requests, "{point}");
    }
}

#[test]
fn a_new_masters_command_is_not_taken_for_a_retry_of_the_last_ones() {
    let bench = Bench::new(EM133);
    for _ in 0..2 {
        bench.set("relay_1", "false");
        bench.new_master(0).write(&[bench.write("relay_1", "on")]).unwrap();
        assert_eq!(bench.value("relay_1"), "true");
    }
}

#[test]
fn the_password_goes_first_and_is_cleared_afterwards() {
    let bench = protected();
    let mut master = bench.master(0).with_password(PASSWORD).unwrap();
    master.write(&[bench.write("ct_primary", "200")]).unwrap();
    assert_eq!(bench.requests(), [UNLOCK, CT_200, LOCK]);
    assert_eq!(bench.value("ct_primary"), "200");
    assert_eq!(bench.read(&mut master, "authorization").0, ["required"]);

    bench.master(0).write(&[bench.write("password", PASSWORD)]).unwrap();
    assert_eq!(bench.read(&mut master, "authorization").0, ["granted"]);
}

#[test]
fn without_the_right_password_nothing_is_written() {
    let bench = protected();
    let before = bench.value("ct_primary");
    for mut master in [bench.master(0), bench.master(0).with_password("1234").unwrap()] {
        for (point, value) in [("ct_primary", "200"), ("relay_1", "on")] {
            let error = master.write(&[bench.write(point, value)]).unwrap_err();
            assert!(matches!(error, Error::Command { status: CommandStatus::NOT_SUPPORTED, .. }));
            assert!(error.to_string().ends_with("the password may be missing or wrong"));
            assert_eq!(master.refusal(&error), Some(4));
        }
    }
    assert_eq!([bench.value("ct_primary"), bench.value("relay_1")], [before, "false".into()]);
}

#[test]
fn the_meter_is_locked_again_after_a_failure_and_no_error_shows_the_password() {
    for lost in 0..3 {
        let bench = protected();
        let mut master = bench.master(0).with_password(PASSWORD).unwrap();
        (0..lost).for_each(|_| bench.tamper(|reply| reply));
        bench.tamper(|_| Vec::new());
        let error = master.write(&[bench.write("ct_primary", "200")]).unwrap_err();
        assert_eq!(matches!(error, Error::LeftUnlocked { writes: None, .. }), lost == 2);
        assert_eq!(bench.requests().last().unwrap(), LOCK);
        assert!(bench.meter.is_locked());

        let shown = format!("{error} {error:?} {master:?} {:?}", bench.wire().session);
        assert!(!shown.contains(PASSWORD) && !shown.contains("177, 127"), "{shown}");
    }
    let error = protected().master(0).with_password("987654321").unwrap_err();
    assert!(!format!("{error} {error:?}").contains("98765432"));
}

#[test]
fn a_refused_password_ends_the_batch() {
    let bench = protected();
    let mut master = bench.master(0).with_password("1234").unwrap();
    bench.tamper(|reply| edited(&reply, |it| *it.last_mut().unwrap() = 9));
    let error = master.write(&[bench.write("ct_primary", "200")]).unwrap_err();
    assert!(matches!(error, Error::Command { point: "password", .. }), "{error}");
    assert_eq!(bench.requests().len(), 1);
}
