//! Limits, allowed values and sentinels, each held against what its type can hold.

use meter_maps_core::descriptor::{By, Expr, Label, Meaning, Shape, Storage, Type};
use meter_maps_core::{Context, Decimal, Space};

use crate::intern;
use crate::resolve::Resolver;
use crate::resolve::props::Props;
use crate::syntax::Node;

fn constant(expr: Option<&Expr>) -> Option<Decimal> {
    match expr? {
        Expr::Number(number) => Some(*number),
        _ => None,
    }
}

/// What the type holds, if `value` is not among it. A scale from settings leaves that open.
fn shortfall(ty: &Type, value: Decimal) -> Option<String> {
    if ty.storage.has_fractions() {
        let too_large = ty.storage == Storage::F32
            && ty.scale.is_none()
            && value.to_f64().abs() > f32::MAX.into();
        return too_large.then(|| "an f32 ends near 3.4e38".into());
    }
    let scale = constant(ty.scale.or(Some(&Expr::Number(Decimal::ONE))))?;
    let (least, most) = ty.count_range();
    let count =
        value.checked_sub(ty.offset).and_then(|value| value.checked_div(scale)?.to_integer());
    if count.is_some_and(|count| (least..=most).contains(&count)) {
        return None;
    }
    let end = |count: i128| Decimal::from(count).checked_mul(scale)?.checked_add(ty.offset);
    let (least, most) = (end(least)?, end(most)?);
    Some(format!(
        "it holds {} to {} in steps of {scale}; values are given in the point's unit",
        least.min(most),
        least.max(most)
    ))
}

impl Resolver<'_> {
    pub(super) fn check_bounds(&mut self, ty: &Type, props: &Props) {
        if let Some(node) =
            props.get("scale").filter(|_| constant(ty.scale).is_some_and(Decimal::is_zero))
        {
            self.problems
                .error(node.span, "a scale of 0 makes every value 0")
                .hint("give the value of one count");
            return;
        }
        for (key, limit) in [("min", ty.min), ("max", ty.max), ("rollover", ty.rollover)] {
            if let Some((node, limit)) = props.get(key).zip(constant(limit)) {
                self.check_held(ty, limit, node);
            }
        }
        if let Some((node, (min, max))) =
            props.get("max").zip(constant(ty.min).zip(constant(ty.max)))
            && min > max
        {
            self.problems
                .error(node.span, format!("the maximum is below the minimum, {min}"))
                .hint("are they swapped?");
        }
    }

    fn check_held(&mut self, ty: &Type, value: Decimal, node: &Node) {
        if let Some(hint) = shortfall(ty, value) {
            self.problems.error(node.span, format!("the type cannot hold {value}")).hint(hint);
        }
    }

    pub(super) fn allowed(&mut self, node: Option<&Node>, ty: &Type) -> By<&'static [Decimal]> {
        let list = |resolver: &mut Self, list: &Node| {
            let values: Vec<Decimal> =
                list.items().iter().filter_map(|item| resolver.allowed_value(item, ty)).collect();
            if list.items().is_empty() {
                return resolver.problems.fail(
                    list.span,
                    "no value is allowed",
                    "if the point cannot be written, say so with `access`",
                );
            }
            Some(intern::slice(&values))
        };
        node.and_then(|node| self.choice(node, list)).unwrap_or(By::Fixed(&[]))
    }

    fn allowed_value(&mut self, item: &Node, ty: &Type) -> Option<Decimal> {
        if let Meaning::Enum(labels) = ty.meaning {
            let name = self.problems.text(item)?;
            let code = Label::code_of(labels, name).map(Decimal::from);
            return code.or_else(|| {
                self.problems.unknown(
                    item.span,
                    "label",
                    name,
                    labels.iter().map(|label| label.name),
                )
            });
        }
        let value = self.problems.decimal(item)?;
        self.check_held(ty, value, item);
        if constant(ty.min).is_some_and(|min| value < min)
            || constant(ty.max).is_some_and(|max| value > max)
        {
            self.problems
                .error(item.span, format!("{value} is outside the point's range"))
                .hint("widen `min` or `max`, or leave them out");
        }
        Some(value)
    }

    /// The stored bits of a count. Hex, and a count too large to be signed, are the bits already.
    pub(super) fn pattern(&mut self, item: &Node, ty: &Type) -> Option<u128> {
        let count = self.problems.decimal(item)?;
        let is_hex = item.text().is_some_and(|text| text.to_ascii_lowercase().starts_with("0x"));
        let as_bits = count
            .to_integer()
            .and_then(|bits| u128::try_from(bits).ok())
            .filter(|bits| bits >> ty.width() == 0);
        let signed = ty.storage.is_twos_complement() || ty.storage.is_sign_magnitude();
        let is_bits = is_hex || ty.storage.is_spelled() || (signed && !count.is_negative());
        let pattern = if is_bits { as_bits } else { stored_bits(ty, count) };
        pattern.or_else(|| {
            let hint = format!("give the count before scaling, or its {} bits in hex", ty.width());
            self.problems.fail(item.span, format!("the type cannot hold {}", item.literal()), hint)
        })
    }
}

/// Asks the encoder, so that every storage is covered by the one codec.
fn stored_bits(ty: &Type, count: Decimal) -> Option<u128> {
    // A field's bits may lie beyond its own storage, in the word of its record.
    let storage = match ty.storage {
        storage if ty.bits.is_none() => storage,
        storage if storage.is_twos_complement() => Storage::I64,
        storage if storage.is_sign_magnitude() => Storage::Sm64,
        storage if storage.is_bcd() => Storage::Bcd64,
        _ => Storage::U64,
    };
    let bare = Type::new(storage, Meaning::Number, storage.bytes() as u16).with_bits(ty.bits);
    let shape = intern::value(Shape::new(Space::Holding, 0, intern::value(bare)));
    let mut bytes = [0; 8];
    let size =
        shape.at(0, "", "").encode_reply(&count, Context::default(), None, &mut bytes).ok()?;
    let word = bytes[..size].iter().fold(0, |word, &byte| word << 8 | u128::from(byte));
    Some(word >> ty.bits.map_or(0, |bits| bits.low))
}
