//! Text to nodes. No other module knows the YAML parser.

use std::collections::HashMap;

use granit_parser::{ErrorKind, Event, Marker, Parser, ScalarStyle};

use super::{Kind, Node};
use crate::diagnostic::{Problems, Span};
use crate::limits::{EXPANDED_BYTES, NESTING, NODES};

/// What a node comes to with its aliases expanded.
#[derive(Clone, Copy, Default)]
struct Weight {
    nodes: usize,
    bytes: usize,
    depth: usize,
}

/// A list or mapping that has begun.
struct Open {
    start: u32,
    anchor: usize,
    is_map: bool,
    children: Vec<Node>,
    weight: Weight,
}

/// Parses one document. A syntax error ends the reading, since all after it would be guesswork.
pub(crate) fn parse(text: &str, problems: &mut Problems) -> Option<Node> {
    let mut builder = Builder {
        problems,
        open: Vec::new(),
        anchors: HashMap::new(),
        root: None,
        total: Weight::default(),
    };
    let offset = |marker: &Marker| marker.byte_offset().unwrap_or(text.len()) as u32;
    for event in Parser::new_from_str(text) {
        match event {
            Ok((event, span)) => {
                builder.take(event, Span { start: offset(&span.start), end: offset(&span.end) })?
            }
            Err(error) => {
                let start = offset(error.marker());
                let span = Span { start, end: start };
                // The parser looks ahead over brackets, and so may meet its own limit before ours.
                if matches!(error.kind(), ErrorKind::RecursionLimitExceeded) {
                    return too_deep(builder.problems, span);
                }
                return builder.problems.fail(
                    span,
                    format!("not valid YAML: {}", error.info()),
                    likely_cure(text),
                );
            }
        }
    }
    let hint = "a spec has the keys `format`, `name`, `protocol` and `points`";
    builder.root.or_else(|| problems.fail(Span::default(), "the file is empty", hint))
}

struct Builder<'a> {
    problems: &'a mut Problems,
    open: Vec<Open>,
    anchors: HashMap<usize, (Node, Weight)>,
    root: Option<Node>,
    total: Weight,
}

impl Builder<'_> {
    fn take(&mut self, event: Event<'_>, span: Span) -> Option<()> {
        if event.tag().is_some() {
            self.problems
                .error(span, "a spec has no YAML tags")
                .hint("quote text that starts with `!`");
        }
        match event {
            Event::Scalar { value, style, anchor_id, .. } => {
                let omitted = matches!(style, ScalarStyle::Plain { implicit: true, .. });
                let node =
                    Node::new(span, Kind::Text(if omitted { "".into() } else { (*value).into() }));
                let weight = Weight { nodes: 1, bytes: value.len(), depth: 0 };
                self.count(weight, span)?;
                self.place(node, weight, anchor_id)
            }
            Event::Alias { anchor_id, .. } => {
                let Some((node, weight)) = self.anchors.get(&anchor_id).cloned() else {
                    return self.problems.fail(
                        span,
                        "an alias is inside its own anchor",
                        "a spec cannot contain itself",
                    );
                };
                self.count(weight, span)?;
                self.place(node, weight, 0)
            }
            Event::SequenceStart { anchor_id, .. } => self.begin(span, anchor_id, false),
            Event::MappingStart { anchor_id, .. } => self.begin(span, anchor_id, true),
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => self.end(span),
            _ => Some(()),
        }
    }

    fn count(&mut self, weight: Weight, span: Span) -> Option<()> {
        self.total.nodes += weight.nodes;
        self.total.bytes += weight.bytes;
        if self.open.len() + weight.depth > NESTING {
            return too_deep(self.problems, span);
        }
        if self.total.nodes > NODES || self.total.bytes > EXPANDED_BYTES {
            let message = format!(
                "with its aliases expanded, the file is over the limit of {NODES} values or {} MiB",
                EXPANDED_BYTES >> 20
            );
            return self.problems.fail(span, message, "write what repeats once, with `repeat`");
        }
        Some(())
    }

    fn begin(&mut self, span: Span, anchor: usize, is_map: bool) -> Option<()> {
        let weight = Weight { nodes: 1, bytes: 0, depth: 1 };
        self.count(weight, span)?;
        self.open.push(Open { start: span.start, anchor, is_map, children: Vec::new(), weight });
        Some(())
    }

    fn end(&mut self, span: Span) -> Option<()> {
        let open = self.open.pop()?;
        let kind = if open.is_map {
            Kind::Map(self.entries(open.children).into())
        } else {
            Kind::List(open.children.into())
        };
        self.place(
            Node::new(Span { start: open.start, end: span.end }, kind),
            open.weight,
            open.anchor,
        )
    }

    fn entries(&mut self, children: Vec<Node>) -> Vec<(Node, Node)> {
        let (mut entries, mut seen) = (Vec::with_capacity(children.len() / 2), HashMap::new());
        for pair in children.chunks_exact(2) {
            let (key, value) = (&pair[0], &pair[1]);
            let Some(name) = key.text() else {
                self.problems
                    .error(key.span, "a key must be plain text")
                    .hint("write `key: value`");
                continue;
            };
            match seen.insert(name, key.span) {
                None => entries.push((key.clone(), value.clone())),
                Some(first) => {
                    let error =
                        self.problems.error(key.span, format!("the key `{name}` is given twice"));
                    error.related(first, "first given here").hint("keep the one that is right");
                }
            }
        }
        entries
    }

    fn place(&mut self, node: Node, weight: Weight, anchor: usize) -> Option<()> {
        if anchor != 0 {
            self.anchors.insert(anchor, (node.clone(), weight));
        }
        match self.open.last_mut() {
            Some(parent) => {
                parent.weight.nodes += weight.nodes;
                parent.weight.bytes += weight.bytes;
                parent.weight.depth = parent.weight.depth.max(weight.depth + 1);
                parent.children.push(node);
            }
            // A stray `---` opens a document with nothing in it.
            None if node.text() == Some("") => {}
            None if self.root.is_none() => self.root = Some(node),
            None => {
                return self.problems.fail(
                    node.span,
                    "a second YAML document",
                    "a file holds one spec",
                );
            }
        }
        Some(())
    }
}

fn too_deep<T>(problems: &mut Problems, span: Span) -> Option<T> {
    let message = format!("the YAML nests deeper than the limit of {NESTING} levels");
    problems.fail(span, message, "name the inner parts under `groups` or `types`")
}

/// What to do about a syntax error. Text from a web page brings faults that the parser's own
/// message does not name.
fn likely_cure(text: &str) -> String {
    let line_with = |is_faulty: fn(&str) -> bool| text.lines().position(is_faulty).map(|at| at + 1);
    if let Some(line) = line_with(|line| line.starts_with("```")) {
        format!("remove the Markdown fence in line {line}")
    } else if let Some(line) = line_with(|line| {
        line.contains(":\u{A0}") || line.trim_start_matches([' ', '-']).starts_with('\u{A0}')
    }) {
        format!("line {line} has a no-break space, where YAML needs a plain one")
    } else if let Some(line) = line_with(|line| line.contains(": %")) {
        format!("in line {line}, write `\"%\"` with its quotes")
    } else {
        "indent with spaces, close every bracket, and quote text that has `: ` or `#` in it".into()
    }
}
