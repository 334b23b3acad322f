//! The outstation's strictness, with requests that our master would not send.

use std::time::Duration;

use meter_maps::simulator::Session;
use meter_maps::wire::dnp3::{Fragment, Route};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::{A1800, ACUVIM, Bench, EM133, TO_METER, fragments, framed, hex, spaced};

const LATCH_ON: &str = "03 01 00 00 00 00 00 00 00 00 00";

fn answers(bench: &Bench, route: Route, request: &[u8]) -> Vec<Vec<u8>> {
    let mut output = Vec::new();
    bench.wire().session.receive(&framed(route, request), &mut output);
    fragments(&output)
}

/// The response from its second byte of indications on, or nothing.
fn ask(bench: &Bench, request: &str) -> String {
    let responses = answers(bench, TO_METER, &hex(request));
    responses.first().map_or(String::new(), |response| spaced(&response[3..]))
}

/// The status at the end of an echo.
fn status(bench: &Bench, request: &str) -> u8 {
    let (response, request) = (hex(&ask(bench, request)), hex(request));
    assert_eq!(response[1..response.len() - 1], request[2..request.len() - 1]);
    response[response.len() - 1]
}

#[test]
fn what_the_table_lacks_gets_the_right_indication() {
    let (function, object, parameter) = ("01", "02", "04");
    for (device, cases) in [
        (
            ACUVIM,
            &[
                ("0D", function),
                ("02 50 01 00 07 07 00", function),
                ("03 0C 01 17 01 01 03 00 00 00 00 00 01 00 00 00 00", function),
                ("01 1E 01 06", object),
                ("01 1E 00 06", object),
                ("01 3C 02 06", object),
                ("01 1E 04 07 01", parameter),
                ("01 1E 04 00 08 08", parameter),
                ("01 1E 04 00 02 01", parameter),
                ("01 1E 04 00 02", parameter),
            ][..],
        ),
        (
            EM133,
            &[
                ("0E", function),
                ("14 3C 02 06", function),
                ("01 50 01 00 07 07", object),
                ("09 1E 00 06", object),
                ("05 29 03 17 01 02 00 00 00 00 00", object),
                ("01 1E 03 06", parameter),
                ("01 1E 00 00 00 00", parameter),
                ("01 32 01 00 01 01", parameter),
                ("02 50 01 00 04 04 00", parameter),
                ("02 50 01 00 07 07 01", parameter),
                ("0D 3C 01 06", parameter),
            ],
        ),
        (
            A1800,
            &[("16 3C 02 06", function), ("01 1F 01 06", object), ("01 02 01 00 00 01", parameter)],
        ),
    ] {
        let bench = Bench::new(device);
        for (request, indication) in cases {
            assert_eq!(ask(&bench, &format!("C0 {request}")), *indication, "{request}");
        }
    }
}

#[test]
fn a_response_has_the_qualifier_and_variation_asked_for_or_else_the_default() {
    let bench = Bench::new(A1800);
    for (point, value) in [("frequency", "50"), ("current_l1", "1"), ("self_check_error", "true")] {
        bench.set(point, value);
    }
    for (request, response) in [
        ("1E 00 00 00 01", "00 1E 03 00 00 01 88 13 00 00 0A 00 00 00"),
        ("1E 02 01 01 00 01 00", "00 1E 02 01 01 00 01 00 01 0A 00"),
        ("1E 04 07 02", "00 1E 04 00 00 01 88 13 0A 00"),
        ("1E 04 17 02 01 00", "00 1E 04 17 02 01 0A 00 00 88 13"),
        ("1E 04 28 02 00 63 00 01 00", "04 1E 04 28 01 00 01 00 0A 00"),
        ("01 00 06", "00 01 01 00 00 0C 02 00"),
        ("01 01 17 01 01", "00 01 02 17 01 01 81"),
        ("50 01 00 00 07", "00 50 01 00 00 07 8A"),
        ("28 00 06", "00"),
    ] {
        assert_eq!(ask(&bench, &format!("C0 01 {request}")), response, "{request}");
    }
}

