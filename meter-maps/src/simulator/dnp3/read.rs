//! Answers to reads.

use std::collections::BTreeMap;
use std::string::String;
use std::vec;
use std::vec::Vec;

use super::events::Wanted;
use super::reply::{Entry, Reply};
use super::{Dnp3Outstation, Dnp3Session};
use crate::descriptor::{Descriptor, Map};
use crate::wire::dnp3::{Function, Iin, Qualifier, Range, Section};
use crate::{Context, Literal, Object, Space, Stamp};

const ONLINE: u8 = 0x01;
const FROZEN_ANALOG: u8 = 31;

/// The groups of class 0, in the order that they are sent.
const STATIC_GROUPS: [u8; 7] = [1, 10, 20, 21, 30, 40, 100];

pub(super) fn places(map: &Map) -> BTreeMap<(Space, u16), Option<&'static Descriptor>> {
    let spans = map.profile.spans.iter();
    let gaps = spans.flat_map(|span| (span.first..=span.last).map(|at| ((span.space, at), None)));
    let mut places: BTreeMap<_, _> = gaps.collect();
    // Where a readable point shares an index with a write-only one, it comes last and stays.
    let (readable, others): (Vec<&Descriptor>, Vec<&Descriptor>) =
        map.points.iter().copied().partition(|point| point.is_ever_readable());
    for point in others.into_iter().chain(readable) {
        for index in point.address..=point.last_address() {
            places.insert((point.shape.space, index), Some(point));
        }
    }
    places
}

/// A value in an object, with `time` if the object has a whole one.
pub(super) fn encode(
    outstation: &Dnp3Outstation,
    point: &Descriptor,
    value: &str,
    object: Object,
    time: u64,
) -> Option<Vec<u8>> {
    let (layout, settings) = (object.layout()?, outstation.simulator.settings());
    let mut bytes = vec![0; object.size()? * usize::from(point.shape.size)];
    let context = Context::new(&settings);
    let length = point.encode_reply(&Literal(value), context, Some(object), &mut bytes).ok()?;
    if layout.stamp == Stamp::Absolute {
        for one in bytes.chunks_mut(object.size()?) {
            one.last_chunk_mut::<6>()?.copy_from_slice(&time.to_le_bytes()[..6]);
        }
    }
    (length == bytes.len()).then_some(bytes)
}

impl Dnp3Outstation {
    /// The space that a request for an object concerns, also for variation 0.
    pub(super) fn space(&self, object: Object) -> Option<Space> {
        let standard = || Some(Object::new(object.group, 1).layout()?.space);
        self.table().space_of(object).or_else(standard)
    }

    /// The variations that may answer for `asked`: itself, or for variation 0 the default, and then
    /// others for a point that the default cannot carry.
    pub(super) fn variations(&self, asked: Object, space: Space) -> Vec<Object> {
        if asked.variation != 0 {
            return vec![asked];
        }
        let table = self.table();
        let mut rules: Vec<_> = (table.objects.iter())
            .filter(|rule| rule.object.group == asked.group && rule.object.layout().is_some())
            .filter(|rule| table.space_of(rule.object) == Some(space))
            .collect();
        rules.sort_by_key(|rule| !rule.default);
        rules.into_iter().map(|rule| rule.object).collect()
    }

    /// The indices of a space that a section names and that exist. The others are an error.
    pub(super) fn indices(&self, space: Space, section: &Section<'_>, iin: &mut Iin) -> Vec<u16> {
        let within = |first, last| self.places.range((space, first)..=(space, last));
        let found: Vec<_> = match section.range {
            Range::All => within(0, u16::MAX).map(|(place, _)| place.1).collect(),
            Range::Span(first, last) => within(first, last).map(|(place, _)| place.1).collect(),
            Range::Count(count @ 1..) => within(0, count - 1).map(|(place, _)| place.1).collect(),
            _ => (section.objects().map(|(index, _)| index))
                .filter(|&index| self.places.contains_key(&(space, index)))
                .collect(),
        };
        if section.range.count().is_some_and(|count| count != found.len()) {
            *iin |= Iin::PARAMETER_ERROR;
        }
        found
    }
}

