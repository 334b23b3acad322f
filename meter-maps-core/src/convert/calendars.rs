//! Dates and times to and from the civil types of jiff and chrono.
//!
//! A meter's clock has no zone, so there is no conversion to an instant. Toward the meter, what is
//! finer than a millisecond is dropped, and a year outside 1 to 9999 or a leap second is refused.

use crate::{Date, DateTime, Fault, Time};

fn date(year: i32, month: u8, day: u8) -> Result<Date, Fault> {
    let date = u16::try_from(year).ok().and_then(|year| Date::new(year, month, day));
    date.ok_or(Fault::DoesNotFit)
}

fn time(hour: u8, minute: u8, second: u8, nanosecond: u32) -> Result<Time, Fault> {
    let millisecond = (nanosecond / 1_000_000) as u16;
    let time = Time::new(hour, minute, second).and_then(|time| time.with_millisecond(millisecond));
    time.ok_or(Fault::DoesNotFit)
}

#[cfg(feature = "jiff")]
mod with_jiff {
    use jiff::civil;

    use super::{Date, DateTime, Fault, Time, date, time};

    impl From<Date> for civil::Date {
        fn from(date: Date) -> Self {
            // Every `Date` is within jiff's range.
            civil::date(date.year() as i16, date.month() as i8, date.day() as i8)
        }
    }

    impl From<Time> for civil::Time {
        fn from(time: Time) -> Self {
            let nanosecond = i32::from(time.millisecond()) * 1_000_000;
            civil::time(time.hour() as i8, time.minute() as i8, time.second() as i8, nanosecond)
        }
    }

    impl From<DateTime> for civil::DateTime {
        fn from(moment: DateTime) -> Self {
            Self::from_parts(moment.date.into(), moment.time.into())
        }
    }

    impl TryFrom<civil::Date> for Date {
        type Error = Fault;

        fn try_from(civil: civil::Date) -> Result<Self, Fault> {
            date(civil.year().into(), civil.month() as u8, civil.day() as u8)
        }
    }

    impl TryFrom<civil::Time> for Time {
        type Error = Fault;

        fn try_from(civil: civil::Time) -> Result<Self, Fault> {
            let nanosecond = civil.subsec_nanosecond() as u32;
            time(civil.hour() as u8, civil.minute() as u8, civil.second() as u8, nanosecond)
        }
    }

    impl TryFrom<civil::DateTime> for DateTime {
        type Error = Fault;

        fn try_from(civil: civil::DateTime) -> Result<Self, Fault> {
            Ok(Self { date: civil.date().try_into()?, time: civil.time().try_into()? })
        }
    }
}

#[cfg(feature = "chrono")]
mod with_chrono {
    use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, Timelike};

    use super::{Date, DateTime, Fault, Time, date, time};

    impl From<Date> for NaiveDate {
        fn from(date: Date) -> Self {
            Self::from_ymd_opt(date.year().into(), date.month().into(), date.day().into())
                .expect("every `Date` is in the calendar")
        }
    }

    impl From<Time> for NaiveTime {
        fn from(time: Time) -> Self {
            let [hour, minute, second] = [time.hour(), time.minute(), time.second()].map(u32::from);
            Self::from_hms_milli_opt(hour, minute, second, time.millisecond().into())
                .expect("every `Time` is within a day")
        }
    }

    impl From<DateTime> for NaiveDateTime {
        fn from(moment: DateTime) -> Self {
            Self::new(moment.date.into(), moment.time.into())
        }
    }

    impl TryFrom<NaiveDate> for Date {
        type Error = Fault;

        fn try_from(naive: NaiveDate) -> Result<Self, Fault> {
            date(naive.year(), naive.month() as u8, naive.day() as u8)
        }
    }

    impl TryFrom<NaiveTime> for Time {
        type Error = Fault;

        fn try_from(naive: NaiveTime) -> Result<Self, Fault> {
            time(naive.hour() as u8, naive.minute() as u8, naive.second() as u8, naive.nanosecond())
        }
    }

    impl TryFrom<NaiveDateTime> for DateTime {
        type Error = Fault;

        fn try_from(naive: NaiveDateTime) -> Result<Self, Fault> {
            Ok(Self { date: naive.date().try_into()?, time: naive.time().try_into()? })
        }
    }
}
