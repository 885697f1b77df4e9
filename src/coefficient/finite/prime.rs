//! GF(p) for a prime below 2^63.

use super::simd::{self, Instructions};
use super::{Block, Field, Galois, Kernel, LANES, Sum, Word};
use crate::coefficient::word;
use crate::runtime::random::Random;

/// All of a [`Field`] but its kernels.
macro_rules! residues {
    ($word:ty) => {
        type Word = $word;
        /// A residue in `0..p`.
        type Value = u64;
        const SCOUTS: bool = true;

        fn size(self) -> f64 {
            self.prime() as f64
        }

        #[inline(always)]
        fn word(self, value: u64) -> $word {
            std::hint::select_unpredictable(value > self.prime() / 2, value.wrapping_sub(self.prime()), value) as $word
        }

        #[inline(always)]
        fn value(self, word: $word) -> u64 {
            let signed = i64::from(word);
            (signed + (signed >> 63 & self.prime() as i64)) as u64
        }

        fn residue(self, value: u64) -> $word {
            self.word(value)
        }

        #[inline]
        fn draw(self, random: &mut Random) -> $word {
            self.word(random.below(self.prime()))
        }

        #[inline]
        fn add(self, a: $word, b: $word) -> $word {
            let sum = self.value(a) + self.value(b);
            self.word(std::hint::select_unpredictable(sum < self.prime(), sum, sum.wrapping_sub(self.prime())))
        }

        fn inverse(self, a: $word) -> $word {
            self.word(word::inverse(self.value(a), self.prime()).unwrap_or(0))
        }
    };
}

impl Word for i32 {
    const ZERO: Self = 0;
    const ONE: Self = 1;
}

impl Word for i64 {
    const ZERO: Self = 0;
    const ONE: Self = 1;
}

/// A prime below 2^31.
#[derive(Clone, Copy)]
pub struct Narrow {
    pub(super) prime: u32,
    /// 2^32 modulo the prime.
    pub(super) carry: i32,
    pub(super) reciprocal: f64,
    pub(super) room: usize,
    pub(super) instructions: Instructions,
}

impl Narrow {
    pub const LIMIT: u64 = 1 << 31;

    pub fn new(prime: u64) -> Self {
        Self::with(prime, Instructions::best())
    }

    pub fn with(prime: u64, instructions: Instructions) -> Self {
        // A quotient estimated in floating point may leave a residue slightly over p/2.
        let largest = prime / 2 + prime / 256 + 1;
        let folded = (prime << 30) + (1 << 32);
        let room = ((i64::MAX as u64 - folded) / (largest * largest)).min(1 << 20) as usize;
        let field = Self { prime: prime as u32, carry: 0, reciprocal: 1.0 / prime as f64, room, instructions };
        Self { carry: field.word((1 << 32) % prime), ..field }
    }

    #[inline(always)]
    pub fn prime(self) -> u64 {
        self.prime.into()
    }

    /// A congruent sum that has room for more products.
    #[inline(always)]
    pub(super) fn shrink(self, sum: i64) -> i64 {
        (sum & 0xffff_ffff) + (sum >> 32) * i64::from(self.carry)
    }

    /// A multiple of the prime that no product exceeds. Each addition moves a pile towards zero by this much.
    #[inline(always)]
    pub(super) fn tide(self) -> i64 {
        i64::from(self.prime) << 30
    }

    /// The word for a sum.
    #[inline(always)]
    pub(super) fn reduce(self, sum: i64) -> i32 {
        let quotient = (sum as f64 * self.reciprocal + simd::ROUND).to_bits() as u32;
        (sum as u32).wrapping_sub(quotient.wrapping_mul(self.prime)) as i32
    }
}

impl Field for Narrow {
    const PRICE: usize = 3;
    residues!(i32);
    type Pile = i64;

    #[inline]
    fn mul(self, a: i32, b: i32) -> i32 {
        self.word(self.value(self.reduce(i64::from(a) * i64::from(b))))
    }

