//! Telegraf's `inputs.modbus`, in its "request" style.
//!
//! Telegraf sends each request section by itself, and splits one wherever its fields leave a gap.
//! So a section holds no more than the meter takes, and `omit` fields fill the gaps worth crossing.

use meter_maps::descriptor::{Order, Profile};
use meter_maps::link::SerialLine;
use meter_maps::{Decimal, Space};

use super::connection::{Endpoint, Route};
use super::register::Extent;
use super::{Connection, Obstacle, Register, Target, comment, float, quoted};

/// The most unwanted registers in a row that are read to save a request.
const LONGEST_GAP: u32 = 16;
const MOST_BITS: u32 = 2000;

pub struct Telegraf;

pub struct Field {
    register: Register,
    /// Its keys after the address and the name.
    keys: String,
}

impl Field {
    fn first(&self) -> u32 {
        self.register.point.address.into()
    }

    /// The address after the whole point.
    fn end(&self) -> u32 {
        u32::from(self.register.point.last_address()) + 1
    }

    fn section(&self) -> (Space, Order) {
        (self.register.point.shape.space, self.register.order)
    }
}

impl Target for Telegraf {
    const NAME: &str = "Telegraf";
    type Entry = Field;

    fn entry(register: Register, _: &Profile) -> Result<Field, Obstacle> {
        // Its check for overflow is off by one, and fails the whole configuration.
        if register.point.last_address() == u16::MAX {
            return Err("Telegraf refuses address 65535".into());
        }
        if register.point.shape.space.holds_bits() {
            return Ok(Field { register, keys: String::new() });
        }
        let name = register.type_name()?.to_ascii_uppercase();
        let is_scaled = register.scale != Decimal::ONE;
        let mut keys = match register.extent()? {
            Extent::Whole => format!(", type = \"{name}\""),
            Extent::LowByte => format!(", type = \"{}\"", name.replace("16", "8L")),
            Extent::HighByte => format!(", type = \"{}\"", name.replace("16", "8H")),
            Extent::Bit(_) if is_scaled => return Err("Telegraf cannot scale a bit".into()),
            Extent::Bit(bit) => format!(", type = \"BIT\", bit = {bit}"),
        };
        if !register.ty.offset.is_zero() {
            return Err("Telegraf cannot add an offset".into());
        }
        if !register.sentinels().is_empty() {
            return Err("Telegraf would record \"not available\" as a number".into());
        }
        if is_scaled {
            keys += &format!(", scale = {}, output = \"FLOAT64\"", float(register.scale));
        }
        Ok(Field { register, keys })
    }

    fn configuration(
        header: &[String],
        connection: &Connection,
        mut fields: Vec<Field>,
        profile: &Profile,
    ) -> String {
        let mut lines: Vec<String> = header.iter().map(|line| comment(line)).collect();
        lines.push("[[inputs.modbus]]".into());
        lines.push(format!("  name = {}", quoted(&connection.name)));
        lines.extend(route(connection).into_iter().map(|line| format!("  {line}")));
        lines.extend(["  timeout = \"1s\"".into(), "  configuration_type = \"request\"".into()]);
        fields.sort_by_key(|field| (field.section(), field.first()));
        let mut rest = fields.as_slice();
        while let Some(first) = rest.first() {
            let joined =
                rest.windows(2).take_while(|pair| joins(first, &pair[0], &pair[1], profile));
            let (together, later) = rest.split_at(joined.count() + 1);
            lines.extend(request(together, connection, profile));
            rest = later;
        }
        lines.join("\n") + "\n"
    }
}

fn route(connection: &Connection) -> Vec<String> {
    let (SerialLine { baud, data_bits, stop_bits, .. }, parity) =
        (connection.line, connection.parity());
    let network = |Endpoint { host, port }: &Endpoint| match host.contains(':') {
        true => format!("tcp://[{host}]:{port}"),
        false => format!("tcp://{host}:{port}"),
    };
    let (controller, mode) = match &connection.route {
        Route::Tcp(endpoint) => (network(endpoint), "TCP"),
        Route::RtuOverTcp(endpoint) => (network(endpoint), "RTUoverTCP"),
        Route::Serial(path) if path.starts_with('/') => (format!("file://{path}"), "RTU"),
        Route::Serial(port) => (port.clone(), "RTU"),
    };
    let mut lines = vec![
        format!("controller = {}", quoted(&controller)),
        format!("transmission_mode = \"{mode}\""),
    ];
    if let Route::Serial(_) = connection.route {
        lines.extend([
            format!("baud_rate = {baud}"),
            format!("data_bits = {data_bits}"),
            format!("parity = \"{parity}\""),
            format!("stop_bits = {stop_bits}"),
        ]);
    }
    lines
}

/// Whether a request from `first` to `last` can also hold `next`.
fn joins(first: &Field, last: &Field, next: &Field, profile: &Profile) -> bool {
    let (space, _) = next.section();
    let most = if space.holds_bits() { MOST_BITS } else { profile.modbus.max_read.into() };
    let gap = last.end()..next.first();
    let is_key = |&(own, key): &(Space, u16)| {
        own == space && (first.first()..next.end()).contains(&key.into())
    };
    first.section() == next.section()
        && next.end() - first.first() <= most
        && gap.len() <= LONGEST_GAP as usize
        && !profile.keys.iter().any(is_key)
        && (gap.is_empty() || next.register.readable_from <= gap.start)
}

fn request(fields: &[Field], connection: &Connection, profile: &Profile) -> Vec<String> {
    let (space, order) = fields[0].section();
    let mut lines = vec![
        String::new(),
        "  [[inputs.modbus.request]]".into(),
        format!("    slave_id = {}", connection.unit),
        format!("    register = \"{space}\""),
        format!("    byte_order = \"{order}\""),
        format!("    measurement = {}", quoted(profile.name)),
        "    fields = [".into(),
    ];
    let mut covered = fields[0].first();
    for field in fields {
        let Field { register, keys } = field;
        lines.extend(omitted(space, covered, field.first()));
        let remark = register.ty.unit.map(|unit| unit.to_string()).or_else(|| register.legend());
        let remark = remark.map(|text| format!(" {}", comment(&text))).unwrap_or_default();
        let (address, name) = (field.first(), quoted(register.point.name));
        lines.push(format!("      {{ address = {address}, name = {name}{keys} }},{remark}"));
        covered = covered.max(address + u32::from(register.size()));
    }
    // A meter may refuse a request that ends inside a point.
    lines.extend(omitted(space, covered, fields.iter().map(Field::end).max().unwrap_or(covered)));
    lines.push("    ]".into());
    lines
}

/// Fields that fill the addresses from `first` up to `end`.
fn omitted(space: Space, mut first: u32, end: u32) -> Vec<String> {
    let mut lines = Vec::new();
    while first < end {
        let size = if space.holds_bits() { 1 } else { 1 << (end - first).ilog2().min(2) };
        let ty = if space.holds_bits() {
            String::new()
        } else {
            format!(", type = \"UINT{}\"", 16 * size)
        };
        lines.push(format!("      {{ address = {first}{ty}, omit = true }},"));
        first += size;
    }
    lines
}
