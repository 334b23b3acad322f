//! The implementation of `Reading` for one map.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{DeriveInput, Index, Member, Path};

use super::attributes::{Field, Filling, Reading};

/// The code for the fields of one struct under one map.
#[derive(Default)]
struct Parts {
    /// For each point: a constant that ties it to its field's type. Only these can fail to compile.
    bindings: Vec<TokenStream>,
    /// For each point: that constant's name, and the field's type.
    names: Vec<syn::Ident>,
    types: Vec<TokenStream>,
    /// For each field: its value from one block, and from a finished poll.
    from_block: Vec<TokenStream>,
    from_partial: Vec<TokenStream>,
}

pub(super) fn implementation(reading: &Reading<'_>, map: &Path) -> TokenStream {
    let Reading { name, runtime, fields, .. } = reading;
    let (mut parts, alias) = (Parts::default(), alias(map));
    fields.iter().for_each(|field| parts.add(field, map, runtime));
    let Parts { bindings, names, types, from_block, from_partial } = parts;
    let (count, positions) = (names.len(), (0..names.len()).map(Index::from));
    let members: Vec<_> = fields.iter().map(|field| &field.member).collect();
    let result = quote!(::core::result::Result);
    quote! {
        const _: () = {
            use #map as #alias;

            #(#bindings)*

            #[automatically_derived]
            #[allow(unused_variables, clippy::unused_unit)]
            impl #runtime::Reading<#alias::Settings> for #name {
                const POINTS: &'static [&'static #runtime::descriptor::Descriptor] =
                    &[#(#names.point),*];

                type Partial = (#(#result<#types, #runtime::Error>,)*);
                type Room = #runtime::plan::Room<
                    #count,
                    { #runtime::plan::room(<#alias::Settings as #runtime::Device>::PROFILE, #count) },
                >;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn from_block(
                    __block: &#runtime::Block<'_, #alias::Settings>,
                ) -> #result<Self, #runtime::Error> {
                    #result::Ok(Self { #(#members: #from_block),* })
                }

                fn start() -> Self::Partial {
                    (#(#names.unread(),)*)
                }

                fn fill(
                    __partial: &mut Self::Partial,
                    __position: usize,
                    __block: #result<&#runtime::Block<'_, #alias::Settings>, #runtime::Fault>,
                ) -> #result<(), #runtime::Error> {
                    match __position {
                        #(#positions => #names.fill(&mut __partial.#positions, __block),)*
                        _ => #result::Ok(()),
                    }
                }

                fn finish(__partial: Self::Partial) -> #result<Self, #runtime::Error> {
                    #result::Ok(Self { #(#members: #from_partial),* })
                }
            }
        };
    }
}

impl Parts {
    fn add(&mut self, field: &Field<'_>, map: &Path, runtime: &Path) {
        let ty = field.ty;
        let constant = match field.filling(map) {
            Filling::Point(constant) => constant,
            Filling::Skip => {
                return self.fix(
                    quote_spanned!(ty.span()=> <#ty as ::core::default::Default>::default),
                    [],
                );
            }
            Filling::Missing => {
                let name = match &field.member {
                    Member::Named(name) => name.unraw().to_string(),
                    Member::Unnamed(index) => index.index.to_string(),
                };
                return self.fix(quote!(<#ty as #runtime::MayBeMissing>::missing), [name]);
            }
        };
        let (position, at) = (Index::from(self.names.len()), constant.span());
        let name = format_ident!("__POINT_{}", position.index);
        let (runtime, mut alias) = (respan(runtime, at), alias(map));
        alias.set_span(alias.span().located_at(at));
        self.bindings.push(quote_spanned! {at=>
            const #name: #runtime::Binding<#alias::Settings, #ty> =
                #runtime::Binding::new(#alias::#constant);
        });
        self.from_block.push(quote!(#name.read(::core::result::Result::Ok(__block))?));
        self.from_partial.push(quote!(__partial.#position?));
        self.names.push(name);
        self.types.push(ty.to_token_stream());
    }

    /// A field that is no point: it is what `function` gives.
    fn fix<const N: usize>(&mut self, function: TokenStream, arguments: [String; N]) {
        self.from_block.push(quote!(#function(#(#arguments)*)));
        self.from_partial.push(quote!(#function(#(#arguments)*)));
    }
}

/// The map's module is imported once, so that a wrong path is one error. Errors show this name.
fn alias(map: &Path) -> syn::Ident {
    let name = map.segments.last().map(|segment| &segment.ident);
    name.map_or(format_ident!("__map"), |name| format_ident!("__{}", name, span = name.span()))
}

/// The path, shown at `span` in errors.
fn respan(path: &Path, span: Span) -> TokenStream {
    let tokens = path.to_token_stream().into_iter().map(|mut token| {
        token.set_span(token.span().located_at(span));
        token
    });
    tokens.collect()
}

/// An implementation for every map, which stands in for the real ones beside an error.
pub(super) fn stub(input: &DeriveInput, runtime: &Path) -> TokenStream {
    let (name, (_, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    let parameters = input.generics.params.iter().map(|parameter| match parameter {
        syn::GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => quote!(#ident: #bounds),
        syn::GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
        lifetime => lifetime.to_token_stream(),
    });
    let result = quote!(::core::result::Result);
    quote! {
        impl<#(#parameters,)* __D: #runtime::Device> #runtime::Reading<__D> for #name #arguments #bounds {
            const POINTS: &'static [&'static #runtime::descriptor::Descriptor] = &[];
            type Partial = ();
            type Room = #runtime::plan::Room<0, 0>;
            fn from_block(_: &#runtime::Block<'_, __D>) -> #result<Self, #runtime::Error> {
                ::core::unreachable!()
            }
            fn start() {}
            fn fill(
                _: &mut (),
                _: usize,
                _: #result<&#runtime::Block<'_, __D>, #runtime::Fault>,
            ) -> #result<(), #runtime::Error> {
                ::core::unreachable!()
            }
            fn finish(_: ()) -> #result<Self, #runtime::Error> {
                ::core::unreachable!()
            }
        }
    }
}
