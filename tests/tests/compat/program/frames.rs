//! The frames of each protocol.

use meter_maps::wire::{Direction, FrameError, Scan, ascii, dnp3, modbus};
use meter_maps::{Object, Space};

use super::Checked;
use crate::frozen_dnp3;

#[test]
fn modbus_frames_are_built_and_checked() -> Checked {
    use modbus::{Frame, Framing, Request};
    let read = Request::Read { space: Space::Holding, address: 4112, count: 1 };
    let request = Frame::request(Framing::Rtu, 1, read)?;
    assert_eq!(request.encode(&mut [0; Frame::MOST_BYTES])?, [1, 3, 0x10, 0x10, 0, 1, 0x81, 0x0F]);

    let bytes = [1, 3, 2, 0x4B, 0, 0x8E, 0xB4];
    assert_eq!(Framing::Rtu.scan(Direction::Response, &bytes[..4]), Scan::Incomplete);
    let reply = Frame::recognize(Direction::Response, &bytes)?;
    assert_eq!(read.data(reply.answer_to(&request)?).unwrap().bytes(), [0x4B, 0]);
    let damaged = Framing::Rtu.decode(&[1, 3, 2, 0x4B, 1, 0x8E, 0xB4]);
    assert!(matches!(damaged, Err(FrameError::Checksum { .. })));
    Ok(())
}

#[test]
fn ascii_frames_are_built_and_parsed() -> Checked {
    let request = ascii::Request::read(ascii::Address::Number(1), 0x80);
    let mut buffer = [0; ascii::MOST_BYTES];
    let text = ascii::decode(request.encode(&mut buffer)?)?;
    assert_eq!((text, ascii::Request::parse(text)?), (&b"01R80"[..], request));
    assert_eq!(ascii::Response::parse(b"E007"), ascii::Response::Status(7));
    Ok(())
}

#[test]
fn dnp3_frames_are_built_and_explained() -> Checked {
    use dnp3::{Builder, Frame, Function, Header, Layer, Route, Segmenter};
    let (mut fragment, mut buffer) = ([0; 16], [0; Frame::MOST_BYTES]);
    let mut request = Builder::new(&mut fragment, Header::request(Function::READ, 0))?;
    request.all(Object::new(30, 1))?;
    let segment = Segmenter::default().split(request.finish()).next().unwrap();
    let bytes = Frame::data(Route::from_master(3, 4), segment).encode(&mut buffer);
    assert_eq!(bytes[..8], [0x05, 0x64, 0x0B, 0xC4, 4, 0, 3, 0]);

    let mut objects = Vec::new();
    dnp3::explain(bytes, &frozen_dnp3::MAP.profile.dnp3, |layer| {
        if let Layer::Section(section) = layer {
            objects.push(section.object.to_string());
        }
    })?;
    assert_eq!(objects, ["g30v1"]);
    assert_eq!(Frame::parse(&bytes[..9]), Err(FrameError::Truncated));
    Ok(())
}
