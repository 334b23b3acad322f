//! The settings, their groups, and the formulas over them.

use meter_maps_core::descriptor::{Expr, Label, Setting};

use super::page::{Page, code, joined, or_empty, text};
use super::phrases;
use crate::emit::facts::Flattener;
use crate::model::{SettingNotes, Spec};

pub(super) fn write(spec: &Spec, page: &mut Page) {
    page.part("Settings");
    if !spec.settings.is_empty() {
        page.block(
            "A setting is a fact about one installed meter. Give it with `--set NAME=VALUE`, or \
             with `Settings::with_NAME` in Rust. One that is not given is read from the meter if \
             it reports it, or else has its default. Without either, the points that need it give \
             an error.",
        );
    }
    let headings = ["Setting", "Description", "Values", "Unit", "Default", "On the meter"];
    page.table(&headings, spec.settings.iter().map(|notes| row(spec, notes)));

    let groups = spec.settings.iter().flat_map(|SettingNotes { setting, groups, .. }| {
        groups.iter().map(|(name, codes)| {
            let labels = codes.iter().filter_map(|&own| Label::name_of(setting.labels, own));
            [code(name), code(setting.name), joined(labels.map(code), ", ")]
        })
    });
    page.table(&["Group", "Of", "Stands for"], groups);
    let formulas = spec.formulas.iter().map(|&(name, expr)| [code(name), formula(spec, expr)]);
    page.table(&["Formula", "Value"], formulas);
}

fn row(spec: &Spec, notes: &SettingNotes) -> [String; 6] {
    let setting = notes.setting;
    let default = setting.default.map(|default| match default {
        Expr::Number(value) if !setting.labels.is_empty() => {
            code(&setting.show(*value).to_string())
        }
        _ => formula(spec, default),
    });
    let source = spec.map.profile.source(setting).map(|source| {
        let how = if source.detected { "detected" } else { "read" };
        format!("{how} from `{}`", source.point.name)
    });
    [
        code(setting.name),
        text(&notes.description),
        values(setting),
        or_empty(setting.unit),
        or_empty(default),
        or_empty(source),
    ]
}

fn values(setting: &Setting) -> String {
    match (setting.labels, setting.allowed) {
        ([], []) => {
            let [min, max] = [setting.min, setting.max].map(|limit| limit.map(|n| n.to_string()));
            phrases::range(min, max).unwrap_or("a number".into())
        }
        ([], allowed) => joined(allowed, ", "),
        (labels, _) => joined(labels.iter().map(|label| code(label.name)), ", "),
    }
}

fn formula(spec: &Spec, expr: &Expr) -> String {
    or_empty(Flattener::new(spec).expression(expr).map(|fact| phrases::full(spec, &fact)))
}
