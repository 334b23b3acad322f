//! Our own CSV imports back to the same flat map.

use meter_maps_codegen::{Spec, compile, emit};

use super::*;
use crate::support::run;

fn no_flags() -> Options {
    Options { name: "again".into(), ..Options::default() }
}

fn flat(map: &str, settings: &str) -> String {
    let settings = settings.split_whitespace().map(|setting| format!(" --set {setting}"));
    run(&format!("points {map} --format csv{}", String::from_iter(settings))).ok().stdout
}

fn again(csv: &str) -> Spec {
    compile("again.yaml", spec(csv, &no_flags()).as_bytes()).unwrap()
}

#[track_caller]
fn assert_same(csv: &str, expected: &str) {
    let again = emit::csv(&again(csv));
    again.lines().zip(expected.lines()).for_each(|(again, first)| assert_eq!(again, first));
    assert_eq!(again.lines().count(), expected.lines().count());
}

#[test]
fn every_shipped_map_comes_back() {
    let em133 = "wiring_mode=4LN3 pt_ratio=120 ct_primary=200 ct_secondary=5 nominal_frequency=50";
    for (map, settings) in [
        ("a1800-dnp3", ""),
        ("a1800-modbus", "data_scale=-1"),
        ("acuvim2-dnp3", "energy_mode=secondary"),
        ("anr-ascii", "word_format=hex"),
        ("anr-modbus", "sign_format=sign_magnitude"),
        ("ecs-modbus", "model=ecspm61 byte_order=little number_format=integer"),
        ("em133-dnp3", em133),
    ] {
        let csv = flat(map, settings);
        assert_same(&csv, &csv);
    }
}

#[test]
fn what_a_setting_leaves_unused_becomes_a_gap() {
    let csv = flat("ecs-modbus", "model=ecsem252 byte_order=little number_format=float");
    let rows = rows(&csv, &no_flags());
    let energy = rows.iter().position(|row| row.starts_with("at: 4119, ")).unwrap();
    assert!(rows[energy].contains("type: f32, unit: kWh, order: DCBA"), "{}", rows[energy]);
    assert_eq!(
        rows[energy + 1..][..2],
        ["at: 4121, type: reserved, size: 2", "at: 4123, type: reserved, size: 4"]
    );
    assert!(again(&csv).rows().iter().all(|row| row.point.name != "clock"));
}

#[test]
fn a_map_with_open_settings_is_not_flat() {
    refuses(flat("ecs-modbus", ""), &no_flags(), "a setting chooses the `order`");
    refuses(flat("a1800-modbus", ""), &no_flags(), "`data_scale`");
}

const SMALL: &str = r#"
format: 1
name: small
protocol: modbus
numbering: modicon
points:
  - { at: 30001, name: a, type: i16, scale: 0.1, min: -1.5, description: "=1+1; @x, 'y'" }
  - { at: 00007, name: b, access: rw, description: "{not: a choice}" }
  - { at: 40010, name: c, type: u16, scale: 1, unavailable: [0, 0xFFFF] }
  - { at: 40011, name: d, type: u16, values: { 0: "no", 1: "a, b]" } }
"#;

#[test]
fn a_spreadsheet_may_save_it_again() {
    let csv = emit::csv(&compile("small.yaml", SMALL.as_bytes()).unwrap());
    assert_same(&csv, &csv);
    let mut saved = csv::WriterBuilder::new().delimiter(b';').from_writer(Vec::new());
    for record in csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes()).records()
    {
        saved.write_record(record.unwrap().iter().map(|cell| cell.replace('.', ","))).unwrap();
    }
    assert_same(&String::from_utf8(saved.into_inner().unwrap()).unwrap(), &csv);
    refuses(&csv, &Options { numbering: Some(Numbering::Modicon), ..no_flags() }, "wire address");
    assert_same(
        &csv.replace("text_order", "Text Order").replace(",9,40010,1,", ",9.0,40010.0,1.0,"),
        &csv,
    );
    let unordered = Options { columns: vec![("order".into(), Role::Ignore)], ..no_flags() };
    assert_eq!(
        warnings(&csv, &unordered),
        ["row 1: there is no `order` column, so every order is ABCD"]
    );
    refuses(csv.replace("offset", "ofset"), &no_flags(), "the column `ofset` is unknown");
    let reaching = csv.replace("[0x0000, 0xFFFF]", "[0], scale: 5, flags: [x]");
    refuses(reaching, &no_flags(), "row 4: `[0], scale: 5, flags: [x]` is no valid");
}

#[test]
fn the_limit_of_a_varying_text_is_in_the_csv() {
    let yaml = "{ format: 1, name: x, protocol: ascii, points: [{ at: 1, name: a, type: text, length: 0..7 }] }";
    let csv = emit::csv(&compile("x.yaml", yaml.as_bytes()).unwrap());
    assert_eq!(again(&csv).map().points[0].shape.ty.max_length, Some(7));
}

#[test]
fn spaces_around_cells_cannot_become_a_prefix() {
    let padded = |protocol: &str, ty: &str| {
        let row = format!("{{ at: 1, name: a, type: {ty} }}");
        let yaml = format!("{{ format: 1, name: x, protocol: {protocol}, points: [{row}] }}");
        emit::csv(&compile("x.yaml", yaml.as_bytes()).unwrap()).replace(',', ", ")
    };
    assert_eq!(rows(padded("modbus", "u16"), &no_flags()), ["at: 1, name: a, type: u16"]);
    refuses(padded("ascii", "digits"), &no_flags(), "row 2: there are spaces around the cells");
}
