//! The problems found in a spec, each at its place.

use std::collections::HashSet;

use crate::input::suggest;
use crate::limits;

/// A range of bytes in a spec's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Diagnostic {
    pub is_error: bool,
    pub message: String,
    pub span: Span,
    pub label: String,
    /// The other end of a conflict.
    pub related: Option<(Span, String)>,
    pub hint: Option<String>,
}

impl Diagnostic {
    pub fn label(&mut self, label: impl Into<String>) -> &mut Self {
        self.label = label.into();
        self
    }

    pub fn related(&mut self, span: Span, label: impl Into<String>) -> &mut Self {
        self.related = Some((span, label.into()));
        self
    }

    pub fn hint(&mut self, hint: impl Into<String>) -> &mut Self {
        self.hint = Some(hint.into());
        self
    }
}

/// Collects problems, so that one run reports them all.
#[derive(Debug, Default)]
pub(crate) struct Problems {
    kept: Vec<Diagnostic>,
    seen: HashSet<(Span, String)>,
    /// Takes the labels of a problem that is not kept.
    dropped: Option<Diagnostic>,
    errors: usize,
}

impl Problems {
    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.errors += 1;
        self.add(true, span, message.into())
    }

    pub fn warning(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.add(false, span, message.into())
    }

    /// Reports an error and gives `None`, for a function that has nothing to return.
    pub fn fail<T>(
        &mut self,
        span: Span,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Option<T> {
        self.error(span, message).hint(hint);
        None
    }

    /// Reports a name that is not among `known`, with the likeliest meant.
    pub fn unknown<T, S: AsRef<str>>(
        &mut self,
        span: Span,
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = S>,
    ) -> Option<T> {
        let message = format!("unknown {what} `{name}`");
        // Finding a near miss costs a pass over all names, which a flood of errors cannot afford.
        let worthwhile = self.kept.len() < 100 && !self.seen.contains(&(span, gist(&message)));
        let hint = worthwhile.then(|| suggest::hint(name, known));
        self.error(span, message).hint = hint;
        None
    }

    /// Counts an error that was reported before, at the definition of something used here.
    pub fn inherit<T>(&mut self) -> Option<T> {
        self.errors += 1;
        None
    }

    /// How many errors there have been, repeats included.
    pub fn errors(&self) -> usize {
        self.errors
    }

    pub fn into_sorted(mut self) -> Vec<Diagnostic> {
        self.kept.sort_by_key(|diagnostic| diagnostic.span);
        self.kept
    }

    fn add(&mut self, is_error: bool, span: Span, message: String) -> &mut Diagnostic {
        // Warnings must not crowd out the error that explains a failure.
        let room = if is_error { limits::PROBLEMS } else { limits::PROBLEMS / 2 };
        let keep = self.kept.len() < room && self.seen.insert((span, gist(&message)));
        let diagnostic =
            Diagnostic { is_error, message, span, label: String::new(), related: None, hint: None };
        if keep { self.kept.push_mut(diagnostic) } else { self.dropped.insert(diagnostic) }
    }
}

/// A message without its numbers and the names in backticks, so that a repeated row has each kind
/// of problem once.
fn gist(message: &str) -> String {
    message.split('`').step_by(2).flat_map(str::chars).filter(char::is_ascii_alphabetic).collect()
}
