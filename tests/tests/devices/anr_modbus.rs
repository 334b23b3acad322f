//! The ANR's Modbus map, against the addresses and examples of its manual.

use meter_maps::anr_modbus as anr;
use meter_maps::{DateTime, Decimal, Device, Fault, Interval, Meter, Write};

fn meter() -> Meter<anr::Settings> {
    Meter::default()
}

fn bytes(registers: &[u16]) -> Vec<u8> {
    registers.iter().flat_map(|register| register.to_be_bytes()).collect()
}

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn sent(write: Write) -> (u8, u16, Vec<u8>) {
    let requests: Vec<_> = write.modbus_requests().collect();
    assert_eq!(requests.len(), 1);
    (requests[0].function, requests[0].address, requests[0].data.to_vec())
}

fn address(name: &str) -> u16 {
    anr::Settings::map().point(name).unwrap().address
}

#[test]
fn an_integer_and_its_float_give_the_same_quantity() {
    let (integer, float) = (230_500_u64.to_be_bytes(), 230.5_f32.to_be_bytes());
    let volts = meter().holding(0x1004, &integer).get(anr::VOLTAGE_L1_N).unwrap();
    assert_eq!(volts.exact(), number("230.5"));
    assert_eq!(meter().holding(0x2002, &float).get(anr::VOLTAGE_L1_N_FLOAT), Ok(volts));
}

#[test]
fn an_energy_keeps_all_64_bits() {
    let energy = meter().holding(0x107C, &[0xFF; 8]).get(anr::ACTIVE_ENERGY_IMPORT_TOTAL).unwrap();
    assert_eq!(energy.exact(), number("18446744073709551.615"));
}

#[test]
fn the_sign_format_decides_how_a_negative_power_is_read() {
    let magnitude = anr::Settings::new().with_sign_format(anr::SignFormat::SignMagnitude);
    for (meter, registers) in [
        (meter(), [0xFFFF, 0xFFFF, 0xFFFF, 0xFA24]),
        (Meter::new(magnitude).unwrap(), [0x8000, 0, 0, 0x05DC]),
    ] {
        let power = meter.holding(0x105C, &bytes(&registers)).get(anr::ACTIVE_POWER_TOTAL);
        assert_eq!(power.unwrap().exact(), number("-1.5"));
    }
}

#[test]
fn a_double_follows_its_unit_setting() {
    let in_kwh = anr::Settings::new().with_double_energy_unit(anr::DoubleEnergyUnit::Kwh);
    let data = 12.5_f64.to_be_bytes();
    for (meter, expected) in [(meter(), "12.5"), (Meter::new(in_kwh).unwrap(), "12500")] {
        let energy = meter.holding(0x2A74, &data).get(anr::ACTIVE_ENERGY_EXPORT_TOTAL_T2);
        assert_eq!(energy.unwrap().exact(), number(expected));
    }
}

#[test]
fn a_maximum_follows_its_time() {
    let data = bytes(&[26, 4, 17, 11, 35, 14, 0, 0, 0x0006, 0x1A80]);
    let meter = meter();
    let block = meter.holding(0x10BA, &data);
    assert_eq!(
        block.get(anr::VOLTAGE_SYSTEM_MAX_TIME).ok(),
        DateTime::new(2026, 4, 17, 11, 35, 14)
    );
    assert_eq!(block.get(anr::VOLTAGE_SYSTEM_MAX).unwrap().exact(), number("400"));
    let unset = meter.holding(0x10BA, &[0; 12]).get(anr::VOLTAGE_SYSTEM_MAX_TIME);
    assert_eq!(unset.unwrap_err().fault, Fault::ClockUnset);
}

#[test]
fn a_series_spans_its_separate_runs() {
    let harmonic = |order| anr::CURRENT_HARMONIC_L3_BY_ORDER.get(order);
    let addresses = [1, 25, 26, 31, 32].map(|order| Some(harmonic(order)?.descriptor().address));
    assert_eq!(addresses, [Some(0x13F4), Some(0x1454), Some(0x14D8), Some(0x14EC), None]);
    let tariffs = anr::ACTIVE_ENERGY_IMPORT_TOTAL_THIS_MONTH_BY_TARIFF.iter();
    let addresses: Vec<_> = tariffs.map(|(_, point)| point.descriptor().address).collect();
    assert_eq!(addresses, [0x1530, 0x1540, 0x1550, 0x15D0]);
}

