//! Text, and the numbers that an ASCII protocol spells out.

use super::{Medium, Slot};
use crate::decode::ONLINE;
use crate::descriptor::{Meaning, Storage};
use crate::{Decimal, Fault, Payload, Text};

impl Slot<'_, '_> {
    pub(super) fn text(
        mut self,
        mut text: impl Iterator<Item = char> + Clone,
    ) -> Result<(), Fault> {
        if self.ty.meaning != Meaning::Text {
            return Err(Fault::WrongKind);
        }
        let size = usize::from(self.ty.size);
        let separator = if size == 0 { self.out.separator } else { "" };
        if !text.clone().all(|c| matches!(c, ' '..='~') && !separator.contains(c)) {
            return Err(Fault::Syntax("printable ASCII, without the format's separator"));
        }
        let most = if size > 0 { Some(size) } else { self.ty.max_length.map(usize::from) };
        if most.is_some_and(|most| text.clone().count() > most) {
            return Err(Fault::DoesNotFit);
        }
        let start = self.out.len;
        match self.out.medium {
            Medium::Objects(layout) if layout.payload == Payload::Int32 => {
                let flip = self.order()?.object_flip();
                (0..size.div_ceil(4)).try_for_each(|_| {
                    let placed = text.by_ref().take(4).enumerate();
                    let word =
                        placed.fold(0, |word, (at, c)| word | u64::from(c) << (8 * (at ^ flip)));
                    self.put_object(layout, ONLINE, word)
                })
            }
            Medium::Bytes => {
                text.try_for_each(|character| self.out.push(character as u8))?;
                self.out.pad_to(start + size, 0)?;
                if self.order()?.swaps_bytes() { self.out.swap_bytes_from(start) } else { Ok(()) }
            }
            Medium::Chars => {
                text.try_for_each(|character| self.out.push(character as u8))?;
                self.out.pad_to(start + size, b' ')
            }
            _ => Err(Fault::DoesNotFit),
        }
    }

    pub(super) fn spell_word(self, word: u64) -> Result<(), Fault> {
        let (width, start) = (usize::from(self.ty.size), self.out.len);
        match self.ty.storage {
            Storage::Digits => self.out.format(format_args!("{word:0width$}"))?,
            Storage::Hex => self.out.format(format_args!("{word:0width$X}"))?,
            Storage::Letter if (0x20..0x7F).contains(&word) => self.out.push(word as u8)?,
            Storage::BitString => {
                (0..width).try_for_each(|bit| self.out.push(b'0' + (word >> bit & 1) as u8))?;
            }
            _ => return Err(Fault::DoesNotFit),
        }
        if width > 0 && self.out.len > start + width { Err(Fault::DoesNotFit) } else { Ok(()) }
    }

    /// Without `decimals`, a number keeps the places that it was given with.
    pub(super) fn spell_number(self, number: Decimal) -> Result<(), Fault> {
        let given = number.exponent().min(0).unsigned_abs().into();
        let places = self.ty.decimals.map_or(given, usize::from);
        let mut digits = Text::<48>::default();
        number.normalized().write_digits(&mut digits, places).map_err(|_| Fault::DoesNotFit)?;
        let metric = self.ty.storage == Storage::Metric;
        let (plus, multiplier) = if metric { ("+", " ") } else { ("", "") };
        let sign = if number.is_negative() { "-" } else { plus };
        let room = usize::from(self.ty.size).saturating_sub(sign.len() + multiplier.len());
        let too_long = self.ty.size > 0 && digits.len() > room;
        if too_long || Decimal::parse(digits.as_bytes()).is_none() {
            return Err(Fault::DoesNotFit);
        }
        self.out.format(format_args!("{sign}{digits:0>room$}{multiplier}"))
    }
}
