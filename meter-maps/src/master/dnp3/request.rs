//! Requests that a device's implementation table allows.

use std::vec;
use std::vec::Vec;

use super::Error;
use crate::Object;
use crate::descriptor::Dnp3;
use crate::wire::FrameError;
use crate::wire::dnp3::{Builder, Function, Header, Qualifier};

/// The qualifiers that name some points, shortest first.
pub(super) const SPANS_FIRST: &[u8] = &[0x00, 0x01, 0x07, 0x08, 0x17, 0x27, 0x18, 0x28, 0x03, 0x04];
/// The same for a command, where the standard asks for an index.
pub(super) const INDICES_FIRST: &[u8] =
    &[0x17, 0x28, 0x27, 0x18, 0x00, 0x01, 0x03, 0x04, 0x07, 0x08];
/// The same for the time and for a number of events, where it asks for a count.
pub(super) const COUNTS_FIRST: &[u8] = &[0x07, 0x08, 0x00, 0x01, 0x17, 0x28];

/// A request that lacks only its sequence number. No `Debug`: it may hold a password.
#[derive(Clone)]
pub(super) struct Ask {
    table: &'static Dnp3,
    pub function: Function,
    body: Vec<u8>,
    /// Whether it may be sent again when its answer is lost.
    pub repeatable: bool,
}

impl Ask {
    /// A request whose objects are still to be added.
    pub fn new(table: &'static Dnp3, function: Function) -> Self {
        let repeatable = matches!(
            function,
            Function::READ
                | Function::SELECT
                | Function::ENABLE_UNSOLICITED
                | Function::DISABLE_UNSOLICITED
                | Function::DELAY_MEASURE
        );
        Self { table, function, body: Vec::new(), repeatable }
    }

    /// A request that takes no objects.
    pub fn bare(table: &'static Dnp3, function: Function) -> Result<Self, Error> {
        let listed = table.functions.contains(&function.0);
        listed.then(|| Self::new(table, function)).ok_or(Error::NotListed(function, None))
    }

    /// Names all points of an object, or a whole class.
    pub fn all(self, object: Object) -> Result<Self, Error> {
        if !self.table.lists(self.function, object, Qualifier::ALL) {
            return Err(Error::NotListed(self.function, Some(object)));
        }
        self.add(|builder| builder.all(object))
    }

    /// Adds some points, under the first of `qualifiers` that the table lists and that can name them.
    pub fn run(
        self,
        object: Object,
        qualifiers: &[u8],
        (first, last): (u16, u16),
        objects: &[u8],
    ) -> Result<Self, Error> {
        let qualifier = (qualifiers.iter().copied().filter_map(Qualifier::new))
            .find(|&q| q.can_name(first, last) && self.table.lists(self.function, object, q))
            .ok_or(Error::NotListed(self.function, Some(object)))?;
        self.add(|builder| builder.run(object, qualifier, (first, last), objects))
    }

    fn add(
        mut self,
        section: impl FnOnce(&mut Builder<'_>) -> Result<(), FrameError>,
    ) -> Result<Self, Error> {
        let mut buffer = vec![0; self.table.max_request.into()];
        let build = || {
            let mut builder = Builder::new(&mut buffer, self.header(0))?;
            builder.put(&self.body)?;
            section(&mut builder)?;
            Ok(builder.finish()[self.header(0).bytes().count()..].to_vec())
        };
        self.body = build().map_err(Error::Unframable)?;
        Ok(self)
    }

    pub fn header(&self, sequence: u8) -> Header {
        Header::request(self.function, sequence)
    }

    pub fn body(&self) -> &[u8] {
        &self.body
    }
}