#[test]
fn a_reserved_index_reads_as_zero_and_a_missing_one_is_an_error() {
    let bench = Bench::new(EM133);
    assert_eq!(ask(&bench, "C0 01 1E 02 01 00 80 00 80"), "00 1E 02 01 00 80 00 80 01 00 00");
    assert_eq!(ask(&bench, "C0 01 1E 02 01 00 80 01 80"), "04 1E 02 01 00 80 00 80 01 00 00");
}

#[test]
fn class_0_keeps_to_one_fragment_where_the_device_does() {
    let responses = answers(&Bench::new(EM133), TO_METER, &hex("C0 01 3C 01 06"));
    let [response] = &responses[..] else { panic!() };
    assert!(response.len() <= 2048 && response[..4] == [0xC0, 0x81, 0x80, 0x00]);
    let sections = Fragment::parse(response).unwrap().sections();
    let objects: Vec<_> = sections.map(|section| section.unwrap().object.to_string()).collect();
    for default in ["g1v1", "g10v1", "g20v6", "g21v10", "g30v4", "g40v2"] {
        assert!(objects.iter().any(|object| object == default), "{default}");
    }
}

#[test]
fn some_requests_get_no_answer() {
    let (em133, a1800) = (Bench::new(EM133), Bench::new(A1800));
    let read = hex("C0 01 3C 01 06");
    for route in
        [Route::from_master(3, 5), Route::from_master(9, 4), Route::from_master(4, 3).reversed()]
    {
        assert!(answers(&a1800, route, &read).is_empty(), "{route:?}");
    }
    for request in ["80 01 3C 01 06", "40 01 3C 01 06", "C0 81 00 00", "C0 00", "C0"] {
        assert_eq!(ask(&a1800, request), "", "{request}");
    }
    let indices = |count: usize| format!("C0 01 1E 04 17 {count:02X} {}", "00 ".repeat(count));
    assert_eq!([243, 244].map(|count| ask(&em133, &indices(count)).is_empty()), [false, true]);
}

#[test]
fn a_broadcast_is_carried_out_in_silence_and_indicated_once() {
    let bench = Bench::new(EM133);
    let request = hex(&format!("C0 05 0C 01 17 01 50 {LATCH_ON}"));
    assert!(answers(&bench, Route::from_master(3, 0xFFFF), &request).is_empty());
    assert_eq!(bench.value("relay_1"), "true");
    let first_indications = |request| answers(&bench, TO_METER, &hex(request))[0][2];
    assert_eq!(["C1 17", "C2 17"].map(first_indications), [0x81, 0x80]);
}

#[test]
fn an_operate_needs_its_own_select_just_before_and_in_time() {
    let bench = Bench::new(EM133);
    let command = |start: &str, index: &str| {
        status(&bench, &format!("{start} 0C 01 17 01 {index} {LATCH_ON}"))
    };
    assert_eq!(command("C0 04", "50"), 2);
    assert_eq!([command("C1 03", "50"), command("C2 04", "51")], [0, 2]);
    assert_eq!([command("C3 03", "50"), command("C5 04", "50")], [0, 2]);
    assert_eq!(command("C6 03", "50"), 0);
    ask(&bench, "C7 17");
    assert_eq!(command("C7 04", "50"), 2);
    bench.set("select_timeout", "0");
    assert_eq!([command("C8 03", "50"), command("C9 04", "50")], [0, 1]);
    assert_eq!([bench.value("relay_1"), bench.value("relay_2")], ["false"; 2]);

    bench.set("select_timeout", "3600");
    assert_eq!([command("CF 03", "50"), command("C0 04", "50")], [0, 0]);
    assert_eq!(bench.value("relay_1"), "true");
    bench.set("relay_1", "false");
    // Sent again, it gets the same answer and does nothing.
    assert_eq!([command("C0 04", "50"), command("C1 04", "50")], [0, 2]);
    assert_eq!(bench.value("relay_1"), "false");
}

