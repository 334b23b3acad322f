//! Dates and times into their cells.

use super::number::integer_word;
use super::{Medium, Slot};
use crate::descriptor::{Cell, Meaning, TimeKind};
use crate::{DateTime, Decimal, Fault};

impl Slot<'_, '_> {
    pub(super) fn date_time(mut self, moment: DateTime, kind: TimeKind) -> Result<(), Fault> {
        let layout = match self.ty.meaning {
            Meaning::Time(layout) if layout.kind() == kind => layout,
            _ => return Err(Fault::WrongKind),
        };
        let DateTime { date, time } = moment;
        let has_seconds = layout.is_unix() || layout.cells().any(|cell| cell == Cell::Second);
        if time.millisecond() != 0 || (time.second() != 0 && !has_seconds) {
            return Err(Fault::Syntax("a time no finer than the meter keeps"));
        }
        if layout.is_unix() {
            return match moment.unix_milliseconds() / 1000 {
                0 if self.out.writing => Err(Fault::NotAllowed),
                seconds => self.count(Decimal::from(seconds)),
            };
        }
        let (start, mut pattern) = (self.out.len, 0_u128);
        for cell in layout.cells() {
            let value: u16 = match cell {
                Cell::Year => date.year(),
                Cell::ShortYear => short_year(date.year(), layout.first_year)?,
                Cell::Month => date.month().into(),
                Cell::Day => date.day().into(),
                Cell::Hour => time.hour().into(),
                Cell::Minute => time.minute().into(),
                Cell::Second => time.second().into(),
                Cell::Weekday => date.weekday().into(),
                Cell::Unused | Cell::Mark(_) => 0,
            };
            let word = integer_word(self.ty.storage, value.into(), self.ty.width());
            match (self.out.medium, cell) {
                (Medium::Chars, Cell::Mark(mark)) => self.out.format(format_args!("{mark}"))?,
                (Medium::Chars, _) => {
                    self.out.format(format_args!("{value:0width$}", width = cell.width()))?
                }
                (Medium::Bytes, Cell::Mark(_)) => continue,
                (Medium::Bytes, _) => self.put_bytes(word)?,
                _ => return Err(Fault::WrongKind),
            }
            pattern = pattern << self.ty.width().min(16) | u128::from(word);
        }
        if self.out.writing && self.ty.unavailable.contains(&pattern) {
            return Err(Fault::NotAllowed);
        }
        if self.ty.storage.bytes() == 1 && self.order()?.swaps_bytes() {
            self.out.swap_bytes_from(start)?;
        }
        Ok(())
    }
}

fn short_year(year: u16, first: u16) -> Result<u16, Fault> {
    match year.checked_sub(first) {
        None => Err(Fault::BelowMinimum(first.into())),
        Some(100..) => Err(Fault::AboveMaximum((first + 99).into())),
        Some(_) => Ok(year % 100),
    }
}
