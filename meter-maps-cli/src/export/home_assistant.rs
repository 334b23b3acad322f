//! A hub of Home Assistant's Modbus integration, with a sensor for each point.

use meter_maps::Decimal;
use meter_maps::descriptor::{Meaning, Order, Profile};

use super::connection::{Endpoint, Route};
use super::register::Extent;
use super::sensor_class::SensorClass;
use super::{Connection, Obstacle, Register, Target, comment, float, quoted};

/// Home Assistant shows a fixed number of places, by default only two of a float.
const FLOAT_PLACES: i16 = 6;

pub struct HomeAssistant;

pub struct Sensor {
    register: Register,
    is_binary: bool,
    /// Its keys after those that place it.
    keys: Vec<(&'static str, String)>,
}

impl Target for HomeAssistant {
    const NAME: &str = "Home Assistant";
    type Entry = Sensor;

    fn entry(register: Register, profile: &Profile) -> Result<Sensor, Obstacle> {
        if profile.modbus.whole_values && register.size() < register.point.shape.size {
            return Err("Home Assistant would read only a part of the point".into());
        }
        let is_lowest_bit = matches!(register.extent()?, Extent::Whole | Extent::Bit(0));
        if register.ty.meaning == Meaning::Bool && is_lowest_bit && register.order == Order::Abcd {
            return Ok(Sensor { register, is_binary: true, keys: Vec::new() });
        }
        let mut keys = data_type(&register)?;
        let class = SensorClass::of(&register);
        let converted = |value: Decimal| value.checked_mul(class.factor).map(Decimal::normalized);
        let (scale, offset) = converted(register.scale)
            .zip(converted(register.ty.offset))
            .ok_or("a scale that is out of range")?;
        keys.extend((scale != Decimal::ONE).then(|| ("scale", float(scale))));
        keys.extend((!offset.is_zero()).then(|| ("offset", float(offset))));
        let of_count = if register.ty.storage.is_float() { FLOAT_PLACES } else { 0 };
        let places = of_count.saturating_sub(scale.exponent()).max(-offset.exponent()).max(0);
        keys.push(("precision", places.to_string()));
        keys.extend(nan_value(&register)?.map(|count| ("nan_value", count.to_string())));
        keys.extend(class.unit.map(|unit| ("unit_of_measurement", quoted(&unit))));
        keys.extend(class.device.map(|device| ("device_class", device.into())));
        keys.extend(class.state.map(|state| ("state_class", state.into())));
        Ok(Sensor { register, is_binary: false, keys })
    }

    fn configuration(
        header: &[String],
        connection: &Connection,
        sensors: Vec<Sensor>,
        _: &Profile,
    ) -> String {
        let mut lines: Vec<String> = header.iter().map(|line| comment(line)).collect();
        lines.extend(["modbus:".into(), format!("  - name: {}", quoted(&connection.name))]);
        lines.extend(route(connection).iter().map(|(key, value)| format!("    {key}: {value}")));
        for (is_binary, key) in [(false, "sensors"), (true, "binary_sensors")] {
            let mut own = sensors.iter().filter(|sensor| sensor.is_binary == is_binary).peekable();
            lines.extend(own.peek().map(|_| format!("    {key}:")));
            lines.extend(own.flat_map(|sensor| sensor.lines(connection)));
        }
        lines.join("\n") + "\n"
    }
}

impl Sensor {
    fn lines(&self, connection: &Connection) -> Vec<String> {
        let (point, meter) = (self.register.point, &connection.name);
        let space = point.shape.space.name().replace("discrete", "discrete_input");
        let place = [
            ("unique_id", quoted(&format!("{meter}_{}_{}", connection.unit, point.name))),
            ("device_address", connection.unit.to_string()),
            ("input_type", space),
            ("address", point.address.to_string()),
        ];
        let name = quoted(&format!("{meter} {}", point.name.replace('_', " ")));
        let mut lines = vec![format!("      - name: {name}")];
        lines.extend(self.register.legend().map(|legend| format!("        {}", comment(&legend))));
        let keys = place.iter().chain(&self.keys);
        lines.extend(keys.map(|(key, value)| format!("        {key}: {value}")));
        lines
    }
}

fn route(connection: &Connection) -> Vec<(&'static str, String)> {
    let network = |kind: &str, Endpoint { host, port }: &Endpoint| {
        vec![("type", kind.into()), ("host", quoted(host)), ("port", port.to_string())]
    };
    match &connection.route {
        Route::Tcp(endpoint) => network("tcp", endpoint),
        Route::RtuOverTcp(endpoint) => network("rtuovertcp", endpoint),
        Route::Serial(path) => vec![
            ("type", "serial".into()),
            ("method", "rtu".into()),
            ("port", quoted(path)),
            ("baudrate", connection.line.baud.to_string()),
            ("bytesize", connection.line.data_bits.to_string()),
            ("parity", format!("\"{}\"", connection.parity())),
            ("stopbits", connection.line.stop_bits.to_string()),
        ],
    }
}

fn data_type(register: &Register) -> Result<Vec<(&'static str, String)>, Obstacle> {
    let name = register.type_name()?;
    let comes_first = match register.extent()? {
        Extent::Whole => {
            let swap = match register.order {
                Order::Abcd => None,
                Order::Cdab => Some("word"),
                Order::Dcba if register.size() > 1 => Some("word_byte"),
                _ => Some("byte"),
            };
            let swap = swap.map(|swap| ("swap", swap.into()));
            return Ok([("data_type", name.into())].into_iter().chain(swap).collect());
        }
        Extent::Bit(_) => return Err("Home Assistant cannot pick this bit of a register".into()),
        Extent::LowByte => register.order.swaps_bytes(),
        Extent::HighByte => !register.order.swaps_bytes(),
    };
    // In the notation of Python's `struct`, where `x` skips a byte.
    let byte = if register.ty.storage.is_twos_complement() { 'b' } else { 'B' };
    let structure = if comes_first { format!("\">{byte}x\"") } else { format!("\">x{byte}\"") };
    Ok(vec![("data_type", "custom".into()), ("count", "1".into()), ("structure", structure)])
}

/// Home Assistant takes one count for "not available", but not 0, and matches its negative too.
fn nan_value(register: &Register) -> Result<Option<i128>, Obstacle> {
    let (least, most) = register.ty.count_range();
    let count = match *register.sentinels() {
        [] => return Ok(None),
        [word] if !register.ty.storage.is_float() => word as i128,
        _ => 0,
    };
    let count = if count > most { count + 2 * least } else { count };
    // At the very end of a signed type, the negative is no reading either.
    if count != 0 && (least == 0 || count.abs() >= most) {
        return Ok(Some(count));
    }
    Err("Home Assistant cannot tell its \"not available\" from a reading".into())
}
