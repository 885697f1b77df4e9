//! Seeded pseudo-random numbers. Seeds come from the input, so every run repeats.

use std::hash::Hasher;

/// Steele, Lea and Flood's SplitMix64. As a [`Hasher`] it absorbs its seed.
#[derive(Clone, Copy, Default)]
pub struct Random(u64);

pub const fn mix(mut z: u64) -> u64 {
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

impl Random {
    const STEP: u64 = 0x9e37_79b9_7f4a_7c15;

    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(Self::STEP);
        mix(self.0)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.next()) * u128::from(bound)) >> 64) as u64
    }

    /// An independent stream for each label.
    pub fn branch(mut self, label: u64) -> Self {
        self.write_u64(label);
        self
    }
}

impl Hasher for Random {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.write_u64(u64::from_le_bytes(word));
        }
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = mix(self.0.wrapping_add(Self::STEP) ^ word);
    }
}

/// A hash map for small integer keys, which is the same in every run.
pub type Map<K, V> = std::collections::HashMap<K, V, std::hash::BuildHasherDefault<Random>>;
