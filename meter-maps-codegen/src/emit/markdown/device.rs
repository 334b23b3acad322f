//! The device's error codes and archives.

use meter_maps_core::descriptor::{Archive, Protocol};

use super::page::{Page, code, joined};
use crate::Spec;

/// The most points of an archive that are named one by one.
const FEW_POINTS: usize = 3;

pub(super) fn write(spec: &Spec, page: &mut Page) {
    let profile = spec.map.profile;
    page.part("Errors");
    let kind = if profile.protocol == Protocol::Modbus { "Exception" } else { "Code" };
    let errors = profile.errors.iter().map(|error| [error.code.to_string(), code(error.name)]);
    page.table(&[kind, "Meaning"], errors);

    page.part("Archives");
    if !spec.map.archives.is_empty() {
        page.block(
            "An archive shows its oldest record in its points. The write that shows the next one \
             **erases** this one, so store a record before you advance.",
        );
    }
    let headings = ["Archive", "Points", "To advance, write", "Errors that mean it is empty"];
    page.table(&headings, spec.map.archives.iter().map(archive));
}

fn archive(archive: &Archive) -> [String; 4] {
    let points = match archive.points {
        [first, .., last] if archive.points.len() > FEW_POINTS => {
            format!("{}, from `{}` to `{}`", archive.points.len(), first.name, last.name)
        }
        points => joined(points.iter().map(|point| code(point.name)), ", "),
    };
    let advance = code(&format!("{}={}", archive.advance.name, archive.value));
    [code(archive.name), points, advance, joined(archive.empty, ", ")]
}
