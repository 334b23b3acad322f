//! Facts in words.

use meter_maps_core::descriptor::Setting;

use super::page::{code, joined, text};
use crate::Spec;
use crate::emit::facts::{Fact, Facts};

/// What the keys that get no column say, with `{}` for their value.
const REMARKS: [(&str, &str); 11] = [
    ("order", "Byte order: {}."),
    ("text_order", "Order of characters: {}."),
    ("write_order", "Byte order in a write: {}."),
    ("first_year", "Two-digit years start at {}."),
    ("unavailable", "Not available: {}."),
    ("rollover", "Starts again after {}."),
    ("as_16_bit", "As 16 bits: {}."),
    ("decimals", "Decimal places in a write: {}."),
    ("write_function", "Written with function {}."),
    ("alone", "Must be read by itself."),
    ("control", "See [controls](#controls)."),
];

/// A spec's text as a sentence.
pub(super) fn sentence(prose: &str) -> String {
    text(prose) + if prose.ends_with(['.', '!', '?']) { "" } else { "." }
}

/// A fact in full, with the settings that choose it.
pub(super) fn full(spec: &Spec, fact: &Fact) -> String {
    match fact {
        Fact::Formula(formula) => code(formula),
        Fact::List(items) => joined(items.iter().map(|item| full(spec, item)), ", "),
        Fact::Map(entries) => {
            let entry = |(key, fact): &(String, _)| format!("{} = {}", text(key), full(spec, fact));
            joined(entries.iter().map(entry), ", ")
        }
        Fact::Choice(setting, all) => {
            format!("by `{}` ({})", setting.name, cases(spec, setting, all))
        }
        _ => text(&fact.to_string()),
    }
}

/// A fact in a sentence that has `{}` for it.
pub(super) fn filled(template: &str, spec: &Spec, fact: &Fact) -> String {
    let slot = if matches!(fact, Fact::Choice(..)) { " {}" } else { ": {}" };
    template.replace(": {}", slot).replace("{}", &full(spec, fact))
}

/// The cases of a choice, where the reader knows the setting.
pub(super) fn cases(spec: &Spec, setting: &Setting, all: &[(Vec<i64>, Option<Fact>)]) -> String {
    let case = |(names, fact): (Vec<&str>, Option<&Fact>)| {
        let fact = fact.map_or("none".into(), |fact| full(spec, fact));
        let names = joined(names.into_iter().map(code), ", ");
        format!("{}: {fact}", if names.is_empty() { "others" } else { &names })
    };
    joined(Fact::grouped(spec, setting, all).into_iter().map(case), "; ")
}

/// `0 to 10`, `at least 1`, or nothing.
pub(super) fn range(min: Option<String>, max: Option<String>) -> Option<String> {
    match (min, max) {
        (Some(min), Some(max)) => Some(format!("{min} to {max}")),
        (Some(min), None) => Some(format!("at least {min}")),
        (None, max) => max.map(|max| format!("at most {max}")),
    }
}

/// The sentences about a point or field that no column holds.
pub(super) fn remarks(spec: &Spec, facts: &Facts, is_written: bool) -> Vec<String> {
    let mut remarks = Vec::new();
    remarks.extend(facts.get("note").map(|note| sentence(&note.to_string())));
    for (key, template) in REMARKS {
        if is_written || !matches!(key, "write_order" | "decimals") {
            remarks.extend(facts.get(key).map(|fact| filled(template, spec, fact)));
        }
    }
    for (key, lead) in [("prefix", "Starts with"), ("separator", "Separated by")] {
        remarks.extend(facts.get(key).map(|fact| match fact {
            Fact::Text(marks) => format!("{lead} {}.", code(&format!("\"{marks}\""))),
            _ => format!("{lead}: {}.", full(spec, fact)),
        }));
    }
    remarks
}
