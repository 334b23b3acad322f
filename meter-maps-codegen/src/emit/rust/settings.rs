//! The `Settings` type, which also stands for the map.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::{doc, ident, sentence};
use crate::emit::{describe, escape};
use crate::model::{SettingNotes, Spec};
use meter_maps_core::descriptor::Expr;

pub(super) fn items(spec: &Spec) -> [TokenStream; 3] {
    let summary =
        doc(&format!("{}: the settings of one installed meter.", escape::markdown(spec.map.title)));
    let count = Literal::usize_unsuffixed(spec.settings.len());
    let methods = spec.settings.iter().map(|notes| methods(notes, spec));
    let definition = quote! {
        #summary
        ///
        /// A setting that is not given is read from the meter where it reports it, or else has its
        /// default. Without either, the points that depend on it give an error that names it.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub struct Settings([Option<mm::Decimal>; #count]);
    };
    let builders = quote! {
        #[allow(dead_code)]
        impl Settings {
            /// No setting given.
            pub const fn new() -> Self {
                Self([None; #count])
            }
            #(#methods)*
        }
    };
    [definition, builders, quote! { mm::impl_settings!(Settings, layout::PROFILE, MAP); }]
}

fn methods(notes: &SettingNotes, spec: &Spec) -> TokenStream {
    let setting = notes.setting;
    let (get, set) = (ident(setting.name), format_ident!("with_{}", setting.name));
    let index = Literal::u8_unsuffixed(setting.index);
    let mut summary = format!("Gives `{}`", setting.name);
    summary.extend(setting.unit.map(|unit| format!(", in {unit}")));
    summary += &format!(". {}", sentence(&notes.description));
    summary.extend(setting.default.map(|default| {
        let shown = if let Expr::Number(value) = default {
            setting.show(*value).to_string()
        } else {
            describe::expression(default)
        };
        format!(" The default is {}.", escape::markdown(&shown))
    }));
    let (set_doc, get_doc) = (
        doc(summary.replace("  ", " ").trim_end()),
        doc(&format!("`{}`, if it was given or read.", setting.name)),
    );
    let (input, stored, output, loaded) = match notes.definition {
        Some(definition) => {
            let name = ident(&spec.definitions[definition].rust_name);
            let loaded = quote!(Some(#name::from_code(self.0[#index]?.to_integer()? as i64)));
            (quote!(#name), quote!(value.code().into()), quote!(#name), loaded)
        }
        None => (
            quote!(impl Into<mm::Decimal>),
            quote!(value.into()),
            quote!(mm::Decimal),
            quote!(self.0[#index]),
        ),
    };
    quote! {
        #set_doc
        #[must_use]
        pub fn #set(mut self, value: #input) -> Self {
            self.0[#index] = Some(#stored);
            self
        }
        #get_doc
        pub fn #get(&self) -> Option<#output> {
            #loaded
        }
    }
}
