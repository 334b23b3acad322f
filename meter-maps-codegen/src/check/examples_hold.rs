//! Each example decodes or encodes as it says, through the same codec as everything else.

use std::collections::HashMap;

use meter_maps_core::descriptor::{Descriptor, Setting};
use meter_maps_core::{Context, Decimal, Error, Literal, Value, Write};

use crate::diagnostic::Problems;
use crate::input::{hex, parse_hex, place_data};
use crate::model::{Row, Spec};
use crate::syntax::{Kind, Node, Table, keys};

const HINT: &str = "check the point's type, order and scale; if the manual's example is wrong, list it under `errata`";

/// Runs the examples, and gives their number.
pub(super) fn check(spec: &Spec, top: &Table, problems: &mut Problems) -> usize {
    let Some(examples) = top.get("examples").map(Node::items) else { return 0 };
    let declared = top
        .get("settings")
        .map_or(0, |node| if let Kind::Map(entries) = &node.kind { entries.len() } else { 0 });
    let rows = spec.rows.iter().map(|row| (row.point.name, row)).collect();
    let mut runner = Runner { spec, rows, problems };
    for example in examples {
        let table = runner.problems.table(example, &[keys::EXAMPLE]);
        // A setting that failed has been reported, and would only fail its examples too.
        if declared == spec.settings.len() {
            runner.run(&table);
        }
    }
    examples.len()
}

struct Runner<'a> {
    spec: &'a Spec,
    rows: HashMap<&'static str, &'a Row>,
    problems: &'a mut Problems,
}

impl Runner<'_> {
    fn run(&mut self, example: &Table) -> Option<()> {
        let settings = self.settings(example)?;
        let (keys, other): (&[&str], _) = match example.get("write") {
            Some(_) if example.get("error").is_some() => {
                (&["at", "values", "errors", "data", "text"], "a refused `write`")
            }
            Some(_) => (&["at", "values", "errors"], "a `write`"),
            None => (&["error"], "`at`"),
        };
        if let Some((key, span, _)) = example.entries.iter().find(|(key, ..)| keys.contains(key)) {
            return self.problems.fail(
                *span,
                format!("`{key}` has no effect here"),
                format!("it does not go with {other}"),
            );
        }
        match example.get("write") {
            Some(write) => self.write(example, write, Context::new(&settings)),
            None => self.read(example, Context::new(&settings)),
        }
    }

    fn settings(&mut self, example: &Table) -> Option<[Option<Decimal>; Setting::MOST]> {
        let (profile, mut values) = (self.spec.map.profile, [None; _]);
        for (name, value) in
            example.get("settings").map(|node| self.problems.entries(node)).unwrap_or_default()
        {
            let (span, name, known) =
                (name.span, name.literal(), profile.settings.iter().map(|setting| setting.name));
            let setting = profile
                .setting(&name)
                .or_else(|| self.problems.unknown(span, "setting", &name, known))?;
            values[usize::from(setting.index)] = match setting.parse(&value.literal()) {
                Ok(value) => Some(value),
                Err(error) => {
                    return self.problems.fail(
                        value.span,
                        error.to_string(),
                        "give a value that the setting takes",
                    );
                }
            };
        }
        Some(values)
    }

    fn point(&mut self, node: &Node) -> Option<&'static Descriptor> {
        let name = node.text()?;
        match self.rows.get(name) {
            Some(row) => row.origin.sound.then_some(row.point),
            None => self.problems.unknown(
                node.span,
                "point",
                name,
                self.spec.rows.iter().map(|row| row.point.name),
            ),
        }
    }

    fn bytes<'t>(&mut self, example: &'t Table) -> Option<(&'t Node, Vec<u8>)> {
        if let Some(node) = example.get("text") {
            return Some((node, self.problems.text(node)?.into()));
        }
        let node = example.require("data", "00 22 9D 54", self.problems)?;
        match parse_hex(self.problems.text(node)?) {
            Ok(bytes) => Some((node, bytes)),
            Err(why) => self.problems.fail(node.span, why, "write the bytes like `00 22 9D 54`"),
        }
    }

    fn read(&mut self, example: &Table, context: Context<'_>) -> Option<()> {
        let profile = self.spec.map.profile;
        let (at, (_, bytes)) =
            (example.require("at", "holding:100", self.problems)?, self.bytes(example)?);
        let data = match place_data(profile, self.problems.text(at)?, &bytes) {
            Ok(data) => data,
            Err(why) => {
                return self.problems.fail(at.span, why, "check the example's `at` and its data");
            }
        };
        let [values, errors] = ["values", "errors"].map(|key| {
            example.get(key).map(|node| self.problems.entries(node)).unwrap_or_default()
        });
        if values.is_empty() && errors.is_empty() {
            return self.problems.fail(
                example.span,
                "this example expects nothing",
                "add `values: { POINT: VALUE }`",
            );
        }
        for (position, (name, expected)) in values.iter().chain(errors).enumerate() {
            let Some(point) = self.point(name) else { continue };
            match (data.value(profile, point, context), position < values.len()) {
                (Ok(value), true) if matches(value, expected) => {}
                (Err(error), false) if is_error(error, expected) => {}
                (Ok(value), _) => self.failed(expected, format!("`{}` is {value}", point.name)),
                (Err(error), _) => self.failed(expected, error.to_string()),
            }
        }
        Some(())
    }

    fn write(&mut self, example: &Table, write: &Node, context: Context<'_>) -> Option<()> {
        let mut written = Vec::new();
        for (name, value) in self.problems.entries(write) {
            match Write::new(
                self.spec.map.profile,
                self.point(name)?,
                &Literal(&value.literal()),
                context,
            ) {
                Ok(write) => written.extend(write.data()),
                Err(error)
                    if example.get("error").is_some_and(|expected| is_error(error, expected)) =>
                {
                    return Some(());
                }
                Err(error) => {
                    self.failed(example.get("error").unwrap_or(value), error.to_string());
                    return None;
                }
            }
        }
        let (node, expected) = match example.get("error") {
            Some(error) => {
                self.failed(error, "the write is accepted".into());
                return None;
            }
            None => self.bytes(example)?,
        };
        if written != expected {
            let shown = if example.get("text").is_some() {
                String::from_utf8_lossy(&written).into()
            } else {
                hex(&written, " ")
            };
            self.failed(node, format!("the write is `{shown}`"));
        }
        Some(())
    }

    fn failed(&mut self, expected: &Node, found: String) {
        self.problems
            .error(expected.span, format!("an example fails: {found}"))
            .label("the example expects this")
            .hint(HINT);
    }
}

