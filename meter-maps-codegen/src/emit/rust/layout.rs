//! Each descriptor as the constant expression that rebuilds it.

use meter_maps_core::descriptor::*;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::constants::Constants;
use super::{constant, ident, number};

pub(super) trait Emit {
    fn emit(&self, constants: &mut Constants) -> TokenStream;
}

macro_rules! emit_as {
    ($($($ty:ty),+ => |$value:ident, $constants:pat_param| $tokens:expr;)+) => {$($(
        impl Emit for $ty {
            fn emit(&self, $constants: &mut Constants) -> TokenStream {
                let $value = *self;
                $tokens
            }
        }
    )+)+};
}

/// A call of `new` with the required fields, then a builder for each field that is not its default.
macro_rules! emit_builders {
    ($($ty:ident($($required:ident),*) $($optional:ident)*;)+) => {$(
        impl Emit for $ty {
            fn emit(&self, constants: &mut Constants) -> TokenStream {
                let plain = $ty::new($(self.$required),*);
                let changed: &[(&str, Option<&dyn Emit>)] = &[$((
                    concat!("with_", stringify!($optional)),
                    (self.$optional != plain.$optional).then_some(&self.$optional),
                )),*];
                let _ = plain;
                build(stringify!($ty), &[$(&self.$required),*], changed, constants)
            }
        }
    )+};
}

