//! Unusual specs: each gives the right value, or is refused.

use meter_maps_codegen::{Spec, compile, emit};
use meter_maps_core::{Context, Fault, Object};

use crate::{decode, encode, point, read, spec_text, write};

fn spec(protocol: &str, rest: &str) -> Spec {
    compile("test.yaml", spec_text(protocol, rest).as_bytes()).unwrap()
}

#[track_caller]
fn assert_refused(protocol: &str, rest: &str, message: &str) {
    let report = compile("test.yaml", spec_text(protocol, rest).as_bytes()).unwrap_err();
    assert!(report.to_string().contains(message), "{report}");
}

#[track_caller]
fn assert_point_refused(protocol: &str, keys: &str, message: &str) {
    assert_refused(protocol, &format!("points: [{{ at: 0, name: x, {keys} }}]"), message);
}

fn spell(keys: &str, value: &str) -> Result<String, Fault> {
    let write = encode(&point("ascii", &format!("space: write_code, {keys}")), value)?;
    Ok(String::from_utf8(write.data().to_vec()).unwrap())
}

const CHOOSER: &str = "settings: { s: { values: [a, b], default: a } }";

#[test]
fn a_scale_that_never_ends_keeps_the_digits_of_a_fractional_count() {
    let count = format!("{:08X}", 0.000_123_45_f32.to_bits());
    assert_eq!(read("type: f32, scale: 100/3", &count).unwrap(), "0.004115");
    assert_eq!(read("type: f32, scale: 100/7", &count).unwrap(), "0.0017635714");
    let spec = point("ascii", "type: decimal, scale: 1/3");
    assert_eq!(decode(&spec, "read_code:0", b"0.00001").unwrap(), "0.000003333");
}

#[test]
fn a_sentinel_holds_for_bits_beyond_the_storage_of_their_field() {
    for (ty, count, bits) in
        [("u8", "255", "FF"), ("i8", "-128", "80"), ("sm8", "-1", "81"), ("bcd8", "99", "99")]
    {
        let keys = format!(
            "type: u16, fields: [{{ name: a, bits: 8..15, type: {ty}, unavailable: {count} }}]"
        );
        assert_eq!(read(&keys, &format!("{bits}00")).unwrap(), "{a: <not available>}", "{ty}");
        assert_eq!(read(&keys, "0000").unwrap(), "{a: 0}", "{ty}");
    }
}

#[test]
fn a_sentinel_holds_for_a_word_of_fields_and_for_unix_time() {
    let rows = "defaults: { type: u16, unavailable: 0xFFFF }
points: [{ at: 0, name: x, fields: [{ name: a, bits: 0..3 }] }]";
    let value = decode(&spec("modbus", rows), "holding:0", &[0xFF, 0xFF]);
    assert_eq!(value, Err(Fault::NotAvailable));
    assert_eq!(read("type: i32, time: unix, unavailable: -1", "FFFFFFFF"), Err(Fault::ClockUnset));
    assert_eq!(
        read("type: bcd32, time: unix, unavailable: 99999999", "99999999"),
        Err(Fault::ClockUnset)
    );
}

#[test]
fn a_sentinel_that_cannot_be_kept_is_refused_even_where_it_is_inherited() {
    let rows = "defaults: { unavailable: 9999 }\npoints: [{ at: 0, name: x, type: decimal }]";
    assert_refused("ascii", rows, "a `decimal` has no count");
}

#[test]
fn a_named_float_keeps_its_labels() {
    let rows = "types: { mode: { type: f32, values: [star, delta] } }
points: [{ at: 0, name: x, type: mode }]";
    assert_eq!(decode(&spec("modbus", rows), "holding:0", &1_f32.to_be_bytes()).unwrap(), "delta");
}

