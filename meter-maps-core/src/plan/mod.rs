//! The fewest requests that read a set of points.
//!
//! A plan never splits a value, exceeds the device's limits, crosses an address that is not known
//! to be readable, or merges a point that must be read alone. It adds the points that report a
//! needed setting, and asks for them first.
//!
//! In Modbus the plan has the fewest requests possible, and among those the fewest registers. In
//! DNP3 it fills each request with object headers, and bridges gaps only where that saves a request.
//!
//! The planner does not allocate: it works in [`room`] that the caller lends. It never looks at
//! the map's table of points, so firmware links only the points that it names.

mod entry;
mod headers;
mod objects;
mod options;
mod planner;
mod ranges;
mod request;
mod workspace;

pub use entry::{Entry, Role};
pub use options::{Options, Variation};
pub use planner::{NoRoom, Planner, room};
pub use request::{Request, Run};
#[doc(hidden)]
pub use workspace::{Progress, Room, Workspace};

use crate::Error;
use entry::Place;

/// The requests that read some points, from [`Planner::plan`].
#[derive(Clone, Copy, Debug)]
pub struct Plan<'r> {
    planned: &'r [Entry],
    left_out: &'r [Entry],
}

impl<'r> Plan<'r> {
    /// The requests, in the order to send them.
    pub fn requests(self) -> impl Iterator<Item = Request> + use<'r> {
        self.steps().map(|(request, _)| request)
    }

    /// Each request, with the points that it is for.
    pub fn steps(self) -> Steps<'r> {
        Steps(self.planned)
    }

    /// The points that no request holds, and why: the model lacks one, or it might refuse one and
    /// is not known yet.
    pub fn left_out(self) -> impl Iterator<Item = (&'r Entry, Error)> {
        self.left_out.iter().filter_map(|entry| Some((entry, entry.omission()?)))
    }
}

/// The iterator of [`Plan::steps`].
#[derive(Clone, Debug)]
pub struct Steps<'r>(&'r [Entry]);

impl<'r> Iterator for Steps<'r> {
    type Item = (Request, &'r [Entry]);

    fn next(&mut self) -> Option<Self::Item> {
        let (first, later) = self.0.split_first()?;
        let count = later.iter().take_while(|entry| entry.place != Place::StartsRequest).count();
        let mut request = Request::new(first.run);
        for entry in later[..count].iter().filter(|entry| entry.place == Place::StartsRun) {
            request = request.and(entry.run)?;
        }
        let (entries, rest) = self.0.split_at(count + 1);
        self.0 = rest;
        Some((request, entries))
    }
}
