//! The implementation table and the controls of a DNP3 outstation.

use meter_maps_core::descriptor::{ControlRule, Descriptor, ObjectRule};
use meter_maps_core::wire::dnp3::Function;
use meter_maps_core::{Object, Payload, Stamp};

use super::page::{Page, code, joined, or_empty, text};
use crate::Spec;

pub(super) fn write(spec: &Spec, page: &mut Page) {
    page.part("Implementation table");
    let headings = ["Object", "Holds", "Functions", "Qualifiers (hex)", "Default", "Note"];
    let mut rules: Vec<_> = spec.map.profile.dnp3.objects.iter().collect();
    rules.sort_by_key(|rule| (rule.object.group, rule.object.variation));
    page.table(&headings, rules.into_iter().map(|rule| object(spec, rule)));

    page.part("Controls");
    let outputs = spec.map.points.iter().filter_map(|point| Some((*point, point.shape.control?)));
    let outputs: Vec<_> = outputs.filter(|(point, _)| point.is_ever_writable()).collect();
    if !outputs.is_empty() {
        page.block(
            "An output is operated with a control relay output block, g12v1. Where no function or \
             qualifier is named here, it takes those of the implementation table.",
        );
    }
    let runs = outputs.chunk_by(|(point, rule), (next, next_rule)| {
        rule == next_rule && point.address.checked_add(1) == Some(next.address)
    });
    let headings = ["Index", "Points", "Codes", "Functions", "Qualifiers (hex)", "The block holds"];
    page.table(&headings, runs.map(controls));
}

pub(super) fn functions(codes: &[u8]) -> String {
    joined(codes.iter().map(|&code| format!("{code} ({})", Function(code))), ", ")
}

fn qualifiers(codes: &[u8]) -> String {
    joined(codes.iter().map(|code| format!("{code:02X}")), ", ")
}

fn object(spec: &Spec, rule: &ObjectRule) -> [String; 6] {
    let notes = spec.object_notes.iter().filter(|(object, _)| *object == rule.object);
    let space = rule.space.map(|space| format!("Space: `{space}`."));
    [
        rule.object.to_string(),
        holds(rule.object),
        if rule.functions.is_empty() {
            "only in responses".into()
        } else {
            functions(rule.functions)
        },
        qualifiers(rule.qualifiers),
        or_empty(rule.default.then_some("yes")),
        joined(notes.map(|(_, note)| text(note)).chain(space), " "),
    ]
}

/// What the standard says that an object is.
fn holds(object: Object) -> String {
    let group = match object.group {
        1 => "Binary input",
        2 => "Binary input event",
        10 => "Binary output",
        12 => "Control relay output block",
        20 => "Counter",
        21 => "Frozen counter",
        22 => "Counter event",
        23 => "Frozen counter event",
        30 => "Analog input",
        31 => "Frozen analog input",
        32 => "Analog input event",
        40 => "Analog output status",
        41 => "Analog output block",
        50 => "Time and date",
        51 => "Common time of occurrence",
        52 => "Time delay",
        60 if object.variation > 0 => return format!("Class {} data", object.variation - 1),
        80 => "Internal indications",
        100 => "Floating point",
        _ => return String::new(),
    };
    let Some(layout) = object.layout() else {
        return format!(
            "{group}{}",
            if object.variation == 0 { ", default variation" } else { "" }
        );
    };
    let payload = match layout.payload {
        Payload::PackedBit => Some("packed"),
        Payload::Int16 => Some("16 bits"),
        Payload::Int32 => Some("32 bits"),
        Payload::Float32 => Some("f32"),
        Payload::Float64 => Some("f64"),
        _ => None,
    };
    let stamp = match layout.stamp {
        Stamp::Absolute => Some("time"),
        Stamp::Relative => Some("relative time"),
        _ => None,
    };
    joined(
        [Some(group), payload, layout.flags.then_some("flags"), stamp].into_iter().flatten(),
        ", ",
    )
}

fn controls(run: &[(&Descriptor, &ControlRule)]) -> [String; 6] {
    let ((first, rule), (last, _)) = (run[0], run[run.len() - 1]);
    let (indices, points) = match run.len() {
        1 => (first.address.to_string(), code(first.name)),
        length => (
            format!("{}–{}", first.address, last.address),
            format!("`{}`{}`{}`", first.name, if length == 2 { ", " } else { " to " }, last.name),
        ),
    };
    let block = [
        rule.count.map(|count| format!("count {count}")),
        rule.on_time.map(|time| format!("on time {time} ms")),
        rule.off_time.map(|time| format!("off time {time} ms")),
        (rule.min_pulse > 0).then(|| format!("a pulse of at least {} ms", rule.min_pulse)),
    ];
    [
        indices,
        points,
        joined(rule.codes.iter().map(|own| format!("`{own}`")), ", "),
        functions(rule.functions),
        qualifiers(rule.qualifiers),
        joined(block.into_iter().flatten(), ", "),
    ]
}
