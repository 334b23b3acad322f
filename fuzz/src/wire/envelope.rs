//! Takes frames apart and closes them again, so that a changed frame has a good checksum.

use crc::{CRC_16_DNP, Crc};
use meter_maps::descriptor::Map;
use meter_maps::wire::modbus::{Frame, Framing};
use meter_maps::wire::{Direction, Scan, ascii, dnp3};
use meter_maps::{Context, Data};

static DNP3_CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_DNP);

#[derive(Clone, Copy)]
pub enum Envelope {
    Modbus(Framing),
    Dnp3,
    Ascii,
}

impl Envelope {
    /// The body of each frame: all but its marks, length and checksums.
    ///
    /// Only our own masters and simulators made these bytes, so they must be whole frames.
    pub fn open(self, direction: Direction, mut bytes: &[u8]) -> Vec<Vec<u8>> {
        let mut bodies = vec![];
        while !bytes.is_empty() {
            let (body, used) = self.first(direction, bytes).unwrap_or_else(|| {
                panic!("we sent a {direction:?} that is no frame: {bytes:02X?}");
            });
            bodies.push(body);
            bytes = &bytes[used..];
        }
        bodies
    }

    fn first(self, direction: Direction, bytes: &[u8]) -> Option<(Vec<u8>, usize)> {
        match self {
            Self::Modbus(framing) => {
                // An echo can hold a good CRC, so one whole frame is tried first.
                let (frame, used) = match (framing.decode(bytes), framing.scan(direction, bytes)) {
                    (_, Scan::Frame(frame, used)) if frame.pdu()[0] != 8 => (frame, used),
                    (Ok(frame), _) => (frame, bytes.len()),
                    (_, Scan::Frame(frame, used)) => (frame, used),
                    _ => return None,
                };
                match direction {
                    Direction::Request => frame.as_request().map(drop).ok()?,
                    Direction::Response => frame.as_response().map(drop).ok()?,
                }
                let [high, low] = frame.transaction().to_be_bytes();
                Some(([&[high, low, frame.unit()], frame.pdu()].concat(), used))
            }
            Self::Dnp3 => {
                let (frame, used) = dnp3::Frame::parse(bytes).ok()?;
                let segment = frame.segment().map_or(&[][..], dnp3::Segment::bytes);
                Some(([&bytes[3..8], segment].concat(), used))
            }
            Self::Ascii => match ascii::scan(direction, bytes) {
                Scan::Frame(text, used) => Some((text.to_vec(), used)),
                _ => None,
            },
        }
    }

    /// The bytes of a body that only get it to the right place.
    pub fn heading(self) -> usize {
        match self {
            Self::Modbus(_) => 3,
            Self::Dnp3 => 7,
            Self::Ascii => 0,
        }
    }

    /// The frame around a body; nothing if no frame can hold it.
    pub fn seal(self, body: &[u8]) -> Vec<u8> {
        match (self, body) {
            (Self::Modbus(framing), &[high, low, unit, ref pdu @ ..]) => {
                let Ok(frame) = Frame::new(framing, unit, pdu) else { return vec![] };
                let frame = frame.with_transaction(u16::from_be_bytes([high, low]));
                frame.encode(&mut [0; Frame::MOST_BYTES]).expect("the buffer is enough").to_vec()
            }
            (Self::Dnp3, _) if (5..=255).contains(&body.len()) => {
                let header = [&[0x05, 0x64, body.len() as u8], &body[..5]].concat();
                let blocks = [&header[..]].into_iter().chain(body[5..].chunks(16));
                let closed = |block| [block, &DNP3_CRC.checksum(block).to_le_bytes()].concat();
                blocks.flat_map(closed).collect()
            }
            (Self::Ascii, _) => {
                let check = body.iter().fold(0x02 ^ 0x03, |check, byte| check ^ byte);
                [&[0x02], body, &[0x03, check]].concat()
            }
            _ => vec![],
        }
    }

    /// Reads any bytes as `meter-maps decode` reads a capture.
    pub fn explain(self, map: &'static Map, request: &[u8], response: &[u8]) {
        let show = |data: Data<'_>| {
            for point in map.points_in(data) {
                let value = data.value(map.profile, point, Context::default());
                drop(value.map(|value| value.to_string()).map_err(|error| error.to_string()));
            }
        };
        match self {
            Self::Modbus(_) => {
                let reply = Frame::recognize(Direction::Response, response);
                let Ok(frame) = Frame::recognize(Direction::Request, request) else { return };
                let asked = frame.as_request().expect("it was recognized as a request");
                assert_eq!(asked.encode(&mut [0; 253]), Ok(frame.pdu()), "{asked}");
                asked.written().map(show);
                if let Ok(Ok(answer)) = reply.as_ref().map(|reply| reply.answer_to(&frame)) {
                    assert_eq!(Ok(frame.reply(answer).expect("it came in a frame")), reply);
                    asked.data(answer).map(show);
                }
            }
            Self::Dnp3 => {
                let _ = dnp3::check_answer(request, response);
                for capture in [request, response] {
                    let _ = dnp3::explain(capture, &map.profile.dnp3, |layer| {
                        assert!(!layer.to_string().contains('\n'));
                        match layer {
                            dnp3::Layer::Item(dnp3::Item::Values(values)) => show(values.data),
                            dnp3::Layer::Item(dnp3::Item::Command(command)) => show(command.data()),
                            _ => {}
                        }
                    });
                }
            }
            Self::Ascii => {
                let Ok(asked) = ascii::decode(request).and_then(ascii::Request::parse) else {
                    return;
                };
                asked.written().map(show);
                let answer = ascii::decode(response).map(ascii::Response::parse);
                answer.ok().and_then(|answer| asked.data(answer)).map(show);
            }
        }
    }
}
