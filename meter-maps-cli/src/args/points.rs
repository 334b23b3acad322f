//! Points by name, and by patterns with `*` and `?`.

use std::collections::HashSet;

use meter_maps::descriptor::{Descriptor, Map};
use meter_maps_codegen::input::{matches_glob, suggest};

use crate::failure::{self, Failure, Result};

/// The point with this name, in any letter case.
pub fn find_point(map: &Map, name: &str) -> Result<&'static Descriptor> {
    let found = map.points.iter().copied().find(|point| point.name.eq_ignore_ascii_case(name));
    found.ok_or_else(|| no_match(map, name))
}

/// The points that the patterns match, each once: by pattern, then in the map's order. No
/// patterns stand for `*`.
///
/// Wildcards pass over the points that are not `wanted`, as long as they match another. A point
/// that is named is always included, so that the command can say what is wrong with it.
pub fn select_points(
    map: &Map,
    patterns: &[String],
    wanted: impl Fn(&Descriptor) -> bool,
) -> Result<Vec<&'static Descriptor>> {
    let points = || map.points.iter().copied();
    if patterns.is_empty() {
        return Ok(points().filter(|point| wanted(point)).collect());
    }
    let matches = failure::all(patterns.iter().map(|pattern| {
        let matching = points().filter(|point| matches_glob(pattern, point.name));
        let (fitting, others): (Vec<&Descriptor>, _) = matching.partition(|point| wanted(point));
        let found = [fitting, others].into_iter().find(|found| !found.is_empty());
        found.ok_or_else(|| no_match(map, pattern))
    }))?;
    let mut seen = HashSet::new();
    Ok(matches.into_iter().flatten().filter(|point| seen.insert(point.name)).collect())
}

fn no_match(map: &Map, pattern: &str) -> Failure {
    let name = map.profile.name;
    let message = if pattern.contains(['*', '?']) {
        format!("no point of `{name}` matches `{pattern}`")
    } else {
        format!("`{name}` has no point `{pattern}`")
    };
    Failure::new(message).hint(match near_miss(map, pattern) {
        Some(near) => format!("did you mean `{near}`?"),
        None => "`meter-maps points MAP` lists them".into(),
    })
}

fn near_miss(map: &Map, pattern: &str) -> Option<String> {
    let names = || map.points.iter().map(|point| point.name);
    let stem = Some(pattern.trim_matches('*')).filter(|stem| !stem.is_empty())?;
    // A slip before a `*` is measured against the names' first words.
    let first_words = names().flat_map(|name| {
        let ends = name.match_indices('_').flat_map(|(at, _)| [at, at + 1]);
        ends.chain([name.len()]).map(move |end| &name[..end])
    });
    let mended = if pattern.ends_with('*') {
        suggest::nearest(stem, first_words).map(|stem| format!("{stem}*"))
    } else {
        suggest::nearest(pattern, names()).map(String::from)
    };
    let mut widened = [format!("{stem}*"), format!("*{stem}*")].into_iter();
    mended.or_else(|| widened.find(|wider| names().any(|name| matches_glob(wider, name))))
}
