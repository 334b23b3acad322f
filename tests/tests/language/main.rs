//! The generated Rust of each feature of the spec language, compiled and used.

use meter_maps::{
    Control, ControlCode, Current, Data, DateTime, Decimal, Fault, List, Meter, MeterMap, Object,
    Space,
};

macro_rules! maps {
    ($($name:ident $path:literal)+) => {$(
        #[derive(MeterMap)]
        #[meter_map(spec = $path)]
        struct $name;
    )+};
}

maps! {
    Ascii "../meter-maps-codegen/tests/features/ascii.yaml"
    Dnp3 "../meter-maps-codegen/tests/features/dnp3.yaml"
    Meanings "../meter-maps-codegen/tests/features/meanings.yaml"
    Minimal "../meter-maps-codegen/tests/features/minimal.yaml"
    Repeats "../meter-maps-codegen/tests/features/repeats.yaml"
    Chosen "../meter-maps-codegen/tests/features/settings.yaml"
}

/// One codec serves both, so equal descriptors mean that Rust and the command line agree.
#[test]
fn generated_descriptors_are_those_built_at_run_time() {
    use meter_maps::*;
    let features = [
        &ascii::MAP,
        &dnp3::MAP,
        &meanings::MAP,
        &minimal::MAP,
        &repeats::MAP,
        chosen::Settings::map(),
    ];
    let shipped = [
        &a1800_dnp3::MAP,
        &a1800_modbus::MAP,
        &acuvim2_dnp3::MAP,
        &anr_ascii::MAP,
        &anr_modbus::MAP,
        &ecs_modbus::MAP,
        &em133_dnp3::MAP,
    ];
    for (folder, maps) in
        [("../meter-maps-codegen/tests/features", &features[..]), ("../specs", &shipped)]
    {
        for &map in maps {
            let spec =
                meter_maps_codegen::load(format!("{folder}/{}.yaml", map.profile.name)).unwrap();
            assert!(spec.map() == map, "{} differs", map.profile.name);
            assert!(spec.warnings().is_empty(), "{}", spec.warnings());
        }
    }
}

#[test]
fn quantities_are_in_base_units_whatever_the_meter_counts_in() {
    let meter = Meter::<repeats::Settings>::default();
    let block = meter.holding(0x300, &[0, 0, 0, 0, 0x04, 0xD2]);
    let energy = block.get(repeats::ACTIVE_ENERGY_IMPORT_TOTAL).unwrap();
    assert_eq!((energy.exact(), energy.kilowatt_hours()), (Decimal::from(1_234_000), 1234.0));
    assert_eq!(energy.to_string(), "1234000 Wh");
    assert_eq!(
        block.data().raw(repeats::MAP.point("active_energy_import_total").unwrap()),
        Some(&[0, 0, 0, 0, 0x04, 0xD2][..])
    );
}

#[test]
fn series_go_by_the_numbers_in_names() {
    let address =
        |point: Option<repeats::Point<u16>>| point.map(|point| point.descriptor().address);
    let resets = repeats::DEMAND_RESETS_BY_TARIFF;
    assert_eq!(
        [0, 1, 2].map(|tariff| address(resets.get(tariff))),
        [Some(0x308), Some(0x318), None]
    );
    assert_eq!(repeats::CURRENT_FLOAT_BY_PHASE.get(2).unwrap().descriptor().address, 0x202);
    let outputs = repeats::OUTPUT_MODE_BY_OUTPUT
        .iter()
        .map(|(number, point)| (number, point.descriptor().address));
    assert_eq!(outputs.collect::<Vec<_>>(), [(1, 0x410), (2, 0x400)]);
}

#[test]
fn enums_flags_records_and_lists() {
    use meanings::*;
    let meter = Meter::<Settings>::default();
    let block = meter.holding(0, &[0, 2, 0, 9, 0x80, 0x08]);
    assert_eq!(
        (block.get(SWITCH_A), block.get(SWITCH_B)),
        (Ok(Switch::S1_10), Ok(Switch::Unlisted(9)))
    );
    assert_eq!(block.get(ALARMS), Ok(Alarms::TAMPER | Alarms::from_bits(0x8000)));
    let block = meter.holding(10, &[0, 0x52, 6, 0, 0, 30, 0xFF, 0xFF, 0, 0, 0, 1]);
    assert_eq!(
        block.get(STATUS),
        Ok(Status { wiring: StatusWiring::ThreeWire, certified: true, relays: 3 })
    );
    assert_eq!(block.get(SAMPLES), Ok([-1, 0, 1]));

    assert_eq!(
        meter.encode(BAND_START, BandStart { hour: 6, minute: 30 }).unwrap().data(),
        [6, 0, 0, 30]
    );
    let moment = DateTime::new(2014, 4, 17, 11, 35, 14).unwrap();
    assert_eq!(meter.encode(CLOCK, moment).unwrap().data(), [0x14, 0x04, 0x17, 0x11, 0x35, 0x14]);
    assert_eq!(meter.encode(RELAY, true).unwrap().data(), [0xFF, 0]);
    assert_eq!(meter.encode(SWITCH_A, Switch::Unlisted(9)).unwrap_err().fault, Fault::NotAllowed);
    assert_eq!(meter.encode(ALARMS, Alarms::from_bits(2)).unwrap_err().fault, Fault::NotAllowed);
}

