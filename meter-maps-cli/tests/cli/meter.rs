//! A simulated meter on a loopback port, and a faulty line to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex};
use std::thread;

use crate::support::command;

/// A running `meter-maps simulate`, which ends when this is dropped.
pub struct Meter {
    process: Child,
    /// What it printed.
    pub banner: String,
    pub address: String,
    /// The options that reach it, with a timeout that a loaded machine keeps.
    pub link: String,
}

impl Meter {
    /// `arguments` are the map and any options but the link.
    pub fn start(arguments: &str) -> Self {
        Self::spawn(&mut command(&format!("simulate {arguments} --tcp 127.0.0.1:0")))
    }

    pub fn spawn(command: &mut Command) -> Self {
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut banner = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut banner).unwrap();
        let address = banner.split_whitespace().last().expect("the simulator starts").to_string();
        Self { process, banner, link: format!("--tcp {address} --timeout 20s"), address }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// What happens to one Modbus TCP request.
pub enum Fate {
    Passes,
    /// The connection breaks before the meter gets it.
    RequestLost,
    /// The connection breaks once the meter has carried it out.
    ReplyLost,
    /// The line confirms a write of one register, which the meter never gets.
    Swallowed,
}

/// A gateway to a Modbus TCP meter.
pub struct Line {
    pub link: String,
    requests: Arc<Mutex<Vec<Vec<u8>>>>,
}

impl Line {
    /// `fate` is given the PDU of each request.
    pub fn to(meter: &Meter, mut fate: impl FnMut(&[u8]) -> Fate + Send + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let link = format!("--tcp {} --timeout 20s", listener.local_addr().unwrap());
        let mut meter = TcpStream::connect(&meter.address).unwrap();
        let requests = Arc::new(Mutex::new(Vec::new()));
        let seen = Arc::clone(&requests);
        thread::spawn(move || {
            for mut client in listener.incoming().map(Result::unwrap) {
                while let Some(request) = frame(&mut client) {
                    seen.lock().unwrap().push(request[7..].to_vec());
                    let mut ask =
                        || meter.write_all(&request).ok().and_then(|()| frame(&mut meter));
                    let reply = match fate(&request[7..]) {
                        Fate::Passes => ask(),
                        Fate::RequestLost => None,
                        Fate::ReplyLost => ask().and(None),
                        Fate::Swallowed => Some(request.clone()),
                    };
                    if reply.is_none_or(|reply| client.write_all(&reply).is_err()) {
                        break;
                    }
                }
            }
        });
        Self { link, requests }
    }

    /// The PDU of each request so far.
    pub fn requests(&self) -> Vec<Vec<u8>> {
        self.requests.lock().unwrap().clone()
    }

    pub fn writes(&self) -> usize {
        self.requests().iter().filter(|pdu| is_write(pdu)).count()
    }
}

pub fn is_write(pdu: &[u8]) -> bool {
    matches!(pdu[0], 5 | 6 | 15 | 16)
}

fn frame(stream: &mut TcpStream) -> Option<Vec<u8>> {
    let mut frame = vec![0; 6];
    stream.read_exact(&mut frame).ok()?;
    frame.resize(6 + usize::from(frame[5]), 0);
    stream.read_exact(&mut frame[6..]).ok().map(|()| frame)
}
