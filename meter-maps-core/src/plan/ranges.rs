//! Modbus reads and ASCII codes: one run of addresses to a request.

use super::entry::{Place, put_sources_first};
use super::{Entry, Planner, Run};
use crate::Space;

const MOST_REGISTERS: u16 = 125;
const MOST_BITS: u16 = 2000;
/// The cost of a request. It outweighs all the addresses there are, which cost 1 each.
const REQUEST: u64 = 1 << 32;

/// The most addresses in one request.
pub(super) fn limit(planner: &Planner<'_>, space: Space) -> u16 {
    match space {
        Space::Holding | Space::Input => {
            let most = planner.options.max_read.unwrap_or(MOST_REGISTERS);
            most.min(planner.profile.modbus.max_read).min(MOST_REGISTERS)
        }
        _ => MOST_BITS,
    }
}

/// Cuts sorted entries into runs. Filling each request in turn would give the fewest requests, but
/// not the fewest registers, so the cheapest way on is found from each entry, the last one first.
pub(super) fn choose(planner: &Planner<'_>, entries: &mut [Entry]) {
    for start in (0..entries.len()).rev() {
        entries[start].key = cheapest_run(planner, &entries[start..]).cost;
    }
    let mut rest = &mut *entries;
    while !rest.is_empty() {
        let Choice { run, entries, .. } = cheapest_run(planner, rest);
        (rest[0].run, rest[0].place) = (run, Place::StartsRequest);
        rest = &mut rest[entries..];
    }
    put_sources_first(entries, |_, next| next.place == Place::InRun);
}

struct Choice {
    run: Run,
    entries: usize,
    /// Of this run and of all after it.
    cost: u64,
}

/// The best run from the first entry, where each later entry's key is the cost from there on.
fn cheapest_run(planner: &Planner<'_>, entries: &[Entry]) -> Choice {
    let Run { space, address, .. } = entries[0].run;
    let limit = limit(planner, space).into();
    let mut best = Choice { run: entries[0].run, entries: 1, cost: u64::MAX };
    let mut count = 0;
    for (position, entry) in entries.iter().enumerate() {
        if position > 0 && entry.gap.is_none() {
            break;
        }
        count = count.max(u64::from(entry.point.last_address() - address) + 1);
        if count > limit {
            break;
        }
        let cost = REQUEST + count + entries.get(position + 1).map_or(0, |next| next.key);
        if cost <= best.cost {
            let run = Run::new(space, address, count as u16);
            best = Choice { run, entries: position + 1, cost };
        }
    }
    best
}
