//! The EM133 through its generated module. Expected values follow the manual's sections 2.2 to 5.

use meter_maps::em133_dnp3::{self as em133, Settings};
use meter_maps::{Control, ControlCode, Current, Data, Decimal, Fault, Frequency, Meter, Object};

/// The objects in `bytes`, from index `start`.
fn objects<'a>(name: &str, start: u16, bytes: &'a [u8]) -> Data<'a> {
    let object = Object::from_name(name).unwrap();
    let layout = object.layout().unwrap();
    Data::objects(layout.space, object, start, bytes.len() / layout.bytes(1), bytes)
}

fn meter(settings: Settings) -> Meter<Settings> {
    Meter::new(settings).unwrap()
}

fn ct_200_to_5() -> Settings {
    Settings::new().with_ct_primary(200).with_ct_secondary(5)
}

fn high_resolution() -> Settings {
    Settings::new().with_resolution(em133::Resolution::High)
}

const FULL_SCALE: [u8; 2] = i16::MAX.to_le_bytes();

#[test]
fn a_count_means_what_its_variation_says() {
    let amps = |settings, name, bytes: &[u8]| {
        meter(settings).block(objects(name, 3, bytes)).get(em133::CURRENT_L1).unwrap().exact()
    };
    assert_eq!(amps(ct_200_to_5(), "g30v4", &[201, 0]).round(2), Decimal::new(245, -2));
    assert_eq!(amps(high_resolution(), "g30v3", &[201, 0, 0, 0]), Decimal::new(201, -2));
    assert_eq!(amps(Settings::new(), "g30v3", &[201, 0, 0, 0]), 201.into());
    let unscaled = high_resolution().with_analog_scaling(em133::Enablement::Disabled);
    assert_eq!(amps(unscaled, "g30v4", &[201, 0]), Decimal::new(201, -2));
}

#[test]
fn a_scaled_count_without_its_ratio_names_the_setting() {
    let meter = meter(Settings::new().with_ct_secondary(5));
    let error = meter.block(objects("g30v4", 3, &[201, 0])).get(em133::CURRENT_L1).unwrap_err();
    assert_eq!(error.fault, Fault::MissingSetting("ct_primary"));
}

#[test]
fn high_resolution_is_finer_only_without_a_pt() {
    let count = 2301_u32.to_le_bytes();
    let read = |settings| {
        let meter = meter(settings);
        let volts = meter.block(objects("g30v3", 0, &count)).get(em133::VOLTAGE_L1_N).unwrap();
        let power = meter.block(objects("g30v3", 6, &count)).get(em133::ACTIVE_POWER_L1).unwrap();
        (volts.volts(), power.watts())
    };
    let direct = high_resolution().with_pt_ratio(1);
    assert_eq!(read(direct), (230.1, 2301.0));
    assert_eq!(read(direct.with_pt_ratio(120)), (2301.0, 2_301_000.0));
    assert_eq!(read(direct.with_pt_ratio_factor(10)), (2301.0, 2_301_000.0));
}

#[test]
fn full_scale_power_follows_the_wiring_and_is_capped_without_a_pt() {
    let kilowatts = |settings| {
        let data = objects("g30v4", 19, &FULL_SCALE);
        meter(settings).block(data).get(em133::ACTIVE_POWER_TOTAL).unwrap().kilowatts()
    };
    let wye = ct_200_to_5().with_pt_ratio(1).with_wiring_mode(em133::WiringMode::W4ln3);
    assert_eq!(kilowatts(wye), 173.0); // 144 V × 400 A × 3
    assert_eq!(kilowatts(wye.with_wiring_mode(em133::WiringMode::W4ll3)), 115.0);
    assert_eq!(kilowatts(wye.with_ct_primary(50_000)), 9999.0);
    assert_eq!(kilowatts(wye.with_ct_primary(50_000).with_pt_ratio(2)), 86_400.0);
}

#[test]
fn frequency_and_power_factor_span_their_ranges_too() {
    for (nominal, full_scale) in [(50, 100.0), (400, 500.0)] {
        let meter = meter(Settings::new().with_nominal_frequency(nominal));
        let frequency = meter.block(objects("g30v4", 23, &FULL_SCALE)).get(em133::FREQUENCY);
        assert_eq!(frequency.unwrap().hertz(), full_scale);
    }
    let meter = meter(Settings::new());
    let factor = meter.block(objects("g30v4", 18, &[0x00, 0x80])).get(em133::POWER_FACTOR_TOTAL);
    assert_eq!(factor, Ok((-1).into()));
}

#[test]
fn counter_scaling_applies_to_16_bit_objects_alone() {
    let meter = meter(Settings::new().with_counter_scaling(em133::CounterScaling::C1000));
    let energy = |name, bytes: &[u8]| {
        let energy = meter.block(objects(name, 0, bytes)).get(em133::ACTIVE_ENERGY_IMPORT_TOTAL);
        energy.map(|energy| energy.kilowatt_hours()).map_err(|error| error.fault)
    };
    assert_eq!(energy("g20v6", &[12, 0]), Ok(12_000.0));
    assert_eq!(energy("g20v5", &[12, 0, 0, 0]), Ok(12.0));
    assert_eq!(energy("g20v6", &FULL_SCALE), Err(Fault::OverRange));
    let frozen = meter.block(objects("g21v10", 38656, &[12, 0]));
    let frozen = frozen.get(em133::ACTIVE_ENERGY_IMPORT_TOTAL_FROZEN_ALT).unwrap();
    assert_eq!(frozen.kilowatt_hours(), 12_000.0);
}

