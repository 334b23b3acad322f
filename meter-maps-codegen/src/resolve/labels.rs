//! Tables of labels, for enums, flags, settings and error codes.

use std::collections::HashMap;

use meter_maps_core::Decimal;
use meter_maps_core::descriptor::Label;

use super::Resolver;
use crate::intern;
use crate::limits::{LABELS, NAME_BYTES};
use crate::syntax::{Kind, Node};

fn integer(node: &Node) -> Option<i64> {
    node.text()?.parse::<Decimal>().ok()?.to_integer()?.try_into().ok()
}

impl Resolver<'_> {
    /// Labels that are written out, or named under `enums`.
    pub(super) fn labels(&mut self, node: &Node) -> Option<&'static [Label]> {
        let Some(name) = node.text() else { return self.label_table(node) };
        match self.enums.get(name).cloned() {
            Some(table) => self.label_table(&table),
            None => self.problems.unknown(node.span, "enum", name, self.enums.keys()),
        }
    }

    pub(super) fn label_table(&mut self, node: &Node) -> Option<&'static [Label]> {
        let entries: Vec<(Option<i64>, &Node)> = match &node.kind {
            Kind::List(items) if items.iter().all(|item| integer(item).is_some()) => {
                items.iter().map(|item| (integer(item), item)).collect()
            }
            Kind::List(items) => {
                items.iter().zip(0..).map(|(item, code)| (Some(code), item)).collect()
            }
            Kind::Map(entries) => {
                self.check_codes_alike(entries);
                entries.iter().map(|(code, name)| (self.code(code), name)).collect()
            }
            Kind::Text(_) => Vec::new(),
        };
        if !(1..=LABELS).contains(&entries.len()) || !self.step(entries.len(), node.span) {
            let message = format!("expected 1 to {LABELS} labels");
            return self.problems.fail(
                node.span,
                message,
                "write them like `{ 0: none, 1: even }` or `[none, even]`",
            );
        }
        let (mut labels, mut codes, mut names) = (Vec::new(), HashMap::new(), HashMap::new());
        for (code, node) in entries {
            let name = self.problems.prose(Some(node));
            let same_name =
                names.insert(name.to_lowercase(), node.span).map(|first| (first, "name"));
            let same_code =
                code.and_then(|code| codes.insert(code, node.span)).map(|first| (first, "code"));
            if let Some((first, what)) = same_name.or(same_code) {
                let error = self
                    .problems
                    .error(node.span, format!("the label `{name}` has the same {what} as another"));
                error.related(first, "the other label").hint("change one of them");
            } else if name.len() > NAME_BYTES || !name.contains(|c: char| c.is_ascii_alphanumeric())
            {
                self.problems
                    .error(node.span, format!("`{name}` cannot be a label"))
                    .hint("use a short word with a letter or digit");
            } else if let Some(code) = code {
                labels.push(Label::new(code, intern::text(&name)));
            }
        }
        if labels.is_empty() { None } else { Some(intern::slice(&labels)) }
    }

    /// After `9`, an `A` is meant as 10, and after `N`, a `1` as the character.
    fn check_codes_alike(&mut self, entries: &[(Node, Node)]) {
        let first = |test: fn(&u8) -> bool| {
            let is_one = |code: &&Node| matches!(code.literal().as_bytes(), [only] if test(only));
            entries.iter().map(|(code, _)| code).find(is_one)
        };
        if let Some((letter, digit)) = first(u8::is_ascii_alphabetic).zip(first(u8::is_ascii_digit))
        {
            let error = self.problems.error(letter.span, "these codes mix letters and digits");
            error.related(digit.span, "a number").hint(
                "a letter stands for its character: write ten as `0xA`, and the character 1 as `0x31`",
            );
        }
    }

    /// A number, or a letter for the code of its character.
    fn code(&mut self, node: &Node) -> Option<i64> {
        match node.text().map(str::as_bytes) {
            Some(&[letter]) if letter.is_ascii_alphabetic() => Some(letter.into()),
            _ => integer(node).or_else(|| {
                let message = format!("`{}` is not a code", node.literal());
                self.problems.fail(
                    node.span,
                    message,
                    "the code comes first: `{ 0: none, 1: even }`",
                )
            }),
        }
    }
}
