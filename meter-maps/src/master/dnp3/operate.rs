//! Commands to binary and analog outputs, and the password that guards them.

use std::boxed::Box;
use std::thread;
use std::time::Duration;
use std::vec::Vec;

use super::request::{Ask, INDICES_FIRST};
use super::{Dnp3Master, Error};
use crate::descriptor::{Effect, Meaning};
use crate::link::Link;
use crate::wire::dnp3::{Command, CommandStatus, Fragment, Function, Item};
use crate::{Context, Literal, Object, Write};

/// A way to operate an output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operate {
    /// One request, which is echoed: function 5.
    Direct,
    /// A select, then an operate once the echo has been checked: functions 3 and 4.
    Select,
    /// One request without a response, so that nothing shows whether it worked: function 6.
    NoAck,
}

impl Operate {
    const fn functions(self) -> &'static [Function] {
        match self {
            Self::Direct => &[Function::DIRECT_OPERATE],
            Self::Select => &[Function::SELECT, Function::OPERATE],
            Self::NoAck => &[Function::DIRECT_OPERATE_NO_ACK],
        }
    }
}

/// A write, and the requests that carry it out.
struct Order {
    write: Write,
    asks: Vec<Ask>,
}

impl<L: Link> Dnp3Master<L> {
    /// Sends nothing unless the device's table allows every write.
    pub(super) fn operate(&mut self, writes: &[Write]) -> Result<(), Error> {
        let orders = writes.iter().map(|write| self.order(write, self.operate));
        let orders = orders.collect::<Result<Vec<_>, _>>()?;
        let Some(password) = self.password.filter(|_| !orders.is_empty()) else {
            return orders.iter().try_for_each(|order| self.carry_out(order));
        };
        let (unlock, lock) =
            (self.order(&password, None)?, self.order(&self.blank(password)?, None)?);
        self.introduce()?;
        let written = match self.carry_out(&unlock) {
            Ok(()) => orders.iter().try_for_each(|order| self.carry_out(order)),
            Err(refusal @ (Error::Command { .. } | Error::Rejected(_))) => return Err(refusal),
            // It may have reached the meter all the same.
            Err(error) => Err(error),
        };
        match self.carry_out(&lock) {
            Ok(()) => written,
            Err(cause) => Err(Error::LeftUnlocked {
                writes: written.err().map(Box::new),
                cause: Box::new(cause),
            }),
        }
    }

    /// The write that clears the password point.
    fn blank(&self, password: Write) -> Result<Write, Error> {
        let point = password.point();
        let blank = if point.shape.ty.first_case().meaning == Meaning::Text { "" } else { "0" };
        Ok(Write::new(self.profile, point, &Literal(blank), Context::default())?)
    }

    fn order(&self, write: &Write, way: Option<Operate>) -> Result<Order, Error> {
        let by = |way: Operate| {
            let asks = way.functions().iter().map(|&function| self.command(write, function));
            Ok(Order { write: *write, asks: asks.collect::<Result<_, Error>>()? })
        };
        match way {
            Some(way) => by(way),
            None => by(Operate::Direct).or_else(|error| {
                by(Operate::Select).or_else(|_| by(Operate::NoAck)).map_err(|_| error)
            }),
        }
    }

    fn command(&self, write: &Write, function: Function) -> Result<Ask, Error> {
        let (point, object) = (write.point(), write.object());
        let object = object.ok_or(Error::Unsupported("outputs of another protocol"))?;
        let takes = |&code: &u8| point.shape.control.is_none_or(|rule| rule.takes(function, code));
        let qualifiers: Vec<u8> = INDICES_FIRST.iter().copied().filter(takes).collect();
        let indices = (point.address, point.last_address());
        let mut ask = self.ask(function).run(object, &qualifiers, indices, write.data())?;
        // Storing a number twice does no harm. Pulsing, resetting or erasing twice does.
        let only_stores = object != Object::CONTROL && point.shape.effects.is_empty();
        ask.repeatable |= function == Function::DIRECT_OPERATE && only_stores;
        Ok(ask)
    }

    fn carry_out(&mut self, Order { write, asks }: &Order) -> Result<(), Error> {
        for ask in asks {
            let response = self.exchange(ask)?;
            if !ask.function.is_answered() {
                continue;
            }
            let verdict = match self.echoed_status(write, &response.fragment) {
                Some(CommandStatus::SUCCESS) => response.check(),
                Some(status) => Err(self.command_error(write, status)),
                None => response.check().and(Err(Error::mismatch("it does not echo the command"))),
            };
            // A wrong echo of a select is safe: nothing has been operated yet.
            let operated = ask.function != Function::SELECT;
            verdict.map_err(|error| if operated { error.unconfirmed() } else { error })?;
        }
        if write.point().shape.effects.contains(&Effect::Restarts) {
            self.channel.forget();
            thread::sleep(Duration::from_millis(self.profile.link.restart_time.into()));
        }
        Ok(())
    }

    /// The first status that is no success, if the fragment is the echo of the write and no more.
    fn echoed_status(&self, write: &Write, fragment: &[u8]) -> Option<CommandStatus> {
        let mut echoes = Fragment::parse(fragment).ok()?.items(&self.profile.dnp3);
        let (object, mut status) = (write.object()?, CommandStatus::SUCCESS);
        let indices = write.point().address..=u16::MAX;
        for (bytes, index) in write.data().chunks(object.size()?).zip(indices) {
            let sent = Command::new(object, index, bytes)?;
            let Item::Command(echo) = echoes.next()?.ok()? else { return None };
            if !sent.is_echoed_by(&echo) {
                return None;
            }
            if status == CommandStatus::SUCCESS {
                status = echo.status();
            }
        }
        echoes.next().is_none().then_some(status)
    }

    fn command_error(&self, write: &Write, status: CommandStatus) -> Error {
        let forbidden =
            matches!(status, CommandStatus::NOT_SUPPORTED | CommandStatus::NOT_AUTHORIZED);
        let maybe_locked = forbidden && self.profile.password.is_some();
        Error::Command { point: write.point().name, status, maybe_locked }
    }
}
