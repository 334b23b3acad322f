//! Types, such as `UINT32`, `Float` and `Signed 32`.

use meter_maps::descriptor::Order;

use super::{keywords, unknown, words};
use crate::import::problem::{Flaw, short};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Unsigned,
    Signed,
    /// Of no stated sign.
    Integer,
    Float,
    Bool,
    Text,
    Reserved,
    /// `sm` or `bcd`, as a spec spells it.
    Coded(&'static str),
}

/// What a type's spelling says, which may be less than all.
#[derive(Clone, Debug)]
pub struct Spelled {
    text: String,
    pub class: Class,
    pub bits: Option<u32>,
    pub order: Option<Order>,
    /// The spec's suffix for high × 10^9 + low.
    suffix: &'static str,
}

/// The words of a type, each with the class and the width that it states.
const WORDS: [(&str, Option<Class>, Option<u32>); 20] = [
    ("u ui uint unsigned uns unsignedint", Some(Class::Unsigned), None),
    ("bitfield bitmap bitmask enum acc", Some(Class::Unsigned), None),
    ("s i sint signed signedint", Some(Class::Signed), None),
    ("int integer", Some(Class::Integer), None),
    ("ushort word", Some(Class::Unsigned), Some(16)),
    ("ulong dword udint", Some(Class::Unsigned), Some(32)),
    ("qword ulint", Some(Class::Unsigned), Some(64)),
    ("short", Some(Class::Integer), Some(16)),
    ("long dint", Some(Class::Integer), Some(32)),
    ("lint", Some(Class::Integer), Some(64)),
    ("f fp float floating real ieee", Some(Class::Float), None),
    ("single", Some(Class::Float), Some(32)),
    ("double lreal", Some(Class::Float), Some(64)),
    ("bool boolean", Some(Class::Bool), None),
    ("text string str ascii char chars", Some(Class::Text), None),
    ("reserved", Some(Class::Reserved), None),
    ("sm", Some(Class::Coded("sm")), None),
    ("bcd", Some(Class::Coded("bcd")), None),
    ("bit bits t 754 point precision", None, None),
    ("value number", None, None),
];

pub fn parse(text: &str) -> Result<Spelled, Flaw> {
    let flaw = || unknown("type", text, ["u32", "i16"]);
    let mut words = words(text);
    let suffix = match &*words.concat() {
        "u64e9" | "i64e9" => "e9",
        "bit" => return parse("bool"),
        // Only alone: `4 byte` and `byte[8]` are no 8-bit numbers.
        "byte" => return parse("u8"),
        _ => "",
    };
    words.truncate(words.len() - suffix.len());
    let (mut class, mut bits, mut order) = (None, None, None);
    for word in &words {
        let known = WORDS.iter().find(|(all, ..)| all.split(' ').any(|known| known == word));
        let (own_class, own_bits) = match (known, word.parse::<u32>()) {
            (Some(&(_, class, bits)), _) => (class, bits),
            (None, Ok(number)) => (None, Some(number)),
            _ => {
                let named = keywords::order(word, false).ok().filter(|_| order.is_none());
                order = Some(named.ok_or_else(flaw)?);
                continue;
            }
        };
        class = match (class, own_class) {
            (known, None) | (None, known) => known,
            (Some(one), Some(other)) if one == other => class,
            (Some(Class::Integer), Some(sign @ (Class::Signed | Class::Unsigned)))
            | (Some(sign @ (Class::Signed | Class::Unsigned)), Some(Class::Integer)) => Some(sign),
            _ => return Err(flaw()),
        };
        // `long long` is not `long`.
        let repeats = words.iter().filter(|other| *other == word).nth(1).is_some();
        if repeats || bits.zip(own_bits).is_some_and(|(one, other)| one != other) {
            return Err(flaw());
        }
        bits = bits.or(own_bits);
    }
    let says = |wanted: &str| words.iter().any(|word| word == wanted);
    let class = match class.or(bits.filter(|_| says("bit")).map(|_| Class::Integer)) {
        // As in C and IEC 61131; "integer" alone says nothing of a sign.
        Some(Class::Integer) if ["int", "short", "long", "dint", "lint"].into_iter().any(says) => {
            Class::Signed
        }
        Some(Class::Text) => {
            // The 8 of `STRING(8)` may count registers; that of `char[8]` may not.
            bits = bits.filter(|_| says("char") || says("chars")).map(|n| n.saturating_mul(8));
            Class::Text
        }
        class => class.ok_or_else(flaw)?,
    };
    Ok(Spelled { text: short(text), class, bits, order, suffix })
}

impl Spelled {
    /// The registers that the spelling itself says it takes.
    pub fn registers(&self) -> Option<u32> {
        let bits = self.bits.or((self.class == Class::Float).then_some(32));
        bits.map(|bits| bits.div_ceil(16))
    }

    /// Takes the sign from a column of its own, which overrules the habit that `int` is signed.
    pub fn with_sign(self, is_signed: bool) -> Result<Self, Flaw> {
        let class = match (self.class, is_signed) {
            (Class::Integer, true) => Class::Signed,
            (Class::Integer, false) => Class::Unsigned,
            (Class::Unsigned, true) | (Class::Signed, false) => {
                let hint = format!("correct one, or give `--replace '{}=integer'`", self.text);
                return Err(Flaw::new(format!("the sign contradicts `{}`", self.text), hint));
            }
            (class, _) => class,
        };
        Ok(Self { class, ..self })
    }

    /// The spec's type and its bits, given the registers that the row is said to take.
    pub fn complete(&self, registers: Option<u32>) -> Result<(String, u32), Flaw> {
        let text = &self.text;
        let lacks = |what: &str, example: &str| {
            let hint = format!("correct the cell, or give `--replace '{text}={example}'`");
            Flaw::new(format!("the type `{text}` does not give its {what}"), hint)
        };
        let bits = self.bits.or(registers.map(|registers| registers.saturating_mul(16)));
        let (prefix, bits, widths): (_, _, &[u32]) = match self.class {
            Class::Bool => return Ok(("bool".into(), 16)),
            Class::Reserved => return Ok(("reserved".into(), bits.unwrap_or(16))),
            Class::Text => return Ok(("text".into(), bits.ok_or(lacks("length", "char[16]"))?)),
            Class::Integer => return Err(lacks("sign", &format!("u{}", bits.unwrap_or(16)))),
            Class::Float => ("f", bits.or(Some(32)), &[32, 64]),
            Class::Unsigned => ("u", bits, &[8, 16, 32, 48, 64]),
            Class::Signed => ("i", bits, &[8, 16, 32, 48, 64]),
            Class::Coded(prefix) => (prefix, bits, &[8, 16, 32, 48, 64]),
        };
        match bits.ok_or_else(|| lacks("width", &format!("{prefix}16")))? {
            bits if widths.contains(&bits) => Ok((format!("{prefix}{bits}{}", self.suffix), bits)),
            bits => Err(Flaw::new(
                format!("there is no `{text}` of {bits} bits"),
                "check the type, the size and the last address",
            )),
        }
    }
}
