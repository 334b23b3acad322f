//! Text.

use meter_maps_core::descriptor::{Meaning, Order, Storage, Type};

use super::{Role, Site};
use crate::intern;
use crate::model::Form;
use crate::resolve::Resolver;
use crate::resolve::props::Props;
use crate::syntax::Node;

/// Short texts share one Rust type, so that one struct can serve several meters.
const SHORT_TEXT: usize = 64;
/// Room for a whole ASCII reply of no stated format.
const LONG_TEXT: usize = 2048;

impl Resolver<'_> {
    pub(super) fn text_type(&mut self, props: &Props, site: &Site<'_>) -> Option<(Type, Form)> {
        let range = props.get("length").filter(|node| site.is_spelled() && is_range(node));
        if let Some(range) = range {
            return self.varying_text(range);
        }
        let per_address = if site.is_registers() { 2 } else { 4 };
        let length: u16 = match (props.get("length"), site.role) {
            (Some(length), _) => self.problems.integer(length, 1..=LONG_TEXT as u16)?,
            _ if site.is_spelled() => 0,
            (None, Role::Point(printed)) => match (props.get("size"), printed) {
                (Some(size), _) => per_address * self.problems.integer(size, 1..=512)?,
                (None, Some(size @ ..=512)) => per_address * size as u16,
                _ => return site.row.missing("length", "16", self.problems),
            },
            (None, _) => return site.row.missing("length", "16", self.problems),
        };
        let mut ty = Type::new(Storage::Text, Meaning::Text, length);
        if !site.is_spelled() {
            let node = props.get("text_order");
            ty.order = self.order(node);
            if let Some(node) =
                node.filter(|_| site.is_registers() && ty.order.cases().any(Order::swaps_words))
            {
                self.problems
                    .error(node.span, "the registers of a text cannot be reversed")
                    .hint("`BADC` swaps the two characters of each");
            }
        }
        let unbounded = length == 0 && matches!(site.role, Role::Point(_));
        Some((ty, Form::Text(if unbounded { LONG_TEXT } else { SHORT_TEXT.max(length.into()) })))
    }

    fn varying_text(&mut self, range: &Node) -> Option<(Type, Form)> {
        let (fewest, most) = self.problems.range(range, 0..=LONG_TEXT as u32)?;
        if fewest > 0 || most == 0 {
            let message = "the length of a text can vary only from 0 upwards";
            return self.problems.fail(range.span, message, "write it like `0..7`");
        }
        let ty = Type::new(Storage::Text, Meaning::Text, 0).with_max_length(Some(most as u16));
        Some((ty, Form::Text(SHORT_TEXT.max(most as usize))))
    }

    /// A prefix or separator.
    pub(super) fn ascii(&mut self, node: Option<&Node>) -> &'static str {
        let Some((node, text)) = node.and_then(|node| Some((node, self.problems.text(node)?)))
        else {
            return "";
        };
        if text.len() > SHORT_TEXT || !text.chars().all(|character| matches!(character, ' '..='~'))
        {
            self.problems
                .error(node.span, "this is not a short run of printable ASCII")
                .hint("write the characters as they are sent");
        }
        intern::text(text)
    }
}

fn is_range(node: &Node) -> bool {
    node.text().is_some_and(|text| text.contains(".."))
}
