//! Problems, rendered for people.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::diagnostic::{Diagnostic, Span};

/// A line longer than this is shown only around the place.
const SHOWN_BYTES: usize = 400;

/// The errors and warnings of one spec. It displays each with its file, line and hint.
#[derive(Clone, Default)]
pub struct Report {
    path: String,
    problems: Vec<Problem>,
}

#[derive(Clone)]
struct Problem {
    is_error: bool,
    message: String,
    places: Vec<Place>,
    hint: Option<String>,
}

#[derive(Clone)]
struct Place {
    line: usize,
    text: String,
    range: std::ops::Range<usize>,
    label: String,
}

impl Report {
    pub(crate) fn new(path: &str, text: &str, diagnostics: Vec<Diagnostic>) -> Self {
        let ends = text.match_indices('\n').map(|(at, _)| at);
        let line_ends: Vec<usize> =
            if diagnostics.is_empty() { Vec::new() } else { ends.collect() };
        let problems = diagnostics.into_iter().map(|diagnostic| {
            let places =
                [(diagnostic.span, diagnostic.label)].into_iter().chain(diagnostic.related);
            Problem {
                is_error: diagnostic.is_error,
                message: shortened(diagnostic.message),
                places: places
                    .map(|(span, label)| Place::new(text, &line_ends, span, label))
                    .collect(),
                hint: diagnostic.hint.map(shortened),
            }
        });
        Self { path: path.into(), problems: problems.collect() }
    }

    /// An error about a whole file.
    pub(crate) fn about_file(path: &str, message: impl fmt::Display) -> Self {
        let message = format!("{path}: {message}");
        let problem = Problem { is_error: true, message, places: Vec::new(), hint: None };
        Self { path: path.into(), problems: vec![problem] }
    }

    /// How many of the problems are errors.
    pub fn errors(&self) -> usize {
        self.problems.iter().filter(|problem| problem.is_error).count()
    }

    /// How many of the problems are warnings.
    pub fn warnings(&self) -> usize {
        self.problems.len() - self.errors()
    }

    /// Whether there are no problems.
    pub fn is_empty(&self) -> bool {
        self.problems.is_empty()
    }

    /// Each problem as whether it is an error, its message, its hint and the lines that it marks.
    #[doc(hidden)]
    pub fn parts(&self) -> impl Iterator<Item = (bool, &str, Option<&str>, Vec<usize>)> {
        self.problems.iter().map(|problem| {
            let lines = problem.places.iter().map(|place| place.line).collect();
            (problem.is_error, problem.message.as_str(), problem.hint.as_deref(), lines)
        })
    }

    /// The same text as `Display` gives, in a terminal's colours.
    #[doc(hidden)]
    pub fn coloured(&self) -> String {
        self.render(Renderer::styled())
    }

    fn render(&self, renderer: Renderer) -> String {
        let renderer = renderer.term_width(160);
        let rendered =
            self.problems.iter().map(|problem| renderer.render(&[problem.group(&self.path)]));
        rendered.collect::<Vec<_>>().join("\n\n")
    }
}

impl Problem {
    fn group<'a>(&'a self, path: &'a str) -> Group<'a> {
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let kinds = [AnnotationKind::Primary, AnnotationKind::Context];
        let snippets = self.places.iter().zip(kinds).map(|(place, kind)| {
            let label = Some(place.label.as_str()).filter(|label| !label.is_empty());
            let annotation = kind.span(place.range.clone()).label(label);
            Snippet::source(&place.text).line_start(place.line).path(path).annotation(annotation)
        });
        Group::with_title(level.primary_title(&self.message))
            .elements(snippets)
            .elements(self.hint.iter().map(|hint| Level::HELP.message(hint)))
    }
}

impl Place {
    /// The span's first line. Rendering from the whole text would cost a pass over it each time.
    fn new(text: &str, line_ends: &[usize], span: Span, label: String) -> Self {
        let start = text.floor_char_boundary((span.start as usize).min(text.trim_end().len()));
        let line = line_ends.partition_point(|&end| end < start);
        let line_start = line.checked_sub(1).map_or(0, |previous| line_ends[previous] + 1);
        let line_end = line_ends.get(line).copied().unwrap_or(text.len());
        let from = text.floor_char_boundary(line_start.max(start.saturating_sub(SHOWN_BYTES)));
        let to = text.floor_char_boundary(line_end.min(start + SHOWN_BYTES));
        let end = text.floor_char_boundary((span.end as usize).clamp(start, to));
        // The renderer disarms the other controls. The stand-in is as long, so the range holds.
        let text = text[from..to].replace(|c| matches!(c, '\u{80}'..='\u{9F}'), "¿");
        Self { line: line + 1, text, range: start - from..end - from, label }
    }
}

/// A message quotes the spec, whose text may be long or hold a terminal's escape codes.
fn shortened(message: String) -> String {
    let shown = message.chars().take(2 * SHOWN_BYTES);
    shown.map(|character| if character.is_control() { ' ' } else { character }).collect()
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Renderer::plain()))
    }
}

/// As `Display`, so that `?` in a build script's `main` prints something readable.
impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Report {}
