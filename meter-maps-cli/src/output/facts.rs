//! The facts of a map, as cells.

use meter_maps_codegen::Spec;
use meter_maps_codegen::emit::facts::{Fact, Facts};

use super::Cell;
use super::cell::json_object;

/// A fact for a table, with a choice in as few words as the setting's groups allow.
pub fn brief(spec: &Spec, fact: &Fact) -> String {
    let Fact::Choice(setting, cases) = fact else { return fact.to_string() };
    let cases = Fact::grouped(spec, setting, cases).into_iter().map(|(names, fact)| {
        let names = if names.is_empty() { "else".into() } else { names.join(", ") };
        match fact {
            Some(inner @ Fact::Choice(..)) => format!("{names}: ({})", brief(spec, inner)),
            Some(fact) => format!("{names}: {fact}"),
            None => format!("{names}: none"),
        }
    });
    cases.collect::<Vec<_>>().join("; ")
}

/// A JSON object on one line.
pub fn json(facts: &Facts) -> String {
    object(facts.0.iter().map(|(key, fact)| (*key, cell(fact)))).json()
}

/// One JSON document, with a line for each of the device's keys and for each point.
pub fn json_document(device: &Facts, points: &[Facts]) -> String {
    let entry = |(key, fact): &(&str, Fact)| format!("  \"{key}\": {},\n", cell(fact).json());
    let entries: String = device.0.iter().map(entry).collect();
    let points: Vec<String> = points.iter().map(|point| format!("    {}", json(point))).collect();
    format!("{{\n  \"format\": 1,\n{entries}  \"points\": [\n{}\n  ]\n}}\n", points.join(",\n"))
}

fn cell(fact: &Fact) -> Cell {
    match fact {
        Fact::Bool(bit) => (*bit).into(),
        Fact::Number(number) => (*number).into(),
        Fact::Text(text) => Cell::text(text),
        Fact::Formula(formula) => object([("formula", Cell::text(formula))]),
        Fact::List(items) => Cell::list(String::new(), items.iter().map(cell)),
        Fact::Map(entries) => object(entries.iter().map(|(key, fact)| (key.as_str(), cell(fact)))),
        Fact::Choice(setting, cases) => {
            let cases = cases.iter().map(|(codes, fact)| {
                let labels = codes.iter().map(|&code| Cell::text(setting.show(code.into())));
                let value = fact.as_ref().map_or(Cell::Null, cell);
                object([("when", Cell::list(String::new(), labels)), ("value", value)])
            });
            object([("by", setting.name.into()), ("cases", Cell::list(String::new(), cases))])
        }
    }
}

fn object<'a>(fields: impl IntoIterator<Item = (&'a str, Cell)>) -> Cell {
    let fields: Vec<_> = fields.into_iter().collect();
    let json = json_object(fields.iter().map(|(key, cell)| (*key, cell)));
    Cell::Structured { text: String::new(), json }
}
