//! What points share: their type and size, their access, and their protocol's own keys.

use meter_maps_core::descriptor::{
    Access, Bits, By, ControlRule, Effect, Meaning, Protocol, Shape, Storage, Type,
};
use meter_maps_core::{ControlCode, Space};

use super::Resolver;
use super::placement::Placement;
use super::props::Props;
use super::types::{Site, cases};
use crate::intern;
use crate::model::Form;
use crate::syntax::{Node, keys};

#[derive(Clone)]
pub(super) struct Shaped {
    pub shape: &'static Shape,
    pub form: Form,
    /// The addresses that it takes; a gap may take all 65536.
    pub size: u32,
}

impl Shaped {
    /// Stands in for a shape with an error, so that its row still takes part in other checks.
    pub fn placeholder(space: Space) -> Self {
        let ty = intern::value(Type::new(Storage::U16, Meaning::Number, 2));
        Self { shape: intern::value(Shape::new(space, 1, ty)), form: Form::Bool, size: 1 }
    }
}

/// Whether a type takes only some bits of its word. A byte has its register to itself.
fn takes_bits(ty: &Type) -> bool {
    ty.bits.is_some_and(|bits| bits != Bits::new(0, 8))
}

impl Resolver<'_> {
    pub(super) fn shape(
        &mut self,
        props: &Props,
        site: &Site<'_>,
        placement: &Placement,
        is_gap: bool,
    ) -> Option<Shaped> {
        let (space, printed_size) = (site.space, placement.printed_size());
        // A type that a choice or a field names may hold variables that these keys do not show.
        let reusable =
            printed_size.is_none() && (site.variables.is_empty() || !self.has_templated_types);
        let key = (space, props.fingerprint());
        if let Some((shaped, ignored)) = self.shapes.get(&key).filter(|_| reusable) {
            self.inherited.note(props, ignored);
            return Some(shaped.clone());
        }
        let errors = self.problems.errors();
        let mut shaped = if is_gap {
            self.gap_shape(props, space, placement, printed_size)?
        } else {
            self.typed_shape(props, site)?
        };
        let mut shape = *shaped.shape;
        shape.source = self.kept_prose(props.get("section"));
        shape.access = self.access(props, &shape, is_gap);
        if !is_gap {
            self.point_keys(props, &mut shape);
        }
        shaped.shape = intern::value(shape);
        if self.problems.errors() == errors {
            self.report_unused(props);
        }
        let ignored = props.ignored();
        self.inherited.note(props, &ignored);
        if reusable && self.problems.errors() == errors {
            self.shapes.insert(key, (shaped.clone(), ignored));
        }
        Some(shaped)
    }

    pub(super) fn report_unused(&mut self, props: &Props) {
        for prop in props.unused() {
            let error =
                self.problems.error(prop.key_span, format!("`{}` has no effect here", prop.key));
            error.hint("it does not go with this type, access or protocol; remove it");
        }
    }

    fn gap_shape(
        &mut self,
        props: &Props,
        space: Space,
        placement: &Placement,
        printed: Option<u32>,
    ) -> Option<Shaped> {
        props.get("type");
        let size = match (props.get("size"), printed, placement.last.and(placement.span)) {
            (Some(size), ..) => self.problems.integer(size, 1..=1 << 16)?,
            (None, None, Some(span)) => {
                return self.problems.fail(
                    span,
                    "this range ends before it starts",
                    "if the manual misprints it, correct it here",
                );
            }
            (None, printed, _) => printed.unwrap_or(1),
        };
        Some(Shaped { size, ..Shaped::placeholder(space) })
    }

    fn typed_shape(&mut self, props: &Props, site: &Site<'_>) -> Option<Shaped> {
        let Some(typed) = self.resolve_type(props, site) else {
            self.check_beside_bad_type(props);
            return None;
        };
        let size = site.addresses_for(typed.ty);
        if let Some(node) =
            props.prop("size").filter(|prop| props.is_own(prop)).map(|prop| &prop.node)
            && self.problems.integer(node, 1..=u16::MAX).is_some_and(|given| given != size)
        {
            let error = self
                .problems
                .error(node.span, format!("this size disagrees with the type, which takes {size}"));
            error.hint("the size follows from the type: correct the type, or leave the size out");
        }
        Some(Shaped {
            shape: intern::value(Shape::new(site.space, size, typed.ty)),
            form: typed.form,
            size: size.into(),
        })
    }

    /// Reads the keys that are right or wrong whatever the type, so that a bad one hides none.
    fn check_beside_bad_type(&mut self, props: &Props) {
        for key in props.ignored() {
            let Some(node) = props.get(key) else { continue };
            match key {
                "unit" => _ = self.unit(node),
                "scale" | "min" | "max" | "rollover" => _ = self.expression(node),
                "order" | "text_order" => _ = self.order(Some(node)),
                "access" => _ = self.access_choice(node),
                _ => {}
            }
        }
    }

    fn access_choice(&mut self, node: &Node) -> Option<By<Access>> {
        self.choice(node, |resolver, node| {
            resolver.problems.named(node, "access", Access::ALL, Access::name)
        })
    }

    fn access(&mut self, props: &Props, shape: &Shape, is_gap: bool) -> By<Access> {
        let space = shape.space;
        let default =
            By::Fixed(if space == Space::WriteCode { Access::Write } else { Access::Read });
        let Some(node) = props.get("access") else { return default };
        let Some(access) = self.access_choice(node) else { return default };
        let (reads, writes) =
            (access.cases().any(Access::reads), access.cases().any(Access::writes));
        let (message, hint) = match (reads, writes) {
            _ if is_gap => return access,
            (false, false) => {
                ("no model can read or write this point".into(), "make it `type: reserved`")
            }
            (_, true) if !space.takes_writes() => {
                (format!("nothing in the {space} space can be written"), "check its `space`")
            }
            (true, _) if space == Space::WriteCode => {
                ("a write code cannot be read".into(), "give the read code a row of its own")
            }
            (_, true)
                if props.peek("bits").is_some() || cases(shape.ty).into_iter().any(takes_bits) =>
            {
                (
                    "a write to these bits would overwrite the rest of the word".into(),
                    "make the word one point, with `fields` that have `bits`",
                )
            }
            _ => return access,
        };
        self.problems.error(node.span, message).hint(hint);
        access
    }

    fn point_keys(&mut self, props: &Props, shape: &mut Shape) {
        let writes = shape.access.cases().any(Access::writes);
        shape.alone =
            props.get("alone").and_then(|node| self.problems.boolean(node)).unwrap_or(false);
        if writes && let Some(node) = props.get("effects") {
            let effects = node
                .items()
                .iter()
                .filter_map(|item| self.problems.named(item, "effect", Effect::ALL, Effect::name));
            shape.effects = intern::slice(&effects.collect::<Vec<_>>());
        }
        match self.profile.protocol {
            Protocol::Modbus if writes => {
                let options = if shape.space == Space::Coil {
                    [("5", 5), ("15", 15)]
                } else {
                    [("6", 6), ("16", 16)]
                };
                let node = props.get("write_function");
                shape.write_function = node.and_then(|node| {
                    self.problems.one_of(node, "function for this space", options)
                });
            }
            Protocol::Dnp3 => {
                shape.object = props.get("variation").and_then(|node| self.object(node));
                shape.event_class =
                    props.get("event_class").and_then(|node| self.problems.integer(node, 1..=3));
                if writes && shape.space == Space::BinaryOutput {
                    shape.control = Some(self.control(props.get("control")));
                }
            }
            _ => {}
        }
    }

    fn control(&mut self, node: Option<&Node>) -> &'static ControlRule {
        let table =
            node.map(|node| self.problems.table(node, &[keys::CONTROL])).unwrap_or_default();
        let mut rule = ControlRule::new(&[ControlCode::LatchOn, ControlCode::LatchOff]);
        let problems = &mut *self.problems;
        for (key, _, node) in &table.entries {
            match *key {
                "codes" => {
                    let codes = node.items().iter().filter_map(|code| {
                        problems.named(code, "control code", ControlCode::ALL, ControlCode::name)
                    });
                    rule.codes = intern::slice(&codes.collect::<Vec<_>>());
                }
                "functions" => rule.functions = intern::slice(&problems.integers(node, 3..=6)),
                "qualifiers" => rule.qualifiers = intern::slice(&problems.integers(node, 0..=0x7F)),
                "count" => rule.count = problems.integer(node, 0..=u8::MAX),
                "on_time" => rule.on_time = problems.integer(node, 0..=u32::MAX),
                "off_time" => rule.off_time = problems.integer(node, 0..=u32::MAX),
                _ => rule.min_pulse = problems.integer(node, 0..=u32::MAX).unwrap_or(0),
            }
        }
        intern::value(rule)
    }
}
