//! The settings of a map.

use std::rc::Rc;

use meter_maps_core::descriptor::{Expr, Label, Setting};
use meter_maps_core::{Context, Decimal};

use super::types::Names;
use super::{Lazy, Resolver};
use crate::diagnostic::Span;
use crate::intern;
use crate::model::{Body, SettingNotes};
use crate::syntax::{Node, Table, keys};

/// What `Settings` has already. A setting's own method would hide it.
const METHODS: [&str; 10] =
    ["new", "default", "clone", "eq", "ne", "fmt", "into", "map", "values", "values_mut"];

pub(super) struct Entry {
    pub name: String,
    pub span: Span,
    pub state: Lazy<Rc<SettingNotes>>,
    /// The point that reports it, and whether it is only detected from that.
    pub source: Option<(Node, bool)>,
}

impl Resolver<'_> {
    pub(super) fn declare_setting(&mut self, name: String, span: Span, node: Node) {
        if self.settings.len() == Setting::MOST {
            return self.exhaust(span, &format!("{} settings", Setting::MOST));
        }
        if METHODS.contains(&&*name) || name.starts_with("with_") {
            let error = self
                .problems
                .error(span, format!("`{name}` could collide with a method of `Settings`"));
            error.hint(format!(
                "choose a name that does not start with `with_`, and is none of {}",
                METHODS.join(", ")
            ));
        }
        self.settings.push(Entry { name, span, state: Lazy::Waiting(node), source: None });
    }

    pub(super) fn all_settings(&mut self) -> Vec<SettingNotes> {
        let declared: Vec<(String, Span)> =
            self.settings.iter().map(|entry| (entry.name.clone(), entry.span)).collect();
        declared
            .iter()
            .filter_map(|(name, span)| self.setting(name, *span))
            .map(|notes| (*notes).clone())
            .collect()
    }

    pub(super) fn setting(&mut self, name: &str, used_at: Span) -> Option<Rc<SettingNotes>> {
        let Some(index) = self.settings.iter().position(|entry| entry.name == name) else {
            return self.problems.unknown(
                used_at,
                "setting",
                name,
                self.settings.iter().map(|entry| &entry.name),
            );
        };
        self.lazily(
            name,
            used_at,
            |resolver| &mut resolver.settings[index].state,
            |resolver, node| Some(Rc::new(resolver.read_setting(index, node)?)),
        )
    }

    fn read_setting(&mut self, index: usize, node: &Node) -> Option<SettingNotes> {
        let table = self.problems.table(node, &[keys::SETTING]);
        let setting = Setting::new(index as u8, intern::text(&self.settings[index].name));
        let description = self.problems.prose(table.get("description"));
        let mut notes = SettingNotes {
            setting: intern::value(setting),
            description,
            definition: None,
            groups: Vec::new(),
        };
        let (setting, misplaced): (_, &[&str]) = match table.get("values") {
            Some(values) => (
                self.labelled_setting(setting, values, &table, &mut notes)?,
                &["unit", "min", "max", "allowed"],
            ),
            None => (self.numeric_setting(setting, &table), &["groups", "detect"]),
        };
        for (key, span, _) in table.entries.iter().filter(|(key, ..)| misplaced.contains(key)) {
            self.problems
                .error(*span, format!("`{key}` has no effect here"))
                .hint("a setting has `values`, or else is a number");
        }
        if let Some((_, detect)) = table.get("from").zip(table.get("detect")) {
            self.problems
                .error(detect.span, "a setting has both `from` and `detect`")
                .hint("keep `from` if a point holds its value");
        }
        let source = |key, detected| table.get(key).map(|point| (point.clone(), detected));
        self.settings[index].source = source("from", false).or(source("detect", true));
        notes.setting = intern::value(setting);
        Some(notes)
    }

    fn labelled_setting(
        &mut self,
        setting: Setting,
        values: &Node,
        table: &Table,
        notes: &mut SettingNotes,
    ) -> Option<Setting> {
        let labels = self.labels(values)?;
        let names = Names { own: setting.name.into(), shared: setting.name.into() };
        notes.definition = Some(self.define(Body::Enum(labels), values, None, &names)?);
        for (name, members) in
            table.get("groups").map(|groups| self.problems.entries(groups)).unwrap_or_default()
        {
            let group = self.name(name);
            if Label::code_of(labels, &group).is_some() {
                self.problems
                    .error(name.span, format!("`{group}` is also a label"))
                    .hint("give the group another name");
            }
            notes.groups.push((
                group,
                members.items().iter().filter_map(|member| self.label(labels, member)).collect(),
            ));
        }
        let default = table.get("default").and_then(|node| self.label(labels, node));
        Some(
            setting
                .with_labels(labels)
                .with_default(default.map(|code| intern::value(Expr::Number(code.into())))),
        )
    }

    fn label(&mut self, labels: &[Label], node: &Node) -> Option<i64> {
        let name = self.problems.text(node)?;
        Label::code_of(labels, name).or_else(|| {
            self.problems.unknown(node.span, "label", name, labels.iter().map(|label| label.name))
        })
    }

    fn numeric_setting(&mut self, mut setting: Setting, table: &Table) -> Setting {
        setting.unit = table.get("unit").and_then(|node| self.unit(node));
        [setting.min, setting.max] =
            ["min", "max"].map(|key| table.get(key).and_then(|node| self.problems.decimal(node)));
        let allowed = table.get("allowed").map(Node::items).unwrap_or_default();
        setting.allowed = intern::slice(
            &allowed
                .iter()
                .filter_map(|item| self.problems.decimal(item))
                .collect::<Vec<Decimal>>(),
        );
        if let Some((node, (min, max))) = table.get("max").zip(setting.min.zip(setting.max))
            && min > max
        {
            self.problems
                .error(node.span, format!("the maximum is below the minimum, {min}"))
                .hint("are they swapped?");
        }
        let Some(node) = table.get("default") else { return setting };
        setting.default = self.expression(node);
        if let Some(Ok(value)) = setting.default.map(|default| default.value(Context::default()))
            && let Err(error) = setting.check(value)
        {
            let message = format!("the default of {value} is {}", error.fault);
            self.problems.error(node.span, message).hint("correct the default or the range");
        }
        setting
    }
}
