//! The DNP3 master against the simulated outstation, over a line that a test can tamper with.

mod controls;
mod events;
mod faults;
mod outstation;
mod round_trip;
mod services;

use std::collections::VecDeque;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use meter_maps::descriptor::Map;
use meter_maps::link::Link;
use meter_maps::master::{Dnp3Master, Error, Options, Report};
use meter_maps::plan::{Request, Run};
use meter_maps::simulator::{Dnp3Outstation, Dnp3Session, Session, Simulator};
use meter_maps::wire::dnp3::{Frame, Route, Segmenter};
use meter_maps::{Context, Device, Literal, Object, Transport, Write};
use meter_maps_tests::hex;

const A1800: fn() -> &'static Map = meter_maps::a1800_dnp3::Settings::map;
const ACUVIM: fn() -> &'static Map = meter_maps::acuvim2_dnp3::Settings::map;
const EM133: fn() -> &'static Map = meter_maps::em133_dnp3::Settings::map;

/// The A1800's factory addresses, which every bench uses.
const TO_METER: Route = Route::from_master(3, 4);

fn spaced(bytes: &[u8]) -> String {
    meter_maps_codegen::input::hex(bytes, " ")
}

fn encoded(frame: Frame) -> Vec<u8> {
    frame.encode(&mut [0; Frame::MOST_BYTES]).to_vec()
}

fn framed(route: Route, fragment: &[u8]) -> Vec<u8> {
    let segments = Segmenter::default().split(fragment);
    segments.flat_map(|segment| encoded(Frame::data(route, segment))).collect()
}

fn frames(mut bytes: &[u8]) -> Vec<Frame> {
    let mut frames = Vec::new();
    while !bytes.is_empty() {
        let (frame, used) = Frame::parse(bytes).unwrap();
        frames.push(frame);
        bytes = &bytes[used..];
    }
    frames
}

fn fragments(bytes: &[u8]) -> Vec<Vec<u8>> {
    let mut fragments = Vec::<Vec<u8>>::new();
    for segment in frames(bytes).iter().filter_map(Frame::segment) {
        if segment.is_first() {
            fragments.push(Vec::new());
        }
        fragments.last_mut().unwrap().extend(&segment.bytes()[1..]);
    }
    fragments
}

/// A reply of one fragment, changed and framed again with good CRCs.
fn edited(reply: &[u8], edit: impl FnOnce(&mut Vec<u8>)) -> Vec<u8> {
    let mut fragment = fragments(reply).remove(0);
    edit(&mut fragment);
    framed(TO_METER.reversed(), &fragment)
}

/// A shipped map whose outstation sends small fragments.
fn with_max_response(map: &'static Map, bytes: u16) -> &'static Map {
    let (mut map, mut profile) = (*map, *map.profile);
    profile.dnp3.max_response = bytes;
    map.profile = Box::leak(Box::new(profile));
    Box::leak(Box::new(map))
}

type Tamper = Box<dyn FnOnce(Vec<u8>) -> Vec<u8> + Send>;

struct Wire {
    session: Dnp3Session,
    /// All that the master has sent.
    sent: Vec<u8>,
    arriving: VecDeque<u8>,
    /// What becomes of the outstation's next replies.
    tampering: VecDeque<Tamper>,
    /// The most bytes in one read.
    piece: usize,
    /// Whether a wait in vain ends with a dropped connection, not a timeout.
    hangs_up: bool,
    disconnects: usize,
}

impl Wire {
    fn reply(&mut self, bytes: Vec<u8>) {
        if !bytes.is_empty() {
            let tamper = self.tampering.pop_front().unwrap_or(Box::new(|bytes| bytes));
            self.arriving.extend(tamper(bytes));
        }
    }

    /// Lets the outstation send what it would unasked.
    fn tick(&mut self) {
        let mut output = Vec::new();
        self.session.idle(Duration::ZERO, &mut output);
        self.reply(output);
    }
}

/// A link that never waits, so that no test depends on the clock.
#[derive(Clone)]
struct Line(Arc<Mutex<Wire>>);

impl Link for Line {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        let (mut wire, mut output) = (self.0.lock().unwrap(), Vec::new());
        wire.sent.extend(bytes);
        wire.session.receive(bytes, &mut output);
        wire.reply(output);
        Ok(())
    }

    fn receive(&mut self, buffer: &mut [u8], deadline: Instant) -> io::Result<usize> {
        let mut wire = self.0.lock().unwrap();
        if wire.arriving.is_empty() && deadline > Instant::now() {
            if wire.hangs_up {
                return Err(io::ErrorKind::ConnectionReset.into());
            }
            wire.tick();
        }
        let length = buffer.len().min(wire.piece);
        io::Read::read(&mut wire.arriving, &mut buffer[..length])
    }

    fn disconnect(&mut self) {
        self.0.lock().unwrap().disconnects += 1;
    }
}

