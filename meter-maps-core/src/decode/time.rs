//! Dates and times from their cells.

use super::{Datum, Raw, number};
use crate::descriptor::{Cell, Meaning, TimeLayout};
use crate::{Date, DateTime, Fault, Time};

const NO_SUCH_TIME: Fault = Fault::Invalid("no such date or time");

impl Datum<'_> {
    /// The date and time; a layout that lacks one of them gives 1970-01-01 or midnight for it.
    pub(super) fn date_time(&self) -> Result<DateTime, Fault> {
        let Meaning::Time(layout) = self.ty.meaning else { return Err(Fault::WrongKind) };
        if layout.is_unix() {
            return self.unix_time();
        }
        self.check_set(layout)?;
        let mut year = Date::EPOCH.year();
        let [mut month, mut day, mut hour, mut minute, mut second] = [1, 1, 0, 0, 0];
        for cell in self.cells(layout) {
            let (cell, word) = cell?;
            let value = || -> Result<u16, Fault> {
                let value = number::integer(self.ty.storage, word, self.ty.width())?;
                value.try_into().map_err(|_| NO_SUCH_TIME)
            };
            let small = || u8::try_from(value()?).map_err(|_| NO_SUCH_TIME);
            match cell {
                Cell::Year => year = value()?,
                Cell::ShortYear if value()? > 99 => return Err(NO_SUCH_TIME),
                Cell::ShortYear => {
                    year = layout.first_year + (value()? + 100 - layout.first_year % 100) % 100;
                }
                Cell::Month => month = small()?,
                Cell::Day => day = small()?,
                Cell::Hour => hour = small()?,
                Cell::Minute => minute = small()?,
                Cell::Second => second = small()?,
                Cell::Weekday | Cell::Unused | Cell::Mark(_) => {}
            }
        }
        let date = Date::new(year, month, day).ok_or(NO_SUCH_TIME)?;
        Ok(DateTime { date, time: Time::new(hour, minute, second).ok_or(NO_SUCH_TIME)? })
    }

    fn unix_time(&self) -> Result<DateTime, Fault> {
        let seconds = match self.code() {
            Ok(0) | Err(Fault::NotAvailable) => return Err(Fault::ClockUnset),
            seconds => seconds?,
        };
        seconds.checked_mul(1000).and_then(DateTime::from_unix_milliseconds).ok_or(NO_SUCH_TIME)
    }

    /// A date of zeros was never set, and so is a pattern that the spec lists.
    fn check_set(&self, layout: TimeLayout) -> Result<(), Fault> {
        let (mut pattern, mut zero) = (0_u128, true);
        for cell in self.cells(layout) {
            let (cell, word) = cell?;
            pattern = pattern << self.ty.width().min(16) | u128::from(word);
            zero &= word == 0 || matches!(cell, Cell::Weekday | Cell::Unused);
        }
        let dated = layout.cells().any(|cell| cell == Cell::Day);
        let unset = (zero && dated) || self.ty.unavailable.contains(&pattern);
        if unset { Err(Fault::ClockUnset) } else { Ok(()) }
    }

    /// Each cell but the marks, with its undecoded word.
    fn cells(&self, layout: TimeLayout) -> impl Iterator<Item = Result<(Cell, u64), Fault>> {
        let mut offset = 0;
        layout.cells().filter_map(move |cell| {
            let start = offset;
            let word = match (self.raw, cell) {
                (Raw::Chars(text), _) => {
                    offset += cell.width();
                    spelled_cell(cell, text.get(start..offset)).transpose()?
                }
                (_, Cell::Mark(_)) => return None,
                (Raw::Bytes(bytes), _) => {
                    offset += self.ty.storage.bytes();
                    self.binary_cell(bytes, start)
                }
                _ => Err(Fault::WrongKind),
            };
            Some(word.map(|word| (cell, word)))
        })
    }

    fn binary_cell(&self, bytes: &[u8], mut offset: usize) -> Result<u64, Fault> {
        if self.ty.storage.bytes() == 1 && self.order()?.swaps_bytes() {
            offset ^= 1;
        }
        self.read(bytes.get(offset..).ok_or(Fault::NotInData)?)
    }
}

/// Any separator will do for a mark: manuals are loose about `/`, `:` and `.`.
fn spelled_cell(cell: Cell, text: Option<&[u8]>) -> Result<Option<u64>, Fault> {
    let text = text.ok_or(NO_SUCH_TIME)?;
    let digits = text.iter().try_fold(0, |number, &digit| {
        Some(number * 10 + u64::from(char::from(digit).to_digit(10)?))
    });
    match (cell, digits) {
        (Cell::Mark(_), None) | (Cell::Unused, _) => Ok(None),
        (Cell::Mark(_), Some(_)) | (_, None) => Err(NO_SUCH_TIME),
        (_, digits) => Ok(digits),
    }
}
