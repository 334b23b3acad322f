//! The memory that a client needs for one poll, sized at compile time.

use super::Entry;

/// How far a poll has come with one point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// Not yet in any reply of this round.
    Due,
    /// It came before a setting that it needs, and is read again.
    Deferred,
    /// It has a value or an error.
    Done,
}

/// Any size of [`Room`].
pub trait Workspace {
    /// Every point due.
    const NEW: Self;

    /// The progress of each point, and the planner's room.
    fn parts(&mut self) -> (&mut [Progress], &mut [Entry]);
}

/// Memory for `POINTS` points; `ENTRIES` is what [`room`](super::room) gives for them.
#[derive(Debug)]
pub struct Room<const POINTS: usize, const ENTRIES: usize>([Progress; POINTS], [Entry; ENTRIES]);

impl<const POINTS: usize, const ENTRIES: usize> Workspace for Room<POINTS, ENTRIES> {
    const NEW: Self = Self([Progress::Due; _], [Entry::EMPTY; _]);

    fn parts(&mut self) -> (&mut [Progress], &mut [Entry]) {
        (&mut self.0, &mut self.1)
    }
}
