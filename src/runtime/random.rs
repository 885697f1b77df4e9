//! Seeded pseudo-random numbers. Seeds come from the input, so every run repeats.

use std::hash::Hasher;

/// Steele, Lea and Flood's SplitMix64. It is a [`Hasher`] for maps, but too easily inverted for a [`Seed`].
#[derive(Clone, Copy, Default)]
pub struct Random(u64);

pub const fn mix(mut z: u64) -> u64 {
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

impl Random {
    const STEP: u64 = 0x9e37_79b9_7f4a_7c15;

    #[cfg(test)]
    pub const fn new(seed: u64) -> Self {
        Self(seed)
    }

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

/// A cryptographic hash of the input, so that no input can be solved for the choices that it gets.
#[derive(Default)]
pub struct Seed {
    hasher: blake3::Hasher,
    /// BLAKE3 is slow on a few bytes at a time.
    pending: Vec<u8>,
}

impl Seed {
    pub fn random(&self) -> Random {
        Random(self.finish())
    }
}

impl Hasher for Seed {
    fn finish(&self) -> u64 {
        let digest = self.hasher.clone().update(&self.pending).finalize();
        u64::from_le_bytes(std::array::from_fn(|index| digest.as_bytes()[index]))
    }

    fn write(&mut self, bytes: &[u8]) {
        self.pending.extend_from_slice(bytes);
        if self.pending.len() >= 1 << 14 {
            self.hasher.update(&self.pending);
            self.pending.clear();
        }
    }
}

/// A hash map for small integer keys, which is the same in every run.
pub type Map<K, V> = std::collections::HashMap<K, V, std::hash::BuildHasherDefault<Random>>;
