//! The read planner, on devices that are built by hand or at random.

mod brute_force;
mod dnp3;
mod modbus;
mod settings;

use meter_maps_core::descriptor::{
    Access, By, Descriptor, Meaning, Profile, Protocol, Shape, Span, Storage, Type,
};
use meter_maps_core::plan::{self, Entry, Planner, Request};
use meter_maps_core::{Context, Fault, Space};
use proptest::test_runner::{Config, RngSeed};

static NUMBER: Type = Type::new(Storage::U32, Meaning::Number, 4);

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() }
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn shaped(address: u16, shape: Shape) -> &'static Descriptor {
    leak(leak(shape).at(address, format!("p{address}").leak(), ""))
}

fn holding(address: u16, size: u16) -> &'static Descriptor {
    shaped(address, Shape::new(Space::Holding, size, &NUMBER))
}

fn with_access(address: u16, access: By<Access>) -> &'static Descriptor {
    shaped(address, Shape::new(Space::Holding, 1, &NUMBER).with_access(access))
}

/// A Modbus device whose holding registers are readable in these ranges.
fn device(readable: &[(u16, u16)]) -> Profile {
    let spans = readable.iter().map(|&(first, last)| Span::new(Space::Holding, first, last));
    Profile::new("test", Protocol::Modbus).with_spans(spans.collect::<Vec<_>>().leak())
}

fn planner(profile: &Profile) -> Planner<'_> {
    Planner::new(profile, Context::default())
}

struct Planned {
    requests: Vec<Request>,
    left_out: Vec<(&'static str, Fault)>,
}

impl Planned {
    /// The address and count of each run.
    fn runs(&self) -> Vec<(u16, u16)> {
        self.requests.iter().flat_map(Request::runs).map(|run| (run.address, run.count)).collect()
    }
}

fn plan(planner: Planner<'_>, points: &[&'static Descriptor]) -> Planned {
    let mut room = vec![Entry::EMPTY; points.len() + 8];
    let plan: plan::Plan<'_> = planner.plan(points.iter().copied(), &mut room).unwrap();
    for (request, entries) in plan.steps() {
        for entry in entries {
            let mut runs = request.runs().iter().filter(|run| run.object == entry.object());
            assert!(runs.any(|run| run.includes(entry.point())), "{entry:?} in {request:?}");
        }
    }
    let left_out = plan.left_out().map(|(_, error)| (error.name, error.fault)).collect();
    Planned { requests: plan.requests().collect(), left_out }
}
