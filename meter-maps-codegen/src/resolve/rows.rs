//! The walk through blocks and groups.

use super::Resolver;
use super::placement::{Cursor, Start};
use super::props::Props;
use super::variables::Variable;
use crate::diagnostic::Span;
use crate::limits::{NESTING, STEP_BYTES};
use crate::syntax::{Kind, Node, Table, keys};

pub(super) struct Group {
    pub span: Span,
    pub rows: Node,
    pub used: bool,
}

/// What a row takes from the blocks around it.
#[derive(Clone)]
pub(super) struct Scope {
    pub props: Props,
    pub variables: Vec<Variable>,
    /// Where the innermost block, or its pass, starts.
    pub start: Cursor,
    /// The name of the point that takes the password.
    pub password: Option<Node>,
    depth: usize,
}

impl Resolver<'_> {
    pub(super) fn all_rows(&mut self, top: &Table) {
        let defaults = self.problems.subtable(top, "defaults", &[keys::POINT, keys::TYPE]);
        let scope = Scope {
            props: Props::default().under(&defaults, &[]),
            variables: Vec::new(),
            start: Cursor::Nowhere,
            password: top.get("password").cloned(),
            depth: 0,
        };
        let errors = self.problems.errors();
        let Some(rows) =
            top.require("points", "[{ at: 0, name: frequency, type: u16 }]", self.problems)
        else {
            return;
        };
        self.rows_of(rows, &scope, &mut Cursor::Nowhere);
        if self.problems.errors() > errors {
            return;
        }
        if self.rows.is_empty() {
            self.problems
                .error(rows.span, "the spec has no points")
                .hint("add a row with `at`, `name` and `type`");
        }
        self.inherited.report(self.problems);
        for (name, group) in self.groups.iter().filter(|(_, group)| !group.used) {
            let warning =
                self.problems.warning(group.span, format!("the group `{name}` is never used"));
            warning.hint(format!("its rows become points where a block has `use: {name}`"));
        }
    }

    fn rows_of(&mut self, rows: &Node, scope: &Scope, cursor: &mut Cursor) {
        let Kind::List(rows) = &rows.kind else {
            self.problems
                .error(rows.span, "expected a list of rows")
                .hint("start each row with `- `");
            return;
        };
        for node in rows.iter() {
            let row = self.problems.table(node, &[keys::ROW, keys::POINT, keys::TYPE]);
            let own_size = node.size().saturating_sub(row.get("points").map_or(0, Node::size));
            if !self.step(1 + own_size / STEP_BYTES, row.span) {
                return;
            }
            self.row(&row, scope, cursor);
        }
    }

    fn row(&mut self, row: &Table, outer: &Scope, cursor: &mut Cursor) {
        if outer.depth >= NESTING {
            return self
                .exhaust(row.span, &format!("{NESTING} nested blocks; does a group use itself?"));
        }
        let mut scope = Scope {
            props: outer.props.under(row, keys::ROW),
            variables: outer.variables.clone(),
            start: outer.start,
            password: outer.password.clone(),
            depth: outer.depth + 1,
        };
        let Some(passes) = self.passes(row, &outer.variables) else {
            return *cursor = Cursor::Lost;
        };
        let mut first = Cursor::Nowhere;
        for pass in 0..passes.count {
            if !self.step(1 + outer.variables.len() / 8, row.span) {
                return;
            }
            scope.variables.truncate(outer.variables.len());
            scope.variables.extend(passes.variables(pass));
            self.bind_with(row, &mut scope.variables);
            let start = match (passes.address(pass), passes.stride) {
                (Some(at), _) => Start::Written(self.filled(at, &scope.variables)),
                (None, Some(stride)) if pass > 0 => {
                    Start::Known(first.advanced(stride.saturating_mul(pass as u32)))
                }
                (None, _) => Start::Known(*cursor),
            };
            let began = self.pass(row, &scope, &start, cursor);
            if pass == 0 {
                first = began;
            }
        }
    }

    /// Goes once through a block or point, and gives where it began.
    fn pass(&mut self, row: &Table, scope: &Scope, start: &Start, cursor: &mut Cursor) -> Cursor {
        let rows = match (row.get("points"), row.get("use")) {
            (None, None) => return self.point(row, scope, start, cursor),
            (Some(rows), None) => Some(rows.clone()),
            (None, Some(name)) => self.group(name, &scope.variables),
            (Some(_), Some(name)) => self.problems.fail(
                name.span,
                "a block has both `points` and `use`",
                "make the `use` one of its rows",
            ),
        };
        if let Some(name) = row.get("name") {
            self.problems
                .error(name.span, "a block has no name")
                .hint("give it a `section`, and name its points");
        }
        *cursor = self.place(start, scope.start, &scope.props).first;
        let inner = Scope { start: *cursor, ..scope.clone() };
        match rows {
            Some(rows) => self.rows_of(&rows, &inner, cursor),
            None => *cursor = Cursor::Lost,
        }
        inner.start
    }

    fn group(&mut self, name: &Node, variables: &[Variable]) -> Option<Node> {
        let node = self.filled(name, variables);
        self.revisit(&node);
        let name = self.problems.text(&node)?;
        let Some(group) = self.groups.get_mut(name) else {
            return self.problems.unknown(node.span, "group", name, self.groups.keys());
        };
        group.used = true;
        Some(group.rows.clone())
    }

    fn bind_with(&mut self, row: &Table, variables: &mut Vec<Variable>) {
        let Some(with) = row.get("with") else { return };
        let with = self.filled(with, variables);
        for (name, value) in self.problems.entries(&with) {
            self.step(1 + name.size() / STEP_BYTES, name.span);
            variables.push(Variable {
                name: name.literal().into(),
                value: value.clone(),
                counts: false,
            });
        }
    }
}
