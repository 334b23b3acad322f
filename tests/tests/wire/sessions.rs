//! The Modbus and ASCII simulators are as strict as the manuals.

use std::time::Duration;

use meter_maps::simulator::{AsciiSession, ModbusSession, Refusal, Session, Simulator};
use meter_maps::wire::modbus::{Frame, Framing};
use meter_maps::{a1800_modbus, anr_ascii, anr_modbus, ecs_modbus};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::bench::{WIRES, hex, simulator};

fn rtu(unit_and_pdu: &[u8]) -> Vec<u8> {
    let frame = Frame::new(Framing::Rtu, unit_and_pdu[0], &unit_and_pdu[1..]).unwrap();
    frame.encode(&mut [0; 256]).unwrap().to_vec()
}

fn answer(session: &mut impl Session, request: &[u8]) -> Vec<u8> {
    let mut output = vec![];
    session.receive(request, &mut output);
    output
}

/// Each request and its reply are given without their CRC.
#[track_caller]
fn assert_conversation(session: &mut ModbusSession, exchanges: &[(&str, &str)]) {
    for (request, reply) in exchanges {
        let expected = if reply.is_empty() { vec![] } else { rtu(&hex(reply)) };
        assert_eq!(answer(session, &rtu(&hex(request))), expected, "{request}");
    }
}

fn ecs(model: &str, order: &str) -> (Simulator, ModbusSession) {
    let settings = [("model", model), ("byte_order", order), ("number_format", "integer")];
    let simulator = simulator(&ecs_modbus::MAP, &settings);
    (simulator.clone(), ModbusSession::new(&simulator, Framing::Rtu))
}

#[test]
fn ecs_values_are_the_bytes_of_section_3_4() {
    for (order, baud, [integer_volts, integer_energy], [float_volts, float_energy]) in [
        ("big", "4B00", ["00229D54", "00000001 343D3A18"], ["4362D99A", "48373EB2 00000000"]),
        ("little", "004B", ["2200549D", "00000100 3D34183A"], ["9AD96243", "B23E3748 00000000"]),
    ] {
        let (simulator, mut session) = ecs("ecsem113", order);
        simulator.set_value("voltage_l1_n", "226.85").unwrap();
        simulator.set_value("active_energy_import_l1_t1", "187642.78").unwrap();
        let exchanges = [
            ("01 03 1010 0001", &*format!("01 03 02 {baud}")),
            ("01 03 10AB 0002", &format!("01 03 04 {integer_volts}")),
            ("01 03 1017 0004", &format!("01 03 08 {integer_energy}")),
            ("01 06 1015 0000", "01 06 1015 0000"),
            ("01 03 10AB 0002", &format!("01 03 04 {float_volts}")),
            ("01 03 1017 0004", &format!("01 03 08 {float_energy}")),
        ];
        assert_conversation(&mut session, &exchanges);
    }
}

#[test]
fn ecs_limits_models_and_ranges() {
    let exchanges = [
        ("01 03 1017 0065", "01 83 02"),
        ("01 03 1017 00FF", "01 83 02"),
        ("01 03 1017 0000", "01 83 03"),
        ("01 03 FFFF 0002", "01 83 02"),
        ("01 03 10AD 0002", "01 03 04 0000 0000"),
        ("01 03 10CF 0003", "01 83 02"),
        ("01 03 1016 0001", "01 03 02 0000"),
        ("01 04 1017 0001", "01 84 01"),
        ("01 10 1015 0001 02 0001", "01 90 01"),
        ("01 2B 0E01 00", "01 AB 01"),
        ("01 06 1017 0001", "01 86 02"),
        ("01 06 1016 0003", "01 86 02"),
        ("01 06 1010 9600", "01 86 03"),
        ("01 06 1013 00F8", "01 86 03"),
        ("02 03 1013 0001", ""),
        ("01 06 1013 0002", "01 06 1013 0002"),
        ("01 03 1013 0001", ""),
        ("00 06 1013 0003", ""),
        ("03 03 1013 0001", "03 03 02 0003"),
    ];
    assert_conversation(&mut ecs("ecsem253mid", "big").1, &exchanges);
}

