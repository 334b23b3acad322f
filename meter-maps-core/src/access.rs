//! The last parameter of a [`Point`](crate::Point), by which a write to a read-only point does not
//! compile. Name these only in code that is generic over points.

use crate::sealed::Sealed;
use crate::{Control, Encode};

/// The access of a point that no model lets be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ReadOnly {}

/// The access of a point that is read and written as the same type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ReadWrite {}

/// The access of a point that no model lets be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WriteOnly {}

/// The access of a DNP3 binary output: it reads as a bit, and takes a [`Control`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Controlled {}

impl Sealed for ReadOnly {}
impl Sealed for ReadWrite {}
impl Sealed for WriteOnly {}
impl Sealed for Controlled {}

/// An access that allows reading.
#[diagnostic::on_unimplemented(message = "this point is write-only", label = "cannot be read")]
pub trait Readable: Sealed {}

impl Readable for ReadOnly {}
impl Readable for ReadWrite {}
impl Readable for Controlled {}

/// An access that allows writing to a point that holds a `T`.
#[diagnostic::on_unimplemented(message = "this point is read-only", label = "cannot be written")]
pub trait Writable<T>: Sealed {
    /// What is written.
    type Input: Encode;
}

impl<T: Encode> Writable<T> for ReadWrite {
    type Input = T;
}

impl<T: Encode> Writable<T> for WriteOnly {
    type Input = T;
}

impl Writable<bool> for Controlled {
    type Input = Control;
}
