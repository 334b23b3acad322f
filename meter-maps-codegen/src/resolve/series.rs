//! Points that differ only by a number, which Rust code can then index.

use std::collections::{HashMap, HashSet};

use super::Resolver;
use super::variables::{Variable, look_up};
use crate::model::{Row, Series};
use crate::names;
use crate::syntax::Node;

#[derive(Default)]
pub(super) struct Collector {
    all: Vec<Series>,
    by_name: HashMap<String, usize>,
}

pub(super) fn mentions(template: &str, variable: &str) -> bool {
    let paths = template.split('<').skip(1).filter_map(|piece| piece.split(['>', '.']).next());
    paths.into_iter().any(|name| name.eq_ignore_ascii_case(variable))
}

/// The first number in an item's name; 0 for an empty item.
pub(super) fn number(item: &Node) -> Option<u16> {
    let variable = Variable { name: "item".into(), value: item.clone(), counts: false };
    match look_up(std::slice::from_ref(&variable), "item")?.text()? {
        "" => Some(0),
        name => name.split(|c: char| !c.is_ascii_digit()).find(|run| !run.is_empty())?.parse().ok(),
    }
}

/// The template without its words that `drop` picks. A variable's own underscores split no word.
pub(super) fn without_words(template: &str, drop: impl Fn(&str) -> bool) -> String {
    let mut inside = false;
    let words = template.split(|character| {
        inside = (inside || character == '<') && character != '>';
        character == '_' && !inside
    });
    words.filter(|word| !drop(word)).collect::<Vec<_>>().join("_")
}

impl Resolver<'_> {
    /// Enters the next row in the series of the innermost variable that gives its name a number.
    pub(super) fn join_series(&mut self, template: &str, variables: &[Variable]) {
        let found = variables
            .iter()
            .rev()
            .filter(|variable| variable.counts && mentions(template, &variable.name))
            .find_map(|variable| Some((variable, number(&variable.value)?)));
        let Some((variable, number)) = found else { return };
        let stem = self.filled_text(
            &without_words(template, |word| mentions(word, &variable.name)),
            variables,
        );
        let name = names::snake(&format!("{stem}_by_{}", variable.name));
        let Collector { all, by_name } = &mut self.series;
        let index = *by_name.entry(name.clone()).or_insert(all.len());
        if index == all.len() {
            all.push(Series { name, variable: variable.name.to_string(), members: Vec::new() });
        }
        all[index].members.push((number, self.rows.len()));
    }
}

impl Collector {
    /// Keeps each series that has several members, all of one Rust type, and a free name.
    pub fn finish(mut self, rows: &[Row]) -> Vec<Series> {
        let taken: HashSet<&str> = rows.iter().map(|row| row.point.name).collect();
        let rust_type = |index: usize| {
            let Row { form, point, .. } = &rows[index];
            (
                form,
                point.is_ever_readable(),
                point.is_ever_writable(),
                point.shape.control.is_some(),
            )
        };
        self.all.retain_mut(|series| {
            series.members.sort_unstable();
            let alike = |pair: &[(u16, usize)]| {
                pair[0].0 != pair[1].0 && rust_type(pair[0].1) == rust_type(pair[1].1)
            };
            let usable = names::flaw(&series.name).is_none() && !taken.contains(&*series.name);
            usable && series.members.len() > 1 && series.members.windows(2).all(alike)
        });
        self.all
    }
}
