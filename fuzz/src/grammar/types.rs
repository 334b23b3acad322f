//! Types of every kind. They are named types, whose keys are not refused where they do not apply.

use super::{Writer, quoted, words};

impl Writer {
    /// Adds a type to `types`, and gives its name.
    pub(super) fn named_type(&mut self, depth: usize) -> String {
        let mut keys = match self.dice.below(10) {
            0..=3 => self.scaled(),
            4 => format!("type: {}, values: {}", self.storage(), self.labels().0),
            5 => format!("type: {}, flags: {}", self.storage(), self.labels().0),
            6 => format!("type: text, length: {}", self.word("4 1 3 8 65 240")),
            7 => {
                let cell =
                    if self.protocol == "ascii" { "digits" } else { self.word("u8 bcd8 u16 u32") };
                format!("type: {cell}, time: {}", quoted(self.dice.pick(words::TIMES)))
            }
            8 if depth < 3 && self.protocol != "dnp3" => self.record(depth),
            _ => self.bit_fields(),
        };
        if self.protocol == "ascii" {
            keys += &self.maybe(6, "count", |writer| writer.word("2 1..3 0..2 40").into());
            keys += &self.maybe(6, "prefix", |writer| quoted(writer.word("? A 1, \\ \"")));
            keys += &self.maybe(2, "separator", |writer| quoted(writer.word(", , ; 0 . -- k")));
        } else if self.protocol == "modbus" {
            keys += &self.maybe(8, "count", |writer| writer.word("2 1 3 40").into());
            let order = |writer: &mut Self| writer.word("BADC ABCD CDAB DCBA").into();
            keys += &self.maybe(4, "order", |writer| writer.chosen(order));
            keys += &self.maybe(8, "write_order", order);
            keys += &self.maybe(4, "text_order", |_| "BADC".into());
        }
        let name = self.name();
        self.types.push(format!("{name}: {{ {keys} }}"));
        name
    }

    fn storage(&mut self) -> &'static str {
        match self.protocol {
            "modbus" => self.word(words::BINARY),
            "ascii" => self.word(words::SPELLED),
            _ => self.word(words::OBJECTS),
        }
    }

    fn scaled(&mut self) -> String {
        let number = |writer: &mut Self| writer.number().to_string();
        let keys = [
            format!("type: {}", self.storage()),
            self.maybe(2, "scale", Self::expression),
            self.maybe(2, "unit", |writer| quoted(writer.word(words::UNITS))),
            self.maybe(6, "offset", number),
            self.maybe(8, "min", Self::expression),
            self.maybe(8, "max", Self::expression),
            self.maybe(12, "rollover", number),
            self.maybe(8, "unavailable", number),
            self.maybe(12, "allowed", |writer| writer.chosen(number)),
            self.maybe(12, "bits", |writer| writer.word("0 4..7 0..7 8..15").into()),
            self.maybe(3, "length", |writer| writer.word("2 1 5 32").into()),
            self.maybe(3, "decimals", |writer| writer.word("2 0 18").into()),
            self.maybe(4, "as_16_bit", |writer| writer.word("10 span 0.5").into()),
        ];
        keys.concat()
    }

    fn record(&mut self, depth: usize) -> String {
        let fields = self.several(1, if depth == 0 { 20 } else { 3 }, |writer| {
            if writer.dice.one_in(10) {
                return format!("{{ type: reserved, length: {} }}", writer.word("2 1"));
            }
            let (name, description) = (writer.name(), writer.text());
            let ty = writer.chosen(|writer| writer.named_type(depth + 1));
            format!("{{ name: {name}, type: {ty}, description: {description} }}")
        });
        format!("fields: [{fields}]")
    }

    fn bit_fields(&mut self) -> String {
        let mut low = 0;
        let fields = self.several(1, 4, |writer| {
            let keys = match writer.dice.below(5) {
                0 => format!(", values: {}", writer.labels().0),
                1 => format!(", flags: {}", writer.labels().0),
                2 => format!(
                    ", type: {}, unavailable: {}",
                    writer.word("u8 i8 sm16 bcd8"),
                    writer.word("1 -1 7")
                ),
                _ => writer.maybe(2, "scale", Self::expression),
            };
            low += 4;
            format!("{{ name: {}, bits: {}..{}{keys} }}", writer.name(), low - 4, low - 1)
        });
        format!("type: {}, fields: [{fields}]", self.storage())
    }
}
