//! Configurations for the tools that poll Modbus meters.

mod connection;
mod home_assistant;
mod register;
mod sensor_class;
mod telegraf;

use meter_maps::Decimal;
use meter_maps::descriptor::Profile;

pub use connection::{Connection, ConnectionArgs};
pub use home_assistant::HomeAssistant;
pub use register::{Obstacle, Register};
pub use telegraf::Telegraf;

/// A tool that reads registers itself.
pub trait Target {
    const NAME: &str;
    /// What its configuration says of one point.
    type Entry;

    /// Refuses a point that the tool would not read exactly.
    fn entry(register: Register, profile: &Profile) -> Result<Self::Entry, Obstacle>;

    /// `header` is the lines of a comment for the top.
    fn configuration(
        header: &[String],
        connection: &Connection,
        entries: Vec<Self::Entry>,
        profile: &Profile,
    ) -> String;
}

/// What YAML or TOML takes as a line's end, or does not take at all.
fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}' | '\u{2029}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

/// A comment in YAML and in TOML. Telegraf expands `${NAME}` even there.
fn comment(text: &str) -> String {
    format!("# {}", text.replace(is_unsafe, " ").replace('$', "＄"))
}

/// A string in YAML and in TOML. Telegraf expands `$NAME` before it parses, so that is escaped too.
fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if character == '$' || is_unsafe(character) => format!("\\u{:04X}", u32::from(character)),
        _ => character.into(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

/// A number that YAML 1.1 and TOML both read as a float.
fn float(number: Decimal) -> String {
    let text = number.to_string();
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, ""));
    let point = if digits.contains('.') { "" } else { ".0" };
    let exponent = exponent.parse::<i32>().map(|power| format!("e{power:+}")).unwrap_or_default();
    format!("{digits}{point}{exponent}")
}
