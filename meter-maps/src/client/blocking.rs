//! The blocking client of a typed map.

use core::pin::pin;
use core::task::{self, Waker};

use super::{AsyncClient, AsyncTransport, ClientError, Transport};
use crate::access::{Readable, Writable};
use crate::codec::Decode;
use crate::plan::{Options, Request};
use crate::{Data, Device, Error, Point, Reading, Write};

/// One meter of the map `D`, behind a blocking transport. It needs no allocator.
///
/// A setting that is given is believed. One that is not, and that the meter reports, is read along
/// with the values at every call, so a change at the meter's front panel cannot skew them. If that
/// fails, what depends on it is an error: a default is used only for what the meter cannot report.
#[derive(Debug)]
pub struct Client<D, T>(AsyncClient<D, Blocking<T>>);

impl<D: Device, T: Transport> Client<D, T> {
    /// Checks the settings that are given. It sends nothing yet.
    pub fn new(settings: D, transport: T) -> Result<Self, Error> {
        AsyncClient::new(settings, Blocking(transport)).map(Self)
    }

    /// Plans its reads with these options.
    pub fn with_options(self, options: Options) -> Self {
        Self(self.0.with_options(options))
    }

    /// The settings that are not read from the meter: those given or pinned, and not written since.
    pub fn settings(&self) -> &D {
        self.0.settings()
    }

    /// The transport.
    pub fn transport(&mut self) -> &mut T {
        &mut self.0.transport().0
    }

    /// Gives the transport back.
    pub fn into_transport(self) -> T {
        self.0.into_transport().0
    }

    /// Reads every field of a struct, in the fewest requests.
    ///
    /// It fails at the first error that [a field cannot hold](crate::codec::ReadingField).
    pub fn read<R: Reading<D>>(&mut self) -> Result<R, ClientError<T::Error>> {
        finish(self.0.read())
    }

    /// Reads one point.
    pub fn get<V: Decode, A: Readable>(
        &mut self,
        point: Point<D, V, A>,
    ) -> Result<V, ClientError<T::Error>> {
        finish(self.0.get(point))
    }

    /// Checks a value and writes it, with the device's own function and in its order.
    pub fn write<V, A: Writable<V>>(
        &mut self,
        point: Point<D, V, A>,
        value: A::Input,
    ) -> Result<(), ClientError<T::Error>> {
        finish(self.0.write(point, value))
    }

    /// Checks and encodes a value, after reading the settings that this takes. It writes nothing.
    ///
    /// The result holds for the settings as they are now: send a change of one first.
    pub fn encode<V, A: Writable<V>>(
        &mut self,
        point: Point<D, V, A>,
        value: A::Input,
    ) -> Result<Write, ClientError<T::Error>> {
        finish(self.0.encode(point, value))
    }

    /// Sends writes that are encoded already, in order.
    ///
    /// A setting whose point is written counts as not given from then on, and is read instead.
    pub fn send(&mut self, writes: &[Write]) -> Result<(), ClientError<T::Error>> {
        finish(self.0.send(writes))
    }

    /// Reads every setting that the meter reports and that was not given, and keeps them.
    ///
    /// Later calls then save reading them, and no longer notice a change made at the meter.
    pub fn pin_settings(&mut self) -> Result<&D, ClientError<T::Error>> {
        finish(self.0.pin_settings())
    }
}

/// A blocking transport as an asynchronous one whose futures never wait.
#[derive(Debug)]
pub(super) struct Blocking<T>(pub(super) T);

impl<T: Transport> AsyncTransport for Blocking<T> {
    type Error = T::Error;

    async fn read(
        &mut self,
        request: &Request,
        mut each: impl FnMut(Data<'_>),
    ) -> Result<(), T::Error> {
        self.0.read(request, &mut each)
    }

    async fn write(&mut self, writes: &[Write]) -> Result<(), T::Error> {
        self.0.write(writes)
    }

    fn refusal(&self, error: &T::Error) -> Option<u16> {
        self.0.refusal(error)
    }
}

/// Runs a future that waits only on a [`Blocking`] transport, and so ends at its first poll.
pub(super) fn finish<F: Future>(future: F) -> F::Output {
    let (mut future, mut context) = (pin!(future), task::Context::from_waker(Waker::noop()));
    loop {
        if let task::Poll::Ready(output) = future.as_mut().poll(&mut context) {
            return output;
        }
    }
}
