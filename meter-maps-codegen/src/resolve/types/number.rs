//! Numbers, and what is stored as one: bits, enums and flags.

use meter_maps_core::descriptor::{Bits, By, Expr, Meaning, Narrow, Storage, Type};
use meter_maps_core::{Decimal, Space, Unit, quantity_type_name};

use super::{Role, Site};
use crate::intern;
use crate::model::{Body, Form};
use crate::resolve::Resolver;
use crate::resolve::props::{Prop, Props};
use crate::syntax::Node;

/// Units as manuals and spreadsheets spell them, for "did you mean".
const UNIT_SPELLINGS: [(&str, &str); 12] = [
    ("volt", "V"),
    ("amp", "A"),
    ("watt", "W"),
    ("hertz", "Hz"),
    ("percent", "%"),
    ("°c", "degC"),
    ("celsius", "degC"),
    ("°", "deg"),
    ("degree", "deg"),
    ("sec", "s"),
    ("minute", "min"),
    ("hour", "h"),
];

impl Resolver<'_> {
    pub(super) fn number_type(
        &mut self,
        props: &Props,
        storage: Storage,
        meaning: Option<&Prop>,
        site: &Site<'_>,
    ) -> Option<(Type, Form)> {
        let mut ty = self.word_type(props, storage, site)?;
        if storage == Storage::Bool {
            ty.meaning = Meaning::Bool;
            if let Some(node) = props.get("bits").filter(|_| ty.width() != 1) {
                return self.problems.fail(
                    node.span,
                    "a `bool` is one bit",
                    "give one bit, or `values` for several",
                );
            }
            if !site.space.holds_bits() {
                self.unavailable(&mut ty, props);
            }
            return Some((ty, Form::Bool));
        }
        // A float takes no meaning from further out than its `type`.
        let applies = |prop: &&Prop| {
            let beside_type = props.peek("type").is_some_and(|given| prop.rank >= given.rank);
            !storage.has_fractions() || (prop.key == "values" && beside_type)
        };
        let form = match meaning.filter(applies) {
            Some(prop) => self.labelled(&mut ty, props, prop, site)?,
            None => self.scaled(&mut ty, props, site),
        };
        self.unavailable(&mut ty, props);
        Some((ty, form))
    }

    /// How a number is stored, before it has a meaning.
    pub(super) fn word_type(
        &mut self,
        props: &Props,
        given: Storage,
        site: &Site<'_>,
    ) -> Option<Type> {
        let storage = match (given, site.role) {
            (_, Role::Bits(..)) => given,
            (Storage::Bool, _) if site.is_spelled() => Storage::Digits,
            (Storage::Bool, _) if !site.space.holds_bits() => Storage::U16,
            (Storage::U8, Role::Point(_)) => Storage::U16,
            (Storage::I8, Role::Point(_)) => Storage::I16,
            (Storage::Sm8, Role::Point(_)) => Storage::Sm16,
            (Storage::Bcd8, Role::Point(_)) => Storage::Bcd16,
            _ => given,
        };
        let mut ty = Type::new(storage, Meaning::Number, storage.bytes() as u16);
        if storage.is_spelled() && !matches!(site.role, Role::Bits(..)) {
            ty.size = self.spelled_length(props, given, site)?;
        }
        let width = match site.role {
            Role::Bits(_, width) => width,
            _ if given.bytes() == 1 => 8,
            _ => ty.width(),
        };
        let divisible = !storage.has_fractions()
            && !matches!(storage, Storage::U64E9 | Storage::I64E9)
            && !site.space.holds_bits();
        ty.bits = match divisible.then(|| props.get("bits")).flatten() {
            Some(node) => Some(self.bits(node, storage, width)?),
            None if matches!(site.role, Role::Bits(..)) => {
                return site.row.missing("bits", "0..3", self.problems);
            }
            None => (given.bytes() == 1 && storage != given).then_some(Bits::new(0, 8)),
        };
        Some(self.with_orders(ty, props, site))
    }

    fn bits(&mut self, node: &Node, storage: Storage, width: u32) -> Option<Bits> {
        let (low, high) = self.problems.range(node, 0..=width - 1)?;
        let count = high - low + 1;
        if storage.is_bcd() && count % 4 != 0 {
            return self.problems.fail(
                node.span,
                "these bits are not whole BCD digits",
                "a digit has four bits",
            );
        }
        Some(Bits::new(low as u8, count as u8))
    }

    fn spelled_length(&mut self, props: &Props, storage: Storage, site: &Site<'_>) -> Option<u16> {
        match (storage, storage != Storage::Letter && storage != Storage::Bool) {
            (_, false) => Some(1),
            (Storage::BitString, _) => {
                let node = props
                    .get("length")
                    .or_else(|| site.row.missing("length", "8", self.problems))?;
                self.problems.integer(node, 1..=64)
            }
            _ => props.get("length").map_or(Some(0), |node| self.problems.integer(node, 1..=32)),
        }
    }

    fn labelled(
        &mut self,
        ty: &mut Type,
        props: &Props,
        prop: &Prop,
        site: &Site<'_>,
    ) -> Option<Form> {
        props.get(prop.key);
        let is_flags = prop.key == "flags";
        let labels = self.labels(&prop.node)?;
        let (least, most) = match ty.storage {
            _ if is_flags => (0, i128::from(ty.width()) - 1),
            Storage::Letter if ty.bits.is_none() => (b' '.into(), b'~'.into()),
            Storage::F32 => (-1 << f32::MANTISSA_DIGITS, 1 << f32::MANTISSA_DIGITS),
            Storage::F64 => (-1 << f64::MANTISSA_DIGITS, 1 << f64::MANTISSA_DIGITS),
            _ => ty.count_range(),
        };
        if let Some(label) =
            labels.iter().find(|label| !(least..=most).contains(&label.code.into()))
        {
            let message = format!(
                "the type has no {} {} for `{}`",
                if is_flags { "bit" } else { "code" },
                label.code,
                label.name
            );
            self.problems
                .error(prop.node.span, message)
                .hint(format!("it holds {least} to {most}"));
        }
        let body = if is_flags { Body::Flags(labels) } else { Body::Enum(labels) };
        ty.meaning = if is_flags { Meaning::Flags(labels) } else { Meaning::Enum(labels) };
        if !is_flags {
            ty.allowed = self.allowed(props.get("allowed"), ty);
        }
        Some(Form::Defined(self.define(
            body,
            &prop.node,
            prop.named_type.as_deref(),
            site.names,
        )?))
    }

    fn scaled(&mut self, ty: &mut Type, props: &Props, site: &Site<'_>) -> Form {
        let mut expression = |key| props.get(key).and_then(|node| self.expression(node));
        ty.scale = expression("scale").filter(|scale| **scale != Expr::Number(Decimal::ONE));
        (ty.min, ty.max, ty.rollover) =
            (expression("min"), expression("max"), expression("rollover"));
        ty.offset =
            props.get("offset").and_then(|node| self.problems.decimal(node)).unwrap_or_default();
        ty.unit = props.get("unit").and_then(|node| self.unit(node));
        if matches!(ty.storage, Storage::Decimal | Storage::Metric) {
            ty.decimals =
                props.get("decimals").and_then(|node| self.problems.integer(node, 0..=18));
        }
        let is_object =
            !site.is_registers() && !site.is_spelled() && matches!(site.role, Role::Point(_));
        if is_object
            && !ty.storage.is_float()
            && site.space != Space::AnalogOutput
            && let Some(node) = props.get("as_16_bit")
        {
            ty.narrow = self.narrow(node, ty);
        }
        self.check_bounds(ty, props);
        ty.allowed = self.allowed(props.get("allowed"), ty);
        let plain = props.get("scale").is_none()
            && !ty.storage.has_fractions()
            && ty.narrow == By::Fixed(Narrow::Same);
        let (least, most) = ty.count_range();
        match (ty.unit.and_then(quantity_type_name), ty.offset.to_integer()) {
            (Some(quantity), _) => Form::Runtime(quantity),
            (None, Some(offset)) if plain => {
                Form::integer(least.saturating_add(offset), most.saturating_add(offset))
            }
            _ => Form::Runtime("Decimal"),
        }
    }

    pub(in crate::resolve) fn unit(&mut self, node: &Node) -> Option<Unit> {
        let name = self.problems.text(node)?;
        Unit::from_name(name).or_else(|| {
            match UNIT_SPELLINGS.iter().find(|(theirs, _)| name.to_lowercase().starts_with(theirs))
            {
                Some((_, ours)) => self.problems.fail(
                    node.span,
                    format!("unknown unit `{name}`"),
                    format!("did you mean `{ours}`?"),
                ),
                None => {
                    let mut units: Vec<Unit> = Unit::all().collect();
                    units.sort_by_key(|unit| (unit.power() != 0, unit.power() != 3));
                    self.problems.unknown(
                        node.span,
                        "unit",
                        name,
                        units.iter().map(Unit::to_string),
                    )
                }
            }
        })
    }

    fn narrow(&mut self, node: &Node, ty: &Type) -> By<Narrow> {
        let narrow = self.choice(node, |resolver, case| match case.text() {
            Some("same") => Some(Narrow::Same),
            Some("span") if ty.min.is_some() && ty.max.is_some() => Some(Narrow::Span),
            Some("span") => resolver.problems.fail(
                case.span,
                "a span needs the point's `min` and `max`",
                "give both, or `as_16_bit: same` on the point",
            ),
            _ => resolver.expression(case).map(Narrow::Times),
        });
        narrow.unwrap_or(By::Fixed(Narrow::Same))
    }

    /// Keeps each count that means "no value" as the bits that it is stored in.
    pub(super) fn unavailable(&mut self, ty: &mut Type, props: &Props) {
        let Some(node) = props.get("unavailable") else { return };
        if matches!(ty.storage, Storage::Decimal | Storage::Metric) {
            let message = format!("a `{}` has no count that could mean \"no value\"", ty.storage);
            let error = self.problems.error(node.span, message);
            error.hint("use `digits`, or cancel an inherited key with `unavailable: none`");
            return;
        }
        let patterns: Vec<u128> =
            node.items().iter().filter_map(|item| self.pattern(item, ty)).collect();
        if ty.meaning == Meaning::Bool && patterns.iter().any(|&pattern| pattern <= 1) {
            let error = self.problems.error(node.span, "0 and 1 are a `bool`'s own values");
            error.hint("cancel an inherited key with `unavailable: none`");
        }
        ty.unavailable = intern::slice(&patterns);
    }
}
