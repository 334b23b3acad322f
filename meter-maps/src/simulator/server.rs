//! Sessions on a TCP port or a serial line, each in a thread.

use std::net::{SocketAddr, TcpListener, ToSocketAddrs};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};
use std::vec::Vec;
use std::{io, panic};

use super::Session;
use crate::link::{Link, TcpLink};

/// How often a quiet thread looks up.
const TICK: Duration = Duration::from_millis(10);
/// How long a client may leave its replies unread.
const SEND_TIMEOUT: Duration = Duration::from_secs(5);
/// Further clients wait until one of these has left.
const MOST_CONNECTIONS: usize = 256;

/// A running simulator. It stops when it is dropped.
#[derive(Debug)]
#[must_use = "a server stops when it is dropped"]
pub struct Server {
    address: Option<SocketAddr>,
    stopped: Arc<AtomicBool>,
    thread: Option<JoinHandle<io::Result<()>>>,
}

impl Server {
    /// Listens on this address alone, and gives each connection a session of its own. With port
    /// 0 the system chooses one: see [`address`](Self::address).
    pub fn tcp<S: Session + 'static>(
        address: impl ToSocketAddrs,
        new_session: impl FnMut() -> S + Send + 'static,
    ) -> io::Result<Self> {
        let listener = TcpListener::bind(address)?;
        listener.set_nonblocking(true)?;
        Self::spawn(Some(listener.local_addr()?), move |stopped| {
            accept(&listener, new_session, stopped);
            Ok(())
        })
    }

    /// Serves one link, such as a serial port, until it fails.
    pub fn on_link(link: impl Link + 'static, session: impl Session + 'static) -> io::Result<Self> {
        Self::spawn(None, move |stopped| serve(link, session, stopped))
    }

    fn spawn(
        address: Option<SocketAddr>,
        run: impl FnOnce(&AtomicBool) -> io::Result<()> + Send + 'static,
    ) -> io::Result<Self> {
        let stopped = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&stopped);
        let thread = thread::Builder::new().spawn(move || run(&flag))?;
        Ok(Self { address, stopped, thread: Some(thread) })
    }

    /// The address that a TCP server listens on.
    pub fn address(&self) -> Option<SocketAddr> {
        self.address
    }

    /// Serves until the link fails, which a TCP server's never does.
    pub fn wait(mut self) -> io::Result<()> {
        let ended = self.thread.take().map_or(Ok(Ok(())), JoinHandle::join);
        ended.unwrap_or_else(|payload| panic::resume_unwind(payload))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.stopped.store(true, Ordering::Relaxed);
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}

fn accept<S: Session>(
    listener: &TcpListener,
    mut new_session: impl FnMut() -> S,
    stopped: &AtomicBool,
) {
    thread::scope(|scope| {
        let mut connections = Vec::<thread::ScopedJoinHandle<'_, _>>::new();
        while !stopped.load(Ordering::Relaxed) {
            connections.retain(|connection| !connection.is_finished());
            // A connection that fails, at any stage, is no reason to stop serving the others.
            let client = (connections.len() < MOST_CONNECTIONS).then(|| listener.accept());
            let Some(Ok((stream, _))) = client else {
                thread::sleep(TICK);
                continue;
            };
            let session = new_session();
            let run = move || serve(TcpLink::accepted(stream, SEND_TIMEOUT)?, session, stopped);
            connections.extend(thread::Builder::new().spawn_scoped(scope, run));
        }
    });
}

fn serve(mut link: impl Link, mut session: impl Session, stopped: &AtomicBool) -> io::Result<()> {
    let (mut buffer, mut output, mut heard) = ([0; 1024], Vec::new(), Instant::now());
    while !stopped.load(Ordering::Relaxed) {
        match link.receive(&mut buffer, Instant::now() + TICK)? {
            0 => session.idle(heard.elapsed(), &mut output),
            length => {
                heard = Instant::now();
                session.receive(&buffer[..length], &mut output);
            }
        }
        if !output.is_empty() {
            // A serial line needs a gap between frames, and time to turn around.
            thread::sleep(link.character_time() * 4);
            link.send(&output)?;
            output.clear();
        }
    }
    Ok(())
}
