#![no_main]

libfuzzer_sys::fuzz_target!(|yaml: &[u8]| drop(meter_maps_fuzz::spec::check(yaml)));
