//! A list whose length varies, without an allocator.

use crate::Fault;

/// At most `N` values, held in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct List<T, const N: usize>([Option<T>; N]);

impl<T: Copy, const N: usize> List<T, N> {
    /// A list of these values, if there are no more than `N`.
    pub fn new(values: &[T]) -> Result<Self, Fault> {
        let mut list = Self::default();
        values.iter().try_for_each(|&value| list.push(value))?;
        Ok(list)
    }

    pub(crate) fn push(&mut self, value: T) -> Result<(), Fault> {
        *self.0.iter_mut().find(|place| place.is_none()).ok_or(Fault::DoesNotFit)? = Some(value);
        Ok(())
    }

    /// The values, in order.
    pub fn iter(&self) -> impl Iterator<Item = T> {
        self.0.iter().flatten().copied()
    }
}

impl<T: Copy, const N: usize> Default for List<T, N> {
    fn default() -> Self {
        Self([None; N])
    }
}
