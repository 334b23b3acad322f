#![no_main]

use meter_maps_fuzz::{grammar, spec};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let yaml = grammar::spec(input);
    if std::env::var_os("FUZZ_SHOW").is_some() {
        eprintln!("{yaml}");
    }
    spec::check(yaml.as_bytes());
});
