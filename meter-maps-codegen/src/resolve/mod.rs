//! From syntax to the model: names looked up, defaults inherited, repeats expanded.
//!
//! Resolving goes on past an error wherever it can, so that one run finds every problem.

mod archives;
mod choice;
mod definitions;
mod device;
mod expression;
mod formulas;
mod inherited;
mod labels;
mod placement;
mod point;
mod props;
mod prose;
mod repeat;
mod rows;
mod series;
mod settings;
mod shape;
mod sources;
mod spans;
mod types;
mod variables;

use std::collections::{BTreeMap, HashMap};

use meter_maps_core::Space;
use meter_maps_core::descriptor::{Descriptor, Expr, Map, Profile, Protocol};

use crate::diagnostic::{Problems, Span};
use crate::input::Numbering;
use crate::model::{Gap, Row, Spec};
use crate::syntax::{Node, Table, keys};
use crate::{Report, intern, limits, names};

/// A definition that is resolved when it is first used, which finds cycles.
#[derive(Clone)]
enum Lazy<T> {
    Waiting(Node),
    Resolving,
    Done(T),
    Failed,
}

struct Resolver<'p> {
    problems: &'p mut Problems,
    profile: Profile,
    numbering: Numbering,
    types: BTreeMap<String, Table>,
    has_templated_types: bool,
    enums: BTreeMap<String, Node>,
    groups: BTreeMap<String, rows::Group>,
    settings: Vec<settings::Entry>,
    formulas: BTreeMap<String, Lazy<&'static Expr>>,
    /// The settings and formulas that are being resolved, outermost first.
    resolving: Vec<String>,
    definitions: definitions::Definitions,
    /// Each shape so far, with the keys that had no effect on it.
    shapes: HashMap<(Space, props::Fingerprint), (shape::Shaped, Vec<&'static str>)>,
    inherited: inherited::Inherited,
    rows: Vec<Row>,
    gaps: Vec<Gap>,
    series: series::Collector,
    steps: usize,
    expanded_bytes: usize,
    /// A limit was passed; nothing more is expanded.
    exhausted: bool,
}

/// The spec and its top-level keys, as far as they could be resolved.
pub(crate) fn resolve(root: &Node, problems: &mut Problems) -> Option<(Spec, Table)> {
    let top = problems.table(root, &[keys::SPEC]);
    let mut resolver = Resolver::new(header(&top, problems)?, problems);
    let object_notes = resolver.device(&top);
    resolver.collect_definitions(&top);
    let (settings, formulas) = (resolver.all_settings(), resolver.all_formulas());
    resolver.all_rows(&top);
    if resolver.exhausted {
        return None;
    }
    resolver.profile.settings =
        intern::slice(&settings.iter().map(|notes| notes.setting).collect::<Vec<_>>());
    resolver.profile.sources = resolver.sources();
    (resolver.profile.spans, resolver.profile.keys) =
        spans::readable(&resolver.rows, &resolver.gaps);
    resolver.profile.password = top.get("password").and_then(|name| resolver.writable_point(name));
    let archives = resolver.archives(&top);
    let Resolver { problems, profile, numbering, definitions, rows, gaps, series, .. } = resolver;
    let title = Some(problems.prose(top.get("title"))).filter(|title| !title.is_empty());
    let points = rows.iter().map(|row| row.point).collect::<Vec<_>>().leak();
    let map = Map::new(
        Box::leak(profile.into()),
        title.map_or(profile.name, |t| intern::text(&t)),
        points,
    );
    let spec = Spec {
        map: Box::leak(map.with_archives(archives).into()),
        numbering,
        series: series.finish(&rows),
        rows,
        gaps,
        definitions: definitions.all,
        settings,
        formulas,
        object_notes,
        prose: prose::read(&top, problems),
        examples: 0,
        warnings: Report::default(),
    };
    Some((spec, top))
}

/// Without a known format and protocol, nothing else can be judged.
fn header(top: &Table, problems: &mut Problems) -> Option<Profile> {
    if let Some(format) =
        top.require("format", "1", problems).filter(|format| format.text() != Some("1"))
    {
        let message = format!("unknown spec format `{}`", format.literal());
        return problems.fail(format.span, message, "this version of meter-maps reads format 1");
    }
    let name = top.require("name", "my-meter", problems).and_then(|node| {
        let name = problems.text(node)?;
        match names::flaw(&names::module(name)) {
            None => Some(intern::text(name)),
            Some(flaw) => problems.fail(
                node.span,
                format!("`{name}` cannot name a map: {flaw}"),
                "use a name such as `my-meter`",
            ),
        }
    });
    let protocol = top.require("protocol", "modbus", problems)?;
    let protocol = problems.named(protocol, "protocol", Protocol::ALL, Protocol::name)?;
    Some(Profile::new(name.unwrap_or_default(), protocol))
}

