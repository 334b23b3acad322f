//! Byte links with deadlines, which every master and simulator runs on.

mod inbox;
#[cfg(feature = "serial")]
mod serial;
mod tcp;

use std::boxed::Box;
use std::io;
use std::time::{Duration, Instant};

pub(crate) use inbox::Inbox;
#[cfg(feature = "serial")]
pub use serial::{SerialLine, SerialLink};
pub use tcp::TcpLink;

/// A two-way stream of bytes. One that has failed opens again at the next [`send`](Self::send).
pub trait Link: Send {
    /// Sends all the bytes. With none to send, it only opens the link.
    fn send(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Waits for bytes, and gives how many came: 0 only once the deadline has passed. With a
    /// deadline in the past, it gives what has already arrived. A closed link is an error.
    fn receive(&mut self, buffer: &mut [u8], deadline: Instant) -> io::Result<usize>;

    /// Drops the connection, where there is one, so that the next `send` starts afresh.
    fn disconnect(&mut self) {}

    /// How long one character takes on a serial line; zero on any other link.
    fn character_time(&self) -> Duration {
        Duration::ZERO
    }
}

impl<L: Link + ?Sized> Link for Box<L> {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        (**self).send(bytes)
    }

    fn receive(&mut self, buffer: &mut [u8], deadline: Instant) -> io::Result<usize> {
        (**self).receive(buffer, deadline)
    }

    fn disconnect(&mut self) {
        (**self).disconnect();
    }

    fn character_time(&self) -> Duration {
        (**self).character_time()
    }
}

/// Reads with `read`, which waits no longer than it is told, until bytes or the deadline come.
fn read_until(
    deadline: Instant,
    mut read: impl FnMut(Duration) -> io::Result<usize>,
) -> io::Result<usize> {
    use io::ErrorKind::{Interrupted, TimedOut, UnexpectedEof, WouldBlock};
    loop {
        let wait = deadline.saturating_duration_since(Instant::now());
        match read(wait) {
            Ok(0) => return Err(io::Error::new(UnexpectedEof, "closed by the other end")),
            Err(error) if matches!(error.kind(), TimedOut | WouldBlock | Interrupted) => {
                if wait.is_zero() {
                    return Ok(0);
                }
            }
            result => return result,
        }
    }
}

/// Says which address or port an error concerns.
fn at(place: &str, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), std::format!("{place}: {error}"))
}
