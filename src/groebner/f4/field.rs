//! Arithmetic on blocks of rows modulo a word-size prime.
//!
//! A [`Block`] holds one column of 32 rows. Residues are signed and about as small as possible, so
//! that many products fit in a double word before it must be folded. Every loop of the linear
//! algebra is a [`Kernel`], written once over a [`Sum`] and compiled for each instruction set.

use super::simd::{self, Instructions};
use crate::coefficient::word;
use std::ops::Neg;

pub const LANES: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Block<W>(pub [W; LANES]);

pub trait Word: Copy + Default + Eq + Neg<Output = Self> + Into<i64> + std::fmt::Debug + Send + Sync + 'static {
    const ZERO: Self;
    const ONE: Self;
    fn from_signed(value: i64) -> Self;
}

macro_rules! word {
    ($type:ty) => {
        impl Word for $type {
            const ZERO: Self = 0;
            const ONE: Self = 1;

            #[inline(always)]
            fn from_signed(value: i64) -> Self {
                value as Self
            }
        }
    };
}
word!(i32);
word!(i64);

impl<W: Word> Block<W> {
    pub const ZERO: Self = Self([W::ZERO; LANES]);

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
    pub fn negated(mut self) -> Self {
        self.0.iter_mut().for_each(|word| *word = -*word);
        self
    }
}

/// The set bits, lowest first.
pub fn lanes(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lane
    })
}

pub trait Field: Copy + Send + Sync + 'static {
    type Word: Word;

    fn prime(self) -> u64;
    /// Runs the kernel on the best instruction set.
    fn run<K: Kernel<Self>>(self, kernel: K) -> K::Output;

    /// The word for a residue in `0..p`.
    #[inline(always)]
    fn word(self, value: u64) -> Self::Word {
        Self::Word::from_signed(if value > self.prime() / 2 { value.wrapping_sub(self.prime()) } else { value } as i64)
    }

    #[inline(always)]
    fn value(self, word: Self::Word) -> u64 {
        let signed: i64 = word.into();
        (signed + (signed >> 63 & self.prime() as i64)) as u64
    }

    #[inline]
    fn add(self, a: Self::Word, b: Self::Word) -> Self::Word {
        self.word(word::add(self.value(a), self.value(b), self.prime()))
    }

    #[inline]
    fn mul(self, a: Self::Word, b: Self::Word) -> Self::Word {
        self.word(word::mul(self.value(a), self.value(b), self.prime()))
    }

    fn inverse(self, a: Self::Word) -> Self::Word {
        self.word(word::inverse(self.value(a), self.prime()).unwrap_or(0))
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
    fn finish(self) -> Block<F::Word>;

    /// Adds each block times its factor.
    #[inline(always)]
    fn add_all<T>(&mut self, mut blocks: &[Block<F::Word>], mut items: &[T], factor: impl Fn(&T) -> F::Word) {
        loop {
            let count = blocks.len().min(*self.room());
            for (block, item) in blocks[..count].iter().zip(items) {
                self.add(block, factor(item));
            }
            if count == blocks.len() {
                *self.room() -= count;
                return;
            }
            *self.room() = self.fold();
            (blocks, items) = (&blocks[count..], &items[count..]);
        }
    }
}

/// A prime below 2^31.
#[derive(Clone, Copy)]
pub struct Narrow {
    pub(super) prime: u32,
    /// 2^32 modulo the prime.
    pub(super) carry: i32,
    pub(super) reciprocal: f64,
    pub(super) room: usize,
    instructions: Instructions,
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
}

impl Field for Narrow {
    type Word = i32;

    #[inline(always)]
    fn prime(self) -> u64 {
        self.prime.into()
    }

    fn run<K: Kernel<Self>>(self, kernel: K) -> K::Output {
        simd::dispatch(self.instructions, self, kernel)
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
}

impl Field for Wide {
    type Word = i64;

    #[inline(always)]
    fn prime(self) -> u64 {
        self.prime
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

    fn finish(self) -> Block<i64> {
        let prime = i128::from(self.field.prime);
        Block(self.lanes.map(|sum| if sum == 0 { 0 } else { self.field.word(sum.rem_euclid(prime) as u64) }))
    }
}

/// Evaluates `$body` with `$field` bound to the field that suits the prime.
macro_rules! with_field {
    ($prime:expr, |$field:ident| $body:expr) => {
        if $prime < $crate::groebner::f4::Narrow::LIMIT {
            let $field = $crate::groebner::f4::Narrow::new($prime);
            $body
        } else {
            let $field = $crate::groebner::f4::Wide::new($prime);
            $body
        }
    };
}
pub(crate) use with_field;
