//! Starts up a DNP3 meter as a control centre would, then prints its events as they come.
//!
//! It sets the meter's clock to UTC and freezes its counters, so try it on a simulator:
//!
//! ```text
//! meter-maps simulate a1800-dnp3 --tcp 127.0.0.1:20000
//! cargo run --example dnp3_events --features std,a1800-dnp3 -- 127.0.0.1:20000
//! ```

use std::error::Error;
use std::time::{Duration, SystemTime};

use meter_maps::a1800_dnp3::MAP;
use meter_maps::link::TcpLink;
use meter_maps::master::{Dnp3Master, Freeze, Options, Report};
use meter_maps::{Context, DateTime, Space};

const TIMEOUT: Duration = Duration::from_secs(10);

fn main() -> Result<(), Box<dyn Error>> {
    let address = std::env::args().nth(1).ok_or("usage: dnp3_events HOST:PORT")?;
    let mut master = Dnp3Master::new(TcpLink::new(address, TIMEOUT), &MAP)
        .with_options(Options::default().with_timeout(TIMEOUT));

    master.link_status()?;
    master.disable_unsolicited(&[1, 2, 3])?;
    master.clear_restart()?;
    master.synchronize(now)?;
    master.freeze(Space::Counter, Freeze::Copy)?;
    print(&master.integrity_poll()?);

    master.enable_unsolicited(&[1, 2, 3])?;
    println!("listening");
    loop {
        print(&master.listen(Duration::from_secs(60))?);
    }
}

fn now() -> DateTime {
    let since_1970 = SystemTime::UNIX_EPOCH.elapsed().expect("the system's clock is set");
    DateTime::from_unix_milliseconds(since_1970.as_millis() as i64).expect("it is before 10000")
}

fn print(report: &Report) {
    for record in &report.records {
        let time = record.time().map(|time| format!(" at {time}")).unwrap_or_default();
        for (point, value) in record.values(&MAP, Context::default()) {
            match value {
                Ok(value) => println!("{} {} = {value}{time}", record.kind(), point.name),
                Err(error) => println!("{} {error}{time}", record.kind()),
            }
        }
    }
    if let Some(error) = report.unread {
        eprintln!("{error}");
    }
}
