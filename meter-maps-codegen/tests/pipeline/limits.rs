//! A spec past a limit is refused by name, without being expanded.

use meter_maps_codegen::compile;

use crate::spec_text;

#[track_caller]
fn assert_refused(rest: &str, reason: &str) {
    let report =
        compile("test.yaml", spec_text("modbus", rest).as_bytes()).unwrap_err().to_string();
    assert!(report.contains(reason), "{report}");
}

#[test]
fn file_size() {
    assert_refused(&"#".repeat(16 << 20), "limit of 16 MiB");
}

#[test]
fn yaml_nesting() {
    for depth in [100, 100_000] {
        let brackets = format!("points: {}{}", "[".repeat(depth), "]".repeat(depth));
        assert_refused(&brackets, "limit of 32 levels");
    }
    let chain: String = (1..100).map(|n| format!("  - &a{n} [*a{}]\n", n - 1)).collect();
    assert_refused(&format!("about:\n  - &a0 x\n{chain}"), "limit of 32 levels");
}

#[test]
fn alias_expansion() {
    let bomb: String = (1..12)
        .map(|n| format!("  - &a{n} [{}]\n", vec![format!("*a{}", n - 1); 9].join(",")))
        .collect();
    assert_refused(&format!("about:\n  - &a0 lol\n{bomb}"), "aliases expanded");
}

#[test]
fn points_after_repeats() {
    let row = "at: 0, name: p_<a>_<b>, type: u16";
    assert_refused(
        &format!("points: [{{ {row}, repeat: {{ a: 1..4000000000, b: [x] }} }}]"),
        "200000 points",
    );
    assert_refused(
        &format!("points: [{{ {row}, repeat: {{ a: 1..60000, b: 1..60000 }} }}]"),
        "200000 points",
    );
    assert_refused(
        "points: [{ repeat: { a: 1..60000 }, points: [{ repeat: { b: 1..60000 }, points: [] }] }]",
        "passes",
    );
}

#[test]
fn groups_and_types_that_contain_themselves() {
    assert_refused(
        "groups: { g: [{ use: g }, { use: g }] }\npoints: [{ use: g }]",
        "does a group use itself?",
    );
    let types = "types: { t: { fields: [{ name: a, type: t }, { name: b, type: t }] } }";
    assert_refused(&format!("{types}\npoints: [{{ at: 0, name: x, type: t }}]"), "contain itself");
}

#[test]
fn text_that_variables_double() {
    let groups = "groups: { g: [{ use: g, with: { v: <v><v><v><v><v><v><v><v> } }] }";
    assert_refused(
        &format!("{groups}\npoints: [{{ use: g, with: {{ v: lol }} }}]"),
        "64 MiB of text",
    );
}

#[test]
fn expressions() {
    let point = |scale: &str| {
        format!(
            "settings: {{ s: {{}} }}\npoints: [{{ at: 0, name: x, type: u16, scale: '{scale}' }}]"
        )
    };
    assert_refused(
        &point(&format!("{}1{}", "(".repeat(5000), ")".repeat(5000))),
        "limit of 32 levels",
    );
    assert_refused(&point(&format!("{}s", "-".repeat(5000))), "limit of 32 levels");
    assert_refused(&point("10 ^ 10 ^ 10"), "too large");
    let doubling: String = (1..30).map(|n| format!("  f{n}: f{0} + f{0}\n", n - 1)).collect();
    assert_refused(
        &format!("formulas:\n  f0: s\n{doubling}{}", point("f29")),
        "too deep or too long",
    );
}

#[test]
fn a_long_value_that_every_point_inherits() {
    let defaults = format!("defaults: {{ unavailable: '7{}' }}", " ".repeat(1 << 20));
    let row = "at: 0, repeat: { i: 1..60000 }, name: p<i>, type: u16";
    assert_refused(&format!("{defaults}\npoints: [{{ {row} }}]"), "passes");
    assert_refused(&format!("{defaults}\npoints: [{{ {row}, max: <i> }}]"), "64 MiB of text");
}

#[test]
fn many_look_ups_among_many_attributes() {
    let attributes: String = (0..10_000).map(|n| format!("k{n}: 1, ")).collect();
    let row = format!("at: 0, name: p, type: u16, description: {}", "<a.none>".repeat(10_000));
    assert_refused(
        &format!("points: [{{ {row}, repeat: {{ a: [{{ {attributes} }}] }} }}]"),
        "64 MiB of text",
    );
}
