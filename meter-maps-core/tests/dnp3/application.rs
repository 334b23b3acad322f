//! Fragments, written out from the standard's object layouts.

use meter_maps_core::descriptor::{Descriptor, Meaning, Shape, Storage, Type};
use meter_maps_core::wire::FrameError;
use meter_maps_core::wire::dnp3::{
    Builder, Fragment, Function, Header, Iin, Item, Qualifier, Quality, check_answer,
};
use meter_maps_core::{Data, Object, Space};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{TABLE, TO_METER, explained, framed, hex};

/// 2014-04-17T11:35:14.250
const TIME: &str = "4A 1E 78 6F 45 01";

/// The lines for the objects of a response, and how its explanation ends.
fn response(objects: &str) -> (Vec<String>, Result<(), FrameError>) {
    let fragment = hex(&format!("C0 81 00 00 {}", objects.replace("TIME", TIME)));
    let (lines, outcome) = explained(&framed(TO_METER.reversed(), &fragment));
    (lines[2..].to_vec(), outcome)
}

fn items(objects: &str) -> Vec<String> {
    let (lines, outcome) = response(objects);
    assert_eq!(outcome, Ok(()));
    lines.into_iter().filter(|line| !line.contains("qualifier")).collect()
}

#[test]
fn every_qualifier_names_the_same_points() {
    for (code, section) in [
        (0x00, "00 01  11 00 22 00"),
        (0x01, "00 00 01 00  11 00 22 00"),
        (0x03, "00 01  11 00 22 00"),
        (0x04, "00 00 01 00  11 00 22 00"),
        (0x07, "02  11 00 22 00"),
        (0x08, "02 00  11 00 22 00"),
        (0x17, "02  00 11 00  01 22 00"),
        (0x18, "02 00  00 11 00  01 22 00"),
        (0x27, "02  00 00 11 00  01 00 22 00"),
        (0x28, "02 00  00 00 11 00  01 00 22 00"),
    ] {
        let bytes = hex(&format!("C3 81 80 00 1E 04 {code:02X} {section}"));
        let section = Fragment::parse(&bytes).unwrap().sections().next().unwrap().unwrap();
        let objects: Vec<_> = section.objects().collect();
        assert_eq!(objects, [(0, &[0x11, 0][..]), (1, &[0x22, 0][..])]);

        let mut buffer = [0; 32];
        let mut builder = Builder::new(&mut buffer, Header::response(3, Iin::RESTART)).unwrap();
        let qualifier = Qualifier::new(code).unwrap();
        builder.run(Object::new(30, 4), qualifier, (0, 1), &[0x11, 0, 0x22, 0]).unwrap();
        assert_eq!(builder.finish(), bytes);
    }
}

#[test]
fn a_builder_refuses_what_it_cannot_say_and_keeps_the_rest() {
    let (object, mut buffer) = (Object::new(30, 4), [0; 12]);
    let mut builder = Builder::new(&mut buffer, Header::request(Function::READ, 0)).unwrap();
    builder.all(Object::class(0)).unwrap();
    for (code, range) in
        [(0x00, (0, 256)), (0x01, (2, 1)), (0x07, (1, 2)), (0x17, (256, 256)), (0x27, (0, 255))]
    {
        let outcome = builder.run(object, Qualifier::new(code).unwrap(), range, &[]);
        assert_eq!(outcome, Err(FrameError::Qualifier(object, code)));
    }
    assert_eq!(builder.run(object, Qualifier::INDEXED_8, (0, 9), &[]), Err(FrameError::TooLong));
    let outcome = builder.run(object, Qualifier::SPAN_8, (0, 1), &[0; 3]);
    assert_eq!(outcome, Err(FrameError::ShortObjects(object)));
    assert_eq!(builder.finish(), hex("C0 01 3C 01 06"));
}

#[test]
fn bits_are_packed_from_the_lowest() {
    let (bits, mut buffer) = ([1, 0, 1, 1, 0, 0, 0, 0, 0, 1], [0; 16]);
    let mut builder = Builder::new(&mut buffer, Header::response(0, Iin::NONE)).unwrap();
    builder.run(Object::new(1, 1), Qualifier::SPAN_8, (3, 12), &bits).unwrap();
    let bytes = builder.finish();
    assert_eq!(bytes, hex("C0 81 00 00 01 01 00 03 0C 0D 02"));
    let section = Fragment::parse(bytes).unwrap().sections().next().unwrap().unwrap();
    assert!(section.objects().map(|(index, bit)| (index, bit[0])).eq((3..).zip(bits)));
}

#[test]
fn events_and_frozen_values_have_their_times() {
    assert_eq!(
        items(
            "20 03 17 01 05 01 E8 03 00 00 TIME
             15 06 00 01 02 01 01 00 TIME 01 02 00 00 00 00 00 00 00
             1F 05 00 00 01 01 00 00 00 02 00 00 00"
        ),
        [
            "event value of index 5: 2014-04-17T11:35:14.250",
            "frozen value of index 1: 2014-04-17T11:35:14.250",
            "frozen value of index 2: time not set",
            "2 frozen values from index 0",
        ]
    );
}

