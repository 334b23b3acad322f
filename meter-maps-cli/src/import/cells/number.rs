//! Numbers in any locale, and scales.

use std::fmt;

use meter_maps::Decimal;

use super::{plain_dashes, unknown};
use crate::import::DecimalMark;
use crate::import::grid::{Cell, Kind};
use crate::import::problem::{Flaw, short};

impl DecimalMark {
    /// Itself, and the separator of thousands that goes with it.
    fn characters(self) -> (char, char) {
        if self == Self::Point { ('.', ',') } else { (',', '.') }
    }

    /// The mark of the cells that can be read in one way only, if they all agree.
    pub(in crate::import) fn of<'a>(cells: impl Iterator<Item = &'a Cell>) -> Option<Self> {
        let mut marks = cells.filter(|cell| cell.kind == Kind::Text).filter_map(|cell| {
            let text = plain_dashes(&cell.text());
            match [Self::Point, Self::Comma].map(|mark| with_mark(split(&text).0, mark)) {
                [Some(_), None] => Some(Self::Point),
                [None, Some(_)] => Some(Self::Comma),
                _ => None,
            }
        });
        let first = marks.next()?;
        marks.all(|mark| mark == first).then_some(first)
    }
}

fn with_mark(text: &str, mark: DecimalMark) -> Option<Decimal> {
    let (point, separator) = mark.characters();
    let (whole, fraction) = text.split_once(point).unwrap_or((text, ""));
    let separators = [separator, ' ', '\'', '’'];
    let mut groups = whole.trim_start_matches(['-', '+']).split(separators);
    let first = groups.next()?;
    let is_group = |group: &str| group.len() == 3 && group.bytes().all(|b| b.is_ascii_digit());
    let may_lead = (1..=3).contains(&first.len()) && !first.starts_with('0');
    if !groups.all(|group| may_lead && is_group(group)) || fraction.contains(['.', ',']) {
        return None;
    }
    let digits = whole.replace(separators, "");
    let plain = if fraction.is_empty() { digits } else { format!("{digits}.{fraction}") };
    plain.parse().ok().map(Decimal::normalized)
}

/// Reads a number. Without a known mark, `1,000` is refused.
pub fn parse(text: &str, mark: Option<DecimalMark>) -> Result<Decimal, Flaw> {
    let plain = plain_dashes(text);
    let read = [DecimalMark::Point, DecimalMark::Comma].map(|mark| with_mark(plain.trim(), mark));
    match (read, mark) {
        ([Some(point), Some(comma)], None) if point != comma => Err(Flaw::new(
            format!("`{}` may be {point} or {comma}", short(text)),
            "give `--decimal-mark point` or `--decimal-mark comma`",
        )),
        ([_, Some(number)], Some(DecimalMark::Comma)) => Ok(number),
        ([Some(number), _] | [_, Some(number)], _) => Ok(number),
        _ => Err(unknown("number", text, ["10", "0.5"])),
    }
}

/// The number that a text starts with, and the rest.
pub fn split(text: &str) -> (&str, &str) {
    let is_digit = |c: char| c.is_ascii_digit();
    let continues = |at: usize, c: char| {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        match c {
            '.' | ',' => after.starts_with(is_digit),
            ' ' | '\'' | '’' => before.ends_with(is_digit) && after.starts_with(is_digit),
            'e' | 'E' => at > 0 && after.trim_start_matches(['-', '+']).starts_with(is_digit),
            '-' | '+' => at == 0 || before.ends_with(['e', 'E']),
            _ => is_digit(c),
        }
    };
    let end = text.char_indices().find(|&(at, c)| !continues(at, c));
    let (number, rest) = text.split_at(end.map_or(text.len(), |(at, _)| at));
    (number, rest.trim())
}

/// What a count is multiplied by, as an exact fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Factor {
    times: Decimal,
    over: Decimal,
}

impl Factor {
    pub const ONE: Self = Self { times: Decimal::ONE, over: Decimal::ONE };

    pub fn times(times: Decimal) -> Self {
        Self { times, over: Decimal::ONE }
    }

    pub fn over(over: Decimal) -> Self {
        let inverse = Decimal::ONE.checked_div(over).map(Decimal::normalized);
        let exact = inverse.filter(|inverse| inverse.checked_mul(over) == Some(Decimal::ONE));
        exact.map_or(Self { times: Decimal::ONE, over }, Self::times)
    }

    pub fn power_of_ten(exponent: &str) -> Result<Self, Flaw> {
        let power = plain_dashes(exponent).trim_matches(['(', ')', ' ']).parse::<i8>();
        let power = power.map_err(|_| unknown("power of ten", exponent, ["-2", "3"]))?;
        Ok(Self::times(Decimal::new(1, power.into())))
    }

    pub fn is_below_one(self) -> bool {
        self.times < self.over
    }

    pub fn is_above_one(self) -> bool {
        self.times > self.over
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.over == Decimal::ONE {
            true => write!(f, "{}", self.times),
            false => write!(f, "{} / {}", self.times, self.over),
        }
    }
}

/// Reads `0.1`, `x0.1`, `1/10`, `/10` or `10^-1`, and gives what follows it, such as a unit.
/// `x10` needs `multiplies`: manuals also use it to say that the register holds ten times the value.
pub fn factor(
    text: &str,
    mark: Option<DecimalMark>,
    multiplies: bool,
) -> Result<(Factor, &str), Flaw> {
    let unsigned = text.trim_start_matches(['x', 'X', '×', '*']).trim_start();
    let (number, rest) = split(unsigned);
    let (factor, rest) = match (number, rest.strip_prefix(['/', '÷', '^']).map(str::trim_start)) {
        ("10", Some(power)) if rest.starts_with('^') => {
            let (power, rest) = power.split_once(' ').unwrap_or((power, ""));
            (Factor::power_of_ten(power)?, rest)
        }
        ("" | "1", Some(divisor)) if !rest.starts_with('^') => {
            let (divisor, rest) = split(divisor);
            (Factor::over(positive(divisor, text, mark)?), rest)
        }
        _ => (Factor::times(positive(number, text, mark)?), rest),
    };
    if rest.starts_with(|c: char| !c.is_alphabetic() && !"%°℃[(".contains(c)) {
        return Err(unknown("scale", text, ["0.1", "1/10"]));
    }
    if unsigned != text && factor.is_above_one() && !multiplies {
        let text = short(text);
        return Err(Flaw::new(
            format!("`{text}` may mean that the count is multiplied, or that it has been"),
            format!("give `--replace '{text}={number}'` or `--replace '{text}=1/{number}'`"),
        ));
    }
    Ok((factor, rest))
}

/// The number in the cell `whole` that scales a count.
pub fn positive(number: &str, whole: &str, mark: Option<DecimalMark>) -> Result<Decimal, Flaw> {
    if number.is_empty() {
        return Err(unknown("scale", whole, ["0.1", "1/10"]));
    }
    let value = parse(number, mark)?;
    if value.is_zero() || value.is_negative() {
        return Err(Flaw::new(
            format!("the scale `{}` is not above zero", short(whole)),
            "for a column of powers of ten, give `--column HEADING=exponent`",
        ));
    }
    Ok(value)
}
