//! Freezes, time, restarts, unsolicited reporting and the link services.

use std::time::Duration;

use super::request::{Ask, COUNTS_FIRST, SPANS_FIRST};
use super::{Dnp3Master, Error};
use crate::link::Link;
use crate::wire::dnp3::{Fragment, Function, Iin, Item, Service};
use crate::{DateTime, Fault, Object, Space};

/// The name that a fault of the outstation's clock goes by.
const CLOCK: &str = "clock";

/// A way to freeze.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Freeze {
    /// Copies the values: function 7.
    Copy,
    /// The same without a response: function 8.
    CopyNoAck,
    /// Copies the values, then sets them to zero: function 9.
    Clear,
    /// The same without a response: function 10.
    ClearNoAck,
}

impl<L: Link> Dnp3Master<L> {
    /// Freezes all counters, or all analog inputs.
    ///
    /// A device that takes a freeze with clear, but does not clear, is not sent one.
    pub fn freeze(&mut self, space: Space, freeze: Freeze) -> Result<(), Error> {
        let (function, clears) = match freeze {
            Freeze::Copy => (Function::FREEZE, false),
            Freeze::CopyNoAck => (Function::FREEZE_NO_ACK, false),
            Freeze::Clear => (Function::FREEZE_CLEAR, true),
            Freeze::ClearNoAck => (Function::FREEZE_CLEAR_NO_ACK, true),
        };
        let table = &self.profile.dnp3;
        if clears && !table.freeze_clears {
            return Err(Error::Unsupported("a freeze that clears"));
        }
        let group = match space {
            Space::Counter => 20,
            Space::AnalogInput => 30,
            _ => return Err(Error::Unsupported("a freeze of such points")),
        };
        // The standard freezes variation 0. Another serves only a device that lists none.
        let any = Object::new(group, 0);
        let listed = table.objects.iter().map(|rule| rule.object).filter(|o| o.group == group);
        let ask = ([any].into_iter().chain(listed))
            .find_map(|object| self.ask(function).all(object).ok())
            .ok_or(Error::NotListed(function, Some(any)))?;
        self.exchange(&ask)?.check()
    }

    /// Lets the outstation send the events of these classes unasked. See [`listen`](Self::listen).
    pub fn enable_unsolicited(&mut self, classes: &[u8]) -> Result<(), Error> {
        self.exchange(&self.for_classes(Function::ENABLE_UNSOLICITED, classes)?)?.check()
    }

    /// Has the outstation keep the events of these classes until they are polled.
    pub fn disable_unsolicited(&mut self, classes: &[u8]) -> Result<(), Error> {
        self.exchange(&self.for_classes(Function::DISABLE_UNSOLICITED, classes)?)?.check()
    }

    /// Reads the outstation's clock.
    pub fn read_time(&mut self) -> Result<DateTime, Error> {
        let ask = self.ask(Function::READ).run(Object::TIME, COUNTS_FIRST, (0, 0), &[])?;
        let time = self.fetch(&ask, |item| match item {
            Item::Time(time) => Some(time),
            _ => None,
        })?;
        Ok(time.date_time().map_err(|fault| crate::Error::new(CLOCK, fault))?)
    }

    /// Sets the outstation's clock. The request is not repeated, since its time would be stale.
    pub fn write_time(&mut self, time: DateTime) -> Result<(), Error> {
        let ask = self.time_request(time, Duration::ZERO)?;
        self.exchange(&ask)?.check()
    }

    /// Sets the outstation's clock to what `now` gives, allowing for the delay on the line where
    /// the device can measure it.
    pub fn synchronize(&mut self, mut now: impl FnMut() -> DateTime) -> Result<(), Error> {
        self.time_request(now(), Duration::ZERO)?;
        let delay = match self.measure_delay() {
            Err(Error::NotListed(..)) => self.introduce().map(|()| Duration::ZERO),
            delay => delay,
        }?;
        let ask = self.time_request(now(), delay)?;
        self.exchange(&ask)?.check()
    }

    /// How long a message takes one way: half the round trip, less the outstation's own time.
    pub fn measure_delay(&mut self) -> Result<Duration, Error> {
        let own = self.fetch_delay(Function::DELAY_MEASURE)?;
        Ok(self.requested_at.elapsed().saturating_sub(own) / 2)
    }

    /// Restarts the whole device, and gives the time that it asks to be left alone for.
    pub fn cold_restart(&mut self) -> Result<Duration, Error> {
        self.fetch_delay(Function::COLD_RESTART).inspect(|_| self.channel.forget())
    }

    /// Restarts the device's DNP3 process, and gives the time that it asks to be left alone for.
    pub fn warm_restart(&mut self) -> Result<Duration, Error> {
        self.fetch_delay(Function::WARM_RESTART).inspect(|_| self.channel.forget())
    }

    /// Clears [`Iin::RESTART`], so that the next restart can be told.
    pub fn clear_restart(&mut self) -> Result<(), Error> {
        let index = Iin::RESTART.0.trailing_zeros() as u16;
        let ask = self.ask(Function::WRITE);
        let mut ask = ask.run(Object::INDICATIONS, SPANS_FIRST, (index, index), &[0])?;
        ask.repeatable = true;
        self.exchange(&ask)?.check()
    }

    /// Resets the link, which confirmed user data needs and otherwise does by itself.
    pub fn reset_link(&mut self) -> Result<(), Error> {
        self.channel.reset()
    }

    /// Resets the user process, an obsolete link service that some devices recommend.
    pub fn reset_user_process(&mut self) -> Result<(), Error> {
        self.channel.ask(Service::ResetUser, Service::Ack)
    }

    /// Asks for the link status: the least that shows that the outstation is there.
    pub fn link_status(&mut self) -> Result<(), Error> {
        self.channel.ask(Service::RequestStatus, Service::Status)
    }

    fn time_request(&self, time: DateTime, delay: Duration) -> Result<Ask, Error> {
        let before_1970 = |_| crate::Error::new(CLOCK, Fault::DoesNotFit);
        let milliseconds = u64::try_from(time.unix_milliseconds()).map_err(before_1970)?;
        let bytes = (milliseconds + delay.as_millis() as u64).to_le_bytes();
        self.ask(Function::WRITE).run(Object::TIME, COUNTS_FIRST, (0, 0), &bytes[..6])
    }

    fn fetch_delay(&mut self, function: Function) -> Result<Duration, Error> {
        self.fetch(&Ask::bare(&self.profile.dnp3, function)?, |item| match item {
            Item::Delay(delay) => Some(delay),
            _ => None,
        })
    }

    /// Sends a request whose response is one time or delay.
    fn fetch<T>(&mut self, ask: &Ask, pick: impl Fn(Item<'_>) -> Option<T>) -> Result<T, Error> {
        let response = self.exchange(ask)?;
        let found = response.check().and_then(|()| {
            let fragment = Fragment::parse(&response.fragment).map_err(Error::Reply)?;
            let found = fragment.items(&self.profile.dnp3).flatten().find_map(pick);
            found.ok_or(Error::mismatch("it holds no time"))
        });
        found.map_err(|error| if ask.repeatable { error } else { error.unconfirmed() })
    }
}
