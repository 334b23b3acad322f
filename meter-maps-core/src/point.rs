//! Typed handles on points.

use core::fmt;
use core::marker::PhantomData;

use crate::access::ReadOnly;
use crate::descriptor::Descriptor;

/// A point of the device `D` that holds a `T`, with the [access](crate::access) `A`.
pub struct Point<D, T, A = ReadOnly> {
    // Generated code names the fields: a call for each point makes its build a quarter slower.
    #[doc(hidden)]
    pub __descriptor: &'static Descriptor,
    #[doc(hidden)]
    pub __types: PhantomData<fn(D, A) -> T>,
}

impl<D, T, A> Point<D, T, A> {
    pub(crate) const fn new(descriptor: &'static Descriptor) -> Self {
        Self { __descriptor: descriptor, __types: PhantomData }
    }

    /// The point's name, address, type and all else that its spec says.
    #[inline(always)]
    pub const fn descriptor(self) -> &'static Descriptor {
        self.__descriptor
    }
}

impl<D, T, A> Clone for Point<D, T, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D, T, A> Copy for Point<D, T, A> {}

impl<D, T, A> fmt::Debug for Point<D, T, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.__descriptor.name)
    }
}

/// Points that differ by a number: the phase, the tariff, the order of a harmonic.
///
/// The numbers are those in the points' names, so `get(3)` is L3 or the third harmonic. The
/// point without a number, such as the sum of all tariffs, is 0.
#[derive(Clone, Copy, Debug)]
pub struct Series<P: 'static>(&'static [(u16, P)]);

impl<P: Copy> Series<P> {
    #[doc(hidden)]
    pub const fn new(members: &'static [(u16, P)]) -> Self {
        Self(members)
    }

    /// The point with this number.
    pub fn get(self, number: u16) -> Option<P> {
        self.iter().find(|&(own, _)| own == number).map(|(_, point)| point)
    }

    /// Each number and its point, in rising order.
    pub fn iter(self) -> impl ExactSizeIterator<Item = (u16, P)> {
        self.0.iter().copied()
    }
}
