//! Warns of a unit that contradicts its point's name, such as a voltage in A.

use meter_maps_core::value::BaseUnit::{self, *};

use crate::diagnostic::Problems;
use crate::model::Spec;

/// Words in a name, and the electrical units that they allow. The longer phrase is found first.
const QUANTITIES: [(&str, &[BaseUnit]); 14] = [
    ("power_factor", &[]),
    ("reactive_power", &[Var]),
    ("apparent_power", &[VoltAmpere]),
    ("active_power", &[Watt]),
    ("reactive_energy", &[VarHour]),
    ("apparent_energy", &[VoltAmpereHour]),
    ("active_energy", &[WattHour]),
    ("power", &[Watt, Var, VoltAmpere]),
    ("energy", &[WattHour, VarHour, VoltAmpereHour]),
    ("voltage_thd", &[]),
    ("current_thd", &[]),
    ("voltage", &[Volt]),
    ("current", &[Ampere]),
    ("frequency", &[Hertz]),
];

pub(super) fn check(spec: &Spec, problems: &mut Problems) {
    let phrases = QUANTITIES.map(|(phrase, units)| (format!("_{phrase}_"), units));
    let is_electrical = |base| QUANTITIES.iter().any(|(_, units)| units.contains(&base));
    for row in &spec.rows {
        let Some(unit) = row.point.shape.ty.unit.filter(|unit| is_electrical(unit.base())) else {
            continue;
        };
        let (mut rest, mut named) = (format!("_{}_", row.point.name), Vec::new());
        for (phrase, units) in &phrases {
            if rest.contains(phrase) {
                rest = rest.replace(phrase, "_");
                named.push((phrase.trim_matches('_'), *units));
            }
        }
        if let Some((phrase, units)) =
            named.first().filter(|_| !named.iter().any(|(_, units)| units.contains(&unit.base())))
        {
            let expected =
                units.first().map_or("no electrical unit".into(), |base| format!("`{base}`"));
            problems
                .warning(
                    row.origin.row,
                    format!("the unit `{unit}` contradicts the name `{}`", row.point.name),
                )
                .hint(format!(
                    "{} has {expected}; if the manual misprints it, list it under `errata`",
                    phrase.replace('_', " ")
                ));
        }
    }
}
