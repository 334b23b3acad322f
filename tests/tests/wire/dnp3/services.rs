//! Freezes, time, restarts and link services.

use std::time::Duration;

use meter_maps::master::{Error, Freeze};
use meter_maps::wire::dnp3::{Frame, Iin, Service};
use meter_maps::{DateTime, Fault, Object, Space};
use meter_maps_codegen::compile;

use super::{A1800, ACUVIM, Bench, EM133, TO_METER, edited, encoded, frames};

const ENERGY: &str = "active_energy_import_total";
const FROZEN: &str = "active_energy_import_total_frozen";

fn moment() -> DateTime {
    "2014-04-17T11:35:14.250".parse().unwrap()
}

#[test]
fn a_freeze_copies_the_counters_with_its_time_and_may_clear_them() {
    for (device, freeze, request, left) in [
        (EM133, Freeze::Copy, "07 14 00 06", "4711"),
        (EM133, Freeze::CopyNoAck, "08 14 00 06", "4711"),
        (EM133, Freeze::Clear, "09 14 00 06", "0"),
        (EM133, Freeze::ClearNoAck, "0A 14 00 06", "0"),
        (A1800, Freeze::Copy, "07 14 00 06", "4711"),
    ] {
        let bench = Bench::new(device);
        let (mut master, frozen) = (bench.master(0), bench.map.point(FROZEN).unwrap());
        let never = master.read_frozen(frozen).unwrap().records[0].time().unwrap();
        assert_eq!(never.date_time(), Err(Fault::ClockUnset));

        master.write_time(moment()).unwrap();
        bench.set(ENERGY, "4711");
        bench.requests();
        master.freeze(Space::Counter, freeze).unwrap();
        assert_eq!((bench.requests(), bench.value(ENERGY)), (vec![request.into()], left.into()));

        bench.set(ENERGY, "5000");
        let report = master.read_frozen(frozen).unwrap();
        assert_eq!(bench.lines(&report), [format!("frozen {FROZEN}=4711")]);
        let time = report.records[0].time().unwrap().date_time().unwrap();
        assert!((moment()..=master.read_time().unwrap()).contains(&time));
    }
}

#[test]
fn a_freeze_names_variation_0_wherever_the_table_lists_it() {
    for (objects, request) in [("[g20v5, g20v0]", "07 14 00 06"), ("g20v5", "07 14 05 06")] {
        let yaml = format!(
            "format: 1
name: freezer
protocol: dnp3
dnp3: {{ objects: [{{ object: {objects}, functions: [1, 7], qualifiers: [0x00, 0x06] }}] }}
points: [{{ at: 0, space: counter, name: pulses, type: u32 }}]"
        );
        let bench = Bench::of(compile("freezer.yaml", yaml.as_bytes()).unwrap().map());
        bench.new_master(0).freeze(Space::Counter, Freeze::Copy).unwrap();
        assert_eq!(bench.requests().last().unwrap(), request);
    }
}

#[test]
fn frozen_analogs_are_live_until_a_freeze_on_the_same_connection() {
    let bench = Bench::new(EM133);
    let (mut master, point) = (bench.master(0), bench.map.point("frequency").unwrap());
    bench.set("frequency", "49.9");
    assert_eq!(bench.lines(&master.read_frozen(point).unwrap()), ["frozen frequency=49.9"]);
    bench.set("frequency", "50.1");
    master.freeze(Space::AnalogInput, Freeze::Copy).unwrap();
    bench.set("frequency", "50.3");
    assert_eq!(bench.lines(&master.read_frozen(point).unwrap()), ["frozen frequency=50.1"]);
    bench.wire().session = bench.outstation.session();
    assert_eq!(bench.lines(&master.read_frozen(point).unwrap()), ["frozen frequency=50.3"]);
}

#[test]
fn the_clock_is_written_read_and_synchronized() {
    for device in [A1800, EM133] {
        let bench = Bench::new(device);
        bench.outstation.request_time();
        let mut master = bench.master(0);
        assert!(master.indications().intersects(Iin::NEED_TIME));
        master.write_time(moment()).unwrap();
        assert!(!master.indications().intersects(Iin::NEED_TIME));
        assert_eq!(master.read_time().unwrap().date, moment().date);
        assert_eq!(bench.requests(), ["02 32 01 07 01 4A 1E 78 6F 45 01", "01 32 01 07 01"]);

        let later: DateTime = "2040-01-01T00:00:00".parse().unwrap();
        master.synchronize(|| later).unwrap();
        assert_eq!(bench.requests()[0], "17");
        assert_eq!(master.read_time().unwrap().date, later.date);

        let error = master.write_time("1969-12-31T23:59:59".parse().unwrap()).unwrap_err();
        assert!(matches!(error, Error::Value(_)));
    }
}

#[test]
fn the_delay_is_half_the_round_trip_without_the_outstations_own_time() {
    let bench = Bench::new(EM133);
    let mut master = bench.master(0);
    let slow = |reply| {
        std::thread::sleep(Duration::from_millis(20));
        reply
    };
    bench.tamper(slow);
    assert!(master.measure_delay().unwrap() >= Duration::from_millis(10));
    bench.tamper(move |reply| edited(&slow(reply), |it| it[8..].fill(0xFF)));
    assert_eq!(master.measure_delay().unwrap(), Duration::ZERO);
}