fn is_error(error: Error, expected: &Node) -> bool {
    expected.text().is_some_and(|text| !text.is_empty() && error.fault.to_string().contains(text))
}

fn matches(value: Value<'_>, expected: &Node) -> bool {
    match (value, &expected.kind) {
        (Value::Number(number, _), Kind::Text(text)) => {
            match text.strip_prefix('~').map(str::parse::<Decimal>) {
                Some(Ok(rounded)) => u8::try_from(-rounded.exponent().min(0))
                    .is_ok_and(|places| number.round(places) == rounded),
                _ => text.parse() == Ok(number),
            }
        }
        (Value::Flags(flags), Kind::List(names)) => {
            flags.names().count() == names.len()
                && flags.names().all(|name| names.iter().any(|n| n.literal() == name.to_string()))
        }
        (Value::List(parts), Kind::List(items)) => {
            parts.count() == items.len()
                && parts
                    .zip(items.iter())
                    .all(|((_, part), item)| part.is_ok_and(|part| matches(part, item)))
        }
        (Value::Record(parts), Kind::Map(fields)) => {
            let expected = |name| {
                fields.iter().find(|(key, _)| key.text() == Some(name)).map(|(_, value)| value)
            };
            parts.count() == fields.len() && { parts }.all(|(name, part)| {
                part.ok().zip(expected(name)).is_some_and(|(part, e)| matches(part, e))
            })
        }
        (Value::DateTime(moment), Kind::Text(text)) => text.parse() == Ok(moment),
        (Value::Time(time), Kind::Text(text)) => text.parse() == Ok(time),
        _ => value.to_string() == expected.literal(),
    }
}
