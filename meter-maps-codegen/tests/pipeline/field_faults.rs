//! The ways in which register maps go wrong in the field, each with its right result.

use meter_maps_codegen::compile;
use meter_maps_codegen::input::parse_hex;
use meter_maps_core::{Context, Data, Decimal, Fault, Space, Write};

use crate::{decode, encode, point, read, spec_text, write};

fn placed(numbering: &str, row: &str) -> Result<(Space, u16), String> {
    let text =
        spec_text("modbus", &format!("numbering: {numbering}\npoints: [{{ name: x, {row} }}]"));
    let spec = compile("test.yaml", text.as_bytes()).map_err(|report| report.to_string())?;
    Ok((spec.map().points[0].shape.space, spec.map().points[0].address))
}

#[test]
fn numbering_is_declared_once() {
    assert_eq!(placed("modicon", "at: 40001, type: u16"), Ok((Space::Holding, 0)));
    assert_eq!(placed("modicon", "at: 040001, type: u16"), Ok((Space::Holding, 0)));
    assert_eq!(placed("modicon", "at: 040001, type: bool"), Ok((Space::Coil, 40000)));
    assert_eq!(placed("modicon", "at: 365536, type: u16"), Ok((Space::Input, 65535)));
    assert_eq!(placed("modicon", "at: 10002, type: bool"), Ok((Space::Discrete, 1)));
    assert_eq!(placed("one-based", "at: 3028, type: u16"), Ok((Space::Holding, 3027)));
    assert_eq!(placed("wire", "at: 040001, type: u16"), Ok((Space::Holding, 40001)));
    assert_eq!(placed("wire", "at: 1000h, type: u16"), Ok((Space::Holding, 4096)));
    for (numbering, at) in [("modicon", "3028"), ("modicon", "40000"), ("one-based", "0")] {
        let error = placed(numbering, &format!("at: {at}, type: u16")).unwrap_err();
        assert!(error.contains("numbering"), "{error}");
    }
}

#[test]
fn the_address_space_ends_at_65535() {
    let text = spec_text("modbus", "points: [{ at: 65534, name: x, type: u32 }]");
    let spec = compile("test.yaml", text.as_bytes()).unwrap();
    assert_eq!(decode(&spec, "holding:65534", &[0, 0, 0, 7]), Ok("7".into()));
    assert!(placed("wire", "at: 65535, type: u32").unwrap_err().contains("past the last"));
}

#[test]
fn word_order() {
    assert_eq!(read("type: u32, order: CDAB, scale: 0.01", "BAB4 000E"), Ok("9653".into()));
    for (order, bytes) in [
        ("ABCD", "010203040506"),
        ("BADC", "020104030605"),
        ("CDAB", "050603040102"),
        ("DCBA", "060504030201"),
    ] {
        assert_eq!(
            read(&format!("type: u48, order: {order}"), bytes),
            Ok(0x0102_0304_0506_u64.to_string())
        );
    }
}

#[test]
fn text_order_is_apart_from_number_order() {
    let text = spec_text(
        "modbus",
        "defaults: { order: DCBA }\npoints: [{ at: 0, name: x, type: text, length: 4 }]",
    );
    assert_eq!(
        decode(&compile("test.yaml", text.as_bytes()).unwrap(), "holding:0", b"Pro3"),
        Ok("Pro3".into())
    );
    assert_eq!(read("type: text, length: 4, text_order: BADC", "7250 336F"), Ok("Pro3".into()));
}

#[test]
fn a_short_reply_is_an_error() {
    assert_eq!(read("type: i48", "FFFF FFFF FFFE"), Ok("-2".into()));
    assert_eq!(read("type: u64", "0000 0001"), Err(Fault::NotInData));
}

#[test]
fn both_forms_of_sign() {
    assert_eq!(read("type: i16", "FAC9"), Ok("-1335".into()));
    assert_eq!(read("type: sm16", "8537"), Ok("-1335".into()));
    assert_eq!(write("type: sm32", "-1335"), Ok("80000537".into()));
}

