//! The ASCII protocol's frames, from the ANR manual's chapter 1.

use meter_maps_core::wire::ascii::{self, Address, Request, Response};
use meter_maps_core::wire::{Direction, FrameError, Scan};
use proptest::prelude::*;

use crate::seeded;

fn framed(text: &str, check: u8) -> Vec<u8> {
    [b"\x02", text.as_bytes(), &[0x03, check]].concat()
}

#[test]
fn the_manuals_requests() {
    let (one, ten) = (Address::Number(1), Address::Number(10));
    for (request, text, check) in [
        (Request::read(one, 0x80), "01R80", 0x5A),
        (Request::read(one, 0xD1), "01RD1", 0x27),
        (Request::write(Address::Serial("ANR100001"), 4, b"01"), "SANR100001W04=01", 0x60),
        (Request::write(ten, 0x50, b"81, 98, A8, B0, B4"), "0AW50=81, 98, A8, B0, B4", 0x6A),
        (Request::write(ten, 0x50, b"80, C0, FF, FF, FF"), "0AW50=80, C0, FF, FF, FF", 0x64),
    ] {
        let printed = framed(text, check);
        assert_eq!(request.encode(&mut [0; 64]).unwrap(), printed);
        assert_eq!(ascii::decode(&printed).and_then(Request::parse), Ok(request));
    }
}

#[test]
fn the_manuals_responses() {
    for (response, text, check) in [
        (Response::Text(b"+400.0 "), "+400.0 ", 0x20),
        (Response::Status(14), "E014", 0x71),
        (Response::DONE, "E000", 0x74),
    ] {
        let printed = framed(text, check);
        assert_eq!(response.encode(&mut [0; 64]).unwrap(), printed);
        assert_eq!(ascii::decode(&printed).map(Response::parse), Ok(response));
        for cut in 0..printed.len() {
            assert_eq!(ascii::scan(Direction::Response, &printed[..cut]), Scan::Incomplete);
        }
    }
}

#[test]
fn the_check_byte_printed_in_section_1_4_is_a_misprint() {
    let error = ascii::decode(&framed("SANR100001W04=01", 0x74)).unwrap_err();
    assert_eq!(error, FrameError::Checksum { found: 0x74, computed: 0x60 });
}

#[test]
fn a_serial_number_may_look_like_a_command() {
    assert_eq!(Request::parse(b"SR10W20R80"), Ok(Request::read(Address::Serial("R10W20"), 0x80)));
    assert_eq!(Request::parse(b"S1bW06"), Ok(Request::write(Address::Number(27), 6, b"")));
    for text in ["", "R80", "1R80", "01R8", "01X80", "01R80=1", "SR80", "S0123456789R80"] {
        assert!(Request::parse(text.as_bytes()).is_err(), "{text}");
    }
}

#[test]
fn text_cannot_end_its_frame_early() {
    assert!(Request::write(Address::Number(1), 4, b"1\x03").encode(&mut [0; 64]).is_err());
    assert!(Request::read(Address::Serial("A=1"), 4).encode(&mut [0; 64]).is_err());
}

#[test]
fn the_tail_of_a_reply_is_never_a_reply() {
    let stream = [b"\x02+12", &framed("+400.0 ", 0x20)[..]].concat();
    let damaged = |length| Scan::Damaged(FrameError::Truncated, length);
    assert_eq!(ascii::scan(Direction::Response, &stream), damaged(stream.len()));
    assert_eq!(ascii::scan(Direction::Request, &stream), damaged(4));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_bytes_scan_without_panic_and_with_progress(
        bytes in prop::collection::vec(prop_oneof![2..4_u8, any::<u8>()], 0..40),
    ) {
        let _ = Request::parse(&bytes);
        for direction in [Direction::Request, Direction::Response] {
            if let Scan::Frame(_, used) | Scan::Damaged(_, used) = ascii::scan(direction, &bytes) {
                prop_assert!((1..=bytes.len()).contains(&used));
            }
        }
    }
}
