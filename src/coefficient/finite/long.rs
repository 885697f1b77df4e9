//! GF(p) for a prime of a few words, in a residue number system.
//!
//! A word is an integer of about p/2 at most, kept as its residues modulo N primes of 29 bits, whose
//! product M exceeds hundreds of times p². So a product costs N multiplications and no carry. A sum is
//! reduced only when it is read, by the explicit Chinese remainder theorem (Montgomery and Silverman;
//! Bernstein and Sorenson): it is Σ tᵢ·M/mᵢ − α·M, where α is the integer nearest to Σ tᵢ/mᵢ. With those
//! large numbers taken modulo p, the quotient that is left is found in floating point too.

use super::interleaved::Interleaved;
use super::simd::{Instructions, ROUND};
use super::{Block, Field, Kernel, LANES, Narrow, Sum, Word};
use crate::coefficient::word;
use crate::runtime::random::Random;
use rug::Integer;
use rug::integer::Order;
use std::array::from_fn;
use std::borrow::BorrowMut;
use std::ops::Neg;

const BITS: u32 = 29;

/// An integer by its residues.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Remainders<const N: usize>(pub(super) [i32; N]);

impl<const N: usize> Default for Remainders<N> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const N: usize> Neg for Remainders<N> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(self.0.map(|residue| -residue))
    }
}

impl<const N: usize> Word for Remainders<N> {
    const ZERO: Self = Self([0; N]);
    const ONE: Self = Self([1; N]);
}

/// The lowest words of a natural number.
pub fn limbs<const L: usize>(number: &Integer) -> [u64; L] {
    let digits = number.to_digits(Order::Lsf);
    from_fn(|place| digits.get(place).copied().unwrap_or(0))
}

pub fn of_limbs(limbs: &[u64]) -> Integer {
    Integer::from_digits(limbs, Order::Lsf)
}

/// One of the small primes, m.
struct Modulus<const N: usize, const L: usize> {
    field: Narrow,
    /// The inverse of M/m modulo m.
    inverse: i32,
    /// The lowest words of M/m.
    cofactor: [u64; L],
    /// M/m modulo p, over p.
    share: f64,
    /// Modulo m: each M/mᵢ modulo p.
    cofactors: [i32; N],
    /// Modulo m: the negatives of M modulo p, of p, and of 2^16·p.
    corrections: [i32; 3],
}

/// N is the number of residues, and L words hold twice the prime. The tables are large, so the field is a reference to them.
pub struct Long<const N: usize, const L: usize> {
    moduli: Box<[Modulus<N, L>; N]>,
    prime: [u64; L],
    /// The lowest words of −M.
    negated: [u64; L],
    /// M modulo p, over p.
    share: f64,
    size: f64,
    /// How often a sum can be folded before it may outgrow M/4.
    folds: usize,
}

pub type Long64 = Long<5, 2>;
pub type Long256 = Long<18, 5>;
pub type Long512 = Long<39, 9>;

/// The integer nearest to a number below 2^51.
#[inline(always)]
fn nearest(value: f64) -> i64 {
    (value + ROUND).to_bits() as i64 - ROUND.to_bits() as i64
}

/// Adds a product, modulo a power of two.
#[inline(always)]
fn add_multiple<const L: usize>(sum: &mut [u64; L], factor: u64, limbs: &[u64; L]) {
    let mut carry = 0;
    for (sum, &limb) in sum.iter_mut().zip(limbs) {
        let wide = u128::from(*sum) + u128::from(factor) * u128::from(limb) + carry;
        (*sum, carry) = (wide as u64, wide >> 64);
    }
}

impl<const N: usize, const L: usize> Long<N, L> {
    /// The most bits of a prime.
    pub const BITS: u32 = (BITS * N as u32 - 9) / 2;

    pub fn new(prime: &Integer) -> Self {
        Self::with(prime, Instructions::best())
    }

    #[inline(never)]
    pub fn with(prime: &Integer, instructions: Instructions) -> Self {
        let small: Vec<_> = (0..1 << BITS).rev().filter(|&own| word::is_prime(own)).take(N).collect();
        let (product, half) = (small.iter().product::<Integer>(), Integer::from(prime >> 1));
        let least = |number: &Integer| Integer::from(number + &half) % prime - &half;
        let cofactors: [Integer; N] = from_fn(|index| product.clone() / small[index]);
        let (reduced, whole, size) = (cofactors.each_ref().map(least), least(&product), prime.to_f64());
        let corrections = [whole.clone(), prime.clone(), prime.clone() << 16];
        let modulus = |index: usize| {
            let field = Narrow::with(small[index].into(), instructions);
            let residue = |number: &Integer| field.word(number.mod_u(small[index]).into());
            Modulus {
                field,
                inverse: field.inverse(residue(&cofactors[index])),
                cofactor: limbs(&cofactors[index]),
                share: reduced[index].to_f64() / size,
                cofactors: reduced.each_ref().map(residue),
                corrections: corrections.each_ref().map(|number| -residue(number)),
            }
        };
        let Ok(moduli) = Box::<[_; N]>::try_from((0..N).map(modulus).collect::<Vec<_>>()) else { unreachable!() };
        // A product is hardly over p²/4.
        let products = (product.clone() / prime / prime).to_usize().unwrap_or(usize::MAX);
        let (folds, negated) = (products / (moduli[0].field.room + 2) - 1, (-product).keep_bits(64 * L as u32));
        Self { moduli, prime: limbs(prime), negated: limbs(&negated), share: whole.to_f64() / size, size, folds }
    }

