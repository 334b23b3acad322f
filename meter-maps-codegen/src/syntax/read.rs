//! Reading nodes as what their keys call for. Each method reports what it cannot read.

use std::fmt::Display;
use std::ops::RangeInclusive;

use meter_maps_core::Decimal;

use super::keys::Keys;
use super::{Kind, Node};
use crate::diagnostic::{Problems, Span};

/// A mapping whose keys are all known.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub span: Span,
    /// The key, its place, and its value.
    pub entries: Vec<(&'static str, Span, Node)>,
    /// A key that is missing is then probably there, misspelt.
    has_unknown_keys: bool,
}

impl Table {
    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries.iter().find(|(name, ..)| *name == key).map(|(.., value)| value)
    }

    pub fn require(&self, key: &str, example: &str, problems: &mut Problems) -> Option<&Node> {
        self.get(key).or_else(|| self.missing(key, example, problems))
    }

    pub fn missing<T>(&self, key: &str, example: &str, problems: &mut Problems) -> Option<T> {
        if self.has_unknown_keys {
            return problems.inherit();
        }
        problems.fail(
            self.span,
            format!("the key '{key}' is missing"),
            format!("add `{key}: {example}`, for example"),
        )
    }
}

impl Problems {
    /// The entries of a mapping whose keys are the user's own.
    pub fn entries<'n>(&mut self, node: &'n Node) -> &'n [(Node, Node)] {
        match &node.kind {
            Kind::Map(entries) => entries,
            _ => {
                self.error(node.span, "expected a mapping").hint("write `{ key: value }`");
                &[]
            }
        }
    }

    /// A mapping with keys from any of the lists.
    pub fn table(&mut self, node: &Node, keys: &[Keys]) -> Table {
        let mut table =
            Table { span: node.span, entries: Vec::new(), has_unknown_keys: !node.is_map() };
        let known = || keys.iter().copied().flatten().map(|key| key.name);
        for (key, value) in self.entries(node) {
            let name = key.text().unwrap_or_default();
            match known().find(|known| *known == name) {
                Some(name) => table.entries.push((name, key.span, value.clone())),
                None if value.text() == Some("") && !table.entries.is_empty() => {
                    table.has_unknown_keys = true;
                    let error = self.error(key.span, format!("unknown key `{name}`"));
                    error.hint("inside `{ }`, a comma ends a value: quote text that has one");
                }
                None => {
                    table.has_unknown_keys = true;
                    self.unknown::<(), _>(key.span, "key", name, known());
                }
            }
        }
        table
    }

    /// The table under a key; an empty one if the key is not there.
    pub fn subtable(&mut self, parent: &Table, key: &str, keys: &[Keys]) -> Table {
        parent.get(key).map(|node| self.table(node, keys)).unwrap_or_default()
    }

    pub fn text<'n>(&mut self, node: &'n Node) -> Option<&'n str> {
        node.text().or_else(|| {
            self.fail(
                node.span,
                "expected a single value",
                "if it is text that starts with a bracket or has `: `, quote it",
            )
        })
    }

    /// Text for people, on one line.
    pub fn prose(&mut self, node: Option<&Node>) -> String {
        let text = node.and_then(|node| self.text(node)).unwrap_or_default();
        // Controls and direction overrides could disguise what generated files say.
        let is_gap = |c: char| {
            c.is_whitespace()
                || c.is_control()
                || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        };
        text.split(is_gap).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    }

    pub fn decimal(&mut self, node: &Node) -> Option<Decimal> {
        let text = self.text(node)?;
        let number = text.trim().parse().ok().map(Decimal::normalized);
        number.or_else(|| {
            self.fail(
                node.span,
                format!("`{text}` is not a number"),
                "write it like `-12.5`, `1e-3` or `0x7FFF`",
            )
        })
    }

    pub fn integer<T>(&mut self, node: &Node, range: RangeInclusive<T>) -> Option<T>
    where
        T: TryFrom<i128> + PartialOrd + Display,
    {
        let number = self.decimal(node)?;
        let integer = number.to_integer().and_then(|integer| T::try_from(integer).ok());
        integer.filter(|integer| range.contains(integer)).or_else(|| {
            let hint = format!("expected a whole number from {} to {}", range.start(), range.end());
            self.fail(node.span, format!("{number} is out of range here"), hint)
        })
    }

    pub fn integers<T>(&mut self, node: &Node, range: RangeInclusive<T>) -> Vec<T>
    where
        T: TryFrom<i128> + PartialOrd + Display + Clone,
    {
        node.items().iter().filter_map(|item| self.integer(item, range.clone())).collect()
    }

    /// `4` or `6..8`, both ends included.
    pub fn range(&mut self, node: &Node, bounds: RangeInclusive<u32>) -> Option<(u32, u32)> {
        let text = self.text(node)?;
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        let number = |text: &str| text.trim().parse().ok().filter(|number| bounds.contains(number));
        number(first).zip(number(last)).filter(|(first, last)| first <= last).or_else(|| {
            let hint = format!(
                "write a number or `FIRST..LAST`, from {} to {}",
                bounds.start(),
                bounds.end()
            );
            self.fail(node.span, format!("`{text}` is not a range that fits here"), hint)
        })
    }

    pub fn boolean(&mut self, node: &Node) -> Option<bool> {
        match node.text() {
            // YAML's other spellings.
            Some("True" | "TRUE") => Some(true),
            Some("False" | "FALSE") => Some(false),
            _ => self.one_of(node, "truth value", [("true", true), ("false", false)]),
        }
    }

    pub fn one_of<T>(
        &mut self,
        node: &Node,
        what: &str,
        options: impl IntoIterator<Item = (&'static str, T)> + Clone,
    ) -> Option<T> {
        let text = self.text(node)?;
        let found = options.clone().into_iter().find(|(name, _)| *name == text);
        let names = options.into_iter().map(|(name, _)| name);
        found.map(|(_, option)| option).or_else(|| self.unknown(node.span, what, text, names))
    }

    /// One of a core enum's variants, by name.
    pub fn named<T: Copy>(
        &mut self,
        node: &Node,
        what: &str,
        all: &[T],
        name: fn(T) -> &'static str,
    ) -> Option<T> {
        self.one_of(node, what, all.iter().map(|&option| (name(option), option)))
    }
}
