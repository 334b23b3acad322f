//! Values as people type them.

use super::{Encode, Medium, Slot};
use crate::descriptor::{Field, Label, Meaning, TimeKind};
use crate::{Control, Date, DateTime, Decimal, Fault, Time, Unit};

/// A value as text, read according to the point that it is written to.
///
/// | Point | Text |
/// |---|---|
/// | number | `230.5`, `0x1B`, or with a unit: `2.5 kW` |
/// | bit | `true`, `false`, `on`, `off`, `1`, `0` |
/// | enum | a label; or its code, unless labels are numbers too |
/// | flags | `[monday, friday]`, `monday,friday`, `[]`, or the whole word |
/// | date, time | `2026-04-17`, `11:35:14`, `2026-04-17T11:35:14` |
/// | record | `{hour: 6, minute: 0}` or `hour=6,minute=0`, with every field |
/// | list | `[1, 2, 3]` |
/// | DNP3 control | `latch_on`, `pulse_on:500`, `on`, `off` |
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal<'a>(pub &'a str);

impl Encode for Literal<'_> {
    fn encode(&self, slot: Slot<'_, '_>) -> Result<(), Fault> {
        let text = self.0.trim();
        if let Medium::Control(_) = slot.out.medium {
            return match bit(text) {
                Ok(bit) => slot.bit(bit),
                Err(_) => text.parse::<Control>()?.encode(slot),
            };
        }
        match slot.ty.meaning {
            Meaning::Number => number(text, slot.ty.unit)?.encode(slot),
            Meaning::Bool => slot.bit(bit(text)?),
            Meaning::Enum(labels) => slot.code(code(unwrapped(text, '"', '"'), labels)?),
            Meaning::Flags(labels) => slot.flags(flags(text, labels)?),
            Meaning::Text => slot.text(unwrapped(self.0, '"', '"').chars()),
            Meaning::Time(layout) => match layout.kind() {
                TimeKind::Date => text.parse::<Date>()?.encode(slot),
                TimeKind::Time => text.parse::<Time>()?.encode(slot),
                TimeKind::DateTime => text.parse::<DateTime>()?.encode(slot),
            },
            Meaning::Record(fields) => record(unwrapped(text, '{', '}'), fields, slot),
            Meaning::List(..) => {
                let mut parts = slot.parts()?;
                items(unwrapped(text, '[', ']')).try_for_each(|item| parts.put(&Literal(item)))?;
                parts.finish()
            }
            Meaning::Choice(_) => Err(Fault::WrongKind),
        }
    }
}

/// A number in `unit`. One that names another unit of the same quantity is converted.
pub(crate) fn number(text: &str, unit: Option<Unit>) -> Result<Decimal, Fault> {
    let text = text.trim();
    text.parse().or_else(|fault| {
        // A unit's name may end in a digit, as `m3` does.
        let front = text.trim_end_matches(|c: char| c.is_ascii_digit());
        let (digits, name) =
            text.split_at(front.rfind(|c: char| c.is_ascii_digit()).ok_or(fault)? + 1);
        let number: Decimal = digits.parse()?;
        let converted =
            Unit::from_name(name.trim()).zip(unit).and_then(|(from, to)| from.convert(number, to));
        converted.ok_or(Fault::Syntax("a number, alone or with a unit of the point's quantity"))
    })
}

fn bit(text: &str) -> Result<bool, Fault> {
    let among = |words: [&str; 3]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    match (among(["true", "on", "1"]), among(["false", "off", "0"])) {
        (false, false) => Err(Fault::Syntax("true or false")),
        (bit, _) => Ok(bit),
    }
}

fn whole<T: TryFrom<i128>>(text: &str) -> Option<T> {
    text.parse::<Decimal>().ok()?.to_integer()?.try_into().ok()
}

fn code(text: &str, labels: &[Label]) -> Result<i64, Fault> {
    // Among labels such as 300 and 9600, a bare 6 is more likely a slip than a code.
    let codes_are_clear = labels.iter().all(|label| label.name.parse::<Decimal>().is_err());
    Label::code_of(labels, text)
        .or_else(|| whole(text.strip_prefix("unknown(")?.strip_suffix(')')?))
        .or_else(|| whole(text).filter(|_| codes_are_clear))
        .ok_or(Fault::NotAllowed)
}

fn flags(text: &str, labels: &[Label]) -> Result<u64, Fault> {
    if let Some(word) = whole(text).filter(|_| Label::code_of(labels, text).is_none()) {
        return Ok(word);
    }
    let names = unwrapped(text, '[', ']').split([',', '|', '+']).map(str::trim);
    names.filter(|name| !name.is_empty()).try_fold(0, |word, name| {
        let bit = Label::code_of(labels, name).or_else(|| whole(name.strip_prefix("bit")?));
        let bit = bit.filter(|bit| (0..64).contains(bit)).ok_or(Fault::NotAllowed)?;
        Ok(word | 1 << bit)
    })
}

fn record(text: &str, fields: &[Field], slot: Slot<'_, '_>) -> Result<(), Fault> {
    const EVERY_FIELD: Fault = Fault::Syntax("each of the record's fields once, as name=value");
    let named = || fields.iter().filter(|field| !field.name.is_empty());
    if items(text).count() != named().count() {
        return Err(EVERY_FIELD);
    }
    let mut parts = slot.parts()?;
    for field in named() {
        let mut pairs = items(text).filter_map(|item| item.split_once([':', '=']));
        let (_, value) = pairs.find(|(name, _)| name.trim() == field.name).ok_or(EVERY_FIELD)?;
        parts.put(&Literal(value.trim()))?;
    }
    parts.finish()
}

fn unwrapped(text: &str, open: char, close: char) -> &str {
    text.strip_prefix(open).and_then(|text| text.strip_suffix(close)).unwrap_or(text)
}

/// Splits at the commas that are outside brackets and quotes.
fn items(text: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut quoted) = (0_i64, false);
    let at_comma = move |character| {
        match character {
            '"' => quoted = !quoted,
            '[' | '{' if !quoted => depth += 1,
            ']' | '}' if !quoted => depth -= 1,
            _ => {}
        }
        character == ',' && depth == 0 && !quoted
    };
    text.split(at_comma).map(str::trim).filter(|_| !text.trim().is_empty())
}
