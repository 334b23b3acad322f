//! The keys of a type, from its descriptor.

use meter_maps_core::descriptor::{Bits, Field, Label, Meaning, Narrow, Order, Storage, Type};

use super::{Fact, Facts, Flattener, KEYS};
use crate::model::{Body, FieldNotes, Form};

/// The first year that `YY` means unless a spec says otherwise.
const USUAL_FIRST_YEAR: u16 = 2000;

/// Where a type stands.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Point,
    /// A field or item with bytes or characters of its own.
    Part,
    /// A field among the bits of its record's word.
    InWord,
}

impl Flattener<'_> {
    pub(crate) fn ty(&self, ty: &Type, form: &Form, place: Place) -> Facts {
        match ty.meaning {
            Meaning::Choice(by) => {
                if let Some(case) = self.settle(|context| by.get(context)) {
                    return self.ty(case, form, place);
                }
                let cases: Vec<_> =
                    by.cases().map(|case| (case, self.ty(case, form, place))).collect();
                let mut facts = Facts::default();
                for key in KEYS {
                    let of_case = |case: &Type| {
                        let (_, facts) = cases.iter().find(|(own, _)| std::ptr::eq(*own, case))?;
                        facts.get(key).cloned()
                    };
                    facts.add(key, self.choice(by, of_case));
                }
                facts
            }
            Meaning::List(item, fewest, most) => {
                let mut facts = self.ty(item, form.item(), Place::Part);
                let range = Fact::Text(format!("{fewest}..{most}"));
                facts.add("count", if fewest == most { Fact::number(most) } else { range });
                facts.add("separator", Fact::text(ty.separator));
                facts.add("prefix", Fact::text(ty.prefix));
                facts
            }
            _ => self.plain(ty, form, place),
        }
    }

    fn plain(&self, ty: &Type, form: &Form, place: Place) -> Facts {
        let mut facts = Facts::default();
        let byte = byte_storage(ty).filter(|_| place == Place::Point);
        let storage =
            if ty.meaning == Meaning::Bool { Storage::Bool } else { byte.unwrap_or(ty.storage) };
        // Plain bits among a record's fields need no type.
        let is_implied = place == Place::InWord
            && ty.size == storage.bytes() as u16
            && (storage == Storage::U64 || storage.is_spelled());
        facts.add("type", Fact::text(storage).filter(|_| !is_implied));
        facts.add("bits", ty.bits.filter(|_| byte.is_none()).map(bits));
        for (key, expr) in
            [("scale", ty.scale), ("min", ty.min), ("max", ty.max), ("rollover", ty.rollover)]
        {
            let fact = expr.and_then(|expr| self.expression(expr));
            // A scale that the settings make 1 is left out, as one that is written so is.
            facts.add(key, fact.filter(|fact| key != "scale" || *fact != Fact::number(1)));
        }
        facts.add("offset", (!ty.offset.is_zero()).then_some(Fact::Number(ty.offset)));
        facts.add("unit", ty.unit.and_then(Fact::text));
        let order = self.choice(ty.order, Fact::text);
        let order = order.filter(|order| Some(order) != Fact::text(Order::Abcd).as_ref());
        facts.add(if storage == Storage::Text { "text_order" } else { "order" }, order);
        facts.add("write_order", ty.write_order.and_then(Fact::text));
        let is_spelled = storage.is_spelled() && storage != Storage::Letter;
        let has_length = ty.size > 0 && (storage == Storage::Text || is_spelled);
        match ty.meaning {
            Meaning::Time(layout) if !layout.is_unix() => {}
            _ if let Some(most) = ty.max_length => {
                facts.add("length", Fact::text(format!("0..{most}")))
            }
            _ => facts.add("length", has_length.then(|| Fact::number(ty.size))),
        }
        self.add_meaning(ty, form, &mut facts);
        let allowed = |value: &_| match ty.meaning {
            Meaning::Enum(labels) => {
                Fact::text(labels.iter().find(|label| *value == label.code.into())?.name)
            }
            _ => Some(Fact::Number(*value)),
        };
        facts.add(
            "allowed",
            self.choice(ty.allowed, |all| Fact::list(all.iter().filter_map(allowed))),
        );
        facts.add("unavailable", unavailable(ty));
        facts.add("as_16_bit", self.narrow(ty));
        facts.add("decimals", ty.decimals.map(Fact::number));
        facts.add("separator", Fact::text(ty.separator));
        facts.add("prefix", Fact::text(ty.prefix));
        facts
    }

    fn add_meaning(&self, ty: &Type, form: &Form, facts: &mut Facts) {
        match ty.meaning {
            Meaning::Enum(all) => facts.add("values", labels(all, ty.storage)),
            Meaning::Flags(all) => facts.add("flags", labels(all, Storage::U8)),
            Meaning::Time(layout) => {
                facts.add("time", Fact::text(layout.pattern));
                let unusual = layout.first_year != USUAL_FIRST_YEAR;
                facts.add("first_year", unusual.then(|| Fact::number(layout.first_year)));
            }
            Meaning::Record(fields) => {
                let fields = self.fields(fields, form);
                let fields = fields.map(|(field, notes)| {
                    // A spec has no such type, and the list must read as a spec's does.
                    let mut field = self.field(ty, field, notes);
                    let record = Fact::text(Storage::Parts);
                    field.0.retain(|(key, fact)| *key != "type" || Some(fact) != record.as_ref());
                    field.into_fact()
                });
                facts.add("fields", Fact::list(fields));
            }
            _ => {}
        }
    }

    /// Each field of a record, with its notes unless it is a gap.
    pub(crate) fn fields(
        &self,
        fields: &'static [Field],
        form: &Form,
    ) -> impl Iterator<Item = (&'static Field, Option<&FieldNotes>)> + use<'_> {
        let notes = match *form {
            Form::Defined(index)
                if let Body::Record(notes) = &self.spec.definitions[index].body =>
            {
                notes.as_slice()
            }
            _ => &[],
        };
        fields.iter().map(move |field| (field, notes.iter().find(|own| own.name == field.name)))
    }

    pub(crate) fn field(&self, record: &Type, field: &Field, notes: Option<&FieldNotes>) -> Facts {
        let mut facts = Facts::default();
        let Some(notes) = notes else {
            facts.add("type", Fact::text("reserved"));
            facts.add("length", Fact::number(field.ty.size));
            return facts;
        };
        facts.add("name", Fact::text(field.name));
        let place = if record.storage == Storage::Parts { Place::Part } else { Place::InWord };
        facts.0.extend(self.ty(field.ty, &notes.form, place).0);
        facts.add("description", Fact::text(&notes.description));
        facts
    }

    fn narrow(&self, ty: &Type) -> Option<Fact> {
        let same = Fact::text("same");
        let narrow = self.choice(ty.narrow, |narrow| match narrow {
            Narrow::Span => Fact::text("span"),
            Narrow::Times(factor) => self.expression(factor),
            _ => same.clone(),
        });
        narrow.filter(|narrow| Some(narrow) != same.as_ref())
    }
}

