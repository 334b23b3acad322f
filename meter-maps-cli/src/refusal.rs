//! Errors for refused values, which say what the point or the setting does take.

use meter_maps::descriptor::{
    ControlRule, Descriptor, Expr, Label, Meaning, Profile, Setting, TimeKind, Type,
};
use meter_maps::{Context, Decimal, Fault, Unit};
use meter_maps_codegen::emit::describe;
use meter_maps_codegen::input::suggest;

use crate::args::how_to_give;
use crate::failure::Failure;

/// Why `point` refuses the value `typed`. A secret value is left out.
pub fn of_point(
    profile: &Profile,
    point: &Descriptor,
    typed: &str,
    fault: Fault,
    context: Context<'_>,
) -> Failure {
    let (name, shape) = (point.name, point.shape);
    let failure = Failure::new(match shape.secret {
        true => format!("{name}: {fault}"),
        false => format!("{name}={typed}: {fault}"),
    });
    let ty = shape.ty.chosen(context).unwrap_or(shape.ty.first_case());
    match (fault, shape.control) {
        (Fault::MissingSetting(setting), _) => failure.hint(how_to_give(profile, setting)),
        (Fault::NotWritable | Fault::NotOnModel | Fault::UnreadSetting(_), _) => failure,
        (_, Some(rule)) => {
            let near = near_label(typed, rule.codes.iter().map(|code| code.name()));
            failure.hint(format!("{near}`{name}` takes {}", controls(rule)))
        }
        (_, None) => {
            let near = match ty.meaning {
                Meaning::Enum(labels) | Meaning::Flags(labels) if !shape.secret => {
                    near_label(typed, labels.iter().map(|label| label.name))
                }
                _ => String::new(),
            };
            failure.hint(format!("{near}`{name}` takes {}", takes(ty, context)))
        }
    }
}

/// Why `setting` refuses the value `typed`.
pub fn of_setting(setting: &Setting, typed: &str, fault: Fault) -> Failure {
    let near = near_label(typed, setting.labels.iter().map(|label| label.name));
    Failure::new(format!("--set {}={typed}: {fault}", setting.name)).hint(format!(
        "{near}`{}` takes {}",
        setting.name,
        setting_takes(setting)
    ))
}

pub fn setting_takes(setting: &Setting) -> String {
    let show = |limit: Option<Decimal>| limit.map(|limit| limit.to_string());
    match (setting.labels, setting.allowed) {
        ([], []) => range("a number", show(setting.min), show(setting.max), setting.unit),
        (labels, allowed) => one_of(labels, allowed, setting.unit),
    }
}

/// "Did you mean", for the first word that is no label. A number is never a slip for another.
fn near_label<'a>(typed: &str, labels: impl Iterator<Item = &'a str> + Clone) -> String {
    let words = typed.split(['[', ']', ',', ':', ' ']);
    let near = words
        .filter(|word| word.parse::<Decimal>().is_err())
        .filter(|word| !labels.clone().any(|label| label.eq_ignore_ascii_case(word)))
        .find_map(|word| suggest::nearest(word, labels.clone()));
    near.map(|label| format!("did you mean `{label}`? ")).unwrap_or_default()
}

