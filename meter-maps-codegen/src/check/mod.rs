//! The checks that need the whole map. Each file is named for what it guarantees.

mod examples_hold;
mod names_unique;
mod no_overlaps;
mod points_reachable;
mod runs_unbroken;
mod strides_even;
mod units_fit_names;

use meter_maps_core::Space;
use meter_maps_core::descriptor::Protocol;

use crate::diagnostic::Problems;
use crate::model::{Origin, Row, Spec};
use crate::syntax::Table;

pub(crate) fn run(spec: &mut Spec, top: &Table, problems: &mut Problems) {
    names_unique::check(spec, problems);
    let extents = extents(spec);
    no_overlaps::check(&extents, problems);
    // The codes of an ASCII protocol are keys, and follow no stride.
    if spec.map.profile.protocol != Protocol::Ascii {
        strides_even::check(&extents, problems);
        runs_unbroken::check(&extents, problems);
    }
    points_reachable::check(spec, problems);
    units_fit_names::check(spec, problems);
    spec.examples = examples_hold::check(spec, top, problems);
}

/// The addresses that a point or gap takes.
struct Extent<'a> {
    space: Space,
    first: u32,
    last: u32,
    reference: &'a str,
    origin: Origin,
    /// `None` for a gap.
    row: Option<&'a Row>,
}

impl Extent<'_> {
    fn name(&self) -> &str {
        self.row.map_or("reserved", |row| row.point.name)
    }
}

/// Every point and gap whose address is known, in the spec's order.
fn extents(spec: &Spec) -> Vec<Extent<'_>> {
    let points = spec.rows.iter().map(|row| Extent {
        space: row.point.shape.space,
        first: row.point.address.into(),
        last: row.point.last_address().into(),
        reference: &row.reference,
        origin: row.origin,
        row: Some(row),
    });
    let gaps = spec.gaps.iter().map(|gap| Extent {
        space: gap.space,
        first: gap.first.into(),
        last: gap.last.into(),
        reference: &gap.reference,
        origin: gap.origin,
        row: None,
    });
    let mut extents: Vec<_> = points.chain(gaps).filter(|extent| extent.origin.placed).collect();
    extents.sort_by_key(|extent| extent.origin.order);
    extents
}
