//! Units, such as `Volts`, `KWH` and `[mA]`.

use meter_maps::Unit;
use meter_maps::value::BaseUnit;

use super::{is_nothing, unknown};
use crate::import::problem::{Flaw, short};

/// In lower case, without spaces or punctuation.
const SPELLINGS: [(BaseUnit, &str); 17] = [
    (BaseUnit::Volt, "v volt volts vac vdc vrms"),
    (BaseUnit::Ampere, "a amp amps ampere amperes arms"),
    (BaseUnit::Watt, "w watt watts"),
    (BaseUnit::Var, "var vars"),
    (BaseUnit::VoltAmpere, "va voltamp voltamps voltampere voltamperes"),
    (BaseUnit::WattHour, "wh whr watthour watthours"),
    (BaseUnit::VarHour, "varh varhr varhour varhours"),
    (BaseUnit::VoltAmpereHour, "vah vahr vahour vahours"),
    (BaseUnit::AmpereHour, "ah amphour amphours amperehour amperehours"),
    (BaseUnit::Hertz, "hz hertz"),
    (BaseUnit::Percent, "% percent percentage pct"),
    (BaseUnit::Degree, "° º deg degree degrees"),
    (BaseUnit::Celsius, "°c ºc ℃ degc degreec degreesc celsius degreescelsius"),
    (BaseUnit::Second, "s sec secs second seconds"),
    (BaseUnit::Minute, "min mins minute minutes"),
    (BaseUnit::Hour, "h hr hrs hour hours"),
    (BaseUnit::CubicMetre, "m3 m³ m^3"),
];

const PREFIXES: [(&str, i8); 12] = [
    ("", 0),
    ("kilo", 3),
    ("k", 3),
    ("mega", 6),
    ("milli", -3),
    ("m", -3),
    ("giga", 9),
    ("g", 9),
    ("micro", -6),
    ("u", -6),
    ("µ", -6),
    ("μ", -6),
];

/// `None` is a number without a unit.
pub fn parse(cell: &str) -> Result<Option<Unit>, Flaw> {
    let text = cell.trim_matches(['[', ']', '(', ')', ' ']);
    let key = text.to_lowercase().replace([' ', '.', '-', '·', '*'], "");
    if is_nothing(text) || matches!(&*key, "1" | "pf" | "unitless" | "dimensionless" | "nounit") {
        return Ok(None);
    }
    let loose = PREFIXES.iter().find_map(|&(prefix, power)| {
        let rest = key.strip_prefix(prefix)?;
        let (base, _) = SPELLINGS.iter().find(|(_, all)| all.split(' ').any(|one| one == rest))?;
        let power = if prefix == "m" && text.starts_with('M') { 6 } else { power };
        Unit::from_name(&Unit::new(*base, power).to_string()).map(|unit| (unit, prefix))
    });
    match (Unit::from_name(text), loose) {
        (exact, Some((unit, "m"))) if hides_its_prefix(text, unit, exact.is_some()) => {
            let (text, base) = (short(cell), unit.base());
            Err(Flaw::new(
                format!("the unit `{text}` may be milli or mega"),
                format!("give `--replace '{text}=milli{base}'` or `--replace '{text}=mega{base}'`"),
            ))
        }
        (Some(unit), _) | (_, Some((unit, _))) => Ok(Some(unit)),
        _ => Err(unknown("unit", cell, ["kWh", "none"])),
    }
}

/// Whether the case of an `m` may be an accident: `mwh`, `MWH`, and the `MA` of a table in capitals.
fn hides_its_prefix(text: &str, unit: Unit, is_exact: bool) -> bool {
    let has_one_case = text == text.to_lowercase() || text == text.to_uppercase();
    match unit.base() {
        BaseUnit::Second => unit.power() > 0,
        BaseUnit::Volt | BaseUnit::Ampere => unit.power() > 0 && has_one_case,
        _ => has_one_case && !is_exact,
    }
}

/// A label without the unit in brackets at its end, and what the brackets hold.
pub fn split_label(label: &str) -> Option<(&str, &str)> {
    let (rest, inner) = label.strip_suffix([']', ')'])?.rsplit_once(['[', '('])?;
    let unit = inner.trim_start_matches(|c: char| c.is_ascii_digit() || ".,x× ".contains(c));
    let is_unit = match parse(unit) {
        Ok(None) => false,
        Ok(Some(_)) if label.ends_with(']') && unit.len() > 1 => true,
        // `(A)` may be a phase, `(min)` a minimum and `(H)` a high word.
        Ok(Some(found)) if found.base() == BaseUnit::Ampere && unit.len() == 1 => {
            rest.to_lowercase().contains("current")
        }
        Ok(Some(found)) => {
            use BaseUnit::{Byte, Hour, Minute, Second};
            unit == "s" || unit.len() > 3 || !matches!(found.base(), Byte | Hour | Minute | Second)
        }
        // `[MWH]` must not pass for part of the name.
        Err(_) => parse(&format!("k{}", unit.strip_prefix(['m', 'M'])?)).is_ok(),
    };
    (is_unit && !rest.trim().is_empty()).then_some((rest.trim(), inner.trim()))
}
