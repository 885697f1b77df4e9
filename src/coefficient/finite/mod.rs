//! What F4 needs of a finite field: arithmetic on single words, and on blocks of rows.
//!
//! A [`Block`] holds one column of 32 rows. Words are signed and about as small as possible, so
//! that many products fit in a double word before it must be folded. Every loop of the linear
//! algebra is a [`Kernel`], written once over a [`Sum`] and compiled for each instruction set.
//!
//! A block of long words has kilobytes, and the host's stack may be small. So code that serves every
//! field keeps its blocks on the heap, and changes them in place.

mod binary;
pub mod bundle;
mod extension;
mod interleaved;
mod long;
mod prime;
mod short;
pub mod simd;
mod tabled;

pub use binary::Binary;
pub use extension::Extension;
pub use long::{Long, Long64, Long256, Long512, limbs, of_limbs};
pub use prime::{Narrow, Wide};
pub use tabled::Tabled;

use crate::runtime::interrupt;
use crate::runtime::random::Random;
use std::fmt::Debug;
use std::ops::Neg;

pub const LANES: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Block<W>(pub [W; LANES]);

/// The lanes of a [`Strip`].
pub const STRIP: usize = 8;

/// Unreduced sums in a few rows, which stay in memory while they are added to.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Strip<P>(pub [P; STRIP]);

/// An element as it is stored. Only zero is sure to have one form.
pub trait Word: Copy + Default + Eq + Neg<Output = Self> + Debug + Send + Sync + 'static {
    const ZERO: Self;
    const ONE: Self;
}

impl<W: Word> Block<W> {
    pub const ZERO: Self = Self([W::ZERO; LANES]);

    /// So many zero blocks. The one that is copied stays out of the caller's frame.
    #[inline(never)]
    pub fn zeros(count: usize) -> Vec<Self> {
        interrupt::filled(Self::ZERO, count)
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.0.fill(W::ZERO);
    }

    /// A bit for each lane that is not zero.
    #[inline(always)]
    pub fn support(&self) -> u32 {
        self.0.iter().enumerate().fold(0, |bits, (lane, &word)| bits | u32::from(word != W::ZERO) << lane)
    }

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        !self.0.iter().fold(false, |any, &word| any | (word != W::ZERO))
    }

    #[inline(always)]
    pub fn negate(&mut self) {
        self.0.iter_mut().for_each(|word| *word = -*word);
    }
}

/// The set bits, lowest first.
#[inline]
pub fn lanes(bits: u32) -> impl Iterator<Item = usize> {
    super::word::ones(bits.into())
}

pub trait Field: Copy + Send + Sync {
    type Word: Word;
    /// An element in its one canonical form.
    type Value: Copy + Eq + Debug + Send + Sync + 'static;

    /// A sum of any number of products. The default is zero.
    type Pile: Copy + Default + Send + Sync + 'static;

    /// Whether piles are cheap enough for a matrix to be scouted.
    const SCOUTS: bool = false;
    /// Whether the lanes of a block that are zero cost nothing.
    const SKIPS_LANES: bool = false;
    /// The work of adding a multiple of a block.
    const PRICE: usize;

    /// The number of elements.
    fn size(self) -> f64;
    fn word(self, value: Self::Value) -> Self::Word;
    fn value(self, word: Self::Word) -> Self::Value;
    /// The element of the prime field with this residue.
    #[cfg_attr(not(feature = "flint"), allow(dead_code))]
    fn residue(self, value: u64) -> Self::Word;
    fn draw(self, random: &mut Random) -> Self::Word;
    fn add(self, a: Self::Word, b: Self::Word) -> Self::Word;
    fn mul(self, a: Self::Word, b: Self::Word) -> Self::Word;
    /// Zero has the inverse zero.
    fn inverse(self, a: Self::Word) -> Self::Word;
    fn pile(self, pile: Self::Pile, a: Self::Word, b: Self::Word) -> Self::Pile;
    fn settle(self, pile: Self::Pile) -> Self::Word;
    /// Runs the kernel on the best instruction set.
    fn run<K: Kernel<Self>>(self, kernel: K) -> K::Output;

