//! Where rows lie: written addresses, and the place that follows the row before.

use meter_maps_core::Space;

use super::Resolver;
use super::props::Props;
use crate::diagnostic::Span;
use crate::input::Address;
use crate::syntax::Node;

#[derive(Clone, Copy, Debug)]
pub(super) enum Cursor {
    /// No address has been given yet.
    Nowhere,
    /// An error that was reported has lost the address.
    Lost,
    At(Position),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    /// The wire address, which may be past the end.
    pub wire: u32,
    /// The space that the numbering gave, or that of the row before.
    pub space: Option<Space>,
    /// Whether the numbering gave the space.
    pub implies_space: bool,
    /// The last written address, whose spelling the following ones share.
    pub spelling: Address,
}

pub(super) enum Start {
    Written(Node),
    Known(Cursor),
}

pub(super) struct Placement {
    pub first: Cursor,
    /// The wire address of the last register, where one was printed.
    pub last: Option<u32>,
    pub span: Option<Span>,
}

impl Placement {
    /// The addresses from the first to the printed last, unless that is before the first.
    pub fn printed_size(&self) -> Option<u32> {
        let Cursor::At(first) = self.first else { return None };
        self.last?.checked_sub(first.wire).map(|more| more.saturating_add(1))
    }
}

impl Cursor {
    pub fn advanced(self, by: u32) -> Self {
        match self {
            Self::At(position) => {
                Self::At(Position { wire: position.wire.saturating_add(by), ..position })
            }
            other => other,
        }
    }
}

impl Resolver<'_> {
    /// `block` is where the enclosing block starts, for an address such as `+4`.
    pub(super) fn place(&mut self, start: &Start, block: Cursor, props: &Props) -> Placement {
        match start {
            Start::Known(first) => Placement { first: *first, last: None, span: None },
            Start::Written(node) => {
                self.revisit(node);
                let (first, last) =
                    self.written(node, block, props).unwrap_or((Cursor::Lost, None));
                Placement { first, last, span: Some(node.span) }
            }
        }
    }

    fn written(
        &mut self,
        node: &Node,
        block: Cursor,
        props: &Props,
    ) -> Option<(Cursor, Option<u32>)> {
        let text = self.problems.text(node)?.trim();
        let offset = text.strip_prefix('+');
        let Some((first, last)) = Address::parse_range(offset.unwrap_or(text)) else {
            return self.problems.fail(
                node.span,
                format!("`{text}` is not an address"),
                "write it like `4119`, `0x1000`, `4119-4122` or `+4`",
            );
        };
        match (offset, block) {
            (None, _) => {}
            (Some(_), Cursor::Lost) => return self.problems.inherit(),
            (Some(_), Cursor::Nowhere) => {
                return self.problems.fail(
                    node.span,
                    "there is no start to count this offset from",
                    "give the enclosing block an `at`",
                );
            }
            (Some(_), Cursor::At(start)) => {
                return Some((
                    block.advanced(first.number),
                    last.map(|last| start.wire.saturating_add(last.number)),
                ));
            }
        }
        let is = |key, wanted| props.peek(key).is_some_and(|prop| prop.node.text() == Some(wanted));
        let is_bit = is("space", "coil")
            || (is("type", "bool") && props.peek("bits").is_none())
            || first.number < 10_000 && first.digits >= 5;
        let (wire, space) = match first.to_wire(self.numbering, is_bit) {
            Ok(placed) => placed,
            Err(why) => {
                return self.problems.fail(
                    node.span,
                    format!("`{text}` is not an address in this spec's numbering"),
                    why,
                );
            }
        };
        let last = last.map(|last| {
            (i64::from(wire) + i64::from(last.number) - i64::from(first.number))
                .clamp(0, u32::MAX.into()) as u32
        });
        Some((
            Cursor::At(Position { wire, space, implies_space: space.is_some(), spelling: first }),
            last,
        ))
    }

    /// The manual's spelling of an address: after a pattern such as `$%04X`, or as `at` was.
    pub(super) fn reference(
        &mut self,
        pattern: Option<&Node>,
        space: Space,
        position: Position,
    ) -> String {
        let printed =
            position.spelling.of_wire(self.numbering, space, position.wire.min(u16::MAX.into()));
        let Some(node) = pattern else { return printed.to_string() };
        let pattern = self.problems.prose(pattern);
        let spelled = pattern.split_once('%').and_then(|(before, rest)| {
            let letter = rest.find(['d', 'X'])?;
            let (width, after, number) = (&rest[..letter], &rest[letter + 1..], printed.number);
            let width = if width.is_empty() {
                0
            } else {
                width.parse::<usize>().ok().filter(|&width| width <= 8)?
            };
            Some(match &rest[letter..=letter] {
                "d" => format!("{before}{number:0width$}{after}"),
                _ => format!("{before}{number:0width$X}{after}"),
            })
        });
        let hint = "mark the number with `%d`, `%X` or `%04X`";
        let spelled = spelled.filter(|spelled| spelled.len() <= 32);
        spelled
            .or_else(|| {
                self.problems.fail(node.span, "this is not a short pattern for an address", hint)
            })
            .unwrap_or_default()
    }
}
