//! One YAML value.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use crate::diagnostic::Span;
use crate::limits::VALUE_BYTES;

/// A YAML value with its place. Every scalar is text; what it means is up to its key.
///
/// Nodes are cheap to clone and to hash, and are equal if their content is.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub span: Span,
    pub kind: Kind,
    /// Whether any text in it may hold a `<variable>`.
    pub is_template: bool,
    size: u32,
    digest: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Text(Rc<str>),
    List(Rc<[Node]>),
    Map(Rc<[(Node, Node)]>),
}

impl Node {
    pub fn new(span: Span, kind: Kind) -> Self {
        let is_template = match &kind {
            Kind::Text(text) => text.contains('<'),
            Kind::List(items) => items.iter().any(|item| item.is_template),
            Kind::Map(entries) => {
                entries.iter().any(|(key, value)| key.is_template || value.is_template)
            }
        };
        let content = match &kind {
            Kind::Text(text) => text.len(),
            Kind::List(items) => items.iter().map(Self::size).sum(),
            Kind::Map(entries) => {
                entries.iter().map(|(key, value)| key.size() + value.size()).sum()
            }
        };
        let size = (VALUE_BYTES + content).try_into().unwrap_or(u32::MAX);
        let mut hasher = DefaultHasher::new();
        kind.hash(&mut hasher);
        Self { span, kind, is_template, size, digest: hasher.finish() }
    }

    /// What reading it costs, in bytes of text.
    pub fn size(&self) -> usize {
        self.size as usize
    }

    pub fn text(&self) -> Option<&str> {
        match &self.kind {
            Kind::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn is_map(&self) -> bool {
        matches!(self.kind, Kind::Map(_))
    }

    /// The items of a list. Anything else is a list of one.
    pub fn items(&self) -> &[Node] {
        match &self.kind {
            Kind::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The value as it would be typed on the command line.
    pub fn literal(&self) -> String {
        match &self.kind {
            Kind::Text(text) => text.to_string(),
            Kind::List(items) => {
                format!("[{}]", items.iter().map(Self::literal).collect::<Vec<_>>().join(", "))
            }
            Kind::Map(entries) => {
                let fields = entries
                    .iter()
                    .map(|(key, value)| format!("{}: {}", key.literal(), value.literal()));
                format!("{{{}}}", fields.collect::<Vec<_>>().join(", "))
            }
        }
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.digest == other.digest && (self.is_shared_with(other) || self.kind == other.kind)
    }
}

impl Node {
    fn is_shared_with(&self, other: &Self) -> bool {
        match (&self.kind, &other.kind) {
            (Kind::Text(own), Kind::Text(other)) => Rc::ptr_eq(own, other),
            (Kind::List(own), Kind::List(other)) => Rc::ptr_eq(own, other),
            (Kind::Map(own), Kind::Map(other)) => Rc::ptr_eq(own, other),
            _ => false,
        }
    }
}

impl Eq for Node {}

impl Hash for Node {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.digest);
    }
}
