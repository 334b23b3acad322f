//! # The compatibility tests
//!
//! **These are frozen. Add to them; never change or remove a line.** They stand for the specs and
//! programs that users have written against a release. If one fails, fix the product.
//!
//! | Part | Holds |
//! |---|---|
//! | `specs/`, `language` | A format 1 spec for each protocol. Together they use every key, type, word and unit, with examples. |
//! | `program` | A downstream program that uses every feature, every derive attribute, and each module. |
//! | `generated/`, `committed` | The Rust that the first release made of those specs, as a user would commit it. |
//! | `maps/`, `shipped` | Each shipped map's points, series, settings and types, with their Rust types. |
//! | `meter-maps-cli/tests/cli/frozen/` | The commands, flags, JSON keys and CSV columns. They are beside the binary that they run. |
//!
//! A new key of the language must be added to a spec here, or a test fails. When a release adds a
//! point, a flag or a function, add it here too.

mod committed;
mod language;
mod program;
mod shipped;

use meter_maps::MeterMap;

#[derive(MeterMap)]
#[meter_map(spec = "tests/compat/specs/modbus.yaml")]
struct FrozenModbus;

#[derive(MeterMap)]
#[meter_map(spec = "tests/compat/specs/dnp3.yaml")]
struct FrozenDnp3;

#[derive(MeterMap)]
#[meter_map(spec = "tests/compat/specs/ascii.yaml", module = frozen_codes)]
struct FrozenAscii;
