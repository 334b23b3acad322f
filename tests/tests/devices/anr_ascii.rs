//! The ANR's ASCII map, against the formats and examples of its manual.

use meter_maps::access::Writable;
use meter_maps::codec::Decode;
use meter_maps::descriptor::Meaning;
use meter_maps::{
    Data, Date, DateTime, Decimal, Device, Fault, Interval, Meter, Point, Space, Time,
    anr_ascii as anr, anr_modbus,
};

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn read_with<T: Decode>(
    settings: anr::Settings,
    point: Point<anr::Settings, T>,
    code: u16,
    reply: &str,
) -> Result<T, Fault> {
    let data = Data::text(Space::ReadCode, code, reply.as_bytes());
    Meter::new(settings).unwrap().block(data).get(point).map_err(|error| error.fault)
}

fn read<T: Decode>(point: Point<anr::Settings, T>, code: u16, reply: &str) -> Result<T, Fault> {
    read_with(anr::Settings::new(), point, code, reply)
}

/// The command as the manual prints it.
fn command<T, A: Writable<T>>(
    point: Point<anr::Settings, T, A>,
    value: A::Input,
) -> Result<String, Fault> {
    let write = Meter::default().encode(point, value).map_err(|error| error.fault)?;
    Ok(format!("W{:02X}={}", write.point().address, str::from_utf8(write.data()).unwrap()))
}

#[test]
fn a_multiplier_is_applied_exactly() {
    for (reply, watts) in [("+400.0 ", "400"), ("-123.456k", "-123456"), ("+1.256M", "1256000")] {
        assert_eq!(read(anr::ACTIVE_POWER_TOTAL, 0xA0, reply).unwrap().exact(), number(watts));
    }
}

#[test]
fn a_reply_that_is_no_number_is_an_error() {
    for reply in ["", "E014", "+400.0m", "+400.0 +1"] {
        let volts = read(anr::VOLTAGE_SYSTEM, 0x80, reply);
        assert!(matches!(volts, Err(Fault::Invalid(_))), "{reply}: {volts:?}");
    }
}

#[test]
fn a_time_band_has_four_energies() {
    let band = read(anr::ENERGIES_T2, 0x16, "+1.5M +20.0  +3.25k +0.0 ").unwrap();
    let active = [band.active_import.exact(), band.active_export.exact()];
    let reactive = [band.reactive_import.exact(), band.reactive_export.exact()];
    assert_eq!([active, reactive], [["1500000", "20"].map(number), ["3250", "0"].map(number)]);
}

#[test]
fn the_group_holds_the_variables_that_the_manual_lists() {
    let listed = [128..=134, 136..=139, 144..=147, 152..=155, 160..=163, 168..=171, 176..=180];
    let codes: Vec<u16> = listed.into_iter().flatten().chain(182..=185).collect();
    let Meaning::Record(fields) = anr::MEASUREMENTS.descriptor().shape.ty.meaning else {
        panic!("not a record")
    };
    assert_eq!(fields.len(), codes.len());
    for (field, &code) in fields.iter().zip(&codes) {
        let point = anr::Settings::map().point(field.name).unwrap();
        assert_eq!((point.address, point.shape.ty.unit), (code, field.ty.unit), "{}", field.name);
    }
    let reply: String = codes.iter().map(|code| format!("+{code}k")).collect();
    let group = read(anr::MEASUREMENTS, 0xC0, &reply).unwrap();
    assert_eq!(group.active_power_total_demand.exact(), number("185000"));
    assert!(read(anr::MEASUREMENTS, 0xC0, reply.strip_suffix("+185k").unwrap()).is_err());
}

#[test]
fn harmonics_and_samples_are_cut_by_width() {
    let reply = format!(" 00000100.0{}002.5", "000.0".repeat(29));
    let harmonics = read(anr::CURRENT_HARMONIC_L1, 0xFC, &reply).unwrap();
    assert_eq!([harmonics[0].exact(), harmonics[30].exact()], ["100", "2.5"].map(number));

    let reply: String = (0..192).map(|sample| format!("{sample:04}")).collect();
    let samples = read(anr::VOLTAGE_WAVEFORM, 0xF6, &format!(" {reply}")).unwrap();
    assert_eq!([samples.l1[63], samples.l2[0], samples.l3[63]], ["63", "64", "191"].map(number));
}

