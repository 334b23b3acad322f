//! What a client needs of a protocol's master.

use crate::plan::Request;
use crate::{Data, Write};

/// A blocking conversation with one meter.
pub trait Transport {
    /// Why a request failed.
    type Error;

    /// Sends a request, and hands each run of data in the reply to `each`.
    ///
    /// What `each` is given is believed, even if an error follows. So it must come from a reply
    /// that is intact and that answers this very request.
    fn read(
        &mut self,
        request: &Request,
        each: &mut dyn FnMut(Data<'_>),
    ) -> Result<(), Self::Error>;

    /// Sends the writes in order, and stops at the first that fails. Adjacent ones may share a
    /// request. One whose point has [effects](crate::descriptor::Shape::effects) is never repeated.
    fn write(&mut self, writes: &[Write]) -> Result<(), Self::Error>;

    /// The meter's code, if the error is its refusal and not a lost, late or damaged reply: a
    /// Modbus exception, an ASCII error code, or DNP3's second IIN byte or control status.
    fn refusal(&self, error: &Self::Error) -> Option<u16> {
        let _ = error;
        None
    }
}

/// An asynchronous conversation with one meter, on any executor.
///
/// Implement the methods as `async fn`. A client's futures are `Send` if the transport's are.
pub trait AsyncTransport {
    /// Why a request failed.
    type Error;

    /// As [`Transport::read`].
    fn read(
        &mut self,
        request: &Request,
        each: impl FnMut(Data<'_>),
    ) -> impl Future<Output = Result<(), Self::Error>>;

    /// As [`Transport::write`].
    fn write(&mut self, writes: &[Write]) -> impl Future<Output = Result<(), Self::Error>>;

    /// As [`Transport::refusal`].
    fn refusal(&self, error: &Self::Error) -> Option<u16> {
        let _ = error;
        None
    }
}

/// For a pointer to a transport, so that one can be lent or chosen at run time.
macro_rules! forward {
    ($pointer:ty) => {
        impl<T: Transport + ?Sized> Transport for $pointer {
            type Error = T::Error;

            fn read(
                &mut self,
                request: &Request,
                each: &mut dyn FnMut(Data<'_>),
            ) -> Result<(), T::Error> {
                (**self).read(request, each)
            }

            fn write(&mut self, writes: &[Write]) -> Result<(), T::Error> {
                (**self).write(writes)
            }

            fn refusal(&self, error: &T::Error) -> Option<u16> {
                (**self).refusal(error)
            }
        }
    };
}

forward!(&mut T);
#[cfg(feature = "std")]
forward!(std::boxed::Box<T>);