/// The 8-bit type that a point in the low byte of a register is written as.
fn byte_storage(ty: &Type) -> Option<Storage> {
    match ty.storage {
        _ if ty.bits != Some(Bits::new(0, 8)) => None,
        Storage::U16 => Some(Storage::U8),
        Storage::I16 => Some(Storage::I8),
        Storage::Sm16 => Some(Storage::Sm8),
        Storage::Bcd16 => Some(Storage::Bcd8),
        _ => None,
    }
}

fn bits(bits: Bits) -> Fact {
    match bits.count {
        1 => Fact::number(bits.low),
        count => Fact::Text(format!("{}..{}", bits.low, bits.low + count - 1)),
    }
}

pub(super) fn labels(labels: &[Label], storage: Storage) -> Fact {
    let code = |code: i64| match storage {
        Storage::Letter if (code as u8).is_ascii_alphabetic() => char::from(code as u8).to_string(),
        Storage::Letter | Storage::Hex => format!("0x{code:02X}"),
        _ => code.to_string(),
    };
    Fact::Map(
        labels.iter().map(|label| (code(label.code), Fact::Text(label.name.into()))).collect(),
    )
}

fn unavailable(ty: &Type) -> Option<Fact> {
    let digits = if ty.storage.is_spelled() { 1 } else { ty.width().div_ceil(4) as usize };
    let mut patterns = ty.unavailable.iter().map(|word| Fact::Text(format!("0x{word:0digits$X}")));
    if patterns.len() == 1 { patterns.next() } else { Fact::list(patterns) }
}
