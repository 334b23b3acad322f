//! A simulated meter's points, laid out as registers and bits.

use std::collections::HashMap;
use std::ops::Range;
use std::vec;
use std::vec::Vec;

use crate::descriptor::{Access, Descriptor};
use crate::simulator::{Refusal, Simulator};
use crate::wire::modbus::Exception;
use crate::{Context, Data, Fault, Literal, Space, Write};

const NO_SUCH_ADDRESS: Exception = Exception::ILLEGAL_DATA_ADDRESS;

#[derive(Debug)]
pub(super) struct Tables {
    simulator: Simulator,
    /// Values of which some registers have been written, but not yet the last.
    unfinished: HashMap<&'static str, Vec<u8>>,
}

impl Tables {
    pub fn new(simulator: Simulator) -> Self {
        Self { simulator, unfinished: HashMap::new() }
    }

    /// The points that a request reaches, if the meter lets it.
    fn reach(
        &self,
        space: Space,
        asked: &Range<usize>,
        allows: fn(Access) -> bool,
    ) -> Result<Vec<&'static Descriptor>, Exception> {
        let map = self.simulator.map();
        let (keys, mut points): (Vec<_>, Vec<_>) = (map.points.iter().copied())
            .filter(|point| point.shape.space == space && !overlap(point, asked).is_empty())
            .filter(|point| !point.shape.alone || addresses(point).start == asked.start)
            .filter(|point| allows(self.simulator.access(point)))
            .partition(|point| point.shape.alone);
        let keyed = !keys.is_empty();
        if keyed {
            points = keys;
        }
        let fits = |point: &&Descriptor| match (keyed, map.profile.modbus.whole_values) {
            (true, _) => addresses(point) == *asked,
            (false, true) => overlap(point, asked) == addresses(point),
            (false, false) => true,
        };
        if points.iter().all(fits) { Ok(points) } else { Err(NO_SUCH_ADDRESS) }
    }

    pub fn read(&self, space: Space, address: u16, count: u16) -> Result<Vec<u8>, Exception> {
        let asked = usize::from(address)..usize::from(address) + usize::from(count);
        let points = self.reach(space, &asked, Access::reads)?;
        if !points.iter().any(|point| point.shape.alone) && !self.is_readable(space, asked.clone())
        {
            return Err(NO_SUCH_ADDRESS);
        }
        let width = width(space);
        let mut cells = vec![0; width * asked.len()];
        for point in points {
            let bytes = self.simulator.read(point, None).map_err(|refusal| match refusal {
                Refusal::Empty(code) => Exception(code as u8),
                _ => Exception::SERVER_DEVICE_FAILURE,
            })?;
            let shared = overlap(point, &asked);
            let own = &bytes[bytes_of(&shared, addresses(point).start, width)];
            // Several points may take different bits of one register.
            let place = cells[bytes_of(&shared, asked.start, width)].iter_mut();
            place.zip(own).for_each(|(cell, byte)| *cell |= byte);
        }
        Ok(if space.holds_bits() { cells.chunks(8).map(packed).collect() } else { cells })
    }

    fn is_readable(&self, space: Space, mut asked: Range<usize>) -> bool {
        let settings = self.simulator.settings();
        for span in self.simulator.map().profile.spans {
            let own = usize::from(span.first)..usize::from(span.last) + 1;
            if span.space == space
                && own.contains(&asked.start)
                && span.readable.get(Context::new(&settings)) == Ok(true)
            {
                asked.start = own.end;
            }
        }
        asked.is_empty()
    }

    /// A value takes effect when its last register is written.
    pub fn write(&mut self, function: u8, data: Data<'_>) -> Result<(), Exception> {
        let asked = usize::from(data.start())..usize::from(data.start()) + data.count();
        let mut points = self.reach(data.space(), &asked, Access::writes)?;
        points.sort_by_key(|point| point.address);
        if points.iter().map(|point| overlap(point, &asked).len()).sum::<usize>() < asked.len() {
            return Err(NO_SUCH_ADDRESS);
        }
        if points.iter().any(|point| point.shape.write_function.is_some_and(|own| own != function))
        {
            return Err(Exception::ILLEGAL_FUNCTION);
        }
        if data.space().holds_bits() {
            return self.simulator.write(&points, data).map_err(write_exception);
        }
        let (mut finished, mut bytes, mut unfinished) = (vec![], vec![], None);
        for point in points {
            let shared = overlap(point, &asked);
            let mut own =
                self.unfinished.get(point.name).cloned().unwrap_or_else(|| self.held(point));
            own[bytes_of(&shared, addresses(point).start, 2)]
                .copy_from_slice(&data.bytes()[bytes_of(&shared, asked.start, 2)]);
            if shared.end == addresses(point).end {
                self.unfinished.remove(point.name);
                finished.push(point);
                bytes.extend(own);
            } else {
                unfinished = Some((point.name, own));
            }
        }
        if let Some(first) = finished.first() {
            let whole = Data::registers(data.space(), first.address, &bytes);
            self.simulator.write(&finished, whole).map_err(write_exception)?;
        }
        self.unfinished.extend(unfinished);
        Ok(())
    }

    /// A point's present value as a write would carry it, for the registers that one leaves out.
    fn held(&self, point: &'static Descriptor) -> Vec<u8> {
        let (profile, settings) = (self.simulator.map().profile, self.simulator.settings());
        let value = self.simulator.value(point.name).ok();
        let write = value.and_then(|value| {
            Write::new(profile, point, &Literal(&value), Context::new(&settings)).ok()
        });
        write.map_or_else(|| vec![0; 2 * addresses(point).len()], |write| write.data().to_vec())
    }
}

fn write_exception(refusal: Refusal) -> Exception {
    match refusal {
        Refusal::Locked => Exception::ILLEGAL_FUNCTION,
        Refusal::Value(error) if matches!(error.fault, Fault::NotWritable | Fault::NotOnModel) => {
            NO_SUCH_ADDRESS
        }
        _ => Exception::ILLEGAL_DATA_VALUE,
    }
}

fn addresses(point: &Descriptor) -> Range<usize> {
    usize::from(point.address)..usize::from(point.last_address()) + 1
}

fn overlap(point: &Descriptor, asked: &Range<usize>) -> Range<usize> {
    let own = addresses(point);
    own.start.max(asked.start)..own.end.min(asked.end)
}

/// The bytes that one address takes, before bits are packed.
fn width(space: Space) -> usize {
    if space.holds_bits() { 1 } else { 2 }
}

/// Where some addresses lie in bytes that begin at address `start`.
fn bytes_of(addresses: &Range<usize>, start: usize, width: usize) -> Range<usize> {
    width * (addresses.start - start)..width * (addresses.end - start)
}

fn packed(bits: &[u8]) -> u8 {
    bits.iter().rev().fold(0, |byte, bit| byte << 1 | bit)
}