#[test]
fn a_unit_prefix_converts() {
    assert_eq!(write("type: u32, unit: Wh", "1.5 kWh"), Ok("000005DC".into()));
    assert!(matches!(write("type: u32, unit: Wh", "1.5 kvarh"), Err(Fault::Syntax(_))));
}

#[test]
fn every_digit_and_no_more() {
    assert_eq!(
        read("type: u64, scale: 0.001", "FFFF FFFF FFFF FFFF"),
        Ok("18446744073709551.615".into())
    );
    assert_eq!(read("type: f32", "4369 199A"), Ok("233.1".into()));
    assert_eq!(read("type: f32", "FF7F FFFF"), Ok("-3.4028235e38".into()));
    assert_eq!(read("type: f32", "0000 0001"), Ok("1e-45".into()));
    assert_eq!(read("type: u16, scale: 1/3", "0002"), Ok("0.6667".into()));
}

#[test]
fn a_scale_register_is_never_assumed() {
    let rows = "settings: { exponent: { from: exponent } }
points: [{ at: 0, name: x, type: u16, scale: 10 ^ exponent }, { name: exponent, type: i16 }]";
    let map = compile("test.yaml", spec_text("modbus", rows).as_bytes()).unwrap().map();
    let data = Data::registers(Space::Holding, 0, &[0x04, 0xD2, 0xFF, 0xFE]);
    let value =
        |context| data.value(map.profile, map.points[0], context).map(|value| value.to_string());
    assert_eq!(value(Context::default()).unwrap_err().fault, Fault::MissingSetting("exponent"));
    let read = [map.profile.sources[0].read(map.profile, data, Context::default()).unwrap()];
    assert_eq!(value(Context::new(&read)), Ok("12.34".into()));
}

#[test]
fn a_write_is_exact_or_refused() {
    assert_eq!(write("type: u16, max: 80", "79.99999999999999"), Ok("0050".into()));
    assert_eq!(write("type: u16, max: 80", "80.00000000000001"), Ok("0050".into()));
    assert_eq!(write("type: u16, scale: 0.1", &(0.1_f64 + 0.2).to_string()), Ok("0003".into()));
    assert_eq!(write("type: u16", "79.99999"), Err(Fault::Inexact(80.into())));
    assert_eq!(
        write("type: u64, scale: 10", "1000000000000000001"),
        Err(Fault::Inexact(Decimal::new(1, 18)))
    );
    assert_eq!(write("type: f32", "16777217"), Err(Fault::Inexact(16_777_216.into())));
    assert_eq!(write("type: u16", "65536"), Err(Fault::DoesNotFit));
    assert_eq!(write("type: u16", "-1"), Err(Fault::DoesNotFit));
    assert_eq!(write("type: f32", "1e39"), Err(Fault::DoesNotFit));
    assert_eq!(write("type: u16, min: 1", "0"), Err(Fault::BelowMinimum(1.into())));
    assert_eq!(write("type: i16, unavailable: 0x7FFF", "32767"), Err(Fault::NotAllowed));
    assert_eq!(write("type: text, length: 2", "abc"), Err(Fault::DoesNotFit));
    assert_eq!(
        write("type: bcd8, time: YY MM DD", "1999-12-31"),
        Err(Fault::BelowMinimum(2000.into()))
    );
    assert_eq!(encode(&point("modbus", "type: u16"), "1"), Err(Fault::NotWritable));
}

