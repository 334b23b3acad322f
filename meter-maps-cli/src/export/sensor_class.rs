//! What Home Assistant must know of a sensor to chart it and to keep its statistics.

use meter_maps::Decimal;
use meter_maps::value::BaseUnit;

use super::Register;

/// The words of a name that mark a copy which was taken at some past time.
const PAST: [&str; 3] = ["last", "frozen", "stored"];
/// The words that mark an energy which only grows.
const ONE_WAY: [&str; 10] =
    ["import", "export", "gross", "apparent", "lag", "lead", "q1", "q2", "q3", "q4"];

pub struct SensorClass {
    pub unit: Option<String>,
    /// How many of `unit` make the point's own unit.
    pub factor: Decimal,
    pub device: Option<&'static str>,
    pub state: Option<&'static str>,
}

impl SensorClass {
    pub fn of(register: &Register) -> Self {
        let (point, mut factor) = (register.point, Decimal::ONE);
        let measured = (!point.is_ever_writable()).then_some("measurement");
        let Some(unit) = register.ty.unit else {
            let is_factor =
                point.name.trim_start_matches("displacement_").starts_with("power_factor");
            let device = is_factor.then_some("power_factor");
            return Self { unit: None, factor, device, state: device.and(measured) };
        };
        let (device, powers) = device_class(unit.base()).unzip();
        let mut name = unit.to_string();
        if powers.is_some_and(|powers| !powers.contains(&unit.power())) {
            (name, factor) = (unit.base().to_string(), Decimal::new(1, unit.power().into()));
        }
        let name = match name.as_str() {
            "deg" => "°".into(),
            "degC" => "°C".into(),
            "m3" => "m³".into(),
            _ => name,
        };
        let state = match unit.base() {
            BaseUnit::WattHour
            | BaseUnit::VarHour
            | BaseUnit::VoltAmpereHour
            | BaseUnit::AmpereHour
            | BaseUnit::CubicMetre => counter_class(register),
            _ => measured,
        };
        Self { unit: Some(name), factor, device, state }
    }
}

/// The class of a quantity, and the powers of ten of the prefixes that the class allows.
fn device_class(unit: BaseUnit) -> Option<(&'static str, &'static [i8])> {
    Some(match unit {
        BaseUnit::Volt => ("voltage", &[-3, 0, 3, 6]),
        BaseUnit::Ampere => ("current", &[-3, 0]),
        BaseUnit::Watt => ("power", &[-3, 0, 3, 6, 9, 12]),
        BaseUnit::Var => ("reactive_power", &[0]),
        BaseUnit::VoltAmpere => ("apparent_power", &[0]),
        BaseUnit::WattHour => ("energy", &[-3, 0, 3, 6, 9, 12]),
        BaseUnit::Hertz => ("frequency", &[0, 3, 6, 9]),
        BaseUnit::Celsius => ("temperature", &[0]),
        BaseUnit::Second => ("duration", &[-3, 0]),
        BaseUnit::Minute | BaseUnit::Hour => ("duration", &[0]),
        _ => return None,
    })
}

/// Under `total_increasing`, a fall counts as a reset, and so would invent energy in a net total.
fn counter_class(register: &Register) -> Option<&'static str> {
    let (point, ty) = (register.point, register.ty);
    let has = |words: &[&str]| point.name.split('_').any(|word| words.contains(&word));
    let is_unsigned = !ty.storage.is_float() && !ty.storage.is_twos_complement();
    if has(&PAST) || (point.is_ever_writable() && !has(&["energy"])) {
        None
    } else if has(&["net"]) || !(is_unsigned || has(&ONE_WAY)) {
        Some("total")
    } else {
        Some("total_increasing")
    }
}
