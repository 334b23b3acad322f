//! The passes that a `repeat` makes.

use std::rc::Rc;

use super::variables::Variable;
use super::{Resolver, series};
use crate::limits::POINTS;
use crate::syntax::{Kind, Node, Table};

pub(super) struct Passes {
    pub count: usize,
    pub stride: Option<u32>,
    loops: Vec<Loop>,
    /// The row's `at`: one address, or one for each pass.
    at: Option<Node>,
}

struct Loop {
    name: Rc<str>,
    items: Vec<Node>,
    counts: bool,
}

impl Passes {
    /// The variables of one pass. The last runs fastest.
    pub fn variables(&self, pass: usize) -> impl Iterator<Item = Variable> {
        let mut period = self.count;
        self.loops.iter().map(move |each| {
            period /= each.items.len();
            let value = each.items[pass / period % each.items.len()].clone();
            Variable { name: each.name.clone(), value, counts: each.counts }
        })
    }

    /// The address that is written for a pass, if one is.
    pub fn address(&self, pass: usize) -> Option<&Node> {
        let at = self.at.as_ref()?;
        // An address that is made from the repeat's own variables is new in each pass.
        let varies = |text: &str| self.loops.iter().any(|each| series::mentions(text, &each.name));
        at.items().get(pass).or(at.text().is_some_and(varies).then_some(at))
    }
}

impl Resolver<'_> {
    pub(super) fn passes(&mut self, row: &Table, variables: &[Variable]) -> Option<Passes> {
        let [repeat, at, stride] = ["repeat", "at", "stride"]
            .map(|key| row.get(key).map(|node| self.filled(node, variables)));
        let errors = self.problems.errors();
        let entries = repeat.as_ref().map(|node| self.problems.entries(node)).unwrap_or_default();
        let loops: Vec<Loop> =
            entries.iter().filter_map(|(name, items)| self.one_loop(name, items)).collect();
        let count =
            loops.iter().fold(1_usize, |count, each| count.saturating_mul(each.items.len()));
        if count > POINTS {
            self.exhaust(repeat.map_or(row.span, |node| node.span), &format!("{POINTS} points"));
            return None;
        }
        if self.problems.errors() > errors || self.exhausted {
            return None;
        }
        let listed = at.as_ref().filter(|at| matches!(at.kind, Kind::List(_)));
        if let Some(at) = listed.filter(|at| at.items().len() != count) {
            let message = format!("{} addresses for {count} passes", at.items().len());
            return self.problems.fail(
                at.span,
                message,
                "give one address for each pass of the `repeat`",
            );
        }
        let stride = match stride {
            Some(node) if repeat.is_none() || listed.is_some() => {
                return self.problems.fail(
                    node.span,
                    "this `stride` has no effect",
                    "a stride goes with `repeat` and one address",
                );
            }
            Some(node) => Some(self.problems.integer(&node, 0..=65535)?),
            None => None,
        };
        Some(Passes { count, stride, loops, at })
    }

    fn one_loop(&mut self, name: &Node, node: &Node) -> Option<Loop> {
        let items: Vec<Node> = match &node.kind {
            Kind::List(items) if !items.is_empty() => items.to_vec(),
            Kind::Text(text) if text.contains("..") => {
                let (first, last) = self.problems.range(node, 0..=u32::MAX)?;
                if (last - first) as usize >= POINTS {
                    self.exhaust(node.span, &format!("{POINTS} points"));
                    return None;
                }
                (first..=last)
                    .map(|n| Node::new(node.span, Kind::Text(n.to_string().into())))
                    .collect()
            }
            _ => {
                return self.problems.fail(
                    node.span,
                    "expected the items to repeat for",
                    "write a list such as `[l1, l2, l3]`, or a range such as `1..40`",
                );
            }
        };
        // Number 0 may stand alone, where the rest of its series lies elsewhere.
        let counts = items.iter().any(|item| series::number(item).is_some_and(|number| number > 0))
            || items.iter().all(|item| series::number(item).is_some());
        self.step(items.len(), node.span).then(|| Loop {
            name: self.name(name).into(),
            items,
            counts,
        })
    }
}