    /// Each tᵢ for the residues of a sum.
    fn weights(&self, residue: impl Fn(usize) -> i64) -> [i32; N] {
        from_fn(|index| {
            let Modulus { field, inverse, .. } = &self.moduli[index];
            field.reduce(i64::from(field.reduce(residue(index))) * i64::from(*inverse))
        })
    }

    /// From the tᵢ in each lane: α, and the low and the high part of the quotient by p.
    #[inline(always)]
    fn quotients<const W: usize>(&self, weights: [&[i32; W]; N]) -> [[i32; W]; 3] {
        let (mut wraps, mut shares, mut parts) = ([0.0; W], [0.0; W], [[0; W]; 3]);
        for (modulus, weights) in self.moduli.iter().zip(weights) {
            for lane in 0..W {
                wraps[lane] += f64::from(weights[lane]) * modulus.field.reciprocal;
                shares[lane] += f64::from(weights[lane]) * modulus.share;
            }
        }
        for lane in 0..W {
            parts[0][lane] = nearest(wraps[lane]) as i32;
            let quotient = nearest(shares[lane] - f64::from(parts[0][lane]) * self.share);
            (parts[1][lane], parts[2][lane]) = (quotient as i32 & 0xffff, (quotient >> 16) as i32);
        }
        parts
    }

    /// The word for the residues of a sum.
    fn reduce(&self, residue: impl Fn(usize) -> i64) -> Remainders<N> {
        let weights = self.weights(residue);
        let quotients = self.quotients(weights.each_ref().map(std::array::from_ref));
        let dot = |a: &[i32], b: &[i32]| a.iter().zip(b).map(|(&a, &b)| i64::from(a) * i64::from(b)).sum::<i64>();
        Remainders(self.moduli.each_ref().map(|own| {
            own.field.reduce(dot(&weights, &own.cofactors) + dot(quotients.as_flattened(), &own.corrections))
        }))
    }
}

/// [`Long::reduce`] in each lane, on the sums of the small primes.
struct Reduce<'a, const N: usize, const L: usize>(&'a Long<N, L>, &'a mut Block<Remainders<N>>);

impl<const N: usize, const L: usize> Kernel<Narrow> for Reduce<'_, N, L> {
    type Output = ();

    #[inline(always)]
    fn run<S: Sum<Narrow>>(self, _: Narrow) {
        let (Self(field, block), mut weights) = (self, [Block::ZERO; N]);
        for (lane, word) in block.0.iter().enumerate() {
            weights.iter_mut().zip(word.0).for_each(|(weights, residue)| weights.0[lane] = residue);
        }
        for (weights, modulus) in weights.iter_mut().zip(&*field.moduli) {
            let mut sum = S::new(modulus.field, &Block::ZERO);
            sum.add(weights, modulus.inverse);
            sum.store(weights);
        }
        let quotients = field.quotients::<LANES>(weights.each_ref().map(|own| &own.0)).map(Block);
        for (index, modulus) in field.moduli.iter().enumerate() {
            let (mut sum, mut residues) = (S::new(modulus.field, &Block::ZERO), Block::ZERO);
            sum.add_all(&weights, &modulus.cofactors, |&factor| factor);
            sum.add_all(&quotients, &modulus.corrections, |&factor| factor);
            sum.store(&mut residues);
            block.0.iter_mut().zip(residues.0).for_each(|(word, residue)| word.0[index] = residue);
        }
    }
}

impl<const N: usize, const L: usize> Field for &Long<N, L> {
    type Word = Remainders<N>;
    /// The words of the residue in `0..p`.
    type Value = [u64; L];
    type Pile = Remainders<N>;
    const PRICE: usize = 4 * N;

    fn size(self) -> f64 {
        self.size
    }

    fn word(self, value: [u64; L]) -> Remainders<N> {
        let residue = |field: Narrow| {
            let halves = value.iter().rev().flat_map(|&limb| [limb >> 32, limb & 0xffff_ffff]);
            halves.fold(0, |sum, half| i64::from(field.reduce((sum << 32) + half as i64)))
        };
        self.reduce(|index| residue(self.moduli[index].field))
    }

    fn value(self, word: Remainders<N>) -> [u64; L] {
        let (mut sum, mut wraps) = ([0; L], 0.0);
        for (modulus, weight) in self.moduli.iter().zip(self.weights(|index| word.0[index].into())) {
            let weight = modulus.field.value(weight);
            add_multiple(&mut sum, weight, &modulus.cofactor);
            wraps += weight as f64 * modulus.field.reciprocal;
        }
        add_multiple(&mut sum, nearest(wraps) as u64, &self.negated);
        let is_negative = sum[L - 1] >> 63;
        add_multiple(&mut sum, is_negative, &self.prime);
        sum
    }

