//! What each function does.

use std::vec::Vec;

use super::Dnp3Session;
use super::reply::{Entry, Reply};
use crate::wire::FrameError;
use crate::wire::dnp3::{Fragment, Function, Iin, Qualifier, Section};
use crate::{Object, Space};

impl Dnp3Session {
    pub(super) fn carry_out(&mut self, request: Fragment<'_>) -> Reply {
        let (function, selected) = (request.header().function, self.selection.take());
        let mut reply = Reply::default();
        let sections = match self.listed(request) {
            Ok(sections) => sections,
            Err(iin) => {
                reply.iin = iin;
                return reply;
            }
        };
        match function.0 {
            3..=6 => self.operate(request, &sections, selected, &mut reply),
            13 | 14 => self.restart(&mut reply),
            23 => reply.push(delay(0)),
            1 | 2 | 7..=10 | 20 | 21 => {
                sections.iter().for_each(|section| self.apply(function, section, &mut reply));
            }
            _ => reply.iin = Iin::FUNCTION_UNKNOWN,
        }
        reply
    }

    /// The sections of a request, if the table lists all of it. Otherwise nothing is done.
    fn listed<'a>(&self, request: Fragment<'a>) -> Result<Vec<Section<'a>>, Iin> {
        let (table, function) = (self.outstation.table(), request.header().function);
        if !table.objects.iter().any(|rule| rule.functions.contains(&function.0)) {
            return match (table.functions.contains(&function.0), request.body()) {
                (false, _) => Err(Iin::FUNCTION_UNKNOWN),
                (true, []) => Ok(Vec::new()),
                (true, _) => Err(Iin::PARAMETER_ERROR),
            };
        }
        let judge = |section: Result<Section<'a>, FrameError>| match section {
            Ok(section) if table.lists(function, section.object, section.qualifier) => Ok(section),
            Ok(Section { object, .. }) if table.rule(object, function.0).is_none() => {
                Err(Iin::OBJECT_UNKNOWN)
            }
            Err(FrameError::UnknownObject(_)) => Err(Iin::OBJECT_UNKNOWN),
            _ => Err(Iin::PARAMETER_ERROR),
        };
        request.sections().map(judge).collect()
    }

    fn apply(&mut self, function: Function, section: &Section<'_>, reply: &mut Reply) {
        match function {
            Function::READ if reply.is_full() => reply.iin |= Iin::PARAMETER_ERROR,
            Function::READ => self.read(section, reply),
            Function::WRITE => self.write(section, reply),
            Function::ENABLE_UNSOLICITED | Function::DISABLE_UNSOLICITED => {
                let named = |class: &u8| [0, class + 1].contains(&section.object.variation);
                self.unsolicited_classes.retain(|class| !named(class));
                if function == Function::ENABLE_UNSOLICITED {
                    self.unsolicited_classes.extend((1..=3).filter(named));
                }
            }
            _ => self.freeze(function, section, reply),
        }
    }

    fn write(&self, section: &Section<'_>, reply: &mut Reply) {
        let mut device = self.outstation.device();
        for (index, bytes) in section.objects() {
            match (section.object, index, bytes) {
                (Object::TIME, 0, &[a, b, c, d, e, f]) => {
                    device.set_clock(u64::from_le_bytes([a, b, c, d, e, f, 0, 0]));
                }
                (Object::INDICATIONS, 7, [0]) => device.lower(Iin::RESTART),
                _ => reply.iin |= Iin::PARAMETER_ERROR,
            }
        }
        if !section.has_objects() {
            reply.iin |= Iin::PARAMETER_ERROR;
        }
    }

    /// Counters go to the frozen counters of the same index, and analogs to a buffer of this connection.
    fn freeze(&mut self, function: Function, section: &Section<'_>, reply: &mut Reply) {
        let (outstation, simulator) = (&self.outstation, &self.outstation.simulator);
        let Some(space) = outstation.space(section.object) else { return };
        let clears = matches!(function, Function::FREEZE_CLEAR | Function::FREEZE_CLEAR_NO_ACK);
        let now = outstation.device().now();
        for index in outstation.indices(space, section, &mut reply.iin) {
            let point_in = |space| outstation.places.get(&(space, index)).copied().flatten();
            let Some(point) = point_in(space) else { continue };
            let Ok(value) = simulator.value(point.name) else { continue };
            if space != Space::Counter {
                self.frozen.insert(index, (value, now));
                continue;
            }
            let frozen = point_in(Space::FrozenCounter);
            let mut done = frozen.map_or(Ok(()), |to| simulator.set_value(to.name, &value));
            outstation.device().frozen_at.insert(index, now);
            if clears && outstation.table().freeze_clears {
                done = done.and_then(|()| simulator.set_value(point.name, "0"));
            }
            if done.is_err() {
                reply.iin |= Iin::PARAMETER_ERROR;
            }
        }
    }

    fn restart(&mut self, reply: &mut Reply) {
        self.outstation.restart();
        self.unsolicited_classes.clear();
        self.frozen.clear();
        reply.push(delay(self.outstation.simulator.map().profile.link.restart_time));
    }
}

/// A time delay: in ms where that fits, and else in seconds.
fn delay(milliseconds: u32) -> Entry {
    let (variation, count) = match u16::try_from(milliseconds) {
        Ok(milliseconds) => (2, milliseconds),
        Err(_) => (1, milliseconds.div_ceil(1000).try_into().unwrap_or(u16::MAX)),
    };
    Entry::new(Object::new(52, variation), Qualifier::COUNT_8, 0, count.to_le_bytes().to_vec())
}
