//! Specs that are mostly right, and odd in every way that the format allows.

mod types;
mod words;

use crate::Dice;

/// The spec that these bytes choose.
pub fn spec(input: &[u8]) -> String {
    let mut dice = Dice::new(input);
    let protocol = dice.pick(&["modbus", "ascii", "dnp3", "modbus"]);
    let (numbers, choosers, types, taken) = Default::default();
    Writer { dice, protocol, numbers, choosers, types, taken }.spec()
}

struct Writer {
    dice: Dice,
    protocol: &'static str,
    /// The numeric settings and formulas so far.
    numbers: Vec<String>,
    /// The settings with labels, and the first label of each.
    choosers: Vec<(String, String)>,
    /// The entries of `types`.
    types: Vec<String>,
    taken: Vec<String>,
}

impl Writer {
    fn spec(mut self) -> String {
        let (title, about) = (self.text(), self.text());
        let settings = self.several(0, 64, Self::setting);
        let formulas = self.several(0, 30, Self::formula);
        let points: Vec<_> = (0..=self.dice.below(3)).map(|index| self.row(index)).collect();
        format!(
            "format: 1\nname: fuzz\nprotocol: {}\ntitle: {title}\nabout: {about}\n\
             settings: {{ {settings} }}\nformulas: {{ {formulas} }}\ntypes: {{ {} }}\npoints:\n{}",
            self.protocol,
            self.types.join(",\n  "),
            points.concat()
        )
    }

    /// A few items with commas, and now and then very many.
    fn several(
        &mut self,
        fewest: usize,
        most: usize,
        mut item: impl FnMut(&mut Self) -> String,
    ) -> String {
        let count = if self.dice.one_in(40) { most } else { fewest + self.dice.below(3) };
        (0..count).map(|_| item(self)).collect::<Vec<_>>().join(", ")
    }

    fn word(&mut self, words: &'static str) -> &'static str {
        self.dice.pick(&words.split_whitespace().collect::<Vec<_>>())
    }

    /// A name that nothing else has yet.
    fn name(&mut self) -> String {
        let mut name = self.word(words::NAMES).trim_end_matches('_').to_string();
        if self.taken.contains(&name) {
            name += &format!("_{}", self.taken.len());
        }
        self.taken.push(name.clone());
        name
    }

    fn text(&mut self) -> String {
        let pieces: Vec<_> =
            (0..=self.dice.below(2)).map(|_| self.dice.pick(words::TEXT)).collect();
        quoted(&pieces.join(" "))
    }

    fn number(&mut self) -> &'static str {
        let usual = !self.dice.one_in(3);
        self.dice.pick(if usual { &words::NUMBERS[..4] } else { words::NUMBERS })
    }

    /// A table of labels, and the first of them.
    fn labels(&mut self) -> (String, String) {
        let (start, step) = (self.dice.below(words::LABELS.len()), 1 + self.dice.below(5));
        let label = |n: usize| quoted(words::LABELS[(start + n * step) % words::LABELS.len()]);
        let mut position = 0;
        let table = self.several(1, 8, |writer| {
            position += 1;
            let far = ["-1", "63", "16777217", "9223372036854775807", "-9223372036854775808", "N"];
            let code = writer.dice.one_in(12).then(|| writer.dice.pick(&far).to_string());
            format!("{}: {}", code.unwrap_or((position - 1).to_string()), label(position - 1))
        });
        (format!("{{ {table} }}"), label(0))
    }

    fn setting(&mut self) -> String {
        let name = self.name();
        let mut keys = format!("description: {}", self.text());
        if self.dice.one_in(2) {
            let (table, first) = self.labels();
            keys += &format!(", values: {table}");
            keys += &self.maybe(2, "default", |_| first.clone());
            self.choosers.push((name.clone(), first));
        } else {
            keys += &self.maybe(2, "default", Self::expression);
            keys += &self.maybe(3, "unit", |writer| quoted(writer.word(words::UNITS)));
            keys += &self.maybe(6, "min", |writer| writer.number().into());
            self.numbers.push(name.clone());
        }
        format!("{name}: {{ {keys} }}")
    }

    fn formula(&mut self) -> String {
        let (name, expression) = (self.name(), self.expression());
        self.numbers.push(name.clone());
        format!("{name}: {expression}")
    }

    /// Once in so many times, a key to append.
    fn maybe(&mut self, times: usize, key: &str, value: impl Fn(&mut Self) -> String) -> String {
        if self.dice.one_in(times) { format!(", {key}: {}", value(self)) } else { String::new() }
    }

    /// A value, or a choice between two.
    fn chosen(&mut self, value: impl Fn(&mut Self) -> String) -> String {
        if self.choosers.is_empty() || !self.dice.one_in(3) {
            return value(self);
        }
        let (setting, label) = self.choosers[self.dice.below(self.choosers.len())].clone();
        format!("{{ {setting}: {{ {label}: {}, else: {} }} }}", value(self), value(self))
    }

    fn expression(&mut self) -> String {
        self.chosen(|writer| {
            let depth = if writer.dice.one_in(30) { 28 } else { writer.dice.below(3) };
            let text = (0..depth).fold(writer.operand(), |inner, _| match writer.dice.below(9) {
                0 => format!("round({inner})"),
                1 => format!("if({0} > 1, {inner}, {0})", writer.operand()),
                2 => format!("max({inner}, {})", writer.operand()),
                _ => format!("({inner} {} {})", writer.word("/ * + - / ^"), writer.operand()),
            });
            quoted(&text)
        })
    }

    fn operand(&mut self) -> String {
        let named = self.numbers.get(self.dice.below(2 * self.numbers.len())).cloned();
        named.unwrap_or_else(|| if self.dice.one_in(4) { "3" } else { self.number() }.into())
    }

    fn row(&mut self, index: usize) -> String {
        let (space, access) = match self.protocol {
            "modbus" => self.dice.pick(&[("holding", "rw"), ("input", "r"), ("holding", "w")]),
            "ascii" => self.dice.pick(&[("read_code", "r"), ("write_code", "w")]),
            _ => {
                self.dice.pick(&[("analog_input", "r"), ("analog_output", "rw"), ("counter", "r")])
            }
        };
        let at = index * if self.protocol == "ascii" { 50 } else { 20_000 };
        let (name, ty) = (self.name(), self.chosen(|writer| writer.named_type(0)));
        let name = match self.dice.one_in(5) {
            true => format!("{name}_<n>, repeat: {{ n: {} }}", self.word("1..2 [l1,l2] ['',2]")),
            false => name,
        };
        let mut keys = format!("at: {at}, name: {name}, space: {space}, access: {access}");
        for key in ["description", "note", "section"] {
            keys += &self.maybe(3, key, Self::text);
        }
        format!("  - {{ {keys}, type: {ty} }}\n")
    }
}

fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        _ => format!("\\U{:08X}", u32::from(character)),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