#[test]
fn dates_and_records_are_typed() {
    assert_eq!(read(anr::CLOCK_DATE, 0xF0, "05/10/95").ok(), Date::new(1995, 10, 5));
    assert_eq!(read(anr::CLOCK_TIME, 0xF1, "09/42/00").ok(), Time::new(9, 42, 0));
    let status = read(anr::SAMPLES_STATUS, 0x03, "100960064.00001.50062.5").unwrap();
    assert_eq!((status.recording, status.records, status.free), (true, 96, number("62.5")));
    for reply in ["1 6 LEVEL1 00001.0", "1 6 LEVEL1  00001.00"] {
        let setup = read(anr::GENERIC_COUNTER_1_SETUP, 0x28, reply).unwrap();
        assert_eq!((setup.name.as_str(), setup.weight), ("LEVEL1", number("1")));
    }
}

#[test]
fn the_word_format_decides_how_bits_are_read() {
    use anr::DigitalInputs as Inputs;
    assert_eq!(read(anr::DIGITAL_INPUTS, 0xDE, "10"), Ok(Inputs::INPUT_2 | Inputs::INPUT_4));
    let hex = anr::Settings::new().with_word_format(anr::WordFormat::Hex);
    assert_eq!(read_with(hex, anr::DIGITAL_INPUTS, 0xDE, "10"), Ok(Inputs::INPUT_5));
}

#[test]
fn a_reply_of_no_stated_format_is_kept_whole() {
    let reply = "0123456789".repeat(100);
    assert_eq!(read(anr::HARMONICS_RECORD, 0xD3, &reply).unwrap().as_str(), reply);
}

#[test]
fn commands_are_spelled_as_in_the_manual() {
    let thursday = DateTime::new(1995, 10, 5, 9, 42, 0).unwrap();
    assert_eq!(command(anr::CLOCK, thursday).unwrap(), "W09=9510050942004");
    assert_eq!(command(anr::SET_WIRING_MODE, anr::WiringMode::Aron).unwrap(), "W5F=2");
    let pulses = anr::PulseSetup {
        variable: anr::Variable::ActiveEnergyImportTotal,
        weight: number("0.125"),
        duration: Interval::from_seconds(number("0.25")),
    };
    let outputs = anr::DIGITAL_OUTPUT_PULSE_SETUP_BY_OUTPUT.iter();
    let commands: Vec<_> = outputs.map(|(_, point)| command(point, pulses).unwrap()).collect();
    let codes = ["20", "30", "24", "26", "28", "2A"];
    assert_eq!(commands, codes.map(|code| format!("W{code}=B0,0.125,250")));
}

#[test]
fn the_tenth_tariff_period_is_a() {
    let period = anr::TariffPeriod {
        starts: [anr::BandStart { hour: 6, minute: 30, tariff: anr::Tariff::T2 }; 8],
        days: anr::Days::SUNDAY,
        months: anr::Months::JANUARY,
    };
    let expected = format!("W51=A{}0000001100000000000", "06301".repeat(8));
    assert_eq!(command(anr::TARIFF_PERIOD_10, period), Ok(expected));
}

#[test]
fn a_counter_name_is_one_word_of_up_to_seven_characters() {
    let named = |name: &str| {
        let (name, kind) = (name.parse().unwrap(), anr::CounterKind::User);
        let setup = anr::NewCounterSetup { input: 1, kind, name, weight: number("1.0") };
        command(anr::SET_GENERIC_COUNTER_1_SETUP, setup)
    };
    assert_eq!(named("LEVEL12").unwrap(), "WA8=1 6 LEVEL12 00001.0");
    assert_eq!(named("LEVEL123"), Err(Fault::DoesNotFit));
    assert!(matches!(named("TANK 1"), Err(Fault::Syntax(_))));
}

#[test]
fn a_ratio_outside_its_range_or_resolution_is_refused() {
    let refusal = |ratio| command(anr::CT_RATIO, number(ratio)).unwrap_err();
    assert_eq!(refusal("10000"), Fault::AboveMaximum(number("9999.99")));
    assert_eq!(refusal("1.001"), Fault::Inexact(number("1")));
}

#[test]
fn a_modbus_output_follows_the_variable_of_that_read_code() {
    let variable = anr_modbus::DIGITAL_OUTPUT_1_VARIABLE.descriptor();
    let Meaning::Enum(labels) = variable.shape.ty.meaning else { panic!("not an enum") };
    let points = anr::Settings::map().points.iter();
    let mut codes: Vec<_> = points
        .filter(|point| point.shape.space == Space::ReadCode)
        .filter(|point| (0x80..=0xBC).contains(&point.address))
        .map(|point| (i64::from(point.address), point.name))
        .collect();
    codes.sort_unstable();
    assert_eq!(labels.iter().map(|label| (label.code, label.name)).collect::<Vec<_>>(), codes);
}
