//! Choices, taken from the fuzzer's bytes.

use std::hash::{DefaultHasher, Hash, Hasher};

/// Bytes that are used up from the front. Past their end, every choice is the first.
pub struct Dice(std::vec::IntoIter<u8>);

impl Dice {
    /// The choices that these bytes spell.
    pub fn new(bytes: &[u8]) -> Self {
        Self(Vec::from(bytes).into_iter())
    }

    /// So many bytes of noise, the same for the same seed.
    pub fn seeded(seed: impl Hash, length: usize) -> Self {
        let mut hasher = DefaultHasher::new();
        seed.hash(&mut hasher);
        let words = (0..length.div_ceil(8)).map(|position| {
            position.hash(&mut hasher);
            hasher.finish()
        });
        Self(words.flat_map(u64::to_le_bytes).collect::<Vec<_>>().into_iter())
    }

    /// Whether all the bytes are used.
    pub fn is_spent(&self) -> bool {
        self.0.len() == 0
    }

    /// Any byte.
    pub fn byte(&mut self) -> u8 {
        self.0.next().unwrap_or(0)
    }

    /// Any 16 bits.
    pub fn word(&mut self) -> u16 {
        u16::from_be_bytes([self.byte(), self.byte()])
    }

    /// A number below `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        let roll = if bound > 256 { self.word() } else { self.byte().into() };
        usize::from(roll) % bound.max(1)
    }

    /// True about once in so many times.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    /// One of the choices.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Up to 255 bytes.
    pub fn bytes(&mut self) -> Vec<u8> {
        let length = self.byte().into();
        self.0.by_ref().take(length).collect()
    }
}
