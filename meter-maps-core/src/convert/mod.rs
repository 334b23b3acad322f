//! Optional ties to other crates.

#[cfg(any(feature = "jiff", feature = "chrono"))]
mod calendars;
#[cfg(feature = "serde")]
pub mod serde;

/// Without the `serde` feature, generated types implement nothing of it. The choice is made here,
/// since a `cfg` in generated code would test the features of the user's crate.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! impl_serde {
    ($($any:tt)*) => {};
}