fn takes(ty: &'static Type, context: Context<'_>) -> String {
    let ty = ty.chosen(context).unwrap_or(ty.first_case());
    let allowed = ty.allowed.get(context).unwrap_or_default();
    match ty.meaning {
        Meaning::Number if allowed.is_empty() => number(ty, context),
        Meaning::Number => one_of(&[], allowed, ty.unit),
        Meaning::Enum(labels) => one_of(labels, allowed, None),
        Meaning::Bool => "true or false".into(),
        Meaning::Flags(labels) => format!("any of [{}]", join(labels.iter().map(|l| l.name))),
        Meaning::Text if ty.size == 0 => "printable ASCII text".into(),
        Meaning::Text => format!("printable ASCII text that fits {} characters", ty.size),
        Meaning::Time(layout) => match layout.kind() {
            TimeKind::Date => "a date such as 2026-04-17".into(),
            TimeKind::Time => "a time such as 11:35:00".into(),
            TimeKind::DateTime => "a date and time such as 2026-04-17T11:35:00".into(),
        },
        Meaning::Record(fields) => {
            let named = fields.iter().filter(|field| !field.name.is_empty());
            let each = named.map(|field| format!("{}: <{}>", field.name, takes(field.ty, context)));
            format!("{{{}}}", join(each))
        }
        Meaning::List(item, fewest, most) => {
            let count = if fewest == most { String::new() } else { format!("{fewest} to ") };
            format!("a list of {count}{most} in [ ], each {}", takes(item, context))
        }
        _ => describe::type_name(ty),
    }
}

fn number(ty: &Type, context: Context<'_>) -> String {
    let show = |expr: &Expr| {
        expr.value(context).map_or_else(|_| describe::expression(expr), |value| value.to_string())
    };
    // A step whose digits never end would give ends that the point does not take.
    let step = ty.scale.map_or(Ok(Some(Decimal::ONE)), |scale| scale.exact_value(context));
    let (is_endless, step) = (step == Ok(None), step.ok().flatten());
    let step = step.filter(|_| !ty.storage.has_fractions());
    let held = |count| Decimal::new(count, 0).checked_mul(step?)?.checked_add(ty.offset);
    let (least, most) = ty.count_range();
    let mut ends = [held(least), held(most)];
    ends.sort();
    let [least, most] = ends.map(|end| end.map(|end| end.to_string()));
    let kind = if step == Some(Decimal::ONE) { "a whole number" } else { "a number" };
    let range = range(kind, ty.min.map(show).or(least), ty.max.map(show).or(most), ty.unit);
    let step = match ty.scale.filter(|_| is_endless && !ty.storage.has_fractions()) {
        Some(scale) => Some(describe::expression(scale)),
        None => (step.and_then(|step| step.checked_neg().max(Some(step))))
            .filter(|step| *step != Decimal::ONE)
            .map(|step| step.to_string()),
    };
    match step {
        Some(step) => format!("{range}, in steps of {step}"),
        None => range,
    }
}

fn range(kind: &str, min: Option<String>, max: Option<String>, unit: Option<Unit>) -> String {
    let unit = suffix(unit);
    match (min, max) {
        (Some(min), Some(max)) => format!("{kind} from {min} to {max}{unit}"),
        (Some(min), None) => format!("{kind} of at least {min}{unit}"),
        (None, Some(max)) => format!("{kind} of at most {max}{unit}"),
        (None, None) if unit.is_empty() => kind.into(),
        (None, None) => format!("{kind} in{unit}"),
    }
}

fn one_of(labels: &[Label], allowed: &[Decimal], unit: Option<Unit>) -> String {
    let is_allowed = |label: &&Label| allowed.is_empty() || allowed.contains(&label.code.into());
    let choices: Vec<String> = match labels {
        [] => allowed.iter().map(Decimal::to_string).collect(),
        _ => labels.iter().filter(is_allowed).map(|label| label.name.into()).collect(),
    };
    let lead = if choices.len() == 1 { "only" } else { "one of" };
    format!("{lead} {}{}", join(choices), suffix(unit))
}

fn controls(rule: &ControlRule) -> String {
    let lead = if rule.codes.len() == 1 { "only" } else { "one of" };
    let codes = format!("{lead} {}", join(rule.codes));
    match rule.min_pulse {
        0 => codes,
        shortest => format!("{codes}; a pulse may have `:MS` after it, {shortest} or more"),
    }
}

fn suffix(unit: Option<Unit>) -> String {
    unit.map(|unit| format!(" {unit}")).unwrap_or_default()
}

fn join(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}
