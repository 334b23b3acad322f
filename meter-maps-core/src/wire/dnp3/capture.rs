//! Captured frames, explained.

use core::fmt;

use super::link::START;
use super::{Fragment, Frame, FrameError, Header, Item, Reassembler, Route, Section};
use crate::descriptor::Dnp3;

/// Twice what the standard asks every device to take.
const LONGEST_FRAGMENT: usize = 4096;

/// One step in the explanation of a capture. It shows as one line, which never holds the value of
/// a point: those are for the caller to decode from an [`Item`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Layer<'a> {
    /// A link frame.
    Frame(&'a Frame),
    /// The header of the fragment that the frames so far make up.
    Header(Header),
    /// An object header in that fragment.
    Section(Section<'a>),
    /// Something that the section says.
    Item(Item<'a>),
}

/// Whether the bytes start as a DNP3 frame does.
pub fn recognize(bytes: &[u8]) -> bool {
    bytes.starts_with(&START)
}

/// Visits all that a run of whole frames holds, in order. What comes before an error has been
/// visited.
pub fn explain(
    mut bytes: &[u8],
    table: &Dnp3,
    mut visit: impl FnMut(Layer<'_>),
) -> Result<(), FrameError> {
    let mut reassembler = Reassembler::new([0; LONGEST_FRAGMENT]);
    let mut sender = None;
    loop {
        let frame = take_frame(&mut bytes)?;
        visit(Layer::Frame(&frame));
        if let Some(segment) = frame.segment() {
            let interrupts = segment.is_first() || sender != Some(frame.route());
            if interrupts && !reassembler.is_empty() {
                return Err(FrameError::MissingSegment);
            }
            sender = Some(frame.route());
            if let Some(fragment) = reassembler.push(segment)? {
                explain_fragment(Fragment::parse(fragment)?, table, &mut visit)?;
            }
        }
        if bytes.is_empty() {
            return if reassembler.is_empty() { Ok(()) } else { Err(FrameError::MissingSegment) };
        }
    }
}

fn explain_fragment(
    fragment: Fragment<'_>,
    table: &Dnp3,
    visit: &mut impl FnMut(Layer<'_>),
) -> Result<(), FrameError> {
    visit(Layer::Header(fragment.header()));
    let mut items = fragment.items(table);
    for section in fragment.sections() {
        let section = section?;
        visit(Layer::Section(section));
        let whole = items.open(section)?;
        let singles = core::iter::from_fn(|| items.next_single());
        whole.into_iter().chain(singles).for_each(|item| visit(Layer::Item(item)));
    }
    Ok(())
}

/// Checks that captured `response` frames go back the way that the `request` came, and that the
/// first solicited fragment among them bears the request's number.
pub fn check_answer(request: &[u8], response: &[u8]) -> Result<(), FrameError> {
    let (there, asked) = opening(request)?;
    let (back, answered) = opening(response)?;
    if back != there.reversed() {
        return Err(FrameError::Mismatch("the addresses or the direction differ"));
    }
    match asked.zip(answered) {
        Some((asked, answered)) if !answered.answers(asked) => {
            Err(FrameError::Mismatch("it starts no response with the request's sequence number"))
        }
        _ => Ok(()),
    }
}

/// The route of the first frame, and the first header that is not an unsolicited one.
fn opening(mut bytes: &[u8]) -> Result<(Route, Option<Header>), FrameError> {
    let route = Frame::parse(bytes)?.0.route();
    while !bytes.is_empty() {
        if let Some(segment) = take_frame(&mut bytes)?.segment().filter(|s| s.is_first()) {
            let header = Fragment::parse(&segment.bytes()[1..])?.header();
            if !header.unsolicited {
                return Ok((route, Some(header)));
            }
        }
    }
    Ok((route, None))
}

fn take_frame(bytes: &mut &[u8]) -> Result<Frame, FrameError> {
    let (frame, used) = Frame::parse(bytes)?;
    *bytes = &bytes[used..];
    Ok(frame)
}

impl fmt::Display for Layer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Frame(frame) => frame.fmt(f),
            Self::Header(header) => header.fmt(f),
            Self::Section(section) => section.fmt(f),
            Self::Item(Item::Values(values)) => {
                let (count, first) = (values.data.count(), values.data.start());
                match count {
                    1 => write!(f, "{} value of index {first}", values.kind)?,
                    _ => write!(f, "{count} {} values from index {first}", values.kind)?,
                }
                values.time.map_or(Ok(()), |time| write!(f, ": {time}"))
            }
            Self::Item(Item::Command(command)) => {
                write!(f, "command for index {}", command.index())?;
                command.control_block().map_or(Ok(()), |block| write!(f, ": {block}"))?;
                write!(f, "; status {} ({})", command.status().0, command.status())
            }
            Self::Item(Item::Time(time)) => write!(f, "time {time}"),
            Self::Item(Item::Delay(delay)) => write!(f, "delay of {} ms", delay.as_millis()),
            Self::Item(Item::Indication(bit, set)) => {
                write!(f, "{bit}: {}", if set { "set" } else { "clear" })
            }
        }
    }
}
