//! The shared names of docs/vocabulary.md, for labels that can mean nothing else.

use meter_maps::Unit;
use meter_maps::value::BaseUnit::{self, *};

/// Each quantity, its unit, and its other spellings.
const QUANTITIES: [(&str, Option<BaseUnit>, &[&str]); 12] = [
    ("voltage_thd", Some(Percent), &["thd_voltage"]),
    ("current_thd", Some(Percent), &["thd_current"]),
    ("voltage", Some(Volt), &["phase_voltage", "line_voltage", "volts"]),
    ("current", Some(Ampere), &["phase_current", "line_current"]),
    ("frequency", Some(Hertz), &["line_frequency", "grid_frequency", "freq"]),
    ("active_power", Some(Watt), &["real_power"]),
    ("reactive_power", Some(Var), &[]),
    ("apparent_power", Some(VoltAmpere), &[]),
    ("active_energy", Some(WattHour), &["real_energy"]),
    ("reactive_energy", Some(VarHour), &[]),
    ("apparent_energy", Some(VoltAmpereHour), &[]),
    ("power_factor", None, &["pf"]),
];

type Qualifiers = &'static [(&'static str, &'static [&'static str])];

// Not "delivered" and "received": which is the import depends on who speaks.
const DIRECTIONS: Qualifiers =
    &[("import", &["imported"]), ("export", &["exported"]), ("net", &[])];
const PHASES: Qualifiers = &[
    ("l1", &["l_1", "line_1", "phase_1", "phase_a", "phase_l1"]),
    ("l2", &["l_2", "line_2", "phase_2", "phase_b", "phase_l2"]),
    ("l3", &["l_3", "line_3", "phase_3", "phase_c", "phase_l3"]),
    ("n", &["neutral"]),
    ("total", &[]),
    ("avg", &["average"]),
];
// A voltage of "L1" alone is not here: on three wires it is measured against another line.
const CONDUCTORS: Qualifiers = &[
    ("l1_n", &["l_1_n", "l1n", "a_n"]),
    ("l2_n", &["l_2_n", "l2n", "b_n"]),
    ("l3_n", &["l_3_n", "l3n", "c_n"]),
    ("l1_l2", &["l_1_2", "l1_2", "l12", "a_b"]),
    ("l2_l3", &["l_2_3", "l2_3", "l23", "b_c"]),
    ("l3_l1", &["l_3_1", "l3_1", "l31", "c_a"]),
];
const TARIFFS: Qualifiers =
    &[("t1", &["tariff_1"]), ("t2", &["tariff_2"]), ("t3", &["tariff_3"]), ("t4", &["tariff_4"])];
const EXTREMES: Qualifiers = &[("min", &["minimum"]), ("max", &["maximum"])];

/// The shared name, if the unit fits and every word of the label has a place in it.
pub(super) fn name(label: &str, unit: Option<Unit>) -> Option<String> {
    let fitting = QUANTITIES.iter().filter(|(_, base, _)| *base == unit.map(Unit::base));
    let readings = fitting.flat_map(|(quantity, _, others)| {
        others.iter().chain([quantity]).map(move |spelling| (*quantity, *spelling))
    });
    readings.into_iter().find_map(|(quantity, spelling)| {
        let mut rest = format!("_{label}_");
        take(&mut rest, spelling).then_some(())?;
        let places = if quantity == "voltage" { CONDUCTORS } else { PHASES };
        let mut name = vec![quantity];
        for qualifiers in [DIRECTIONS, places, TARIFFS, EXTREMES] {
            let found = qualifiers.iter().find(|(word, others)| {
                others.iter().chain([word]).any(|spelling| take(&mut rest, spelling))
            });
            name.extend(found.map(|(word, _)| *word));
        }
        // A frequency has no phase to name; any other quantity must name its own.
        let is_placed = places.iter().any(|(word, _)| name.contains(word));
        (rest == "_" && is_placed != (quantity == "frequency")).then(|| name.join("_"))
    })
}

/// Removes some whole words from `_a_label_`, if they are there.
fn take(label: &mut String, words: &str) -> bool {
    let found = label.find(&format!("_{words}_"));
    found.inspect(|&at| label.replace_range(at..=at + words.len(), "")).is_some()
}
