use meter_maps::ecs_modbus::{self as ecs, BaudRate, ByteOrder, Model, NumberFormat, Settings};
use meter_maps::{
    ActiveEnergy, ActivePower, Data, DateTime, Fault, Interval, Meter, Space, Voltage, Write,
};

use crate::support::{exact, fault, hex};

fn unknown_model(order: ByteOrder, format: NumberFormat) -> Meter<Settings> {
    Meter::new(Settings::new().with_byte_order(order).with_number_format(format)).unwrap()
}

/// A little-endian meter that reports integers.
fn meter(model: Model) -> Meter<Settings> {
    let meter = unknown_model(ByteOrder::Little, NumberFormat::Integer);
    Meter::new(meter.settings().with_model(model)).unwrap()
}

fn requests(write: Write) -> Vec<(u8, u16, Vec<u8>)> {
    write.modbus_requests().map(|r| (r.function, r.address, r.data.to_vec())).collect()
}

#[test]
fn the_manuals_energy_is_exact_in_every_coding_and_needs_no_model() {
    for (order, format, bytes) in [
        (ByteOrder::Big, NumberFormat::Integer, "00 00 00 01 34 3D 3A 18"),
        (ByteOrder::Little, NumberFormat::Integer, "00 00 01 00 3D 34 18 3A"),
        (ByteOrder::Big, NumberFormat::Float, "48 37 3E B2 00 00 00 00"),
        (ByteOrder::Little, NumberFormat::Float, "B2 3E 37 48 00 00 00 00"),
    ] {
        let (meter, bytes) = (unknown_model(order, format), hex(bytes));
        let energy = meter.holding(4119, &bytes).get(ecs::ACTIVE_ENERGY_IMPORT_L1_T1);
        assert_eq!(energy, Ok(ActiveEnergy::from_kilowatt_hours(exact("187642.78"))));
    }
}

#[test]
fn a_missing_setting_is_named() {
    let blank = Meter::new(Settings::new().with_byte_order(ByteOrder::Big)).unwrap();
    let voltage = blank.holding(4267, &[0; 4]).get(ecs::VOLTAGE_L1_N);
    assert_eq!(fault(voltage), Fault::MissingSetting("number_format"));

    let meter = unknown_model(ByteOrder::Big, NumberFormat::Integer);
    let voltage = meter.holding(4269, &[0; 4]).get(ecs::VOLTAGE_L2_N);
    assert_eq!(fault(voltage), Fault::MissingSetting("model"));
}

#[test]
fn byte_order_and_number_format_are_learnt_from_the_meter() {
    for (registers, order, format) in [
        ("4B00 0000 0001 0001 0000 0000", ByteOrder::Big, NumberFormat::Float),
        ("004B 0000 0100 0100 0000 0100", ByteOrder::Little, NumberFormat::Integer),
    ] {
        let mut meter = Meter::new(Settings::new()).unwrap();
        meter.learn(Data::registers(Space::Holding, 4112, &hex(registers))).unwrap();
        assert_eq!(meter, unknown_model(order, format));
    }
}

#[test]
fn a_single_phase_model_has_no_second_voltage() {
    let (meter, bytes) = (meter(Model::Ecsem213), hex("2200549D 00000000 00000000"));
    let block = meter.holding(4267, &bytes);
    let phase = |number| block.get(ecs::VOLTAGE_N_BY_PHASE.get(number).unwrap());
    assert_eq!(phase(1), Ok(Voltage::from_volts(exact("226.85"))));
    assert_eq!(fault(phase(2)), Fault::NotOnModel);
    assert_eq!(fault(phase(3)), Fault::NotOnModel);
}

#[test]
fn each_column_of_the_access_table_has_its_own_points() {
    let rows = ["reactive_power_l1", "current_l2", "current_residual", "voltage_thd_l1", "clock"];
    for (model, expected) in [
        (Model::Ecsem253mid, ["zero", "zero", "refused", "refused", "refused"]),
        (Model::Ecsem106, ["r", "zero", "zero", "zero", "refused"]),
        (Model::Ecsem226, ["r", "r", "r", "zero", "refused"]),
        (Model::Ecspm50, ["r", "r", "r", "r", "refused"]),
        (Model::Ecsan03, ["r", "r", "refused", "refused", "refused"]),
        (Model::Ecspm61, ["r", "r", "r", "r", "r"]),
    ] {
        let meter = meter(model);
        let access = |name| ecs::MAP.point(name).unwrap().shape.access.get(meter.context());
        assert_eq!(rows.map(|name| access(name).unwrap().name()), expected, "{model}");
    }
}

#[test]
fn exported_power_is_negative() {
    let meter = meter(Model::Ecspm48);
    // -15,000 counts; then -1 x 10^9 - 5 counts.
    let bytes = hex("FFFF 68C5  FFFF FFFF FFFF FBFF");
    let block = meter.holding(4155, &bytes);
    let kilowatts = |text| Ok(ActivePower::from_kilowatts(exact(text)));
    assert_eq!(block.get(ecs::ACTIVE_POWER_L3), kilowatts("-1.5"));
    assert_eq!(block.get(ecs::ACTIVE_POWER_TOTAL), kilowatts("-100000.0005"));
}

