//! Taking records out of a meter's archive.

use std::vec::Vec;

use super::{DynamicClient, Outcome, Readings};
use crate::descriptor::Archive;
use crate::{ClientError, Fault, Literal, Transport, Write};

/// What an archive shows.
#[derive(Debug)]
pub enum Oldest<'c, T: Transport> {
    /// The meter says that no record is left.
    Empty,
    /// A whole record.
    Record(StoredRecord<'c, T>),
    /// Some point's data did not come, so the record must not be erased.
    Incomplete(Readings<T::Error>),
}

/// The oldest record of an archive, read whole and still in the meter.
#[derive(Debug)]
pub struct StoredRecord<'c, T: Transport> {
    client: &'c mut DynamicClient<T>,
    readings: Readings<T::Error>,
    advance: Vec<Write>,
}

impl<T: Transport> DynamicClient<T> {
    /// Reads the oldest record of one of the map's archives. It fails only if the write that
    /// erases a record cannot be made.
    pub fn oldest(&mut self, archive: &Archive) -> Result<Oldest<'_, T>, ClientError<T::Error>> {
        let advance = self.encode(&[(archive.advance, &Literal(archive.value))])?.writes;
        let readings = self.read(archive.points);
        let fault = |outcome: Outcome<'_, _>| outcome.value.err().map(|error| error.fault);
        let missing = readings.iter().filter(|outcome| outcome.data.is_none()).filter_map(fault);
        let missing: Vec<Fault> = missing.filter(|&fault| fault != Fault::NotOnModel).collect();
        let means_empty =
            |fault: &Fault| matches!(fault, Fault::Refused(code) if archive.empty.contains(code));
        Ok(if missing.is_empty() && readings.iter().any(|outcome| outcome.data.is_some()) {
            Oldest::Record(StoredRecord { client: self, readings, advance })
        } else if !missing.is_empty() && missing.iter().all(means_empty) {
            Oldest::Empty
        } else {
            Oldest::Incomplete(readings)
        })
    }
}

impl<T: Transport> StoredRecord<'_, T> {
    /// Its points. Each that this model has comes with its data, even where that gives no value.
    pub fn readings(&self) -> &Readings<T::Error> {
        &self.readings
    }

    /// Erases it from the meter for good, so keep it safe first. After an error it may or may not
    /// be gone: the next one read may be this one again.
    pub fn erase(self) -> Result<(), ClientError<T::Error>> {
        self.client.send(&self.advance)
    }
}