impl<'p> Resolver<'p> {
    fn new(profile: Profile, problems: &'p mut Problems) -> Self {
        Self {
            problems,
            profile,
            numbering: Numbering::Wire,
            types: BTreeMap::new(),
            has_templated_types: false,
            enums: BTreeMap::new(),
            groups: BTreeMap::new(),
            settings: Vec::new(),
            formulas: BTreeMap::new(),
            resolving: Vec::new(),
            definitions: Default::default(),
            shapes: HashMap::new(),
            inherited: Default::default(),
            rows: Vec::new(),
            gaps: Vec::new(),
            series: Default::default(),
            steps: 0,
            expanded_bytes: 0,
            exhausted: false,
        }
    }

    fn collect_definitions(&mut self, top: &Table) {
        for (name, span, node) in self.named_entries(top, "types") {
            if types::is_built_in(&name) {
                self.problems
                    .error(span, format!("`{name}` is a built-in type"))
                    .hint("choose another name");
                continue;
            }
            self.has_templated_types |= node.is_template;
            self.types.insert(name, self.problems.table(&node, &[keys::POINT, keys::TYPE]));
        }
        for (name, _, node) in self.named_entries(top, "enums") {
            self.label_table(&node);
            self.enums.insert(name, node);
        }
        for (name, span, rows) in self.named_entries(top, "groups") {
            self.groups.insert(name, rows::Group { span, rows, used: false });
        }
        for (name, span, node) in self.named_entries(top, "settings") {
            self.declare_setting(name, span, node);
        }
        for (name, span, node) in self.named_entries(top, "formulas") {
            if self.settings.iter().any(|setting| setting.name == name) {
                self.problems
                    .error(span, format!("`{name}` is also a setting"))
                    .hint("choose another name");
            }
            self.formulas.insert(name, Lazy::Waiting(node));
        }
    }

    /// The entries under a top-level key whose own keys are names that the spec gives.
    fn named_entries(&mut self, top: &Table, key: &str) -> Vec<(String, Span, Node)> {
        let entries = top.get(key).map(|node| self.problems.entries(node)).unwrap_or_default();
        let named = entries.iter().map(|(name, node)| (self.name(name), name.span, node.clone()));
        named.collect()
    }

    /// A name that can become a Rust identifier. A bad one is reported and kept.
    fn name(&mut self, node: &Node) -> String {
        let name = self.problems.text(node).unwrap_or("unnamed");
        if let Some(flaw) = names::flaw(name) {
            let fixed = names::snake(name);
            let hint = match names::flaw(&fixed) {
                _ if name.contains('<') => {
                    "is each `<variable>` in it set by a `repeat` or `with`?".into()
                }
                None => format!("write `{fixed}`"),
                Some(_) => "use a name such as `voltage_l1_n`".to_string(),
            };
            self.problems.error(node.span, format!("`{name}` cannot be a name: {flaw}")).hint(hint);
        }
        name.into()
    }

    fn point_named(&mut self, node: &Node) -> Option<&Row> {
        let name = self.problems.text(node)?;
        match self.rows.iter().find(|row| row.point.name == name) {
            Some(row) if row.origin.sound => Some(row),
            Some(_) => self.problems.inherit(),
            None => self.problems.unknown(
                node.span,
                "point",
                name,
                self.rows.iter().map(|row| row.point.name),
            ),
        }
    }

    fn writable_point(&mut self, node: &Node) -> Option<&'static Descriptor> {
        let point = self.point_named(node)?.point;
        if point.is_ever_writable() {
            return Some(point);
        }
        self.problems.fail(
            node.span,
            format!("`{}` is read-only", point.name),
            "give it `access: w` or `rw`",
        )
    }

    /// Counts work, and says whether there may be more.
    fn step(&mut self, steps: usize, span: Span) -> bool {
        self.steps = self.steps.saturating_add(steps);
        let passed = if self.rows.len() > limits::POINTS {
            format!("{} points", limits::POINTS)
        } else if self.steps > limits::STEPS {
            format!("{} rows, passes and parts of types", limits::STEPS)
        } else if self.expanded_bytes > limits::EXPANDED_BYTES {
            format!("{} MiB of text", limits::EXPANDED_BYTES >> 20)
        } else {
            return !self.exhausted;
        };
        self.exhaust(span, &passed);
        false
    }

    /// Counts going over a value that repeats or inheritance may bring up any number of times.
    fn revisit(&mut self, node: &Node) {
        self.step(node.size() / limits::STEP_BYTES, node.span);
    }

    fn exhaust(&mut self, span: Span, limit: &str) {
        if !std::mem::replace(&mut self.exhausted, true) {
            let message = format!("expanded, the spec is over the limit of {limit}");
            self.problems.error(span, message).hint("check the ranges of its repeats");
        }
    }
}
