//! `meter-maps plan`. Addresses and limits are the manuals'.

use serde_json::json;

use crate::support::run;

const ECS: &str = "plan ecs-modbus --set byte_order=big --set number_format=integer";

#[test]
fn a_line_of_json_is_the_request_and_nothing_else() {
    let ran = run("plan anr-modbus 'voltage_l?_n' --format json").ok();
    assert_eq!(ran.stdout, "{\"space\":\"holding\",\"address\":4100,\"count\":12}\n");
}

#[test]
fn the_table_names_the_points() {
    run("plan anr-modbus voltage_l3_n voltage_l1_n").ok().prints("voltage_l1_n, voltage_l3_n");
}

#[test]
fn options_cap_the_gap_and_the_length() {
    let counts = |options| {
        let ran =
            run(&format!("plan anr-modbus voltage_l1_n voltage_l3_n --format json {options}"));
        ran.ok().json().iter().map(|request| request["count"].as_u64().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(counts("--max-gap 4"), [12]);
    assert_eq!(counts("--max-gap 3"), [4, 4]);
    assert_eq!(counts("--max-read 11"), [4, 4]);
}

#[test]
fn settings_that_are_not_given_are_read_first() {
    let request =
        |address, count| json!({ "space": "holding", "address": address, "count": count });
    let asked = run("plan ecs-modbus voltage_l1_n --format json").ok();
    assert_eq!(asked.json(), [request(4112, 6), request(4267, 2)]);
    assert_eq!(run(&format!("{ECS} voltage_l1_n --format json")).ok().json(), [request(4267, 2)]);
}

#[test]
fn a_point_that_may_be_refused_is_left_out_and_said_to_be() {
    run(ECS).ok().says("needs the setting `model`").says("--set model=");
    run(&format!("{ECS} clock voltage_l1_n"))
        .exits(1)
        .prints("4267")
        .says("clock: needs the setting");
    run(&format!("{ECS} clock --set model=ecsem252")).exits(1).says("clock: not on this model");
    run(&format!("{ECS} 'clock*' --set model=ecsem252")).exits(1).says("none of the points");
    run("plan ecs-modbus reset_energy").exits(1).says("reset_energy: write-only");
}

#[test]
fn dnp3_gives_a_line_for_each_object_header() {
    let header = |line: &str| run(&format!("plan acuvim2-dnp3 {line} --format json")).ok().json();
    let floats = json!({
        "request": 1, "space": "float", "address": 1, "count": 3, "object": "g100v1", "qualifier": 0,
    });
    assert_eq!(header("'voltage_l?_n'"), [floats]);
    assert_eq!(header("frequency --variation g30v5")[0]["object"], "g30v5");
}

#[test]
fn an_option_without_effect_is_refused() {
    run("plan anr-modbus --variation 16-bit").exits(2).says("is for dnp3");
    run("plan em133-dnp3 --max-read 10").exits(2).says("is for modbus");
    run("plan em133-dnp3 --variation g100v1").exits(1).says("g30v1, g30v2");
    run("plan em133-dnp3 --variation wide").exits(2).says("16-bit");
}
