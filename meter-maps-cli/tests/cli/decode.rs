use serde_json::json;

use crate::support::{Ran, run};

const ECS: &str =
    "decode ecs-modbus --format json --set byte_order=little --set number_format=integer";
const EM133: &str = "decode em133-dnp3 --format json --set ct_primary=200 --set ct_secondary=5";

fn kinds(place: &str, hex: &str) -> Ran {
    run(&format!("decode kinds.yaml --format json --at holding:{place} {hex}"))
}

#[test]
fn the_ecs_manuals_energy_is_exact_however_the_hex_is_typed() {
    for hex in
        ["'00 00 01 00 3D 34 18 3A'", "00:00:01:00:3d:34:18:3a", "0x0000 0x0100 0x3D34 0x183A"]
    {
        run(&format!("{ECS} --set model=ECSEM113 --at holding:4119 {hex}"))
            .ok()
            .prints(r#""space":"holding","address":4119,"value":187642.78,"unit":"kWh"}"#);
    }
}

#[test]
fn a_point_that_the_model_lacks_has_no_value_and_is_no_failure() {
    let row = run(&format!("{ECS} --set model=ECSEM252 --at holding:4269 00000000"))
        .ok()
        .row("voltage_l2_n");
    assert_eq!((&row["value"], &row["error"]), (&json!(null), &json!("not on this model")));
}

#[test]
fn the_em133_manuals_current_follows_the_variation() {
    let ran = run(&format!("{EM133} --at g30v4:3 C900")).ok().says("default current_scale=10");
    assert_eq!(format!("{:.2}", ran.row("current_l1")["value"].as_f64().unwrap()), "2.45");
    run(&format!("{EM133} --set resolution=high --at g30v3:3 C9000000"))
        .ok()
        .prints(r#""value":2.01,"unit":"A""#);
}

#[test]
fn a_missing_setting_is_named_with_how_to_give_it() {
    let ran = run(
        "decode ecs-modbus --at holding:4267 00229D54 --set number_format=integer --format json",
    )
    .exits(1)
    .says("--set byte_order=VALUE")
    .says("big, little");
    assert_eq!(ran.row("voltage_l1_n")["value"], json!(null));
    run("decode em133-dnp3 --at g30v4:3 C900")
        .exits(1)
        .says("--set ct_secondary=")
        .says("also need `ct_primary`");
}

#[test]
fn data_that_cuts_a_point_is_mentioned_and_fails_if_it_holds_no_other() {
    kinds("10", "0000 0001").exits(1).says("part of `pulses`").says("no whole point");
    assert_eq!(kinds("22", "0000 0006").ok().says("part of `band_start`").json().len(), 1);
    kinds("100", "0000").exits(1).says("no whole point");
    kinds("1", "000").exits(1).says("odd number");
}

#[test]
fn a_setting_in_the_data_beats_the_default_and_contradicts_the_given() {
    kinds("1", "0064").ok().prints(r#""value":1,"#).says("default ratio=1");
    kinds("0", "0028 0064").ok().prints(r#""value":40,"unit":"A""#).hides("default");
    kinds("0", "0028 0064 --set ratio=2")
        .ok()
        .prints(r#""value":2,"unit":"A""#)
        .says("`--set ratio=2` is used, but `ratio` in the data says 40");
}

#[test]
fn no_default_stands_in_for_an_impossible_setting_in_the_data() {
    let ran = kinds("0", "0000 0064").exits(1).says("`ratio` has an impossible value");
    assert_eq!(ran.row("current_l1")["value"], json!(null));
}

#[test]
fn each_kind_of_value_has_its_json_form() {
    kinds("10", "FFFF FFFF FFFF FFFF").ok().prints(r#""value":18446744073709551615}"#);
    let values =
        |ran: Ran| ran.ok().json().iter().map(|row| row["value"].clone()).collect::<Vec<_>>();
    assert_eq!(
        json!(values(kinds("20", "0001 0001 8002 0006 001E FFFF 8000"))),
        json!([
            "running",
            19200,
            ["low_battery", "bit15"],
            { "hour": 6, "minute": 30 },
            [-1, { "error": "not available" }],
        ])
    );
    // A bare 7 among speeds would pass for one.
    assert_eq!(values(kinds("20", "0007 0007")), [json!(7), json!("unknown(7)")]);
}

#[test]
fn an_ascii_reply_is_hex_unless_it_cannot_be() {
    let decode = |data| run(&format!("decode anr-ascii --format json --at read_code:0x80 {data}"));
    for data in ["'2B 34 30 30 2E 30 20'", "'+400.0 '", "--text '+400.0 '"] {
        assert_eq!(decode(data).ok().row("voltage_system")["value"], 400);
    }
    assert_eq!(decode("-- -1.5k").ok().row("voltage_system")["value"], -1500);
    decode("400").exits(1).says("--text");
    run("decode kinds.yaml --at holding:1 --text 12").exits(2);
}

#[test]
fn modbus_frames_are_recognised_in_each_framing() {
    for (framing, request, response) in [
        ("RTU", "01031010 0001810F", "0103024B008EB4"),
        ("TCP", "000700000006 010310100001", "000700000005 0103024B00"),
        ("ASCII", ":010310100001DB", ":0103024B00AF"),
    ] {
        let line = format!("decode ecs-modbus --request '{request}' --response '{response}'");
        run(&line).ok().prints(&format!("response: Modbus {framing}")).prints("19200");
        let ran =
            run(&format!("{line} --format json")).ok().says("read 1 register from holding:4112");
        assert_eq!(
            ran.json(),
            [json!({"point": "baud_rate", "space": "holding", "address": 4112, "value": 19200})]
        );
    }
}

#[test]
fn a_bad_or_refusing_modbus_response_gives_no_value() {
    let asked = "decode ecs-modbus --request 000700000006010310100001 --response";
    run(&format!("{asked} 0008000000050103024B00"))
        .exits(1)
        .says("another transaction")
        .hides("19200");
    run(&format!("{asked} 000700000003018302")).exits(1).says("exception 2: illegal");
    run("decode ecs-modbus --request 010310100001810F --response 0103024B008EB5")
        .exits(1)
        .hides("19200");
    run("decode ecs-modbus --response 0103024B008EB4").exits(1).says("--request");
}

#[test]
fn a_captured_write_shows_its_value_unless_that_is_a_password() {
    let row =
        run("decode kinds.yaml --format json --request 000100000006010600140001").ok().row("mode");
    assert_eq!((&row["value"], &row["kind"]), (&json!("running"), &json!("written")));
    run("decode logger.yaml --request 00010000000B011000280002040012D687")
        .ok()
        .prints("secret")
        .hides("1234567");
}

#[test]
fn the_anr_manuals_ascii_frames_decode() {
    run("decode anr-ascii --request '02 30 31 52 38 30 03 5A' --response '02 2B 34 30 30 2E 30 20 03 20'")
        .ok()
        .prints("unit 1, read code 0x80")
        .prints("voltage_system  read_code      128    400  V");
}

/// One unsegmented frame between master 3 and outstation 4.
fn dnp3_frame(from_master: bool, fragment: &[u8]) -> String {
    use meter_maps::wire::dnp3::{Frame, Route, Segmenter};
    let route = Route::from_master(3, 4);
    let route = if from_master { route } else { route.reversed() };
    let frame = Frame::data(route, Segmenter::default().split(fragment).next().unwrap());
    meter_maps_codegen::input::hex(frame.encode(&mut [0; Frame::MOST_BYTES]), "")
}

#[test]
fn dnp3_values_before_an_unknown_object_are_kept() {
    let values = [0xC0, 0x81, 0, 0, 30, 3, 0, 3, 3, 201, 0, 0, 0];
    let decode = |fragment: &[u8]| {
        run(&format!("{EM133} --set resolution=high --response {}", dnp3_frame(false, fragment)))
    };
    decode(&values).ok().prints(r#""value":2.01,"unit":"A"}"#);
    decode(&[&values[..], &[99, 1, 0, 0, 0, 7]].concat()).exits(1).prints("2.01").says("g99v1");
    decode(&[0xC0, 0x81, 0, 2]).exits(1).says("object unknown");
}

#[test]
fn a_dnp3_response_to_another_request_gives_no_value() {
    let request = dnp3_frame(true, &[0xC5, 1, 30, 3, 0, 3, 3]);
    let response = dnp3_frame(false, &[0xC0, 0x81, 0, 0, 30, 3, 0, 3, 3, 201, 0, 0, 0]);
    let ran = run(&format!("{EM133} --request {request} --response {response}"));
    assert_eq!(ran.exits(1).says("sequence number").stdout, "");
}

#[test]
fn a_dnp3_command_is_shown_once_with_its_refusal() {
    let block = |status| [12, 1, 0x17, 1, 80, 3, 1, 0, 0, 0, 0, 0, 0, 0, 0, status];
    let request = dnp3_frame(true, &[&[0xC0, 5][..], &block(0)].concat());
    let response = dnp3_frame(false, &[&[0xC0, 0x81, 0, 0][..], &block(4)].concat());
    let ran = run(&format!("{EM133} --request {request} --response {response}"));
    let ran = ran.exits(1).says("refused with status 4");
    assert_eq!((ran.json().len(), &ran.row("relay_1")["value"]), (1, &json!("latch_on")));
}
