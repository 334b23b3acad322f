//! The manual's register 4xxxx is wire address 4xxxx - 40001.

use meter_maps::a1800_modbus::{self as a1800, LatchedWarnings, MeterStatus, Settings};
use meter_maps::{
    ActiveEnergy, ActivePower, Current, Data, DateTime, Fault, Frequency, Meter, ReactiveEnergy,
    Space,
};

use crate::support::{exact, fault, hex};

const fn wire(register: u16) -> u16 {
    register - 40001
}

fn meter() -> Meter<Settings> {
    Meter::new(Settings::new()).unwrap()
}

#[test]
fn the_user_registers_need_no_setting() {
    let (meter, lines) = (meter(), hex("1388 0000 0000 FFFF"));
    let block = meter.holding(0, &lines);
    assert_eq!(block.get(a1800::FREQUENCY), Ok(Frequency::from_hertz(50)));
    assert_eq!(block.get(a1800::CURRENT_L3), Ok(Current::from_amperes(exact("655.35"))));

    let power = meter.holding(wire(40020), &hex("FFFF FF6A")).get(a1800::ACTIVE_POWER_TOTAL);
    assert_eq!(power, Ok(ActivePower::from_watts(exact("-1.5"))));

    let leading = meter.holding(wire(40041), &hex("DF6C")).get(a1800::POWER_FACTOR_TOTAL);
    assert_eq!(leading, Ok(exact("-0.834")));

    let rollover = hex("0017 4876 E7FF");
    let energy = meter.holding(wire(40051), &rollover).get(a1800::REACTIVE_ENERGY_EXPORT_TOTAL_ALT);
    assert_eq!(energy, Ok(ReactiveEnergy::from_var_hours(99_999_999_999_i64)));
}

#[test]
fn billing_data_waits_for_the_data_scale() {
    let (mut meter, count) = (meter(), hex("0001 0000 0001"));
    let energy = |meter: &Meter<Settings>| {
        meter.holding(wire(42001), &count).get(a1800::ACTIVE_ENERGY_IMPORT_TOTAL)
    };
    assert_eq!(fault(energy(&meter)), Fault::MissingSetting("data_scale"));

    meter.learn(Data::registers(Space::Holding, wire(45004), &hex("FFFD"))).unwrap();
    assert_eq!(energy(&meter), Ok(ActiveEnergy::from_watt_hours(exact("4294967.297"))));
}

#[test]
fn billing_data_is_indexed_by_tariff_in_all_three_tables() {
    fn registers<T>(series: meter_maps::Series<a1800::Point<T>>) -> Vec<(u16, u16)> {
        series.iter().map(|(tariff, point)| (tariff, point.descriptor().address + 40001)).collect()
    }
    assert_eq!(
        registers(a1800::REACTIVE_ENERGY_IMPORT_TOTAL_BY_TARIFF),
        [(0, 42007), (1, 42097), (2, 42187), (3, 42277), (4, 42367)]
    );
    assert_eq!(
        registers(a1800::REACTIVE_POWER_EXPORT_TOTAL_DEMAND_MAX_LAST_SEASON_BY_TARIFF),
        [(0, 43058), (1, 43148), (2, 43238), (3, 43328), (4, 43418)]
    );
    assert_eq!(
        registers(a1800::COINCIDENT_4_LAST_RESET_BY_TARIFF),
        [(0, 44088), (1, 44178), (2, 44268), (3, 44358), (4, 44448)]
    );
}

#[test]
fn a_demand_is_a_time_then_the_cumulative_then_the_maximum() {
    let meter = Meter::new(Settings::new().with_data_scale(1)).unwrap();
    let bytes = hex("0802 060E 1E00  0000 0000 03E8  0000 0000 0064  0000 0000 0000");
    let block = meter.holding(wire(42115), &bytes);
    assert_eq!(
        block.get(a1800::ACTIVE_POWER_IMPORT_TOTAL_T1_DEMAND_MAX_TIME).ok(),
        DateTime::new(2008, 2, 6, 14, 30, 0)
    );
    let cumulative = block.get(a1800::ACTIVE_POWER_IMPORT_TOTAL_T1_DEMAND_CUMULATIVE);
    assert_eq!(cumulative, Ok(ActivePower::from_kilowatts(10)));
    let maximum = block.get(a1800::ACTIVE_POWER_IMPORT_TOTAL_T1_DEMAND_MAX);
    assert_eq!(maximum, Ok(ActivePower::from_kilowatts(1)));
    let never = block.get(a1800::ACTIVE_POWER_EXPORT_TOTAL_T1_DEMAND_MAX_TIME);
    assert_eq!(fault(never), Fault::ClockUnset);
}

#[test]
fn text_and_bcd_of_odd_length_leave_their_last_byte_unused() {
    let meter = meter();
    let block = meter.holding(wire(41036), b"ZD3210P40L1\0\x00\x02\x75\0");
    assert_eq!(block.get(a1800::STYLE_NUMBER).unwrap().as_str(), "ZD3210P40L1");
    assert_eq!(block.get(a1800::FIRMWARE_SSPEC), Ok(275));

    let last_board = a1800::OPTION_BOARD_REVISION_BY_BOARD.get(8).unwrap();
    assert_eq!(meter.holding(wire(41093), &[0, 7]).get(last_board), Ok(7));
}

#[test]
fn status_bits_have_the_manuals_positions() {
    let meter = meter();
    let status = meter.holding(wire(41095), &hex("2102")).get(a1800::METER_STATUS);
    let expected =
        MeterStatus::REVERSE_ROTATION | MeterStatus::LOW_BATTERY | MeterStatus::CONFIGURATION_ERROR;
    assert_eq!(status, Ok(expected));

    let warnings = meter.holding(wire(41100), &hex("0081 0001")).get(a1800::LATCHED_WARNINGS);
    let expected = LatchedWarnings::SAG_LOG_OVERFLOW
        | LatchedWarnings::L3_MISSING
        | LatchedWarnings::QUALIFIED_POWER_FAIL;
    assert_eq!(warnings, Ok(expected));
}

#[test]
fn the_misprinted_frame_error_counter_is_at_41110() {
    assert_eq!(meter().holding(wire(41110), &[0, 9]).get(a1800::PORT_2_FRAME_ERRORS), Ok(9));
}
