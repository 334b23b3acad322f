//! What a poll brings back.

use std::vec::Vec;

use crate::descriptor::{Descriptor, Map};
use crate::wire::FrameError;
use crate::wire::dnp3::{Iin, Timestamp, ValueKind, Values};
use crate::{Context, Data, Object, Space, Value};

/// The values in a response, after any events that the master was holding.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[must_use = "the outstation has erased the events in it"]
pub struct Report {
    /// Events, oldest first; then the other values, in the outstation's order.
    pub records: Vec<Record>,
    /// The outstation's indications. A refusal among them means that the records are only a part
    /// of what was asked for, and an overflow that it has lost events since the last report.
    pub iin: Iin,
    /// Why the rest of a fragment could not be read, as with an unknown object. Such a fragment is
    /// not confirmed, so the outstation keeps its events and sends them again.
    pub unread: Option<FrameError>,
}

/// The values of consecutive points, or of one point with its time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    space: Space,
    object: Object,
    start: u16,
    count: usize,
    bytes: Vec<u8>,
    kind: ValueKind,
    time: Option<Timestamp>,
}

impl Record {
    pub(super) fn new(Values { data, kind, time, .. }: Values<'_>) -> Option<Self> {
        let (space, start, count) = (data.space(), data.start(), data.count());
        let bytes = data.bytes().to_vec();
        Some(Self { space, object: data.object()?, start, count, bytes, kind, time })
    }

    /// The objects, for [`Meter::block`](crate::Meter::block).
    pub fn data(&self) -> Data<'_> {
        Data::objects(self.space, self.object, self.start, self.count, &self.bytes)
    }

    /// Whether the values hold now, held at a freeze, or report a change.
    pub fn kind(&self) -> ValueKind {
        self.kind
    }

    /// The time of the event or the freeze, where the outstation gave it.
    pub fn time(&self) -> Option<Timestamp> {
        self.time
    }

    /// Each point of `map` that it holds, with its value or the reason why there is none.
    pub fn values<'a>(
        &'a self,
        map: &'a Map,
        context: Context<'a>,
    ) -> impl Iterator<Item = (&'static Descriptor, Result<Value<'a>, crate::Error>)> {
        let data = self.data();
        map.points_in(data).map(move |point| (point, data.value(map.profile, point, context)))
    }
}
