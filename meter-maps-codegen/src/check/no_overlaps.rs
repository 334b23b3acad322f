//! No two rows claim one address, unless the spec says how they share it.

use meter_maps_core::Space;
use meter_maps_core::descriptor::Descriptor;

use super::Extent;
use crate::diagnostic::Problems;

/// More rows than this on one address are a mistake whatever they are.
const MOST_SHARERS: usize = 256;

pub(super) fn check(extents: &[Extent<'_>], problems: &mut Problems) {
    let mut sorted: Vec<&Extent<'_>> = extents.iter().collect();
    sorted.sort_by_key(|extent| (extent.space, extent.first));
    let mut open: Vec<&Extent<'_>> = Vec::new();
    for extent in sorted {
        open.retain(|other| other.space == extent.space && other.last >= extent.first);
        let clash =
            open.iter().find(|other| open.len() >= MOST_SHARERS || !may_share(extent, other));
        if let Some(&other) = clash {
            report(extent, other, problems);
        }
        if clash.is_none_or(|other| other.last < extent.last) && open.len() < MOST_SHARERS {
            open.push(extent);
        }
    }
}

fn may_share(one: &Extent<'_>, other: &Extent<'_>) -> bool {
    let is_alone = |extent: &Extent<'_>| extent.row.is_some_and(|row| row.point.shape.alone);
    if one.first != other.first && (is_alone(one) || is_alone(other)) {
        return true;
    }
    let Some((one, other)) = one.row.zip(other.row).map(|(one, other)| (one.point, other.point))
    else {
        return false;
    };
    let opposite = |reader: &Descriptor, writer: &Descriptor| {
        !reader.is_ever_writable() && !writer.is_ever_readable()
    };
    let (ty, other_ty) = (one.shape.ty, other.shape.ty);
    let same_word = one.address == other.address
        && (ty.size, ty.order, one.shape.alone)
            == (other_ty.size, other_ty.order, other.shape.alone);
    let other_bits = ty
        .bits
        .zip(other_ty.bits)
        .is_some_and(|(a, b)| a.low + a.count <= b.low || b.low + b.count <= a.low);
    let both_read_only = !one.is_ever_writable() && !other.is_ever_writable();
    opposite(one, other)
        || opposite(other, one)
        || (same_word && other_bits && both_read_only)
        || (one.shape.space == Space::WriteCode && ty.prefix != other_ty.prefix)
}

fn report(one: &Extent<'_>, other: &Extent<'_>, problems: &mut Problems) {
    let (earlier, later) =
        if one.origin.order < other.origin.order { (one, other) } else { (other, one) };
    let takes = |extent: &Extent<'_>| match extent.last - extent.first + 1 {
        1 => format!("`{}` is at {}", extent.name(), extent.reference),
        size => format!("`{}` takes {size} addresses from {}", extent.name(), extent.reference),
    };
    problems
        .error(later.origin.row, format!("`{}` overlaps `{}`", later.name(), earlier.name()))
        .label(takes(later))
        .related(earlier.origin.row, takes(earlier))
        .hint("check both addresses and types; if the meter takes this address as a key, say `alone: true`");
}
