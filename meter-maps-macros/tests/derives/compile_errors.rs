//! Each mistake gives one error, at the word that is wrong.

use std::fs;

#[test]
fn mistakes_do_not_compile() {
    // A spec's path is relative to the manifest, and trybuild makes its own.
    let specs = crate::target().join("tests/trybuild/meter-maps-macros/specs");
    fs::create_dir_all(&specs).unwrap();
    for spec in fs::read_dir("tests/derives/specs").unwrap().map(Result::unwrap) {
        fs::copy(spec.path(), specs.join(spec.file_name())).unwrap();
    }
    trybuild::TestCases::new().compile_fail("tests/derives/ui/*.rs");
}
