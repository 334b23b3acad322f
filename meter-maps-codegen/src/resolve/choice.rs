//! Values that a setting chooses: `{ byte_order: { big: ABCD, little: BADC } }`.

use std::hash::Hash;

use meter_maps_core::descriptor::{By, Label};

use super::Resolver;
use crate::intern;
use crate::model::SettingNotes;
use crate::syntax::{Kind, Node};

impl Resolver<'_> {
    /// Reads a value with `read`, or a choice among such values.
    pub(super) fn choice<T>(
        &mut self,
        node: &Node,
        mut read: impl FnMut(&mut Self, &Node) -> Option<T>,
    ) -> Option<By<T>>
    where
        T: Copy + Hash + Eq + Sync + 'static,
    {
        let (name, cases) = match &node.kind {
            Kind::Map(entries) => match &**entries {
                [(name, cases)] if cases.is_map() => (name, cases),
                _ => {
                    return self.problems.fail(
                        node.span,
                        "this is not a choice by one setting",
                        "write `{ SETTING: { LABEL: VALUE, else: VALUE } }`",
                    );
                }
            },
            _ => return read(self, node).map(By::Fixed),
        };
        let notes = self.setting(name.text()?, name.span)?;
        let labels = notes.setting.labels;
        if labels.is_empty() {
            return self.problems.fail(
                name.span,
                format!("the setting `{}` has no labels to choose by", notes.setting.name),
                "use `if(...)` for a number",
            );
        }
        let errors = self.problems.errors();
        let mut left: Vec<i64> = labels.iter().map(|label| label.code).collect();
        let (mut chosen, entries) = (Vec::new(), self.problems.entries(cases));
        let is_else = |key: &Node| key.text() == Some("else");
        for (key, value) in entries
            .iter()
            .filter(|(key, _)| !is_else(key))
            .chain(entries.iter().filter(|(key, _)| is_else(key)))
        {
            if !self.step(labels.len(), key.span) {
                return None;
            }
            let codes = if is_else(key) {
                std::mem::take(&mut left)
            } else {
                self.case(key, &notes, &mut left)
            };
            chosen.extend(
                read(self, value)
                    .filter(|_| !codes.is_empty())
                    .map(|value| (intern::slice(&codes), value)),
            );
        }
        if self.problems.errors() == errors && !left.is_empty() {
            let names: Vec<&str> =
                left.iter().filter_map(|&code| Label::name_of(labels, code)).collect();
            return self.problems.fail(
                cases.span,
                format!("this choice has no case for `{}`", names.join(", ")),
                "add the cases, or `else`",
            );
        }
        let &(_, first) = chosen.first()?;
        Some(if chosen.iter().all(|&(_, value)| value == first) {
            By::Fixed(first)
        } else {
            By::Setting(notes.setting, intern::slice(&chosen))
        })
    }

    /// The codes that a case names, taken out of those that are `left`.
    fn case(&mut self, key: &Node, notes: &SettingNotes, left: &mut Vec<i64>) -> Vec<i64> {
        let (labels, mut codes) = (notes.setting.labels, Vec::new());
        for name in key.text().unwrap_or_default().split(',').map(str::trim) {
            let group = notes
                .groups
                .iter()
                .find(|(group, _)| group == name)
                .map(|(_, codes)| codes.clone());
            let known = labels
                .iter()
                .map(|label| label.name)
                .chain(notes.groups.iter().map(|(group, _)| group.as_str()));
            let named = group.or_else(|| Label::code_of(labels, name).map(|code| vec![code]));
            for code in named
                .or_else(|| self.problems.unknown(key.span, "label", name, known))
                .unwrap_or_default()
            {
                match left.iter().position(|&open| open == code) {
                    Some(place) => codes.push(left.remove(place)),
                    None => {
                        let message = format!(
                            "`{}` is in two cases",
                            Label::name_of(labels, code).unwrap_or(name)
                        );
                        self.problems
                            .error(key.span, message)
                            .hint("each label must be in exactly one");
                    }
                }
            }
        }
        codes
    }
}
