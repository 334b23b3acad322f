//! The link layer and the transport function.

use meter_maps_core::wire::FrameError;
use meter_maps_core::wire::dnp3::{
    Deframer, Frame, Reassembler, Route, Segment, Segmenter, Service,
};

use crate::{TO_METER, encoded, explained, framed, hex, with_crcs};

fn frames_in(pieces: &mut dyn Iterator<Item = &[u8]>) -> Vec<Frame> {
    let (mut deframer, mut frames) = (Deframer::new(), Vec::new());
    for mut piece in pieces {
        while let Some(outcome) = deframer.pull(&mut piece) {
            frames.extend(outcome);
        }
        assert!(piece.is_empty());
    }
    frames
}

fn long_fragment(bytes: usize) -> Vec<u8> {
    (0..bytes).map(|n| (n * 7) as u8).collect()
}

#[test]
fn the_crc_is_the_standards() {
    let reset = Frame::new(Route::from_master(1024, 1), Service::ResetLink);
    assert_eq!(encoded(reset), hex("05 64 05 C0 01 00 00 04 E9 21"));
}

#[test]
fn the_count_bit_makes_a_frame_confirmed() {
    let data = Frame::data(TO_METER, Segment::new(&[0xC0, 0xC0, 0x01]).unwrap());
    let test = Frame::new(TO_METER, Service::TestLink);
    for (frame, control, bit) in [
        (data, 0xC4, None),
        (data.counted(true), 0xF3, Some(true)),
        (data.counted(false), 0xD3, Some(false)),
        (test.counted(true), 0xF2, Some(true)),
    ] {
        let bytes = encoded(frame);
        assert_eq!((bytes[3], Frame::parse(&bytes).unwrap().0.count_bit()), (control, bit));
    }
}

#[test]
fn a_length_must_suit_the_service() {
    for (text, length) in [
        ("05 64 04 C4 04 00 03 00 CRC", 4),
        ("05 64 05 C4 04 00 03 00 CRC", 5),
        ("05 64 06 C0 04 00 03 00 CRC 00 CRC", 6),
    ] {
        assert_eq!(Frame::parse(&with_crcs(text)), Err(FrameError::Length(length)));
    }
}

#[test]
fn every_flipped_bit_and_every_cut_is_noticed() {
    let bytes = framed(TO_METER, &long_fragment(249));
    assert_eq!(bytes.len(), Frame::MOST_BYTES);
    for bit in 0..8 * bytes.len() {
        let mut damaged = bytes.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert!(Frame::parse(&damaged).is_err_and(|error| error != FrameError::Truncated));
        assert_eq!(Frame::parse(&bytes[..bit / 8]), Err(FrameError::Truncated));
    }
}

#[test]
fn frames_are_found_in_pieces_of_any_size_after_any_cut() {
    let good = framed(TO_METER, &long_fragment(600));
    let expected = frames_in(&mut [&good[..]].into_iter());
    assert_eq!(expected.len(), 3);
    let cut_short = framed(TO_METER, &[0x05, 0x64, 0x05].repeat(20));
    for cut in 0..cut_short.len() {
        let stream = [&[0x05, 0x05, 0xFF], &cut_short[..cut], &good].concat();
        for size in [1, 7, 292, 2000] {
            assert_eq!(frames_in(&mut stream.chunks(size)), expected, "cut {cut}, size {size}");
        }
    }
}

#[test]
fn segments_are_numbered_on_and_join_again() {
    let (mut segmenter, mut reassembler) = (Segmenter::default(), Reassembler::new([0; 2048]));
    let mut numbers = Vec::new();
    for size in [1, 248, 249, 250, 498, 499, 2048].repeat(4) {
        let (fragment, mut joined) = (long_fragment(size), Vec::new());
        for segment in segmenter.split(&fragment) {
            numbers.push(segment.sequence());
            joined.extend(reassembler.push(&segment).unwrap().map(<[u8]>::to_vec));
        }
        assert_eq!(joined, [fragment]);
    }
    assert_eq!(numbers, (0..76).map(|n| n % 64).collect::<Vec<u8>>());
}

#[test]
fn a_fragment_survives_a_repeat_but_not_a_gap() {
    let fragment = long_fragment(900);
    let segments: Vec<_> = Segmenter::default().split(&fragment).collect();
    let join = |order: &[usize], room: usize| {
        let mut reassembler = Reassembler::new(vec![0; room]);
        let mut push = |&n: &usize| reassembler.push(&segments[n]).map(|f| f.map(<[u8]>::to_vec));
        order.iter().filter_map(|n| push(n).transpose()).collect::<Vec<_>>()
    };
    assert_eq!(join(&[0, 1, 1, 2, 3], 900), [Ok(fragment.clone())]);
    assert_eq!(join(&[0, 1, 0, 1, 2, 3], 900), [Ok(fragment.clone())]);
    assert_eq!(join(&[0, 2, 3], 900), vec![Err(FrameError::MissingSegment); 2]);
    assert_eq!(join(&[0, 1, 2, 3], 899), [Err(FrameError::TooLong)]);
}

#[test]
fn a_capture_that_lacks_a_segment_is_an_error() {
    let bytes = framed(TO_METER, &long_fragment(300));
    let (first, whole) = (&bytes[..Frame::MOST_BYTES], framed(TO_METER, &[0xC0, 0x0D]));
    for capture in [first, &bytes[Frame::MOST_BYTES..], &[first, &whole].concat()] {
        assert_eq!(explained(capture).1, Err(FrameError::MissingSegment));
    }
}