fn build(
    ty: &str,
    required: &[&dyn Emit],
    changed: &[(&str, Option<&dyn Emit>)],
    constants: &mut Constants,
) -> TokenStream {
    let mut tokens = call(ty, "new", required, constants);
    for (method, value) in
        changed.iter().filter_map(|&(method, value)| Some((ident(method), value?)))
    {
        let value = value.emit(constants);
        tokens.extend(quote!(.#method(#value)));
    }
    tokens
}

/// `Type::Variant`, or `Type::function(arguments)`.
fn call(ty: &str, item: &str, arguments: &[&dyn Emit], constants: &mut Constants) -> TokenStream {
    let (path, name) = (ident(ty), ident(item));
    if arguments.is_empty() && item != "new" {
        return quote!(#path::#name);
    }
    let arguments = arguments.iter().map(|argument| argument.emit(constants));
    quote!(#path::#name(#(#arguments),*))
}

macro_rules! emit_variants {
    ($($ty:ident)+) => {emit_as! {$(
        $ty => |variant, constants| call(stringify!($ty), &format!("{variant:?}"), &[], constants);
    )+}};
}

emit_variants!(Access BaseUnit ControlCode Effect Operator Order Parity Protocol Space Storage);

emit_builders! {
    Bits(low, count);
    ControlRule(codes) functions qualifiers count on_time off_time min_pulse;
    Dnp3() objects functions max_request max_response multi_fragment freeze_clears;
    Field(name, ty);
    Label(code, name);
    Link() unit master baud data_bits parity stop_bits restart_time;
    Modbus() functions max_read over_limit whole_values diagnostics server_id;
    Object(group, variation);
    ObjectRule(object, functions, qualifiers) default space;
    Profile(name, protocol) settings sources spans keys errors password link modbus dnp3;
    Setting(index, name) labels unit min max allowed default;
    Shape(space, size, ty) access source alone effects secret write_function object event_class control;
    Source(setting, point) detected;
    Span(space, first, last) readable;
    TimeLayout(pattern, first_year);
    Type(storage, meaning, size) order write_order bits scale offset unit min max allowed rollover
        unavailable narrow prefix separator decimals max_length;
}

emit_as! {
    u8, u16, u32, i8, i16, i64, i128 => |value, _| number(value);
    u128 => |pattern, _| format!("{pattern:#X}").parse::<Literal>().map_or_else(|_| quote!(#pattern), |hex| quote!(#hex));
    bool, &'static str => |value, _| quote!(#value);
    Decimal => |value, constants| {
        let value = value.normalized();
        let whole = value.to_integer().filter(|whole| whole.unsigned_abs() < 1 << 64);
        let (mantissa, exponent) = whole.map_or((value.mantissa(), value.exponent()), |whole| (whole, 0));
        call("Decimal", "new", &[&mantissa, &exponent], constants)
    };
    Unit => |unit, constants| call("Unit", "new", &[&unit.base(), &unit.power()], constants);
    Narrow => |narrow, constants| match narrow {
        Narrow::Times(factor) => call("Narrow", "Times", &[&factor], constants),
        other => call("Narrow", &format!("{other:?}"), &[], constants),
    };
    Meaning => |meaning, constants| match meaning {
        Meaning::Enum(labels) => call("Meaning", "Enum", &[&labels], constants),
        Meaning::Flags(labels) => call("Meaning", "Flags", &[&labels], constants),
        Meaning::Time(layout) => call("Meaning", "Time", &[&layout], constants),
        Meaning::Record(fields) => call("Meaning", "Record", &[&fields], constants),
        Meaning::List(item, fewest, most) => call("Meaning", "List", &[&item, &fewest, &most], constants),
        Meaning::Choice(cases) => call("Meaning", "Choice", &[&cases], constants),
        other => call("Meaning", &format!("{other:?}"), &[], constants),
    };
    Expr => |expr, constants| match expr {
        Expr::Number(number) => call("Expr", "Number", &[&number], constants),
        Expr::Setting(setting) => call("Expr", "Setting", &[&setting], constants),
        Expr::Named(name, formula) => call("Expr", "Named", &[&name, &formula], constants),
        Expr::Choice(cases) => call("Expr", "Choice", &[&cases], constants),
        Expr::Apply(operator, operands) => call("Expr", "Apply", &[&operator, &operands], constants),
        other => call("Expr", &format!("{other:?}"), &[], constants),
    };
    &'static [Label] => |labels, constants| constants.labels(labels).into_token_stream();
    &'static Descriptor => |point, _| {
        let point = constant(point.name);
        quote!(super::#point.descriptor())
    };
}

macro_rules! emit_shared {
    ($($ty:ident $kind:literal)+) => {emit_as! {$(
        &'static $ty => |value, constants| {
            constants.shared($kind, quote!($ty), value, |constants| $ty::emit(value, constants)).into_token_stream()
        };
    )+}};
}

emit_shared!(ControlRule "CONTROL" Expr "EXPR" Setting "SETTING" Type "TYPE");

/// What a slice may hold. Labels are left out, since their slices are shared constants.
trait Item: Emit {}

macro_rules! items {
    ($($ty:ty),+) => {$(impl Item for $ty {})+};
}

items!(
    u8,
    i64,
    u128,
    Decimal,
    ControlCode,
    Effect,
    Field,
    ObjectRule,
    Source,
    Span,
    &'static Expr,
    &'static Setting
);
impl<A: Emit, B: Emit> Item for (A, B) {}

impl<T: Item> Emit for &'static [T] {
    fn emit(&self, constants: &mut Constants) -> TokenStream {
        let items = self.iter().map(|item| item.emit(constants));
        quote!(&[#(#items),*])
    }
}

impl<A: Emit, B: Emit> Emit for (A, B) {
    fn emit(&self, constants: &mut Constants) -> TokenStream {
        let (first, second) = (self.0.emit(constants), self.1.emit(constants));
        quote!((#first, #second))
    }
}

impl<T: Emit> Emit for Option<T> {
    fn emit(&self, constants: &mut Constants) -> TokenStream {
        self.as_ref()
            .map(|value| value.emit(constants))
            .map_or(quote!(None), |value| quote!(Some(#value)))
    }
}

/// What a setting may choose.
trait Chosen: Emit {
    /// The kind of constant and the type, for choices that so many points share that each is
    /// written once.
    const SHARED: Option<(&str, &str)> = None;
}

impl Chosen for Access {
    const SHARED: Option<(&str, &str)> = Some(("ACCESS", "Access"));
}

impl Chosen for Order {
    const SHARED: Option<(&str, &str)> = Some(("ORDER", "Order"));
}

impl Chosen for bool {}
impl Chosen for Narrow {}
impl Chosen for &'static Expr {}
impl Chosen for &'static Type {}
impl Chosen for &'static [Decimal] {}

impl<T: Chosen> Emit for By<T> {
    fn emit(&self, constants: &mut Constants) -> TokenStream {
        match (self, T::SHARED) {
            (By::Fixed(value), _) => call("By", "Fixed", &[value], constants),
            (By::Setting(setting, cases), None) => {
                call("By", "Setting", &[setting, cases], constants)
            }
            (By::Setting(setting, cases), Some((kind, ty))) => {
                let (setting, ty) = (setting.emit(constants), ident(ty));
                let cases = constants.shared(kind, quote!([(&[i64], #ty)]), *cases, |constants| {
                    let cases = cases.iter().map(|case| case.emit(constants));
                    quote!([#(#cases),*])
                });
                quote!(By::Setting(#setting, #cases))
            }
        }
    }
}
