//! DNP3 reads: object headers, packed within the device's fragment sizes.

use super::entry::{Place, put_sources_first};
use super::objects::{Header, header};
use super::{Entry, Planner, Request};

/// Packs sorted entries into requests, bridging the narrowest gaps that give the fewest.
pub(super) fn choose(planner: &Planner<'_>, entries: &mut [Entry]) {
    // An outstation answers headers in order, so a setting arrives before what it scales.
    put_sources_first(entries, |a, b| (a.run.space, a.run.object) == (b.run.space, b.run.object));
    let widest = entries.iter().filter_map(|entry| entry.gap).max().unwrap_or(0);
    let (mut fewest, mut best, mut bridged) = (pack(planner, entries, 0), 0, 0_u16);
    while fewest > 1 && bridged < widest {
        bridged = bridged.saturating_add(1 + bridged / 4);
        let requests = pack(planner, entries, bridged);
        if requests < fewest {
            (fewest, best) = (requests, bridged);
        }
    }
    pack(planner, entries, best);
}

/// The size of a request and of its response so far.
#[derive(Clone, Copy)]
struct Load {
    headers: usize,
    request_bytes: usize,
    response_bytes: usize,
}

impl Load {
    /// The control byte and the function; a response also has two bytes of indications.
    const EMPTY: Self = Self { headers: 0, request_bytes: 2, response_bytes: 4 };

    fn with(self, header: Header) -> Self {
        Self {
            headers: self.headers + 1,
            request_bytes: self.request_bytes + header.request_bytes,
            response_bytes: self.response_bytes + header.response_bytes,
        }
    }

    fn fits(self, planner: &Planner<'_>) -> bool {
        let dnp3 = &planner.profile.dnp3;
        self.headers <= Request::MOST_RUNS
            && self.request_bytes <= dnp3.max_request.into()
            && (dnp3.multi_fragment || self.response_bytes <= dnp3.max_response.into())
    }
}

/// Fills one request after another, and counts them.
fn pack(planner: &Planner<'_>, entries: &mut [Entry], bridged: u16) -> usize {
    let (mut requests, mut load, mut rest) = (0, Load::EMPTY, entries);
    while !rest.is_empty() {
        let Some(alone) = header_for(planner, &rest[0], rest[0].point.last_address()) else {
            // Only points with a header were admitted.
            break;
        };
        rest[0].place = Place::StartsRun;
        if requests == 0 || !load.with(alone).fits(planner) {
            (requests, load, rest[0].place) = (requests + 1, Load::EMPTY, Place::StartsRequest);
        }
        let (mut header, mut count) = (alone, 1);
        while let Some(next) = rest.get(count)
            && let Some(longer) = extend(planner, &rest[0], header, next, bridged)
            && (longer.run == header.run || load.with(longer).fits(planner))
        {
            rest[count].place = Place::InRun;
            (header, count) = (longer, count + 1);
        }
        (rest[0].run, load) = (header.run, load.with(header));
        rest = &mut rest[count..];
    }
    requests
}

fn header_for(planner: &Planner<'_>, first: &Entry, last: u16) -> Option<Header> {
    header(planner, first.run.space, first.run.object?, first.point.address, last)
}

/// The header with one more point in it, if it may and should have that.
fn extend(
    planner: &Planner<'_>,
    first: &Entry,
    header: Header,
    next: &Entry,
    bridged: u16,
) -> Option<Header> {
    let alone = first.point.shape.alone || next.point.shape.alone;
    if alone || (next.run.space, next.run.object) != (header.run.space, header.run.object) {
        return None;
    }
    if header.run.includes(next.point) {
        return Some(header);
    }
    // A count from index 0 would read the gap even in a header of its own.
    let counts = matches!(header.run.qualifier, Some(0x07 | 0x08));
    next.gap.filter(|&gap| gap <= bridged || counts)?;
    header_for(planner, first, next.point.last_address())
}
