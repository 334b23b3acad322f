//! Warns of a row that is out of step with its neighbours, as a misprinted address is.

use super::Extent;
use crate::diagnostic::Problems;

pub(super) fn check(extents: &[Extent<'_>], problems: &mut Problems) {
    for (index, window) in extents.windows(3).enumerate() {
        let [before, row, after] = window else { continue };
        let plain = |extent: &Extent<'_>| {
            extent.space == row.space
                && extent.origin.sound
                && extent.row.is_none_or(|row| !row.point.shape.alone)
        };
        let Some(at) =
            row.origin.at.filter(|_| window.iter().all(plain) && before.first < after.first)
        else {
            continue;
        };
        let expected = if before.last + 1 + (row.last - row.first + 1) == after.first {
            before.last + 1
        } else {
            // Rows with room between them show their stride by a further neighbour.
            let stride = (after.first - before.first) / 2;
            let earlier = index
                .checked_sub(1)
                .is_some_and(|earlier| extents[earlier].first + stride == before.first);
            let later =
                extents.get(index + 3).is_some_and(|later| after.first + stride == later.first);
            let alike =
                window.iter().all(|extent| extent.last - extent.first == row.last - row.first);
            let even = before.first + 2 * stride == after.first && stride > row.last - row.first;
            if !(alike && even && (earlier || later)) {
                continue;
            }
            before.first + stride
        };
        // Rows that share an address are for the check of overlaps to judge.
        if ![expected, before.first, after.first].contains(&row.first) {
            let (distance, side) = (
                row.first.abs_diff(expected),
                if row.first > expected { "later" } else { "earlier" },
            );
            problems
                .warning(at, format!("`{}` breaks the even stride of the rows around it", row.name()))
                .label(format!("{distance} {side} than its place between {} and {}", before.reference, after.reference))
                .hint("if the manual misprints it, correct it and list it under `errata`; if not, put the rows in order of address");
        }
    }
}
