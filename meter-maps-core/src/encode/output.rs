//! The buffer that a value is appended to.

use core::fmt;

use super::{Encode, Slot};
use crate::descriptor::{ControlRule, Descriptor};
use crate::{Context, Fault, ObjectLayout};

/// What the bytes will travel as.
#[derive(Clone, Copy, Debug)]
pub(super) enum Medium {
    Bytes,
    Bit,
    Chars,
    Objects(ObjectLayout),
    Control(&'static ControlRule),
}

#[derive(Debug)]
pub(super) struct Output<'b> {
    buffer: &'b mut [u8],
    pub len: usize,
    pub medium: Medium,
    pub context: Context<'b>,
    /// A master's write, which is held to the limits, and not a meter's reply.
    pub writing: bool,
    /// The word that the fields of a record are being packed into.
    pub packed: Option<u64>,
    /// What would end a text too soon if it held it.
    pub separator: &'static str,
}

impl<'b> Output<'b> {
    pub fn fill(
        point: &Descriptor,
        value: &dyn Encode,
        context: Context<'b>,
        medium: Medium,
        writing: bool,
        buffer: &'b mut [u8],
    ) -> Result<usize, Fault> {
        let mut out =
            Self { buffer, len: 0, medium, context, writing, packed: None, separator: "" };
        value.encode(Slot::new(point.shape.ty, &mut out)?)?;
        if let Medium::Bytes = medium {
            out.pad_to(2 * usize::from(point.shape.size), 0)?;
        }
        Ok(out.len)
    }

    /// A place to try a write of one number, which packs it into a word that nobody reads.
    pub fn trial(context: Context<'b>, buffer: &'b mut [u8]) -> Self {
        let (medium, packed) = (Medium::Chars, Some(0));
        Self { buffer, len: 0, medium, context, writing: true, packed, separator: "" }
    }

    /// What has been put in from `start` on.
    pub fn since(&self, start: usize) -> &[u8] {
        &self.buffer[start..self.len]
    }

    pub fn push(&mut self, byte: u8) -> Result<(), Fault> {
        self.extend(&[byte])
    }

    pub fn extend(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        let end = self.len + bytes.len();
        self.buffer.get_mut(self.len..end).ok_or(Fault::DoesNotFit)?.copy_from_slice(bytes);
        self.len = end;
        Ok(())
    }

    pub fn pad_to(&mut self, len: usize, filler: u8) -> Result<(), Fault> {
        (self.len..len).try_for_each(|_| self.push(filler))
    }

    /// Swaps the two bytes of each register from `start` on.
    pub fn swap_bytes_from(&mut self, start: usize) -> Result<(), Fault> {
        self.pad_to(start + (self.len - start).next_multiple_of(2), 0)?;
        self.buffer[start..self.len].chunks_exact_mut(2).for_each(<[u8]>::reverse);
        Ok(())
    }

    pub fn format(&mut self, text: fmt::Arguments<'_>) -> Result<(), Fault> {
        fmt::Write::write_fmt(self, text).map_err(|_| Fault::DoesNotFit)
    }
}

impl fmt::Write for Output<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.extend(text.as_bytes()).map_err(|_| fmt::Error)
    }
}