#[test]
fn the_ecs_clock_changes_with_its_last_register() {
    let (simulator, mut session) = ecs("ecspm61", "little");
    simulator.set_value("clock", "2020-01-01T00:00:00").unwrap();
    let exchanges = [
        ("01 06 1000 1404", "01 06 1000 1404"),
        ("01 06 1001 1711", "01 06 1001 1711"),
        ("01 03 0FFD 0003", "01 03 06 0120 0001 0000"),
        ("01 06 1002 3514", "01 06 1002 3514"),
        ("01 03 0FFD 0003", "01 03 06 0414 1117 1435"),
        ("01 06 1002 6000", "01 86 03"),
        ("01 06 1002 0000", "01 06 1002 0000"),
        ("01 03 0FFD 0003", "01 03 06 0414 1117 0000"),
    ];
    assert_conversation(&mut session, &exchanges);
}

#[test]
fn anr_keys_whole_values_and_writes_that_are_all_or_none() {
    let simulator = Simulator::new(&anr_modbus::MAP);
    for (name, value) in
        [("analog_output_1", "20"), ("analog_output_2", "4"), ("ct_ratio_alt", "5")]
    {
        simulator.set_value(name, value).unwrap();
    }
    let exchanges = [
        ("01 03 0000 0005", "01 83 02"),
        ("01 03 1000 0003", "01 83 02"),
        ("01 03 1002 0002", "01 83 02"),
        ("01 03 1A1A 0002", "01 03 04 0000 00FF"),
        ("01 03 1A1B 0002", "01 03 04 0000 0033"),
        ("01 03 1A1A 0004", "01 83 02"),
        ("01 06 1A2B 0001", "01 86 01"),
        ("01 10 1A21 0001 02 005F", "01 90 02"),
        ("01 10 1A2B 0002 04 012C 0BB9", "01 90 03"),
        ("01 03 1A2B 0001", "01 03 02 0005"),
        ("01 10 1A2B 0002 04 012C 0064", "01 10 1A2B 0002"),
        ("01 03 1A2B 0002", "01 03 04 012C 0064"),
    ];
    assert_conversation(&mut ModbusSession::new(&simulator, Framing::Rtu), &exchanges);
}

#[test]
fn a1800_counters_are_the_meters_and_not_a_connections() {
    let mut session = ModbusSession::new(&Simulator::new(&a1800_modbus::MAP), Framing::Rtu);
    assert_conversation(&mut session, &[("01 08 000A 0000", "01 08 000A 0000")]);
    assert_eq!(answer(&mut session.clone(), &hex("01 03 0000 0001 FFFF")), b"");
    let exchanges = [
        ("07 03 0000 0001", ""),
        ("00 03 0000 0001", ""),
        ("01 08 0001 0000", "01 88 01"),
        ("01 08 000B 0001", "01 88 03"),
        ("01 08 000B 0000", "01 08 000B 0005"),
        ("01 08 000C 0000", "01 08 000C 0001"),
        ("01 08 000D 0000", "01 08 000D 0002"),
        ("01 08 000E 0000", "01 08 000E 0007"),
        ("01 08 000F 0000", "01 08 000F 0001"),
    ];
    assert_conversation(&mut session, &exchanges);
}

#[test]
fn a_request_behind_noise_is_answered_once_the_line_is_quiet() {
    let (mut session, mut output) = (ecs("ecspm61", "big").1, vec![]);
    session
        .receive(&[hex("07 10 0000 0040 80"), rtu(&hex("01 03 1013 0001"))].concat(), &mut output);
    assert_eq!(output, b"");
    session.idle(Duration::from_millis(50), &mut output);
    assert_eq!(output, rtu(&hex("01 03 02 0001")));
}

