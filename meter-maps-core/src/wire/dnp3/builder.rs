//! Writing a fragment.

use core::fmt;

use super::qualifier::fits;
use super::{FrameError, Header, Qualifier};
use crate::Object;

/// Writes a request or a response into a buffer. A section that does not fit leaves no trace.
pub struct Builder<'b> {
    buffer: &'b mut [u8],
    len: usize,
}

impl<'b> Builder<'b> {
    /// Starts a fragment that may grow as long as `buffer`.
    pub fn new(buffer: &'b mut [u8], header: Header) -> Result<Self, FrameError> {
        let mut builder = Self { buffer, len: 0 };
        header.bytes().try_for_each(|byte| builder.put(&[byte]))?;
        Ok(builder)
    }

    /// Names all points of an object, or a whole class.
    pub fn all(&mut self, object: Object) -> Result<(), FrameError> {
        self.section(object, Qualifier::ALL, &[], |_| Ok(()))
    }

    /// Adds the points from `first` to `last` under any qualifier that can name them. `objects`
    /// holds one object for each, a packed bit as a byte; it is empty where they are only named.
    pub fn run(
        &mut self,
        object: Object,
        qualifier: Qualifier,
        (first, last): (u16, u16),
        objects: &[u8],
    ) -> Result<(), FrameError> {
        if !qualifier.can_name(first, last) {
            return Err(FrameError::Qualifier(object, qualifier.code()));
        }
        let count = usize::from(last - first) + 1;
        let size = size_of_each(object, objects.len(), count)?;
        if qualifier.index_bytes() > 0 {
            let each =
                (first..=last).zip(0..).map(|(index, n)| (index, &objects[n * size..][..size]));
            return self.indexed(object, qualifier, each);
        }
        let fields: &[usize] =
            if qualifier.is_span() { &[first.into(), last.into()] } else { &[count] };
        self.section(object, qualifier, fields, |builder| {
            if !object.is_packed() {
                return builder.put(objects);
            }
            let pack = |bits: &[u8]| bits.iter().rev().fold(0, |byte, bit| byte << 1 | bit & 1);
            objects.chunks(8).try_for_each(|bits| builder.put(&[pack(bits)]))
        })
    }

    /// Adds points that each have their index, under a qualifier such as `17` or `28`.
    pub fn indexed<'o>(
        &mut self,
        object: Object,
        qualifier: Qualifier,
        objects: impl Iterator<Item = (u16, &'o [u8])> + Clone,
    ) -> Result<(), FrameError> {
        let (count, prefix) = (objects.clone().count(), qualifier.index_bytes());
        let named = objects.clone().all(|(index, _)| fits(index.into(), prefix));
        if prefix == 0 || !named || !fits(count, qualifier.field_bytes()) {
            return Err(FrameError::Qualifier(object, qualifier.code()));
        }
        self.section(object, qualifier, &[count], |builder| {
            objects.into_iter().try_for_each(|(index, bytes)| {
                size_of_each(object, bytes.len(), 1)?;
                builder.put(&index.to_le_bytes()[..prefix])?;
                builder.put(bytes)
            })
        })
    }

    /// Adds sections that are encoded already, such as the echo of a command.
    pub fn put(&mut self, bytes: &[u8]) -> Result<(), FrameError> {
        let end = self.len + bytes.len();
        self.buffer.get_mut(self.len..end).ok_or(FrameError::TooLong)?.copy_from_slice(bytes);
        self.len = end;
        Ok(())
    }

    /// How many more bytes fit.
    pub const fn room(&self) -> usize {
        self.buffer.len() - self.len
    }

    /// The fragment.
    pub fn finish(self) -> &'b [u8] {
        &self.buffer[..self.len]
    }

    fn section(
        &mut self,
        object: Object,
        qualifier: Qualifier,
        fields: &[usize],
        objects: impl FnOnce(&mut Self) -> Result<(), FrameError>,
    ) -> Result<(), FrameError> {
        let start = self.len;
        let width = qualifier.field_bytes();
        self.put(&[object.group, object.variation, qualifier.code()])
            .and_then(|()| fields.iter().try_for_each(|n| self.put(&n.to_le_bytes()[..width])))
            .and_then(|()| objects(self))
            .inspect_err(|_| self.len = start)
    }
}

/// The size of each of `count` objects in so many bytes: the object's own, or 0 for none.
fn size_of_each(object: Object, bytes: usize, count: usize) -> Result<usize, FrameError> {
    match object.size() {
        _ if bytes == 0 => Ok(0),
        Some(size) if size.checked_mul(count) == Some(bytes) => Ok(size),
        Some(_) => Err(FrameError::ShortObjects(object)),
        None => Err(FrameError::UnknownObject(object)),
    }
}

/// Leaves out the bytes, which may hold a password.
impl fmt::Debug for Builder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("len", &self.len).finish_non_exhaustive()
    }
}
