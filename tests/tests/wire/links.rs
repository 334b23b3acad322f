//! Real sockets and a real pty.

use std::net::TcpListener;
use std::time::{Duration, Instant};

use meter_maps::ecs_modbus;
use meter_maps::link::{Link, TcpLink};
use meter_maps::simulator::{Server, Simulator};

use crate::bench::{TCP, TIMEOUT, WIRES, Wire, client, shown};

fn at_230_volts(map: &'static meter_maps::descriptor::Map) -> Simulator {
    let simulator = Simulator::new(map);
    simulator.set_value("voltage_l1_n", "230.5").unwrap();
    simulator
}

fn serve(wire: Wire, simulator: &Simulator, address: &str) -> Server {
    let simulator = simulator.clone();
    Server::tcp(address, move || wire.session(&simulator)).unwrap()
}

#[test]
fn several_clients_share_a_server_in_every_framing() {
    for &(wire, map) in &WIRES {
        let simulator = at_230_volts(map);
        let server = serve(wire, &simulator, "127.0.0.1:0");
        let address = server.address().unwrap();
        assert!(address.ip().is_loopback());
        let links = [(); 3].map(|()| TcpLink::connect(address, TIMEOUT).unwrap());
        for link in links.into_iter().rev() {
            let mut client = client(&simulator, wire.master(link, map, 0));
            assert_eq!(shown(&mut client, "voltage_l1_n"), "230.5");
        }
    }
}

#[test]
fn a_master_reconnects_after_its_connection_is_closed() {
    let simulator = at_230_volts(&ecs_modbus::MAP);
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let mut client =
        client(&simulator, TCP.master(TcpLink::new(address, TIMEOUT), simulator.map(), 1));
    let server = simulator.clone();
    // It hangs up after every reply.
    std::thread::spawn(move || {
        use std::io::{Read, Write};
        for mut stream in listener.incoming().map(Result::unwrap) {
            let (mut request, mut reply) = ([0; 12], vec![]);
            stream.read_exact(&mut request).unwrap();
            TCP.session(&server).receive(&request, &mut reply);
            stream.write_all(&reply).unwrap();
        }
    });
    for _ in 0..3 {
        assert_eq!(shown(&mut client, "voltage_l1_n"), "230.5");
    }
}

#[test]
fn a_deadline_gives_no_bytes_and_a_stopped_server_an_error() {
    let server = serve(TCP, &Simulator::new(&ecs_modbus::MAP), "127.0.0.1:0");
    let address = server.address().unwrap();
    let mut link = TcpLink::connect(address, TIMEOUT).unwrap();
    let deadline = Instant::now() + Duration::from_millis(30);
    assert_eq!(link.receive(&mut [0], deadline).unwrap(), 0);
    assert!(Instant::now() >= deadline);
    drop(server);
    let error = link.receive(&mut [0], Instant::now() + TIMEOUT).unwrap_err();
    assert!(error.to_string().starts_with(&address.to_string()), "{error}");
}

#[cfg(unix)]
mod pty {
    use std::io::{Read, Write};

    use meter_maps::link::{SerialLine, SerialLink};
    use serialport::{SerialPort, TTYPort};

    use super::*;

    #[test]
    fn a_master_keeps_the_silence_between_frames() {
        for &(wire, map) in WIRES.iter().filter(|(wire, _)| *wire != TCP) {
            let (mut far, near) = TTYPort::pair().unwrap();
            let mut line = SerialLine::of(map.profile);
            line.baud = 1200;
            let link = SerialLink::open(near.name().unwrap(), line).unwrap();
            let simulator = at_230_volts(map);
            let mut session = wire.session(&simulator);
            far.set_timeout(TIMEOUT).unwrap();
            let meter = std::thread::spawn(move || {
                let (mut byte, mut replied, mut gaps) = ([0], None::<Instant>, vec![]);
                while far.read_exact(&mut byte).is_ok() {
                    gaps.extend(replied.take().map(|at| at.elapsed()));
                    let mut reply = vec![];
                    session.receive(&byte, &mut reply);
                    replied = (!reply.is_empty()).then(Instant::now);
                    far.write_all(&reply).unwrap();
                }
                gaps
            });
            let mut client = client(&simulator, wire.master(link, map, 0));
            assert_eq!(shown(&mut client, "voltage_l1_n"), "230.5");
            assert_eq!(shown(&mut client, "voltage_l1_n"), "230.5");
            drop((client, near));
            // 3.5 characters of 10 bits at 1200 baud.
            let shortest = meter.join().unwrap().into_iter().min().unwrap();
            assert!(shortest >= Duration::from_micros(29_166), "{shortest:?}");
        }
    }

    #[test]
    fn a_port_that_cannot_be_opened_is_named() {
        let line = SerialLine::of(ecs_modbus::MAP.profile);
        let error = SerialLink::open("no-such-port", line).unwrap_err();
        assert!(error.to_string().starts_with("no-such-port: "), "{error}");
    }
}
