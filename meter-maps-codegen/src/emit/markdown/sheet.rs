//! A table of points or fields. What its rows share is said once above it, and what would crowd a
//! cell goes below it as a numbered note.

use std::collections::HashMap;

use meter_maps_core::descriptor::Setting;

use super::page::{Page, code, joined, or_empty, text};
use super::phrases::{self, filled, full};
use crate::Spec;
use crate::emit::facts::{Fact, Facts};

/// The most characters of a choice that stay in a cell.
const LONGEST_CHOICE: usize = 56;
/// The columns between the description and the notes, and whether one may be said once instead.
const COLUMNS: [(&str, bool); 9] = [
    ("Type", false),
    ("Scale", false),
    ("Offset", false),
    ("Unit", false),
    ("Values", false),
    ("Access", true),
    ("A write", false),
    ("Object", true),
    ("Event class", true),
];

pub(super) struct Line {
    /// The cells that say where it is.
    pub place: Vec<String>,
    pub facts: Facts,
    /// Its labels, or a link to them or to its record.
    pub meaning: Option<String>,
    pub remarks: Vec<String>,
}

impl Line {
    fn is_gap(&self) -> bool {
        self.facts.get("name").is_none()
    }
}

/// The notes under a table, numbered as they first appear.
#[derive(Default)]
struct Notes {
    texts: Vec<String>,
    numbers: HashMap<String, usize>,
}

impl Notes {
    fn number(&mut self, note: String) -> usize {
        *self.numbers.entry(note).or_insert_with_key(|note| {
            self.texts.push(note.clone());
            self.texts.len()
        })
    }
}

struct Sheet<'a> {
    spec: &'a Spec,
    notes: Notes,
    /// For each column, the setting that its heading names.
    chosen_by: HashMap<&'static str, &'static Setting>,
}

/// `shared` is what the caller knows to hold for every row.
pub(super) fn write(
    spec: &Spec,
    place_headings: &[&str],
    lines: &[Line],
    mut shared: Vec<String>,
    page: &mut Page,
) {
    let named = || lines.iter().filter(|line| !line.is_gap());
    let mut common = named().next().map(|line| line.remarks.clone()).unwrap_or_default();
    common.retain(|remark| named().all(|line| line.remarks.contains(remark)));
    let same = |key| {
        let first = named().next()?.facts.get(key)?;
        let agrees = |line: &Line| line.facts.get(key).map_or(line.is_gap(), |own| own == first);
        lines.iter().all(agrees).then_some(first)
    };
    let said_once = ["access", "variation", "event_class"].map(same);
    let optional = COLUMNS.iter().filter(|(_, may_be_shared)| *may_be_shared);
    for ((heading, _), fact) in optional.zip(said_once) {
        shared.extend(fact.map(|fact| filled(&format!("{heading}: {{}}."), spec, fact)));
    }
    page.block(joined(shared.iter().chain(&common), " "));

    let mut sheet = Sheet { spec, notes: Notes::default(), chosen_by: HashMap::new() };
    let rows: Vec<_> = lines.iter().map(|line| sheet.row(line, said_once, &common)).collect();
    let columns = COLUMNS.map(|(heading, _)| match sheet.chosen_by.get(heading) {
        Some(setting) => format!("{heading} by `{}`", setting.name),
        None => heading.into(),
    });
    let mut headings = [place_headings, &["Name", "Description"]].concat();
    headings.extend(columns.iter().map(String::as_str).chain(["Notes"]));
    page.table(&headings, rows);
    let notes = sheet.notes.texts.iter().zip(1..);
    page.block(joined(notes.map(|(note, number)| format!("{number}. {note}")), "\n"));
}

impl Sheet<'_> {
    fn row(
        &mut self,
        line: &Line,
        said_once: [Option<&Fact>; 3],
        common: &[String],
    ) -> Vec<String> {
        let facts = &line.facts;
        let plain = |key| or_empty(facts.get(key).map(|fact| text(&fact.to_string())));
        let unless_said =
            |key, position: usize| facts.get(key).filter(|_| said_once[position].is_none());
        let mut cells = line.place.clone();
        cells.extend([
            facts.get("name").map_or("*reserved*".into(), |name| code(&name.to_string())),
            plain("description"),
            if line.is_gap() { String::new() } else { self.type_cell(facts) },
            self.cell("Scale", facts.get("scale").map(unscaled_as_one).as_ref()),
            self.cell("Offset", facts.get("offset")),
            plain("unit"),
            self.values_cell(line),
            self.cell("Access", unless_said("access", 0)),
            or_empty(facts.get("effects").map(|all| format!("**{}**", full(self.spec, all)))),
            self.cell("Object", unless_said("variation", 1)),
            self.cell("Event class", unless_said("event_class", 2)),
        ]);
        let own = line.remarks.iter().filter(|remark| !common.contains(remark));
        let mut numbers: Vec<usize> = own.map(|remark| self.notes.number(remark.clone())).collect();
        numbers.sort_unstable();
        cells.push(joined(numbers, ", "));
        cells
    }

    fn cell(&mut self, column: &'static str, fact: Option<&Fact>) -> String {
        let Some(fact) = fact else { return String::new() };
        let Fact::Choice(setting, cases) = fact else { return full(self.spec, fact) };
        let short = phrases::cases(self.spec, setting, cases);
        if short.len() <= LONGEST_CHOICE
            && self.chosen_by.entry(column).or_insert(setting).index == setting.index
        {
            return short;
        }
        format!("note {}", self.notes.number(format!("{column} {}.", full(self.spec, fact))))
    }

    fn type_cell(&mut self, facts: &Facts) -> String {
        let mut cell = self.cell("Type", facts.get("type"));
        let shown = |key| facts.get(key).map(|fact| full(self.spec, fact));
        cell.extend(shown("length").map(|length| format!("({length})")));
        cell.extend(shown("bits").map(|bits| match bits.contains("..") {
            true => format!(", bits {bits}"),
            false => format!(", bit {bits}"),
        }));
        cell.extend(shown("count").map(|count| format!(" × {count}")));
        cell
    }

    fn values_cell(&mut self, line: &Line) -> String {
        let shown = |key| line.facts.get(key).map(|fact| full(self.spec, fact));
        let mut parts = Vec::from_iter(line.meaning.clone());
        parts.extend(line.facts.get("time").map(|layout| match layout {
            Fact::Text(layout) if layout == "unix" => "seconds since 1970".into(),
            Fact::Text(layout) => code(layout),
            _ => full(self.spec, layout),
        }));
        parts.extend(phrases::range(shown("min"), shown("max")));
        match (line.facts.get("allowed"), shown("allowed")) {
            (Some(Fact::List(_)), Some(allowed)) => parts.push(format!("only {allowed}")),
            (_, Some(allowed)) => {
                parts.push(format!("note {}", self.notes.number(format!("Allowed {allowed}."))));
            }
            _ => {}
        }
        parts.join("; ")
    }
}

fn unscaled_as_one(scale: &Fact) -> Fact {
    let Fact::Choice(setting, cases) = scale else { return scale.clone() };
    let case = |(codes, scale): &(Vec<i64>, Option<Fact>)| {
        (codes.clone(), Some(scale.as_ref().map_or(Fact::number(1), unscaled_as_one)))
    };
    Fact::Choice(setting, cases.iter().map(case).collect())
}
