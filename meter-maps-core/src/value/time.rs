//! Dates and times as a meter's clock shows them: no time zone, no leap seconds.

use core::fmt;
use core::str::FromStr;

use crate::Fault;

const MILLISECONDS_A_DAY: i64 = 86_400_000;
const DAYS_FROM_YEAR_1_TO_1970: i64 = 719_162;

/// A day of the Gregorian calendar, from year 1 to 9999. Written `2014-04-17`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

/// A time of day. Written `11:35:14`, with milliseconds where there are any.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time {
    milliseconds: u32,
}

/// A date with a time of day. Written `2014-04-17T11:35:14`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DateTime {
    /// The date.
    pub date: Date,
    /// The time of day.
    pub time: Time,
}

const fn days_in_month(year: u16, month: u8) -> u8 {
    let leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 => 28 + leap as u8,
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    }
}

impl Date {
    pub(crate) const EPOCH: Self = Self { year: 1970, month: 1, day: 1 };

    /// The date, if the calendar has it.
    pub const fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let exists = year >= 1 && year <= 9999 && day >= 1 && day <= days_in_month(year, month);
        if exists { Some(Self { year, month, day }) } else { None }
    }

    /// The year, in full.
    pub const fn year(self) -> u16 {
        self.year
    }

    /// The month, from 1.
    pub const fn month(self) -> u8 {
        self.month
    }

    /// The day of the month, from 1.
    pub const fn day(self) -> u8 {
        self.day
    }

    /// The day of the week: 1 for Monday to 7 for Sunday.
    pub fn weekday(self) -> u8 {
        (self.days_from_year_1() % 7) as u8 + 1
    }

    fn days_from_year_1(self) -> i64 {
        let years = i64::from(self.year) - 1;
        let months: i64 = (1..self.month).map(|m| i64::from(days_in_month(self.year, m))).sum();
        years * 365 + years / 4 - years / 100 + years / 400 + months + i64::from(self.day) - 1
    }

    fn from_days_from_year_1(days: i64) -> Option<Self> {
        // No year is shorter than 365 days, so this is the latest year that it could be.
        let latest = u16::try_from(days.div_euclid(365) + 1).ok().filter(|&year| year < 10_100)?;
        let firsts = (1..=latest).rev().flat_map(|year| (1..=12).rev().map(move |m| (year, m)));
        let first = firsts
            .map(|(year, month)| Self { year, month, day: 1 })
            .find(|first| first.days_from_year_1() <= days)?;
        Self::new(first.year, first.month, (days - first.days_from_year_1()) as u8 + 1)
    }
}

impl Time {
    pub(crate) const MIDNIGHT: Self = Self { milliseconds: 0 };

    /// The time, if a day has it.
    pub const fn new(hour: u8, minute: u8, second: u8) -> Option<Self> {
        let seconds = (hour as u32 * 60 + minute as u32) * 60 + second as u32;
        let exists = hour < 24 && minute < 60 && second < 60;
        if exists { Some(Self { milliseconds: seconds * 1000 }) } else { None }
    }

    /// The same second, at this millisecond.
    pub const fn with_millisecond(self, millisecond: u16) -> Option<Self> {
        let milliseconds = self.milliseconds / 1000 * 1000 + millisecond as u32;
        if millisecond < 1000 { Some(Self { milliseconds }) } else { None }
    }

    /// The hour, 0 to 23.
    pub const fn hour(self) -> u8 {
        (self.milliseconds / 3_600_000) as u8
    }

    /// The minute, 0 to 59.
    pub const fn minute(self) -> u8 {
        (self.milliseconds / 60_000 % 60) as u8
    }

    /// The second, 0 to 59.
    pub const fn second(self) -> u8 {
        (self.milliseconds / 1000 % 60) as u8
    }

    /// The millisecond, 0 to 999.
    pub const fn millisecond(self) -> u16 {
        (self.milliseconds % 1000) as u16
    }
}

impl DateTime {
    /// The date and time, if both exist.
    pub fn new(year: u16, month: u8, day: u8, hour: u8, minute: u8, second: u8) -> Option<Self> {
        Some(Self { date: Date::new(year, month, day)?, time: Time::new(hour, minute, second)? })
    }

    /// The moment so many milliseconds after 1970 began.
    pub fn from_unix_milliseconds(milliseconds: i64) -> Option<Self> {
        let days = milliseconds.div_euclid(MILLISECONDS_A_DAY) + DAYS_FROM_YEAR_1_TO_1970;
        let time = Time { milliseconds: milliseconds.rem_euclid(MILLISECONDS_A_DAY) as u32 };
        Some(Self { date: Date::from_days_from_year_1(days)?, time })
    }

    /// The milliseconds since 1970 began.
    pub fn unix_milliseconds(self) -> i64 {
        let days = self.date.days_from_year_1() - DAYS_FROM_YEAR_1_TO_1970;
        days * MILLISECONDS_A_DAY + i64::from(self.time.milliseconds)
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}", self.hour(), self.minute(), self.second())?;
        match self.millisecond() {
            0 => Ok(()),
            millisecond => write!(f, ".{millisecond:03}"),
        }
    }
}

impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}T{}", self.date, self.time)
    }
}

/// Exactly `width` digits: a year such as `14` is refused, not guessed at.
fn digits<T: FromStr>(text: &str, width: usize) -> Option<T> {
    (text.len() == width && text.bytes().all(|b| b.is_ascii_digit())).then(|| text.parse().ok())?
}

impl FromStr for Date {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self, Fault> {
        let mut parts = text.splitn(3, '-');
        let mut next = || parts.next().unwrap_or("");
        let mut date = || Self::new(digits(next(), 4)?, digits(next(), 2)?, digits(next(), 2)?);
        date().ok_or(Fault::Syntax("a date that exists, such as 2026-04-17"))
    }
}

impl FromStr for Time {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self, Fault> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, "000"));
        let mut parts = whole.splitn(3, ':');
        let mut next = |missing| digits(parts.next().unwrap_or(missing), 2);
        let mut time =
            || Self::new(next("")?, next("")?, next("00")?)?.with_millisecond(digits(fraction, 3)?);
        time().ok_or(Fault::Syntax("a time such as 11:35:14"))
    }
}

impl FromStr for DateTime {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self, Fault> {
        text.split_once(['T', 't', ' '])
            .and_then(|(date, time)| {
                Some(Self { date: date.parse().ok()?, time: time.parse().ok()? })
            })
            .ok_or(Fault::Syntax("a date and time that exist, such as 2026-04-17T11:35:14"))
    }
}
