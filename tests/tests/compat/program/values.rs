//! Quantities, decimals, text and times, and their conversions.

use meter_maps::value::BaseUnit;
use meter_maps::{
    ActiveEnergy, ActivePower, Date, DateTime, Decimal, List, Quantity, Text, Time, Unit, Voltage,
};

use super::Checked;
use crate::frozen_modbus as modbus;

#[test]
fn numbers_are_exact() -> Checked {
    let total = ActiveEnergy::from_kilowatt_hours("187642.78".parse::<Decimal>()?);
    let month = total.checked_sub(ActiveEnergy::from_watt_hours(187_000_000)).unwrap();
    assert_eq!((month.to_string().as_str(), month.kilowatt_hours()), ("642780 Wh", 642.78));
    assert_eq!(month.exact_in(Unit::from_name("kWh").unwrap()), Some(Decimal::new(64_278, -2)));
    assert_eq!(ActivePower::from_exact(1500.into()).kilowatts(), 1.5);
    assert_eq!(Voltage::UNIT.base(), BaseUnit::Volt);

    let tenth = Decimal::try_from(0.1)?;
    assert_eq!(tenth.checked_mul(10.into()), Some(Decimal::ONE));
    assert_eq!(Decimal::new(1256, -3).round(2).to_string(), "1.26");
    Ok(())
}

#[test]
fn text_and_lists_need_no_allocator() -> Checked {
    assert_eq!("AB12".parse::<Text<4>>()?.as_str(), "AB12");
    assert_eq!(List::<u8, 3>::new(&[1, 2])?.iter().sum::<u8>(), 3);
    Ok(())
}

#[test]
fn times_convert_to_jiff_and_chrono() -> Checked {
    let noon = DateTime::new(2026, 4, 17, 12, 0, 0).unwrap();
    assert_eq!((Some(noon.date), Some(noon.time)), (Date::new(2026, 4, 17), Time::new(12, 0, 0)));
    assert_eq!(DateTime::from_unix_milliseconds(noon.unix_milliseconds()), Some(noon));
    assert_eq!(DateTime::try_from(jiff::civil::DateTime::from(noon))?, noon);
    assert_eq!(DateTime::try_from(chrono::NaiveDateTime::from(noon))?, noon);
    Ok(())
}

#[test]
fn stored_json_is_still_read_and_written() -> Checked {
    type Stored = (Voltage, Decimal, DateTime, modbus::Parity, modbus::Alarms, modbus::BandStart);
    let json =
        r#"["230.5 V","0.985","2026-04-17T12:00:00","even",["tamper"],{"hour":6,"minute":30}]"#;
    let stored: Stored = serde_json::from_str(json)?;
    assert_eq!((stored.0.volts(), stored.3), (230.5, modbus::Parity::Even));
    assert_eq!(serde_json::to_string(&stored)?, json);
    Ok(())
}