impl Dnp3Session {
    pub(super) fn read(&self, section: &Section<'_>, reply: &mut Reply) {
        let (outstation, object) = (&self.outstation, section.object);
        let most = section.range.count().unwrap_or(usize::MAX);
        let add_events = |wanted: Wanted<'_>, reply: &mut Reply| {
            outstation.add_events(wanted, most, self.unconfirmed_events(), reply);
        };
        match (object.group, object.variation) {
            (60, 0) => {
                add_events(Wanted::Classes(&[1, 2, 3]), reply);
                self.read_class_0(reply);
            }
            (60, 1) => self.read_class_0(reply),
            (60, variation) => add_events(Wanted::Classes(&[variation - 1]), reply),
            _ if object.is_event() => add_events(Wanted::Object(object), reply),
            (50, _) => {
                let time = outstation.device().now().to_le_bytes()[..6].to_vec();
                read_own(section, Object::TIME, &[time], reply);
            }
            (80, _) => {
                let iin = self.indications(&[]).0;
                let bits: Vec<_> = (0..16).map(|bit| vec![(iin >> bit & 1) as u8]).collect();
                read_own(section, Object::INDICATIONS, &bits, reply);
            }
            _ => self.read_points(section, reply),
        }
    }

    fn read_points(&self, section: &Section<'_>, reply: &mut Reply) {
        let Some(space) = self.outstation.space(section.object) else {
            reply.iin |= Iin::OBJECT_UNKNOWN;
            return;
        };
        let indices = self.outstation.indices(space, section, &mut reply.iin);
        let mut variations = self.outstation.variations(section.object, space);
        if section.qualifier.index_bytes() > 0 {
            // Packed bits have no room for indices, so their flagged variation stands in.
            let packed = variations.iter_mut().filter(|object| object.is_packed());
            packed.for_each(|object| object.variation = 2);
        }
        let qualifier = echo(section.qualifier, &indices);
        for index in indices {
            match self.entry(space, index, &variations, qualifier) {
                Some(entry) => reply.push(entry),
                None if section.range == Range::All && !self.is_there(space, index) => {}
                None => reply.iin |= Iin::PARAMETER_ERROR,
            }
        }
        reply.owe_all();
    }

    /// Every point that can be read, each once, in the default variation of its group.
    fn read_class_0(&self, reply: &mut Reply) {
        let outstation = &self.outstation;
        for group in STATIC_GROUPS.map(|group| Object::new(group, 0)) {
            let Some(space) = outstation.space(group) else { continue };
            let mut variations = outstation.variations(group, space);
            variations
                .retain(|&object| outstation.table().rule(object, Function::READ.0).is_some());
            let places = outstation.places.range((space, 0)..=(space, u16::MAX));
            let indices: Vec<_> = places.map(|(place, _)| place.1).collect();
            let qualifier = echo(Qualifier::ALL, &indices);
            let entries =
                indices.iter().filter_map(|&at| self.entry(space, at, &variations, qualifier));
            entries.for_each(|entry| reply.push(entry));
        }
    }

    /// Whether this model lets a read include the index.
    fn is_there(&self, space: Space, index: u16) -> bool {
        let simulator = &self.outstation.simulator;
        if let Some(Some(point)) = self.outstation.places.get(&(space, index)) {
            return simulator.access(point).can_be_crossed();
        }
        let mut spans = simulator.map().profile.spans.iter();
        let span =
            spans.find(|span| span.space == space && (span.first..=span.last).contains(&index));
        span.is_some_and(|span| span.readable.get(Context::new(&simulator.settings())) == Ok(true))
    }

    /// The object at an index, in the first of `variations` that can carry it.
    fn entry(
        &self,
        space: Space,
        index: u16,
        variations: &[Object],
        qualifier: Qualifier,
    ) -> Option<Entry> {
        let outstation = &self.outstation;
        let point =
            outstation.places.get(&(space, index)).filter(|_| self.is_there(space, index))?;
        let point = point.filter(|point| outstation.simulator.access(point).reads());
        variations.iter().find_map(|&object| {
            let size = object.size()?;
            let bytes = match point {
                Some(point) => {
                    let (value, time) = self.sample(point, object)?;
                    let whole = encode(outstation, point, &value, object, time)?;
                    whole.chunks(size).nth((index - point.address).into())?.to_vec()
                }
                None => {
                    let mut zero = vec![0; size];
                    zero[0] = if object.layout()?.flags { ONLINE } else { 0 };
                    zero
                }
            };
            Some(Entry::new(object, qualifier, index, bytes))
        })
    }

    /// A point's value as an object reports it, with the time that goes with it.
    fn sample(&self, point: &Descriptor, object: Object) -> Option<(String, u64)> {
        if let (FROZEN_ANALOG, Some(frozen)) = (object.group, self.frozen.get(&point.address)) {
            return Some(frozen.clone());
        }
        let value = self.outstation.simulator.value(point.name).ok()?;
        let device = self.outstation.device();
        let time = match point.shape.space {
            Space::FrozenCounter => device.frozen_at.get(&point.address).copied().unwrap_or(0),
            _ => device.now(),
        };
        Some((value, time))
    }
}

/// Answers for objects that are no points of the map: the time, and the indications.
fn read_own(section: &Section<'_>, object: Object, objects: &[Vec<u8>], reply: &mut Reply) {
    let indices: Vec<u16> = match section.range {
        Range::All => (0..objects.len() as u16).collect(),
        _ => section.objects().map(|(index, _)| index).collect(),
    };
    let qualifier = match section.range {
        Range::All | Range::Count(_) if object == Object::TIME => Qualifier::COUNT_8,
        _ => echo(section.qualifier, &[]),
    };
    for index in indices {
        match objects.get(usize::from(index)) {
            Some(bytes) => reply.push(Entry::new(object, qualifier, index, bytes.clone())),
            None => reply.iin |= Iin::PARAMETER_ERROR,
        }
    }
    reply.owe_all();
}

/// The qualifier of a response: the request's, or a range where that gave no indices.
fn echo(asked: Qualifier, indices: &[u16]) -> Qualifier {
    match indices.last() {
        _ if asked.is_span() || asked.index_bytes() > 0 => asked,
        Some(256..) => Qualifier::SPAN_16,
        _ => Qualifier::SPAN_8,
    }
}