    fn one(self) -> Self::Value {
        self.value(Self::Word::ONE)
    }

    /// Adds a word to a pile that holds no product.
    #[inline]
    fn pile_word(self, pile: Self::Pile, word: Self::Word) -> Self::Pile {
        self.pile(pile, word, Self::Word::ONE)
    }

    fn power(self, base: Self::Word, exponent: u64) -> Self::Word {
        let Some(top) = exponent.checked_ilog2() else { return Self::Word::ONE };
        (0..top).rev().fold(base, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// `factor` times the powers of the point's coordinates.
    fn term(self, factor: Self::Word, point: &[Self::Word], exponents: &[u32]) -> Self::Word {
        let used = point.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
        used.fold(factor, |product, (&base, &exponent)| self.mul(product, self.power(base, exponent.into())))
    }
}

/// A field GF(p^k) in which functions over GF(p) are interpolated.
#[cfg_attr(not(feature = "flint"), allow(dead_code))]
pub trait Galois: Field<Value = u64> {
    /// The work of a single product, in that of one in a prime field.
    const SINGLE_PRICE: usize;

    fn characteristic(self) -> u64;
    fn degree(self) -> usize;
    /// The p-th power. A word that was drawn returns to the same form.
    fn conjugate(self, word: Self::Word) -> Self::Word;

    /// The inverse of [`Field::residue`].
    fn to_residue(self, word: Self::Word) -> Option<u64> {
        Some(self.value(word)).filter(|&value| value < self.characteristic())
    }

    fn add_product(self, sum: Self::Word, a: Self::Word, b: Self::Word) -> Self::Word;

    /// For slices of one length.
    #[inline]
    fn dot(self, a: &[Self::Word], b: &[Self::Word]) -> Self::Word {
        self.settle(a.iter().zip(b).fold(Self::Pile::default(), |pile, (&a, &b)| self.pile(pile, a, b)))
    }
}

/// A loop over blocks. `run` must be inlined, or it is compiled without the instruction set.
pub trait Kernel<F: Field> {
    type Output;
    fn run<S: Sum<F>>(self, field: F) -> Self::Output;
}

/// An unreduced sum of multiples of blocks.
pub trait Sum<F: Field>: Sized {
    fn new(field: F, start: &Block<F::Word>) -> Self;
    /// Adds a product. There must be room for it.
    fn add(&mut self, block: &Block<F::Word>, factor: F::Word);
    /// Shrinks the sum, and returns the number of products that there is room for now.
    fn fold(&mut self) -> usize;
    /// The number of products that there is room for.
    fn room(&mut self) -> &mut usize;
    /// Writes the reduced sum, which is then spent.
    fn store(&mut self, target: &mut Block<F::Word>);

    /// [`Field::pile`] in each lane.
    #[inline(always)]
    fn pile(field: F, strip: &mut Strip<F::Pile>, a: &[F::Word; STRIP], b: &[F::Word; STRIP]) {
        strip.0 = std::array::from_fn(|lane| field.pile(strip.0[lane], a[lane], b[lane]));
    }

    /// [`Field::settle`] in each lane.
    #[inline(always)]
    fn settle(field: F, strip: &Strip<F::Pile>) -> [F::Word; STRIP] {
        std::array::from_fn(|lane| field.settle(strip.0[lane]))
    }

    /// [`Sum::add`] for each block.
    #[inline(always)]
    fn add_each<T>(&mut self, blocks: &[Block<F::Word>], items: &[T], factor: impl Fn(&T) -> F::Word) {
        for (block, item) in blocks.iter().zip(items) {
            self.add(block, factor(item));
        }
    }

    /// Adds each block times its factor.
    #[inline(always)]
    fn add_all<T>(&mut self, mut blocks: &[Block<F::Word>], mut items: &[T], factor: impl Fn(&T) -> F::Word) {
        loop {
            let count = blocks.len().min(*self.room());
            self.add_each(&blocks[..count], items, &factor);
            if count == blocks.len() {
                *self.room() -= count;
                return;
            }
            *self.room() = self.fold();
            (blocks, items) = (&blocks[count..], &items[count..]);
        }
    }
}
