//! Values that an ASCII protocol spells out in characters.

use crate::descriptor::{Meaning, Storage, Type};
use crate::{Context, Decimal, Fault};

const TOO_SHORT: Fault = Fault::Invalid("the text ends too soon");

/// The characters of a value that must be all that `text` holds.
pub(super) fn whole<'a>(
    ty: &'static Type,
    text: &'a [u8],
    context: Context<'_>,
) -> Result<&'a [u8], Fault> {
    match split(ty, text, "", context)? {
        (own, rest) if rest.trim_ascii().is_empty() => Ok(own),
        _ => Err(Fault::Invalid("more text than the point's format has")),
    }
}

/// Splits one value, less its prefix, off the front. Text of no fixed length ends at `stop`.
pub(crate) fn split<'a>(
    ty: &'static Type,
    text: &'a [u8],
    stop: &str,
    context: Context<'_>,
) -> Result<(&'a [u8], &'a [u8]), Fault> {
    let ty = ty.chosen(context)?;
    let (prefix, text) = text.split_at_checked(ty.prefix.len()).ok_or(TOO_SHORT)?;
    if !ty.prefix.bytes().zip(prefix).all(|(wanted, &found)| wanted == found || wanted == b'?') {
        return Err(Fault::Invalid("the text does not start as its format does"));
    }
    let after = |rest: &[u8]| text.len() - rest.len();
    let length = match ty.meaning {
        Meaning::Record(fields) if ty.storage == Storage::Parts => {
            after(skip(ty, fields.iter().map(|field| field.ty), fields.len(), text, stop, context)?)
        }
        Meaning::List(item, fewest, most) => {
            let items = core::iter::repeat_n(item, most.into());
            after(skip(ty, items, fewest.into(), text, stop, context)?)
        }
        _ if ty.size > 0 => ty.size.into(),
        Meaning::Text if stop.is_empty() => text.len(),
        Meaning::Text => {
            let mut places = text.windows(stop.len());
            places.position(|place| place == stop.as_bytes()).unwrap_or(text.len())
        }
        _ => number_length(ty.storage, text, stop),
    };
    text.split_at_checked(length).ok_or(TOO_SHORT)
}

/// What is left after the parts of a record or list.
fn skip<'a>(
    parent: &Type,
    parts: impl ExactSizeIterator<Item = &'static Type>,
    fewest: usize,
    mut text: &'a [u8],
    outer_stop: &str,
    context: Context<'_>,
) -> Result<&'a [u8], Fault> {
    let last = parts.len().saturating_sub(1);
    for (position, part) in parts.enumerate() {
        if position >= fewest && text.trim_ascii().is_empty() {
            break;
        }
        let stop = if position == last { outer_stop } else { parent.separator };
        text = split(part, after_separator(parent, position, text)?, stop, context)?.1;
    }
    Ok(text)
}

pub(super) fn after_separator<'a>(
    parent: &Type,
    position: usize,
    text: &'a [u8],
) -> Result<&'a [u8], Fault> {
    let separator = parent.separator.as_bytes();
    if position == 0 {
        return Ok(text);
    }
    let found = text.strip_prefix(separator).or(text.trim_ascii_start().strip_prefix(separator));
    // A multiplier such as `k` may stand where the space would.
    let implied = (separator == b" " && matches!(text, [b'+' | b'-', ..])).then_some(text);
    let rest = found.or(implied).ok_or(Fault::Invalid("a separator is missing"))?;
    // Codes in hexadecimal are padded with zeros, so a space before one is only for the eye.
    let of_codes =
        matches!(parent.meaning, Meaning::List(item, ..) if item.storage == Storage::Hex);
    Ok(if of_codes && !separator.is_empty() { rest.trim_ascii_start() } else { rest })
}

fn number_length(storage: Storage, text: &[u8], stop: &str) -> usize {
    let mut length = text.len() - text.trim_ascii_start().len();
    let mut take = |most: usize, wanted: &dyn Fn(&u8) -> bool| {
        length += text[length..].iter().take(most).take_while(|byte| wanted(byte)).count();
    };
    match storage {
        Storage::Hex => take(usize::MAX, &u8::is_ascii_hexdigit),
        _ => {
            take(1, &|byte| b"+-".contains(byte));
            take(usize::MAX, &|byte| byte.is_ascii_digit() || *byte == b'.');
            // A space stands for no multiplier, unless it is the separator.
            let multipliers = if stop.starts_with(' ') { &b"kMG"[..] } else { b"kMG " };
            take((storage == Storage::Metric).into(), &|byte| multipliers.contains(byte));
        }
    }
    length
}

pub(super) fn number(storage: Storage, text: &[u8]) -> Result<Decimal, Fault> {
    let (digits, power) = match (storage, text.trim_ascii()) {
        (Storage::Metric, [digits @ .., b'k']) => (digits, 3),
        (Storage::Metric, [digits @ .., b'M']) => (digits, 6),
        (Storage::Metric, [digits @ .., b'G']) => (digits, 9),
        (_, digits) => (digits, 0),
    };
    Decimal::parse(digits)
        .filter(|_| !digits.iter().any(u8::is_ascii_alphabetic))
        // Trailing zeros would use up the digits that scaling needs.
        .map(Decimal::normalized)
        .and_then(|number| number.checked_mul(Decimal::new(1, power)))
        .ok_or(Fault::Invalid("not a number"))
}

pub(super) fn word(storage: Storage, text: &[u8]) -> Result<u64, Fault> {
    let push = |radix: u32| {
        move |word: u64, &digit: &u8| {
            word.checked_mul(radix.into())?.checked_add(char::from(digit).to_digit(radix)?.into())
        }
    };
    let digits = text.trim_ascii();
    let word = match (storage, text) {
        (Storage::Letter, [letter]) => letter.is_ascii().then_some((*letter).into()),
        (Storage::BitString, _) => text.iter().rev().try_fold(0, push(2)),
        (Storage::Hex, _) if !digits.is_empty() => digits.iter().try_fold(0, push(16)),
        // A meter that signs every number may add a sign and `.0` to a whole one.
        (Storage::Digits, _) => {
            number(storage, text)?.to_integer().and_then(|whole| whole.try_into().ok())
        }
        _ => None,
    };
    word.ok_or(Fault::Invalid("not a whole number"))
}
