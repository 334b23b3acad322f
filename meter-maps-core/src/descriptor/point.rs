//! One point of a map.

use super::{By, Type};
use crate::{Context, ControlCode, Fault, Object, Space};

descriptor! {
    /// One point: what is its own, and the [`Shape`] that it shares with its like.
    pub struct Descriptor {
        /// The wire address, index or code.
        address: u16,
        /// The name, unique within the map.
        name: &'static str,
        /// A short label for people.
        description: &'static str,
        /// Everything else.
        shape: &'static Shape,
    } optional {}
}

descriptor! {
    /// What points of one kind, in one section of a manual, have in common.
    pub struct Shape {
        /// The table that it is in.
        space: Space,
        /// The registers or indices that it takes.
        size: u16,
        /// Its type.
        ty: &'static Type,
    } optional {
        /// Whether it can be read or written.
        access / with_access: By<Access> = By::Fixed(Access::Read),
        /// The section of the manual.
        source / with_source: &'static str = "",
        /// Whether its address is a key, so that a request must hold it and nothing else.
        alone / with_alone: bool = false,
        /// What a write does beside storing the value.
        effects / with_effects: &'static [Effect] = &[],
        /// Whether its value must never be shown.
        secret / with_secret: bool = false,
        /// The Modbus function that writes it, where the map's functions leave a choice.
        write_function / with_write_function: Option<u8> = None,
        /// The DNP3 object that the manual lists for it.
        object / with_object: Option<Object> = None,
        /// The DNP3 class of its events, 1 to 3.
        event_class / with_event_class: Option<u8> = None,
        /// What a DNP3 binary output takes.
        control / with_control: Option<&'static ControlRule> = None,
    }
}

named_enum! {
    /// What a meter lets a master do with a point.
    pub enum Access {
        /// Read only.
        Read = "r",
        /// Read and write.
        ReadWrite = "rw",
        /// Write only; a read that touches it may be refused.
        Write = "w",
        /// Write only; it reads as zero, so a read may cross it.
        WriteReadsZero = "w+zero",
        /// The model lacks it; it reads as zero, so a read may cross it.
        Zero = "zero",
        /// The model lacks it, and refuses any request that touches it.
        Refused = "refused",
    }
}

impl Access {
    /// Whether a read gives a value.
    #[inline]
    pub const fn reads(self) -> bool {
        matches!(self, Self::Read | Self::ReadWrite)
    }

    /// Whether a write is taken.
    #[inline]
    pub const fn writes(self) -> bool {
        matches!(self, Self::ReadWrite | Self::Write | Self::WriteReadsZero)
    }

    /// Whether a read may include it.
    #[inline]
    #[doc(hidden)]
    pub const fn can_be_crossed(self) -> bool {
        !matches!(self, Self::Write | Self::Refused)
    }
}

named_enum! {
    /// What a write does beside storing its value. Such a write is not safe to repeat.
    pub enum Effect {
        /// The meter restarts.
        Restarts = "restarts",
        /// Stored data is lost.
        Erases = "erases",
        /// The meter stops answering as it did: another address, speed or protocol.
        Disconnects = "disconnects",
    }
}

descriptor! {
    /// The control relay output blocks that a DNP3 binary output takes.
    pub struct ControlRule {
        /// The operations.
        codes: &'static [ControlCode],
    } optional {
        /// The function codes, where fewer than the implementation table lists.
        functions / with_functions: &'static [u8] = &[],
        /// The qualifiers, where fewer than the implementation table lists.
        qualifiers / with_qualifiers: &'static [u8] = &[],
        /// The count that the block must hold; 1 is sent otherwise.
        count / with_count: Option<u8> = None,
        /// The on time that the block must hold, in ms.
        on_time / with_on_time: Option<u32> = None,
        /// The off time that the block must hold, in ms.
        off_time / with_off_time: Option<u32> = None,
        /// The shortest pulse, in ms.
        min_pulse / with_min_pulse: u32 = 0,
    }
}

impl Shape {
    /// The point of this shape at an address.
    #[doc(hidden)]
    pub const fn at(
        &'static self,
        address: u16,
        name: &'static str,
        description: &'static str,
    ) -> Descriptor {
        Descriptor::new(address, name, description, self)
    }
}

impl Descriptor {
    /// The last address that the point takes.
    #[inline]
    pub const fn last_address(&self) -> u16 {
        self.address.saturating_add(self.shape.size.saturating_sub(1))
    }

    /// Whether some model lets it be read.
    pub fn is_ever_readable(&self) -> bool {
        self.shape.access.cases().any(Access::reads)
    }

    /// Whether some model lets it be written.
    pub fn is_ever_writable(&self) -> bool {
        self.shape.access.cases().any(Access::writes)
    }

    /// Says why this meter has no value to read here, if so.
    #[inline(always)]
    pub fn check_readable(&self, context: Context<'_>) -> Result<(), Fault> {
        if self.shape.access.ask(context, Access::reads)? {
            return Ok(());
        }
        let never = self.shape.access.agreed(Access::reads) == Some(false);
        Err(if never { Fault::NotReadable } else { Fault::NotOnModel })
    }

    /// Says why this meter takes no write here, if so.
    pub fn check_writable(&self, context: Context<'_>) -> Result<(), Fault> {
        if self.shape.access.ask(context, Access::writes)? {
            return Ok(());
        }
        let exists = !self.is_ever_writable() || self.check_readable(context).is_ok();
        Err(if exists { Fault::NotWritable } else { Fault::NotOnModel })
    }
}
