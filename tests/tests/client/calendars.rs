//! Conversions to and from jiff and chrono, checked against their own parsers.

use meter_maps::{Date, DateTime, Fault, Time};

const MOMENTS: [&str; 3] =
    ["0001-01-01T00:00:00", "2024-02-29T11:35:14.250", "9999-12-31T23:59:59.999"];

#[test]
fn moments_go_both_ways() {
    for text in MOMENTS {
        let ours: DateTime = text.parse().unwrap();
        let civil: jiff::civil::DateTime = text.parse().unwrap();
        let naive: chrono::NaiveDateTime = text.parse().unwrap();
        assert_eq!((civil, naive), (ours.into(), ours.into()));
        assert_eq!((civil.try_into(), naive.try_into()), (Ok(ours), Ok(ours)));
    }
}

#[test]
fn what_no_meter_can_show_is_refused() {
    assert_eq!(Date::try_from(jiff::civil::date(-1, 1, 1)), Err(Fault::DoesNotFit));
    let far = chrono::NaiveDate::from_ymd_opt(67_560, 1, 1).unwrap();
    assert_eq!(Date::try_from(far), Err(Fault::DoesNotFit));
    let leap = chrono::NaiveTime::from_hms_milli_opt(23, 59, 59, 1500).unwrap();
    assert_eq!(Time::try_from(leap), Err(Fault::DoesNotFit));
}

#[test]
fn microseconds_are_dropped() {
    let time = Time::try_from(jiff::civil::time(1, 2, 3, 4_999_999)).unwrap();
    assert_eq!(time.to_string(), "01:02:03.004");
}
