//! Valid, unique names from labels.

use std::collections::{HashMap, HashSet};

use meter_maps::Unit;
use meter_maps_codegen::names;

use super::cells::plain_dashes;
use super::entry::Entry;
use super::problem::{Flaw, Problems};
use super::vocabulary;

/// A longer label is cut, at a word.
const LONGEST: usize = 64;

/// Characters that carry meaning in a label, and their ASCII.
const SPELLED_OUT: [(&str, &str); 20] = [
    ("àáâãåą", "a"),
    ("äæ", "ae"),
    ("çćč", "c"),
    ("èéêëęě", "e"),
    ("ìíîïı", "i"),
    ("ñń", "n"),
    ("òóôõø", "o"),
    ("öœ", "oe"),
    ("ùúûů", "u"),
    ("ü", "ue"),
    ("ß", "ss"),
    ("śšş", "s"),
    ("źżž", "z"),
    ("φϕ", " phi "),
    ("σς∑", " total "),
    ("%", " percent "),
    ("₁", "1"),
    ("₂", "2"),
    ("₃", "3"),
    // The marks of a decomposed `é`.
    ("\u{300}\u{301}\u{302}\u{303}\u{30A}\u{30C}\u{327}", ""),
];

/// A valid name for a label, or nothing if it has no ASCII letter or digit.
pub(super) fn from_label(label: &str, unit: Option<Unit>) -> String {
    if names::flaw(label).is_none() && label.contains('_') {
        return label.into();
    }
    let snake = names::snake(&in_ascii(label));
    let mut name = vocabulary::name(&snake, unit).unwrap_or(snake);
    if name.len() > LONGEST {
        name.truncate(name[..=LONGEST].rfind('_').unwrap_or(LONGEST));
    }
    if name.starts_with(|c: char| c.is_ascii_digit()) {
        format!("point_{name}")
    } else if name == "map" || (!name.is_empty() && names::flaw(&name).is_some()) {
        name + "_value"
    } else {
        name
    }
}

fn in_ascii(label: &str) -> String {
    let label = plain_dashes(label);
    let mut ascii = String::new();
    let mut lower_run = 0;
    for (at, character) in label.char_indices() {
        let after = &label[at + character.len_utf8()..];
        let ends_word = !after.starts_with(char::is_alphanumeric);
        // `ActivePower` is two words, and `kWh` one.
        ascii.extend((character.is_uppercase() && lower_run >= 3).then_some(' '));
        lower_run = if character.is_lowercase() { lower_run + 1 } else { 0 };
        let lower = character.to_lowercase().next().unwrap_or(character);
        match (lower, SPELLED_OUT.iter().find(|(all, _)| all.contains(lower))) {
            (_, Some((_, spelled))) => ascii.push_str(spelled),
            ('\u{308}', _) => ascii.push('e'),
            // `kWh+` and `kWh-` are two points.
            ('+', _) => ascii.push_str(" plus "),
            ('-', _) if ends_word && (!ascii.ends_with(' ') || after.is_empty()) => {
                ascii.push_str(" minus ");
            }
            _ => ascii.push(lower),
        }
    }
    ascii
}

/// Names each entry that wants a name. Where several want the same, the first keeps it.
pub(super) fn give_names(
    entries: &mut [Entry],
    wanted: &[Option<String>],
    problems: &mut Problems,
) {
    let mut taken: HashSet<String> = wanted.iter().flatten().cloned().collect();
    let mut first_rows = HashMap::new();
    for (entry, wanted) in entries.iter_mut().zip(wanted) {
        let Some(wanted) = wanted else { continue };
        let mut name = wanted.clone();
        if name.is_empty() {
            name = format!("point_{}", names::snake(entry.get("at").unwrap_or_default()));
            problems.warning(entry.row, "the label has no Latin letters, so the address names it");
        }
        let (first_row, copies) = first_rows.entry(name.clone()).or_insert((entry.row, 1));
        if *first_row != entry.row || (wanted.is_empty() && taken.contains(&name)) {
            let stem = name.clone();
            while !taken.insert(name.clone()) || name == stem {
                *copies += 1;
                name = format!("{stem}_{copies}");
            }
            let message = format!("`{stem}` is the name of row {first_row}, so this is `{name}`");
            problems.warning(entry.row, Flaw::new(message, "a repeated label is often a misprint"));
        }
        entry.keys.insert(1, ("name", super::yaml::scalar(&name)));
    }
}
