#![no_main]

libfuzzer_sys::fuzz_target!(|table: &[u8]| meter_maps_fuzz::import::check(table));
