//! The `<variables>` of repeats and groups.

use std::rc::Rc;

use super::Resolver;
use crate::limits::EXPANDED_BYTES;
use crate::syntax::{Kind, Node};

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub name: Rc<str>,
    /// Text; or a mapping of attributes; or, from `with`, any value.
    pub value: Node,
    /// Whether a `repeat` runs it through items that have numbers in them.
    pub counts: bool,
}

/// The value of `name` or `name.attribute`. A later variable hides an earlier one.
pub(super) fn look_up<'v>(variables: &'v [Variable], path: &str) -> Option<&'v Node> {
    let (name, attribute) =
        path.split_once('.').map_or((path, None), |(name, rest)| (name, Some(rest)));
    let value = &variables.iter().rfind(|variable| variable.name.eq_ignore_ascii_case(name))?.value;
    let Kind::Map(entries) = &value.kind else { return attribute.is_none().then_some(value) };
    let wanted = attribute.unwrap_or("name");
    let found = entries
        .iter()
        .find(|(key, _)| key.text().is_some_and(|key| key.eq_ignore_ascii_case(wanted)));
    found.map(|(_, value)| value).or(attribute.is_none().then_some(value))
}

/// The most names that [`look_up`] goes through.
fn names_in(variables: &[Variable]) -> usize {
    let names = variables.iter().map(|variable| match &variable.value.kind {
        Kind::Map(attributes) => 1 + attributes.len(),
        _ => 1,
    });
    names.sum()
}

impl Resolver<'_> {
    /// The node with each known variable put in. Anything else in `<>` stays as it is.
    pub(super) fn filled(&mut self, node: &Node, variables: &[Variable]) -> Node {
        if !node.is_template || variables.is_empty() || self.expanded_bytes > EXPANDED_BYTES {
            return node.clone();
        }
        let kind = match &node.kind {
            Kind::Text(text) => {
                self.expanded_bytes += text.matches('<').count() * names_in(variables);
                let alone = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
                match alone.and_then(|path| look_up(variables, path)) {
                    Some(whole) if whole.text().is_none() => return whole.clone(),
                    _ => Kind::Text(self.filled_text(text, variables).into()),
                }
            }
            Kind::List(items) => {
                self.expanded_bytes += size_of_val(&**items);
                Kind::List(items.iter().map(|item| self.filled(item, variables)).collect())
            }
            Kind::Map(entries) => {
                self.expanded_bytes += size_of_val(&**entries);
                let filled = entries
                    .iter()
                    .map(|(k, v)| (self.filled(k, variables), self.filled(v, variables)));
                Kind::Map(filled.collect())
            }
        };
        Node::new(node.span, kind)
    }

    pub(super) fn filled_text(&mut self, text: &str, variables: &[Variable]) -> String {
        let mut pieces = text.split('<');
        let mut filled = String::from(pieces.next().unwrap_or_default());
        for piece in pieces {
            let known = piece
                .split_once('>')
                .and_then(|(path, rest)| Some((path, look_up(variables, path)?.text()?, rest)));
            match known {
                _ if self.expanded_bytes + filled.len() > EXPANDED_BYTES => break,
                Some((path, value, rest)) if path.starts_with(char::is_uppercase) => {
                    filled.extend([&value.to_uppercase(), rest])
                }
                Some((_, value, rest)) => filled.extend([value, rest]),
                None => filled.extend(["<", piece]),
            }
        }
        self.expanded_bytes += filled.len();
        filled
    }
}
