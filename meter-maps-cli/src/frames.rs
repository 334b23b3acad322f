//! Whole captured frames: what each says, and the values in them.

use std::fmt::Display;

use meter_maps::descriptor::{Label, Map, Protocol};
use meter_maps::wire::dnp3::{self, CommandStatus, Iin, Item, Layer, ValueKind};
use meter_maps::wire::{Direction, FrameError, ascii, modbus};
use meter_maps::{Data, Space};

use crate::decoder::Decoder;
use crate::failure::{Failure, Result};
use crate::output::Cell;
use crate::output::values::ValueRow;

/// The explanation of a request, a response or both. It keeps what came before a failure.
pub struct Explanation<'a> {
    map: &'static Map,
    decoder: &'a mut Decoder,
    pub lines: Vec<String>,
    pub rows: Vec<ValueRow>,
}

impl<'a> Explanation<'a> {
    pub fn new(map: &'static Map, decoder: &'a mut Decoder) -> Self {
        Self { map, decoder, lines: Vec::new(), rows: Vec::new() }
    }

    pub fn explain(&mut self, request: Option<&[u8]>, response: Option<&[u8]>) -> Result {
        match self.map.profile.protocol {
            Protocol::Modbus => self.modbus(request, response),
            Protocol::Dnp3 => self.dnp3(request, response),
            _ => self.ascii(request, response),
        }
    }

    fn modbus(&mut self, request: Option<&[u8]>, response: Option<&[u8]>) -> Result {
        let recognize = |direction, bytes| modbus::Frame::recognize(direction, bytes);
        let asked = request.map(|bytes| recognize(Direction::Request, bytes));
        let asked = asked.transpose().map_err(bad("request"))?;
        let request = asked.as_ref().map(modbus::Frame::as_request);
        let request = request.transpose().map_err(bad("request"))?;
        if let Some((frame, request)) = asked.zip(request) {
            self.lines.push(format!("request: {frame}: {request}"));
            // One register of a longer value is a good write, but no point.
            self.rows
                .extend(request.written().into_iter().flat_map(|data| self.decoder.rows(data)));
        }
        let Some(bytes) = response else { return Ok(()) };
        let frame = recognize(Direction::Response, bytes).map_err(bad("response"))?;
        let response = frame.as_response().map_err(bad("response"))?;
        self.lines.push(format!("response: {frame}: {response}"));
        asked.map(|asked| frame.answer_to(&asked)).transpose().map_err(Failure::new)?;
        match response {
            modbus::Response::Refused { exception, .. } => Err(refused(
                format!("exception {}", exception.0),
                exception.meaning(self.map.profile),
            )),
            modbus::Response::Read { .. } => self.reply(request.and_then(|r| r.data(response))),
            _ => Ok(()),
        }
    }

    fn ascii(&mut self, request: Option<&[u8]>, response: Option<&[u8]>) -> Result {
        let request = request.map(|bytes| ascii::Request::parse(ascii::decode(bytes)?));
        let request = request.transpose().map_err(bad("request"))?;
        if let Some(request) = request {
            self.lines.push(format!("request: ASCII: {request}"));
            self.rows
                .extend(request.written().into_iter().flat_map(|data| self.decoder.rows(data)));
        }
        let Some(bytes) = response else { return Ok(()) };
        let response = ascii::Response::parse(ascii::decode(bytes).map_err(bad("response"))?);
        self.lines.push(format!("response: ASCII: {response}"));
        request
            .map(|request| request.check_response(response))
            .transpose()
            .map_err(Failure::new)?;
        match response {
            ascii::Response::DONE => Ok(()),
            ascii::Response::Status(code) => {
                let meaning = Label::name_of(self.map.profile.errors, code.into());
                Err(refused(format!("error E{code:03}"), meaning))
            }
            ascii::Response::Text(_) => self.reply(request.and_then(|r| r.data(response))),
        }
    }

