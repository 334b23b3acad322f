//! Checks power-meter register maps in YAML, and turns them into Rust, Markdown and CSV.
//!
//! - [`load`] or [`compile`] gives a checked [`Spec`], or a [`Report`] of every problem.
//! - [`Spec::map`] gives the descriptors that `meter-maps` decodes, polls and simulates with.
//! - [`emit`] turns a spec into text, and `build` does all of it for a `build.rs`.
//!
//! ```
//! let yaml = "
//! format: 1
//! name: my-meter
//! protocol: modbus
//! points:
//!   - { at: 0x5B00, name: voltage_l1_n, type: u32, scale: 0.1, unit: V }
//! ";
//! let spec = meter_maps_codegen::compile("my-meter.yaml", yaml.as_bytes())?;
//! assert_eq!(spec.map().points[0].address, 0x5B00);
//! # Ok::<(), meter_maps_codegen::Report>(())
//! ```
//!
//! | Feature | Gives |
//! |---|---|
//! | `files`, on by default | `build`, and `rust`, `markdown` and `csv` in [`emit`] |
//! | `schema` | `emit::schema`, the JSON Schema of specs |

// The pipeline is in the folder names: `syntax` (YAML with positions), `resolve` (one model),
// `check`, and `emit`.

// Without the emitters for documents, much of the model is never read.
#![cfg_attr(not(feature = "files"), allow(dead_code))]

mod check;
mod diagnostic;
pub mod emit;
#[doc(hidden)]
pub mod input;
mod intern;
#[doc(hidden)]
pub mod limits;
mod model;
#[doc(hidden)]
pub mod names;
#[cfg(feature = "files")]
mod output;
mod report;
mod resolve;
mod syntax;

use std::path::Path;

pub use model::{Row, Spec};
#[cfg(feature = "files")]
#[doc(hidden)]
pub use output::Files;
#[cfg(feature = "files")]
pub use output::build;
pub use report::Report;

/// Reads and checks the spec in a file.
pub fn load(path: impl AsRef<Path>) -> Result<Spec, Report> {
    let (path, name) = (path.as_ref(), path.as_ref().display().to_string());
    compile(&name, &input::read_file(path).map_err(|error| Report::about_file(&name, error))?)
}

/// Checks a spec. `path` is what its problems are reported under.
///
/// Its descriptors are `'static`, like generated ones, and so are never freed: load a spec once,
/// not in a loop.
pub fn compile(path: &str, yaml: &[u8]) -> Result<Spec, Report> {
    let text = input::decode_text(yaml).map_err(|error| Report::about_file(path, error))?;
    let mut problems = diagnostic::Problems::default();
    let resolved =
        syntax::parse(&text, &mut problems).and_then(|root| resolve::resolve(&root, &mut problems));
    let spec = resolved.map(|(mut spec, top)| {
        check::run(&mut spec, &top, &mut problems);
        spec
    });
    let spec = spec.filter(|_| problems.errors() == 0);
    let report = Report::new(path, &text, problems.into_sorted());
    match spec {
        Some(spec) => Ok(Spec { warnings: report, ..spec }),
        None => Err(report),
    }
}
