//! `points` and `schema`.

use serde_json::json;

use crate::support::run;

#[test]
fn the_table_lists_the_points_that_match() {
    let ran = run("points my-meter.yaml '*_l1*'").ok().prints("23296").prints("0x5B00");
    assert_eq!(ran.stdout.lines().filter(|line| line.contains("_l1")).count(), 3);
    assert!(!ran.stdout.contains("unit_address"));
    run("points ecs-modbus voltage_l2_n").ok().prints("single_phase: zero; else: r");
    run("points my-meter.yaml voltage_l1").exits(1).says("did you mean");
}

#[test]
fn the_csv_starts_with_the_fixed_columns() {
    let ran = run("points my-meter.yaml unit_address --format csv").ok();
    let lines: Vec<&str> = ran.stdout.lines().collect();
    let fixed =
        "name,space,address,reference,size,type,scale,unit,access,min,max,description,source,";
    assert!(lines[0].starts_with(fixed));
    assert!(lines[1].starts_with("unit_address,holding,35072,0x8900,1,u16,,,rw,1,247,,,"));
    assert_eq!(lines.len(), 2);
}

#[test]
fn settings_settle_what_they_choose_and_leave_the_rest_open() {
    let point = |settings: &str| {
        let line = format!("points ecs-modbus active_energy_import_l2_t1 --format json {settings}");
        run(&line).ok().json().remove(0)
    };
    assert_eq!(point("")["type"]["by"], "number_format");
    let float = point("--set number_format=float --set byte_order=little");
    assert_eq!(
        (&float["type"], &float["order"], &float["size"]),
        (&json!("f32"), &json!("DCBA"), &json!(4))
    );
    assert_eq!((float.get("scale"), &float["access"]["by"]), (None, &json!("model")));
    let integer = point("--set number_format=integer --set model=ecsem252");
    assert_eq!((&integer["scale"], &integer["access"]), (&json!(0.0001), &json!("zero")));
}

#[test]
fn a_default_is_used_only_once_a_setting_is_given_and_is_named() {
    let open = run("points em133-dnp3 current_l1 --format json").ok();
    assert_eq!(
        (&open.json()[0]["max"], open.stderr.as_str()),
        (&json!({ "formula": "i_max" }), "")
    );
    // The manual's example: with a 200 A CT, the range ends at twice that.
    let line =
        "points em133-dnp3 current_l1 --format json --set ct_primary=200 --set ct_secondary=5";
    let ran = run(line).ok().says("the default current_scale=10");
    assert_eq!(ran.json()[0]["max"], 400);
    assert!(!ran.stderr.contains("voltage_scale"));
}

#[test]
fn the_schema_is_json_with_descriptions() {
    let schema: serde_json::Value = serde_json::from_str(&run("schema").ok().stdout).unwrap();
    assert_eq!(schema["properties"]["protocol"]["enum"], json!(["modbus", "dnp3", "ascii"]));
    assert!(schema["definitions"]["row"]["properties"]["scale"]["description"].is_string());
}
