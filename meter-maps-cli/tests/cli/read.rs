use meter_maps::simulator::{Server, Session};
use meter_maps::wire::dnp3::{Frame, Segmenter};
use serde_json::json;

use crate::meter::{Fate, Line, Meter};
use crate::support::{command, run};

#[test]
fn every_shipped_map_is_read_whole_from_its_simulator() {
    for map in run("list --format json").ok().json() {
        let name = map["name"].as_str().unwrap();
        let model = if name == "ecs-modbus" { "--set model=ecspm61" } else { "" };
        let meter = Meter::start(&format!("{name} {model}"));
        let rows = run(&format!("read {name} {model} {} --format json", meter.link)).ok().json();
        assert!(rows.len() > 50, "{name}");
        for row in rows {
            assert!(
                !row["value"].is_null() || row["error"] == "not on this model",
                "{name}: {row}"
            );
        }
    }
}

#[test]
fn settings_that_are_not_given_are_read_or_detected() {
    let ecs = Meter::start(
        "ecs-modbus --set byte_order=little --set number_format=float --value voltage_l1_n=226.85",
    );
    assert_eq!(
        run(&format!("read ecs-modbus voltage_l1_n {} --format json", ecs.link)).ok().stdout,
        "{\"point\":\"voltage_l1_n\",\"space\":\"holding\",\"address\":4267,\"value\":226.85,\"unit\":\"V\"}\n"
    );
    let em133 = Meter::start(
        "em133-dnp3 --set ct_primary=200 --set resolution=high --value current_l1=2.45",
    );
    let read = format!("read em133-dnp3 current_l1 {} --format json", em133.link);
    run(&read).ok().prints(r#""value":2.45,"#).hides("default");
    // The manual's example: count 201 of a span of 400 A.
    run(&format!("{read} --variation 16-bit")).ok().prints(r#""value":2.453"#);
}

#[test]
fn each_framing_and_address_reaches_its_meter() {
    for (map, place, options) in [
        ("my-meter.yaml", "--rtu-over-tcp", "--unit 7"),
        ("my-meter.yaml", "--tcp", "--framing ascii"),
        ("anr-ascii", "--tcp", "--unit 200"),
        ("acuvim2-dnp3", "--tcp", "--unit 300 --master 9"),
    ] {
        let simulate =
            format!("simulate {map} {place} 127.0.0.1:0 {options} --value voltage_l1_n=231.5");
        let meter = Meter::spawn(&mut command(&simulate));
        run(&format!("read {map} voltage_l1_n {place} {} {options} --timeout 20s", meter.address))
            .ok()
            .prints("231.5");
    }
    let meter =
        Meter::start("anr-ascii --unit 9 --value serial_number=ANR100001 --value frequency=49.9");
    run(&format!("read anr-ascii frequency {} --serial-number ANR100001", meter.link))
        .ok()
        .prints("49.9");
}

#[cfg(unix)]
#[test]
fn a_serial_line_is_read() {
    use std::net::TcpStream;
    use std::time::Duration;
    use std::{io, thread};

    use serialport::{SerialPort, TTYPort};

    let meter = Meter::start("my-meter.yaml --framing rtu --value voltage_l1_n=231.5");
    let (mut far, near) = TTYPort::pair().unwrap();
    far.set_timeout(Duration::from_secs(60)).unwrap();
    let mut socket = TcpStream::connect(&meter.address).unwrap();
    let (mut far_too, mut socket_too) =
        (far.try_clone_native().unwrap(), socket.try_clone().unwrap());
    thread::spawn(move || io::copy(&mut far, &mut socket));
    thread::spawn(move || io::copy(&mut socket_too, &mut far_too));
    let path = near.name().unwrap();
    run(&format!("read my-meter.yaml voltage_l1_n --serial {path} --baud 19200 --timeout 20s"))
        .ok()
        .prints("231.5");
}

#[test]
fn polling_has_one_heading_and_outlives_a_lost_connection() {
    let meter = Meter::start("my-meter.yaml --value voltage_l1_n=230.1");
    let mut fates = [Fate::Passes, Fate::ReplyLost].into_iter();
    let line = Line::to(&meter, move |_| fates.next().unwrap_or(Fate::Passes));
    let poll = "read my-meter.yaml voltage_l1_n --every 10ms --count 3 --retries 0 --format csv";
    let ran = run(&format!("{poll} {}", line.link)).exits(1);
    let rows: Vec<Vec<&str>> = ran.stdout.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(rows.iter().map(|row| row[4]).collect::<Vec<_>>(), ["value", "230.1", "", "230.1"]);
    assert!(rows[1][0].ends_with('Z') && rows[1][0] < rows[3][0], "{ran:?}");
}

#[test]
fn a_failed_request_is_retried_and_costs_only_its_own_points() {
    let meter = Meter::start("my-meter.yaml --value voltage_l1_n=230.1");
    let line = Line::to(&meter, |pdu| if pdu[0] == 4 { Fate::RequestLost } else { Fate::Passes });
    let ran = run(&format!("read my-meter.yaml {} --retries 3 --format json", line.link));
    let ran = ran.exits(1).says("error: active_power_l1: ");
    assert_eq!(ran.row("voltage_l1_n")["value"], json!(230.1));
    assert_eq!(ran.row("active_power_l1")["value"], json!(null));
    assert_eq!(line.requests().iter().filter(|pdu| pdu[0] == 4).count(), 4);
}

#[test]
fn a_silent_meter_is_given_up_on_early() {
    let meter = Meter::start("anr-modbus");
    let line = Line::to(&meter, |_| Fate::RequestLost);
    run(&format!("read anr-modbus {} --retries 0", line.link)).exits(1).says("not asked");
    assert_eq!(line.requests().len(), 3);
    run(&format!("read anr-modbus frequency --tcp {} --unit 9 --timeout 20ms", meter.address))
        .exits(1)
        .says("no reply within 20ms")
        .says("--unit");
}

/// Answers every request with 201 in analog input 3, and the indication of device trouble.
struct Troubled;

impl Session for Troubled {
    fn receive(&mut self, bytes: &[u8], output: &mut Vec<u8>) {
        let (request, _) = Frame::parse(bytes).unwrap();
        let control = request.segment().unwrap().bytes()[1];
        let response = [control, 0x81, 0x40, 0, 30, 1, 0, 3, 3, 1, 201, 0, 0, 0];
        let segment = Segmenter::default().split(&response).next().unwrap();
        output.extend(
            Frame::data(request.route().reversed(), segment).encode(&mut [0; Frame::MOST_BYTES]),
        );
    }
}

#[test]
fn device_trouble_draws_one_warning() {
    let server = Server::tcp("127.0.0.1:0", || Troubled).unwrap();
    let poll =
        "read em133-dnp3 current_l1 --set resolution=high --every 1ms --count 2 --timeout 20s";
    let ran = run(&format!("{poll} --tcp {}", server.address().unwrap())).ok().prints("2.01");
    assert_eq!(ran.stderr, "warning: the meter indicates: device trouble\n");
}

#[test]
fn an_empty_archive_is_no_failure() {
    let meter = Meter::start("logger.yaml --records 0");
    run(&format!("read logger.yaml {}", meter.link)).ok().prints("exception 9");
}

#[test]
fn the_simulator_refuses_what_it_cannot_serve() {
    run("simulate kinds.yaml --tcp 127.0.0.1:0 --value mode=runing").exits(1).says("`running`");
    let meter = Meter::start("kinds.yaml");
    assert!(meter.banner.starts_with("serving kinds (Modbus TCP, unit 1) on 127.0.0.1:"));
    run(&format!("simulate kinds.yaml --tcp {}", meter.address)).exits(1).says("cannot serve on");
}
