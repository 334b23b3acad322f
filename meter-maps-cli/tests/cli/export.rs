//! `export`. What each tool's keys mean comes from its own documentation.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Ran, command, run};

const ECS: &str = "ecs-modbus --set byte_order=little --set number_format";

fn telegraf(ran: &Ran) -> Value {
    toml::from_str::<Value>(&ran.stdout).unwrap()["inputs"]["modbus"][0].take()
}

fn hub(ran: &Ran) -> Value {
    serde_yaml::from_str::<Value>(&ran.stdout).unwrap()["modbus"][0].take()
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

/// The first address and the count of a request, whose fields must leave no gap.
fn extent(request: &Value) -> (u64, u64) {
    let first = request["fields"][0]["address"].as_u64().unwrap();
    let end = items(&request["fields"]).iter().fold(first, |end, field| {
        assert_eq!(field["address"], end, "Telegraf would split {request}");
        let bits = field["type"].as_str().unwrap_or("").trim_matches(char::is_alphabetic);
        end + bits.parse::<u64>().unwrap_or(16).div_ceil(16)
    });
    (first, end - first)
}

/// A field's keys but its name, and the byte order of its request.
fn field(input: &Value, name: &str) -> Option<(Value, String)> {
    items(&input["request"]).iter().find_map(|request| {
        let mut field = items(&request["fields"]).iter().find(|own| own["name"] == name)?.clone();
        field.as_object_mut()?.remove("name");
        Some((field, request["byte_order"].as_str()?.into()))
    })
}

/// A sensor's keys but those that name and place it.
fn sensor(hub: &Value, point: &str) -> Option<Value> {
    let is_own =
        |own: &&Value| own["unique_id"].as_str().unwrap().ends_with(&format!("_1_{point}"));
    let mut sensor = items(&hub["sensors"]).iter().find(is_own)?.as_object()?.clone();
    for key in ["name", "unique_id", "device_address", "input_type", "address"] {
        sensor.remove(key).unwrap();
    }
    Some(sensor.into())
}

#[test]
fn telegraf_fields_have_their_type_order_and_scale() {
    let ran = run("export exported.yaml --to telegraf").ok().says("assuming the default ratio=1");
    let input = telegraf(&ran);
    let scaled = |address, ty, scale: f64| json!({ "address": address, "type": ty, "scale": scale, "output": "FLOAT64" });
    let expected = [
        ("voltage_l1_n", scaled(0, "UINT32", 0.1), "ABCD"),
        ("active_energy_import_total", json!({ "address": 6, "type": "UINT64" }), "ABCD"),
        ("active_energy_net_total", scaled(10, "INT64", 10.0), "ABCD"),
        ("low_byte", json!({ "address": 20, "type": "INT8L" }), "DCBA"),
        ("tamper", json!({ "address": 21, "type": "BIT", "bit": 3 }), "ABCD"),
        ("active_power_l1", json!({ "address": 0, "type": "FLOAT32" }), "CDAB"),
        // One register has no words to swap.
        ("frequency", scaled(2, "UINT16", 0.01), "ABCD"),
        ("door_open", json!({ "address": 3 }), "ABCD"),
    ];
    for (name, keys, order) in expected {
        assert_eq!(field(&input, name), Some((keys, order.into())), "{name}");
    }
    assert_eq!(input["configuration_type"], "request");
}

#[test]
fn telegraf_leaves_out_what_it_would_get_wrong() {
    let ran = run("export exported.yaml --to telegraf")
        .ok()
        .says("(Telegraf cannot add an offset): temperature")
        .says("as a number): power_factor_l1, signed_sentinel")
        .says("(a scale whose digits never end): thirds")
        .says("no type for `sm16`): magnitude");
    for name in ["temperature", "power_factor_l1", "signed_sentinel", "thirds", "magnitude"] {
        assert_eq!(field(&telegraf(&ran), name), None);
    }
    let whole = telegraf(&run("export exported.yaml thirds --to telegraf --set ratio=6").ok());
    assert_eq!(field(&whole, "thirds").unwrap().0["scale"], 2.0);
}

#[test]
fn telegraf_requests_keep_to_the_limit_the_gaps_and_the_keys() {
    let input = telegraf(&run("export exported.yaml --to telegraf").ok());
    let holding = items(&input["request"]).iter().filter(|own| own["register"] == "holding");
    let mut extents: Vec<_> = holding.map(extent).collect();
    extents.sort_unstable();
    // 2-4 are reserved, 12 registers are the limit, 14 is unknown, and 16 is read alone.
    assert_eq!(extents, [(0, 10), (10, 4), (15, 1), (16, 1), (17, 1), (20, 1), (21, 1)]);
}

#[test]
fn an_ecs_float_export_asks_for_nothing_that_the_model_refuses() {
    let ran = run(&format!("export {ECS}=float --set model=ecsan03 --to telegraf")).ok();
    let input = telegraf(&ran);
    let energy = field(&input, "active_energy_import_l1_t1").unwrap();
    assert_eq!(energy, (json!({ "address": 4119, "type": "FLOAT32" }), "DCBA".into()));
    // The manual: at most 100 registers, and an analyzer has 4099 to 4304.
    for (first, count) in items(&input["request"]).iter().map(extent) {
        assert!(count <= 100 && first >= 4099 && first + count <= 4305, "{first}, {count}");
    }
    assert!(items(&input["request"]).len() <= 4);
    ran.says("not on this model");
}

#[test]
fn an_ecs_n8_integer_is_left_out() {
    for tool in ["telegraf", "home-assistant"] {
        let export = format!("export {ECS}=integer --set model=ecspm61 --to {tool}");
        let ran = run(&export).ok().says("high × 10^9 + low): active_energy_import_l1_t1");
        assert!(!ran.prints("voltage_l1_n").stdout.contains("active_energy"));
        let ran = run(&format!("{export} active_energy_*")).exits(1).says("none of these points");
        assert_eq!(ran.stdout, "");
    }
}

#[test]
fn every_missing_setting_is_named_and_nothing_is_printed() {
    let ran = run("export ecs-modbus --to home-assistant").exits(1);
    assert_eq!(ran.stdout, "");
    ran.says("--set model=").says("--set byte_order=").says("--set number_format=");
    run("export em133-dnp3 --to telegraf").exits(1).says("is for Modbus maps");
    run("export my-meter.yaml --to json --unit 3").exits(2);
    run("export my-meter.yaml --to telegraf --tcp gateway").exits(2).says("HOST:PORT");
}

#[test]
fn home_assistant_sensors_keep_every_digit_and_have_classes() {
    let ran = run("export exported.yaml --to home-assistant").ok();
    let hub = hub(&ran);
    let expected = json!({
        "voltage_l1_n": { "data_type": "uint32", "scale": 0.1, "precision": 1,
            "unit_of_measurement": "V", "device_class": "voltage", "state_class": "measurement" },
        // The class takes no kVA.
        "apparent_power_total": { "data_type": "uint16", "scale": 10.0, "precision": 0,
            "unit_of_measurement": "VA", "device_class": "apparent_power", "state_class": "measurement" },
        "active_energy_import_total": { "data_type": "uint64", "precision": 0,
            "unit_of_measurement": "Wh", "device_class": "energy", "state_class": "total_increasing" },
        "active_energy_net_total": { "data_type": "int64", "scale": 10.0, "precision": 0,
            "unit_of_measurement": "Wh", "device_class": "energy", "state_class": "total" },
        "temperature": { "data_type": "int16", "scale": 0.5, "offset": -40.25, "precision": 2,
            "unit_of_measurement": "°C", "device_class": "temperature", "state_class": "measurement" },
        "power_factor_l1": { "data_type": "int16", "scale": 0.001, "precision": 3,
            "nan_value": -32768, "device_class": "power_factor", "state_class": "measurement" },
        "active_power_l1": { "data_type": "float32", "swap": "word", "precision": 6,
            "unit_of_measurement": "kW", "device_class": "power", "state_class": "measurement" },
        "low_byte": { "data_type": "custom", "count": 1, "structure": ">bx", "precision": 0 },
    });
    for (name, keys) in expected.as_object().unwrap() {
        assert_eq!(sensor(&hub, name).as_ref(), Some(keys), "{name}");
    }
    assert_eq!(sensor(&hub, "frequency").unwrap().get("swap"), None);
    assert_eq!(hub["binary_sensors"][0]["input_type"], "discrete_input");
    // With -1 for "not available", it would hide a reading of 1 too.
    assert_eq!((sensor(&hub, "signed_sentinel"), sensor(&hub, "tamper")), (None, None));
    ran.says("from a reading): signed_sentinel").says("of a register): tamper");
}

#[test]
fn the_connection_is_the_one_asked_for() {
    let serial = format!("export {ECS}=float frequency --serial /dev/ttyS1 --unit 7 --to");
    let input = telegraf(&run(&format!("{serial} telegraf")).ok());
    assert_eq!(input["controller"], "file:///dev/ttyS1");
    assert_eq!((&input["baud_rate"], &input["request"][0]["slave_id"]), (&json!(19200), &json!(7)));
    let own = hub(&run(&format!("{serial} home-assistant")).ok());
    assert_eq!((&own["parity"], &own["sensors"][0]["swap"]), (&json!("N"), &json!("word_byte")));

    let gateway = "export my-meter.yaml --rtu-over-tcp [::1]:4001 --to";
    let input = telegraf(&run(&format!("{gateway} telegraf")).ok());
    assert_eq!(input["controller"], "tcp://[::1]:4001");
    assert_eq!(input["transmission_mode"], "RTUoverTCP");
    let own = hub(&run(&format!("{gateway} home-assistant")).ok());
    assert_eq!((&own["type"], &own["host"]), (&json!("rtuovertcp"), &json!("::1")));
}

#[test]
fn text_stays_text() {
    let hostile =
        "a\"\\ #: {b} ${HOME} !include x\n[[outputs.file]]\r\u{85}\u{2028}\u{FFFF}\u{7F}'";
    let escaped: String = hostile.chars().map(|c| format!("\\u{:04X}", u32::from(c))).collect();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hostile.yaml");
    let point = format!("{{ at: 0, name: x, type: u16, values: [\"{escaped}\"] }}");
    let spec = format!(
        "{{ format: 1, name: m, protocol: modbus, title: \"{escaped}\", points: [{point}] }}"
    );
    fs::write(&path, spec).unwrap();
    let export = |tool: &str| {
        let mut command = command(&format!("export --to {tool}"));
        command.arg(&path).args(["--name", hostile, "--serial", hostile]);
        Ran::from(command.output().unwrap()).ok()
    };

    let ran = export("telegraf");
    assert_eq!(toml::from_str::<toml::Table>(&ran.stdout).unwrap().len(), 1);
    assert_eq!(
        (&telegraf(&ran)["name"], &telegraf(&ran)["controller"]),
        (&json!(hostile), &json!(hostile))
    );
    assert!(!ran.stdout.contains('$'), "Telegraf would expand it");
    let own = hub(&export("home-assistant"));
    assert_eq!((&own["name"], &own["port"]), (&json!(hostile), &json!(hostile)));
    assert_eq!(own["sensors"][0]["name"], format!("{hostile} x"));
}

#[test]
fn json_is_one_document_with_the_device_and_its_points() {
    let document = |line| serde_json::from_str::<Value>(&run(line).ok().stdout).unwrap();
    let open = document("export em133-dnp3 current_l1 --to json");
    assert_eq!(open["dnp3"]["max_request"], 249);
    assert_eq!(open["settings"]["resolution"]["default"], "low");
    assert_eq!(open["points"][0]["scale"], json!({ "formula": "u2" }));
    let cases = json!([{ "when": ["low"], "value": 1 }, { "when": ["high"], "value": 0.01 }]);
    assert_eq!(open["formulas"]["u2"], json!({ "by": "resolution", "cases": cases }));

    let settled = document("export em133-dnp3 current_l1 --to json --set resolution=high");
    assert_eq!(settled["points"][0]["scale"], 0.01);
    assert_eq!(settled["settings"]["resolution"]["given"], "high");
}

#[test]
fn telegraf_is_not_given_the_last_address() {
    let ran = run("export edges.yaml '*last*' --to telegraf").ok().says("refuses address 65535");
    let has = |name| field(&telegraf(&ran), name).is_some();
    assert_eq!(["next_to_last", "last", "last_coil"].map(has), [true, false, false]);
}
