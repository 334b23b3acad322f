//! The standard's examples, the three framings, and replies that do not fit.

use meter_maps_core::Space;
use meter_maps_core::wire::Direction::{Request as Sent, Response as Received};
use meter_maps_core::wire::modbus::{Frame, Framing, Request, Response};
use meter_maps_core::wire::{FrameError, Scan};
use proptest::prelude::*;

use crate::{hex, seeded};

/// The examples of the Modbus Application Protocol Specification, sections 6 and 7.
const EXAMPLES: [(&str, &str, &str); 10] = [
    ("01 0013 0013", "01 03 CD6B05", "function 1, read 19 bits from coil:19"),
    ("02 00C4 0016", "02 03 ACDB35", "function 2, read 22 bits from discrete:196"),
    ("03 006B 0003", "03 06 022B 0000 0064", "function 3, read 3 registers from holding:107"),
    ("04 0008 0001", "04 02 000A", "function 4, read 1 register from input:8"),
    ("05 00AC FF00", "05 00AC FF00", "function 5, write 1 bit to coil:172"),
    ("06 0001 0003", "06 0001 0003", "function 6, write 1 register to holding:1"),
    ("08 0000 A537", "08 0000 A537", "function 8, diagnostic 0"),
    ("0F 0013 000A 02 CD01", "0F 0013 000A", "function 15, write 10 bits to coil:19"),
    ("10 0001 0002 04 000A 0102", "10 0001 0002", "function 16, write 2 registers to holding:1"),
    ("01 04A1 0001", "81 02", "function 1, read 1 bit from coil:1185"),
];

fn frame(framing: Framing, unit: u8, pdu: &str) -> Frame {
    Frame::new(framing, unit, &hex(pdu)).unwrap()
}

fn encoded(frame: Frame) -> Vec<u8> {
    frame.encode(&mut [0; Frame::MOST_BYTES]).unwrap().to_vec()
}

#[test]
fn the_standards_examples_go_both_ways() {
    for (request, response, meaning) in EXAMPLES {
        let (request, response) = (hex(request), hex(response));
        let (asked, told) =
            (Request::parse(&request).unwrap(), Response::parse(&response).unwrap());
        assert_eq!(asked.to_string(), meaning);
        assert_eq!(asked.check_response(told), Ok(()));
        assert_eq!(asked.encode(&mut [0; 253]).unwrap(), request);
        assert_eq!(told.encode(&mut [0; 253]).unwrap(), response);
    }
}

#[test]
fn each_framing_wraps_a_pdu_as_published() {
    let read = |framing| encoded(frame(framing, 0x11, "03 006B 0003").with_transaction(1));
    assert_eq!(read(Framing::Rtu), hex("11 03 006B 0003 7687"));
    assert_eq!(read(Framing::Tcp), hex("0001 0000 0006 11 03 006B 0003"));
    assert_eq!(read(Framing::Ascii), b":1103006B00037E\r\n");
}

#[test]
fn frames_are_recognized_and_found_byte_by_byte() {
    let pdus =
        EXAMPLES.iter().flat_map(|&(request, reply, _)| [(Sent, request), (Received, reply)]);
    for (direction, pdu) in pdus.chain([(Sent, "11"), (Sent, "08 0000 0102 0304 0506")]) {
        for &framing in Framing::ALL {
            let frame = frame(framing, 0x3A, pdu).with_transaction(0x3A30);
            let mut bytes = encoded(frame);
            let length = bytes.len();
            assert_eq!(Frame::recognize(direction, &bytes), Ok(frame));
            for cut in 0..length {
                assert_eq!(framing.scan(direction, &bytes[..cut]), Scan::Incomplete, "{frame:?}");
            }
            bytes.extend(encoded(frame));
            assert_eq!(framing.scan(direction, &bytes), Scan::Frame(frame, length));
        }
    }
}

#[test]
fn a_capture_that_is_no_frame_says_why() {
    let why = |direction, text| Frame::recognize(direction, &hex(text)).unwrap_err().to_string();
    // With its CRC, this one also has the look of a TCP header.
    let framing = Frame::recognize(Sent, &hex("01 03 0000 0002 C40B")).unwrap().framing();
    assert_eq!(framing, Framing::Rtu);
    assert_eq!(why(Sent, "01 03 0000 0002 C403"), "bad checksum: found C403, computed C40B");
    assert_eq!(why(Received, "01 03 04 0022 9D"), "the frame ends too soon");
    assert_eq!(why(Received, "0001 0000 0007 01 03 04 0022"), "the frame ends too soon");
    assert!(why(Received, "0001 0000 0005 01 03 04 0022").contains("byte count"));
    assert!(why(Received, "0001 0000 0005 01 03 02 0022 00").contains("bytes follow"));
    assert_eq!(why(Received, ""), "the frame ends too soon");
    let lrc = Frame::recognize(Sent, b":1103006B00037F");
    assert_eq!(lrc, Err(FrameError::Checksum { found: 0x7F, computed: 0x7E }));
}

#[test]
fn a_reply_must_fit_in_unit_transaction_function_and_length() {
    for (request, unit, transaction, reply, difference) in [
        ("03 0000 0001", 2, 0, "03 02 0001", "another unit"),
        ("03 0000 0001", 1, 1, "03 02 0001", "another transaction"),
        ("03 0000 0001", 1, 0, "04 02 0001", "another function"),
        ("03 0000 0001", 1, 0, "84 02", "another function"),
        ("03 0000 0002", 1, 0, "03 02 0001", "another length"),
        ("01 0000 0008", 1, 0, "01 02 0001", "another length"),
        ("06 0001 0003", 1, 0, "06 0001 0004", "another address, count or value"),
        ("10 0001 0001 02 000A", 1, 0, "10 0002 0001", "another address, count or value"),
        ("08 0000 A537", 1, 0, "08 0000 A538", "another diagnostic"),
        ("08 000B 0000", 1, 0, "08 000C 0000", "another diagnostic"),
    ] {
        let reply = frame(Framing::Tcp, unit, reply).with_transaction(transaction);
        let answer = reply.answer_to(&frame(Framing::Tcp, 1, request));
        assert_eq!(answer, Err(FrameError::Mismatch(difference)));
    }
}

#[test]
fn requests_beyond_the_protocols_limits_are_refused() {
    for pdu in
        ["03 0000 0000", "03 0000 007E", "01 0000 07D1", "05 0000 0001", "10 0000 0002 02 0001"]
    {
        assert!(Request::parse(&hex(pdu)).is_err(), "{pdu}");
    }
    let counters = Request::Read { space: Space::Counter, address: 0, count: 1 };
    assert!(Frame::request(Framing::Rtu, 1, counters).is_err());
    assert!(Frame::new(Framing::Rtu, 1, &[3; 254]).is_err());
    assert_eq!(encoded(Frame::new(Framing::Ascii, 1, &[3; 253]).unwrap()).len(), Frame::MOST_BYTES);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_bytes_scan_without_panic_and_with_progress(
        bytes in prop::collection::vec(prop_oneof![0..20_u8, Just(b':'), any::<u8>()], 0..600),
    ) {
        for direction in [Sent, Received] {
            let _ = Frame::recognize(direction, &bytes);
            for framing in Framing::ALL {
                if let Scan::Frame(_, used) | Scan::Damaged(_, used) = framing.scan(direction, &bytes) {
                    prop_assert!((1..=bytes.len()).contains(&used));
                }
            }
        }
    }
}
