//! What the objects of a fragment say.

use core::fmt;
use core::time::Duration;

use super::objects::little_endian;
use super::{Command, FrameError, Iin, Objects, Range, Section, Sections};
use crate::descriptor::Dnp3;
use crate::{Data, DateTime, Fault, Object, Stamp};

/// One thing that a fragment says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Item<'a> {
    /// The values of points.
    Values(Values<'a>),
    /// A command, or its echo.
    Command(Command<'a>),
    /// The outstation's clock.
    Time(Timestamp),
    /// How long the outstation took to answer, or will take to restart.
    Delay(Duration),
    /// One internal indication, and whether it is set.
    Indication(Iin, bool),
}

/// The values of consecutive points, or of one point with its own index or time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Values<'a> {
    /// The objects.
    pub data: Data<'a>,
    /// Whether they hold now, held at a freeze, or report a change.
    pub kind: ValueKind,
    /// The time of the event or the freeze, where the outstation gave it.
    pub time: Option<Timestamp>,
}

named_enum! {
    /// When a value held.
    pub enum ValueKind {
        /// Now.
        Present = "present",
        /// At the last freeze.
        Frozen = "frozen",
        /// When it changed.
        Event = "event",
    }
}

/// A moment by an outstation's clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timestamp {
    /// The milliseconds since 1970 began.
    pub milliseconds: u64,
    /// False if the outstation says that its clock was not synchronized.
    pub synchronized: bool,
}

impl Timestamp {
    fn absolute(bytes: &[u8]) -> Self {
        Self { milliseconds: little_endian(bytes), synchronized: true }
    }

    /// The date and time. Zero is a clock that was never set, or a freeze that never happened.
    pub fn date_time(self) -> Result<DateTime, Fault> {
        if self.milliseconds == 0 {
            return Err(Fault::ClockUnset);
        }
        let moment = self.milliseconds.try_into().ok().and_then(DateTime::from_unix_milliseconds);
        moment.ok_or(Fault::Invalid("a time after the year 9999"))
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.date_time() {
            Ok(moment) if self.synchronized => write!(f, "{moment}"),
            Ok(moment) => write!(f, "{moment} (unsynchronized)"),
            Err(fault) => write!(f, "{fault}"),
        }
    }
}

/// The items of a [`Fragment`](super::Fragment).
#[derive(Clone, Debug)]
pub struct Items<'a> {
    sections: Sections<'a>,
    table: &'a Dnp3,
    /// The rest of a section whose objects are taken one by one.
    singles: Option<(Object, Objects<'a>)>,
    common_time: Option<Timestamp>,
}

impl<'a> Items<'a> {
    pub(super) const fn new(sections: Sections<'a>, table: &'a Dnp3) -> Self {
        Self { sections, table, singles: None, common_time: None }
    }

    /// The next item of the section in hand.
    pub(super) fn next_single(&mut self) -> Option<Item<'a>> {
        loop {
            let (object, objects) = self.singles.as_mut()?;
            let (object, (index, bytes)) = (*object, objects.next()?);
            let number = || little_endian(bytes);
            let item = match (object.group, object.variation) {
                (12 | 41, _) => Command::new(object, index, bytes).map(Item::Command),
                (50, _) => Some(Item::Time(Timestamp::absolute(bytes))),
                (51, variation) => {
                    let synchronized = variation == 1;
                    self.common_time = Some(Timestamp { milliseconds: number(), synchronized });
                    None
                }
                (52, 1) => Some(Item::Delay(Duration::from_secs(number()))),
                (52, _) => Some(Item::Delay(Duration::from_millis(number()))),
                (80, _) => {
                    let bit = 1_u16.checked_shl(index.into());
                    bit.map(|bit| Item::Indication(Iin(bit), number() & 1 == 1))
                }
                _ => self.values(object, index, 1, bytes),
            };
            if item.is_some() {
                return item;
            }
        }
    }

    /// Takes up a section, and gives its values if they make one item.
    pub(super) fn open(&mut self, section: Section<'a>) -> Result<Option<Item<'a>>, FrameError> {
        let Section { object, range, .. } = section;
        self.singles = None;
        if !section.has_objects() {
            return Ok(None);
        }
        let untimed = object.layout().is_some_and(|layout| layout.stamp == Stamp::None);
        let first = match range {
            // Without its index, an event could be pinned on the wrong point.
            Range::Count(_) if object.is_event() => {
                return Err(FrameError::Qualifier(object, section.qualifier.code()));
            }
            Range::Span(first, _) if untimed => first,
            Range::Count(_) if untimed => 0,
            _ => {
                self.singles = Some((object, section.objects()));
                return Ok(None);
            }
        };
        Ok(self.values(object, first, range.count().unwrap_or(0), section.bytes()))
    }

    fn values(
        &self,
        object: Object,
        first: u16,
        count: usize,
        bytes: &'a [u8],
    ) -> Option<Item<'a>> {
        let time = match object.layout()?.stamp {
            Stamp::None => None,
            Stamp::Absolute => Some(Timestamp::absolute(bytes.last_chunk::<6>()?)),
            Stamp::Relative => {
                let since = little_endian(bytes.last_chunk::<2>()?);
                let later = |time: Timestamp| time.milliseconds + since;
                self.common_time.map(|time| Timestamp { milliseconds: later(time), ..time })
            }
        };
        let kind = match object.group {
            _ if object.is_event() => ValueKind::Event,
            21 | 31 => ValueKind::Frozen,
            _ => ValueKind::Present,
        };
        let data = Data::objects(self.table.space_of(object)?, object, first, count, bytes);
        Some(Item::Values(Values { data, kind, time }))
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Result<Item<'a>, FrameError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.next_single() {
                return Some(Ok(item));
            }
            match self.sections.next()?.and_then(|section| self.open(section)) {
                Ok(None) => {}
                Ok(Some(item)) => return Some(Ok(item)),
                Err(error) => {
                    self.sections.by_ref().for_each(drop);
                    return Some(Err(error));
                }
            }
        }
    }
}
