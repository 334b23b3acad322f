//! Events, polled and unsolicited.

use std::time::Duration;

use meter_maps::Object;
use meter_maps::master::Report;
use meter_maps::wire::FrameError;
use meter_maps::wire::dnp3::Iin;

use super::{A1800, Bench, edited, hex, with_max_response};

const A_WHILE: Duration = Duration::from_hours(1);

/// Changes one point of each class, and gives the events that this makes.
fn change(bench: &Bench) -> [&'static str; 3] {
    bench.set("low_battery", "true");
    bench.set("active_energy_import_total", "123456");
    bench.set("frequency", "49.93");
    ["event low_battery=true", "event active_energy_import_total=123456", "event frequency=49.93"]
}

fn times(report: &Report) -> Vec<i64> {
    let times = report.records.iter().map(|record| record.time().unwrap().date_time().unwrap());
    times.map(|time| time.unix_milliseconds()).collect()
}

#[test]
fn each_class_is_polled_and_confirmed_once() {
    let bench = Bench::new(A1800);
    let (mut master, events) = (bench.master(0), change(&bench));
    let report = master.poll(&[2]).unwrap();
    assert_eq!(bench.lines(&report), [events[1]]);
    assert_eq!(report.iin, Iin::RESTART | Iin::CLASS_1_EVENTS | Iin::CLASS_3_EVENTS);
    assert_eq!(bench.requests(), ["01 3C 03 06", "00"]);

    let lines = bench.lines(&master.integrity_poll().unwrap());
    assert_eq!(bench.requests(), ["01 3C 02 06 3C 03 06 3C 04 06 3C 01 06", "00"]);
    assert_eq!((&lines[..2], lines.len()), (&[events[0], events[2]].map(String::from)[..], 70));
    assert_eq!(master.poll(&[1, 2, 3]).unwrap().records, []);
}

#[test]
fn events_carry_the_time_of_the_meters_clock() {
    let bench = Bench::new(A1800);
    let mut master = bench.master(0);
    let mut expected = Vec::new();
    // The second is too far on for a relative time to reach.
    for (time, state) in [("2031-05-06T07:08:09", "true"), ("2031-05-07T00:00:00", "false")] {
        master.write_time(time.parse().unwrap()).unwrap();
        expected.push(master.read_time().unwrap().unix_milliseconds());
        bench.set("low_battery", state);
        bench.set("frequency", &expected.len().to_string());
        bench.set("demand_reset_count", &(200 + expected.len()).to_string());
        expected.push(master.read_time().unwrap().unix_milliseconds());
    }
    for object in [Object::new(2, 3), Object::new(32, 3), Object::new(22, 6)] {
        let [first, second] = times(&master.read_all(object).unwrap())[..] else { panic!() };
        assert!((expected[0]..=expected[1]).contains(&first), "{object}");
        assert!((expected[2]..=expected[3]).contains(&second), "{object}");
    }
}

#[test]
fn a_limited_read_takes_the_oldest() {
    let bench = Bench::new(A1800);
    let mut master = bench.master(0);
    (1..=3).for_each(|hertz| bench.set("frequency", &hertz.to_string()));
    let mut read = || bench.lines(&master.read_events(Object::class(3), 2).unwrap());
    assert_eq!(read(), ["event frequency=1", "event frequency=2"]);
    assert_eq!(read(), ["event frequency=3"]);
    assert_eq!(bench.requests()[0], "01 3C 04 07 02");
}

#[test]
fn no_event_is_lost_or_doubled_when_a_poll_breaks_off() {
    let bench = Bench::of(with_max_response(A1800(), 40));
    let mut master = bench.master(0);
    (1..=20).for_each(|hertz| bench.set("frequency", &hertz.to_string()));
    bench.tamper(|reply| reply);
    bench.tamper(|_| Vec::new());
    assert!(master.poll(&[3]).is_err());
    let expected: Vec<_> = (1..=20).map(|hertz| format!("event frequency={hertz}")).collect();
    assert_eq!(bench.lines(&master.poll(&[3]).unwrap()), expected);
}

