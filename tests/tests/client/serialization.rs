//! Serde: every digit kept, and the same form for typed and run-time values.

use std::fmt::Debug;

use meter_maps::access::Readable;
use meter_maps::codec::Decode;
use meter_maps::{ActiveEnergy, DateTime, Decimal, Error, Fault, Meter, Point};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json, to_value};

use crate::panel;

fn round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, expected: &Value) {
    assert_eq!(&to_value(&value).unwrap(), expected);
    assert_eq!(from_value::<T>(expected.clone()).unwrap(), value);
}

fn point_gives<T, A>(point: Point<panel::Settings, T, A>, bytes: &[u8], expected: &Value)
where
    T: Decode + Serialize + DeserializeOwned + PartialEq + Debug,
    A: Readable,
{
    let meter = Meter::default();
    let block = meter.holding(point.descriptor().address, bytes);
    round_trip(block.get(point).unwrap(), expected);
    assert_eq!(&to_value(block.value(point.descriptor()).unwrap()).unwrap(), expected);
}

#[test]
fn numbers_keep_every_digit() {
    round_trip(Decimal::new(u64::MAX.into(), -3), &json!("18446744073709551.615"));
    round_trip(ActiveEnergy::from_watt_hours(u64::MAX), &json!("18446744073709551615 Wh"));
    point_gives(panel::FREQUENCY, &[0x13, 0x86], &json!("49.98 Hz"));
}

#[test]
fn a_quantity_takes_only_its_own_units() {
    let energy = |text: Value| from_value::<ActiveEnergy>(text).ok();
    assert_eq!(energy(json!("1.5 kWh")), Some(ActiveEnergy::from_watt_hours(1500)));
    assert_eq!([json!("1.5 kvarh"), json!("1.5"), json!(1.5)].map(energy), [None; 3]);
}

#[test]
fn labels_text_and_times_are_strings() {
    point_gives(panel::MODEL, &[0, 1], &json!("large"));
    point_gives(panel::MODEL, &[0, 7], &json!("unknown(7)"));
    point_gives(panel::ALARMS, &[0x80, 0x02], &json!(["low_battery", "bit15"]));
    point_gives(panel::SERIAL_NUMBER, b"AB12", &json!("AB12"));
    point_gives(panel::CLOCK, &[14, 4, 17, 11, 35, 14], &json!("2014-04-17T11:35:14"));
    assert!(from_value::<panel::Model>(json!("huge")).is_err());
    assert!(from_value::<panel::Alarms>(json!(["bit64"])).is_err());
    assert!(from_value::<DateTime>(json!("2014-02-30T00:00:00")).is_err());
}

#[test]
fn a_record_is_a_struct_even_with_a_long_array() {
    let bytes = [&[0, 1, 0, 125][..], &[0, 3].repeat(33)].concat();
    let meter = Meter::<panel::Settings>::default();
    let event = meter.holding(601, &bytes).get(panel::LAST_EVENT).unwrap();
    let whole = json!({ "kind": "swell", "depth": "12.5 V", "samples": vec![3; 33] });
    round_trip(event, &whole);

    let broken = |key: &str, value| {
        let mut fields = whole.clone();
        fields[key] = value;
        from_value::<panel::LastEvent>(fields).is_err()
    };
    assert!(broken("samples", json!(vec![3; 32])) && broken("samples", json!(vec![3; 34])));
    assert!(broken("extra", json!(1)));
    assert!(from_value::<panel::LastEvent>(json!({ "kind": "sag" })).is_err());
}

#[test]
fn errors_say_what_is_wrong() {
    let error = to_value(Error::new("frequency", Fault::NotAvailable)).unwrap();
    assert_eq!(error, json!({ "name": "frequency", "fault": "not available" }));

    let bytes = [&[0, 0, 0xFF, 0xFF][..], &[0; 66]].concat();
    let meter = Meter::<panel::Settings>::default();
    let event = meter.holding(601, &bytes).value(panel::LAST_EVENT.descriptor()).unwrap();
    assert_eq!(to_value(event).unwrap()["depth"], json!({ "error": "not available" }));
}