#[test]
fn a_restart_sets_the_bit_that_the_master_clears() {
    let bench = Bench::new(A1800);
    let mut master = bench.master(0);
    for (warm, function) in [(false, "0D"), (true, "0E")] {
        assert_eq!(master.indications(), Iin::RESTART);
        master.clear_restart().unwrap();
        assert_eq!(master.indications(), Iin::NONE);
        bench.tamper(|reply| edited(&reply, |it| it[8..].copy_from_slice(&[0xE8, 0x03])));
        let delay = if warm { master.warm_restart() } else { master.cold_restart() };
        assert_eq!(delay.unwrap(), Duration::from_secs(1));
        assert_eq!(bench.requests(), ["02 50 01 00 07 07 00", function]);
    }
    assert_eq!(master.indications(), Iin::RESTART);
}

#[test]
fn a_restart_a_freeze_or_a_time_is_never_sent_twice() {
    let bench = Bench::new(EM133);
    let mut master = bench.master(5);
    (0..3).for_each(|_| bench.tamper(|_| Vec::new()));
    for outcome in [
        master.cold_restart().map(drop),
        master.freeze(Space::Counter, Freeze::Clear),
        master.write_time(moment()),
    ] {
        assert!(matches!(outcome, Err(Error::Unconfirmed(_))), "{outcome:?}");
    }
    assert_eq!(bench.requests().len(), 3);
}

#[test]
fn what_the_table_lacks_is_never_sent() {
    let benches = [ACUVIM, EM133, A1800].map(Bench::new);
    let [mut acuvim, mut em133, mut a1800] = benches.each_ref().map(|bench| bench.master(0));
    for outcome in [
        acuvim.poll(&[0, 1]).map(drop),
        acuvim.read_all(Object::new(30, 1)).map(drop),
        acuvim.read_time().map(drop),
        acuvim.synchronize(moment),
        acuvim.clear_restart(),
        acuvim.cold_restart().map(drop),
        acuvim.measure_delay().map(drop),
        acuvim.freeze(Space::Counter, Freeze::Copy),
        em133.read_all(Object::new(30, 3)).map(drop),
        em133.read_range(Object::new(30, 0), 0..=1).map(drop),
        em133.warm_restart().map(drop),
        em133.enable_unsolicited(&[1]),
        em133.freeze(Space::AnalogInput, Freeze::Clear),
        a1800.freeze(Space::AnalogInput, Freeze::Copy),
        a1800.read_range(Object::new(32, 1), 1..=2).map(drop),
    ] {
        assert!(matches!(outcome, Err(Error::NotListed(..))), "{outcome:?}");
    }
    assert!(matches!(a1800.freeze(Space::Counter, Freeze::Clear), Err(Error::Unsupported(_))));
    assert!(benches.iter().all(|bench| bench.wire().sent.is_empty()));

    assert_eq!(benches[0].lines(&acuvim.integrity_poll().unwrap()).len(), 39 + 37 + 8);
    assert_eq!(benches[0].requests(), ["01 3C 01 06"]);
}

fn services(bench: &Bench) -> Vec<(Service, Option<bool>)> {
    let sent = frames(&std::mem::take(&mut bench.wire().sent));
    sent.iter().map(|frame| (frame.service().unwrap(), frame.count_bit())).collect()
}

#[test]
fn link_services_are_answered_by_the_right_station_only() {
    let bench = Bench::new(ACUVIM);
    let mut master = bench.new_master(1);
    master.reset_link().unwrap();
    master.reset_user_process().unwrap();
    master.link_status().unwrap();
    let asked = [Service::ResetLink, Service::ResetUser, Service::RequestStatus];
    assert_eq!(services(&bench), asked.map(|service| (service, None)));

    assert!(matches!(master.with_unit(5).link_status(), Err(Error::Timeout(_))));
    assert_eq!(services(&bench).len(), 2);
}

#[test]
fn confirmed_data_is_counted_repeated_and_reset_as_needed() {
    use Service::{ConfirmedData, ResetLink};
    let bench = Bench::new(A1800);
    let mut master = bench.new_master(1).with_link_confirmations();
    master.read_time().unwrap();
    // The acknowledgement is lost, and the response is not.
    bench.tamper(|reply| reply[10..].to_vec());
    master.read_time().unwrap();
    let (one, zero) = ((ConfirmedData, Some(true)), (ConfirmedData, Some(false)));
    assert_eq!(services(&bench), [(ResetLink, None), one, zero, zero]);

    bench.wire().session = bench.outstation.session();
    master.read_time().unwrap();
    assert_eq!(services(&bench), [one, (ResetLink, None), one]);
}

#[test]
fn an_outstations_confirmed_data_is_acknowledged() {
    let bench = Bench::new(A1800);
    let mut master = bench.master(0);
    bench.tamper(|reply| {
        let reset = Frame::new(TO_METER.reversed(), Service::ResetLink);
        let data = frames(&reply)[0].counted(true);
        [reset, data, data].into_iter().flat_map(encoded).collect()
    });
    master.read_time().unwrap();
    assert_eq!(services(&bench)[1..], [(Service::Ack, None); 3]);
}
