//! Whatever a table holds, it stays text, and the result is a spec or an error.

use meter_maps_codegen::compile;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

fn config() -> Config {
    Config { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_description_stays_what_it_was(text in r##"[a-z"'\\{}<>:#&*!|%@`?é-]{0,12}[a-z](: | #| - )?[\[\]x]"##) {
        let table = format!("Address,Name,Type,Description\n0,n,u16,{}", quoted(&text));
        let spec = compile("x.yaml", spec(table, &wire()).as_bytes()).unwrap();
        prop_assert_eq!(spec.map().points[0].description, text);
    }

    #[test]
    fn any_label_gives_a_point(labels in prop::collection::vec("(?s)[a1é].{0,200}", 1..4)) {
        let labels = labels.iter().map(|label| label.replace(['\0', '\t', ')', ']'], ""));
        let rows = labels.enumerate().map(|(at, label)| format!("{at}\t{}\tu16\n", quoted(&label)));
        let rows: Vec<String> = rows.collect();
        let spec = spec(format!("Address\tName\tType\n{}", rows.concat()), &wire());
        prop_assert_eq!(compile("x.yaml", spec.as_bytes()).unwrap().rows().len(), rows.len());
    }

    #[test]
    fn any_cell_gives_a_spec_or_names_its_row(
        role in prop::sample::select(<Role as clap::ValueEnum>::value_variants()),
        cell in "([0-9]{1,11}|[-+.,/^ex×–' ]|V|m|int|é){1,6}",
    ) {
        let options = with_columns(&[("Any", role)]);
        let table = format!("Hex\tDescription\tFormat\tAny\n7\tx\tu16\t{cell}");
        let imported = import(table.as_bytes(), &options);
        match imported.spec {
            Some(spec) => prop_assert!(compile("x.yaml", spec.as_bytes()).is_ok()),
            None => {
                let mut errors = imported.problems.iter().filter(|p| p.severity == Severity::Error);
                prop_assert!(errors.all(|error| !error.rows.is_empty()));
            }
        }
    }
}
