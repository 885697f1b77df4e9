//! GF(p^k) for a prime below 2^31 and a small k, as polynomials in z modulo an irreducible one.

use super::prime::Narrow;
use super::short::{self, ShortSum};
use super::{Block, Field, Galois, Kernel, Sum, Word};
use crate::runtime::random::Random;
use std::array::from_fn;
use std::ops::Neg;

/// The coefficients, the constant one first, as words of the prime field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Digits<const MOST: usize>(pub(super) [i32; MOST]);

impl<const MOST: usize> Default for Digits<MOST> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const MOST: usize> Neg for Digits<MOST> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.map(|digit| -digit))
    }
}

impl<const MOST: usize> Word for Digits<MOST> {
    const ZERO: Self = Self([0; MOST]);
    const ONE: Self = {
        let mut digits = [0; MOST];
        digits[0] = 1;
        Self(digits)
    };
}

#[derive(Clone, Copy)]
pub struct Extension<const MOST: usize> {
    pub(super) ground: Narrow,
    pub(super) degree: usize,
    /// What z^degree equals.
    pub(super) tail: Digits<MOST>,
}

impl<const MOST: usize> Extension<MOST> {
    /// The field for the residues of a monic irreducible polynomial, of a degree up to `MOST`. A reducible one
    /// gives a ring, whose zero divisors have the inverse zero.
    pub fn with(ground: Narrow, modulus: &[u64]) -> Self {
        let tail = Digits(from_fn(|place| modulus[..modulus.len() - 1].get(place).map_or(0, |&own| -ground.word(own))));
        Self { ground, degree: modulus.len() - 1, tail }
    }

    /// The field of this degree, which is at least 2, by a random modulus.
    pub fn new(ground: Narrow, degree: usize, random: &mut Random) -> Self {
        let mut ring = Self { ground, degree, tail: Digits::ZERO };
        let z = Digits(from_fn(|index| i32::from(index == 1)));
        loop {
            ring.tail = ring.draw(random);
            // Ben-Or: a factor of degree i would divide z^(p^i) − z.
            let powers = std::iter::successors(Some(z), |&power| Some(ring.power(power, ground.prime())));
            if powers.skip(1).take(degree / 2).all(|power| ring.invert(ring.add(power, -z)).is_some()) {
                return ring;
            }
        }
    }

    /// Multiplies by z.
    #[inline(always)]
    pub(super) fn shift(&self, word: &mut Digits<MOST>) {
        let (top, mut below) = (i64::from(word.0[self.degree - 1]), 0);
        for (digit, &tail) in word.0[..self.degree].iter_mut().zip(&self.tail.0) {
            below = std::mem::replace(digit, self.ground.reduce(i64::from(below) + top * i64::from(tail)));
        }
    }

    /// Solves a·x = 1 by elimination. This serves a reducible modulus too.
    #[inline(never)]
    fn invert(&self, a: Digits<MOST>) -> Option<Digits<MOST>> {
        let ground = self.ground;
        let combine = |sum: Digits<MOST>, factor: i32, other: Digits<MOST>| {
            let mut digits = sum.0;
            let terms = digits[..self.degree].iter_mut().zip(other.0);
            terms.for_each(|(digit, term)| *digit = ground.add_product(*digit, factor, term));
            Digits(digits)
        };
        // Each pair is a·x and x.
        let mut pairs: [_; MOST] = from_fn(|index| [a, Digits(from_fn(|place| i32::from(place == index)))]);
        let pairs = &mut pairs[..self.degree];
        for index in 1..pairs.len() {
            pairs[index][0] = pairs[index - 1][0];
            self.shift(&mut pairs[index][0]);
        }
        for place in 0..pairs.len() {
            pairs.swap(place, (place..pairs.len()).find(|&index| pairs[index][0].0[place] != 0)?);
            let inverse = ground.inverse(pairs[place][0].0[place]);
            let pivot = pairs[place].map(|part| combine(Digits::ZERO, inverse, part));
            pairs
                .iter_mut()
                .for_each(|pair| *pair = from_fn(|part| combine(pair[part], -pair[0].0[place], pivot[part])));
            pairs[place] = pivot;
        }
        Some(pairs[0][1])
    }
}