    fn reply(&mut self, data: Option<Data<'_>>) -> Result {
        let data = data.ok_or_else(|| {
            Failure::new("the response does not say which points it holds")
                .hint("add its `--request`, or give the data alone after `--at WHERE`")
        })?;
        self.decoder.learn(&[data]);
        self.rows = self.decoder.rows(data);
        if self.rows.is_empty() { Err(no_whole_point(data)) } else { Ok(()) }
    }

    fn dnp3(&mut self, request: Option<&[u8]>, response: Option<&[u8]>) -> Result {
        let table = &self.map.profile.dnp3;
        if let Some(bytes) = request {
            dnp3::explain(bytes, table, |layer| self.layer("request", layer))
                .map_err(bad("request"))?;
        }
        let Some(bytes) = response else { return Ok(()) };
        // A damaged frame is reported below, after all that came before it.
        if let Some(Err(error @ FrameError::Mismatch(_))) =
            request.map(|request| dnp3::check_answer(request, bytes))
        {
            return Err(Failure::new(error));
        }
        // A setting may come after the values that need it.
        let mut runs = Vec::new();
        let _ = dnp3::explain(bytes, table, |layer| {
            if let Layer::Item(Item::Values(dnp3::Values {
                data, kind: ValueKind::Present, ..
            })) = layer
                && let Some(object) = data.object()
            {
                runs.push((
                    data.space(),
                    object,
                    data.start(),
                    data.count(),
                    data.bytes().to_vec(),
                ));
            }
        });
        let runs = runs.iter().map(|run| Data::objects(run.0, run.1, run.2, run.3, &run.4));
        self.decoder.learn(&runs.collect::<Vec<_>>());
        let commands = std::mem::take(&mut self.rows);
        let explained = dnp3::explain(bytes, table, |layer| self.layer("response", layer));
        // An echo repeats the request's commands.
        if self.rows.is_empty() {
            self.rows = commands;
        }
        explained.map_err(bad("response"))
    }

    fn layer(&mut self, side: &str, layer: Layer<'_>) {
        self.lines.push(match layer {
            Layer::Frame(_) => format!("{side}: DNP3: {layer}"),
            Layer::Header(_) => format!("  {layer}"),
            Layer::Section(_) => format!("    {layer}"),
            _ => format!("      {layer}"),
        });
        match layer {
            Layer::Header(header) if header.iin.intersects(Iin::REFUSALS) => {
                self.decoder.fail(refused(header.iin & Iin::REFUSALS, None));
            }
            Layer::Item(Item::Values(values)) => {
                self.rows.extend(self.decoder.dated_rows(values.data, values.kind, values.time));
            }
            Layer::Item(Item::Command(command)) => self.command(command),
            _ => {}
        }
    }

    fn command(&mut self, command: dnp3::Command<'_>) {
        let status = command.status();
        if status != CommandStatus::SUCCESS {
            self.decoder.fail(refused(format!("status {}: {status}", status.0), None));
        }
        if command.data().space() == Space::AnalogOutput {
            self.rows.extend(self.decoder.rows(command.data()));
        } else if let Some(point) = command.point(self.map) {
            let mut row = ValueRow::new(point, Err("unknown control code"));
            if let Some(control) = command.control_block().and_then(dnp3::ControlBlock::control) {
                (row.value, row.error) = (Cell::text(control), Cell::Absent);
            }
            self.rows.push(ValueRow { kind: "written".into(), ..row });
        }
    }
}

pub fn no_whole_point(data: Data<'_>) -> Failure {
    Failure::new(format!("the data at {}:{} holds no whole point", data.space(), data.start()))
        .hint("addresses are wire addresses, as `meter-maps points MAP` lists them")
}

fn bad<E: Display>(side: &str) -> impl Fn(E) -> Failure {
    move |error| Failure::new(format!("in the {side}: {error}"))
}

fn refused(code: impl Display, meaning: Option<&str>) -> Failure {
    let meaning = meaning.map(|name| format!(": {}", name.replace('_', " "))).unwrap_or_default();
    Failure::new(format!("the meter refused with {code}{meaning}"))
}
