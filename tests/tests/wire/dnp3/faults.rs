//! Bad replies give errors, and never a wrong value.

use std::io;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use meter_maps::link::Link;
use meter_maps::master::{Dnp3Master, Error, Freeze, Options};
use meter_maps::wire::FrameError;
use meter_maps::wire::dnp3::{Iin, Route};
use meter_maps::{Object, Space, Transport};

use super::{A1800, Bench, EM133, TO_METER, edited, fragments, framed, hex, with_max_response};

const VOLTS: &str = "voltage_l1_n";
/// A header block, and a data block of 16 bytes.
const REPLY_BYTES: usize = 10 + 18;

fn bench() -> Bench {
    let bench = Bench::new(A1800);
    bench.set(VOLTS, "230.1");
    bench
}

/// Spoils one reply. It must give no value, and the next read must be right.
#[track_caller]
fn spoiled(bench: &Bench, tamper: impl FnOnce(Vec<u8>) -> Vec<u8> + Send + 'static) -> Error {
    let mut master = bench.master(0);
    bench.set(VOLTS, "111.1");
    bench.tamper(tamper);
    let (values, outcome) = bench.read(&mut master, VOLTS);
    assert!(values.is_empty(), "{values:?}");
    bench.set(VOLTS, "222.2");
    assert_eq!(bench.read(&mut master, VOLTS).0, ["222.2"]);
    outcome.unwrap_err()
}

#[test]
fn a_reply_cut_at_any_byte() {
    let bench = bench();
    assert!(matches!(spoiled(&bench, |_| Vec::new()), Error::Timeout(_)));
    for length in 1..REPLY_BYTES {
        let error = spoiled(&bench, move |reply| reply[..length].to_vec());
        assert!(matches!(error, Error::Reply(FrameError::Truncated)), "{length}: {error}");
    }
}

#[test]
fn a_reply_with_any_bit_flipped() {
    let bench = bench();
    for bit in 0..8 * REPLY_BYTES {
        let error = spoiled(&bench, move |mut reply| {
            assert_eq!(reply.len(), REPLY_BYTES);
            reply[bit / 8] ^= 1 << (bit % 8);
            reply
        });
        assert!(matches!(error, Error::Reply(_)), "{bit}: {error}");
    }
}

#[test]
fn a_reply_from_or_to_another_station() {
    for route in [Route::from_master(3, 5).reversed(), Route::from_master(2, 4).reversed()] {
        let error = spoiled(&bench(), move |reply| framed(route, &fragments(&reply)[0]));
        assert!(error.to_string().ends_with("it has other link addresses"), "{error}");
    }
}

#[test]
fn a_reply_that_starts_no_response_to_this_request() {
    for (byte, flip) in [(0, 0x01), (0, 0x08), (0, 0x10), (0, 0x80), (1, 0x03), (1, 0x80)] {
        let error = spoiled(&bench(), move |reply| edited(&reply, |it| it[byte] ^= flip));
        assert!(matches!(error, Error::Reply(FrameError::Mismatch(_))), "{error}");
    }
}

#[test]
fn a_reply_whose_next_fragment_never_comes() {
    let error = spoiled(&bench(), |reply| edited(&reply, |it| it[0] &= !0x40));
    assert!(matches!(error, Error::Timeout(_)), "{error}");
}

#[test]
fn a_late_reply_is_not_taken_for_the_next() {
    let bench = bench();
    let (mut master, (hold, held)) = (bench.master(0), mpsc::channel());
    bench.tamper(move |reply| hold.send(reply).map(|()| Vec::new()).unwrap());
    assert!(bench.read(&mut master, VOLTS).1.is_err());
    let late: Vec<u8> = held.recv().unwrap();

    bench.set(VOLTS, "231.5");
    let copy = late.clone();
    bench.tamper(move |_| copy);
    assert!(matches!(bench.read(&mut master, VOLTS), (values, Err(_)) if values.is_empty()));
    bench.tamper(move |reply| [late, reply].concat());
    assert_eq!(bench.read(&mut master, VOLTS).0, ["231.5"]);
}

#[test]
fn the_connection_is_dropped_before_an_unanswered_number_comes_round() {
    let bench = bench();
    let mut master = bench.master(0);
    let freeze = |master: &mut Dnp3Master<_>| master.freeze(Space::Counter, Freeze::CopyNoAck);
    (0..20).for_each(|_| freeze(&mut master).unwrap());
    for _ in 0..8 {
        bench.tamper(|_| Vec::new());
        assert!(bench.read(&mut master, VOLTS).1.is_err());
        freeze(&mut master).unwrap();
    }
    assert_eq!(bench.wire().disconnects, 0);
    assert_eq!(bench.read(&mut master, VOLTS).0, ["230.1"]);
    assert_eq!(bench.wire().disconnects, 1);
}

