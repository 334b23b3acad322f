//! Structs whose fields are points: what `#[derive(Reading)]` implements and calls.

use crate::descriptor::{By, Descriptor};
use crate::plan::Run;
use crate::{
    Block, Date, DateTime, Decimal, Decode, Device, Error, Fault, List, Point, Quantity, Readable,
    Space, Text, Time,
};

/// A struct whose fields are points of the device `D`. Derive it; one struct may serve several.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a reading of this map",
    note = "add `#[derive(Reading)]` and `#[reading(map = MODULE)]` to it"
)]
pub trait Reading<D: Device>: Sized {
    /// The points of its fields, in their order.
    const POINTS: &'static [&'static Descriptor];

    /// Decodes every field from one reply.
    fn from_block(block: &Block<'_, D>) -> Result<Self, Error>;

    /// A `Result` for each point.
    #[doc(hidden)]
    type Partial;

    /// A `Room` of the size for this reading and device.
    #[doc(hidden)]
    type Room: crate::plan::Workspace;

    /// No point read yet.
    #[doc(hidden)]
    fn start() -> Self::Partial;

    /// Fills the field of `POINTS[position]`. Gives the error if the field cannot hold it.
    #[doc(hidden)]
    fn fill(
        partial: &mut Self::Partial,
        position: usize,
        block: Reply<'_, '_, D>,
    ) -> Result<(), Error>;

    /// The struct, or its first error.
    #[doc(hidden)]
    fn finish(partial: Self::Partial) -> Result<Self, Error>;
}

/// A type that can hold any value of a point whose type is `T`: `T` itself, a wider integer or a
/// [`Decimal`] for an integer, or [`Text`] of any length for text.
#[diagnostic::on_unimplemented(
    message = "this point gives `{T}`, which `{Self}` cannot hold",
    label = "expected `{T}`, or an `Option` or `Result<_, meter_maps::Error>` of it"
)]
pub trait Holds<T>: Decode {}

#[diagnostic::do_not_recommend]
impl<Q: Quantity + Decode> Holds<Q> for Q {}
#[diagnostic::do_not_recommend]
impl<const N: usize, const M: usize> Holds<Text<N>> for Text<M> {}
#[diagnostic::do_not_recommend]
impl<T, H: Holds<T> + Copy, const N: usize> Holds<[T; N]> for [H; N] {}
#[diagnostic::do_not_recommend]
impl<T, H: Holds<T> + Copy, const N: usize> Holds<List<T, N>> for List<H, N> {}

macro_rules! holds {
    ($($holder:ty: $($held:ty)*;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl Holds<$holder> for $holder {}
        $(#[diagnostic::do_not_recommend] impl Holds<$held> for $holder {})*
    )+};
}

holds! {
    bool:; Date:; Time:; DateTime:;
    u8:; u16: u8; u32: u8 u16; u64: u8 u16 u32;
    i8:; i16: i8 u8; i32: i8 i16 u8 u16; i64: i8 i16 i32 u8 u16 u32;
    Decimal: i8 i16 i32 i64 u8 u16 u32 u64;
}

/// The type of a [`Reading`]'s field for a point whose type is `T`.
///
/// | Field | Takes | Fails the whole reading on |
/// |---|---|---|
/// | `T` | a value | any error |
/// | `Option<T>` | `None` for [an absence](Fault::is_absence) | any other error |
/// | `Result<T, Error>` | every error | nothing |
/// | `Result<Option<T>, Error>` | both | nothing |
///
/// In place of `T` may stand any type that [`Holds`] it.
#[diagnostic::on_unimplemented(
    message = "this point gives `{T}`, which a field of type `{Self}` cannot hold",
    label = "expected `{T}`, or an `Option` or `Result<_, meter_maps::Error>` of it"
)]
pub trait ReadingField<T>: Sized {
    /// What is decoded.
    #[doc(hidden)]
    type Value: Decode;

    /// The field, or the error that it cannot hold.
    #[doc(hidden)]
    fn hold(value: Result<Self::Value, Error>) -> Result<Self, Error>;
}

#[diagnostic::do_not_recommend]
impl<T, H: Holds<T> + Decode> ReadingField<T> for H {
    type Value = H;

    #[inline(always)]
    fn hold(value: Result<H, Error>) -> Result<Self, Error> {
        value
    }
}

