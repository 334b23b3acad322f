//! Lists, and arrays of any length: serde's own end at 32, and a record may hold a longer one.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, SeqAccess, Visitor};
use serde::ser::SerializeSeq;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::List;

/// Anything that a record's field or a list's item can be.
pub trait Part: Copy {
    /// As [`Serialize::serialize`].
    fn put<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>;

    /// As [`Deserialize::deserialize`].
    fn take<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error>;
}

/// A [`Part`], as serde takes and gives it.
#[derive(Debug)]
pub struct Serial<T>(pub T);

impl<T: Part> Serialize for Serial<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.put(serializer)
    }
}

impl<'de, T: Part> Deserialize<'de> for Serial<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::take(deserializer).map(Self)
    }
}

macro_rules! plain_parts {
    ($($name:ty)+) => { $(crate::impl_serde!(@part [] $name);)+ };
}

plain_parts!(bool u8 u16 u32 u64 i8 i16 i32 i64);
crate::impl_serde!(@part [T: Part, const N: usize] List<T, N>);

impl<T: Part, const N: usize> Part for [T; N] {
    fn put<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().copied().map(Serial))
    }

    fn take<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let list = List::<T, N>::deserialize(deserializer)?;
        let (mut items, count) = (list.iter(), list.iter().count());
        let first = list.iter().next().filter(|_| count == N);
        let first =
            first.ok_or_else(|| Error::invalid_length(count, &"every item of the point"))?;
        Ok(core::array::from_fn(|_| items.next().unwrap_or(first)))
    }
}

impl<T: Part, const N: usize> Serialize for List<T, N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut items = serializer.serialize_seq(Some(self.iter().count()))?;
        self.iter().try_for_each(|item| items.serialize_element(&Serial(item)))?;
        items.end()
    }
}

impl<'de, T: Part, const N: usize> Deserialize<'de> for List<T, N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Items(PhantomData))
    }
}

struct Items<T, const N: usize>(PhantomData<T>);

impl<'de, T: Part, const N: usize> Visitor<'de> for Items<T, N> {
    type Value = List<T, N>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a list of at most {N} items")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        let mut list = List::default();
        while let Some(Serial(item)) = items.next_element()? {
            list.push(item).map_err(|_| Error::invalid_length(N + 1, &self))?;
        }
        Ok(list)
    }
}
