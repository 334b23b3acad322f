//! A TCP connection that opens again after it fails.

use std::io::{self, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::string::{String, ToString};
use std::time::{Duration, Instant};

use super::{Link, at, read_until};

/// A TCP connection to a meter or a gateway.
#[derive(Debug)]
pub struct TcpLink {
    address: String,
    timeout: Duration,
    stream: Option<TcpStream>,
}

impl TcpLink {
    /// A link to `HOST:PORT` that connects at its first use. `timeout` bounds each attempt to
    /// connect, and each send.
    pub fn new(address: impl ToString, timeout: Duration) -> Self {
        let timeout = timeout.max(Duration::from_millis(1));
        Self { address: address.to_string(), timeout, stream: None }
    }

    /// The same link, connected now.
    pub fn connect(address: impl ToString, timeout: Duration) -> io::Result<Self> {
        let mut link = Self::new(address, timeout);
        link.send(&[])?;
        Ok(link)
    }

    /// The server's end of a connection. It must not be used again once it has failed.
    pub(crate) fn accepted(stream: TcpStream, timeout: Duration) -> io::Result<Self> {
        Ok(Self { address: String::new(), timeout, stream: Some(prepared(stream, timeout)?) })
    }

    fn open(&self) -> io::Result<TcpStream> {
        let mut failure = io::Error::new(io::ErrorKind::NotFound, "the name has no address");
        for address in self.address.to_socket_addrs()? {
            match TcpStream::connect_timeout(&address, self.timeout) {
                Ok(stream) => return prepared(stream, self.timeout),
                Err(error) => failure = error,
            }
        }
        Err(failure)
    }
}

fn prepared(stream: TcpStream, timeout: Duration) -> io::Result<TcpStream> {
    stream.set_nodelay(true)?;
    stream.set_write_timeout(Some(timeout))?;
    Ok(stream)
}

impl Link for TcpLink {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        let sent = self.stream.take().map_or_else(|| self.open(), Ok).and_then(|mut stream| {
            stream.set_nonblocking(false)?;
            stream.write_all(bytes).map(|()| stream)
        });
        self.stream = Some(sent.map_err(|error| at(&self.address, error))?);
        Ok(())
    }

    fn receive(&mut self, buffer: &mut [u8], deadline: Instant) -> io::Result<usize> {
        let Some(stream) = &mut self.stream else {
            return Err(at(&self.address, io::ErrorKind::NotConnected.into()));
        };
        let received = read_until(deadline, |wait| {
            stream.set_nonblocking(wait.is_zero())?;
            stream.set_read_timeout(Some(wait).filter(|wait| !wait.is_zero()))?;
            stream.read(buffer)
        });
        received.map_err(|error| {
            self.stream = None;
            at(&self.address, error)
        })
    }

    fn disconnect(&mut self) {
        self.stream = None;
    }
}
