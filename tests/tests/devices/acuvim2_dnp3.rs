//! The Acuvim II through its generated module. Expected values follow the manual's sections 8 and 9.

use meter_maps::acuvim2_dnp3::{self as acuvim, Settings};
use meter_maps::{Control, ControlCode, Data, Fault, Meter, Object, Space};

fn meter(settings: Settings) -> Meter<Settings> {
    Meter::new(settings).unwrap()
}

fn flagged(flags: u8, value: f32) -> Vec<u8> {
    [&[flags][..], &value.to_le_bytes()].concat()
}

fn floats(start: u16, bytes: &[u8]) -> Data<'_> {
    Data::objects(Space::Float, Object::new(100, 1), start, bytes.len() / 5, bytes)
}

fn counters(start: u16, bytes: &[u8]) -> Data<'_> {
    Data::objects(Space::Counter, Object::new(20, 5), start, bytes.len() / 4, bytes)
}

#[test]
fn floats_are_judged_by_their_flags() {
    let meter = meter(Settings::new());
    let bytes = [flagged(0x01, 399.7), flagged(0x00, 400.1)].concat();
    let block = meter.block(floats(7, &bytes));
    assert_eq!(block.get(acuvim::VOLTAGE_L3_L1).unwrap().volts(), 399.7);
    assert_eq!(block.get(acuvim::VOLTAGE_AVG_L_L).unwrap_err().fault, Fault::Quality(0x00));
}

#[test]
fn floats_and_analog_inputs_have_their_own_indices() {
    let meter = meter(Settings::new());
    let block = meter.block(Data::objects(Space::AnalogInput, Object::new(30, 4), 0, 1, &[250, 0]));
    assert_eq!(block.get(acuvim::VOLTAGE_THD_L1).unwrap().percent(), 2.5);
    assert_eq!(block.get(acuvim::FREQUENCY).unwrap_err().fault, Fault::NotInData);
}

#[test]
fn the_energy_mode_sets_the_step_of_energies_but_not_of_pulses() {
    let count = 123_456_u32.to_le_bytes();
    let secondary = Settings::new().with_energy_mode(acuvim::EnergyMode::Secondary);
    for (settings, expected) in [(Settings::new(), 12_345.6), (secondary, 123.456)] {
        let meter = meter(settings);
        let energy = meter.block(counters(0, &count)).get(acuvim::ACTIVE_ENERGY_IMPORT_TOTAL);
        assert_eq!(energy.unwrap().kilowatt_hours(), expected);
        assert_eq!(
            meter.block(counters(36, &count)).get(acuvim::PULSE_COUNTER_28),
            Ok(123_456.into())
        );
    }
}

#[test]
fn net_energy_is_signed() {
    let (meter, count) = (meter(Settings::new()), (-15_i32).to_le_bytes());
    let net = meter.block(counters(5, &count)).get(acuvim::ACTIVE_ENERGY_NET_TOTAL);
    assert_eq!(net.unwrap().kilowatt_hours(), -1.5);
}

#[test]
fn an_unbalance_is_a_percentage_in_either_format() {
    let fraction = Settings::new().with_unbalance_format(acuvim::UnbalanceFormat::Fraction);
    for (settings, sent) in [(Settings::new(), 2.0), (fraction, 0.02)] {
        let (meter, bytes) = (meter(settings), flagged(0x01, sent));
        let unbalance = meter.block(floats(30, &bytes)).get(acuvim::VOLTAGE_UNBALANCE);
        assert_eq!(unbalance.unwrap().percent(), 2.0);
    }
}

#[test]
fn each_control_takes_exactly_the_printed_block() {
    let meter = meter(Settings::new());
    let controls = [acuvim::SWITCH_TO_MODBUS, acuvim::RESET_ENERGY, acuvim::RESET_DEMAND];
    for (index, control) in (0..).zip(controls) {
        let write = meter.encode(control, Control::new(ControlCode::LatchOn)).unwrap();
        assert_eq!(write.point().address, index);
        assert_eq!(write.data(), [3, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0]);
        let pulse = meter.encode(control, Control::new(ControlCode::PulseOn));
        assert_eq!(pulse.unwrap_err().fault, Fault::NotAllowed);
    }
}