#[test]
fn settings_are_checked_learnt_and_needed_only_where_they_matter() {
    use chosen::*;
    assert_eq!(
        Meter::new(Settings::new().with_ct_primary(0)).unwrap_err().fault,
        Fault::BelowMinimum(1.into())
    );
    let mut meter = Meter::new(Settings::new()).unwrap();
    let registers = [0x80, 0x25, 200, 0, 0, 0, 201, 0, 0, 0, 0, 0];
    assert_eq!(
        meter.holding(0, &registers).get(CURRENT_L1).unwrap_err().fault,
        Fault::MissingSetting("byte_order")
    );

    meter.learn(Data::registers(Space::Holding, 0, &registers)).unwrap();
    assert_eq!(
        format!("{:?}", meter.settings()),
        "Settings { byte_order: little, ct_primary: 200 }"
    );
    let block = meter.holding(0, &registers);
    assert_eq!(block.get(CURRENT_L1).unwrap().amperes(), 20.1);
    assert_eq!(block.get(CURRENT_L2).unwrap_err().fault, Fault::MissingSetting("model"));

    assert_eq!(meter.encode(BAUD_RATE, BaudRate::B9600).unwrap().data(), [0x25, 0x80]);
    assert_eq!(
        meter.encode(BAUD_RATE, BaudRate::B38400).unwrap_err().fault,
        Fault::MissingSetting("model")
    );
    let noisy = Decimal::try_from(79.999_999_999_999_99).unwrap();
    assert_eq!(meter.encode(CT_PRIMARY, Current::from_amperes(noisy)).unwrap().data(), [0, 80]);
    assert_eq!(
        meter.learn(Data::registers(Space::Holding, 0, &[1, 2])).unwrap_err().fault,
        Fault::BadSetting("byte_order")
    );
}

#[test]
fn controls_and_passwords() {
    let meter = Meter::<dnp3::Settings>::default();
    let write = meter.encode(dnp3::RELAY, Control::new(ControlCode::LatchOn)).unwrap();
    assert_eq!(
        (write.object(), write.data()),
        (Some(Object::new(12, 1)), &[3, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0][..])
    );
    let fault = |control| meter.encode(dnp3::RELAY, control).unwrap_err().fault;
    assert_eq!(fault(Control::new(ControlCode::Trip)), Fault::NotAllowed);
    assert_eq!(
        fault(Control::new(ControlCode::PulseOn).lasting(499)),
        Fault::BelowMinimum(500.into())
    );
    let password = meter.encode(dnp3::PASSWORD, 77).unwrap();
    assert_eq!(password.data(), [77, 0, 0, 0, 0]);
    assert!(!format!("{password:?}").contains("77"));
}

#[test]
fn ascii_text() {
    let meter = Meter::<ascii::Settings>::default();
    let reply =
        |code, text: &'static str| meter.block(Data::text(Space::ReadCode, code, text.as_bytes()));
    assert_eq!(reply(0x80, "+1.256M").get(ascii::VOLTAGE_SYSTEM).unwrap().volts(), 1_256_000.0);
    for garbled in ["+400.0m", "+4 00", "E014", "", "+1e3"] {
        assert!(
            matches!(
                reply(0x80, garbled).get(ascii::VOLTAGE_SYSTEM).unwrap_err().fault,
                Fault::Invalid(_)
            ),
            "{garbled}"
        );
    }
    assert_eq!(reply(0xF8, "X.11.1E ").get(ascii::FIRMWARE_VERSION).unwrap(), "X.11.1E");
    assert_eq!(
        meter.encode(ascii::SET_VARIABLES, List::new(&[0xE4, 0x0A]).unwrap()).unwrap().data(),
        b"1,E40A"
    );
}
