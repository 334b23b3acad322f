//! A transport over a tokio-modbus client.

use core::fmt;
use core::time::Duration;
use std::vec::Vec;

use tokio_modbus::client::{Client as _, Context};
use tokio_modbus::{ExceptionCode, Request as Call, Response};

use crate::plan::{Request, Run};
use crate::wire::modbus::ModbusWrite;
use crate::{AsyncTransport, Data, Space, Write};

/// An [`AsyncTransport`] over a tokio-modbus [`Context`], in any framing.
///
/// It adds what a correct value needs and tokio-modbus leaves to its caller: a timeout, and a check
/// of each reply's length and echo. After a request that got no good reply, or whose future was
/// dropped, that reply may yet arrive and pass for the next one's. So every later request fails
/// with [`TokioModbusError::OutOfStep`], until [`reconnect`](Self::reconnect) gives a new context.
pub struct TokioModbus {
    context: Context,
    timeout: Duration,
    in_step: bool,
}

/// Why a request through [`TokioModbus`] failed.
#[derive(Debug)]
#[non_exhaustive]
pub enum TokioModbusError {
    /// The meter refused the request.
    Exception(ExceptionCode),
    /// The connection failed, or the reply was not a frame for this request.
    Client(tokio_modbus::Error),
    /// No reply came in time.
    Timeout,
    /// The reply has another length, address or value than the request.
    Mismatch,
    /// An earlier request is unanswered; the transport needs a new connection.
    OutOfStep,
    /// The point is not a Modbus point.
    NotModbus,
}

impl TokioModbus {
    /// Waits a second for each reply, which needs the runtime's timer.
    pub fn new(context: Context) -> Self {
        Self { context, timeout: Duration::from_secs(1), in_step: true }
    }

    /// Waits so long for each reply.
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Whether the last request was answered, so that the connection can be used further.
    pub fn is_in_step(&self) -> bool {
        self.in_step
    }

    /// Goes on over a new connection.
    pub fn reconnect(&mut self, context: Context) {
        (self.context, self.in_step) = (context, true);
    }

    /// The context, to change the unit or to make calls of your own.
    pub fn context(&mut self) -> &mut Context {
        &mut self.context
    }

    /// Makes a call, and gives what `accept` finds in the reply.
    async fn call<T>(
        &mut self,
        call: Call<'_>,
        accept: impl FnOnce(Response) -> Option<T>,
    ) -> Result<T, TokioModbusError> {
        if !core::mem::take(&mut self.in_step) {
            return Err(TokioModbusError::OutOfStep);
        }
        let reply = tokio::time::timeout(self.timeout, self.context.call(call)).await;
        let reply = reply.or(Err(TokioModbusError::Timeout))?.map_err(TokioModbusError::Client)?;
        let result = match reply {
            Ok(response) => Ok(accept(response).ok_or(TokioModbusError::Mismatch)?),
            Err(exception) => Err(TokioModbusError::Exception(exception)),
        };
        self.in_step = true;
        result
    }
}

impl AsyncTransport for TokioModbus {
    type Error = TokioModbusError;

    async fn read(
        &mut self,
        request: &Request,
        mut each: impl FnMut(Data<'_>),
    ) -> Result<(), Self::Error> {
        let run @ Run { space, address, count, .. } = request.run();
        let call = match space {
            Space::Holding => Call::ReadHoldingRegisters(address, count),
            Space::Input => Call::ReadInputRegisters(address, count),
            Space::Coil => Call::ReadCoils(address, count),
            Space::Discrete => Call::ReadDiscreteInputs(address, count),
            _ => return Err(TokioModbusError::NotModbus),
        };
        let bytes = self.call(call, |response| bytes_of(response, count.into())).await?;
        each(run.data(&bytes));
        Ok(())
    }

    async fn write(&mut self, writes: &[Write]) -> Result<(), Self::Error> {
        if writes.iter().any(|write| write.modbus_requests().next().is_none()) {
            return Err(TokioModbusError::NotModbus);
        }
        for write in writes {
            for request in write.modbus_requests() {
                let (call, echo) = call_of(request, write.point().shape.size);
                self.call(call, |response| (response == echo).then_some(())).await?;
            }
        }
        Ok(())
    }

    fn refusal(&self, error: &Self::Error) -> Option<u16> {
        match *error {
            TokioModbusError::Exception(code) => Some(u8::from(code).into()),
            _ => None,
        }
    }
}

/// The reply's data as it travelled, if it is as long as was asked.
fn bytes_of(response: Response, count: usize) -> Option<Vec<u8>> {
    match response {
        Response::ReadHoldingRegisters(words) | Response::ReadInputRegisters(words) => {
            (words.len() == count).then(|| words.into_iter().flat_map(u16::to_be_bytes).collect())
        }
        Response::ReadCoils(bits) | Response::ReadDiscreteInputs(bits) => {
            let pack = |bits: &[bool]| bits.iter().rfold(0, |byte, &bit| byte << 1 | u8::from(bit));
            let fits = bits.len() >= count && bits.len().div_ceil(8) == count.div_ceil(8);
            fits.then(|| bits.chunks(8).map(pack).collect())
        }
        _ => None,
    }
}

/// The call for a write to a point of `size` addresses, and the reply that confirms it.
fn call_of(request: ModbusWrite<'_>, size: u16) -> (Call<'static>, Response) {
    let ModbusWrite { function, address, data, .. } = request;
    let words: Vec<_> = data.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect();
    match (function, &words[..]) {
        (5, &[word]) => (
            Call::WriteSingleCoil(address, word != 0),
            Response::WriteSingleCoil(address, word != 0),
        ),
        (6, &[word]) => {
            (Call::WriteSingleRegister(address, word), Response::WriteSingleRegister(address, word))
        }
        (15, _) => {
            let bits = data.iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1 == 1));
            let call = Call::WriteMultipleCoils(address, bits.take(size.into()).collect());
            (call, Response::WriteMultipleCoils(address, size))
        }
        _ => {
            let echo = Response::WriteMultipleRegisters(address, words.len() as u16);
            (Call::WriteMultipleRegisters(address, words.into()), echo)
        }
    }
}

impl fmt::Debug for TokioModbus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("TokioModbus");
        fields.field("timeout", &self.timeout).field("in_step", &self.in_step);
        fields.finish_non_exhaustive()
    }
}

impl fmt::Display for TokioModbusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exception(code) => {
                write!(f, "refused with exception {}: {code}", u8::from(*code))
            }
            Self::Client(error) => error.fmt(f),
            Self::Timeout => f.write_str("no reply in time"),
            Self::Mismatch => f.write_str("the reply does not match the request"),
            Self::OutOfStep => f.write_str("an earlier request is unanswered; reconnect first"),
            Self::NotModbus => f.write_str("not a Modbus point"),
        }
    }
}

impl core::error::Error for TokioModbusError {}
