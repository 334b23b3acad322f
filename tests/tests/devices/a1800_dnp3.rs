use meter_maps::a1800_dnp3::{self as a1800, Settings};
use meter_maps::codec::Decode;
use meter_maps::{
    ActiveEnergy, ActivePower, ApparentEnergy, ApparentPower, Data, Error, Fault, Meter, Object,
    Voltage,
};

use crate::support::{exact, fault, hex};

/// Decodes a point from one object at `index`.
fn get<T: Decode>(
    point: a1800::Point<T>,
    object: &str,
    index: u16,
    bytes: &str,
) -> Result<T, Error> {
    let (object, bytes) = (Object::from_name(object).unwrap(), hex(bytes));
    let data = Data::objects(object.layout().unwrap().space, object, index, 1, &bytes);
    Meter::new(Settings::new())?.block(data).get(point)
}

#[test]
fn analog_inputs_have_the_manuals_resolutions() {
    let volts = Ok(Voltage::from_volts(exact("230.4")));
    assert_eq!(get(a1800::VOLTAGE_L3_N, "g30v3", 6, "00 09 00 00"), volts);
    assert_eq!(get(a1800::VOLTAGE_L3_N, "g30v4", 6, "00 09"), volts);
    assert_eq!(get(a1800::POWER_FACTOR_TOTAL, "g30v3", 28, "BE FC FF FF"), Ok(exact("-0.834")));
    assert_eq!(
        get(a1800::APPARENT_POWER_EXPORT_TOTAL_DEMAND_MAX, "g30v3", 40, "A0 86 01 00"),
        Ok(ApparentPower::from_kilovolt_amperes(100))
    );
}

#[test]
fn sixteen_bits_give_no_clipped_power_and_no_wrapped_energy() {
    let power = |bytes| get(a1800::ACTIVE_POWER_TOTAL, "g30v4", 16, bytes);
    assert_eq!(power("18 FC"), Ok(ActivePower::from_kilowatts(-1)));
    assert_eq!(fault(power("FF 7F")), Fault::OverRange);
    let energy = get(a1800::ACTIVE_ENERGY_IMPORT_TOTAL, "g20v6", 1, "01 00");
    assert_eq!(fault(energy), Fault::Truncated);
    assert_eq!(get(a1800::DEMAND_RESET_COUNT, "g20v6", 0, "FF 00"), Ok(255));
}

#[test]
fn counter_6_is_apparent_energy_despite_its_label() {
    let energy = get(a1800::APPARENT_ENERGY_EXPORT_TOTAL, "g20v5", 6, "FF C9 9A 3B");
    assert_eq!(energy, Ok(ApparentEnergy::from_volt_ampere_hours(999_999_999)));
}

#[test]
fn a_frozen_counter_is_never_taken_for_the_running_one() {
    let frozen = get(a1800::ACTIVE_ENERGY_EXPORT_TOTAL_FROZEN, "g21v9", 2, "E8 03 00 00");
    assert_eq!(frozen, Ok(ActiveEnergy::from_kilowatt_hours(1)));
    let running = get(a1800::ACTIVE_ENERGY_EXPORT_TOTAL, "g21v9", 2, "E8 03 00 00");
    assert_eq!(fault(running), Fault::NotInData);
}

#[test]
fn a_status_bit_counts_only_while_it_is_online() {
    assert_eq!(get(a1800::TAMPER_DETECT, "g1v1", 11, "01"), Ok(true));
    assert_eq!(get(a1800::TAMPER_DETECT, "g1v2", 11, "01"), Ok(false));
    assert!(matches!(fault(get(a1800::TAMPER_DETECT, "g1v2", 11, "80")), Fault::Quality(_)));
}

#[test]
fn each_kind_of_point_has_its_event_class() {
    let class = |name| a1800::MAP.point(name).unwrap().shape.event_class;
    assert_eq!(["low_battery", "demand_reset_count", "frequency"].map(class), [1, 2, 3].map(Some));
}
