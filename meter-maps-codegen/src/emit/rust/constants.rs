//! The private constants of a module. A descriptor that many points share is written once.

use std::collections::HashMap;

use meter_maps_core::descriptor::{Label, Profile, Shape};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::layout::Emit;

#[derive(Default)]
pub(super) struct Constants {
    items: Vec<TokenStream>,
    /// Descriptors are interned, so equal ones have one address.
    named: HashMap<(&'static str, *const ()), Ident>,
    counts: HashMap<&'static str, usize>,
}

impl Constants {
    /// The name of the constant that holds `value`, which `build` spells on first use.
    pub fn shared<T: ?Sized>(
        &mut self,
        kind: &'static str,
        ty: TokenStream,
        value: &'static T,
        build: impl FnOnce(&mut Self) -> TokenStream,
    ) -> Ident {
        let key = (kind, std::ptr::from_ref(value).cast());
        if let Some(name) = self.named.get(&key) {
            return name.clone();
        }
        let value = build(self);
        let count = self.counts.entry(kind).or_default();
        let name = format_ident!("{kind}_{count}");
        *count += 1;
        self.items.push(quote!(pub const #name: &#ty = &#value;));
        self.named.insert(key, name.clone());
        name
    }

    pub fn shape(&mut self, shape: &'static Shape) -> Ident {
        self.shared("SHAPE", quote!(Shape), shape, |constants| Shape::emit(shape, constants))
    }

    pub fn labels(&mut self, labels: &'static [Label]) -> Ident {
        self.shared("LABELS", quote!([Label]), labels, |constants| {
            let labels = labels.iter().map(|label| label.emit(constants));
            quote!([#(#labels),*])
        })
    }

    pub fn into_module(mut self, profile: &Profile) -> TokenStream {
        let profile = profile.emit(&mut self);
        let items = self.items;
        quote! {
            /// What the codec needs to know about the points.
            mod layout {
                use ::meter_maps::descriptor::*;
                #(#items)*
                pub const PROFILE: &Profile = &#profile;
            }
        }
    }
}
