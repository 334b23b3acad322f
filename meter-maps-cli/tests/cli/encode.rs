use crate::support::run;

#[test]
fn each_protocol_has_its_row() {
    for (arguments, row) in [
        (
            "ecs-modbus baud_rate=19200 --set model=ECSEM252",
            r#"{"function":6,"address":4112,"data":"4B00"}"#,
        ),
        ("em133-dnp3 ct_primary=0.2kA", r#"{"object":"g41v2","address":2,"data":"C80000"}"#),
        ("anr-ascii unit_address=27", r#"{"address":4,"text":"1B","data":"3142"}"#),
        ("edges.yaml wiring=indirect", r#"{"function":6,"address":2,"data":"0001"}"#),
        ("kinds.yaml relay=on", r#"{"function":5,"address":0,"data":"FF00"}"#),
    ] {
        assert_eq!(
            run(&format!("encode {arguments} --format json")).ok().stdout,
            format!("{row}\n")
        );
    }
}

#[test]
fn a_refusal_says_what_the_point_takes() {
    for (arguments, takes) in [
        (
            "ecs-modbus baud_rate=38400 --set model=ECSEM252",
            "one of 1200, 2400, 4800, 9600, 19200\n",
        ),
        ("ecs-modbus baud_rate=38400", "--set model=VALUE"),
        ("my-meter.yaml unit_address=248", "a whole number from 1 to 247"),
        ("kinds.yaml alarm_level=0.25", "a number from 0 to 6553.5 A, in steps of 0.1"),
        ("edges.yaml thirds=0.5", "takes a number, in steps of 1 / 3\n"),
        ("edges.yaml reversed=1", "a number from -32767.5 to 0, in steps of 0.5\n"),
        ("kinds.yaml mode=runing", "did you mean `running`? `mode` takes one of standby, running"),
        ("kinds.yaml alarms=tamper,low_batery", "did you mean `low_battery`?"),
        ("kinds.yaml band_start=hour=6", "minute: <a whole number from 0 to 59>"),
        ("kinds.yaml label=too_long", "6 characters"),
        ("em133-dnp3 relay_1=latch_of", "did you mean `latch_off`?"),
        ("kinds.yaml pulses=1", "read-only"),
    ] {
        assert_eq!(run(&format!("encode {arguments}")).exits(1).says(takes).stdout, "");
    }
}

#[test]
fn every_bad_value_is_reported_and_no_good_one_printed() {
    let ran =
        run("encode kinds.yaml mode=x ratio=5 speed=1").exits(1).says("mode=x").says("speed=1");
    assert_eq!(ran.stdout, "");
}

#[test]
fn a_value_goes_by_the_setting_written_before_it() {
    run("encode kinds.yaml alarm_level=20").ok().prints("00 C8").says("default ratio=1");
    run("encode kinds.yaml ratio=10 alarm_level=20").ok().prints("00 14").hides("default");
}

#[test]
fn a_setting_has_one_value_within_its_range() {
    run("encode kinds.yaml mode=running --set ratio=1 --set ratio=2")
        .exits(1)
        .says("two different");
    run("encode kinds.yaml mode=running --set ratio=0").exits(1).says("from 1 to 1000");
}
