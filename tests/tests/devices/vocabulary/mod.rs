//! Every spec in specs/ keeps to docs/vocabulary.md.

mod grammar;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use grammar::{Grammar, Qualifiers, exceptions};
use meter_maps::descriptor::{Meaning, Type};
use meter_maps::value::BaseUnit::{self, *};
use meter_maps_codegen::input::matches_glob;
use meter_maps_codegen::{Row, Spec, emit};

const ELECTRICAL: [BaseUnit; 9] =
    [Volt, Ampere, Hertz, Watt, Var, VoltAmpere, WattHour, VarHour, VoltAmpereHour];

static GRAMMAR: LazyLock<Grammar> = LazyLock::new(Grammar::from_page);

static SPECS: LazyLock<Vec<Spec>> = LazyLock::new(|| {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../specs")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    let specs: Vec<Spec> = paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "yaml"))
        .map(|path| meter_maps_codegen::load(path).unwrap_or_else(|report| panic!("{report}")))
        .collect();
    assert!(specs.len() >= 7, "specs/ has lost a map");
    specs
});

fn rows() -> impl Iterator<Item = (&'static Spec, &'static Row)> {
    SPECS.iter().flat_map(|spec| spec.rows().iter().map(move |row| (spec, row)))
}

fn parse(row: &Row) -> Result<Qualifiers<'static>, String> {
    let has_parts =
        matches!(row.point.shape.ty.first_case().meaning, Meaning::List(..) | Meaning::Record(_));
    GRAMMAR.parse(row.point.name, has_parts)
}

/// Fails with every complaint that `judge` has about a measurement.
#[track_caller]
fn check_measurements(judge: impl Fn(&Spec, &Row) -> Option<String>) {
    let complaints: Vec<String> = rows()
        .filter(|(_, row)| parse(row).is_ok())
        .filter_map(|(spec, row)| {
            Some(format!("{}: {}: {}", spec.name(), row.point.name, judge(spec, row)?))
        })
        .collect();
    assert!(complaints.is_empty(), "against docs/vocabulary.md:\n{}", complaints.join("\n"));
}

/// Fails unless the page's table `heading` lists just these cases: each a name and what it does.
#[track_caller]
fn check_listed(heading: &str, cases: &[(&str, String)]) {
    let patterns = exceptions(heading);
    let unlisted = cases
        .iter()
        .filter(|(name, _)| !patterns.iter().any(|pattern| matches_glob(pattern, name)))
        .map(|(name, what)| format!("{name} is not listed: {what}"));
    let stale = patterns
        .iter()
        .filter(|pattern| !cases.iter().any(|(name, _)| matches_glob(pattern, name)))
        .map(|pattern| format!("{pattern} is listed without need"));
    let complaints: Vec<String> = unlisted.chain(stale).collect();
    assert!(complaints.is_empty(), "`{heading}` in docs/vocabulary.md:\n{}", complaints.join("\n"));
}

/// The units of a type, down to its fields and items.
fn units(ty: &'static Type) -> Vec<BaseUnit> {
    match ty.first_case().meaning {
        Meaning::Record(fields) => fields.iter().flat_map(|field| units(field.ty)).collect(),
        Meaning::List(item, ..) => units(item),
        _ => ty.first_case().unit.iter().map(|unit| unit.base()).collect(),
    }
}

#[test]
fn the_unit_fits_the_quantity() {
    check_measurements(|_, row| {
        let (name, ty) = (row.point.name, row.point.shape.ty);
        let stamp = parse(row).ok()?.get("Time").is_some();
        if stamp != matches!(ty.first_case().meaning, Meaning::Time(_)) {
            return Some("a time stamp, and nothing else, has `time` in its name".into());
        }
        let expected = GRAMMAR.quantity(name)?.unit.as_deref().filter(|_| !stamp);
        let mut found: Vec<&str> = units(ty).into_iter().map(BaseUnit::name).collect();
        found.dedup();
        (found != expected.as_slice()).then(|| format!("its unit is {found:?}, not {expected:?}"))
    });
}

#[test]
fn a_copy_has_an_original_and_a_time_stamp_has_a_value() {
    check_measurements(|spec, row| {
        let qualifiers = parse(row).ok()?;
        let last = qualifiers.get("Copy").or(qualifiers.get("Time"))?;
        let plain = row.point.name.strip_suffix(&format!("_{last}"))?;
        spec.map().point(plain).is_none().then(|| format!("the map has no `{plain}`"))
    });
}

#[test]
fn a_name_has_one_rust_type() {
    let mut types = BTreeMap::<&str, BTreeMap<String, BTreeSet<&str>>>::new();
    for (spec, row) in rows() {
        let of_name = types.entry(row.point.name).or_default();
        of_name.entry(emit::value_type(spec, row)).or_default().insert(spec.name());
    }
    types.retain(|_, types| types.len() > 1);
    check_measurements(|_, row| Some(format!("its types are {:?}", types.get(row.point.name)?)));
    let cases: Vec<_> = types.iter().map(|(name, types)| (*name, format!("{types:?}"))).collect();
    check_listed("Type varies", &cases);
}

/// A name that starts with a quantity must parse. Any other name must not hide a measurement:
/// what can be written is setup, or the preset of a counter that is read under its own name.
#[test]
fn measurements_and_nothing_else_follow_the_grammar() {
    let complaint = |row: &Row| {
        if GRAMMAR.quantity(row.point.name).is_some() {
            return parse(row).err();
        }
        let unit = units(row.point.shape.ty).into_iter().find(|unit| ELECTRICAL.contains(unit))?;
        let hides = !row.point.is_ever_writable();
        hides.then(|| format!("it is in {}, but starts with no quantity", unit.name()))
    };
    let cases = rows().filter_map(|(spec, row)| {
        Some((row.point.name, format!("in {}, {}", spec.name(), complaint(row)?)))
    });
    check_listed("Not a measurement", &cases.collect::<Vec<_>>());
}
