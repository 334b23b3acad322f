//! Properties of the codec over every type and order.

use meter_maps_codegen::input::place_data;
use meter_maps_codegen::{Spec, load};
use meter_maps_core::descriptor::{Map, Protocol};
use meter_maps_core::{Context, DateTime, Decimal, Write};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::{cases, decode, encode, point};

const ORDERS: [&str; 4] = ["ABCD", "BADC", "CDAB", "DCBA"];

fn check<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let passes = |value| {
        test(value);
        Ok(())
    };
    runner.run(&strategy, passes).unwrap();
}

fn in_every_order(keys: &str) -> Vec<Spec> {
    ORDERS
        .iter()
        .map(|order| point("modbus", &format!("access: rw, order: {order}, {keys}")))
        .collect()
}

fn round_trip(spec: &Spec, value: &str) -> String {
    decode(spec, "holding:0", encode(spec, value).unwrap().data()).unwrap()
}

fn integer_types() -> Vec<(String, i128, i128)> {
    let billion = 1_000_000_000;
    let mut types = vec![
        ("u64e9".into(), 0, (billion << 32) - 1),
        ("i64e9".into(), -(billion << 31), (billion << 31) - 1),
    ];
    for bits in [8, 16, 32, 48, 64] {
        let half = 1_i128 << (bits - 1);
        types.push((format!("u{bits}"), 0, 2 * half - 1));
        types.push((format!("i{bits}"), -half, half - 1));
        types.push((format!("sm{bits}"), 1 - half, half - 1));
        types.push((format!("bcd{bits}"), 0, 10_i128.pow(bits / 4) - 1));
    }
    types
}

#[test]
fn decoding_undoes_encoding_for_every_integer() {
    for (name, least, most) in integer_types() {
        let specs = in_every_order(&format!("type: {name}, scale: 0.025"));
        check(64, prop_oneof![Just(least), Just(most), least..=most], |count| {
            let value = Decimal::new(count * 25, -3).to_string();
            specs.iter().for_each(|spec| assert_eq!(round_trip(spec, &value), value, "{name}"));
        });
        assert!(
            encode(&specs[0], &Decimal::new((most + 1) * 25, -3).to_string()).is_err(),
            "{name}"
        );
    }
}

#[test]
fn floats_keep_their_bits_and_their_shortest_digits() {
    let (singles, doubles) = (in_every_order("type: f32"), in_every_order("type: f64"));
    check(
        512,
        (prop::num::f32::NORMAL | prop::num::f32::SUBNORMAL, prop::num::f64::NORMAL),
        |(single, double)| {
            let (short, long) = (
                Decimal::try_from(single).unwrap().to_string(),
                Decimal::try_from(double).unwrap().to_string(),
            );
            assert_eq!(encode(&singles[0], &short).unwrap().data(), single.to_be_bytes());
            assert_eq!(encode(&doubles[3], &long).unwrap().data(), double.to_le_bytes());
            singles
                .iter()
                .for_each(|spec| assert_eq!(round_trip(spec, &short).parse(), Ok(single)));
            doubles.iter().for_each(|spec| assert_eq!(round_trip(spec, &long).parse(), Ok(double)));
        },
    );
}

#[test]
fn a_decimal_gives_the_nearest_float() {
    check(4096, (any::<u64>(), 0..64_u32, -27..19_i16), |(digits, shift, exponent)| {
        let digits = digits >> shift;
        let nearest: f64 = format!("{digits}e{exponent}").parse().unwrap();
        assert_eq!(Decimal::new(digits.into(), exponent).to_f64(), nearest);
    });
}

#[test]
fn a_scale_whose_digits_never_end_can_be_undone() {
    let spec = point("modbus", "access: rw, type: i32, scale: 400 / 32767");
    check(512, any::<i32>(), |count| {
        let value = decode(&spec, "holding:0", &count.to_be_bytes()).unwrap();
        assert_eq!(encode(&spec, &value).unwrap().data(), count.to_be_bytes());
    });
}

#[test]
fn decoding_undoes_encoding_for_times() {
    let layouts = [
        "u8, time: YY MM DD hh mm ss",
        "bcd8, time: ss mm hh W DD MM YY",
        "u16, time: YYYY MM DD __ hh mm ss",
        "bcd16, time: DD MM YYYY hh mm ss",
        "u32, time: unix",
    ];
    let specs: Vec<Spec> =
        layouts.iter().flat_map(|layout| in_every_order(&format!("type: {layout}"))).collect();
    check(128, 946_684_800..4_102_444_800_i64, |seconds| {
        let moment = DateTime::from_unix_milliseconds(seconds * 1000).unwrap().to_string();
        specs.iter().for_each(|spec| assert_eq!(round_trip(spec, &moment), moment));
    });
    // `date -u -d @1709210096`, and a Thursday.
    let leap_day = DateTime::from_unix_milliseconds(1_709_210_096_000).unwrap();
    assert_eq!(
        (leap_day.to_string().as_str(), leap_day.date.weekday()),
        ("2024-02-29T12:34:56", 4)
    );
}

