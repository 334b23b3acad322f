//! The transport function: an application fragment as numbered segments, one to a frame.

use core::fmt;

use super::FrameError;

const LAST: u8 = 0x80;
const FIRST: u8 = 0x40;
const SEQUENCE: u8 = 0x3F;

/// The user data of one frame: a transport header, and a piece of a fragment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Segment {
    bytes: [u8; Self::MOST_BYTES],
    len: usize,
}

impl Segment {
    /// The most bytes in a segment, its header included.
    pub const MOST_BYTES: usize = 250;

    /// The segment with these bytes, header first, unless there are none or too many.
    pub fn new(bytes: &[u8]) -> Option<Self> {
        let (&header, payload) = bytes.split_first()?;
        (bytes.len() <= Self::MOST_BYTES).then(|| Self::join(header, payload))
    }

    fn join(header: u8, payload: &[u8]) -> Self {
        let mut segment = Self { bytes: [0; _], len: 1 + payload.len() };
        segment.bytes[0] = header;
        segment.bytes[1..segment.len].copy_from_slice(payload);
        segment
    }

    /// Its bytes, header first.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    /// Whether it starts a fragment.
    pub const fn is_first(&self) -> bool {
        self.bytes[0] & FIRST != 0
    }

    /// Whether it ends a fragment.
    pub const fn is_last(&self) -> bool {
        self.bytes[0] & LAST != 0
    }

    /// Its number, 0 to 63.
    pub const fn sequence(&self) -> u8 {
        self.bytes[0] & SEQUENCE
    }
}

impl fmt::Display for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = match (self.is_first(), self.is_last()) {
            (true, true) => "only",
            (true, false) => "first",
            (false, false) => "middle",
            (false, true) => "last",
        };
        write!(f, "{place} segment, number {}", self.sequence())
    }
}

/// Leaves out the bytes, which may hold a password.
impl fmt::Debug for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Segment({self}, {} bytes)", self.len)
    }
}

/// Cuts fragments into segments, and numbers them on from one fragment to the next.
#[derive(Clone, Copy, Debug, Default)]
pub struct Segmenter {
    sequence: u8,
}

impl Segmenter {
    /// The segments of a fragment.
    pub fn split<'f>(&mut self, fragment: &'f [u8]) -> impl Iterator<Item = Segment> + use<'f> {
        let pieces = fragment.chunks(Segment::MOST_BYTES - 1);
        let (start, count) = (usize::from(self.sequence), pieces.len());
        let sequence = move |position: usize| (start + position) as u8 & SEQUENCE;
        self.sequence = sequence(count);
        pieces.enumerate().map(move |(position, piece)| {
            let first = if position == 0 { FIRST } else { 0 };
            let last = if position + 1 == count { LAST } else { 0 };
            Segment::join(first | last | sequence(position), piece)
        })
    }
}

/// Joins the segments of one sender into fragments, in a buffer such as `[u8; 2048]`.
#[derive(Clone)]
pub struct Reassembler<B> {
    buffer: B,
    len: usize,
    /// The latest segment of an unfinished fragment.
    latest: Option<Segment>,
}

impl<B: AsMut<[u8]>> Reassembler<B> {
    /// One that takes fragments as long as `buffer`.
    pub const fn new(buffer: B) -> Self {
        Self { buffer, len: 0, latest: None }
    }

    /// Takes a segment, and gives the fragment if that completes one.
    ///
    /// A repeated segment is ignored, and a first one starts afresh. After an error, the
    /// unfinished fragment is gone.
    pub fn push(&mut self, segment: &Segment) -> Result<Option<&[u8]>, FrameError> {
        if self.latest.as_ref() == Some(segment) {
            return Ok(None);
        }
        let expected = self.latest.take().map(|latest| (latest.sequence() + 1) & SEQUENCE);
        if segment.is_first() {
            self.len = 0;
        } else if expected != Some(segment.sequence()) {
            return Err(FrameError::MissingSegment);
        }
        let (buffer, piece) = (self.buffer.as_mut(), &segment.bytes()[1..]);
        let end = self.len + piece.len();
        buffer.get_mut(self.len..end).ok_or(FrameError::TooLong)?.copy_from_slice(piece);
        self.len = end;
        if segment.is_last() {
            return Ok(Some(&buffer[..end]));
        }
        self.latest = Some(*segment);
        Ok(None)
    }

    /// Whether it holds no part of a fragment.
    pub const fn is_empty(&self) -> bool {
        self.latest.is_none()
    }

    /// Drops the unfinished fragment.
    pub const fn clear(&mut self) {
        self.latest = None;
    }
}

impl<B> fmt::Debug for Reassembler<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reassembler").field("latest", &self.latest).finish_non_exhaustive()
    }
}
