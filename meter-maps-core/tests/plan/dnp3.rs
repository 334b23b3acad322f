//! Object headers: variations, qualifiers and fragment sizes.

use meter_maps_core::Object;
use meter_maps_core::descriptor::{Dnp3, Expr, ObjectRule, Setting, Source};
use meter_maps_core::plan::{Options, Variation};
use proptest::collection::vec;
use proptest::prelude::*;

use super::*;

static FLOAT: Type = Type::new(Storage::F32, Meaning::Number, 4);

fn rule(object: &str, qualifiers: &'static [u8]) -> ObjectRule {
    ObjectRule::new(Object::from_name(object).unwrap(), &[1], qualifiers)
}

fn outstation(rules: Vec<ObjectRule>) -> Profile {
    let spaces = [Space::AnalogInput, Space::AnalogOutput, Space::Float];
    Profile::new("test", Protocol::Dnp3)
        .with_spans(leak(spaces.map(|space| Span::new(space, 0, 999))))
        .with_dnp3(Dnp3::new().with_objects(rules.leak()))
}

fn analog(index: u16) -> &'static Descriptor {
    shaped(index, Shape::new(Space::AnalogInput, 1, &NUMBER))
}

fn headers(planned: &Planned) -> Vec<String> {
    let runs = planned.requests.iter().flat_map(Request::runs);
    runs.map(|run| {
        let (object, qualifier) = (run.object.unwrap(), run.qualifier.unwrap());
        format!("{object} q{qualifier:02x} {}-{}", run.address, run.last_address())
    })
    .collect()
}

#[test]
fn thirty_two_bits_with_flags_unless_told_otherwise() {
    let objects = ["g32v1", "g31v1", "g30v4", "g30v3", "g30v2", "g30v1", "g30v5"];
    let profile = outstation(objects.map(|object| rule(object, &[0])).into());
    let asked = |variation| {
        let options = Options::default().with_variation(variation);
        headers(&plan(planner(&profile).with_options(options), &[analog(3)]))
    };
    assert_eq!(asked(Variation::Widest), ["g30v1 q00 3-3"]);
    assert_eq!(asked(Variation::SixteenBit), ["g30v2 q00 3-3"]);
    assert_eq!(asked(Variation::Preferably(Object::new(30, 4))), ["g30v4 q00 3-3"]);
    assert_eq!(asked(Variation::Preferably(Object::new(20, 1))), ["g30v1 q00 3-3"]);
}

#[test]
fn an_object_serves_the_space_that_the_table_gives_it() {
    let moved = rule("g30v5", &[0]).with_space(Some(Space::Float));
    let float = |space| shaped(1, Shape::new(space, 1, &FLOAT));
    let planned = plan(planner(&outstation(vec![moved])), &[float(Space::Float)]);
    assert_eq!(headers(&planned), ["g30v5 q00 1-1"]);
    let planned = plan(planner(&outstation(vec![moved])), &[float(Space::AnalogInput)]);
    assert_eq!(planned.left_out, [("p1", Fault::NoRequest)]);
    let both = outstation(vec![rule("g100v1", &[0]), moved]);
    assert_eq!(headers(&plan(planner(&both), &[float(Space::Float)])), ["g100v1 q00 1-1"]);
}

#[test]
fn only_listed_qualifiers_are_used() {
    let asked = |qualifiers| {
        let profile = outstation(vec![rule("g30v1", qualifiers)]);
        headers(&plan(planner(&profile), &[analog(3), analog(4), analog(300)]))
    };
    assert_eq!(asked(&[0, 1, 6]), ["g30v1 q00 3-4", "g30v1 q01 300-300"]);
    assert_eq!(asked(&[0]), ["g30v1 q00 3-4"]);
    assert_eq!(asked(&[0x17, 0x28]), ["g30v1 q17 3-4", "g30v1 q28 300-300"]);
    assert_eq!(asked(&[7, 8]), ["g30v1 q08 0-300"]);
    assert_eq!(asked(&[6]), ["g30v1 q06 0-999"]);
}

#[test]
fn variation_zero_serves_where_nothing_else_may_be_asked_for() {
    let sent_only = ObjectRule::new(Object::new(30, 3), &[], &[]).with_default(true);
    let profile = outstation(vec![rule("g30v0", &[1]), sent_only]);
    assert_eq!(headers(&plan(planner(&profile), &[analog(3)])), ["g30v0 q01 3-3"]);
}

#[test]
fn a_setting_is_asked_for_before_what_it_scales() {
    static STEP: Setting = Setting::new(0, "step");
    static SCALED: Type = NUMBER.with_scale(Some(&Expr::Setting(&STEP)));
    let source = Source::new(&STEP, shaped(7, Shape::new(Space::AnalogOutput, 1, &NUMBER)));
    let profile =
        outstation(vec![rule("g30v1", &[0]), rule("g40v1", &[0])]).with_sources(leak([source]));
    let planned = plan(planner(&profile), &[shaped(0, Shape::new(Space::AnalogInput, 1, &SCALED))]);
    assert_eq!(planned.requests.len(), 1);
    assert_eq!(headers(&planned), ["g40v1 q00 7-7", "g30v1 q00 0-0"]);
}

#[test]
fn gaps_are_bridged_only_to_save_a_request() {
    let mut profile = outstation(vec![rule("g30v1", &[0])]);
    let points = [0, 2, 40].map(analog);
    assert_eq!(plan(planner(&profile), &points).runs(), [(0, 1), (2, 1), (40, 1)]);
    // Two bytes, and two headers of five.
    profile.dnp3.max_request = 12;
    let planned = plan(planner(&profile), &points);
    assert_eq!((planned.requests.len(), planned.runs()), (1, vec![(0, 3), (40, 1)]));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn fragments_hold_their_headers(
        indices in vec(0..400_u16, 1..150),
        hole in 200..300_u16,
        max_request in 9..300_u16,
        max_response in 16..600_u16,
    ) {
        let spans = [(0, hole - 1), (hole + 1, 999)].map(|(a, b)| Span::new(Space::AnalogInput, a, b));
        let mut profile = outstation(vec![rule("g30v1", &[0, 1])]).with_spans(leak(spans));
        (profile.dnp3.max_request, profile.dnp3.max_response) = (max_request, max_response);
        let points: Vec<_> = indices.into_iter().filter(|&i| i != hole).map(analog).collect();

        let planned = plan(planner(&profile), &points);
        prop_assert!(planned.left_out.is_empty());
        for request in &planned.requests {
            let (mut sent, mut received) = (2, 4);
            for run in request.runs() {
                prop_assert!(!run.includes(analog(hole)));
                prop_assert_eq!(run.qualifier, Some(u8::from(run.last_address() > 255)));
                sent += if run.qualifier == Some(0) { 5 } else { 7 };
                received += 7 + 5 * run.count;
            }
            prop_assert!(sent <= max_request && received <= max_response);
        }
        let runs: Vec<_> = planned.requests.iter().flat_map(Request::runs).collect();
        prop_assert!(points.iter().all(|point| runs.iter().any(|run| run.includes(point))));
    }
}