#[test]
fn decoding_undoes_encoding_for_text_and_parts() {
    let texts = ["ABCD", "BADC"].map(|order| {
        point("modbus", &format!("access: rw, type: text, length: 7, text_order: {order}"))
    });
    let records = in_every_order(
        "fields: [{ name: on, type: bool }, { name: list, type: i32, count: 2 }, { name: mode, type: u16, values: [a, b] },
           { name: word, type: u32, fields: [{ name: low, type: i16, bits: 0..4 }, { name: set, bits: 30..31, flags: [p, q] }] }]",
    );
    check(
        128,
        ("[A-Za-z0-9]{0,7}", any::<(bool, i32, i32)>(), -16..16, "[ab]", "(p|q|p, q)?"),
        |(text, (on, one, two), low, mode, set)| {
            texts.iter().for_each(|spec| assert_eq!(round_trip(spec, &text), text));
            let record = format!(
                "{{on: {on}, list: [{one}, {two}], mode: {mode}, word: {{low: {low}, set: [{set}]}}}}"
            );
            records.iter().for_each(|spec| assert_eq!(round_trip(spec, &record), record));
        },
    );
}

#[test]
fn decoding_undoes_encoding_in_ascii() {
    let fields = "[{ name: a, type: metric }, { name: b, type: decimal }, { name: c, type: hex }, { name: d, type: text }, { name: e, type: digits, length: 4 }]";
    let specs = [",", " "].map(|separator| {
        point("ascii", &format!("space: write_code, separator: '{separator}', fields: {fields}"))
    });
    check(256, (any::<(i32, i32, u32)>(), "[a-z]{1,6}", 0..10_000), |((a, b, c), d, e)| {
        let (a, b) = (Decimal::new(a.into(), -2), Decimal::new(b.into(), -4));
        let record = format!("{{a: {a}, b: {b}, c: {c}, d: \"{d}\", e: {e}}}");
        for spec in &specs {
            assert_eq!(
                decode(spec, "write_code:0", encode(spec, &record).unwrap().data()).unwrap(),
                record
            );
        }
    });
}

/// Decodes the bytes as each point, in every way that its protocol can carry it.
fn decode_everywhere(map: &Map, bytes: &[u8], context: Context<'_>) -> usize {
    let mut values = 0;
    for point in map.points {
        let tables: Vec<String> = match map.profile.protocol {
            Protocol::Dnp3 => {
                map.profile.dnp3.objects.iter().map(|rule| rule.object.to_string()).collect()
            }
            _ => vec![point.shape.space.to_string()],
        };
        for data in tables.iter().filter_map(|table| {
            place_data(map.profile, &format!("{table}:{}", point.address), bytes).ok()
        }) {
            if let Ok(value) = data.value(map.profile, point, context) {
                values += usize::from(!value.to_string().is_empty());
                let _ = Write::new(map.profile, point, &value, context);
            }
        }
    }
    values
}

#[test]
fn no_bytes_make_a_decoder_panic() {
    let mut specs: Vec<Spec> =
        cases("features").into_iter().map(|(_, path)| load(path).unwrap()).collect();
    let names =
        integer_types().into_iter().map(|(name, ..)| name).chain(["f32".into(), "f64".into()]);
    specs.extend(
        names.flat_map(|name| {
            in_every_order(&format!("type: {name}, scale: 1e20 / 3, offset: 1e-9"))
        }),
    );
    let bytes = prop_oneof![
        prop::collection::vec(any::<u8>(), 0..32),
        "[-+ .,/0-9kMGE]{0,20}".prop_map(String::into_bytes)
    ];
    let settings = prop::collection::vec(
        prop::option::of((-3..60_000_i32).prop_map(|n| Decimal::from(n % 3 * n / 2))),
        4,
    );
    let values = std::cell::Cell::new(0);
    check(256, (bytes, settings), |(bytes, settings)| {
        specs.iter().for_each(|spec| {
            values
                .update(|sum| sum + decode_everywhere(spec.map(), &bytes, Context::new(&settings)))
        });
    });
    assert!(values.get() > 1000, "the bytes hardly ever reached a decoder");
}