#[test]
fn energies_are_indexed_by_phase_and_totals_by_tariff() {
    let address = |point: Option<ecs::Point<ActiveEnergy>>| point.map(|p| p.descriptor().address);
    assert_eq!(address(ecs::ACTIVE_ENERGY_EXPORT_T2_BY_PHASE.get(3)), Some(4185));
    assert_eq!(address(ecs::ACTIVE_ENERGY_IMPORT_TOTAL_BY_TARIFF.get(2)), Some(4147));
    assert_eq!(address(ecs::ACTIVE_ENERGY_IMPORT_TOTAL_BY_TARIFF.get(0)), Some(4319));
    assert_eq!(address(ecs::ACTIVE_ENERGY_IMPORT_TOTAL_BY_TARIFF.get(3)), None);
}

#[test]
fn status_bits_are_swapped_but_text_is_not() {
    let meter = meter(Model::Ecspm61);
    // 0x00E5: four wires, two tariffs, external CTs, EVO.
    let status = meter.holding(4088, &[0xE5, 0x00]).get(ecs::DEVICE_STATUS).unwrap();
    let expected = ecs::DeviceStatus {
        wiring: ecs::DeviceStatusWiring::FourWire,
        tariffs: ecs::DeviceStatusTariffs::Two,
        mid_certified: false,
        ct_operated: true,
        family: ecs::DeviceStatusFamily::Evo,
        secondary_values: false,
    };
    assert_eq!(status, expected);
    let text = meter.holding(4104, b"A2 z          ").get(ecs::PRODUCT_ID).unwrap();
    assert_eq!(text.as_str(), "A2 z");
}

#[test]
fn the_clock_is_read_swapped_and_set_unswapped_ending_at_4098() {
    let (meter, moment) = (meter(Model::Ecspm61), DateTime::new(2014, 4, 17, 11, 35, 14).unwrap());
    assert_eq!(meter.holding(4093, &hex("0414 1117 1435")).get(ecs::CLOCK), Ok(moment));
    assert_eq!(
        requests(meter.encode(ecs::SET_CLOCK, moment).unwrap()),
        [(6, 4096, hex("1404")), (6, 4097, hex("1711")), (6, 4098, hex("3514"))]
    );
    let lost = meter.holding(4093, &hex("1299 2331 5959")).get(ecs::CLOCK);
    assert_eq!(fault(lost), Fault::ClockUnset);
}

#[test]
fn a_peak_that_is_not_yet_stored_has_no_value_and_no_time() {
    for format in [NumberFormat::Integer, NumberFormat::Float] {
        let meter =
            Meter::new(meter(Model::Ecspm61).settings().with_number_format(format)).unwrap();
        let block = meter.holding(4505, &[0; 130]);
        let peak = block.get(ecs::APPARENT_POWER_TOTAL_DEMAND_MAX_LAST_MONTH);
        let time = block.get(ecs::APPARENT_POWER_TOTAL_DEMAND_MAX_LAST_MONTH_TIME);
        assert_eq!((fault(peak), fault(time)), (Fault::NotAvailable, Fault::ClockUnset));
    }
}

#[test]
fn only_some_models_take_38400_baud() {
    let baud = |model, rate| meter(model).encode(ecs::BAUD_RATE, rate);
    assert_eq!(
        requests(baud(Model::Ecsem252, BaudRate::B19200).unwrap()),
        [(6, 4112, hex("4B00"))]
    );
    assert_eq!(
        requests(baud(Model::Ecsem213, BaudRate::B38400).unwrap()),
        [(6, 4112, hex("9600"))]
    );
    for model in [Model::Ecsem252, Model::Ecsem253mid, Model::Ecsan03, Model::Ecsan04] {
        assert_eq!(fault(baud(model, BaudRate::B38400)), Fault::NotAllowed, "{model}");
    }
}

#[test]
fn writes_that_the_meter_would_not_take_are_refused() {
    let reset = |model| meter(model).encode(ecs::RESET_ENERGY, ecs::ResetEnergy::All);
    assert_eq!(requests(reset(Model::Ecsem113).unwrap()), [(6, 4118, hex("0003"))]);
    assert_eq!(fault(reset(Model::Ecsem114mid)), Fault::NotOnModel);

    let parity = meter(Model::Ecsan04).encode(ecs::PARITY, ecs::Parity::Even);
    assert_eq!(fault(parity), Fault::NotWritable);

    let evo = meter(Model::Ecspm61);
    assert_eq!(fault(evo.encode(ecs::UNIT_ADDRESS, 248)), Fault::AboveMaximum(247.into()));
    let interval = evo.encode(ecs::DEMAND_INTERVAL, Interval::from_minutes(4));
    assert_eq!(fault(interval), Fault::BelowMinimum(5.into()));
}

#[test]
fn several_peaks_are_reset_at_once() {
    let peaks = ecs::ResetPeaks::DEMAND | ecs::ResetPeaks::CURRENT;
    let write = meter(Model::Ecspm61).encode(ecs::RESET_PEAKS, peaks).unwrap();
    assert_eq!(requests(write), [(6, 4500, hex("0009"))]);
}
