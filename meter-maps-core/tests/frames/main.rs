//! Modbus and ASCII frames.

mod ascii;
mod hex;
mod manuals;
mod modbus;

use hex::hex;
use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() }
}
