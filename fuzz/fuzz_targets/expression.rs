#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| meter_maps_fuzz::expression::check(text));