#[test]
fn a_fragment_that_cannot_be_read_to_its_end_is_not_confirmed() {
    let bench = Bench::new(A1800);
    let (mut master, events) = (bench.master(0), change(&bench));
    let unknown = hex("6F 01 17 01 00 41");
    bench.tamper(move |reply| edited(&reply, |it| drop(it.splice(4..4, unknown))));
    let error = master.poll(&[1]).unwrap_err().to_string();
    assert!(error.ends_with(&FrameError::UnknownObject(Object::new(111, 1)).to_string()));
    assert_eq!(bench.lines(&master.poll(&[1]).unwrap()), [events[0]]);
}

#[test]
fn an_overflow_is_indicated() {
    let bench = Bench::new(A1800);
    let mut master = bench.master(0);
    (0..=1000).for_each(|count| bench.set("active_energy_import_total", &count.to_string()));
    let report = master.poll(&[2]).unwrap();
    assert!(report.iin.intersects(Iin::EVENT_OVERFLOW));
    assert_eq!(report.records.len(), 1000);
    assert_eq!(master.poll(&[2]).unwrap().iin, Iin::RESTART);
}

#[test]
fn only_enabled_classes_come_unsolicited() {
    let bench = Bench::new(A1800);
    let (mut master, events) = (bench.master(0), change(&bench));
    assert_eq!(master.listen(A_WHILE).unwrap().records, []);

    master.enable_unsolicited(&[1, 3]).unwrap();
    assert_eq!(bench.lines(&master.listen(A_WHILE).unwrap()), [events[0], events[2]]);
    master.disable_unsolicited(&[3]).unwrap();
    assert_eq!(bench.requests(), ["14 3C 02 06 3C 04 06", "00", "15 3C 04 06"]);

    bench.set("frequency", "50.07");
    assert_eq!(master.listen(A_WHILE).unwrap().records, []);
    assert_eq!(
        bench.lines(&master.poll(&[1, 2, 3]).unwrap()),
        [events[1], "event frequency=50.07"]
    );
}

#[test]
fn an_unsolicited_response_is_no_reply_whatever_its_number() {
    let bench = Bench::new(A1800);
    let mut master = bench.master(0);
    master.enable_unsolicited(&[3]).unwrap();
    let mut expected = Vec::new();
    for round in 0..40 {
        // An extra read now and then moves the two sequences past each other.
        if round % 2 == 0 {
            bench.read(&mut master, "frequency").1.unwrap();
        }
        bench.set("frequency", &round.to_string());
        expected.push(format!("event frequency={round}"));
        bench.wire().tick();
        let unsolicited: Vec<u8> = bench.wire().arriving.drain(..).collect();
        bench.meter.set_value("frequency", "99").unwrap();
        expected.push("event frequency=99".to_string());
        bench.tamper(move |reply| [unsolicited, reply].concat());
        assert_eq!(bench.read(&mut master, "frequency").0, ["99"]);
        bench.wire().tick();
        bench.read(&mut master, "frequency").1.unwrap();
    }
    assert_eq!(bench.lines(&master.take_events()), expected);
}

#[test]
fn a_lost_unsolicited_response_comes_again_and_a_repeated_one_counts_once() {
    let bench = Bench::new(A1800);
    bench.wire().session = bench.outstation.clone().with_confirm_timeout(Duration::ZERO).session();
    let mut master = bench.master(0);
    master.enable_unsolicited(&[1, 2, 3]).unwrap();
    let events = change(&bench);
    bench.tamper(|_| Vec::new());
    assert_eq!(master.listen(A_WHILE).unwrap().records, []);

    bench.requests();
    bench.tamper(|reply| reply.repeat(2));
    assert_eq!(bench.lines(&master.listen(A_WHILE).unwrap()), events);
    assert_eq!(master.listen(A_WHILE).unwrap().records, []);
    assert_eq!(bench.requests(), ["00", "00"]);
    assert_eq!(master.poll(&[1, 2, 3]).unwrap().records, []);
}
