//! `#[derive(MeterMap)]`: the code generator, run on a spec at compile time.

mod input;

use std::path::PathBuf;
use std::{env, fs};

use meter_maps_codegen::{Spec, emit};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use input::{Input, Problem};

pub(crate) fn derive(item: TokenStream) -> TokenStream {
    let Some(Input { visibility, name, is_unit_struct, module, spec }) = input::parse(item) else {
        return TokenStream::new();
    };
    let items = spec.and_then(|(span, path)| items(span, &path));
    // The compiler reports no name as missing from a module that holds an error.
    let items = items.unwrap_or_else(
        |(span, message)| quote_spanned!(span=> ::core::compile_error! { #message }),
    );
    let Some(module) = module else { return items };
    let summary = format!(" The points and settings of [`{name}`].");
    let functions = is_unit_struct.then(|| functions(&name, &module, &visibility));
    quote! {
        #[doc = #summary]
        #[allow(dead_code)]
        #visibility mod #module { #items }

        #functions
    }
}

/// The module's items.
fn items(span: Span, path: &str) -> Result<TokenStream, Problem> {
    let file = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(path);
    let yaml = fs::read(&file).map_err(|error| {
        (span, format!("cannot read `{path}`, relative to the crate's Cargo.toml: {error}"))
    })?;
    let spec = meter_maps_codegen::compile(path, &yaml)
        .map_err(|report| (span, format!("the spec has errors\n\n{report}")))?;
    let (items, warnings, file) = (emit::tokens(&spec), warnings(&spec, span), file.to_str());
    let file = file.ok_or((span, "the crate's path is not UTF-8".to_owned()))?;
    Ok(quote! {
        // Makes the spec an input of the build.
        const _: &[u8] = ::core::include_bytes!(#file);
        #warnings
        #items
    })
}

/// A proc-macro cannot warn, but the use of something deprecated can.
fn warnings(spec: &Spec, span: Span) -> Option<TokenStream> {
    let note = Some(spec.warnings()).filter(|warnings| !warnings.is_empty())?;
    let note = format!("\n\n{note}");
    Some(quote_spanned! {span=>
        const _: () = {
            #[deprecated(note = #note)]
            struct SpecHasWarnings;
            let _ = SpecHasWarnings;
        };
    })
}

fn functions(name: &Ident, module: &Ident, visibility: &TokenStream) -> TokenStream {
    let (result, settings) = (quote!(::core::result::Result), quote!(#module::Settings));
    quote! {
        // Naming the map is use enough.
        const _: #name = #name;

        #[allow(dead_code)]
        impl #name {
            /// Every point, for use by name at run time.
            #visibility fn map() -> &'static ::meter_maps::descriptor::Map {
                &#module::MAP
            }

            /// One installed meter, to decode and encode for.
            #visibility fn meter(
                settings: #settings,
            ) -> #result<::meter_maps::Meter<#settings>, ::meter_maps::Error> {
                ::meter_maps::Meter::new(settings)
            }

            /// One installed meter, behind a blocking transport.
            #visibility fn client<T: ::meter_maps::Transport>(
                settings: #settings,
                transport: T,
            ) -> #result<::meter_maps::Client<#settings, T>, ::meter_maps::Error> {
                ::meter_maps::Client::new(settings, transport)
            }

            /// One installed meter, behind an asynchronous transport.
            #visibility fn async_client<T: ::meter_maps::AsyncTransport>(
                settings: #settings,
                transport: T,
            ) -> #result<::meter_maps::AsyncClient<#settings, T>, ::meter_maps::Error> {
                ::meter_maps::AsyncClient::new(settings, transport)
            }
        }
    }
}
