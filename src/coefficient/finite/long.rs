//! GF(p) for a prime of a few words, in signed digits of 56 bits.
//!
//! Thousands of products of such digits fit a double word, so a sum carries only when it is read. Its
//! high digits are then folded in by a table, and the quotient that is left is found in floating point.

use super::{Block, Field, Kernel, LANES, Sum, Word};
use crate::runtime::random::Random;
use rug::Integer;
use std::array::from_fn;
use std::ops::Neg;

const BITS: u32 = 56;
const ROOM: usize = 1 << 11;

/// The lowest digit first. Each but the last is at most half the base.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limbs<const N: usize>([i64; N]);

impl<const N: usize> Default for Limbs<N> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const N: usize> Neg for Limbs<N> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(self.0.map(|digit| -digit))
    }
}

impl<const N: usize> Word for Limbs<N> {
    const ZERO: Self = Self([0; N]);
    const ONE: Self = {
        let mut digits = [0; N];
        digits[0] = 1;
        Self(digits)
    };
}

/// The lowest digit, and what is left above it.
#[inline(always)]
fn split(value: i128) -> (i64, i128) {
    let digit = (value as i64) << (64 - BITS) >> (64 - BITS);
    (digit, (value - i128::from(digit)) >> BITS)
}

impl<const N: usize> Limbs<N> {
    /// The number must fit.
    pub fn of(number: &Integer) -> Self {
        let digit = |place: usize| Integer::from(number >> (BITS * place as u32)).keep_bits(BITS).to_i128_wrapping();
        Self(carried(from_fn(digit)).map(|digit| digit as i64))
    }

    pub fn number(self) -> Integer {
        self.0.iter().rev().fold(Integer::new(), |sum, &digit| (sum << BITS) + digit)
    }
}

#[inline(always)]
fn carried<const N: usize>(mut sums: [i128; N]) -> [i128; N] {
    for place in 1..N {
        let (digit, carry) = split(sums[place - 1]);
        (sums[place - 1], sums[place]) = (digit.into(), sums[place] + carry);
    }
    sums
}

/// The value of digits that have been carried.
#[inline(always)]
fn estimate<const N: usize>(digits: &[i128; N]) -> f64 {
    const BASE: f64 = (1u64 << BITS) as f64;
    let (low, high) = split(digits[N - 1]);
    digits[..N - 1]
        .iter()
        .rev()
        .fold(high as i64 as f64 * BASE + low as f64, |sum, &digit| sum * BASE + digit as i64 as f64)
}

/// The digits of a sum of products.
type Sums<const N: usize> = [[i128; N]; 2];

#[derive(Clone, Copy)]
pub struct Long<const N: usize> {
    prime: Limbs<N>,
    reciprocal: f64,
    /// The digits that are below the prime, whatever they are.
    low: usize,
    /// Each power of the base, modulo the prime.
    powers: [[Limbs<N>; N]; 2],
    last: Limbs<N>,
}

impl<const N: usize> Long<N> {
    /// The most bits of a prime.
    pub const BITS: u32 = BITS * N as u32 - 2;

    pub fn new(prime: &Integer) -> Self {
        let power = |place: usize| Limbs::of(&((Integer::from(1) << (BITS * place as u32)) % prime));
        let (powers, last) = (from_fn(|half| from_fn(|place| power(half * N + place))), power(2 * N));
        let low = (prime.significant_bits() - 1) as usize / BITS as usize;
        Self { prime: Limbs::of(prime), reciprocal: 1.0 / prime.to_f64(), low, powers, last }
    }

    /// Subtracts about the nearest multiple of the prime. The quotient must fit a word.
    #[inline(always)]
    fn narrowed(&self, digits: [i128; N]) -> [i128; N] {
        let quotient = estimate(&digits) * self.reciprocal;
        let quotient = (quotient + 0.5f64.copysign(quotient)) as i64;
        carried(from_fn(|place| digits[place] - i128::from(quotient) * i128::from(self.prime.0[place])))
    }

    fn reduce(&self, sums: &Sums<N>) -> Limbs<N> {
        let (mut folded, mut carry) = ([0; N], 0);
        let mut fold = |digit: i64, power: &Limbs<N>| {
            folded.iter_mut().zip(power.0).for_each(|(sum, own)| *sum += i128::from(digit) * i128::from(own))
        };
        let mut kept = [0; N];
        for (place, (sum, power)) in sums.as_flattened().iter().zip(self.powers.as_flattened()).enumerate() {
            let digit;
            (digit, carry) = split(sum + carry);
            if place < self.low {
                kept[place] = digit;
            } else if digit != 0 {
                fold(digit, power);
            }
        }
        fold(carry as i64, &self.last);
        let digits = carried(from_fn(|place| folded[place] + i128::from(kept[place])));
        Limbs(self.narrowed(self.narrowed(digits)).map(|digit| digit as i64))
    }
}

