//! The constant of each point, the series among them, and the table of all.

use meter_maps_core::descriptor::{Descriptor, Effect};
use proc_macro2::TokenStream;
use quote::quote;

use super::constants::Constants;
use super::{constant, doc, number, rust_type, sentence};
use crate::emit::{describe, escape};
use crate::model::{Row, Spec};

fn point_type(row: &Row, spec: &Spec) -> TokenStream {
    let value = rust_type(&row.form, spec);
    match (row.point.is_ever_readable(), row.point.is_ever_writable(), row.point.shape.control) {
        (_, false, _) => quote!(Point<#value>),
        (true, _, Some(_)) => quote!(Point<#value, mm::Controlled>),
        (false, _, Some(_)) => quote!(Point<mm::Control, mm::WriteOnly>),
        (true, _, None) => quote!(Point<#value, mm::ReadWrite>),
        (false, _, None) => quote!(Point<#value, mm::WriteOnly>),
    }
}

/// Where the point is and how it is held, then what a writer must know.
fn facts(row: &Row) -> String {
    let Descriptor { address, shape, .. } = *row.point;
    let mut facts = format!("`{}:{address}`", shape.space);
    if row.reference != address.to_string() {
        facts += &format!(" ({})", escape::markdown(&row.reference));
    }
    facts += &format!(", `{}`", describe::type_name(shape.ty));
    facts.extend(shape.ty.unit.map(|unit| format!(" in {unit}")));
    let ty = shape.ty.first_case();
    if let Some((min, max)) = ty.min.zip(ty.max).filter(|_| row.point.is_ever_writable()) {
        facts += &escape::markdown(&format!(
            ", {} to {}",
            describe::expression(min),
            describe::expression(max)
        ));
    }
    facts.push('.');
    facts.extend(shape.effects.iter().map(|effect| match effect {
        Effect::Restarts => " A write restarts the meter.",
        Effect::Erases => " A write erases data.",
        _ => " A write changes how the meter is reached.",
    }));
    facts
}

pub(super) fn constants(spec: &Spec, layout: &mut Constants) -> Vec<TokenStream> {
    let item = |row: &Row| {
        let Descriptor { name, description, .. } = *row.point;
        let (constant, ty, address) =
            (constant(name), point_type(row, spec), number(row.point.address));
        let summary = doc(format!("{} {}", sentence(description), facts(row)).trim_start());
        let note = (!row.note.is_empty()).then(|| doc(&sentence(row.note)));
        let shape = layout.shape(row.point.shape);
        quote! {
            #summary
            #note
            pub const #constant: #ty = mm::point!(#shape, #address, #name, #description);
        }
    };
    spec.rows.iter().map(item).collect()
}

pub(super) fn series(spec: &Spec) -> impl Iterator<Item = TokenStream> {
    spec.series.iter().map(|series| {
        let row = |position: usize| &spec.rows[series.members[position].1];
        let (first, last) = (row(0), row(series.members.len() - 1));
        let (from, to) = (constant(first.point.name), constant(last.point.name));
        let summary = doc(&format!("[`{from}`] to [`{to}`], by `{}`.", series.variable));
        let (name, ty) = (constant(&series.name), point_type(first, spec));
        let members = series.members.iter().map(|&(key, row)| {
            let (key, point) = (number(key), constant(spec.rows[row].point.name));
            quote!(#key = #point)
        });
        quote! {
            #summary
            #[allow(dead_code)]
            pub const #name: mm::Series<#ty> = mm::series![#(#members),*];
        }
    })
}

fn descriptors(points: &[&Descriptor]) -> TokenStream {
    let points = points.iter().map(|point| constant(point.name));
    quote!(mm::descriptors![#(#points),*])
}

pub(super) fn table(spec: &Spec) -> TokenStream {
    let (title, points) = (spec.map.title, descriptors(spec.map.points));
    let archives = spec.map.archives.iter().map(|archive| {
        let (name, points, value) = (archive.name, descriptors(archive.points), archive.value);
        let (advance, empty) = (constant(archive.advance.name), archive.empty.iter().map(|&code| number(code)));
        quote!(mm::descriptor::Archive::new(#name, #points, #advance.descriptor(), #value, &[#(#empty),*]))
    });
    let archives =
        (!spec.map.archives.is_empty()).then(|| quote!(.with_archives(&[#(#archives),*])));
    quote! {
        /// Every point, for use by name at run time. A program that leaves this alone links only
        /// the points that it names.
        pub static MAP: mm::descriptor::Map = mm::descriptor::Map::new(layout::PROFILE, #title, #points)#archives;
    }
}
