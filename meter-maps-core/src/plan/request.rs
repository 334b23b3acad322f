//! What one read asks for.

use core::fmt;

use crate::descriptor::Descriptor;
use crate::{Data, Object, Space};

/// Consecutive addresses: a Modbus read, an ASCII read code, or a DNP3 object header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The table to read.
    pub space: Space,
    /// The first wire address, index or code.
    pub address: u16,
    /// How many registers, bits or indices; 1 for a code.
    pub count: u16,
    /// The DNP3 object to ask for.
    pub object: Option<Object>,
    /// The DNP3 qualifier, which the device lists for that object: a range (0x00, 0x01), all
    /// points (0x06), a count from index 0 (0x07, 0x08) or each index in turn (0x17, 0x28).
    pub qualifier: Option<u8>,
}

impl Run {
    /// Modbus registers or bits, or an ASCII code.
    pub const fn new(space: Space, address: u16, count: u16) -> Self {
        Self { space, address, count, object: None, qualifier: None }
    }

    /// The same addresses, as a DNP3 object header.
    pub const fn with_header(self, object: Object, qualifier: u8) -> Self {
        Self { object: Some(object), qualifier: Some(qualifier), ..self }
    }

    /// The last address.
    pub const fn last_address(self) -> u16 {
        self.address.saturating_add(self.count.saturating_sub(1))
    }

    /// The data of the reply: register bytes, packed bits, DNP3 objects or a code's text.
    pub const fn data(self, bytes: &[u8]) -> Data<'_> {
        let Self { space, address, count, .. } = self;
        match (space, self.object) {
            (_, Some(object)) => Data::objects(space, object, address, count as usize, bytes),
            (Space::ReadCode, _) => Data::text(space, address, bytes),
            (Space::Coil | Space::Discrete, _) => Data::bits(space, address, count as usize, bytes),
            _ => Data::registers(space, address, bytes),
        }
    }

    /// Whether the whole of a point lies within it.
    pub fn includes(self, point: &Descriptor) -> bool {
        self.space == point.shape.space
            && self.address <= point.address
            && point.last_address() <= self.last_address()
    }
}

/// One request to read: a single [`Run`] in Modbus and ASCII, one or more in DNP3.
#[derive(Clone, Copy)]
pub struct Request {
    runs: [Run; Self::MOST_RUNS],
    len: usize,
}

impl Request {
    /// The most object headers in a DNP3 request: all that one link frame holds, at 5 bytes each.
    pub const MOST_RUNS: usize = 49;

    /// A request for one run.
    pub const fn new(run: Run) -> Self {
        Self { runs: [run; _], len: 1 }
    }

    /// The request with one more DNP3 object header, unless it is full.
    pub fn and(mut self, run: Run) -> Option<Self> {
        *self.runs.get_mut(self.len)? = run;
        self.len += 1;
        Some(self)
    }

    /// The only run of a Modbus or ASCII request, or the first of a DNP3 one.
    pub const fn run(&self) -> Run {
        self.runs[0]
    }

    /// Every run.
    pub fn runs(&self) -> &[Run] {
        &self.runs[..self.len]
    }
}

impl PartialEq for Request {
    fn eq(&self, other: &Self) -> bool {
        self.runs() == other.runs()
    }
}

impl Eq for Request {}

impl fmt::Debug for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.runs()).finish()
    }
}
