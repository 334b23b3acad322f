//! A first read of this map, from the command line and from Rust.

use meter_maps_core::descriptor::{Descriptor, Protocol};
use meter_maps_core::{Context, Decimal};

use super::Home;
use super::page::Page;
use crate::model::{Form, Row, SettingNotes, Spec};
use crate::names;

const SERIAL_PORT: &str = "/dev/ttyUSB0";
const OUTSTATION: &str = "192.0.2.10:20000";

/// A setting that the user must give, and a value for it.
type Given<'a> = (&'a SettingNotes, Decimal);

pub(super) fn write(spec: &Spec, home: Home, page: &mut Page) {
    let Some(row) = sample(spec) else { return };
    let given = needed_settings(spec, row.point);
    let mut lead = String::from("To read a value");
    if !given.is_empty() {
        lead += ", with your own meter's [settings](#settings) in place of these";
    }
    page.block(lead + ":");
    page.block(format!("```sh\n{}\n```", command(spec, home, row.point, &given)));
    let mut features =
        vec![if spec.map.profile.protocol == Protocol::Dnp3 { "std" } else { "serial" }];
    features.extend((home == Home::Shipped).then_some(spec.name()));
    page.block(format!("In Rust, after `cargo add meter-maps --features {}`:", features.join(",")));
    page.block(format!("```rust,no_run\n{}\n```", program(spec, home, row, &given)));
}

/// The point that readers are likeliest to want first.
fn sample(spec: &Spec) -> Option<&Row> {
    let readable =
        spec.rows.iter().filter(|row| row.point.is_ever_readable() && !row.point.shape.secret);
    readable.min_by_key(|row| (row.point.name != "voltage_l1_n", row.point.shape.ty.unit.is_none()))
}

/// The settings that neither the meter nor a default gives, with values under which it has `point`.
fn needed_settings<'a>(spec: &'a Spec, point: &Descriptor) -> Vec<Given<'a>> {
    let needed = spec.settings.iter().filter(|notes| {
        notes.setting.default.is_none() && spec.map.profile.source(notes.setting).is_none()
    });
    let given = needed.map(|notes| {
        let setting = notes.setting;
        let has_point = |&value: &Decimal| {
            let mut values = vec![None; spec.settings.len()];
            values[usize::from(setting.index)] = Some(value);
            point.check_readable(Context::new(&values)).is_ok()
        };
        let labels = || setting.labels.iter().map(|label| Decimal::from(label.code));
        let numbers =
            [Some(Decimal::ONE), setting.allowed.first().copied(), setting.min, setting.max];
        let mut others = labels().chain(numbers.into_iter().flatten());
        let value = labels().find(has_point).or_else(|| others.find(|&n| setting.check(n).is_ok()));
        (notes, value.unwrap_or(Decimal::ONE))
    });
    given.collect()
}

fn command(spec: &Spec, home: Home, point: &Descriptor, given: &[Given<'_>]) -> String {
    let profile = spec.map.profile;
    let mut line = format!("meter-maps read {}", spec.name());
    line.extend((home == Home::Own).then_some(".yaml"));
    line += &match profile.protocol {
        Protocol::Dnp3 => format!(" --tcp {OUTSTATION}"),
        _ => format!(" --serial {SERIAL_PORT}"),
    };
    line += &format!(" --unit {}", unit(spec));
    for (notes, value) in given {
        let pair = format!("{}={}", notes.setting.name, notes.setting.show(*value));
        let is_word = pair.chars().all(|c| c.is_ascii_alphanumeric() || "_=.-".contains(c));
        line += " --set ";
        line += &if is_word { pair } else { format!("'{}'", pair.replace('\'', r"'\''")) };
    }
    format!("{line} {}", point.name)
}

fn unit(spec: &Spec) -> u16 {
    spec.map.profile.link.unit.unwrap_or(1)
}

fn program(spec: &Spec, home: Home, row: &Row, given: &[Given<'_>]) -> String {
    let serial = format!("SerialLink::open(\"{SERIAL_PORT}\", SerialLine::of(map::MAP.profile))?");
    let (imports, link, master) = match spec.map.profile.protocol {
        Protocol::Modbus => (
            "link::{SerialLine, SerialLink}|master::ModbusMaster|wire::modbus::Framing",
            serial,
            "ModbusMaster::new(link, &map::MAP, Framing::Rtu)",
        ),
        Protocol::Dnp3 => (
            "link::TcpLink|master::Dnp3Master",
            format!("TcpLink::connect(\"{OUTSTATION}\", std::time::Duration::from_secs(3))?"),
            "Dnp3Master::new(link, &map::MAP)",
        ),
        _ => (
            "link::{SerialLine, SerialLink}|master::AsciiMaster",
            serial,
            "AsciiMaster::new(link, &map::MAP)",
        ),
    };
    let imports: String =
        imports.split('|').map(|path| format!("use meter_maps::{path};\n")).collect();
    let module = match home {
        Home::Shipped => {
            format!("use meter_maps::{{Client, {} as map}};", names::module(spec.name()))
        }
        Home::Own => {
            format!("use meter_maps::Client;\n\n#[path = \"{}.rs\"]\nmod map;", spec.name())
        }
    };
    let settings: String = given.iter().map(|given| builder(spec, given)).collect();
    let (unit, point) = (unit(spec), row.point.name.to_ascii_uppercase());
    let style = if matches!(row.form, Form::Runtime(_) | Form::Integer(..)) { "" } else { ":?" };
    format!(
        "{imports}{module}

fn main() -> Result<(), Box<dyn std::error::Error>> {{
    let link = {link};
    let master = {master}.with_unit({unit});
    let settings = map::Settings::new(){settings};
    let mut meter = Client::new(settings, master)?;
    println!(\"{{{style}}}\", meter.get(map::{point})?);
    Ok(())
}}"
    )
}

fn builder(spec: &Spec, &(notes, value): &Given<'_>) -> String {
    let argument = match (notes.definition, value.to_integer().map(i32::try_from)) {
        (Some(definition), _) => {
            let owner = &spec.definitions[definition].rust_name;
            format!(
                "map::{owner}::{}",
                names::variant(&notes.setting.show(value).to_string(), owner)
            )
        }
        (None, Some(Ok(integer))) => integer.to_string(),
        _ => format!("meter_maps::Decimal::new({}, {})", value.mantissa(), value.exponent()),
    };
    format!(".with_{}({argument})", notes.setting.name)
}
