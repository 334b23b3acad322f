//! What only a compiler can show: the derives' errors, and that a build follows its spec.

mod compile_errors;
mod rebuild;

use std::path::Path;

/// The workspace's target folder.
fn target() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap()
}
