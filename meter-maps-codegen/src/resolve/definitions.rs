//! The enums, flags and records that get Rust types, and the names of those types.

use std::collections::HashMap;

use meter_maps_core::descriptor::Label;

use super::Resolver;
use super::types::Names;
use crate::diagnostic::Span;
use crate::model::{Body, Definition};
use crate::names;
use crate::syntax::Node;

#[derive(Default)]
pub(super) struct Definitions {
    pub all: Vec<Definition>,
    by_rust_name: HashMap<String, (usize, Span)>,
    /// Rows that inherit one `values` or `fields` share the type that the first of them named.
    first_names: HashMap<Span, String>,
}

/// Whether the label reads like `bit5` or `unknown(5)`, where the 5 has no label of its own.
fn shows_another(label: &Label, body: &Body) -> bool {
    let name = label.name.to_ascii_lowercase();
    let (labels, number) = match *body {
        Body::Flags(labels) => (labels, name.strip_prefix("bit")),
        Body::Enum(labels) => {
            (labels, name.strip_prefix("unknown(").and_then(|n| n.strip_suffix(')')))
        }
        Body::Record(_) => return false,
    };
    let code = number.and_then(|number| number.parse().ok());
    code.is_some_and(|code| Label::name_of(labels, code).is_none())
}

impl Resolver<'_> {
    /// The definition for what `node` gives. It is named after its entry under `enums`, its named
    /// type, or its point.
    pub(super) fn define(
        &mut self,
        body: Body,
        node: &Node,
        named_type: Option<&str>,
        names: &Names,
    ) -> Option<usize> {
        let fallback = if names.shared.is_empty() { &names.own } else { &names.shared };
        let preferred = match node.text() {
            Some(enum_name) => enum_name.to_string(),
            None => self
                .definitions
                .first_names
                .entry(node.span)
                .or_insert_with(|| named_type.unwrap_or(fallback).into())
                .clone(),
        };
        let mut clash = Span::default();
        for name in [preferred, names.own.clone()] {
            let rust_name = names::type_name(&name);
            match self.definitions.by_rust_name.get(&rust_name) {
                Some(&(index, _)) if self.definitions.all[index].body == body => {
                    return Some(index);
                }
                Some(&(_, span)) => clash = span,
                None => {
                    self.check_identifiers(&body, &rust_name, node.span);
                    let Definitions { all, by_rust_name, .. } = &mut self.definitions;
                    by_rust_name.insert(rust_name.clone(), (all.len(), node.span));
                    all.push(Definition { name, rust_name, body });
                    return Some(all.len() - 1);
                }
            }
        }
        let message =
            format!("two different types would both be `{}` in Rust", names::type_name(&names.own));
        let error = self.problems.error(node.span, message);
        error
            .related(clash, "the other type")
            .hint("rename one, or give it a name under `enums` or `types`");
        None
    }

    fn check_identifiers(&mut self, body: &Body, owner: &str, span: Span) {
        let (Body::Enum(labels) | Body::Flags(labels)) = *body else { return };
        let identifier = if let Body::Flags(_) = body { names::flag } else { names::variant };
        let mut seen = HashMap::new();
        for label in labels {
            let identifier = identifier(label.name, owner);
            let message = match seen.insert(identifier.clone(), label.name) {
                Some(other) => format!(
                    "the labels `{other}` and `{}` would both be `{identifier}` in Rust",
                    label.name
                ),
                None if identifier == "Self" || identifier == names::UNLISTED => {
                    format!(
                        "the label `{}` would be `{identifier}` in Rust, which is taken",
                        label.name
                    )
                }
                None if matches!(body, Body::Flags(_))
                    && label.name.contains([',', '|', '+', '[', ']']) =>
                {
                    format!("the label `{}` has a character that separates flags", label.name)
                }
                None if shows_another(label, body) => {
                    format!("the label `{}` is how a value without a label is shown", label.name)
                }
                None => continue,
            };
            self.problems.error(span, message).hint("change the label");
        }
    }
}
