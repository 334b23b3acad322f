//! The objects of a response, packed into fragments.

use std::collections::VecDeque;
use std::vec;
use std::vec::Vec;

use crate::Object;
use crate::wire::FrameError;
use crate::wire::dnp3::{Builder, Header, Iin, Qualifier};

/// Stops a request that asks for everything many times over.
const MOST_ENTRIES: usize = 100_000;
/// `g51v1`: the time that relative times count from.
const COMMON_TIME: Object = Object::new(51, 1);

/// One object.
pub(super) struct Entry {
    pub object: Object,
    pub qualifier: Qualifier,
    pub index: u16,
    pub bytes: Vec<u8>,
    /// The event that it reports.
    pub event: Option<u64>,
    /// The time that its own counts from.
    pub common_time: Option<u64>,
}

impl Entry {
    pub fn new(object: Object, qualifier: Qualifier, index: u16, bytes: Vec<u8>) -> Self {
        Self { object, qualifier, index, bytes, event: None, common_time: None }
    }

    fn shares_header_with(&self, next: &Self) -> bool {
        let follows =
            self.qualifier.index_bytes() > 0 || self.index.checked_add(1) == Some(next.index);
        let header = |entry: &Self| (entry.object, entry.qualifier, entry.common_time);
        follows && header(self) == header(next)
    }
}

/// A response in the making.
#[derive(Default)]
pub(super) struct Reply {
    /// What was wrong with the request.
    pub iin: Iin,
    /// The echo of a command, which takes the place of entries.
    pub echo: Vec<u8>,
    /// How many of the first entries must be sent for the response to be whole. A class 0 response
    /// is by definition what fits, and events wait for the next poll.
    owed: usize,
    entries: Vec<Entry>,
}

/// The sections of one fragment, and the events among them.
#[derive(Clone, Default)]
pub(super) struct Part {
    pub body: Vec<u8>,
    pub events: Vec<u64>,
}

impl Reply {
    pub fn push(&mut self, entry: Entry) {
        self.entries.push(entry);
    }

    /// Notes that the entries so far were asked for by name.
    pub fn owe_all(&mut self) {
        self.owed = self.entries.len();
    }

    pub fn is_full(&self) -> bool {
        self.entries.len() >= MOST_ENTRIES
    }

    pub fn events(&self) -> impl Iterator<Item = u64> {
        self.entries.iter().filter_map(|entry| entry.event)
    }

    /// Cuts it into fragments of at most `limit` bytes: always one, and more if `several`.
    pub fn parts(self, limit: usize, several: bool) -> (VecDeque<Part>, Iin) {
        if !self.echo.is_empty() {
            return ([Part { body: self.echo, events: Vec::new() }].into(), self.iin);
        }
        let (mut parts, mut rest) = (VecDeque::new(), &self.entries[..]);
        loop {
            let (body, count) = fill(rest, limit).unwrap_or_default();
            let events = rest[..count].iter().filter_map(|entry| entry.event).collect();
            parts.push_back(Part { body, events });
            rest = &rest[count..];
            if rest.is_empty() || count == 0 || !several {
                break;
            }
        }
        let short = self.entries.len() - rest.len() < self.owed;
        (parts, if short { self.iin | Iin::PARAMETER_ERROR } else { self.iin })
    }
}

/// The sections of a fragment with as many of the entries as fit, and how many those are.
fn fill(entries: &[Entry], limit: usize) -> Result<(Vec<u8>, usize), FrameError> {
    let (header, mut buffer) = (Header::response(0, Iin::NONE), vec![0; limit]);
    let (mut builder, mut taken) = (Builder::new(&mut buffer, header)?, 0);
    let runs = entries.chunk_by(Entry::shares_header_with);
    // A count of one byte ends at 255.
    let longest = |run: &[Entry]| if run[0].qualifier.index_bytes() > 0 { 255 } else { run.len() };
    for run in runs.flat_map(|run| run.chunks(longest(run))) {
        let count = fitting(&run[0], builder.room()).min(run.len());
        if count > 0 {
            add(&mut builder, &run[..count])?;
        }
        taken += count;
        if count < run.len() {
            break;
        }
    }
    Ok((builder.finish()[header.bytes().count()..].to_vec(), taken))
}

/// How many entries like this one fit in `room` bytes, with their headers.
fn fitting(entry: &Entry, room: usize) -> usize {
    let common_time = if entry.common_time.is_some() { 10 } else { 0 };
    let room = room.saturating_sub(entry.qualifier.header_bytes() + common_time);
    match entry.qualifier.index_bytes() {
        0 if entry.object.is_packed() => 8 * room,
        prefix => room / (prefix + entry.bytes.len()),
    }
}

fn add(builder: &mut Builder<'_>, run: &[Entry]) -> Result<(), FrameError> {
    let Entry { object, qualifier, index, common_time, .. } = run[0];
    if let Some(time) = common_time {
        builder.run(COMMON_TIME, Qualifier::COUNT_8, (0, 0), &time.to_le_bytes()[..6])?;
    }
    if qualifier.index_bytes() > 0 {
        return builder.indexed(object, qualifier, run.iter().map(|e| (e.index, &e.bytes[..])));
    }
    let bytes: Vec<u8> = run.iter().flat_map(|entry| &entry.bytes).copied().collect();
    builder.run(object, qualifier, (index, run[run.len() - 1].index), &bytes)
}
