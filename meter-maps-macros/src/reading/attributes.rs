//! What the struct and its `#[reading(...)]` attributes say.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::meta::ParseNestedMeta;
use syn::{Attribute, Data, DeriveInput, Error, Fields, Ident, Member, Path, Result, Type};

pub(super) struct Reading<'a> {
    pub(super) name: &'a Ident,
    /// The path of `meter_maps`.
    pub(super) runtime: Path,
    pub(super) maps: Vec<Path>,
    pub(super) fields: Vec<Field<'a>>,
}

pub(super) struct Field<'a> {
    pub(super) member: Member,
    pub(super) ty: &'a Type,
    /// For maps that have no rule of their own.
    general: Filling,
    special: Vec<(String, Filling)>,
}

/// Where a field's value comes from.
pub(super) enum Filling {
    Point(Ident),
    Missing,
    Skip,
}

impl Field<'_> {
    pub(super) fn filling(&self, map: &Path) -> &Filling {
        let map = spelling(map);
        self.special.iter().find(|(own, _)| *own == map).map_or(&self.general, |(_, rule)| rule)
    }
}

fn spelling(path: &Path) -> String {
    path.to_token_stream().to_string().replace(' ', "")
}

fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("reading"))
}

fn module(meta: &ParseNestedMeta<'_>) -> Result<Path> {
    let value = meta.value()?;
    let expected = |error: Error| Error::new(error.span(), "expected a module's path, unquoted");
    value.call(Path::parse_mod_style).map_err(expected)
}

/// Reads as much as it can, and adds every problem to `errors`.
pub(super) fn parse<'a>(input: &'a DeriveInput, errors: &mut Vec<Error>) -> Reading<'a> {
    let (name, runtime) = (&input.ident, syn::parse_quote!(::meter_maps));
    let mut reading = Reading { name, runtime, maps: Vec::new(), fields: Vec::new() };
    for attribute in ours(&input.attrs) {
        errors.extend(attribute.parse_nested_meta(|meta| reading.take(&meta)).err());
    }
    let maps_are_known = errors.is_empty() && !reading.maps.is_empty();
    if errors.is_empty() && reading.maps.is_empty() {
        errors.push(Error::new(name.span(), "name the map: `#[reading(map = MODULE)]`"));
    }
    if let Some(parameter) = input.generics.params.first() {
        errors.push(Error::new_spanned(parameter, "a reading cannot be generic"));
    }
    let fields = match &input.data {
        Data::Struct(data) => &data.fields,
        _ => {
            errors.push(Error::new(name.span(), "only a struct can be a reading"));
            &Fields::Unit
        }
    };
    for (field, member) in fields.iter().zip(fields.members()) {
        match parse_field(field, member, maps_are_known.then_some(&reading.maps)) {
            Ok(field) => reading.fields.push(field),
            Err(error) => errors.push(error),
        }
    }
    reading
}

impl Reading<'_> {
    fn take(&mut self, meta: &ParseNestedMeta<'_>) -> Result<()> {
        if meta.path.is_ident("crate") {
            self.runtime = module(meta)?;
        } else if meta.path.is_ident("map") {
            let map = module(meta)?;
            if self.maps.iter().any(|known| spelling(known) == spelling(&map)) {
                return Err(Error::new_spanned(map, "this map is named twice"));
            }
            self.maps.push(map);
        } else {
            return Err(meta.error("expected `map` or `crate`"));
        }
        Ok(())
    }
}

fn parse_field<'a>(
    field: &'a syn::Field,
    member: Member,
    maps: Option<&[Path]>,
) -> Result<Field<'a>> {
    let (mut general, mut special) = (None, Vec::<(String, Filling)>::new());
    for attribute in ours(&field.attrs) {
        let (map, filling) = parse_rule(attribute)?;
        let repeated = match map {
            None => general.replace(filling).is_some(),
            Some(map) => {
                let own = spelling(&map);
                if maps.is_some_and(|maps| maps.iter().all(|known| spelling(known) != own)) {
                    let message = "the struct names no map that is spelled like this";
                    return Err(Error::new_spanned(map, message));
                }
                let repeated = special.iter().any(|(known, _)| *known == own);
                special.push((own, filling));
                repeated
            }
        };
        if repeated {
            return Err(Error::new_spanned(attribute, "the field already has a rule for this map"));
        }
    }
    let general =
        general.or_else(|| field.ident.as_ref().map(|name| Filling::Point(constant(name))));
    let unnamed =
        || Error::new_spanned(field, "a field without a name needs `#[reading(point = ...)]`");
    Ok(Field { member, ty: &field.ty, general: general.ok_or_else(unnamed)?, special })
}

/// One attribute of a field: the map that it is limited to, and what it says.
fn parse_rule(attribute: &Attribute) -> Result<(Option<Path>, Filling)> {
    let (mut map, mut filling) = (None, None);
    attribute.parse_nested_meta(|meta| {
        let name = meta.path.get_ident().map(Ident::to_string).unwrap_or_default();
        let repeated = match name.as_str() {
            "map" => map.replace(module(&meta)?).is_some(),
            "point" => filling.replace(Filling::Point(point(&meta)?)).is_some(),
            "missing" => filling.replace(Filling::Missing).is_some(),
            "skip" => filling.replace(Filling::Skip).is_some(),
            _ => return Err(meta.error("expected `point`, `missing`, `skip` or `map`")),
        };
        if repeated {
            return Err(meta.error("one attribute holds one rule; start another for a second map"));
        }
        Ok(())
    })?;
    let empty = || Error::new_spanned(attribute, "expected `point = ...`, `missing` or `skip`");
    Ok((map, filling.ok_or_else(empty)?))
}

fn point(meta: &ParseNestedMeta<'_>) -> Result<Ident> {
    let value = meta.value()?;
    let message = "expected the point's constant, without quotes or a module";
    let name = value.call(Ident::parse_any).map_err(|error| Error::new(error.span(), message))?;
    if value.peek(syn::Token![::]) {
        return Err(Error::new(name.span(), message));
    }
    Ok(constant(&name))
}

/// The constant of the point with this name. It keeps the span, so errors show at the user's word.
fn constant(name: &Ident) -> Ident {
    Ident::new(&name.unraw().to_string().to_ascii_uppercase(), name.span())
}
