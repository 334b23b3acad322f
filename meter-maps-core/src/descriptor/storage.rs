//! How a value is held on the wire.

named_enum! {
    /// How a value is held: a spec's built-in types.
    pub enum Storage {
        /// One bit.
        Bool = "bool",
        /// Unsigned, 8 bits.
        U8 = "u8",
        /// Unsigned, 16 bits.
        U16 = "u16",
        /// Unsigned, 32 bits.
        U32 = "u32",
        /// Unsigned, 48 bits.
        U48 = "u48",
        /// Unsigned, 64 bits.
        U64 = "u64",
        /// Two's complement, 8 bits.
        I8 = "i8",
        /// Two's complement, 16 bits.
        I16 = "i16",
        /// Two's complement, 32 bits.
        I32 = "i32",
        /// Two's complement, 48 bits.
        I48 = "i48",
        /// Two's complement, 64 bits.
        I64 = "i64",
        /// Sign and magnitude, 8 bits.
        Sm8 = "sm8",
        /// Sign and magnitude, 16 bits.
        Sm16 = "sm16",
        /// Sign and magnitude, 32 bits.
        Sm32 = "sm32",
        /// Sign and magnitude, 48 bits.
        Sm48 = "sm48",
        /// Sign and magnitude, 64 bits.
        Sm64 = "sm64",
        /// Two decimal digits, one to a nibble.
        Bcd8 = "bcd8",
        /// Four decimal digits.
        Bcd16 = "bcd16",
        /// Eight decimal digits.
        Bcd32 = "bcd32",
        /// Twelve decimal digits.
        Bcd48 = "bcd48",
        /// Sixteen decimal digits.
        Bcd64 = "bcd64",
        /// Two unsigned 32-bit halves: high × 10^9 + low.
        U64E9 = "u64e9",
        /// Two halves in two's complement: high × 10^9 + low.
        I64E9 = "i64e9",
        /// An IEEE 754 single.
        F32 = "f32",
        /// An IEEE 754 double.
        F64 = "f64",
        /// ASCII characters.
        Text = "text",
        /// In an ASCII protocol: a whole number in decimal digits.
        Digits = "digits",
        /// In an ASCII protocol: a whole number in hexadecimal digits.
        Hex = "hex",
        /// In an ASCII protocol: a number that may have a sign and a fraction.
        Decimal = "decimal",
        /// In an ASCII protocol: a signed decimal, then a space, `k`, `M` or `G`.
        Metric = "metric",
        /// In an ASCII protocol: one character, whose code is the number.
        Letter = "letter",
        /// In an ASCII protocol: a `0` or `1` for each bit, bit 0 first.
        BitString = "bitstring",
        /// Nothing of its own: the value is its fields, its items or its chosen case.
        Parts = "record",
    }
}

impl Storage {
    /// The bytes that a binary number takes; 0 for any other storage.
    #[inline]
    pub const fn bytes(self) -> usize {
        use Storage::*;
        match self {
            U8 | I8 | Sm8 | Bcd8 => 1,
            U16 | I16 | Sm16 | Bcd16 => 2,
            U32 | I32 | Sm32 | Bcd32 | F32 => 4,
            U48 | I48 | Sm48 | Bcd48 => 6,
            U64 | I64 | Sm64 | Bcd64 | U64E9 | I64E9 | F64 => 8,
            _ => 0,
        }
    }

    /// Whether it is an integer in two's complement.
    #[inline]
    #[doc(hidden)]
    pub const fn is_twos_complement(self) -> bool {
        matches!(self, Self::I8 | Self::I16 | Self::I32 | Self::I48 | Self::I64)
    }

    /// Whether it is an integer whose top bit is the sign.
    #[inline]
    #[doc(hidden)]
    pub const fn is_sign_magnitude(self) -> bool {
        matches!(self, Self::Sm8 | Self::Sm16 | Self::Sm32 | Self::Sm48 | Self::Sm64)
    }

    /// Whether it is binary-coded decimal.
    #[inline]
    #[doc(hidden)]
    pub const fn is_bcd(self) -> bool {
        matches!(self, Self::Bcd8 | Self::Bcd16 | Self::Bcd32 | Self::Bcd48 | Self::Bcd64)
    }

    /// Whether it is a binary float.
    #[inline]
    pub const fn is_float(self) -> bool {
        matches!(self, Self::F32 | Self::F64)
    }

    /// Whether it holds fractions without a scale.
    #[inline]
    #[doc(hidden)]
    pub const fn has_fractions(self) -> bool {
        self.is_float() || matches!(self, Self::Decimal | Self::Metric)
    }

    /// The variation of DNP3 groups 40 and 41 that holds it.
    #[doc(hidden)]
    pub const fn analog_variation(self) -> u8 {
        match self {
            Self::F32 => 3,
            Self::F64 => 4,
            _ if self.bytes() == 2 => 2,
            _ => 1,
        }
    }

    /// Whether it is a number spelled in characters.
    #[doc(hidden)]
    pub const fn is_spelled(self) -> bool {
        use Storage::{BitString, Decimal, Digits, Hex, Letter, Metric};
        matches!(self, Digits | Hex | Decimal | Metric | Letter | BitString)
    }
}

named_enum! {
    /// The order of bytes on the wire, where A is the most significant or the first.
    pub enum Order {
        /// Big endian.
        Abcd = "ABCD",
        /// The bytes of each register swapped.
        Badc = "BADC",
        /// The least significant register first.
        Cdab = "CDAB",
        /// Little endian.
        Dcba = "DCBA",
    }
}

impl Order {
    /// Whether the two bytes of each register are swapped.
    #[inline]
    pub const fn swaps_bytes(self) -> bool {
        matches!(self, Self::Badc | Self::Dcba)
    }

    /// Whether the registers come in reverse.
    #[inline]
    pub const fn swaps_words(self) -> bool {
        matches!(self, Self::Cdab | Self::Dcba)
    }

    /// Turns the low `bytes` bytes of a word from this order to big endian, or back.
    #[inline(always)]
    pub(crate) const fn apply(self, mut word: u64, bytes: usize) -> u64 {
        const LOW: u64 = 0x00FF_00FF_00FF_00FF;
        if bytes < 2 {
            return word;
        }
        if self.swaps_words() {
            word = word.swap_bytes() >> (64 - 8 * bytes);
        }
        if self.swaps_bytes() != self.swaps_words() {
            word = (word & LOW) << 8 | (word >> 8) & LOW;
        }
        word
    }
}