    #[inline(always)]
    fn pile(self, pile: i64, a: i32, b: i32) -> i64 {
        let sum = pile + i64::from(a) * i64::from(b);
        sum + if sum < 0 { self.tide() } else { -self.tide() }
    }

    #[inline(always)]
    fn pile_word(self, pile: i64, word: i32) -> i64 {
        pile + i64::from(word)
    }

    #[inline(always)]
    fn settle(self, pile: i64) -> i32 {
        self.reduce(pile)
    }

    fn run<K: Kernel<Self>>(self, kernel: K) -> K::Output {
        simd::dispatch(self.instructions, self, kernel)
    }
}

impl Galois for Narrow {
    const SINGLE_PRICE: usize = 1;

    fn characteristic(self) -> u64 {
        self.prime()
    }

    fn degree(self) -> usize {
        1
    }

    fn conjugate(self, word: i32) -> i32 {
        word
    }

    #[inline]
    fn add_product(self, sum: i32, a: i32, b: i32) -> i32 {
        self.reduce(i64::from(sum) + i64::from(a) * i64::from(b))
    }

    fn dot(self, a: &[i32], b: &[i32]) -> i32 {
        let sum: i128 = a.iter().zip(b).map(|(&a, &b)| i128::from(i64::from(a) * i64::from(b))).sum();
        self.word(sum.rem_euclid(self.prime.into()) as u64)
    }
}

/// A prime below 2^63.
#[derive(Clone, Copy)]
pub struct Wide {
    prime: u64,
    /// 2^64 modulo the prime.
    carry: i64,
    room: usize,
}

impl Wide {
    pub fn new(prime: u64) -> Self {
        let largest = u128::from(prime / 2 + 1);
        let room = ((i128::MAX as u128 - (largest << 63) - (1 << 64)) / (largest * largest)).min(1 << 20) as usize;
        let field = Self { prime, carry: 0, room };
        Self { carry: field.word(((1u128 << 64) % u128::from(prime)) as u64), ..field }
    }

    #[inline(always)]
    pub fn prime(self) -> u64 {
        self.prime
    }
}

impl Field for Wide {
    const PRICE: usize = 30;
    residues!(i64);
    type Pile = i128;

    #[inline]
    fn mul(self, a: i64, b: i64) -> i64 {
        self.word(word::mul(self.value(a), self.value(b), self.prime))
    }

    #[inline(always)]
    fn pile(self, pile: i128, a: i64, b: i64) -> i128 {
        let (sum, tide) = (pile + i128::from(a) * i128::from(b), i128::from(self.prime) << 62);
        if sum.unsigned_abs() <= tide as u128 { sum } else { sum - sum.signum() * tide }
    }

    #[inline(always)]
    fn settle(self, pile: i128) -> i64 {
        if pile == 0 { 0 } else { self.word(pile.rem_euclid(self.prime.into()) as u64) }
    }

    fn run<K: Kernel<Self>>(self, kernel: K) -> K::Output {
        kernel.run::<WideSum>(self)
    }
}

struct WideSum {
    field: Wide,
    room: usize,
    lanes: [i128; LANES],
}

impl Sum<Wide> for WideSum {
    #[inline]
    fn new(field: Wide, start: &Block<i64>) -> Self {
        Self { field, room: field.room, lanes: start.0.map(i128::from) }
    }

    #[inline]
    fn add(&mut self, block: &Block<i64>, factor: i64) {
        if factor != 0 {
            self.lanes.iter_mut().zip(&block.0).for_each(|(sum, &word)| *sum += i128::from(word) * i128::from(factor));
        }
    }

    fn fold(&mut self) -> usize {
        let carry = i128::from(self.field.carry);
        self.lanes.iter_mut().for_each(|sum| *sum = i128::from(*sum as u64) + i128::from((*sum >> 64) as i64) * carry);
        self.field.room
    }

    fn room(&mut self) -> &mut usize {
        &mut self.room
    }

    fn store(&mut self, target: &mut Block<i64>) {
        target.0 = self.lanes.map(|sum| self.field.settle(sum));
    }
}