#[test]
fn the_meter_reports_every_setting() {
    let mut meter = meter(Settings::new());
    meter.learn(objects("g30v4", 279, &[5, 0])).unwrap();
    let setup: [(u16, u16); 10] = [
        (0, 3),
        (1, 1205),
        (2, 50_000),
        (11, 60),
        (20, 10),
        (43, 2),
        (44, 0),
        (54, 828),
        (55, 75),
        (106, 1),
    ];
    for (index, count) in setup {
        let [low, high] = count.to_le_bytes();
        meter.learn(objects("g40v1", index, &[0x01, low, high, 0, 0])).unwrap();
    }
    let expected = high_resolution()
        .with_wiring_mode(em133::WiringMode::W4ll3)
        .with_pt_ratio(Decimal::new(1205, -1))
        .with_pt_ratio_factor(10)
        .with_ct_primary(50_000)
        .with_ct_secondary(5)
        .with_nominal_frequency(60)
        .with_counter_scaling(em133::CounterScaling::C100)
        .with_analog_scaling(em133::Enablement::Disabled)
        .with_voltage_scale(828)
        .with_current_scale(Decimal::new(75, -1));
    assert_eq!(*meter.settings(), expected);
}

#[test]
fn the_elided_tables_are_whole() {
    let harmonics = em133::VOLTAGE_HARMONIC_L1_BY_ORDER;
    assert_eq!(harmonics.iter().len(), 40);
    assert_eq!(harmonics.get(40).unwrap().descriptor().address, 39207);
    assert_eq!(em133::CURRENT_HARMONIC_L3_H40.descriptor().address, 40487);
    assert_eq!(em133::CLASS_0_COUNT_BY_RANGE.get(32).unwrap().descriptor().address, 1247);
    assert_eq!(em133::RESPONSE_DELAY_COM2.descriptor().address, 87);
    assert_eq!(em133::CT_PHASE_ERROR_L3.descriptor().address, 537);
}

#[test]
fn identification_is_text_and_bit_fields() {
    let meter = meter(Settings::new());
    let name = meter.block(objects("g30v3", 258, b"EM133EH\0\0\0\0\0\0\0\0\0"));
    assert_eq!(name.get(em133::MODEL_NAME).unwrap().to_string(), "EM133EH");
    let word = (1_u32 << 1 | 1 << 9 | 1 << 10 | 2 << 16 | 5 << 19).to_le_bytes();
    let options = meter.block(objects("g30v3", 1025, &word)).get(em133::DEVICE_OPTIONS).unwrap();
    assert!(options.input_690v && options.has_relays && !options.password_protected);
    assert_eq!((options.relays, options.digital_inputs), (3, 6));
}

#[test]
fn setup_values_keep_to_their_ranges() {
    let meter = meter(Settings::new());
    let primary = |amps: u32| meter.encode(em133::CT_PRIMARY, Current::from_amperes(amps));
    let write = primary(50_000).unwrap();
    assert_eq!((write.object(), write.data()), (Some(Object::new(41, 2)), &[0x50, 0xC3, 0][..]));
    assert_eq!(primary(50_001).unwrap_err().fault, Fault::AboveMaximum(50_000.into()));
    let odd = meter.encode(em133::NOMINAL_FREQUENCY, Frequency::from_hertz(55));
    assert_eq!(odd.unwrap_err().fault, Fault::NotAllowed);
    let profibus = em133::PortProtocol::ProfibusDp;
    assert_eq!(meter.encode(em133::PROTOCOL_COM1, profibus).unwrap_err().fault, Fault::NotAllowed);
    assert_eq!(meter.encode(em133::PROTOCOL_COM2, profibus).unwrap().data(), [5, 0, 0]);
}

#[test]
fn one_index_takes_the_password_and_reports_the_lock() {
    let meter = meter(Settings::new());
    let write = meter.encode(em133::PASSWORD, 12_345_678).unwrap();
    assert_eq!((write.point().address, write.data()), (192, &[0x4E, 0x61, 0xBC, 0, 0][..]));
    let locked = meter.block(objects("g40v1", 192, &[0x01, 0xFF, 0xFF, 0xFF, 0xFF]));
    assert_eq!(locked.get(em133::AUTHORIZATION), Ok(em133::Authorization::Required));
}

#[test]
fn each_output_takes_its_own_control_codes() {
    let meter = meter(Settings::new());
    let [pulse, on, off] =
        [ControlCode::PulseOn, ControlCode::LatchOn, ControlCode::LatchOff].map(Control::new);
    assert_eq!(meter.encode(em133::RESET_ENERGY, pulse).unwrap().data()[0], 1);
    assert_eq!(meter.encode(em133::RESET_ENERGY, on).unwrap_err().fault, Fault::NotAllowed);
    assert_eq!(meter.encode(em133::ALARM_POWER_LOSS, off).unwrap().data()[0], 4);
    assert_eq!(meter.encode(em133::ALARM_POWER_LOSS, on).unwrap_err().fault, Fault::NotAllowed);
    let second = meter.encode(em133::RELAY_3, pulse.lasting(1000)).unwrap();
    assert_eq!(second.data()[2..6], 1000_u32.to_le_bytes());
    let short = meter.encode(em133::RELAY_3, pulse.lasting(499));
    assert_eq!(short.unwrap_err().fault, Fault::BelowMinimum(500.into()));
}
