//! The runs of addresses that a read may include.

use meter_maps_core::Space;
use meter_maps_core::descriptor::{Access, By, Descriptor, Span};

use crate::intern;
use crate::model::{Gap, Row};

fn crossable(access: By<Access>) -> By<bool> {
    match (access.agreed(Access::can_be_crossed), access) {
        (None, By::Setting(setting, cases)) => {
            let codes_where = |wanted: bool| {
                let cases = cases.iter().filter(|(_, access)| access.can_be_crossed() == wanted);
                let mut codes: Vec<i64> =
                    cases.flat_map(|(codes, _)| codes.iter().copied()).collect();
                codes.sort_unstable();
                (intern::slice(&codes), wanted)
            };
            By::Setting(setting, intern::slice(&[codes_where(true), codes_where(false)]))
        }
        (agreed, _) => By::Fixed(agreed.unwrap_or(false)),
    }
}

/// The spans, and the addresses of the points that are read alone.
pub(super) fn readable(rows: &[Row], gaps: &[Gap]) -> (&'static [Span], &'static [(Space, u16)]) {
    let (alone, plain): (Vec<&Descriptor>, Vec<_>) =
        rows.iter().map(|row| row.point).partition(|point| point.shape.alone);
    let points = plain
        .iter()
        .map(|point| (point.shape.space, point.address, point.last_address(), point.shape.access));
    let gaps = gaps.iter().map(|gap| (gap.space, gap.first, gap.last, gap.access));
    let pieces = points.chain(gaps).map(|(space, first, last, access)| {
        Span::new(space, first, last).with_readable(crossable(access))
    });
    let mut pieces: Vec<Span> = pieces.filter(|span| span.readable != By::Fixed(false)).collect();
    pieces.sort_by_key(|span| (span.space, span.first));
    let mut spans: Vec<Span> = Vec::new();
    for mut piece in pieces {
        match spans.last_mut().filter(|last| last.space == piece.space) {
            Some(last) if piece.last <= last.last => {}
            Some(last) if piece.first <= last.last + 1 && piece.readable == last.readable => {
                last.last = piece.last
            }
            last => {
                piece.first = last.map_or(piece.first, |last| piece.first.max(last.last + 1));
                spans.push(piece);
            }
        }
    }
    let keys = alone
        .iter()
        .filter(|point| point.is_ever_readable())
        .map(|point| (point.shape.space, point.address));
    let mut keys: Vec<_> = keys.collect();
    keys.sort_unstable();
    keys.dedup();
    (intern::slice(&spans), intern::slice(&keys))
}
