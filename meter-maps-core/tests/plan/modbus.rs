//! Cases worked out by hand.

use meter_maps_core::descriptor::Modbus;
use meter_maps_core::plan::{NoRoom, Options};

use super::*;

#[test]
fn only_readable_gaps_are_bridged() {
    let profile = device(&[(0, 9), (10, 19), (21, 30)]);
    let points = [holding(22, 2), holding(0, 2), holding(18, 2), holding(0, 2)];
    assert_eq!(plan(planner(&profile), &points).runs(), [(0, 20), (22, 2)]);
}

#[test]
fn the_cut_falls_in_the_widest_gap_not_where_the_request_is_full() {
    let profile = device(&[(0, 999)]);
    let points = [holding(0, 2), holding(120, 2), holding(130, 2)];
    assert_eq!(plan(planner(&profile), &points).runs(), [(0, 2), (120, 12)]);
}

#[test]
fn a_value_is_not_split_at_the_limit() {
    let profile = device(&[(0, 999)]).with_modbus(Modbus::new().with_max_read(10));
    let points = [holding(0, 4), holding(4, 4), holding(8, 4)];
    assert_eq!(plan(planner(&profile), &points).runs(), [(0, 8), (8, 4)]);
}

#[test]
fn a_manual_cannot_raise_the_protocols_limit() {
    let profile = device(&[(0, 999)]).with_modbus(Modbus::new().with_max_read(126));
    let points = [holding(0, 2), holding(124, 2)];
    assert_eq!(plan(planner(&profile), &points).runs(), [(0, 2), (124, 2)]);
}

#[test]
fn the_end_of_the_address_space_is_read() {
    let profile = device(&[(65_524, 65_535)]);
    let points = [holding(65_524, 2), holding(65_534, 2)];
    assert_eq!(plan(planner(&profile), &points).runs(), [(65_524, 12)]);
}

#[test]
fn options_cap_the_gap_and_the_length() {
    let profile = device(&[(0, 999)]);
    let points = [holding(0, 2), holding(5, 2), holding(11, 2)];
    let runs = |options| plan(planner(&profile).with_options(options), &points).runs();
    assert_eq!(runs(Options::default().with_max_gap(4)), [(0, 13)]);
    assert_eq!(runs(Options::default().with_max_gap(3)), [(0, 7), (11, 2)]);
    assert_eq!(runs(Options::default().with_max_gap(0)), [(0, 2), (5, 2), (11, 2)]);
    assert_eq!(runs(Options::default().with_max_read(12)), [(0, 7), (11, 2)]);
}

#[test]
fn a_key_is_read_alone_and_does_not_part_its_neighbours() {
    let profile = device(&[(0, 99)]);
    let key = |address| shaped(address, Shape::new(Space::Holding, 6, &NUMBER).with_alone(true));
    let points = [holding(0, 2), key(3), key(4), key(3), holding(10, 2)];
    assert_eq!(plan(planner(&profile), &points).runs(), [(0, 12), (3, 6), (4, 6)]);
}

#[test]
fn bits_have_their_own_limit() {
    let spans = [Span::new(Space::Input, 0, 9), Span::new(Space::Coil, 0, 9999)];
    let profile = device(&[]).with_spans(leak(spans));
    let at = |space, address| shaped(address, Shape::new(space, 1, &NUMBER));
    let coils = [0, 1999, 3000, 5000].map(|address| at(Space::Coil, address));
    let planned = plan(planner(&profile), &[&coils[..], &[at(Space::Input, 1)]].concat());
    assert_eq!(planned.runs(), [(1, 1), (0, 1), (1999, 1002), (5000, 1)]);
}

#[test]
fn ascii_takes_a_request_a_code() {
    let spans = [Span::new(Space::ReadCode, 0, 9)];
    let profile = Profile::new("test", Protocol::Ascii).with_spans(leak(spans));
    let codes = [2, 1, 2, 4].map(|code| shaped(code, Shape::new(Space::ReadCode, 1, &NUMBER)));
    let planned = plan(planner(&profile), &codes);
    assert_eq!((planned.requests.len(), planned.runs()), (3, vec![(1, 1), (2, 1), (4, 1)]));
}

#[test]
fn what_cannot_be_read_is_named() {
    let profile = device(&[(0, 999)]);
    let points = [with_access(1, By::Fixed(Access::Write)), holding(2, 126), holding(200, 1)];
    let planned = plan(planner(&profile), &points);
    assert_eq!(planned.runs(), [(200, 1)]);
    assert_eq!(planned.left_out, [("p1", Fault::NotReadable), ("p2", Fault::NoRequest)]);
}

#[test]
fn too_little_room_is_an_error() {
    let profile = device(&[]);
    let mut room = [Entry::EMPTY];
    let planned = planner(&profile).plan([holding(0, 1), holding(1, 1)], &mut room);
    assert!(matches!(planned, Err(NoRoom { .. })));
}

#[test]
fn two_thousand_points_take_the_least_that_the_limit_allows() {
    let points: Vec<_> = (0..2000).rev().map(|number| holding(2 * number, 2)).collect();
    // 62 values of two registers fit in 125.
    assert_eq!(plan(planner(&device(&[(0, 3999)])), &points).requests.len(), 33);
}
