//! The keys that hold for one point, gathered from its row, its named types and its blocks.

use std::cell::RefCell;
use std::rc::Rc;

use crate::diagnostic::Span;
use crate::syntax::keys::Key;
use crate::syntax::{Node, Table};

/// The ranks between one block and the next, which its chain of named types takes.
const RANKS_A_LEVEL: u32 = 100;

#[derive(Clone, Debug)]
pub(super) struct Prop {
    pub key: &'static str,
    pub key_span: Span,
    pub node: Node,
    /// The higher wins.
    pub rank: u32,
    /// The named type that gave it.
    pub named_type: Option<Rc<str>>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Props {
    pub all: Vec<Prop>,
    /// The rank of the innermost row's own keys.
    own_rank: u32,
    /// The keys that were asked for, in any case of a choice.
    asked: Rc<RefCell<Vec<&'static str>>>,
}

/// Equal for rows that must get the same shape.
pub(super) type Fingerprint = Vec<(&'static str, u32, u32, Node)>;

impl Props {
    /// These keys, under those of an inner row.
    pub fn under(&self, row: &Table, except: &[Key]) -> Self {
        let mut inner = Self {
            all: self.all.clone(),
            own_rank: self.own_rank + RANKS_A_LEVEL,
            asked: Rc::default(),
        };
        let is_inherited = |name: &str| except.iter().all(|key| key.name != name);
        for (key, key_span, node) in row.entries.iter().filter(|(key, ..)| is_inherited(key)) {
            inner.offer(Prop {
                key,
                key_span: *key_span,
                node: node.clone(),
                rank: inner.own_rank,
                named_type: None,
            });
        }
        inner
    }

    /// Takes a key, unless it is there with a higher rank.
    pub fn offer(&mut self, prop: Prop) {
        match self.all.iter_mut().find(|held| held.key == prop.key) {
            Some(held) if held.rank > prop.rank => {}
            Some(held) => *held = prop,
            None => self.all.push(prop),
        }
    }

    pub fn remove(&mut self, key: &'static str) -> Option<Prop> {
        self.prop(key);
        Some(self.all.remove(self.all.iter().position(|prop| prop.key == key)?))
    }

    /// A key, without counting it as used.
    pub fn peek(&self, key: &str) -> Option<&Prop> {
        self.all.iter().find(|prop| prop.key == key).filter(|prop| !prop.cancels())
    }

    pub fn prop(&self, key: &'static str) -> Option<&Prop> {
        self.asked.borrow_mut().push(key);
        self.peek(key)
    }

    pub fn get(&self, key: &'static str) -> Option<&Node> {
        self.prop(key).map(|prop| &prop.node)
    }

    /// Whether the innermost row gave this key itself.
    pub fn is_own(&self, prop: &Prop) -> bool {
        prop.rank == self.own_rank
    }

    /// The row's own keys that nothing has asked for.
    pub fn unused(&self) -> Vec<Prop> {
        let ignored = self.ignored();
        let unused = |prop: &&Prop| self.is_own(prop) && ignored.contains(&prop.key);
        self.all.iter().filter(unused).cloned().collect()
    }

    /// The keys that nothing has asked for, wherever they come from.
    pub fn ignored(&self) -> Vec<&'static str> {
        let asked = self.asked.borrow();
        let keys = self.all.iter().filter(|prop| !prop.cancels()).map(|prop| prop.key);
        keys.filter(|key| !asked.contains(key)).collect()
    }

    /// What the parts of a record inherit.
    pub fn orders(&self) -> Self {
        let all = ["order", "text_order", "write_order"].iter().filter_map(|key| self.prop(key));
        Self { all: all.cloned().collect(), own_rank: self.own_rank, asked: Rc::default() }
    }

    pub fn fingerprint(&self) -> Fingerprint {
        // Labels and fields that are written out twice are two Rust types.
        let place = |prop: &Prop| {
            if matches!(prop.key, "values" | "flags" | "fields") { prop.node.span.start } else { 0 }
        };
        let depth = |prop: &Prop| self.own_rank - prop.rank;
        self.all
            .iter()
            .map(|prop| (prop.key, depth(prop), place(prop), prop.node.clone()))
            .collect()
    }
}

impl Prop {
    fn cancels(&self) -> bool {
        let is_free_text =
            matches!(self.key, "description" | "note" | "section" | "prefix" | "separator");
        !is_free_text
            && self
                .node
                .text()
                .is_some_and(|text| text == "none" || (text.is_empty() && self.key == "unit"))
    }
}
