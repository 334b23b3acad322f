//! Helpers for the tests that cross crates.

/// The Rust in the manual, as doctests. Its spec paths are relative to this crate.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;

    #[doc = include_str!("../../docs/rust.md")]
    struct Rust;

    #[doc = include_str!("../../docs/protocols.md")]
    struct Protocols;
}
