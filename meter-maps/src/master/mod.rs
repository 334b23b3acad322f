//! Masters for Modbus, DNP3 and the ASCII protocol. Each is a [`Transport`](crate::Transport).
//!
//! Each is made from a [link](crate::link) and a map, takes `with_unit` and `with_options`, and
//! fails with the same [`Error`]. So one `Box<dyn Transport<Error = Error>>` holds any of them.
//!
//! Only Modbus TCP and DNP3 say which request a reply answers. Elsewhere a master keeps count of the
//! replies that it is owed, and gets back in step before it believes another.

mod ascii;
mod conversation;
mod dialect;
pub(crate) mod dnp3;
mod error;
mod ledger;
mod modbus;
mod options;
#[cfg(feature = "tokio-modbus")]
mod tokio_modbus;

use std::thread;
use std::time::Duration;

pub use ascii::AsciiMaster;
pub use dnp3::{Dnp3Master, Freeze, Operate, Record, Report};
pub use error::Error;
pub use modbus::ModbusMaster;
pub use options::Options;
#[cfg(feature = "tokio-modbus")]
pub use tokio_modbus::{TokioModbus, TokioModbusError};

use crate::Write;
use crate::descriptor::{Effect, Profile};

/// Runs `send`, which is told whether it may repeat these writes, and waits out any restart.
fn send_writes(
    profile: &Profile,
    writes: &[Write],
    send: impl FnOnce(bool) -> Result<(), Error>,
) -> Result<(), Error> {
    let effects = || writes.iter().flat_map(|write| write.point().shape.effects);
    let sent = send(effects().next().is_none());
    let may_be_done = matches!(sent, Ok(()) | Err(Error::Unconfirmed(_)));
    if may_be_done && effects().any(|&effect| effect == Effect::Restarts) {
        thread::sleep(Duration::from_millis(profile.link.restart_time.into()));
    }
    sent
}