#[inline(always)]
fn add_product<const N: usize>(sums: &mut Sums<N>, a: &Limbs<N>, b: &Limbs<N>) {
    let mut products = [[0; N]; 2];
    for (index, &a) in a.0.iter().enumerate() {
        for (place, &b) in b.0.iter().enumerate() {
            products.as_flattened_mut()[index + place] += i128::from(a) * i128::from(b);
        }
    }
    sums.as_flattened_mut().iter_mut().zip(products.as_flattened()).for_each(|(sum, product)| *sum += product);
}

impl<const N: usize> Field for Long<N> {
    type Word = Limbs<N>;
    /// The residue in `0..p`.
    type Value = Limbs<N>;
    type Pile = Limbs<N>;
    const SKIPS_LANES: bool = true;
    const PRICE: usize = 20 + 14 * N * N;

    fn size(self) -> f64 {
        1.0 / self.reciprocal
    }

    fn word(self, value: Limbs<N>) -> Limbs<N> {
        value
    }

    fn value(self, word: Limbs<N>) -> Limbs<N> {
        let is_negative = word.0.iter().rfind(|&&digit| digit != 0).is_some_and(|&digit| digit < 0);
        let digits = from_fn(|place| i128::from(word.0[place] + if is_negative { self.prime.0[place] } else { 0 }));
        Limbs(carried(digits).map(|digit| digit as i64))
    }

    fn residue(self, value: u64) -> Limbs<N> {
        self.reduce(&[from_fn(|place| if place == 0 { value.into() } else { 0 }), [0; N]])
    }

    fn draw(self, random: &mut Random) -> Limbs<N> {
        self.reduce(&from_fn(|_| from_fn(|_| random.next().into())))
    }

    fn add(self, a: Limbs<N>, b: Limbs<N>) -> Limbs<N> {
        Limbs(self.narrowed(carried(from_fn(|place| (a.0[place] + b.0[place]).into()))).map(|digit| digit as i64))
    }

    fn mul(self, a: Limbs<N>, b: Limbs<N>) -> Limbs<N> {
        let mut sums = [[0; N]; 2];
        add_product(&mut sums, &a, &b);
        self.reduce(&sums)
    }

    fn inverse(self, a: Limbs<N>) -> Limbs<N> {
        a.number().invert(&self.prime.number()).map_or(Limbs::ZERO, |inverse| Limbs::of(&inverse))
    }

    fn pile(self, pile: Limbs<N>, a: Limbs<N>, b: Limbs<N>) -> Limbs<N> {
        self.add(pile, self.mul(a, b))
    }

    fn settle(self, pile: Limbs<N>) -> Limbs<N> {
        pile
    }

    fn run<K: Kernel<Self>>(self, kernel: K) -> K::Output {
        kernel.run::<LongSum<N>>(self)
    }
}

struct LongSum<const N: usize> {
    field: Long<N>,
    room: usize,
    lanes: [Sums<N>; LANES],
}

fn widened<const N: usize>(word: Limbs<N>) -> Sums<N> {
    [word.0.map(i128::from), [0; N]]
}

impl<const N: usize> Sum<Long<N>> for LongSum<N> {
    fn new(field: Long<N>, start: &Block<Limbs<N>>) -> Self {
        Self { field, room: ROOM, lanes: start.0.map(widened) }
    }

    #[inline(never)]
    fn add(&mut self, block: &Block<Limbs<N>>, factor: Limbs<N>) {
        for (sums, word) in self.lanes.iter_mut().zip(&block.0).take(if factor == Limbs::ZERO { 0 } else { LANES }) {
            if word.0.iter().fold(0, |bits, digit| bits | digit) != 0 {
                add_product(sums, word, &factor);
            }
        }
    }

    fn fold(&mut self) -> usize {
        self.lanes = self.lanes.each_ref().map(|sums| widened(self.field.reduce(sums)));
        ROOM
    }

    fn room(&mut self) -> &mut usize {
        &mut self.room
    }

    #[inline(never)]
    fn finish(self) -> Block<Limbs<N>> {
        Block(
            self.lanes.each_ref().map(|sums| if *sums == [[0; N]; 2] { Limbs::ZERO } else { self.field.reduce(sums) }),
        )
    }
}
