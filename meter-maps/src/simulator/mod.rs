//! A simulated meter for any map, to test against without hardware.
//!
//! A [`Simulator`] holds what the meter knows. A protocol's [`Session`] turns the bytes of
//! requests into the bytes of replies, and a [`Server`] puts sessions on a TCP port or a serial
//! line. [`InProcess`] joins a session to a master with no I/O at all.

mod ascii;
mod dnp3;
mod in_process;
mod modbus;
mod plausible;
mod refusal;
mod server;
mod settings;
mod state;

use std::string::{String, ToString};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::vec::Vec;

pub use ascii::AsciiSession;
pub use dnp3::{Dnp3Outstation, Dnp3Session};
pub use in_process::InProcess;
pub use modbus::ModbusSession;
pub use refusal::Refusal;
pub use server::Server;
use state::State;

use crate::descriptor::{Access, Descriptor, Map};
use crate::{Context, Data, Decimal, Literal, Object};

/// After so long a silence, the rest of a frame is no longer awaited.
const ABANDONED: Duration = Duration::from_secs(2);

/// One connection's side of a protocol: bytes in, bytes out.
pub trait Session: Send {
    /// Takes bytes in pieces of any size, and appends any replies to `output`.
    fn receive(&mut self, bytes: &[u8], output: &mut Vec<u8>);

    /// Is told, many times a second, for how long nothing has come. It may give up on a part of a
    /// frame, or send something unasked.
    fn idle(&mut self, silence: Duration, output: &mut Vec<u8>) {
        let _ = (silence, output);
    }
}

impl<S: Session + ?Sized> Session for std::boxed::Box<S> {
    fn receive(&mut self, bytes: &[u8], output: &mut Vec<u8>) {
        (**self).receive(bytes, output);
    }

    fn idle(&mut self, silence: Duration, output: &mut Vec<u8>) {
        (**self).idle(silence, output);
    }
}

/// The settings and values of one simulated meter. Clones share them.
///
/// Until it is given one, a point has a plausible value that is the same in every run.
#[derive(Clone, Debug)]
pub struct Simulator {
    map: &'static Map,
    state: Arc<Mutex<State>>,
}

impl Simulator {
    /// The records that each archive starts with.
    #[doc(hidden)]
    pub const RECORDS: usize = 3;

    /// A meter with its default settings. Where the spec has none, it is the fullest model.
    pub fn new(map: &'static Map) -> Self {
        Self { map, state: Arc::new(Mutex::new(State::new(map))) }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn point(&self, name: &str) -> Result<&'static Descriptor, Refusal> {
        self.map.point(name).ok_or_else(|| Refusal::UnknownName(name.to_string()))
    }

    /// The map that it serves.
    pub fn map(&self) -> &'static Map {
        self.map
    }

    /// The address that it answers: the factory's, or else 1, until it is changed.
    pub fn unit(&self) -> u16 {
        self.state().unit
    }

    /// Changes the address that it answers, as a write to the point `unit_address` does.
    pub fn set_unit(&self, unit: u16) {
        self.state().unit = unit;
    }

    /// Gives a setting by label or in its unit. The point that reports the setting follows.
    pub fn set_setting(&self, name: &str, value: &str) -> Result<(), Refusal> {
        let setting = self.map.profile.setting(name);
        let setting = setting.ok_or_else(|| Refusal::UnknownName(name.to_string()))?;
        Ok(self.state().set_setting(setting, setting.parse(value)?)?)
    }

    /// The value of each setting, by index, as a [`Context`] takes them.
    pub fn settings(&self) -> Vec<Option<Decimal>> {
        self.state().settings.clone()
    }

    /// Gives a point any value that it can hold, written as a [`Literal`]. Give the settings first.
    pub fn set_value(&self, name: &str, value: &str) -> Result<(), Refusal> {
        Ok(self.state().set_value(self.point(name)?, value)?)
    }

    /// What a point reports, or was last written, as a [`Literal`] would give it.
    pub fn value(&self, name: &str) -> Result<String, Refusal> {
        Ok(self.state().value(self.point(name)?)?)
    }

    /// Refuses every write until this is written to the map's password point.
    pub fn set_password(&self, password: &str) -> Result<(), Refusal> {
        self.state().set_password(Literal(password))
    }

    /// Whether writes wait for the password.
    pub fn is_locked(&self) -> bool {
        self.state().locked
    }

    /// Fills each archive with so many records.
    pub fn set_records(&self, count: usize) {
        self.state().archives.fill(0..count);
    }

    /// What this model allows of a point.
    pub fn access(&self, point: &Descriptor) -> Access {
        let state = self.state();
        point.shape.access.get(Context::new(&state.settings)).unwrap_or(Access::Refused)
    }

    /// The bytes that report a point, in DNP3 as this object. The session judges
    /// [`access`](Self::access).
    pub fn read(
        &self,
        point: &'static Descriptor,
        object: Option<Object>,
    ) -> Result<Vec<u8>, Refusal> {
        self.state().read(point, object)
    }

    /// Takes a master's write of these points, all or none. It checks the password, access and
    /// ranges, updates values and settings, and advances archives.
    pub fn write(&self, points: &[&'static Descriptor], data: Data<'_>) -> Result<(), Refusal> {
        self.state().write(points, data)
    }
}
