//! Values from the simulator to the client.

use std::time::Duration;

use meter_maps::dynamic::DynamicClient;
use meter_maps::link::TcpLink;
use meter_maps::master::{Dnp3Master, Options};
use meter_maps::simulator::Server;
use meter_maps::wire::dnp3::Iin;
use meter_maps::{Context, Literal, Object, Space, Transport, Value};

use super::{A1800, ACUVIM, Bench, EM133, with_max_response};

/// Reads every point, with settings read from the meter, and says how many there were.
fn all_points_arrive(bench: &Bench, master: impl Transport<Error: std::fmt::Display>) -> usize {
    let bits = bench.map.points.iter().filter(|point| point.shape.space.holds_bits());
    bits.step_by(3).for_each(|bit| bench.set(bit.name, "true"));
    let mut client = DynamicClient::new(bench.map, Context::default(), master).unwrap();
    let points: Vec<_> =
        bench.map.points.iter().copied().filter(|p| p.is_ever_readable()).collect();
    for outcome in client.read(&points).iter() {
        let name = outcome.point.name;
        let value = outcome.value.unwrap_or_else(|error| panic!("{name}: {error}"));
        let (sent, mut ours, mut theirs) = (bench.value(name), [0; 64], [0; 64]);
        // Compared as bytes, since one value has several spellings.
        let (object, settings) = (outcome.data.unwrap().object(), bench.meter.settings());
        let context = Context::new(&settings);
        outcome.point.encode_reply(&value, context, object, &mut ours).unwrap();
        outcome.point.encode_reply(&Literal(&sent), context, object, &mut theirs).unwrap();
        assert_eq!(ours, theirs, "{name}: sent {sent}, read {value}");
        if let Value::Number(number, _) = value {
            assert_eq!(sent.parse(), Ok(number), "{name}");
        }
    }
    points.len()
}

#[test]
fn every_readable_point_arrives_unchanged_over_tcp() {
    for (device, at_least) in [(A1800, 61), (ACUVIM, 84), (EM133, 700)] {
        let bench = Bench::new(device);
        let outstation = bench.outstation.clone();
        let server = Server::tcp("127.0.0.1:0", move || outstation.session()).unwrap();
        let patience = Duration::from_secs(60);
        let link = TcpLink::new(server.address().unwrap(), patience);
        let master = Dnp3Master::new(link, bench.map).with_unit(4);
        let master = master.with_options(Options::default().with_timeout(patience));
        assert!(all_points_arrive(&bench, master) >= at_least, "{}", bench.map.title);
    }
}

#[test]
fn replies_split_byte_by_byte_still_decode() {
    for device in [A1800, ACUVIM, EM133] {
        let bench = Bench::new(device);
        bench.wire().piece = 1;
        all_points_arrive(&bench, bench.new_master(0));
    }
}

#[test]
fn high_resolution_and_a_pt_are_learned_from_the_meter() {
    let bench = Bench::new(EM133);
    for (setting, value) in [("resolution", "high"), ("pt_ratio", "120"), ("ct_primary", "50000")] {
        bench.meter.set_setting(setting, value).unwrap();
    }
    all_points_arrive(&bench, bench.new_master(0));
}

#[test]
fn a_response_in_many_fragments_is_confirmed_piece_by_piece() {
    let whole = Bench::new(A1800);
    let expected = whole.lines(&whole.master(0).poll(&[0]).unwrap());
    assert_eq!(expected.len(), 13 + 7 + 7 + 41);

    // Three analogs to a fragment, so the sequence numbers come round.
    let bench = Bench::of(with_max_response(whole.map, 21));
    assert_eq!(bench.lines(&bench.master(0).poll(&[0]).unwrap()), expected);
    let requests = bench.requests();
    assert_eq!(requests[0], "01 3C 01 06");
    assert!(requests.len() > 16 && requests[1..].iter().all(|request| request == "00"));
    all_points_arrive(&bench, bench.new_master(0).with_link_confirmations());
}

#[test]
fn a_device_with_one_fragment_says_when_a_read_does_not_fit() {
    let bench = Bench::of(with_max_response(ACUVIM(), 4 + 5 + 3 * 4));
    let report = bench.master(0).read_range(Object::new(20, 5), 0..=3).unwrap();
    assert_eq!((bench.lines(&report).len(), report.iin), (3, Iin::PARAMETER_ERROR));
    all_points_arrive(&bench, bench.new_master(0));
}

#[test]
fn group_100_and_g30v5_report_the_same_floats() {
    let bench = Bench::new(ACUVIM);
    bench.set("voltage_l1_n", "226.85");
    for object in [Object::new(100, 1), Object::new(30, 5)] {
        let report = bench.master(0).read_range(object, 1..=1).unwrap();
        assert_eq!(report.records[0].data().space(), Space::Float);
        assert_eq!(bench.lines(&report), ["present voltage_l1_n=226.85"]);
    }
}

/// Section 2.2.6 of the EM133's manual: 201 counts of 400 A are 2.45 A.
#[test]
fn sixteen_bits_span_the_range_as_the_manual_works_it_out() {
    let bench = Bench::new(EM133);
    for (setting, value) in [("resolution", "high"), ("ct_secondary", "5"), ("ct_primary", "200")] {
        bench.meter.set_setting(setting, value).unwrap();
    }
    bench.set("current_l1", "2.45");
    let mut master = bench.master(0);
    let mut read = |variation| master.read_range(Object::new(30, variation), 3..=3).unwrap();
    assert_eq!(read(4).records[0].data().bytes(), 201_u16.to_le_bytes());
    assert_eq!(read(3).records[0].data().bytes(), 245_u32.to_le_bytes());

    bench.meter.set_setting("analog_scaling", "disabled").unwrap();
    bench.set("current_l1", "399");
    assert_eq!(read(2).records[0].data().bytes(), [0x21, 0xFF, 0x7F]);
    assert_eq!(bench.lines(&read(4)), ["present current_l1: over range"]);
}
