//! The outputs. Each is a function of the [`Spec`](crate::Spec) alone, and so is deterministic.

#[doc(hidden)]
pub mod describe;
mod escape;
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod facts;
#[cfg(feature = "files")]
mod markdown;
mod rust;
#[cfg(feature = "schema")]
mod schema;
#[cfg(feature = "files")]
mod table;

#[cfg(feature = "files")]
#[doc(hidden)]
pub use markdown::{index, shipped_markdown};
#[cfg(feature = "files")]
pub use rust::rust;
pub use rust::{tokens, value_type};
#[cfg(feature = "schema")]
pub use schema::schema;
#[cfg(feature = "files")]
pub use {
    markdown::markdown,
    table::{csv, csv_of},
};

/// One sentence of Markdown that says what a map is, for the documentation of its module.
#[doc(hidden)]
pub fn summary(spec: &crate::Spec) -> String {
    let (title, points) = (escape::markdown(spec.map.title), spec.rows.len());
    format!("{title}: the map `{}`, with {points} points.", spec.name())
}
