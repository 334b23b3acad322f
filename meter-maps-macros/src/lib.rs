//! The derive macros of `meter-maps`. Use them through that crate, which documents them.

#[cfg(feature = "reading")]
mod reading;

/// Fills a struct from a meter: each field is the point of its name.
///
/// | Attribute | On | Meaning |
/// |---|---|---|
/// | `map = MODULE` | the struct | A map's module. Repeat it to serve several. |
/// | `crate = PATH` | the struct | Where `meter_maps` is, if the dependency is renamed. |
/// | `point = CONSTANT` | a field | The point, where it has another name than the field. |
/// | `missing` | a field | There is no such point: the field is `None`, or an `Err`. |
/// | `map = MODULE` | a field | The `point` or `missing` beside it holds for this map only. |
/// | `skip` | a field | It is no point, and takes its `Default`. |
///
/// Each stands in `#[reading(...)]`. The trait `ReadingField` lists the types that a field can have.
#[cfg(feature = "reading")]
#[proc_macro_derive(Reading, attributes(reading))]
pub fn derive_reading(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    reading::derive(&syn::parse_macro_input!(input)).into()
}
