//! Descriptors in a few words, as plain text, for documents and the command line.

use meter_maps_core::descriptor::{By, Expr, Label, Meaning, Operator, Storage, TimeKind, Type};

/// A choice as `setting(label, label: value; label: value)`.
pub fn choice<T: Copy>(choice: By<T>, show: impl Fn(T) -> String) -> String {
    let By::Setting(setting, cases) = choice else { return choice.cases().map(show).collect() };
    let case = |&(codes, value): &(&[i64], T)| {
        let labels: Vec<&str> =
            codes.iter().filter_map(|&code| Label::name_of(setting.labels, code)).collect();
        format!("{}: {}", labels.join(", "), show(value))
    };
    format!("{}({})", setting.name, cases.iter().map(case).collect::<Vec<_>>().join("; "))
}

/// An expression as a spec would write it, with formulas by name.
pub fn expression(expr: &Expr) -> String {
    match *expr {
        Expr::Number(number) => number.to_string(),
        Expr::Setting(setting) => setting.name.into(),
        Expr::Named(name, _) => name.into(),
        Expr::Choice(cases) => choice(cases, expression),
        Expr::Apply(Operator::Subtract, [operand]) => format!("-{}", bracketed(operand, 4)),
        Expr::Apply(operator, [left, right]) if let Some(level) = binding(operator) => {
            let left = bracketed(left, if operator == Operator::Power { level + 1 } else { level });
            format!("{left} {operator} {}", bracketed(right, level + 1))
        }
        Expr::Apply(function, operands) => {
            format!(
                "{function}({})",
                operands.iter().copied().map(expression).collect::<Vec<_>>().join(", ")
            )
        }
        _ => "?".into(),
    }
}

fn binding(operator: Operator) -> Option<u8> {
    match operator {
        Operator::Min | Operator::Max | Operator::Round | Operator::If => None,
        Operator::Power => Some(4),
        Operator::Multiply | Operator::Divide => Some(3),
        Operator::Add | Operator::Subtract => Some(2),
        _ => Some(1),
    }
}

fn bracketed(expr: &Expr, tightest: u8) -> String {
    let loose = match *expr {
        Expr::Apply(operator, _) => binding(operator).is_some_and(|level| level < tightest),
        Expr::Number(number) => number.is_negative(),
        _ => false,
    };
    if loose { format!("({})", expression(expr)) } else { expression(expr) }
}

/// A type's short name: `u32`, `u32 or f32`, `datetime`, `i16[64]`.
pub fn type_name(ty: &Type) -> String {
    match ty.meaning {
        Meaning::Bool => "bool".into(),
        Meaning::Time(layout) => match layout.kind() {
            TimeKind::Date => "date".into(),
            TimeKind::Time => "time".into(),
            TimeKind::DateTime => "datetime".into(),
        },
        Meaning::Record(_) => Storage::Parts.to_string(),
        Meaning::List(item, fewest, most) if fewest == most => {
            format!("{}[{most}]", type_name(item))
        }
        Meaning::List(item, fewest, most) => format!("{}[{fewest}..{most}]", type_name(item)),
        Meaning::Choice(cases) => {
            let mut names: Vec<String> = cases.cases().map(type_name).collect();
            names.dedup();
            names.join(" or ")
        }
        _ => ty.storage.to_string(),
    }
}
