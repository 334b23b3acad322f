//! Changes of values, kept until a master confirms them.

use std::collections::VecDeque;
use std::string::String;
use std::vec::Vec;

use super::Dnp3Outstation;
use super::read::encode;
use super::reply::{Entry, Reply};
use crate::descriptor::Descriptor;
use crate::simulator::Simulator;
use crate::wire::dnp3::{Iin, Qualifier};
use crate::{Object, Space, Stamp};

/// With more waiting, the oldest are lost.
const MOST_EVENTS: usize = 1000;

#[derive(Clone, Debug)]
struct Event {
    number: u64,
    point: &'static Descriptor,
    value: String,
    time: u64,
}

#[derive(Debug)]
pub(super) struct EventBuffer {
    /// Each point that has a class, with its value at the last scan.
    watched: Vec<(&'static Descriptor, Option<String>)>,
    waiting: VecDeque<Event>,
    numbered: u64,
    overflowed: bool,
}

impl EventBuffer {
    pub fn new(simulator: &Simulator) -> Self {
        let points =
            simulator.map().points.iter().filter(|point| point.shape.event_class.is_some());
        let watched = points.map(|&point| (point, simulator.value(point.name).ok())).collect();
        Self { watched, waiting: VecDeque::new(), numbered: 0, overflowed: false }
    }

    pub fn scan(&mut self, simulator: &Simulator, time: u64) {
        for (point, last) in &mut self.watched {
            let present = simulator.value(point.name).ok();
            if let Some(value) = present.filter(|value| Some(value) != last.as_ref()) {
                *last = Some(value.clone());
                self.numbered += 1;
                self.waiting.push_back(Event { number: self.numbered, point, value, time });
            }
        }
        let excess = self.waiting.len().saturating_sub(MOST_EVENTS);
        self.overflowed |= self.waiting.drain(..excess).len() > 0;
    }

    pub fn remove(&mut self, confirmed: &[u64]) {
        self.waiting.retain(|event| !confirmed.contains(&event.number));
        self.overflowed &= self.waiting.len() == MOST_EVENTS;
    }

    pub fn clear(&mut self) {
        self.waiting.clear();
        self.overflowed = false;
    }

    /// Says which classes have events beside those that are on their way.
    pub fn indications(&self, on_their_way: &[u64]) -> Iin {
        let others = self.waiting.iter().filter(|event| !on_their_way.contains(&event.number));
        let overflow = if self.overflowed { Iin::EVENT_OVERFLOW } else { Iin::NONE };
        others.fold(overflow, |iin, event| match event.point.shape.event_class {
            Some(1) => iin | Iin::CLASS_1_EVENTS,
            Some(2) => iin | Iin::CLASS_2_EVENTS,
            _ => iin | Iin::CLASS_3_EVENTS,
        })
    }
}

/// The events that a header asks for.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    Classes(&'a [u8]),
    Object(Object),
}

impl Dnp3Outstation {
    /// Adds the `most` oldest events that are wanted, and neither `held_back` nor in the reply yet.
    pub(super) fn add_events(
        &self,
        wanted: Wanted<'_>,
        most: usize,
        held_back: &[u64],
        reply: &mut Reply,
    ) {
        let device = self.device();
        let mut taken: Vec<_> = reply.events().chain(held_back.iter().copied()).collect();
        taken.sort_unstable();
        let mut common_time = None;
        let fresh =
            device.events.waiting.iter().filter(|e| taken.binary_search(&e.number).is_err());
        let entries = fresh.filter_map(|event| self.entry(event, wanted, &mut common_time));
        entries.take(most).for_each(|entry| reply.push(entry));
    }

    fn entry(&self, event: &Event, wanted: Wanted<'_>, common: &mut Option<u64>) -> Option<Entry> {
        let Event { number, point, time, .. } = *event;
        let group = match point.shape.space {
            Space::BinaryInput => 2,
            Space::Counter => 22,
            Space::FrozenCounter => 23,
            Space::AnalogInput => 32,
            _ => return None,
        };
        let asked = match wanted {
            Wanted::Classes(classes) if classes.contains(&point.shape.event_class?) => {
                Object::new(group, 0)
            }
            Wanted::Object(object) if object.group == group => object,
            _ => return None,
        };
        let (object, mut bytes) = (self.variations(asked, point.shape.space).into_iter())
            .find_map(|object| Some((object, encode(self, point, &event.value, object, time)?)))
            .filter(|(object, bytes)| object.size() == Some(bytes.len()))?;
        let mut common_time = None;
        if object.layout()?.stamp == Stamp::Relative {
            let since = |base: u64| u16::try_from(time.checked_sub(base)?).ok();
            let base = *common.insert(common.filter(|&base| since(base).is_some()).unwrap_or(time));
            *bytes.last_chunk_mut()? = since(base)?.to_le_bytes();
            common_time = Some(base);
        }
        let qualifier =
            if point.address < 256 { Qualifier::INDEXED_8 } else { Qualifier::INDEXED_16 };
        let entry = Entry::new(object, qualifier, point.address, bytes);
        Some(Entry { event: Some(number), common_time, ..entry })
    }
}
