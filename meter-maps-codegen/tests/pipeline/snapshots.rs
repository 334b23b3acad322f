//! Each case is a spec, with what it must give beside it.

use meter_maps_codegen::{compile, emit, load};

use crate::cases;

fn assert_beside(folder: &str, name: &str, text: &str) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(format!("../{folder}"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, text));
}

#[test]
fn each_language_feature_gives_its_rust() {
    for (name, path) in cases("features") {
        let spec = load(path).unwrap();
        assert!(spec.warnings().is_empty(), "{}", spec.warnings());
        assert_beside("features", &format!("{name}.rs"), &emit::rust(&spec, "a test"));
    }
}

#[test]
fn each_language_feature_gives_its_page_and_its_csv() {
    for (name, path) in cases("features") {
        let spec = load(path).unwrap();
        assert_beside("features", &format!("{name}.md"), &emit::markdown(&spec, "a test"));
        assert_beside("features", &format!("{name}.csv"), &emit::csv(&spec));
    }
}

#[test]
fn each_mistake_gives_its_diagnostics() {
    for (name, path) in cases("diagnostics") {
        let report = match compile(&format!("{name}.yaml"), &std::fs::read(path).unwrap()) {
            Ok(spec) => spec.warnings().clone(),
            Err(report) => report,
        };
        assert!(!report.is_empty(), "{name} has no problem");
        assert_beside("diagnostics", &name, &report.to_string());
    }
}