#[test]
fn duplicates_noise_and_the_masters_own_echo_are_passed_over() {
    let bench = bench();
    let mut master = bench.master(0);
    for volts in 200..240 {
        bench.set(VOLTS, &volts.to_string());
        let echo = framed(TO_METER, &hex("C0 01 3C 01 06"));
        bench.tamper(move |reply| [&echo, &[0x05, 0x64, 0xFF][..], &reply, &reply].concat());
        assert_eq!(bench.read(&mut master, VOLTS).0, [volts.to_string()]);
    }
}

#[test]
fn a_dropped_connection_is_an_error_and_the_next_read_works() {
    let bench = bench();
    bench.wire().hangs_up = true;
    for length in [0, 5, 20] {
        let error = spoiled(&bench, move |reply| reply[..length].to_vec());
        assert!(matches!(error, Error::Link(_)), "{error}");
    }
}

#[test]
fn retries_are_bounded() {
    for (losses, expected) in [(2, &["230.1"][..]), (3, &[])] {
        let bench = bench();
        let mut master = bench.master(2);
        (0..losses).for_each(|_| bench.tamper(|_| Vec::new()));
        assert_eq!(bench.read(&mut master, VOLTS).0, expected);
        assert_eq!(bench.requests().len(), 3);
    }
}

#[test]
fn a_lost_or_repeated_fragment_never_shifts_values() {
    let bench = Bench::of(with_max_response(A1800(), 100));
    let mut master = bench.master(0);
    let expected = master.poll(&[0]).unwrap();
    (0..3).for_each(|_| bench.tamper(|reply| reply.repeat(2)));
    assert_eq!(master.poll(&[0]).unwrap(), expected);

    bench.tamper(|reply| reply);
    bench.tamper(|reply| edited(&reply, |it| it[0] ^= 0x04));
    assert!(matches!(master.poll(&[0]), Err(Error::Reply(FrameError::Mismatch(_)))));
}

#[test]
fn a_missing_segment_loses_the_whole_fragment() {
    let bench = Bench::new(EM133);
    let mut master = bench.master(0);
    for lost in [0..292, 292..584] {
        bench.tamper(move |reply| [&reply[..lost.start], &reply[lost.end..]].concat());
        assert!(matches!(master.poll(&[0]), Err(Error::Reply(FrameError::MissingSegment))));
    }
}

#[test]
fn an_unknown_object_is_reported_and_the_values_before_it_are_kept() {
    let bench = bench();
    let mut master = bench.master(2);
    let append = |reply: Vec<u8>| edited(&reply, |it| it.extend(hex("6E 02 00 00 00 41 42")));
    let unknown = FrameError::UnknownObject(Object::new(110, 2));

    bench.tamper(append);
    let (values, outcome) = bench.read(&mut master, VOLTS);
    assert_eq!(values, ["230.1"]);
    assert!(matches!(outcome, Err(Error::Reply(error)) if error == unknown));

    bench.tamper(append);
    let report = master.poll(&[0]).unwrap();
    assert_eq!((bench.lines(&report).len(), report.unread), (68, Some(unknown)));
}

#[test]
fn an_event_or_a_frozen_analog_never_passes_for_a_present_value() {
    let bench = bench();
    let mut master = bench.master(0);
    let others = hex("20 01 17 01 04 01 E8 03 00 00  1F 05 00 04 04 D0 07 00 00");
    bench.tamper(move |reply| edited(&reply, |it| it.extend(others)));
    assert_eq!(bench.read(&mut master, VOLTS).0, ["230.1"]);
    assert_eq!(bench.lines(&master.take_events()), ["event voltage_l1_n=100"]);
}

#[test]
fn a_bad_flag_is_an_error_for_its_point() {
    let bench = bench();
    let mut master = bench.master(0);
    bench.tamper(|reply| edited(&reply, |it| it[9] = 0x04));
    let report = master.read_range(Object::new(30, 1), 4..=4).unwrap();
    let expected = "present voltage_l1_n: bad quality: offline, communication lost";
    assert_eq!(bench.lines(&report), [expected]);
}

#[test]
fn a_refusal_is_named_and_not_retried() {
    let bench = bench();
    let mut master = bench.master(2);
    let error = master.read_range(Object::new(30, 3), 100..=101).unwrap_err();
    assert!(matches!(error, Error::Rejected(Iin::PARAMETER_ERROR)));
    assert_eq!(error.to_string(), "the outstation refused the request: parameter error");
    assert_eq!((master.refusal(&error), bench.requests().len()), (Some(0x04), 1));
}

#[test]
fn endless_noise_does_not_put_off_the_timeout() {
    struct Noise;
    impl Link for Noise {
        fn send(&mut self, _: &[u8]) -> io::Result<()> {
            Ok(())
        }

        fn receive(&mut self, buffer: &mut [u8], _: Instant) -> io::Result<usize> {
            buffer.fill(0x55);
            Ok(buffer.len())
        }
    }
    let options = Options::default().with_timeout(Duration::from_millis(1));
    let outcome = Dnp3Master::new(Noise, A1800()).with_options(options).poll(&[0]);
    assert!(matches!(outcome, Err(Error::Reply(FrameError::Start))), "{outcome:?}");
}
