//! Keys of blocks, defaults and named types that reach points, but have an effect on none.

use std::collections::BTreeMap;

use super::props::Props;
use crate::diagnostic::{Problems, Span};

/// Each key that a point has inherited, by its place, and whether any point has used it.
#[derive(Default)]
pub(super) struct Inherited(BTreeMap<Span, (&'static str, bool)>);

impl Inherited {
    /// Notes the keys of one point or field, of which `ignored` had no effect on it.
    pub fn note(&mut self, props: &Props, ignored: &[&str]) {
        for prop in props.all.iter().filter(|prop| !props.is_own(prop)) {
            self.0.entry(prop.key_span).or_insert((prop.key, false)).1 |=
                !ignored.contains(&prop.key);
        }
    }

    pub fn report(&self, problems: &mut Problems) {
        for (span, (key, _)) in self.0.iter().filter(|(_, (_, used))| !used) {
            let warning = problems.warning(*span, format!("`{key}` has no effect on any point"));
            warning.hint(match *key {
                "order" => "text takes `text_order`, and only Modbus registers have an order",
                _ => "it does not go with their types; a field inherits only the orders",
            });
        }
    }
}