#[test]
fn each_repeated_table_ends_where_the_manual_says() {
    for (name, expected) in [
        ("current_system_demand", 0x10AC),
        ("active_power_total_demand_max_float", 0x216E),
        ("reactive_energy_export_total_t4_this_year_float", 0x2FDE),
        ("active_power_total_demand_max_stored_b10", 0x1F2B),
        ("active_power_total_demand_max_stored_b10_float", 0x2D4D),
        ("current_harmonic_l3_h31_stored", 0x198C),
        ("tariff_period_10_months", 0x3203),
        ("holiday_40", 0x344E),
        ("digital_output_6_delay", 0x1A86),
        ("digital_output_6_band_high", 0x2AFC),
        ("analog_output_4_high", 0x1AFB),
    ] {
        assert_eq!(address(name), expected, "{name}");
    }
}

#[test]
fn misprinted_addresses_are_corrected() {
    assert_eq!(address("voltage_thd_l2_float"), 0x204A);
    assert_eq!(address("current_harmonic_l2_h25"), 0x13F0);
    assert_eq!(address("current_harmonic_l3_h4"), 0x1400);
    assert_eq!(address("voltage_harmonic_l2_h23_stored"), 0x1721);
}

#[test]
fn the_reply_to_a_key_holds_none_of_its_neighbours() {
    let data = bytes(&[1, 0, 96, 0x4280, 0, 0x3FC0, 0, 0x427A, 0]);
    let meter = meter();
    let block = meter.holding(0x1A12, &data);
    let status = block.get(anr::LOAD_PROFILE_STATUS).unwrap();
    assert_eq!((status.recording, status.records), (true, 96));
    assert_eq!([status.capacity, status.used, status.free], ["64", "1.5", "62.5"].map(number));
    assert_eq!(block.get(anr::ENERGY_TYPE).unwrap_err().fault, Fault::NotInData);
}

#[test]
fn records_are_taken_apart() {
    let options = meter().holding(0x1A18, &[0, 0, 0x46, 0x21]).get(anr::DEVICE_OPTIONS).unwrap();
    assert_eq!((options.harmonics, options.time_bands), (true, false));
    let counts = (options.digital_inputs, options.digital_outputs, options.analog_outputs);
    assert_eq!(counts, (2, 6, 4));

    let data = b"\x01\x06LEVEL1\0\0\x3F\xC0\0\0";
    let setup = meter().holding(0x2B12, data).get(anr::GENERIC_COUNTER_2_SETUP).unwrap();
    assert_eq!((setup.input, setup.kind), (1, anr::CounterKind::User));
    assert_eq!((setup.name.as_str(), setup.weight), ("LEVEL1", number("1.5")));

    let head = meter().holding(0x1BAB, &bytes(&[0, 2, 0, 1])).get(anr::MIN_MAX_RECORD_B2).unwrap();
    assert_eq!((head.number, head.full), (2, true));
}

#[test]
fn the_clock_is_written_whole_with_its_weekday() {
    let thursday = DateTime::new(1995, 10, 5, 9, 42, 0).unwrap();
    let write = meter().encode(anr::CLOCK, thursday).unwrap();
    assert_eq!(sent(write), (16, 0x1A21, bytes(&[95, 10, 5, 4, 9, 42, 0])));
}

#[test]
fn a_single_register_is_written_with_function_16() {
    let weekend = anr::Days::SATURDAY | anr::Days::SUNDAY;
    let write = meter().encode(anr::TARIFF_PERIOD_2_DAYS, weekend).unwrap();
    assert_eq!(sent(write), (16, 0x3132, bytes(&[0x0600])));
}

#[test]
fn writes_outside_the_manuals_ranges_are_refused() {
    let meter = meter();
    let start = anr::BandStart { hour: 24, minute: 0, tariff: anr::Tariff::T1 };
    let refusals = [
        meter.encode(anr::UNIT_ADDRESS, 0),
        meter.encode(anr::CT_RATIO_ALT, 2501),
        meter.encode(anr::BACKLIGHT_TIME, Interval::from_seconds(361)),
        meter.encode(anr::TARIFF_PERIOD_1_START_1, start),
        meter.encode(anr::DIGITAL_OUTPUT_1_PULSE_WEIGHT, number("0.1251")),
    ];
    let expected = [
        Fault::BelowMinimum(number("1")),
        Fault::AboveMaximum(number("2500")),
        Fault::AboveMaximum(number("360")),
        Fault::AboveMaximum(number("23")),
        Fault::Inexact(number("0.125")),
    ];
    assert_eq!(refusals.map(|write| write.unwrap_err().fault), expected);
}

#[test]
fn each_archive_holds_its_whole_record_in_both_forms() {
    let archives = anr::Settings::map().archives.iter();
    let found: Vec<_> = archives.map(|one| (one.points.len(), one.advance.address)).collect();
    let (profile, min_max, harmonics) = (3 + 2, 2 + 10 * 25, 3 + 6 * 31);
    assert_eq!(found, [(2 * profile, 0x1A92), (2 * min_max, 0x1A93), (2 * harmonics, 0x1A94)]);
}
