//! The points that report settings, in the order that they can be read in.

use meter_maps_core::Context;
use meter_maps_core::Decimal;
use meter_maps_core::descriptor::{Label, Meaning, Setting, Source};

use super::{Lazy, Resolver};
use crate::diagnostic::Span;
use crate::syntax::Node;

/// Why the point cannot report the setting, if it cannot.
fn flaw(source: &Source) -> Option<String> {
    let (setting, ty) = (source.setting, source.point.shape.ty.first_case());
    let units = ty.unit.zip(setting.unit);
    match ty.meaning {
        _ if !source.point.is_ever_readable() => Some("it cannot be read".into()),
        _ if source.detected => {
            (!source.point.needs_to_read(Context::default(), None).contains(setting))
                .then(|| "it reads the same whatever the setting is".into())
        }
        Meaning::Enum(labels) if !setting.labels.is_empty() => {
            let lacking =
                labels.iter().find(|label| Label::code_of(setting.labels, label.name).is_none());
            lacking.map(|label| format!("the setting has no label `{}`", label.name))
        }
        Meaning::Number if setting.labels.is_empty() => units
            .filter(|(own, wanted)| own.convert(Decimal::ZERO, *wanted).is_none())
            .map(|(own, wanted)| format!("it is in {own}, and the setting in {wanted}")),
        _ => Some("a setting with `values` comes from an enum, and any other from a number".into()),
    }
}

/// Whether reading the source's point needs the setting. Detection tries out its own.
fn needs(source: &Source, setting: &Setting) -> bool {
    let own = source.detected && source.setting.index == setting.index;
    !own && source.point.needs_to_read(Context::default(), None).contains(setting)
}

impl Resolver<'_> {
    pub(super) fn sources(&mut self) -> &'static [Source] {
        let declared =
            self.settings.iter().filter_map(|entry| match (&entry.state, &entry.source) {
                (Lazy::Done(notes), Some((point, detected))) => {
                    Some((notes.setting, point.clone(), *detected))
                }
                _ => None,
            });
        let declared: Vec<_> = declared.collect();
        let mut waiting: Vec<(Source, Span)> = declared
            .iter()
            .filter_map(|(setting, node, detected)| {
                Some((self.source(setting, node, *detected)?, node.span))
            })
            .collect();
        let mut ordered = Vec::new();
        while let Some(next) = waiting
            .iter()
            .position(|(source, _)| !waiting.iter().any(|(other, _)| needs(source, other.setting)))
        {
            ordered.push(waiting.remove(next).0);
        }
        // What only waits for a cycle is not part of it.
        while let Some(outside) = waiting
            .iter()
            .position(|(source, _)| !waiting.iter().any(|(other, _)| needs(other, source.setting)))
        {
            waiting.remove(outside);
        }
        for (source, span) in &waiting {
            let needed = waiting
                .iter()
                .find(|(other, _)| needs(source, other.setting))
                .map_or("", |(other, _)| other.setting.name);
            let message = format!(
                "a cycle of settings: `{}` comes from `{}`, which needs `{needed}`",
                source.setting.name, source.point.name
            );
            self.problems
                .error(*span, message)
                .hint("give that point a scale and order of its own, or use `detect`");
        }
        ordered.leak()
    }

    fn source(&mut self, setting: &'static Setting, node: &Node, detected: bool) -> Option<Source> {
        let source = Source::new(setting, self.point_named(node)?.point).with_detected(detected);
        match flaw(&source) {
            None => Some(source),
            Some(why) => self.problems.fail(
                node.span,
                format!("`{}` cannot report the setting `{}`", source.point.name, setting.name),
                why,
            ),
        }
    }
}
