//! No two points have one name, and none takes a name that generated code needs.

use std::collections::HashMap;

use crate::diagnostic::Problems;
use crate::model::Spec;

pub(super) fn check(spec: &Spec, problems: &mut Problems) {
    let mut seen = HashMap::with_capacity(spec.rows.len());
    for row in spec.rows.iter().filter(|row| !row.point.name.is_empty()) {
        let (name, span) = (row.point.name, row.origin.name);
        if name == "map" {
            problems
                .error(span, "`map` would collide with the generated `MAP`")
                .hint("choose another name");
        }
        match *seen.entry(name).or_insert(row.origin) {
            first if first.order == row.origin.order => {}
            first if first.name == span => {
                let error = problems
                    .error(span, format!("this row gives the name `{name}` more than once"));
                error.hint("put each variable of its `repeat` or `with` into the name");
            }
            first => {
                let error = problems.error(span, format!("duplicate name `{name}`"));
                error
                    .related(first.name, "first used here")
                    .hint("rename one, or remove it if the row is there twice");
            }
        }
    }
}
