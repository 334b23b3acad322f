//! A simulated DNP3 outstation, which does only what its implementation table lists.

mod controls;
mod events;
mod read;
mod reply;
mod requests;
mod session;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant, SystemTime};

use events::EventBuffer;
pub use session::Dnp3Session;

use super::Simulator;
use crate::descriptor::{Descriptor, Dnp3};
use crate::wire::dnp3::{Function, Iin};
use crate::{Object, Space};

/// What a [`Simulator`] has beside its values when it speaks DNP3: a clock, indications and
/// events. Clones share them, as do all their sessions.
///
/// ```no_run
/// # fn run(map: &'static meter_maps::descriptor::Map) -> std::io::Result<()> {
/// use meter_maps::simulator::{Dnp3Outstation, Server, Simulator};
///
/// let outstation = Dnp3Outstation::new(&Simulator::new(map));
/// Server::tcp("127.0.0.1:20000", move || outstation.session())?.wait()
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct Dnp3Outstation {
    simulator: Simulator,
    master: Option<u16>,
    confirm_timeout: Duration,
    /// What a read of each index reports: a point, or `None` for a gap that reads as zero.
    places: Arc<BTreeMap<(Space, u16), Option<&'static Descriptor>>>,
    device: Arc<Mutex<Device>>,
}

#[derive(Debug)]
struct Device {
    /// The indications that last: restart, time needed and broadcast.
    iin: Iin,
    /// What the clock showed when it was set, in ms since 1970, and when that was.
    clock: (u64, Instant),
    /// When each counter was last frozen.
    frozen_at: BTreeMap<u16, u64>,
    events: EventBuffer,
}

impl Dnp3Outstation {
    /// An outstation that has just started, with the system's time. Each change of a value from now
    /// on is an event, if its point has a class.
    pub fn new(simulator: &Simulator) -> Self {
        let map = simulator.map();
        let since_1970 = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let device = Device {
            iin: Iin::NONE,
            clock: (since_1970.as_millis() as u64, Instant::now()),
            frozen_at: BTreeMap::new(),
            events: EventBuffer::new(simulator),
        };
        let outstation = Self {
            places: Arc::new(read::places(map)),
            master: map.profile.link.master,
            confirm_timeout: Duration::from_secs(5),
            device: Arc::new(Mutex::new(device)),
            simulator: simulator.clone(),
        };
        outstation.restart();
        outstation
    }

    /// Answers only this master, or any. The default is the spec's.
    pub fn with_master(self, master: Option<u16>) -> Self {
        Self { master, ..self }
    }

    /// Waits so long for the confirmation of an unsolicited response, and then sends it again.
    /// The default is 5 s.
    pub fn with_confirm_timeout(self, confirm_timeout: Duration) -> Self {
        Self { confirm_timeout, ..self }
    }

    /// Its side of one more connection.
    pub fn session(&self) -> Dnp3Session {
        Dnp3Session::new(self.clone())
    }

    /// Indicates that it needs the time, until a master writes it.
    pub fn request_time(&self) {
        self.device().iin |= Iin::NEED_TIME;
    }

    /// Looks for changed values, as it does by itself at each request. Call it between two changes
    /// of one point to have an event for each.
    pub fn scan(&self) {
        let mut device = self.device();
        let now = device.now();
        device.events.scan(&self.simulator, now);
    }

    fn restart(&self) {
        let mut device = self.device();
        device.events.clear();
        // A device on which the bit cannot be cleared does not set it.
        if self.table().rule(Object::INDICATIONS, Function::WRITE.0).is_some() {
            device.iin |= Iin::RESTART;
        }
    }

    fn table(&self) -> &'static Dnp3 {
        &self.simulator.map().profile.dnp3
    }

    fn device(&self) -> MutexGuard<'_, Device> {
        self.device.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Device {
    fn now(&self) -> u64 {
        self.clock.0 + self.clock.1.elapsed().as_millis() as u64
    }

    fn set_clock(&mut self, milliseconds: u64) {
        self.clock = (milliseconds, Instant::now());
        self.lower(Iin::NEED_TIME);
    }

    fn lower(&mut self, bits: Iin) {
        self.iin = Iin(self.iin.0 & !bits.0);
    }
}
