//! Every frame in section 9 of the Acuvim II DNP3 manual, for master 3 and meter 4.
//!
//! The manual leaves addresses, sequence numbers, indications, data and CRCs open.

use meter_maps_core::Object;
use meter_maps_core::wire::FrameError;
use meter_maps_core::wire::dnp3::{
    Builder, Frame, Function, Header, Iin, Qualifier, Service, check_answer,
};

use crate::{TO_METER, encoded, explained, framed, hex, with_crcs};

/// Latch on, count 0, on for 0 ms, off for 1 ms.
const BLOCK: [u8; 11] = [3, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0];

fn printed(text: &str) -> Vec<u8> {
    let text = text.replace("Dest", "04 00").replace("Sorc", "03 00");
    with_crcs(&text.replace("Cx Cy", "C0 C7").replace("IIN", "00 00"))
}

fn built(header: Header, fill: impl FnOnce(&mut Builder<'_>) -> Result<(), FrameError>) -> Vec<u8> {
    let mut buffer = [0; 2048];
    let mut builder = Builder::new(&mut buffer, header).unwrap();
    fill(&mut builder).unwrap();
    let route = if header.function.is_response() { TO_METER.reversed() } else { TO_METER };
    framed(route, builder.finish())
}

fn control(function: Function, qualifier: Qualifier, index: u16) -> Vec<u8> {
    built(Header::request(function, 7), |b| {
        b.run(Object::CONTROL, qualifier, (index, index), &BLOCK)
    })
}

fn read(object: Object, qualifier: Qualifier, range: (u16, u16)) -> Vec<u8> {
    built(Header::request(Function::READ, 7), |b| b.run(object, qualifier, range, &[]))
}

fn reply(object: Object, qualifier: Qualifier, range: (u16, u16), data: &[u8]) -> Vec<u8> {
    built(Header::response(7, Iin::NONE), |b| b.run(object, qualifier, range, data))
}

/// Data bytes that count up from 1.
fn data(bytes: u8) -> Vec<u8> {
    (1..=bytes).collect()
}

#[track_caller]
fn reproduces(ours: Vec<u8>, text: &str, last_line: &str) {
    assert_eq!(ours, printed(text));
    let (lines, outcome) = explained(&printed(text));
    assert_eq!((lines.last().unwrap().as_str(), outcome), (last_line, Ok(())));
}

#[test]
fn link_services() {
    for (service, control, answer, answer_control) in [
        (Service::ResetLink, "C0", Service::Ack, "00"),
        (Service::ResetUser, "C1", Service::Ack, "00"),
        (Service::RequestStatus, "C9", Service::Status, "0B"),
    ] {
        let (request, response) = (
            encoded(Frame::new(TO_METER, service)),
            encoded(Frame::new(TO_METER.reversed(), answer)),
        );
        assert_eq!(check_answer(&request, &response), Ok(()));
        let line = format!("master 3 to outstation 4: {service}");
        reproduces(request, &format!("05 64 05 {control} Dest Sorc CRC"), &line);
        let line = format!("outstation 4 to master 3: {answer}");
        reproduces(response, &format!("05 64 05 {answer_control} Sorc Dest CRC"), &line);
    }
}

fn command(index: u16) -> String {
    format!("command for index {index}: latch_on, count 0, on 0 ms, off 1 ms; status 0 (accepted)")
}

#[test]
fn reset_energy() {
    reproduces(
        control(Function::DIRECT_OPERATE, Qualifier::INDEXED_8, 1),
        "05 64 18 C4 Dest Sorc CRC  Cx Cy 05 0C 01 17 01 01 03 00 00 00 00 00 01 00 CRC 00 00 00 CRC",
        &command(1),
    );
    reproduces(
        control(Function::RESPONSE, Qualifier::INDEXED_8, 1),
        "05 64 1A 44 Sorc Dest CRC  Cx Cy 81 IIN 0C 01 17 01 01 03 00 00 00 00 00 CRC
         01 00 00 00 00 CRC",
        &command(1),
    );
}

/// Both frames are printed with 17 bytes in their first block.
#[test]
fn reset_energy_with_qualifier_28_has_a_zero_too_many() {
    for (function, text) in [
        (
            Function::DIRECT_OPERATE,
            "05 64 1A C4 Dest Sorc CRC  Cx Cy 05 0C 01 28 01 00 01 00 03 00 00 00 00 00 [00] CRC
             01 00 00 00 00 CRC",
        ),
        (
            Function::RESPONSE,
            "05 64 1C 44 Sorc Dest CRC  Cx Cy 81 IIN 0C 01 28 01 00 01 00 03 00 00 00 [00] CRC
             00 00 01 00 00 00 00 CRC",
        ),
    ] {
        let as_printed = printed(&text.replace("[00]", "00"));
        assert_eq!(explained(&as_printed).1, Err(FrameError::DataCrc(1)));
        let corrected = text.replace("[00]", "");
        reproduces(control(function, Qualifier::INDEXED_16, 1), &corrected, &command(1));
    }
}

/// The first request is printed with index 1, and so would reset the energy.
#[test]
fn reset_demand() {
    let text = "05 64 18 C4 Dest Sorc CRC  Cx Cy 05 0C 01 17 01 [01] 03 00 00 00 00 00 01 00 CRC
                00 00 00 CRC";
    assert_eq!(explained(&printed(&text.replace("[01]", "01"))).0.last(), Some(&command(1)));
    reproduces(
        control(Function::DIRECT_OPERATE, Qualifier::INDEXED_8, 2),
        &text.replace("[01]", "02"),
        &command(2),
    );
    reproduces(
        control(Function::RESPONSE, Qualifier::INDEXED_8, 2),
        "05 64 1A 44 Sorc Dest CRC  Cx Cy 81 IIN 0C 01 17 01 02 03 00 00 00 00 00 CRC
         01 00 00 00 00 CRC",
        &command(2),
    );
    reproduces(
        control(Function::DIRECT_OPERATE, Qualifier::INDEXED_16, 2),
        "05 64 1A C4 Dest Sorc CRC  Cx Cy 05 0C 01 28 01 00 02 00 03 00 00 00 00 00 CRC
         01 00 00 00 00 CRC",
        &command(2),
    );
    reproduces(
        control(Function::RESPONSE, Qualifier::INDEXED_16, 2),
        "05 64 1C 44 Sorc Dest CRC  Cx Cy 81 IIN 0C 01 28 01 00 02 00 03 00 00 00 CRC
         00 00 01 00 00 00 00 CRC",
        &command(2),
    );
}

#[test]
fn switch_to_modbus() {
    reproduces(
        control(Function::DIRECT_OPERATE_NO_ACK, Qualifier::INDEXED_8, 0),
        "05 64 18 C4 Dest Sorc CRC  Cx Cy 06 0C 01 17 01 00 03 00 00 00 00 00 01 00 CRC 00 00 00 CRC",
        &command(0),
    );
}

#[test]
fn all_analog_inputs() {
    let object = Object::new(30, 4);
    reproduces(
        built(Header::request(Function::READ, 7), |b| b.all(object)),
        "05 64 0B C4 Dest Sorc CRC  Cx Cy 01 1E 04 06 CRC",
        "g30v4 (analog input), qualifier 0x06: all",
    );
    reproduces(
        reply(object, Qualifier::SPAN_8, (0, 7), &data(16)),
        "05 64 1F 44 Sorc Dest CRC  Cx Cy 81 IIN 1E 04 00 00 07 01 02 03 04 05 06 CRC
         07 08 09 0A 0B 0C 0D 0E 0F 10 CRC",
        "8 present values from index 0",
    );
}

#[test]
fn floats_3_to_7() {
    let object = Object::new(100, 1);
    reproduces(
        read(object, Qualifier::SPAN_8, (3, 7)),
        "05 64 0D C4 Dest Sorc CRC  Cx Cy 01 64 01 00 03 07 CRC",
        "g100v1 (short float), qualifier 0x00: indices 3 to 7",
    );
    reproduces(
        reply(object, Qualifier::SPAN_8, (3, 7), &data(25)),
        "05 64 28 44 Sorc Dest CRC  Cx Cy 81 IIN 64 01 00 03 07 01 02 03 04 05 06 CRC
         07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14 15 16 CRC  17 18 19 CRC",
        "5 present values from index 3",
    );
}

/// The response is drawn with two bytes a counter, and its length is that of five.
#[test]
fn counters_3_to_7() {
    let object = Object::new(20, 5);
    reproduces(
        read(object, Qualifier::SPAN_8, (3, 7)),
        "05 64 0D C4 Dest Sorc CRC  Cx Cy 01 14 05 00 03 07 CRC",
        "g20v5 (counter), qualifier 0x00: indices 3 to 7",
    );
    let as_printed = "05 64 28 44 Sorc Dest CRC  Cx Cy 81 IIN 14 05 00 03 07 01 02 03 04 05 06 CRC
                      07 08 09 0A CRC";
    assert_eq!(explained(&printed(as_printed)).1, Err(FrameError::Truncated));
    reproduces(
        reply(object, Qualifier::SPAN_8, (3, 7), &data(20)),
        "05 64 23 44 Sorc Dest CRC  Cx Cy 81 IIN 14 05 00 03 07 01 02 03 04 05 06 CRC
         07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14 CRC",
        "5 present values from index 3",
    );
}

/// The response is drawn with two bytes a counter, but its length is that of four.
#[test]
fn counters_0_to_10() {
    let object = Object::new(20, 5);
    reproduces(
        read(object, Qualifier::SPAN_16, (0, 10)),
        "05 64 0F C4 Dest Sorc CRC  Cx Cy 01 14 05 01 00 00 0A 00 CRC",
        "g20v5 (counter), qualifier 0x01: indices 0 to 10",
    );
    let start = "05 64 3D 44 Sorc Dest CRC  Cx Cy 81 IIN 14 05 01 00 00 0A 00 01 02 03 04 CRC
                 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14 CRC  15 16";
    assert_eq!(explained(&printed(&format!("{start} CRC"))).1, Err(FrameError::Truncated));
    reproduces(
        reply(object, Qualifier::SPAN_16, (0, 10), &data(44)),
        &format!(
            "{start} 17 18 19 1A 1B 1C 1D 1E 1F 20 21 22 23 24 CRC  25 26 27 28 29 2A 2B 2C CRC"
        ),
        "11 present values from index 0",
    );
}

/// The response is printed with the addresses in the order of a request.
#[test]
fn error_reply() {
    let request = read(Object::new(99, 1), Qualifier::SPAN_8, (0, 0));
    let as_printed = printed("05 64 0A 44 Dest Sorc CRC  Cx Cy 81 00 02 CRC");
    assert!(matches!(check_answer(&request, &as_printed), Err(FrameError::Mismatch(_))));

    let ours = built(Header::response(7, Iin::OBJECT_UNKNOWN), |_| Ok(()));
    assert_eq!(check_answer(&request, &ours), Ok(()));
    assert_eq!(ours[10..15], hex("C0 C7 81 00 02"));
    reproduces(
        ours,
        "05 64 0A 44 Sorc Dest CRC  Cx Cy 81 00 02 CRC",
        "response, sequence 7; indications: object unknown",
    );
}