#[test]
fn a_code_is_one_that_its_type_holds_exactly() {
    assert_point_refused("modbus", "type: f32, values: { 16777217: a }", "no code 16777217");
    assert_eq!(write("type: f32, values: { -1: a }", "a").unwrap(), "BF800000");
    assert_point_refused("ascii", "type: letter, values: { 1: a }", "no code 1");
    assert_point_refused("ascii", "type: hex, values: { 9: a, A: b }", "mix letters and digits");
    assert_eq!(spell("type: letter, values: { 0x31: a, N: b }", "a").unwrap(), "1");
}

#[test]
fn a_label_cannot_pass_for_a_value_that_has_none() {
    assert_point_refused("modbus", "type: u16, flags: [bit1]", "without a label");
    assert_point_refused("modbus", "type: u16, values: [unknown(1)]", "without a label");
    assert_eq!(read("type: u16, flags: [bit0, bit1]", "0006").unwrap(), "[bit1, bit2]");
}

#[test]
fn a_field_of_odd_size_cannot_swap_its_own_bytes() {
    for first in
        ["type: text, length: 3, text_order: BADC", "type: u8, time: YY MM DD, write_order: DCBA"]
    {
        let keys = format!("fields: [{{ name: a, {first} }}, {{ name: b, type: u8 }}]");
        assert_point_refused("modbus", &keys, "an odd number of bytes");
    }
}

#[test]
fn every_case_of_a_type_is_checked() {
    let types = "types: { low: { type: u16, bits: 0..3 }, high: { type: u16, bits: 4..7 } }";
    let refused = |keys: &str, message: &str| {
        let rows = format!("{CHOOSER}\n{types}\npoints: [{{ at: 0, name: x, {keys} }}]");
        assert_refused("modbus", &rows, message);
    };
    refused("access: rw, type: { s: { a: u16, b: low } }", "overwrite the rest of the word");
    refused("order: BADC, fields: [{ name: a, type: { s: { a: u16, b: u8 } } }]", "odd number");
    let fields = "[{ name: a, type: { s: { a: low, b: high } } }, { name: b, bits: 7 }]";
    refused(&format!("type: u16, fields: {fields}"), "the same bits");
}

#[test]
fn parts_that_would_run_together_are_not_written() {
    let apart = Err(Fault::Syntax("parts that the format's lengths or separators keep apart"));
    assert_eq!(spell("type: digits, count: 2", "1, 23"), apart);
    assert_eq!(spell("type: decimal, count: 2, separator: .", "1, 23"), apart);
    assert_eq!(
        spell("fields: [{ name: a, type: text }, { name: b, type: bool }]", "a=x,b=1"),
        apart
    );
    assert_eq!(spell("type: digits, count: 2, length: 2", "1, 23").unwrap(), "0123");
    assert_eq!(spell("type: metric, count: 2", "1, 23").unwrap(), "+1 +23 ");
}

#[test]
fn the_space_after_a_metric_number_is_no_part_of_the_next_field() {
    let fields = "{ name: a, type: metric }, { name: b, type: digits, length: 2 }, { name: c, type: digits }";
    let spec = point("ascii", &format!("fields: [{fields}]"));
    for (text, value) in [("+4 123", "{a: 4, b: 12, c: 3}"), ("+4k123", "{a: 4000, b: 12, c: 3}")] {
        assert_eq!(decode(&spec, "read_code:0", text.as_bytes()).unwrap(), value);
    }
    let padded = format!("2.5{}", "0".repeat(36));
    let spec = point("ascii", "type: decimal, scale: 1234");
    assert_eq!(decode(&spec, "read_code:0", padded.as_bytes()).unwrap(), "3085");
}

#[test]
fn a_setting_cannot_hide_a_method_of_its_type() {
    for name in ["default", "clone", "map"] {
        let rows =
            format!("settings: {{ {name}: {{}} }}\npoints: [{{ at: 0, name: x, type: u16 }}]");
        assert_refused("modbus", &rows, "could collide with a method of `Settings`");
    }
}

