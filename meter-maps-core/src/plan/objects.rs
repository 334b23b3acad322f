//! The DNP3 object and qualifier to ask for.

use super::{Planner, Run, Variation};
use crate::descriptor::{Descriptor, Dnp3, ObjectRule, Storage};
use crate::{Object, Payload, Space, Stamp};

const READ: u8 = 1;
const FROZEN_ANALOG: u8 = 31;

/// A group, a variation and a qualifier, then the widest range that the outstation may answer with.
const RESPONSE_HEADER: usize = 7;

/// An object header, and what it adds to a request and to the response.
#[derive(Clone, Copy)]
pub(super) struct Header {
    pub(super) run: Run,
    pub(super) request_bytes: usize,
    pub(super) response_bytes: usize,
}

fn reads(dnp3: &Dnp3) -> impl Iterator<Item = &'static ObjectRule> + use<> {
    dnp3.objects.iter().filter(|rule| rule.functions.contains(&READ))
}

/// The object that answers a request for this one: variation 0 leaves it to the outstation.
pub(super) fn carrier(dnp3: &Dnp3, asked: Object) -> Option<Object> {
    if asked.variation != 0 {
        return Some(asked);
    }
    let mut defaults = dnp3.objects.iter().filter(|rule| rule.default).map(|rule| rule.object);
    defaults.find(|object| object.group == asked.group && object.variation != 0)
}

/// The best object that the device lets a master ask for this point in.
pub(super) fn choose(
    planner: &Planner<'_>,
    point: &Descriptor,
    variation: Variation,
) -> Option<Object> {
    let (dnp3, shape) = (&planner.profile.dnp3, point.shape);
    let rank = |asked: Object| {
        let object = carrier(dnp3, asked)?;
        let layout = object.layout()?;
        // Events and frozen values share the point's index, but are not its present value.
        let frozen = |object: Object| object.group == FROZEN_ANALOG;
        let present = !object.is_event() && frozen(object) == shape.object.is_some_and(frozen);
        if !present || dnp3.space_of(object)? != shape.space {
            return None;
        }
        let narrow = variation == Variation::SixteenBit;
        let width_suits = match (shape.ty.first_case().storage, layout.payload) {
            (Storage::Bool, Payload::FlagBit | Payload::PackedBit)
            | (Storage::F32, Payload::Float32)
            | (Storage::F64, Payload::Float64) => true,
            (Storage::Bool | Storage::F32 | Storage::F64, _) => return None,
            (Storage::Text, Payload::Int32) => true,
            (Storage::Text, _) => return None,
            (_, Payload::Int32) => !narrow,
            (_, Payload::Int16) => narrow,
            _ => return None,
        };
        header(planner, shape.space, asked, point.address, point.last_address())?;
        let chosen = variation == Variation::Preferably(asked);
        let (plain, listed) = (layout.stamp == Stamp::None, shape.object == Some(object));
        let native = layout.space == shape.space;
        Some([chosen, width_suits, layout.flags, plain, asked == object, listed, native])
    };
    reads(dnp3).filter_map(|rule| Some((rank(rule.object)?, rule.object))).max().map(|best| best.1)
}

/// The header that asks for these indices and the fewest others, with a qualifier that is listed.
pub(super) fn header(
    planner: &Planner<'_>,
    space: Space,
    object: Object,
    first: u16,
    last: u16,
) -> Option<Header> {
    let dnp3 = &planner.profile.dnp3;
    let layout = carrier(dnp3, object)?.layout()?;
    let lists = |qualifier| {
        reads(dnp3).any(|rule| rule.object == object && rule.qualifiers.contains(&qualifier))
    };
    let from_zero = || first == 0 || planner.is_readable(space, 0, first - 1);
    let count = usize::from(last - first) + 1;
    // The qualifier, the indices, the bytes of the range field, and those of each index prefix.
    let (qualifier, (first, last), range, prefix) = match () {
        () if last <= 0xFF && lists(0x00) => (0x00, (first, last), 2, 0),
        () if lists(0x01) => (0x01, (first, last), 4, 0),
        () if last < 0xFF && lists(0x17) => (0x17, (first, last), 1 + count, 1),
        () if lists(0x28) => (0x28, (first, last), 2 + 2 * count, 2),
        () if last < 0xFF && lists(0x07) && from_zero() => (0x07, (0, last), 1, 0),
        () if lists(0x08) && from_zero() => (0x08, (0, last), 2, 0),
        () if lists(0x06) => (0x06, whole_space(planner, space, first, last), 0, 0),
        () => return None,
    };
    let run = Run::new(space, first, (last - first).checked_add(1)?).with_header(object, qualifier);
    let count = usize::from(run.count);
    let response_bytes = RESPONSE_HEADER + prefix * count + layout.bytes(count);
    Some(Header { run, request_bytes: 3 + range, response_bytes })
}

fn whole_space(planner: &Planner<'_>, space: Space, first: u16, last: u16) -> (u16, u16) {
    let spans = planner.profile.spans.iter().filter(|span| span.space == space);
    spans.fold((first, last), |(first, last), span| (first.min(span.first), last.max(span.last)))
}