#[diagnostic::do_not_recommend]
impl<T, H: Holds<T>> ReadingField<T> for Option<H> {
    type Value = H;

    #[inline(always)]
    fn hold(value: Result<H, Error>) -> Result<Self, Error> {
        match value {
            Err(error) if error.fault.is_absence() => Ok(None),
            value => value.map(Some),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T, F: ReadingField<T>> ReadingField<T> for Result<F, Error> {
    type Value = F::Value;

    #[inline(always)]
    fn hold(value: Result<F::Value, Error>) -> Result<Self, Error> {
        Ok(F::hold(value))
    }
}

/// The type of a field that one of the struct's maps has no point for.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "a field that is missing from a map must be an `Option` or a `Result`",
    label = "`{Self}` has no way to say so"
)]
pub trait MayBeMissing {
    fn missing(name: &'static str) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T> MayBeMissing for Option<T> {
    fn missing(_: &'static str) -> Self {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<T> MayBeMissing for Result<Option<T>, Error> {
    fn missing(_: &'static str) -> Self {
        Ok(None)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Decode> MayBeMissing for Result<T, Error> {
    fn missing(name: &'static str) -> Self {
        Err(Error::new(name, Fault::NotOnModel))
    }
}

/// The data that holds a point, or why there is none.
type Reply<'b, 'a, D> = Result<&'b Block<'a, D>, Fault>;

/// The tie between a point and the type of its field. Making one is the only place where the two
/// are checked, so that a mistake is reported once.
#[doc(hidden)]
#[derive(Debug)]
pub struct Binding<D, F> {
    pub point: &'static Descriptor,
    read: fn(Reply<'_, '_, D>, &'static Descriptor) -> Result<F, Error>,
}

impl<D: Device, F> Binding<D, F> {
    pub const fn new<T, A: Readable>(point: Point<D, T, A>) -> Self
    where
        F: ReadingField<T>,
    {
        Self { point: point.descriptor(), read: read_field::<D, T, F> }
    }

    /// A constant binding's function is known, so the call is inlined like any other.
    #[inline(always)]
    pub fn read(self, block: Reply<'_, '_, D>) -> Result<F, Error> {
        (self.read)(block, self.point)
    }

    pub fn unread(self) -> Result<F, Error> {
        Err(Error::new(self.point.name, Fault::NotInData))
    }

    #[inline(always)]
    pub fn fill(self, field: &mut Result<F, Error>, block: Reply<'_, '_, D>) -> Result<(), Error> {
        *field = self.read(block);
        field.as_ref().map(|_| ()).map_err(|error| *error)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_field<D: Device, T, F: ReadingField<T>>(
    block: Reply<'_, '_, D>,
    point: &'static Descriptor,
) -> Result<F, Error> {
    F::hold(match block {
        Ok(block) => block.get(Point::<D, F::Value>::new(point)),
        Err(fault) => Err(Error::new(point.name, fault)),
    })
}

impl<D: Device> Block<'_, D> {
    /// Decodes a whole [`Reading`] from this one reply.
    #[inline(always)]
    pub fn read<R: Reading<D>>(&self) -> Result<R, Error> {
        // The two calls are compiled apart. In the first, every bounds check is a constant.
        match const { register_span(R::POINTS) } {
            Some(span) if let Some(block) = self.cut_to(span) => R::from_block(&block),
            _ => R::from_block(self),
        }
    }
}

/// From the first register of some points to their last, if one request could read them all.
const fn register_span(mut points: &[&Descriptor]) -> Option<Run> {
    let [first, ..] = points else { return None };
    let (space, mut low, mut high) = (first.shape.space, u16::MAX, 0);
    while let [point, rest @ ..] = points {
        // Points that depend on the model are slow to compile: a second copy is not worth it.
        let by_model = matches!(point.shape.access, By::Setting(..));
        if point.shape.space as u8 != space as u8 || point.shape.alone || by_model {
            return None;
        }
        if point.address < low {
            low = point.address;
        }
        if point.last_address() > high {
            high = point.last_address();
        }
        points = rest;
    }
    match (space, high - low) {
        (Space::Holding | Space::Input, more @ ..125) => Some(Run::new(space, low, more + 1)),
        _ => None,
    }
}
