//! What is wrong with a table, and in which rows.

use std::collections::HashMap;
use std::fmt;

/// The different problems that are kept of each severity.
const MOST_KEPT: usize = 1000;
/// The characters of a cell that a message quotes.
const MOST_QUOTED: usize = 60;
/// The runs of further rows that a message lists.
const MOST_RUNS: usize = 20;

/// How much a problem matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// There is no spec.
    Error,
    /// The spec may lack something.
    Warning,
    /// For the record.
    Note,
}

/// One cause, with every row that has it. It displays without its hint.
#[derive(Clone, Debug)]
pub struct Problem {
    /// How much it matters.
    pub severity: Severity,
    /// The rows of the sheet or lines of the file, from 1; none if it is about the whole table.
    pub rows: Vec<usize>,
    /// The cause.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
}

/// Why a cell cannot be read, and what to do about it.
#[derive(Debug)]
pub(super) struct Flaw {
    message: String,
    hint: Option<String>,
}

impl Flaw {
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { message: message.into(), hint: Some(hint.into()) }
    }
}

impl From<String> for Flaw {
    fn from(message: String) -> Self {
        Self { message, hint: None }
    }
}

impl From<&str> for Flaw {
    fn from(message: &str) -> Self {
        message.to_string().into()
    }
}

/// The start of a text that may be long.
pub(super) fn short(text: &str) -> String {
    match text.char_indices().nth(MOST_QUOTED) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}

/// Collects problems, so that one run reports them all.
#[derive(Default)]
pub(super) struct Problems {
    kept: Vec<Problem>,
    by_message: HashMap<String, usize>,
    counts: [usize; 3],
}

impl Problems {
    pub fn error(&mut self, row: impl Into<Option<usize>>, flaw: impl Into<Flaw>) {
        self.add(Severity::Error, row.into(), flaw.into());
    }

    pub fn warning(&mut self, row: impl Into<Option<usize>>, flaw: impl Into<Flaw>) {
        self.add(Severity::Warning, row.into(), flaw.into());
    }

    pub fn note(&mut self, row: impl Into<Option<usize>>, flaw: impl Into<Flaw>) {
        self.add(Severity::Note, row.into(), flaw.into());
    }

    /// The value, or `None` once its flaw is reported.
    pub fn take<T>(&mut self, row: impl Into<Option<usize>>, read: Result<T, Flaw>) -> Option<T> {
        read.map_err(|flaw| self.error(row, flaw)).ok()
    }

    pub fn has_errors(&self) -> bool {
        self.counts[Severity::Error as usize] > 0
    }

    pub fn into_sorted(mut self) -> Vec<Problem> {
        for problem in &mut self.kept {
            problem.rows.sort_unstable();
            problem.rows.dedup();
        }
        self.kept.sort_by_key(|problem| problem.rows.first().copied());
        let unlisted: usize = self.counts.iter().map(|count| count.saturating_sub(MOST_KEPT)).sum();
        self.kept.extend((unlisted > 0).then(|| Problem {
            severity: Severity::Warning,
            rows: Vec::new(),
            message: format!("{unlisted} more problems are past the limit of {MOST_KEPT}"),
            hint: None,
        }));
        self.kept
    }

    fn add(&mut self, severity: Severity, row: Option<usize>, Flaw { message, hint }: Flaw) {
        if let Some(&known) = self.by_message.get(&message) {
            return self.kept[known].rows.extend(row);
        }
        self.counts[severity as usize] += 1;
        if self.counts[severity as usize] <= MOST_KEPT {
            self.by_message.insert(message.clone(), self.kept.len());
            self.kept.push(Problem { severity, rows: Vec::from_iter(row), message, hint });
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, others)) = self.rows.split_first() else {
            return f.write_str(&self.message);
        };
        write!(f, "row {first}: {}", self.message)?;
        let mut runs = others.chunk_by(|row, next| row + 1 == *next);
        let spell = |run: &[usize]| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        };
        let mut listed: Vec<String> = runs.by_ref().take(MOST_RUNS).map(spell).collect();
        let rest: usize = runs.map(<[usize]>::len).sum();
        listed.extend((rest > 0).then(|| format!("and {rest} more")));
        match others.len() {
            0 => Ok(()),
            1 => write!(f, " (also row {})", listed[0]),
            _ => write!(f, " (also rows {})", listed.join(", ")),
        }
    }
}