impl<const MOST: usize> Field for Extension<MOST> {
    type Word = Digits<MOST>;
    type Value = [u32; MOST];
    type Pile = Digits<MOST>;
    const SKIPS_LANES: bool = MOST > 2;
    const PRICE: usize = if MOST == 2 { 12 } else { 25 * MOST };

    fn pile(self, pile: Digits<MOST>, a: Digits<MOST>, b: Digits<MOST>) -> Digits<MOST> {
        let (ground, degree) = (self.ground, if MOST == 2 { 2 } else { self.degree });
        let Some(last) = b.0[..degree].iter().rposition(|&digit| digit != 0) else { return pile };
        let (mut sums, mut multiple) = (pile.0.map(i64::from), a);
        for (index, &digit) in b.0[..=last].iter().enumerate() {
            if index > 0 {
                self.shift(&mut multiple);
            }
            let terms = sums[..degree].iter_mut().zip(multiple.0);
            terms.for_each(|(sum, term)| *sum = ground.pile(*sum, term, digit));
        }
        let mut digits = [0; MOST];
        digits.iter_mut().zip(&sums[..degree]).for_each(|(digit, &sum)| *digit = ground.reduce(sum));
        Digits(digits)
    }

    fn settle(self, pile: Digits<MOST>) -> Digits<MOST> {
        pile
    }

    fn size(self) -> f64 {
        self.ground.size().powi(self.degree as i32)
    }

    fn word(self, value: Self::Value) -> Digits<MOST> {
        Digits(value.map(|digit| self.ground.word(digit.into())))
    }

    fn value(self, word: Digits<MOST>) -> Self::Value {
        word.0.map(|digit| self.ground.value(digit) as u32)
    }

    fn residue(self, value: u64) -> Digits<MOST> {
        Digits(from_fn(|place| if place == 0 { self.ground.word(value) } else { 0 }))
    }

    fn draw(self, random: &mut Random) -> Digits<MOST> {
        Digits(from_fn(|place| if place < self.degree { self.ground.draw(random) } else { 0 }))
    }

    fn add(self, a: Digits<MOST>, b: Digits<MOST>) -> Digits<MOST> {
        Digits(from_fn(|place| self.ground.add(a.0[place], b.0[place])))
    }

    fn mul(self, a: Digits<MOST>, b: Digits<MOST>) -> Digits<MOST> {
        self.pile(Digits::ZERO, a, b)
    }

    fn inverse(self, a: Digits<MOST>) -> Digits<MOST> {
        self.invert(a).unwrap_or_default()
    }

    fn run<K: Kernel<Self>>(self, kernel: K) -> K::Output {
        if const { MOST == 2 } {
            self.ground.run(Quadratic(self, kernel))
        } else if short::room(&self) > 1 {
            kernel.run::<ShortSum<MOST>>(self)
        } else {
            kernel.run::<ExtensionSum<MOST>>(self)
        }
    }
}

struct ExtensionSum<const MOST: usize> {
    field: Extension<MOST>,
    /// The products of digits that each sum has room for.
    left: usize,
    /// Never runs out, because `add` folds by itself.
    room: usize,
    lanes: Vec<[i64; MOST]>,
}

impl<const MOST: usize> Sum<Extension<MOST>> for ExtensionSum<MOST> {
    fn new(field: Extension<MOST>, start: &Block<Digits<MOST>>) -> Self {
        let lanes = start.0.iter().map(|word| word.0.map(i64::from)).collect();
        Self { field, left: field.ground.room, room: usize::MAX, lanes }
    }

    #[inline(never)]
    fn add(&mut self, block: &Block<Digits<MOST>>, factor: Digits<MOST>) {
        if factor != Digits::ZERO {
            self.field.ground.run(AddProduct { factor, block, sum: self });
        }
    }

    fn fold(&mut self) -> usize {
        usize::MAX
    }

    fn room(&mut self) -> &mut usize {
        &mut self.room
    }

    fn store(&mut self, target: &mut Block<Digits<MOST>>) {
        for (word, sums) in target.0.iter_mut().zip(&self.lanes) {
            *word = Digits::ZERO;
            let digits = word.0.iter_mut().zip(&sums[..self.field.degree]);
            digits.for_each(|(digit, &sum)| *digit = self.field.ground.reduce(sum));
        }
    }
}

/// A kernel of the prime field only so that it is compiled for each instruction set.
struct AddProduct<'a, const MOST: usize> {
    factor: Digits<MOST>,
    block: &'a Block<Digits<MOST>>,
    sum: &'a mut ExtensionSum<MOST>,
}

