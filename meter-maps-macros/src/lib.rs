//! The derive macros of `meter-maps`. Use them through that crate: its feature `derive` gives
//! `Reading`, which fills a struct from a meter, and `spec` gives `MeterMap`, which turns a YAML spec
//! into a module.

#[cfg(feature = "spec")]
mod meter_map;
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
/// Each stands in `#[reading(...)]`. `codec::ReadingField` lists the types that a field can have.
#[cfg(feature = "reading")]
#[proc_macro_derive(Reading, attributes(reading))]
pub fn derive_reading(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    reading::derive(&syn::parse_macro_input!(input)).into()
}

/// Turns a YAML spec into a module, with the same API as a shipped device's.
///
/// On `struct MyMeter;` the module is `my_meter`, and is as visible as the struct. The struct gets
/// the functions `map()`, `meter(settings)`, `client(settings, transport)` and `async_client`.
///
/// | In `#[meter_map(...)]` | Meaning |
/// |---|---|
/// | `spec = "PATH"` | The spec, relative to the crate's `Cargo.toml`. Editing it rebuilds the crate. |
/// | `module = NAME` | Another name for the module. |
///
/// An error in the spec is a compile error, and a warning is a `deprecated` warning.
#[cfg(feature = "spec")]
#[proc_macro_derive(MeterMap, attributes(meter_map))]
pub fn derive_meter_map(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    meter_map::derive(input.into()).into()
}
