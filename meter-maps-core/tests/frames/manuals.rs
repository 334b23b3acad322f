//! The Modbus frames that the manuals print.

use meter_maps_core::Space;
use meter_maps_core::wire::modbus::{Exception, Frame, Framing, Request, Response};
use meter_maps_core::wire::{Direction, FrameError};

use crate::hex;

fn encoded(frame: Frame) -> Vec<u8> {
    frame.encode(&mut [0; Frame::MOST_BYTES]).unwrap().to_vec()
}

/// The ANR and A1800 manuals leave the CRC out, so this compares all that comes before it.
fn assert_exchange(request: Request, printed: &str, response: Response, printed_reply: &str) {
    let asked = Frame::request(Framing::Rtu, 1, request).unwrap();
    let (sent, received) = (encoded(asked), encoded(asked.reply(response).unwrap()));
    assert_eq!(sent[..sent.len() - 2], hex(printed));
    assert_eq!(received[..received.len() - 2], hex(printed_reply));
    let asked = Frame::recognize(Direction::Request, &sent).unwrap();
    assert_eq!(asked.as_request(), Ok(request));
    let reply = Frame::recognize(Direction::Response, &received).unwrap();
    assert_eq!(reply.answer_to(&asked), Ok(response));
}

fn read(address: u16, count: u16) -> Request<'static> {
    Request::Read { space: Space::Holding, address, count }
}

fn refused(code: u8) -> Response<'static> {
    Response::Refused { function: 3, exception: Exception(code) }
}

#[test]
fn ecs_frames_with_their_crc() {
    let write = Request::Write { function: 6, address: 4112, count: 1, data: &[0x4B, 0] };
    for (unit, request, printed) in
        [(1, read(4119, 4), "01 03 1017 0004 F0CD"), (2, write, "02 06 1010 4B00 BA0C")]
    {
        let frame = Frame::request(Framing::Rtu, unit, request).unwrap();
        assert_eq!(encoded(frame), hex(printed));
        assert_eq!(Frame::recognize(Direction::Request, &hex(printed)), Ok(frame));
    }
    let frame = Frame::request(Framing::Rtu, 2, write).unwrap();
    let echo = frame.reply(write.confirmation().unwrap()).unwrap();
    assert_eq!(encoded(echo), hex("02 06 1010 4B00 BA0C"));
}

#[test]
fn anr_exceptions_echo_and_server_id() {
    assert_exchange(read(0, 5), "01 03 0000 0005", refused(2), "01 83 02");
    assert_exchange(read(0x1B30, 7), "01 03 1B30 0007", refused(9), "01 83 09");
    assert_exchange(read(0x1660, 0x69), "01 03 1660 0069", refused(9), "01 83 09");
    let (sub_function, data) = (0, &[0xF1, 0xA7][..]);
    let echo = Response::Diagnostic { sub_function, data };
    let printed = "01 08 0000 F1A7";
    assert_exchange(Request::Diagnostic { sub_function, data }, printed, echo, printed);
    assert_exchange(Request::ServerId, "01 11", Response::ServerId(&[0x53, 0xFF]), "01 11 02 53FF");
}

#[test]
fn anr_reads() {
    for (address, count, printed, head, start) in [
        (0x101C, 16, "01 03 101C 0010", "01 03 20", ""),
        (0x1600, 13, "01 03 1600 000D", "01 03 1A", "0001 005F 0008 001A 0005"),
        (0x2600, 9, "01 03 2600 0009", "01 03 12", "0001 005F 0008 001A 0005"),
        (0x1B30, 7, "01 03 1B30 0007", "01 03 0E", "005F 0008 001A 0010 002A 002D 0002"),
        (0x1B47, 100, "01 03 1B47 0064", "01 03 C8", "0000 0001"),
        (0x1ECB, 100, "01 03 1ECB 0064", "01 03 C8", ""),
        (0x1660, 105, "01 03 1660 0069", "01 03 D2", "0001 005F 0008 001A 0005"),
        (0x2660, 105, "01 03 2660 0069", "01 03 D2", "0001 005F 0008 001A 0005"),
    ] {
        // The manual leaves the rest of the data open.
        let digits = format!("{:0<1$}", start.replace(' ', ""), 4 * usize::from(count));
        let response = Response::Read { function: 3, data: &hex(&digits) };
        assert_exchange(read(address, count), printed, response, &format!("{head} {digits}"));
    }
}

#[test]
fn anr_writes() {
    for (address, words, head, data) in [
        (0x1A20, &[1][..], "01 10 1A20 0001", "02 0001"),
        (0x1A28, &[3, 1, 8], "01 10 1A28 0003", "06 0003 0001 0008"),
        (
            0x1A21,
            &[95, 10, 5, 9, 42, 0, 4],
            "01 10 1A21 0007",
            "0E 005F 000A 0005 0009 002A 0000 0004",
        ),
        (0x1A2B, &[300, 100], "01 10 1A2B 0002", "04 012C 0064"),
        (0x1AA0, &[3, 0xB0, 125, 250], "01 10 1AA0 0004", "08 0003 00B0 007D 00FA"),
        (
            0x1AA0,
            &[1, 0x81, 0, 0, 3000, 5, 16],
            "01 10 1AA0 0007",
            "0E 0001 0081 0000 0000 0BB8 0005 0010",
        ),
        (0x1AE0, &[0, 0xA0, 6000, 7500], "01 10 1AE0 0004", "08 0000 00A0 1770 1D4C"),
        (0x1A91, &[1], "01 10 1A91 0001", "02 0001"),
        (0x1A91, &[2], "01 10 1A91 0001", "02 0002"),
        (0x1A91, &[4], "01 10 1A91 0001", "02 0004"),
        (0x1A92, &[1], "01 10 1A92 0001", "02 0001"),
        (0x1A93, &[1], "01 10 1A93 0001", "02 0001"),
        (0x1A94, &[1], "01 10 1A94 0001", "02 0001"),
        (
            0x1A40,
            &[2, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1],
            "01 10 1A40 000D",
            "1A 0002 0001 0000 0000 0000 0001 0000 0000 0000 0001 0001 0001 0001",
        ),
    ] {
        let bytes: Vec<u8> = words.iter().copied().flat_map(u16::to_be_bytes).collect();
        let count = words.len() as u16;
        let request = Request::Write { function: 16, address, count, data: &bytes };
        assert_exchange(request, &format!("{head} {data}"), request.confirmation().unwrap(), head);
    }
}

/// The tests above have these as they were meant.
#[test]
fn anr_misprints_are_no_frames() {
    for printed in
        ["03 1A28 0003 01 0003 0001 0008", "10 1A2B 0002 04 2C 0064", "03 1B47 0064 C8"].map(hex)
    {
        assert!(matches!(Request::parse(&printed), Err(FrameError::Malformed(_))));
    }
    for printed in ["03 1A28 0003", "0E 1A 005F 0008 001A 0010 002A 002D 0002"].map(hex) {
        assert!(matches!(Response::parse(&printed), Err(FrameError::Malformed(_))));
    }
}

#[test]
fn a1800_diagnostics() {
    for sub_function in 10..=15 {
        let (data, printed) = (&[0, 0][..], format!("01 08 {sub_function:04X} 0000"));
        let response = Response::Diagnostic { sub_function, data };
        assert_exchange(Request::Diagnostic { sub_function, data }, &printed, response, &printed);
    }
}
