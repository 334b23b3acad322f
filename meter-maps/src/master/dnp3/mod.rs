//! A DNP3 master, over TCP or a serial line.

mod channel;
mod exchange;
mod operate;
mod read;
mod report;
mod request;
mod services;
pub(crate) mod station;

use std::fmt;
use std::time::Instant;

use channel::Channel;
use exchange::Events;
pub use operate::Operate;
pub use report::{Record, Report};
pub use services::Freeze;

use super::Error;
use crate::descriptor::{Map, Profile};
use crate::link::Link;
use crate::master::Options;
use crate::wire::dnp3::{Iin, Route};
use crate::{Context, Literal, Write};

/// The addresses where a spec gives none.
const OUTSTATION: u16 = 1;
const MASTER: u16 = 100;

/// The master's side of a conversation with one outstation.
///
/// As a [`Transport`](crate::Transport), it reads present values and operates outputs.
/// Its own methods add class polls, events, freezes, time and restarts. It sends only what the
/// device's implementation table lists.
///
/// ```no_run
/// # fn run(map: &'static meter_maps::descriptor::Map) -> Result<(), meter_maps::master::Error> {
/// use std::time::Duration;
///
/// use meter_maps::Context;
/// use meter_maps::master::Dnp3Master;
/// use meter_maps::link::TcpLink;
///
/// let link = TcpLink::new("localhost:20000", Duration::from_secs(3));
/// let mut master = Dnp3Master::new(link, map).with_unit(4);
/// for record in master.poll(&[1, 2, 3])?.records {
///     for (point, value) in record.values(map, Context::default()) {
///         println!("{} was {value:?} at {:?}", point.name, record.time());
///     }
/// }
/// # Ok(()) }
/// ```
pub struct Dnp3Master<L> {
    channel: Channel<L>,
    profile: &'static Profile,
    operate: Option<Operate>,
    password: Option<Write>,
    /// The number of the next request.
    sequence: u8,
    requested_at: Instant,
    /// The numbers used since the oldest request whose reply may still come.
    unanswered: u8,
    /// The latest indications; `None` until the outstation has answered a request.
    iin: Option<Iin>,
    events: Events,
}

impl<L: Link> Dnp3Master<L> {
    /// A master with the device's factory addresses. Where its spec gives none, the outstation is
    /// 1 and the master is 100.
    pub fn new(link: L, map: &'static Map) -> Self {
        let profile = map.profile;
        let (master, unit) = (profile.link.master, profile.link.unit);
        let route = Route::from_master(master.unwrap_or(MASTER), unit.unwrap_or(OUTSTATION));
        Self {
            channel: Channel::new(link, route),
            profile,
            operate: None,
            password: None,
            sequence: 0,
            requested_at: Instant::now(),
            unanswered: 0,
            iin: None,
            events: Events::default(),
        }
    }

    /// Talks to the outstation at this address.
    pub fn with_unit(mut self, address: u16) -> Self {
        self.channel.route.destination = address;
        self
    }

    /// Takes this address for itself.
    pub fn with_master(mut self, address: u16) -> Self {
        self.channel.route.source = address;
        self
    }

    /// Waits and retries so. The timeout holds for each fragment of a response.
    pub fn with_options(mut self, options: Options) -> Self {
        self.channel.options = options.with_timeout(options.timeout);
        self
    }

    /// Sends confirmed user data: resets the link, and has every frame acknowledged.
    pub fn with_link_confirmations(mut self) -> Self {
        self.channel.confirmed = true;
        self
    }

    /// Operates every output in this way, and refuses one that does not take it. Otherwise each is
    /// operated in the first way that it takes, in the order of [`Operate`].
    pub fn with_operate(mut self, operate: Operate) -> Self {
        self.operate = Some(operate);
        self
    }

    /// Writes this to the device's password point before each batch of writes, and clears that
    /// point afterwards.
    pub fn with_password(mut self, password: &str) -> Result<Self, Error> {
        let point = self.profile.password.ok_or(Error::Unsupported("a password"))?;
        self.password =
            Some(Write::new(self.profile, point, &Literal(password), Context::default())?);
        Ok(self)
    }

    /// The indications in the outstation's latest response, such as a restart or waiting events.
    pub fn indications(&self) -> Iin {
        self.iin.unwrap_or_default()
    }
}

/// Leaves out the link and the buffers, through which a password passes.
impl<L> fmt::Debug for Dnp3Master<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Dnp3Master");
        fields.field("map", &self.profile.name).field("route", &self.channel.route);
        fields.field("options", &self.channel.options).finish_non_exhaustive()
    }
}