#[test]
fn a_command_must_be_one_that_the_output_takes() {
    for (device, cases) in [
        (
            ACUVIM,
            &[
                ("05 0C 01 28 01 00 02 00 03 00 00 00 00 00 01 00 00 00 00", 0),
                ("05 0C 01 17 01 01 03 01 00 00 00 00 01 00 00 00 00", 3),
                ("05 0C 01 17 01 01 03 00 01 00 00 00 01 00 00 00 00", 3),
                ("05 0C 01 17 01 01 03 00 00 00 00 00 00 00 00 00 00", 3),
                ("05 0C 01 17 01 01 04 00 00 00 00 00 01 00 00 00 00", 3),
                ("05 0C 01 17 01 00 03 00 00 00 00 00 01 00 00 00 00", 4),
                ("05 0C 01 17 01 03 03 00 00 00 00 00 01 00 00 00 00", 4),
            ][..],
        ),
        (
            EM133,
            &[
                ("05 0C 01 00 00 00 01 09 07 00 00 00 07 00 00 00 00", 0),
                ("05 0C 01 17 01 00 03 01 00 00 00 00 00 00 00 00 00", 3),
                ("05 0C 01 17 01 50 01 01 F4 01 00 00 00 00 00 00 00", 0),
                ("05 0C 01 17 01 50 01 01 F3 01 00 00 00 00 00 00 00", 3),
                ("05 29 01 17 01 02 50 C3 00 00 00", 0),
                ("05 29 01 17 01 02 51 C3 00 00 00", 12),
                ("05 29 02 17 01 02 00 00 00", 12),
                ("03 29 02 17 01 0B 37 00 00", 12),
                ("05 29 02 17 01 00 07 00 00", 12),
                ("05 29 02 17 01 05 01 00 00", 4),
            ],
        ),
        (A1800, &[("05 29 02 17 01 00 01 00 00", 4)]),
    ] {
        let bench = Bench::new(device);
        for (request, expected) in cases {
            assert_eq!(status(&bench, &format!("C0 {request}")), *expected, "{request}");
        }
    }
}

#[test]
fn a_frame_that_stops_short_is_given_up_after_a_silence() {
    let (bench, mut output) = (Bench::new(A1800), Vec::new());
    let session = &mut bench.wire().session;
    session.receive(&framed(TO_METER, &[0; 100])[..10], &mut output);
    session.idle(Duration::from_secs(10), &mut output);
    session.receive(&framed(TO_METER, &hex("C0 17")), &mut output);
    assert_eq!(fragments(&output), [hex("C0 81 80 00 34 02 07 01 00 00")]);
}

#[test]
fn any_request_gets_a_well_formed_response_or_none() {
    for device in [A1800, ACUVIM, EM133] {
        let bench = Bench::new(device);
        let table = &bench.map.profile.dnp3;
        let byte = prop_oneof![3 => 0..4_u8, 1 => any::<u8>()];
        let requests =
            (select(table.objects), any::<[u8; 3]>(), prop::collection::vec(byte, 0..16));
        let config = Config {
            cases: 1500,
            rng_seed: RngSeed::Fixed(3),
            failure_persistence: None,
            ..Config::default()
        };
        let outcome = TestRunner::new(config).run(&requests, |(rule, [a, b, c], rest)| {
            let pick = |codes: &[u8], n: u8| *codes.iter().cycle().nth(n.into()).unwrap_or(&n);
            let (function, qualifier) = (pick(rule.functions, a), pick(rule.qualifiers, b));
            let start = [0xC0 | c & 0x0F, function, rule.object.group, rule.object.variation];
            for response in answers(&bench, TO_METER, &[&start[..], &[qualifier], &rest].concat()) {
                let fragment = Fragment::parse(&response).unwrap();
                prop_assert!(response.len() <= table.max_response.into());
                prop_assert!(
                    fragment.items(table).all(|item| item.is_ok()),
                    "{}",
                    spaced(&response)
                );
            }
            Ok(())
        });
        outcome.unwrap();
    }
}
