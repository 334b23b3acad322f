//! `#[derive(Reading)]`. It knows names only: the compiler checks them against the map's module.

mod attributes;
mod expand;

use proc_macro2::TokenStream;
use syn::DeriveInput;

/// The implementations. Bad input gives its errors and stubs, so that no second error follows.
pub(crate) fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Vec::new();
    let reading = attributes::parse(input, &mut errors);
    if errors.is_empty() {
        return reading.maps.iter().map(|map| expand::implementation(&reading, map)).collect();
    }
    let errors = errors.into_iter().map(syn::Error::into_compile_error);
    errors.chain([expand::stub(input, &reading.runtime)]).collect()
}
