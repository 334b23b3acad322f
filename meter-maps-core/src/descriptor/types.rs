//! The type of a point or field: how it is held, and what it means.

use super::{By, Expr, Order, Storage, TimeLayout};
use crate::{Context, Decimal, Fault, Unit};

descriptor! {
    /// How a value is held, what it means, and what may be written to it.
    pub struct Type {
        /// How it is held.
        storage: Storage,
        /// What it means.
        meaning: Meaning,
        /// The bytes that it takes. In an ASCII protocol: its characters, or 0 where that varies.
        size: u16,
    } optional {
        /// The order of its bytes.
        order / with_order: By<Order> = By::Fixed(Order::Abcd),
        /// The order in a write, where that differs.
        write_order / with_write_order: Option<Order> = None,
        /// The part of the stored word that holds it.
        bits / with_bits: Option<Bits> = None,
        /// The value of one count, in `unit`.
        scale / with_scale: Option<&'static Expr> = None,
        /// What is added after scaling.
        offset / with_offset: Decimal = Decimal::ZERO,
        /// The unit of the scaled value, and of the limits.
        unit / with_unit: Option<Unit> = None,
        /// The least value.
        min / with_min: Option<&'static Expr> = None,
        /// The greatest value.
        max / with_max: Option<&'static Expr> = None,
        /// The only values or codes that may be written, unless empty.
        allowed / with_allowed: By<&'static [Decimal]> = By::Fixed(&[]),
        /// The last value of a counter before it starts again.
        rollover / with_rollover: Option<&'static Expr> = None,
        /// The bit patterns that mean "no value".
        unavailable / with_unavailable: &'static [u128] = &[],
        /// What the count means in a 16-bit DNP3 object.
        narrow / with_narrow: By<Narrow> = By::Fixed(Narrow::Same),
        /// In an ASCII protocol: the characters before the value, with `?` for any.
        prefix / with_prefix: &'static str = "",
        /// In an ASCII protocol: what stands between fields or items.
        separator / with_separator: &'static str = "",
        /// In an ASCII protocol: the decimal places that are written.
        decimals / with_decimals: Option<u8> = None,
        /// In an ASCII protocol: the most characters written of a text whose length varies.
        max_length / with_max_length: Option<u16> = None,
    }
}

/// What a stored value means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Meaning {
    /// A number, perhaps scaled.
    Number,
    /// Off or on.
    Bool,
    /// One of these codes.
    Enum(&'static [Label]),
    /// Bits, each labelled by its position.
    Flags(&'static [Label]),
    /// Text.
    Text,
    /// A date, a time or both.
    Time(TimeLayout),
    /// Fields: one after another, or ranges of bits where the storage is a number.
    Record(&'static [Field]),
    /// Items of one type: the type, the fewest and the most.
    List(&'static Type, u16, u16),
    /// One of several types.
    Choice(By<&'static Type>),
}

/// What a count means when a 16-bit DNP3 object carries it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Narrow {
    /// The same as in a 32-bit object.
    Same,
    /// The 16 bits span the point's range, from `min` to `max`.
    Span,
    /// One count stands for so many.
    Times(&'static Expr),
}

descriptor! {
    /// The name of a code, or of a bit.
    pub struct Label {
        /// The code, or the bit's position.
        code: i64,
        /// The name.
        name: &'static str,
    } optional {}
}

descriptor! {
    /// A part of a record.
    pub struct Field {
        /// The name; empty for a gap, which is skipped when read and zero when written.
        name: &'static str,
        /// The type.
        ty: &'static Type,
    } optional {}
}

descriptor! {
    /// A range of bits, where bit 0 is the least significant.
    pub struct Bits {
        /// The lowest bit.
        low: u8,
        /// How many bits.
        count: u8,
    } optional {}
}

impl Label {
    /// The name that `labels` has for a code.
    pub fn name_of(labels: &[Self], code: i64) -> Option<&'static str> {
        labels.iter().find(|label| label.code == code).map(|label| label.name)
    }

    /// The code that `labels` has for a name, in any letter case.
    pub fn code_of(labels: &[Self], name: &str) -> Option<i64> {
        labels.iter().find(|label| label.name.eq_ignore_ascii_case(name)).map(|label| label.code)
    }
}

impl Type {
    /// The type that holds for this meter, with no choice left at its top.
    #[inline(always)]
    pub fn chosen(&'static self, context: Context<'_>) -> Result<&'static Self, Fault> {
        let mut ty = self;
        while let Meaning::Choice(cases) = ty.meaning {
            ty = cases.get(context)?;
        }
        Ok(ty)
    }

    #[inline(always)]
    pub(crate) const fn is_choice(&self) -> bool {
        matches!(self.meaning, Meaning::Choice(_))
    }

    /// The first type that it could be. All share their size, unit and kind of meaning.
    #[doc(hidden)]
    pub fn first_case(&'static self) -> &'static Self {
        match self.meaning {
            Meaning::Choice(cases) => cases.cases().next().map_or(self, Self::first_case),
            _ => self,
        }
    }

    /// The bits that hold the number.
    #[inline(always)]
    #[doc(hidden)]
    pub const fn width(&self) -> u32 {
        match (self.bits, self.storage) {
            (Some(bits), _) => bits.count as u32,
            (None, Storage::Bool) => 1,
            (None, Storage::Letter) => 7,
            (None, Storage::BitString) => self.size as u32,
            (None, storage) if storage.bytes() == 0 => 64,
            (None, storage) => 8 * storage.bytes() as u32,
        }
    }

    /// The least and greatest count that an integer type holds.
    #[doc(hidden)]
    pub fn count_range(&self) -> (i128, i128) {
        const BILLION: i128 = 1_000_000_000;
        let all = (1_i128 << self.width().min(64)) - 1;
        let places = |radix: i128| match (self.bits, radix.checked_pow(self.size.into())) {
            (None, Some(limit)) if self.size > 0 => all.min(limit - 1),
            _ => all,
        };
        match self.storage {
            storage if storage.is_twos_complement() => (-all / 2 - 1, all / 2),
            storage if storage.is_sign_magnitude() => (-all / 2, all / 2),
            storage if storage.is_bcd() => (0, 10_i128.pow(self.width() / 4) - 1),
            Storage::U64E9 => (0, (1 << 32) * BILLION - 1),
            Storage::I64E9 => (-((1 << 31) + 1) * BILLION + 1, (1 << 31) * BILLION - 1),
            Storage::Digits => (0, places(10)),
            Storage::Hex => (0, places(16)),
            _ => (0, all),
        }
    }
}
