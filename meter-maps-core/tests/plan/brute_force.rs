//! The plan against a search of every way to cover the points with legal reads.

use meter_maps_core::descriptor::Modbus;
use meter_maps_core::plan::Options;
use proptest::collection::vec;
use proptest::prelude::*;

use super::*;

const ADDRESSES: u16 = 48;

#[derive(Debug)]
struct Case {
    /// First and last address; they may overlap and nest.
    wanted: Vec<(u16, u16)>,
    holes: Vec<u16>,
    limit: u16,
    max_gap: Option<u16>,
}

impl Case {
    fn is_wanted(&self, address: u16) -> bool {
        self.wanted.iter().any(|&(first, last)| (first..=last).contains(&address))
    }

    fn is_readable(&self, address: u16) -> bool {
        self.is_wanted(address) || !self.holes.contains(&address)
    }

    fn is_legal(&self, first: u16, last: u16) -> bool {
        let wanted: Vec<_> = (first..=last).map(|address| self.is_wanted(address)).collect();
        let widest_gap = wanted.split(|&wanted| wanted).map(<[_]>::len).max().unwrap_or(0);
        last - first < self.limit
            && (first..=last).all(|address| self.is_readable(address))
            && self.max_gap.is_none_or(|most| widest_gap <= most.into())
    }

    /// A bit for each point that a read holds whole.
    fn held(&self, first: u16, last: u16) -> usize {
        let held = self.wanted.iter().map(|point| first <= point.0 && point.1 <= last);
        held.enumerate().map(|(bit, held)| usize::from(held) << bit).sum()
    }

    /// The fewest requests, then registers, over every subset of the points.
    fn optimum(&self) -> (usize, u16) {
        let reads = (0..ADDRESSES).flat_map(|first| (first..ADDRESSES).map(move |l| (first, l)));
        let reads = reads.filter(|&(first, last)| self.is_legal(first, last));
        let reads: Vec<_> = reads.map(|(a, b)| (self.held(a, b), b - a + 1)).collect();
        let mut best = vec![(0, 0)];
        for points in 1..1_usize << self.wanted.len() {
            let helpful = reads.iter().filter(|(held, _)| held & points != 0);
            let costs = helpful.map(|(held, size)| {
                let (requests, registers) = best[points & !held];
                (requests + 1, registers + size)
            });
            best.push(costs.min().unwrap());
        }
        best[best.len() - 1]
    }
}

fn cases() -> impl Strategy<Value = Case> {
    let point = (0..ADDRESSES - 4, 0..4_u16).prop_map(|(first, more)| (first, first + more));
    (vec(point, 1..9), vec(0..ADDRESSES, 0..4), 4..20_u16, prop::option::of(0..8_u16))
        .prop_map(|(wanted, holes, limit, max_gap)| Case { wanted, holes, limit, max_gap })
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_plan_is_legal_and_none_is_cheaper(case in cases()) {
        let readable = (0..ADDRESSES).filter(|&address| case.is_readable(address));
        let spans: Vec<_> = readable.map(|address| (address, address)).collect();
        let profile = device(&spans).with_modbus(Modbus::new().with_max_read(case.limit));
        let points: Vec<_> = case.wanted.iter().map(|&(a, b)| holding(a, b - a + 1)).collect();
        let mut options = Options::default();
        options.max_gap = case.max_gap;

        let runs = plan(planner(&profile).with_options(options), &points).runs();
        let mut held = 0;
        for &(first, count) in &runs {
            prop_assert!(case.is_legal(first, first + count - 1), "{runs:?}");
            held |= case.held(first, first + count - 1);
        }
        prop_assert_eq!(held + 1, 1 << points.len());
        let registers = runs.iter().map(|&(_, count)| count).sum();
        prop_assert_eq!((runs.len(), registers), case.optimum(), "{:?}", runs);
    }
}