#[test]
fn a_password_guards_writes_and_is_never_shown() {
    let yaml = "{ format: 1, name: m, protocol: modbus, password: pin, defaults: { type: i16, access: rw },
                  points: [{ at: 0, name: pin }, { name: limit }] }";
    let map = meter_maps_codegen::compile("m.yaml", yaml.as_bytes()).unwrap().map();
    let simulator = Simulator::new(map);
    simulator.set_password("4660").unwrap();
    let exchanges = [
        ("01 03 0000 0001", "01 03 02 FFFF"),
        ("01 06 0001 0007", "01 86 01"),
        ("01 06 0000 1234", "01 06 0000 1234"),
        ("01 06 0001 0007", "01 06 0001 0007"),
        ("01 03 0000 0002", "01 03 04 0000 0007"),
        ("01 06 0000 0000", "01 06 0000 0000"),
        ("01 06 0001 0008", "01 86 01"),
    ];
    assert_conversation(&mut ModbusSession::new(&simulator, Framing::Rtu), &exchanges);
    assert!(!format!("{simulator:?}").contains("4660"));
}

#[test]
fn the_anr_manuals_ascii_conversations() {
    let simulator = Simulator::new(&anr_ascii::MAP);
    simulator.set_value("voltage_system", "400.0").unwrap();
    simulator.set_value("serial_number", "ANR100001").unwrap();
    let mut session = AsciiSession::new(&simulator);
    assert_eq!(answer(&mut session, b"\x0201R80\x03\x5A"), b"\x02+400.0 \x03\x20");
    assert_eq!(answer(&mut session, b"\x02SANR100001W04=01\x03\x60"), b"\x02E000\x03\x74");
    // A bad check byte, another meter, an unknown code, and an address of 0.
    for ignored in ["01R80\x03\x5B", "02R80\x03\x59", "01R87\x03\x5D", "01W04=00\x03\x6E"] {
        assert_eq!(answer(&mut session, format!("\x02{ignored}").as_bytes()), b"");
    }
    simulator.set_unit(10);
    let spaced = b"\x020AW50=81, 98, A8, B0, B4\x03\x6A";
    assert_eq!(answer(&mut session, spaced), b"\x02E000\x03\x74");
}

#[test]
fn settings_and_their_points_agree_and_bad_values_are_refused() {
    let simulator = Simulator::new(&a1800_modbus::MAP);
    simulator.set_setting("data_scale", "-2").unwrap();
    assert_eq!(simulator.value("data_scale").unwrap(), "-2");
    simulator.set_value("data_scale", "3").unwrap();
    assert_eq!(simulator.settings(), [Some(3.into())]);
    assert!(simulator.set_setting("data_scale", "0.5").is_err());

    let simulator = ecs("ecsem252", "big").0;
    let why = |name, value| simulator.set_value(name, value).unwrap_err().to_string();
    assert_eq!(why("voltage_l2_n", "230"), "voltage_l2_n: not on this model");
    assert_eq!(why("voltage_l1_n", "-1"), "voltage_l1_n: does not fit the point's type");
    assert_eq!(why("volts", "1"), "the map has no `volts`");
    assert_eq!(simulator.set_password("1"), Err(Refusal::NoPassword));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn any_request_near_a_point_gets_a_reply_that_fits_it(
        which in 0..3_usize,
        requests in prop::collection::vec((any::<prop::sample::Index>(), 0..3_u16, 1..9_u16, any::<u8>()), 20),
    ) {
        let map = WIRES[which].1;
        let simulator = Simulator::new(map);
        let mut session = ModbusSession::new(&simulator, Framing::Rtu);
        for (point, shift, count, byte) in requests {
            let address = point.get(map.points).address + shift;
            let data = format!("{byte:04X}").repeat(count.into());
            for pdu in [
                format!("03 {address:04X} {count:04X}"),
                format!("06 {address:04X} {byte:04X}"),
                format!("10 {address:04X} {count:04X} {:02X} {data}", 2 * count),
            ] {
                let request = rtu(&hex(&format!("{:02X} {pdu}", simulator.unit())));
                let reply = Framing::Rtu.decode(&answer(&mut session, &request)).unwrap();
                prop_assert!(reply.answer_to(&Framing::Rtu.decode(&request).unwrap()).is_ok());
                prop_assert!(!matches!(reply.pdu(), [0x80..=0xFF, 4]), "{pdu}");
            }
        }
    }
}
