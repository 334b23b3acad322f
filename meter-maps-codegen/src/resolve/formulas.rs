//! Named formulas, the names within expressions, and the cycles that names can form.

use meter_maps_core::descriptor::{By, Expr};

use super::{Lazy, Resolver, expression};
use crate::diagnostic::Span;
use crate::intern;
use crate::limits::{EXPRESSION_DEPTH, EXPRESSION_TERMS};
use crate::syntax::Node;

impl Resolver<'_> {
    pub(super) fn all_formulas(&mut self) -> Vec<(&'static str, &'static Expr)> {
        let waiting = |state: &Lazy<_>| {
            if let Lazy::Waiting(node) = state { node.span } else { Span::default() }
        };
        let names: Vec<(String, Span)> =
            self.formulas.iter().map(|(name, state)| (name.clone(), waiting(state))).collect();
        names
            .iter()
            .filter_map(|(name, span)| Some((intern::text(name), self.formula(name, *span)?)))
            .collect()
    }

    /// Resolves a definition once, however often it is used.
    pub(super) fn lazily<T: Clone>(
        &mut self,
        name: &str,
        used_at: Span,
        state: impl Fn(&mut Self) -> &mut Lazy<T>,
        resolve: impl FnOnce(&mut Self, &Node) -> Option<T>,
    ) -> Option<T> {
        let node = match state(self).clone() {
            Lazy::Done(value) => return Some(value),
            Lazy::Failed => return self.problems.inherit(),
            Lazy::Waiting(node) if self.resolving.len() < EXPRESSION_DEPTH => node,
            Lazy::Waiting(_) => return self.too_complex(used_at),
            Lazy::Resolving => {
                let cycle: Vec<&str> = self
                    .resolving
                    .iter()
                    .map(String::as_str)
                    .skip_while(|outer| *outer != name)
                    .collect();
                let message =
                    format!("a cycle of settings or formulas: `{} -> {name}`", cycle.join(" -> "));
                return self.problems.fail(
                    used_at,
                    message,
                    "one of them must stand without the others",
                );
            }
        };
        *state(self) = Lazy::Resolving;
        self.resolving.push(name.into());
        let value = resolve(self, &node);
        self.resolving.pop();
        *state(self) = value.clone().map_or(Lazy::Failed, Lazy::Done);
        value
    }

    fn formula(&mut self, name: &str, used_at: Span) -> Option<&'static Expr> {
        self.lazily(
            name,
            used_at,
            |resolver| resolver.formulas.entry(name.into()).or_insert(Lazy::Failed),
            Self::expression,
        )
    }

    /// A number, an expression, or a choice among them.
    pub(super) fn expression(&mut self, node: &Node) -> Option<&'static Expr> {
        if self.exhausted {
            return self.problems.inherit();
        }
        let expr = if node.is_map() {
            match self.choice(node, Self::expression)? {
                By::Fixed(expr) => expr,
                cases => intern::value(Expr::Choice(cases)),
            }
        } else {
            let text = self.problems.text(node)?;
            match expression::parse(text, &mut |name| self.operand(name, node.span)) {
                Ok(expr) => expr,
                Err(None) => return None,
                Err(Some(why)) => {
                    return self.problems.fail(
                        node.span,
                        format!("`{text}` is not a number or an expression"),
                        why,
                    );
                }
            }
        };
        let mut terms = 0;
        let fits = fits(expr, 0, &mut terms);
        if self.step(terms, node.span) && fits { Some(expr) } else { self.too_complex(node.span) }
    }

    fn too_complex<T>(&mut self, span: Span) -> Option<T> {
        let hint = format!(
            "with its formulas expanded, the limits are {EXPRESSION_DEPTH} levels and {EXPRESSION_TERMS} terms"
        );
        self.problems.fail(span, "this expression is too deep or too long", hint)
    }

    fn operand(&mut self, name: &str, span: Span) -> Option<&'static Expr> {
        if self.formulas.contains_key(name) {
            return self.formula(name, span).map(|formula| match formula {
                Expr::Number(_) => formula,
                _ => intern::value(Expr::Named(intern::text(name), formula)),
            });
        }
        if !self.settings.iter().any(|entry| entry.name == name) {
            let known = self.settings.iter().map(|entry| &entry.name).chain(self.formulas.keys());
            return self.problems.unknown(span, "setting or formula", name, known);
        }
        let setting = self.setting(name, span)?.setting;
        match setting.labels.first() {
            None => Some(intern::value(Expr::Setting(setting))),
            Some(label) => {
                let hint =
                    format!("choose by it: `{{ {name}: {{ {}: 1, else: 2 }} }}`", label.name);
                self.problems.fail(
                    span,
                    format!("the setting `{name}` has labels, not a number"),
                    hint,
                )
            }
        }
    }
}

/// Whether the expression is within the limits, which bound the cost of evaluating it.
fn fits(expr: &Expr, depth: usize, terms: &mut usize) -> bool {
    *terms += 1;
    if depth > EXPRESSION_DEPTH || *terms > EXPRESSION_TERMS {
        return false;
    }
    let mut inner = |inner: &Expr| fits(inner, depth + 1, terms);
    match *expr {
        Expr::Setting(setting) => setting.default.is_none_or(inner),
        Expr::Named(_, formula) => inner(formula),
        Expr::Choice(cases) => cases.cases().all(inner),
        Expr::Apply(_, operands) => operands.iter().copied().all(inner),
        _ => true,
    }
}