#[test]
fn a_16_bit_counter_needs_the_setting_that_says_where_it_wraps() {
    let rows = "settings: { last: { default: 9999 } }
points: [{ at: 0, space: counter, name: x, type: u32, rollover: last }]";
    let map = spec("dnp3", rows).map();
    let needs = |variation| {
        map.points[0].needs_to_read(Context::default(), Some(Object::new(20, variation)))
    };
    assert!(needs(6).contains(map.profile.settings[0]));
    assert!(needs(5).is_empty());
}

#[test]
fn a_table_rounds_no_scale_and_misspells_no_code() {
    // To 15 digits, this is 7.
    let table = emit::csv(&point("modbus", "type: u16, scale: 7 + 1 / 3e18"));
    assert!(table.contains("7 + 1 / 3000000000000000000"), "{table}");
    let table = emit::csv(&point("ascii", "type: letter, values: { 0x31: a, N: b }"));
    assert!(table.contains("0x31: a"), "{table}");
}

#[test]
fn a_table_leaves_out_only_a_type_that_the_record_implies() {
    let table = |keys: &str| emit::csv(&point("modbus", keys));
    assert!(table("fields: [{ name: a, type: u64, bits: 0..7 }]").contains("{name: a, type: u64,"));
    assert!(table("type: u16, fields: [{ name: a, bits: 0..7 }]").contains("{name: a, bits:"));
}

#[test]
fn a_unit_may_end_in_a_digit() {
    assert_eq!(write("type: u16, unit: m3", "5 m3").unwrap(), "0005");
}

#[test]
fn an_inherited_key_that_no_point_uses_is_a_warning() {
    let warnings = |rows: &str| spec("modbus", rows).warnings().to_string();
    let named = "types: { t: { type: text, length: 4, order: BADC } }
points: [{ at: 0, name: x, type: t }, { name: y, type: t }]";
    assert!(warnings(named).contains("`order` has no effect on any point"));
    let block = "defaults: { scale: 0.1 }
points: [{ at: 0, name: x, fields: [{ name: a, type: u16 }] }";
    assert!(warnings(&format!("{block}]")).contains("`scale` has no effect on any point"));
    assert_eq!(warnings(&format!("{block}, {{ name: y, type: u16 }}]")), "");
}

#[test]
fn a_bool_heeds_its_sentinel() {
    assert_eq!(read("type: bool, unavailable: 0xFFFF", "FFFF"), Err(Fault::NotAvailable));
    let rows =
        "defaults: { unavailable: 0xFFFF }\npoints: [{ at: 0, name: x, type: bool, bits: 3 }]";
    assert_refused("modbus", rows, "the type cannot hold 0xFFFF");
    assert_point_refused("modbus", "type: bool, unavailable: 0", "own values");
}

#[test]
fn a_default_from_other_settings_keeps_to_its_own_range() {
    let rows = "settings: { base: {}, gain: { max: 10, default: 2 * base } }
points: [{ at: 0, name: x, type: u16, scale: gain }]";
    let scale = spec("modbus", rows).map().points[0].shape.ty.scale.unwrap();
    assert_eq!(scale.value(Context::new(&[Some(5.into())])), Ok(10.into()));
    assert_eq!(scale.value(Context::new(&[Some(6.into())])), Err(Fault::BadSetting("gain")));
}

#[test]
fn a_spelled_numbers_zeros_leave_room_for_its_scale() {
    let text = format!("+15{} ", "0".repeat(37));
    for (scale, value) in [("2/3", "1e38"), ("0.8", "1.2e38")] {
        let spec = point("ascii", &format!("type: metric, scale: {scale}"));
        assert_eq!(decode(&spec, "read_code:0", text.as_bytes()).unwrap(), value);
    }
    let padded = format!("2.5{}", "0".repeat(36));
    let spec = point("ascii", "type: decimal, scale: 1234");
    assert_eq!(decode(&spec, "read_code:0", padded.as_bytes()).unwrap(), "3085");
}