#[test]
fn the_spec_names_the_write_function() {
    let requests = |functions: &str, ty: &str| {
        let rows = format!(
            "modbus: {{ functions: {functions} }}\npoints: [{{ at: 9, name: x, type: {ty}, access: w }}]"
        );
        let write: Write =
            encode(&compile("test.yaml", spec_text("modbus", &rows).as_bytes()).unwrap(), "7")
                .unwrap();
        write
            .modbus_requests()
            .map(|request| (request.function, request.address, request.data.to_vec()))
            .collect::<Vec<_>>()
    };
    assert_eq!(requests("[6, 16]", "u16"), [(6, 9, vec![0, 7])]);
    assert_eq!(requests("[16]", "u16"), [(16, 9, vec![0, 7])]);
    assert_eq!(requests("[6, 16]", "u32"), [(16, 9, vec![0, 0, 0, 7])]);
    assert_eq!(requests("[6]", "u32"), [(6, 9, vec![0, 0]), (6, 10, vec![0, 7])]);
}

#[test]
fn no_value_is_never_a_number() {
    assert_eq!(
        read("type: i16, scale: 0.001, unavailable: 0x7FFF", "7FFF"),
        Err(Fault::NotAvailable)
    );
    assert_eq!(
        read("type: i32, order: CDAB, unavailable: 0x80000000", "0000 8000"),
        Err(Fault::NotAvailable)
    );
    assert_eq!(read("type: i16, unavailable: [-32768, -1]", "FFFF"), Err(Fault::NotAvailable));
    assert_eq!(read("type: f32, unavailable: -9999", "C61C 3C00"), Err(Fault::NotAvailable));
    assert_eq!(read("type: f32", "7FC0 0000"), Err(Fault::NotAvailable));
    assert_eq!(read("type: f32", "7F80 0000"), Err(Fault::OverRange));
    assert_eq!(read("type: u8, time: YY MM DD hh mm ss", "0000 0000 0000"), Err(Fault::ClockUnset));
    for (keys, bytes) in [
        ("type: bcd16", "12A4"),
        ("type: u64e9", "0000 0000 3B9A CA00"),
        ("type: u8, time: YY MM DD", "1702 1D00"),
        ("type: bool", "0002"),
    ] {
        assert!(matches!(read(keys, bytes), Err(Fault::Invalid(_))), "{keys}");
    }
}

#[test]
fn dnp3_flags_and_widths() {
    let object =
        |keys, place, bytes| decode(&point("dnp3", keys), place, &parse_hex(bytes).unwrap());
    assert_eq!(object("type: i32", "g30v1:0", "01 FFFFFFFF"), Ok("-1".into()));
    assert_eq!(object("type: i32", "g30v1:0", "00 00000000"), Err(Fault::Quality(0x00)));
    assert_eq!(object("type: i32", "g30v1:0", "05 07000000"), Err(Fault::Quality(0x05)));
    assert_eq!(object("type: i32", "g30v2:0", "21 FF7F"), Err(Fault::OverRange));
    assert_eq!(object("type: i32", "g30v4:0", "FF7F"), Err(Fault::OverRange));
    assert_eq!(object("type: i32", "g30v4:0", "FEFF"), Ok("-2".into()));
    assert_eq!(
        object("type: i32, min: -10, max: 10, as_16_bit: span", "g30v4:0", "0080"),
        Ok("-10".into())
    );
    assert_eq!(object("space: analog_output, type: u16", "g40v2:0", "01 50C3"), Ok("50000".into()));
    assert_eq!(object("space: counter, type: u32", "g20v6:0", "0100"), Err(Fault::Truncated));
    assert_eq!(
        object("space: counter, type: u32, rollover: 255", "g20v6:0", "0100"),
        Ok("1".into())
    );
    assert!(matches!(object("type: i32", "g30v5:0", "01 0000803F"), Err(Fault::Invalid(_))));
}

#[test]
fn a_read_by_key_says_nothing_of_the_next_address() {
    let rows =
        "points: [{ at: 1, name: x, type: u16 }, { at: 0, name: key, type: u64, alone: true }]";
    let spec = compile("test.yaml", spec_text("modbus", rows).as_bytes()).unwrap();
    assert_eq!(decode(&spec, "holding:0", &[0, 1, 0, 2, 0, 3, 0, 4]), Err(Fault::NotInData));
    assert_eq!(decode(&spec, "holding:1", &[0, 2]), Ok("2".into()));
}