impl<const MOST: usize> Kernel<Narrow> for AddProduct<'_, MOST> {
    type Output = ();

    #[inline(always)]
    fn run<S: Sum<Narrow>>(self, ground: Narrow) {
        let (sum, is_used) = (self.sum, |word: &Digits<MOST>| word.0.iter().fold(0, |bits, digit| bits | digit) != 0);
        let used = self.block.0.iter().rposition(is_used).map_or(0, |last| last + 1);
        let mut column = self.factor;
        for index in (0..sum.field.degree).take_while(|_| used > 0) {
            if index > 0 {
                sum.field.shift(&mut column);
            }
            if sum.left == 0 {
                sum.lanes.as_flattened_mut().iter_mut().for_each(|sum| *sum = ground.shrink(*sum));
                sum.left = ground.room;
            }
            sum.left -= 1;
            for (sums, word) in sum.lanes.iter_mut().zip(&self.block.0[..used]) {
                let digit = i64::from(word.0[index]);
                sums.iter_mut().zip(column.0).for_each(|(sum, entry)| *sum += digit * i64::from(entry));
            }
        }
    }
}

/// Runs a kernel of a quadratic extension on the sums of the prime field.
struct Quadratic<const MOST: usize, K>(Extension<MOST>, K);

impl<const MOST: usize, K: Kernel<Extension<MOST>>> Kernel<Narrow> for Quadratic<MOST, K> {
    type Output = K::Output;

    #[inline(always)]
    fn run<S: Sum<Narrow>>(self, _: Narrow) -> K::Output {
        self.1.run::<QuadraticSum<MOST, S>>(self.0)
    }
}

/// The digits of a block are two blocks of the prime field. Each is multiplied by either digit of a factor.
struct QuadraticSum<const MOST: usize, S> {
    field: Extension<MOST>,
    room: usize,
    sums: [[S; 2]; 2],
}

#[inline(always)]
fn halves<const MOST: usize>(block: &Block<Digits<MOST>>) -> &[Block<i32>; 2] {
    assert!(MOST == 2);
    // SAFETY: both are 64 integers in a row, with the same alignment.
    #[allow(unsafe_code)]
    unsafe {
        &*std::ptr::from_ref(block).cast()
    }
}

impl<const MOST: usize, S: Sum<Narrow>> Sum<Extension<MOST>> for QuadraticSum<MOST, S> {
    #[inline(always)]
    fn new(field: Extension<MOST>, start: &Block<Digits<MOST>>) -> Self {
        let (ground, [low, high]) = (field.ground, halves(start));
        let sums =
            [[S::new(ground, low), S::new(ground, high)], [S::new(ground, &Block::ZERO), S::new(ground, &Block::ZERO)]];
        Self { field, room: ground.room, sums }
    }

    #[inline(always)]
    fn add(&mut self, block: &Block<Digits<MOST>>, factor: Digits<MOST>) {
        for (sums, digit) in self.sums.iter_mut().zip(factor.0) {
            for (sum, half) in sums.iter_mut().zip(halves(block)) {
                sum.add(half, digit);
            }
        }
    }

    #[inline(always)]
    fn fold(&mut self) -> usize {
        for sum in self.sums.as_flattened_mut() {
            sum.fold();
        }
        self.field.ground.room
    }

    #[inline(always)]
    fn room(&mut self) -> &mut usize {
        &mut self.room
    }

    #[inline(always)]
    fn store(&mut self, target: &mut Block<Digits<MOST>>) {
        let (Extension { ground, tail, .. }, mut blocks) = (self.field, [[Block::ZERO; 2]; 2]);
        for (sum, block) in self.sums.as_flattened_mut().iter_mut().zip(blocks.as_flattened_mut()) {
            sum.store(block);
        }
        let [first, second] = blocks;
        for (lane, word) in target.0.iter_mut().enumerate() {
            let digit = |sums: &[Block<i32>; 2], place: usize| i64::from(sums[lane / 16].0[lane % 16 * 2 + place]);
            word.0[0] = ground.reduce(digit(&first, 0) + digit(&second, 1) * i64::from(tail.0[0]));
            word.0[1] = ground.reduce(digit(&first, 1) + digit(&second, 0) + digit(&second, 1) * i64::from(tail.0[1]));
        }
    }
}