struct Bench {
    map: &'static Map,
    meter: Simulator,
    outstation: Dnp3Outstation,
    line: Line,
}

impl Bench {
    fn new(device: fn() -> &'static Map) -> Self {
        Self::of(device())
    }

    fn of(map: &'static Map) -> Self {
        let meter = Simulator::new(map);
        meter.set_unit(TO_METER.destination);
        for bit in map.points.iter().filter(|point| point.shape.space.holds_bits()) {
            meter.set_value(bit.name, "false").unwrap();
        }
        let outstation = Dnp3Outstation::new(&meter);
        let outstation = outstation.with_confirm_timeout(Duration::from_hours(1));
        let wire = Wire {
            session: outstation.session(),
            sent: Vec::new(),
            arriving: VecDeque::new(),
            tampering: VecDeque::new(),
            piece: usize::MAX,
            hangs_up: false,
            disconnects: 0,
        };
        Self { map, meter, outstation, line: Line(Arc::new(Mutex::new(wire))) }
    }

    /// A master that has not spoken yet.
    fn new_master(&self, retries: u8) -> Dnp3Master<Line> {
        let options =
            Options::default().with_timeout(Duration::from_hours(1)).with_retries(retries);
        let master = Dnp3Master::new(self.line.clone(), self.map);
        master.with_unit(TO_METER.destination).with_master(TO_METER.source).with_options(options)
    }

    /// A master that has had one answer, which the wire has forgotten.
    fn master(&self, retries: u8) -> Dnp3Master<Line> {
        let mut master = self.new_master(retries);
        assert_eq!(master.read_range(Object::new(30, 4), 0..=0).unwrap().records.len(), 1);
        self.requests();
        master
    }

    fn wire(&self) -> MutexGuard<'_, Wire> {
        self.line.0.lock().unwrap()
    }

    fn tamper(&self, tamper: impl FnOnce(Vec<u8>) -> Vec<u8> + Send + 'static) {
        self.wire().tampering.push_back(Box::new(tamper));
    }

    /// The fragments sent since the last call, from their function code on.
    fn requests(&self) -> Vec<String> {
        let sent = std::mem::take(&mut self.wire().sent);
        fragments(&sent).iter().map(|fragment| spaced(&fragment[1..])).collect()
    }

    fn set(&self, point: &str, value: &str) {
        self.meter.set_value(point, value).unwrap();
        self.outstation.scan();
    }

    fn value(&self, point: &str) -> String {
        self.meter.value(point).unwrap()
    }

    fn write(&self, point: &str, value: &str) -> Write {
        let (point, settings) = (self.map.point(point).unwrap(), self.meter.settings());
        Write::new(self.map.profile, point, &Literal(value), Context::new(&settings)).unwrap()
    }

    /// Reads a point through `Transport`: every value that is handed over for it, and the outcome.
    fn read(&self, master: &mut Dnp3Master<Line>, name: &str) -> (Vec<String>, Result<(), Error>) {
        let (point, settings) = (self.map.point(name).unwrap(), self.meter.settings());
        let run = Run::new(point.shape.space, point.address, 1);
        let request = Request::new(run.with_header(point.shape.object.unwrap(), 0x01));
        let mut values = Vec::new();
        let outcome = master.read(&request, &mut |data| {
            let value = data.value(self.map.profile, point, Context::new(&settings));
            values.extend(value.map(|value| value.to_string()));
        });
        (values, outcome)
    }

    /// Each value of a report, as `kind point=value`.
    fn lines(&self, report: &Report) -> Vec<String> {
        let settings = self.meter.settings();
        let lines = report.records.iter().flat_map(|record| {
            record.values(self.map, Context::new(&settings)).map(|(point, value)| match value {
                Ok(value) => format!("{} {}={value}", record.kind(), point.name),
                Err(error) => format!("{} {error}", record.kind()),
            })
        });
        lines.collect()
    }
}
