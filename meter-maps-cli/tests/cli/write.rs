use serde_json::json;

use crate::meter::{Fate, Line, Meter, is_write};
use crate::support::{Ran, command, run};

#[test]
fn values_are_written_and_read_back() {
    let meter = Meter::start("kinds.yaml");
    let values = "ratio=0x0A alarm_level=20.0 band_start=hour=6,minute=30 label=L1 relay=on";
    let ran = run(&format!("write kinds.yaml {values} {} --format json", meter.link)).ok();
    assert_eq!(ran.json().iter().filter(|row| row["status"] == "verified").count(), 5);
    let read = run(&format!("read kinds.yaml {} --format json", meter.link)).ok();
    assert_eq!(read.row("alarm_level")["value"], 20);
    assert_eq!(read.row("band_start")["value"], json!({ "hour": 6, "minute": 30 }));
}

#[test]
fn a_value_that_the_meter_does_not_keep_is_a_failure() {
    let meter = Meter::start("kinds.yaml --value mode=standby");
    let line = Line::to(&meter, |pdu| if is_write(pdu) { Fate::Swallowed } else { Fate::Passes });
    run(&format!("write kinds.yaml mode=running {}", line.link))
        .exits(1)
        .prints("differs  standby")
        .says("does not read back as running");
}

#[test]
fn nothing_is_written_for_a_bad_value_or_a_dry_run() {
    let meter = Meter::start("kinds.yaml --set ratio=10");
    let line = Line::to(&meter, |_| Fate::Passes);
    run(&format!("write kinds.yaml mode=running speed=300 {}", line.link))
        .exits(1)
        .says("one of 9600, 19200");
    // The ratio is the meter's own, not the default.
    run(&format!("write kinds.yaml alarm_level=0.5 mode=x {}", line.link))
        .exits(1)
        .says("from 0 to 65535 A")
        .says("mode=x");
    run(&format!("write kinds.yaml alarm_level=20 --dry-run {}", line.link)).ok().prints("00 14");
    assert_eq!(line.writes(), 0);
    run("write kinds.yaml alarm_level=20 --dry-run").ok().prints("00 C8").says("default ratio=1");
    run("write kinds.yaml alarm_level=20").exits(2).says("--tcp");
}

#[test]
fn an_erasing_write_needs_yes_and_is_never_repeated() {
    let meter = Meter::start("logger.yaml");
    let line = Line::to(&meter, |pdu| if is_write(pdu) { Fate::ReplyLost } else { Fate::Passes });
    let write = format!("write logger.yaml next_record=1 {}", line.link);
    run(&write).exits(1).says("erases data").says("--yes");
    assert_eq!(line.writes(), 0);
    run(&format!("{write} --yes")).exits(1).says("may have been carried out");
    assert_eq!(line.writes(), 1);
}

#[test]
fn a_failure_halfway_says_what_was_written() {
    let meter = Meter::start("kinds.yaml --value mode=standby --value label=old");
    let line = Line::to(&meter, |pdu| if pdu[0] == 16 { Fate::RequestLost } else { Fate::Passes });
    run(&format!("write kinds.yaml mode=running label=new {}", line.link))
        .exits(1)
        .says("`mode` holds running")
        .hides("`label` holds");
}

#[test]
fn writes_behind_a_change_of_address_are_named_when_they_fail() {
    let meter = Meter::start("ecs-modbus");
    let line = Line::to(&meter, |pdu| match pdu {
        [6, 0x10, 0x10, ..] => Fate::RequestLost,
        _ => Fate::Passes,
    });
    let values = "unit_address=7 baud_rate=9600 --set model=ecspm61";
    run(&format!("write ecs-modbus {values} {}", line.link))
        .exits(1)
        .says("if `unit_address` took effect, the meter did not hear `baud_rate`");
}

fn with_password(password: &str, line: &str) -> Ran {
    let ran = Ran::from(command(line).env("METER_MAPS_PASSWORD", password).output().unwrap());
    ran.hides(password)
}

#[test]
fn the_password_comes_from_the_environment_and_is_never_printed() {
    for (map, value) in [("em133-dnp3", "ct_primary=200"), ("logger.yaml", "next_record=1 --yes")] {
        let mut simulate = command(&format!("simulate {map} --tcp 127.0.0.1:0"));
        let meter = Meter::spawn(simulate.env("METER_MAPS_PASSWORD", "1234567"));
        let write = format!("write {map} {value} {}", meter.link);
        run(&write).exits(1).says("refused");
        with_password("7654321", &write).exits(1).says("refused");
        with_password("1234567.5", &write).exits(1).hides("123456");
        with_password("1234567", &format!("{write} --dry-run")).ok().hides("D6");
        with_password("1234567", &write).ok();
    }
    run("write em133-dnp3 password=1234567 --dry-run")
        .exits(1)
        .says("METER_MAPS_PASSWORD")
        .hides("1234567");
    run("encode em133-dnp3 password=1234567").ok().hides("1234567").hides("D6");
}

#[test]
fn dnp3_outputs_are_selected_and_ascii_codes_written() {
    let meter = Meter::start("em133-dnp3");
    run(&format!("write em133-dnp3 relay_1=on --select {}", meter.link)).ok().prints("verified");
    let meter = Meter::start("anr-ascii");
    run(&format!("write anr-ascii unit_address=27 --yes {}", meter.link))
        .ok()
        .says("not read back");
    run(&format!("read anr-ascii frequency --unit 27 {}", meter.link)).ok();
}
