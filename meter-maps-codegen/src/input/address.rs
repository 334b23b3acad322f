//! Addresses as manuals print them.

use meter_maps_core::Space;

/// How a manual counts its addresses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numbering {
    /// As they are sent.
    #[default]
    Wire,
    /// One more than is sent.
    OneBased,
    /// From 1, after a digit for the space: 40001 is holding register 0.
    Modicon,
}

impl Numbering {
    /// Each numbering, with its name in a spec.
    pub const ALL: [(&str, Self); 3] =
        [("wire", Self::Wire), ("one-based", Self::OneBased), ("modicon", Self::Modicon)];
}

/// An address as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    /// The number.
    pub number: u32,
    /// Whether it was in hexadecimal.
    pub hex: bool,
    /// How many digits it had, leading zeros included.
    pub digits: usize,
}

const MODICON_SPACES: [(u32, Space); 4] =
    [(0, Space::Coil), (1, Space::Discrete), (3, Space::Input), (4, Space::Holding)];

impl Address {
    /// Reads `4119`, `0x1000`, `$1000` or `1000h`. Leading zeros never mean octal.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        let prefixed = ["0x", "0X", "$"].iter().find_map(|prefix| text.strip_prefix(prefix));
        let hex = prefixed.or_else(|| text.strip_suffix(['h', 'H']));
        let digits = hex.unwrap_or(text);
        let number = u32::from_str_radix(digits, if hex.is_some() { 16 } else { 10 }).ok()?;
        (!digits.starts_with('+')).then_some(Self {
            number,
            hex: hex.is_some(),
            digits: digits.len(),
        })
    }

    /// Reads one address, or a first and last such as `4119-4122`.
    pub fn parse_range(text: &str) -> Option<(Self, Option<Self>)> {
        match text.split_once("..").or_else(|| text.split_once(['-', '–'])) {
            Some((first, last)) => Some((Self::parse(first)?, Some(Self::parse(last)?))),
            None => Some((Self::parse(text)?, None)),
        }
    }

    /// The wire address, which may be past the end, and the space if the numbering gives one.
    /// `is_bit` tells a coil such as `040001` from a register with a leading zero.
    pub fn to_wire(
        self,
        numbering: Numbering,
        is_bit: bool,
    ) -> Result<(u32, Option<Space>), String> {
        let from_one = |number: u32| number.checked_sub(1).ok_or("this numbering starts at 1");
        match numbering {
            Numbering::Wire => Ok((self.number, None)),
            Numbering::OneBased => Ok((from_one(self.number)?, None)),
            Numbering::Modicon => {
                let significant = self.number.checked_ilog10().unwrap_or(0) as usize + 1;
                let digits = if is_bit { self.digits.max(5) } else { significant };
                let base = if digits == 5 { 10_000 } else { 100_000 };
                let space = MODICON_SPACES.iter().find(|(digit, _)| *digit == self.number / base);
                match space {
                    Some(&(_, space)) if !self.hex && (5..=6).contains(&digits) => {
                        Ok((from_one(self.number % base)?, Some(space)))
                    }
                    _ => {
                        Err("modicon numbers have 5 or 6 digits, and start with 4, 3, 1 or 0"
                            .into())
                    }
                }
            }
        }
    }

    /// The number that a manual with this numbering prints for a wire address, spelled like `self`.
    pub fn of_wire(self, numbering: Numbering, space: Space, wire: u32) -> Self {
        let number = match numbering {
            Numbering::Wire => wire,
            Numbering::OneBased => wire + 1,
            Numbering::Modicon => {
                let digit =
                    MODICON_SPACES.iter().find(|(_, own)| *own == space).map_or(0, |(d, _)| *d);
                let long =
                    wire >= 9999 || self.number >= 100_000 || (digit == 0 && self.digits == 6);
                let (base, digits) = if long { (100_000, 6) } else { (10_000, 5) };
                return Self { number: digit * base + wire + 1, hex: false, digits };
            }
        };
        Self { number, digits: if self.hex { self.digits.min(8) } else { 0 }, ..self }
    }
}

impl std::fmt::Display for Address {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { number, digits, .. } = *self;
        if self.hex { write!(f, "0x{number:0digits$X}") } else { write!(f, "{number:0digits$}") }
    }
}
