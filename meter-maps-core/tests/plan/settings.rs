//! Models, and the points that report settings.

use meter_maps_core::Decimal;
use meter_maps_core::descriptor::{Expr, Label, Setting, SettingSet, Source};

use super::*;

static MODEL: Setting =
    Setting::new(0, "model").with_labels(&[Label::new(0, "small"), Label::new(1, "large")]);
static STEP: Setting = Setting::new(1, "step").with_default(Some(&Expr::Number(Decimal::ONE)));
static RATIO: Setting = Setting::new(2, "ratio");
static SETTINGS: [&Setting; 3] = [&MODEL, &STEP, &RATIO];

fn on_large_else(small: Access) -> By<Access> {
    By::Setting(&MODEL, leak([(&[0_i64][..], small), (&[1][..], Access::Read)]))
}

fn scaled_by(setting: &'static Setting, address: u16) -> &'static Descriptor {
    let ty = leak(NUMBER.with_scale(Some(leak(Expr::Setting(setting)))));
    shaped(address, Shape::new(Space::Holding, 2, ty))
}

/// The small model refuses 10 to 19.
fn family() -> Profile {
    let on_large = By::Setting(&MODEL, &[(&[0], false), (&[1], true)]);
    let span = |first, last| Span::new(Space::Holding, first, last);
    let spans = [span(0, 9), span(10, 19).with_readable(on_large), span(20, 999)];
    device(&[]).with_settings(&SETTINGS).with_spans(leak(spans))
}

fn under(profile: &Profile, given: [Option<u8>; 3], points: &[&'static Descriptor]) -> Planned {
    plan(Planner::new(profile, Context::new(&given.map(|value| value.map(Decimal::from)))), points)
}

#[test]
fn an_unknown_model_crosses_only_what_all_models_allow() {
    let points = [holding(8, 2), holding(20, 2)];
    assert_eq!(under(&family(), [None; 3], &points).runs(), [(8, 2), (20, 2)]);
    assert_eq!(under(&family(), [Some(0), None, None], &points).runs(), [(8, 2), (20, 2)]);
    assert_eq!(under(&family(), [Some(1), None, None], &points).runs(), [(8, 14)]);
}

#[test]
fn a_point_that_may_be_refused_does_not_spoil_a_request() {
    let points = [holding(8, 2), with_access(10, on_large_else(Access::Refused))];
    let unknown = under(&family(), [None; 3], &points);
    assert_eq!(unknown.runs(), [(8, 2)]);
    assert_eq!(unknown.left_out, [("p10", Fault::MissingSetting("model"))]);
    let harmless = under(&family(), [None; 3], &[with_access(5, on_large_else(Access::Zero))]);
    assert_eq!(harmless.runs(), [(5, 1)]);
    let small = under(&family(), [Some(0), None, None], &points);
    assert_eq!(small.left_out, [("p10", Fault::NotOnModel)]);
}

#[test]
fn a_reported_model_is_read_with_the_points_that_no_model_refuses() {
    let profile = family().with_sources(leak([Source::new(&MODEL, holding(0, 1))]));
    let zero = with_access(5, on_large_else(Access::Zero));
    let planned =
        under(&profile, [None; 3], &[zero, with_access(10, on_large_else(Access::Refused))]);
    assert_eq!(planned.runs(), [(0, 6)]);
    assert_eq!(planned.left_out, [("p10", Fault::MissingSetting("model"))]);
}

#[test]
fn sources_are_added_transitively_and_read_first() {
    let sources = [Source::new(&STEP, holding(900, 1)), Source::new(&RATIO, scaled_by(&STEP, 500))];
    let profile = family().with_sources(leak(sources));
    let points = [scaled_by(&RATIO, 100)];
    // The default of `step` does not spare asking for it.
    assert_eq!(under(&profile, [None; 3], &points).runs(), [(900, 1), (500, 2), (100, 2)]);
    assert_eq!(under(&profile, [None, Some(1), None], &points).runs(), [(500, 2), (100, 2)]);
    assert_eq!(under(&profile, [None, None, Some(1)], &points).runs(), [(100, 2)]);
    assert_eq!(under(&profile, [None; 3], &[holding(0, 1)]).runs(), [(0, 1)]);
    assert_eq!(under(&profile, [None; 3], &[scaled_by(&STEP, 890)]).runs(), [(890, 11)]);
    assert_eq!(
        plan(planner(&profile).with_settings(SettingSet::of(&STEP)), &[]).runs(),
        [(900, 1)]
    );
}

#[test]
fn a_model_that_does_not_report_a_setting_is_not_asked() {
    let source = Source::new(&STEP, with_access(10, on_large_else(Access::Refused)));
    let profile = family().with_sources(leak([source]));
    let planned = under(&profile, [Some(0), None, None], &[scaled_by(&STEP, 0)]);
    assert_eq!((planned.runs(), planned.left_out), (vec![(0, 2)], vec![]));
}
