//! Encoded writes, as `encode` and `write --dry-run` show them.

use meter_maps::Write;
use meter_maps::descriptor::Protocol;
use meter_maps_codegen::input::hex;

use super::{Cell, Format, Rows};
use crate::failure::Result;

/// Prints a row for each Modbus request, DNP3 object or ASCII code.
pub fn print(format: Format, protocol: Protocol, writes: &[Write]) -> Result {
    let columns: &[&str] = match protocol {
        Protocol::Modbus => &["point", "function", "address", "data"],
        Protocol::Dnp3 => &["point", "object", "address", "data"],
        _ => &["point", "address", "text", "data"],
    };
    let mut rows = Rows::new(format, columns);
    for write in writes {
        let point = write.point();
        // A line of JSON is the request and nothing else.
        let name = || Cell::from((format != Format::Json).then_some(point.name));
        let shown = |text: String| Cell::from(if point.shape.secret { "secret" } else { &text });
        let data = |bytes| shown(hex(bytes, if format == Format::Table { " " } else { "" }));
        match protocol {
            Protocol::Modbus => write.modbus_requests().for_each(|request| {
                let (function, address) = (request.function.into(), request.address.into());
                rows.push([name(), function, address, data(request.data)]);
            }),
            Protocol::Dnp3 => {
                rows.push([
                    name(),
                    write.object().into(),
                    point.address.into(),
                    data(write.data()),
                ]);
            }
            _ => {
                let text = shown(String::from_utf8_lossy(write.data()).into());
                rows.push([name(), point.address.into(), text, data(write.data())]);
            }
        }
    }
    rows.flush()
}
