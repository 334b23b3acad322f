use std::sync::{Arc, Mutex};
use std::time::Duration;

use meter_maps::simulator::{Dnp3Outstation, Dnp3Session, Server, Session, Simulator};

use crate::meter::Meter;
use crate::support::{Ran, run};

const EVENT: &str = r#""value":5000,"unit":"Wh","kind":"event""#;

fn call(map: &str, meter: &Meter, service: &str) -> Ran {
    run(&format!("call {map} {service} {} --format json", meter.link))
}

#[test]
fn modbus_diagnostics_and_the_server_id() {
    let meter = Meter::start("a1800-modbus");
    let a1800 = |service| call("a1800-modbus", &meter, service);
    assert_eq!(a1800("diagnostic return_query_data 0xA537").ok().json()[0]["value"], 0xA537);
    a1800("diagnostic clear_counters").exits(1).says("--yes");
    a1800("diagnostic clear_counters --yes").ok();
    a1800("diagnostic bus_mesage_count").exits(1).says("`bus_message_count`?");
    a1800("server-id").exits(1).says("exception 1");
    a1800("time").exits(2).says("is for dnp3 maps");
    call("anr-modbus", &Meter::start("anr-modbus"), "server-id").ok().prints("53FF");
}

#[test]
fn a_class_poll_is_decoded_under_the_meters_own_settings() {
    let meter = Meter::start("em133-dnp3 --set ct_primary=200 --value current_l1=100");
    let ran = call("em133-dnp3", &meter, "poll 0").ok();
    assert_eq!(ran.stderr, "");
    assert_eq!(ran.row("current_l1")["value"].as_f64().unwrap().round(), 100.0);
    call("em133-dnp3", &meter, "poll 4").exits(2);
}

#[test]
fn a_freeze_gives_frozen_values_with_their_time_and_events() {
    let meter = Meter::start("a1800-dnp3 --value active_energy_import_total=5000");
    let a1800 = |service| call("a1800-dnp3", &meter, service);
    let point = "active_energy_import_total_frozen";
    a1800("set-time 2030-01-02T03:00:00").ok();
    a1800("time").ok().prints("2030-01-02T03:");
    a1800("freeze").ok();
    let frozen = a1800("frozen *").ok().row(point);
    assert!(frozen["value"] == 5000 && frozen["kind"] == "frozen", "{frozen}");
    assert!(frozen["time"].as_str().unwrap().starts_with("2030-01-02T03:"), "{frozen}");
    a1800("poll 1 2 3").ok().prints(EVENT);
    assert_eq!(a1800("poll 1 2 3").ok().stdout, "");
}

#[test]
fn listening_prints_unsolicited_events() {
    let meter = Meter::start("a1800-dnp3 --value active_energy_import_total=5000");
    call("a1800-dnp3", &meter, "freeze").ok();
    let heard = |_| {
        let ran = call("a1800-dnp3", &meter, "listen 300ms").ok();
        // An event that comes just as the time ends is on stderr.
        (ran.stdout + &ran.stderr).contains(EVENT)
    };
    assert!((0..50).any(heard));
}

/// An outstation behind a gateway, which does not see masters come and go.
#[derive(Clone)]
struct BehindGateway(Arc<Mutex<Dnp3Session>>);

impl Session for BehindGateway {
    fn receive(&mut self, bytes: &[u8], output: &mut Vec<u8>) {
        self.0.lock().unwrap().receive(bytes, output);
    }

    fn idle(&mut self, silence: Duration, output: &mut Vec<u8>) {
        self.0.lock().unwrap().idle(silence, output);
    }
}

#[test]
fn an_event_that_a_read_confirms_is_shown_on_stderr() {
    let spec = concat!(env!("CARGO_MANIFEST_DIR"), "/src/shipped/a1800-dnp3.yaml");
    let simulator = Simulator::new(meter_maps_codegen::load(spec).unwrap().map());
    simulator.set_value("active_energy_import_total", "5000").unwrap();
    let outstation =
        Dnp3Outstation::new(&simulator).with_confirm_timeout(Duration::from_millis(50));
    let session = BehindGateway(Arc::new(Mutex::new(outstation.session())));
    let server = Server::tcp("127.0.0.1:0", move || session.clone()).unwrap();
    let link = format!("--tcp {} --timeout 20s", server.address().unwrap());
    run(&format!("call a1800-dnp3 enable-unsolicited {link}")).ok();
    let freeze = run(&format!("call a1800-dnp3 freeze {link}")).ok();
    let poll = format!("read a1800-dnp3 active_energy_import_total --every 20ms --count 5 {link}");
    assert!(
        freeze.stderr.contains(EVENT) || (0..50).any(|_| run(&poll).ok().stderr.contains(EVENT))
    );
}

#[test]
fn a_restart_needs_yes_and_shows_in_the_indications() {
    let meter = Meter::start("a1800-dnp3");
    let a1800 = |service| call("a1800-dnp3", &meter, service);
    a1800("link-status").ok();
    a1800("clear-restart").ok().hides("device restart");
    a1800("cold-restart").exits(1).says("--yes");
    a1800("time").ok().hides("device restart");
    a1800("cold-restart --yes").ok();
    a1800("time").ok().prints("device restart");
}
