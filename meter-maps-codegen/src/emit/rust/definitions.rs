//! Enums, flags and records.

use meter_maps_core::descriptor::Label;
use proc_macro2::TokenStream;
use quote::quote;

use super::constants::Constants;
use super::{doc, ident, number, rust_type, sentence};
use crate::emit::escape;
use crate::model::{Body, Definition, FieldNotes, Spec};
use crate::names;

pub(super) fn items(
    definition: &Definition,
    spec: &Spec,
    layout: &mut Constants,
) -> [TokenStream; 2] {
    match &definition.body {
        Body::Enum(labels) => enumeration(definition, labels, layout),
        Body::Flags(labels) => flags(definition, labels, layout),
        Body::Record(fields) => record(definition, fields, spec),
    }
}

fn enumeration(
    definition: &Definition,
    labels: &'static [Label],
    layout: &mut Constants,
) -> [TokenStream; 2] {
    let (name, table, unlisted) =
        (ident(&definition.rust_name), layout.labels(labels), ident(names::UNLISTED));
    let summary = doc(&format!("The values of `{}`.", definition.name));
    let variants: Vec<_> = labels
        .iter()
        .map(|label| ident(&names::variant(label.name, &definition.rust_name)))
        .collect();
    let codes: Vec<_> = labels.iter().map(|label| number(label.code)).collect();
    let docs = labels
        .iter()
        .map(|label| doc(&format!("Code {}: {}.", label.code, escape::markdown(label.name))));
    let declaration = quote! {
        #summary
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum #name {
            #(#docs #variants,)*
            /// A code that the spec has no label for.
            #unlisted(i64),
        }
    };
    let methods = quote! {
        impl #name {
            /// The value with this code.
            pub const fn from_code(code: i64) -> Self {
                match code {
                    #(#codes => Self::#variants,)*
                    _ => Self::#unlisted(code),
                }
            }
            /// The code that stands for it.
            pub const fn code(self) -> i64 {
                match self {
                    #(Self::#variants => #codes,)*
                    Self::#unlisted(code) => code,
                }
            }
        }
        mm::impl_enum!(#name, layout::#table);
    };
    [declaration, methods]
}

fn flags(
    definition: &Definition,
    labels: &'static [Label],
    layout: &mut Constants,
) -> [TokenStream; 2] {
    let (name, table) = (ident(&definition.rust_name), layout.labels(labels));
    let summary = doc(&format!("The bits of `{}`.", definition.name));
    let constants = labels.iter().map(|label| {
        let (flag, bit) =
            (ident(&names::flag(label.name, &definition.rust_name)), number(label.code));
        let summary = doc(&format!("Bit {}: {}.", label.code, escape::markdown(label.name)));
        quote!(#summary pub const #flag: Self = Self(1 << #bit);)
    });
    let declaration = quote! {
        #summary
        #[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
        pub struct #name(u64);
    };
    [
        declaration,
        quote! { #[allow(dead_code)] impl #name { #(#constants)* } mm::impl_flags!(#name, layout::#table); },
    ]
}

fn record(definition: &Definition, fields: &[FieldNotes], spec: &Spec) -> [TokenStream; 2] {
    let (name, summary) =
        (ident(&definition.rust_name), doc(&format!("The fields of `{}`.", definition.name)));
    let names: Vec<_> = fields.iter().map(|field| ident(field.name)).collect();
    let types = fields.iter().map(|field| rust_type(&field.form, spec));
    let docs = fields.iter().map(|field| match field.description.as_str() {
        "" => doc(&format!("The field `{}`.", field.name)),
        description => doc(&sentence(description)),
    });
    let declaration = quote! {
        #summary
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct #name {
            #(#docs pub #names: #types,)*
        }
    };
    [declaration, quote! { mm::impl_record!(#name, #(#names),*); }]
}
