//! DNP3 frames, against a manual's examples and the standard's layouts.

mod application;
#[path = "../frames/hex.rs"]
mod hex;
mod link;
mod manual;

use hex::hex;
use meter_maps_core::descriptor::Dnp3;
use meter_maps_core::wire::FrameError;
use meter_maps_core::wire::dnp3::{Frame, Route, Segmenter, explain};

const TABLE: Dnp3 = Dnp3::new();
const TO_METER: Route = Route::from_master(3, 4);

/// Blocks of hex, each followed by `CRC`. The CRC is worked out bit by bit, apart from the crate's.
fn with_crcs(text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for block in text.trim().split_terminator("CRC").map(hex) {
        let step = |crc: u16, _| if crc & 1 == 1 { crc >> 1 ^ 0xA6BC } else { crc >> 1 };
        let crc = block.iter().fold(0, |crc, &byte| (0..8).fold(crc ^ u16::from(byte), step));
        bytes.extend(block);
        bytes.extend((!crc).to_le_bytes());
    }
    bytes
}

fn encoded(frame: Frame) -> Vec<u8> {
    frame.encode(&mut [0; Frame::MOST_BYTES]).to_vec()
}

fn framed(route: Route, fragment: &[u8]) -> Vec<u8> {
    let segments = Segmenter::default().split(fragment);
    segments.flat_map(|segment| encoded(Frame::data(route, segment))).collect()
}

fn explained(bytes: &[u8]) -> (Vec<String>, Result<(), FrameError>) {
    let mut lines = Vec::new();
    let outcome = explain(bytes, &TABLE, |layer| lines.push(layer.to_string()));
    (lines, outcome)
}
