//! The byte and word orders of a type.

use meter_maps_core::descriptor::{By, Meaning, Order, Type};

use super::{Role, Site, cases};
use crate::diagnostic::Span;
use crate::resolve::Resolver;
use crate::resolve::props::Props;
use crate::syntax::Node;

impl Resolver<'_> {
    pub(in crate::resolve) fn order(&mut self, node: Option<&Node>) -> By<Order> {
        let read = |resolver: &mut Self, node: &Node| {
            resolver.problems.named(node, "order", Order::ALL, Order::name)
        };
        node.and_then(|node| self.choice(node, read)).unwrap_or(By::Fixed(Order::Abcd))
    }

    /// Gives a binary number or time its byte orders.
    pub(super) fn with_orders(&mut self, ty: Type, props: &Props, site: &Site<'_>) -> Type {
        if !site.is_registers() || matches!(site.role, Role::Bits(..)) {
            return ty;
        }
        let write_order = props
            .get("write_order")
            .and_then(|node| self.problems.named(node, "order", Order::ALL, Order::name));
        ty.with_order(self.order(props.get("order"))).with_write_order(write_order)
    }

    /// Where bytes are swapped in each register, a part of odd size would lie in two pieces.
    pub(super) fn check_whole_registers(&mut self, part: &'static Type, props: &Props, span: Span) {
        let odd: Vec<_> = cases(part).into_iter().filter(|case| case.size % 2 == 1).collect();
        let swaps_itself = |case: &&Type| {
            let in_pairs = case.size > 1 || case.meaning == Meaning::Text;
            in_pairs && case.order.cases().chain(case.write_order).any(Order::swaps_bytes)
        };
        let keys = ["order", "text_order", "write_order"];
        let mut parent_swaps = |key| {
            self.order(props.peek(key).map(|prop| &prop.node)).cases().any(Order::swaps_bytes)
        };
        if odd.iter().any(swaps_itself)
            || (!odd.is_empty() && keys.into_iter().any(&mut parent_swaps))
        {
            let error = self
                .problems
                .error(span, "a part of an odd number of bytes, where the order swaps bytes");
            error.hint("describe the register as a `u16` whose fields have `bits`");
        }
    }
}
