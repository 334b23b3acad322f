#![no_main]

use meter_maps_fuzz::wire::{self, Tampered};

libfuzzer_sys::fuzz_target!(|input: &[u8]| wire::ascii(input, Tampered::Requests));