    fn residue(self, value: u64) -> Remainders<N> {
        self.word(from_fn(|place| if place == 0 { value } else { 0 }))
    }

    /// A random number modulo M.
    fn draw(self, random: &mut Random) -> Remainders<N> {
        let residues: [_; N] = from_fn(|index| self.moduli[index].field.draw(random));
        self.reduce(|index| residues[index].into())
    }

    fn add(self, a: Remainders<N>, b: Remainders<N>) -> Remainders<N> {
        match (a == Remainders::ZERO, b == Remainders::ZERO) {
            (true, _) => b,
            (_, true) => a,
            _ => self.reduce(|index| (a.0[index] + b.0[index]).into()),
        }
    }

    fn mul(self, a: Remainders<N>, b: Remainders<N>) -> Remainders<N> {
        self.pile(Remainders::ZERO, a, b)
    }

    fn inverse(self, a: Remainders<N>) -> Remainders<N> {
        let inverse = of_limbs(&self.value(a)).invert(&of_limbs(&self.prime));
        inverse.map_or(Remainders::ZERO, |own| self.word(limbs(&own)))
    }

    fn pile(self, pile: Remainders<N>, a: Remainders<N>, b: Remainders<N>) -> Remainders<N> {
        self.reduce(|index| i64::from(pile.0[index]) + i64::from(a.0[index]) * i64::from(b.0[index]))
    }

    /// The integer grows, but stays far below M.
    fn pile_word(self, pile: Remainders<N>, word: Remainders<N>) -> Remainders<N> {
        Remainders(from_fn(|index| self.moduli[index].field.reduce((pile.0[index] + word.0[index]).into())))
    }

    fn settle(self, pile: Remainders<N>) -> Remainders<N> {
        if pile == Remainders::ZERO { pile } else { self.reduce(|index| pile.0[index].into()) }
    }

    fn run<K: Kernel<Self>>(self, kernel: K) -> K::Output {
        // Longer sums would not fit a small stack.
        if const { N <= 8 } {
            kernel.run::<LongSum<N, L, Interleaved<N>>>(self)
        } else {
            kernel.run::<LongSum<N, L, Box<Interleaved<N>>>>(self)
        }
    }
}

struct LongSum<'a, const N: usize, const L: usize, S> {
    field: &'a Long<N, L>,
    room: usize,
    folds: usize,
    sums: S,
}

/// Where the sums of the residues are kept.
trait Home<const N: usize>: BorrowMut<Interleaved<N>> {
    fn empty(instructions: Instructions) -> Self;
}

impl<const N: usize> Home<N> for Interleaved<N> {
    #[inline(always)]
    fn empty(instructions: Instructions) -> Self {
        Self::new(instructions)
    }
}

impl<const N: usize> Home<N> for Box<Interleaved<N>> {
    #[inline(always)]
    fn empty(instructions: Instructions) -> Self {
        Interleaved::boxed(instructions)
    }
}

impl<const N: usize, const L: usize, S: Home<N>> LongSum<'_, N, L, S> {
    /// Empties the sum, and writes a congruent block: of words, or else of integers of the same size as before.
    #[inline(never)]
    fn take(&mut self, as_words: bool, block: &mut Block<Remainders<N>>) {
        self.sums.borrow_mut().take(self.field.moduli.each_ref().map(|own| &own.field), block);
        if as_words && !block.is_zero() {
            self.field.moduli[0].field.run(Reduce(self.field, block));
        }
    }
}

impl<'a, const N: usize, const L: usize, S: Home<N>> Sum<&'a Long<N, L>> for LongSum<'a, N, L, S> {
    #[inline(always)]
    fn new(field: &'a Long<N, L>, start: &Block<Remainders<N>>) -> Self {
        let Narrow { room, instructions, .. } = field.moduli[0].field;
        let mut sum = Self { field, room, folds: field.folds, sums: S::empty(instructions) };
        sum.add(start, Remainders::ONE);
        sum
    }

    #[inline(always)]
    fn add(&mut self, block: &Block<Remainders<N>>, factor: Remainders<N>) {
        self.add_each(std::slice::from_ref(block), &[factor], |&own| own);
    }

    #[inline(always)]
    fn add_each<T>(&mut self, blocks: &[Block<Remainders<N>>], items: &[T], factor: impl Fn(&T) -> Remainders<N>) {
        self.sums.borrow_mut().add(blocks, items, factor);
    }

    #[inline(never)]
    fn fold(&mut self) -> usize {
        let block = &mut Block::zeros(1)[0];
        self.take(self.folds == 0, block);
        self.folds = self.folds.checked_sub(1).unwrap_or(self.field.folds);
        self.add(block, Remainders::ONE);
        self.field.moduli[0].field.room
    }

    #[inline(always)]
    fn room(&mut self) -> &mut usize {
        &mut self.room
    }

    #[inline(always)]
    fn store(&mut self, target: &mut Block<Remainders<N>>) {
        self.take(true, target);
    }
}
