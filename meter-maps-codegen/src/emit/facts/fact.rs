//! The value under one key.

use std::cmp::Reverse;
use std::fmt;

use meter_maps_core::Decimal;
use meter_maps_core::descriptor::{Label, Setting};

use crate::Spec;

/// The value under one key. It displays as a spec would write it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    /// A switch.
    Bool(bool),
    /// An exact number.
    Number(Decimal),
    /// A word or some prose.
    Text(String),
    /// An expression over settings.
    Formula(String),
    /// Several values.
    List(Vec<Fact>),
    /// Values by name.
    Map(Vec<(String, Fact)>),
    /// For each case, the codes of the labels that choose it, and its value if it has one.
    Choice(&'static Setting, Vec<(Vec<i64>, Option<Fact>)>),
}

impl Fact {
    pub(crate) fn text(text: impl ToString) -> Option<Self> {
        Some(text.to_string()).filter(|text| !text.is_empty()).map(Self::Text)
    }

    pub(crate) fn number(number: impl Into<Decimal>) -> Self {
        Self::Number(number.into())
    }

    pub(crate) fn list(items: impl Iterator<Item = Self>) -> Option<Self> {
        Some(items.collect::<Vec<_>>()).filter(|items| !items.is_empty()).map(Self::List)
    }

    /// The labels of a case, as a spec writes them.
    pub fn case_name(setting: &Setting, codes: &[i64]) -> String {
        let labels = setting.labels.iter().filter(|label| codes.contains(&label.code));
        labels.map(|label| label.name).collect::<Vec<_>>().join(", ")
    }

    /// The cases of a choice in as few names as the setting's groups allow. The case with the most
    /// names comes last and has none, and stands for all the rest.
    pub fn grouped<'a>(
        spec: &'a Spec,
        setting: &Setting,
        cases: &'a [(Vec<i64>, Option<Fact>)],
    ) -> Vec<(Vec<&'a str>, Option<&'a Fact>)> {
        let mut groups: Vec<_> = spec.settings[usize::from(setting.index)].groups.iter().collect();
        groups.sort_by_key(|(_, members)| Reverse(members.len()));
        let names = |codes: &[i64]| {
            let (mut names, mut rest) = (Vec::new(), codes.to_vec());
            for (name, members) in &groups {
                if members.len() > 1 && members.iter().all(|code| rest.contains(code)) {
                    rest.retain(|code| !members.contains(code));
                    names.push(name.as_str());
                }
            }
            names.extend(rest.iter().filter_map(|&code| Label::name_of(setting.labels, code)));
            names
        };
        let mut cases: Vec<_> =
            cases.iter().map(|(codes, fact)| (names(codes), fact.as_ref())).collect();
        let longest = (0..cases.len()).max_by_key(|&case| cases[case].0.len());
        if let Some(longest) = longest.filter(|&case| cases[case].0.len() > 1) {
            let (_, fact) = cases.remove(longest);
            cases.push((Vec::new(), fact));
        }
        cases
    }

    /// About the memory that it takes, and no less than its text.
    pub(super) fn weight(&self) -> usize {
        let parts = match self {
            Self::Bool(_) | Self::Number(_) => 0,
            Self::Text(text) | Self::Formula(text) => text.len(),
            Self::List(items) => items.iter().map(Self::weight).sum(),
            Self::Map(entries) => {
                entries.iter().map(|(key, fact)| size_of_val(key) + key.len() + fact.weight()).sum()
            }
            Self::Choice(setting, cases) => {
                let labels = setting.labels.iter().map(|label| size_of::<i64>() + label.name.len());
                let values = cases.iter().filter_map(|(_, fact)| fact.as_ref());
                labels.chain(values.map(Self::weight)).sum()
            }
        };
        size_of::<Self>() + parts
    }

    /// As it is written inside brackets, where text may need quotes.
    fn nested(&self) -> String {
        match self {
            Self::Text(text) | Self::Formula(text) => scalar(text),
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Fact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(switch) => write!(f, "{switch}"),
            Self::Number(number) => write!(f, "{number}"),
            Self::Text(text) | Self::Formula(text) => f.write_str(text),
            Self::List(items) => {
                write!(f, "[{}]", items.iter().map(Self::nested).collect::<Vec<_>>().join(", "))
            }
            Self::Map(entries) => {
                f.write_str(&mapping(entries.iter().map(|(key, fact)| (key, fact.nested()))))
            }
            Self::Choice(setting, cases) => {
                let cases = cases.iter().map(|(codes, fact)| {
                    let fact = fact.as_ref().map_or("none".into(), Self::nested);
                    (Self::case_name(setting, codes), fact)
                });
                f.write_str(&mapping([(setting.name, mapping(cases))].into_iter()))
            }
        }
    }
}

fn mapping(entries: impl Iterator<Item = (impl AsRef<str>, String)>) -> String {
    let entries = entries.map(|(key, value)| format!("{}: {value}", scalar(key.as_ref())));
    format!("{{{}}}", entries.collect::<Vec<_>>().join(", "))
}

fn scalar(text: &str) -> String {
    let is_plain = text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_alphanumeric())
        && !text.ends_with(' ')
        && text != "null"
        && text.chars().all(|c| c.is_ascii_alphanumeric() || "_.- ".contains(c));
    if is_plain {
        return text.into();
    }
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