#[test]
fn a_relative_time_counts_from_the_common_time_before_it() {
    let event = "02 03 28 01 00 07 00 81 E8 03";
    assert_eq!(
        items(&format!("{event} 33 01 07 01 TIME {event} 33 02 07 01 TIME {event}")),
        [
            "event value of index 7",
            "event value of index 7: 2014-04-17T11:35:15.250",
            "event value of index 7: 2014-04-17T11:35:15.250 (unsynchronized)",
        ]
    );
}

#[test]
fn times_delays_and_indications() {
    assert_eq!(
        items("32 01 07 01 TIME 34 01 07 01 02 00 34 02 07 01 02 00 50 01 00 06 07 02"),
        [
            "time 2014-04-17T11:35:14.250",
            "delay of 2000 ms",
            "delay of 2 ms",
            "device trouble: clear",
            "device restart: set",
        ]
    );
}

#[test]
fn the_values_before_a_fault_are_kept() {
    let analog = Object::new(30, 4);
    for (rest, error) in [
        ("6E 03 00 00 00 41 42 43", FrameError::UnknownObject(Object::new(110, 3))),
        ("1E 04 5B 01", FrameError::Qualifier(analog, 0x5B)),
        ("1E 04 00 02 01", FrameError::Range(analog)),
        ("1E 04 00 00 01 11 00 22", FrameError::ShortObjects(analog)),
        ("1E 04 01 00", FrameError::ShortHeader),
        (
            "20 02 07 01 01 11 00  1E 04 00 00 00 11 00",
            FrameError::Qualifier(Object::new(32, 2), 7),
        ),
    ] {
        let bytes = hex(&format!("C0 81 00 00 1E 04 00 09 09 34 12 {rest}"));
        let items: Vec<_> = Fragment::parse(&bytes).unwrap().items(&TABLE).collect();
        let [Ok(Item::Values(values)), Err(found)] = items[..] else { panic!("{items:?}") };
        assert_eq!(values.data, Data::objects(Space::AnalogInput, analog, 9, 1, &[0x34, 0x12]));
        assert_eq!(found, error);
    }
}

#[test]
fn flags_are_named_by_the_kind_of_point() {
    static TYPE: Type = Type::new(Storage::U16, Meaning::Number, 2);
    static COUNTER: Shape = Shape::new(Space::Counter, 1, &TYPE);
    static ANALOG: Shape = Shape::new(Space::AnalogInput, 1, &TYPE);
    let named = |shape: &'static Shape, group, variation, bytes: &[u8]| {
        let data = Data::objects(shape.space, Object::new(group, variation), 0, 1, bytes);
        Quality::of(data, &Descriptor::new(0, "x", "", shape)).map(|quality| quality.to_string())
    };
    assert_eq!(named(&COUNTER, 20, 2, &[0x41, 0, 0]).unwrap(), "online, discontinuity");
    assert_eq!(named(&ANALOG, 30, 2, &[0x22, 0, 0]).unwrap(), "offline, restarted, over range");
    assert_eq!(named(&ANALOG, 30, 4, &[0x22, 0]), None);
}

#[test]
fn a_response_must_bear_its_requests_number() {
    let request = framed(TO_METER, &hex("C5 01 3C 01 06"));
    let reply = |fragment| framed(TO_METER.reversed(), &hex(fragment));
    let after_unsolicited = [reply("F2 82 00 00"), reply("C5 81 00 00")].concat();
    assert_eq!(check_answer(&request, &after_unsolicited), Ok(()));
    assert!(check_answer(&request, &reply("C4 81 00 00")).is_err());
    assert!(check_answer(&request, &reply("45 81 00 00")).is_err());
}

proptest! {
    #![proptest_config(Config {
        cases: 2000,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn values_never_claim_more_than_their_bytes(
        group in proptest::sample::select(&[1_u8, 2, 10, 12, 21, 23, 31, 32, 41, 50, 51, 80, 100][..]),
        variation in 0..7_u8,
        qualifier in proptest::sample::select(&[0_u8, 1, 3, 6, 7, 8, 0x17, 0x18, 0x27, 0x28][..]),
        rest in proptest::collection::vec(prop_oneof![0..3_u8, any::<u8>()], 0..60),
    ) {
        let bytes = [&[0xC0, 0x81, 0, 0, group, variation, qualifier], &rest[..]].concat();
        for item in Fragment::parse(&bytes).unwrap().items(&TABLE) {
            if let Ok(Item::Values(values)) = item {
                let layout = values.data.object().unwrap().layout().unwrap();
                prop_assert_eq!(values.data.bytes().len(), layout.bytes(values.data.count()));
            }
        }
        prop_assert!(explained(&framed(TO_METER.reversed(), &bytes)).0.len() >= 2);
    }
}
