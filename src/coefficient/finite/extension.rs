//! GF(p^k) for a prime below 2^31 and a small k, as polynomials in z modulo an irreducible one.

use super::prime::Narrow;
use super::{Block, Field, Kernel, LANES, Sum, Word};
use crate::runtime::random::Random;
use std::array::from_fn;
use std::ops::Neg;

const MOST: usize = Extension::DEGREE;

/// The coefficients, the constant one first, as words of the prime field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Digits([i32; MOST]);

impl Neg for Digits {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.map(|digit| -digit))
    }
}

impl Word for Digits {
    const ZERO: Self = Self([0; MOST]);
    const ONE: Self = Self([1, 0, 0, 0, 0, 0, 0, 0]);
}

#[derive(Clone, Copy)]
pub struct Extension {
    ground: Narrow,
    degree: usize,
    /// What z^degree equals.
    tail: Digits,
}

impl Extension {
    /// The highest degree.
    pub const DEGREE: usize = 8;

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

    /// `a` times each power of z below the degree: the columns of the multiplication by `a`.
    fn columns(&self, a: Digits) -> [Digits; MOST] {
        let (ground, mut columns) = (self.ground, [a; MOST]);
        for index in 1..self.degree {
            let Digits(before) = columns[index - 1];
            let carried = |place: usize| i64::from(before[self.degree - 1]) * i64::from(self.tail.0[place]);
            columns[index] = Digits(from_fn(|place| match place {
                0 => ground.reduce(carried(0)),
                _ if place < self.degree => ground.reduce(i64::from(before[place - 1]) + carried(place)),
                _ => 0,
            }));
        }
        columns
    }

    /// Solves a·x = 1 by elimination. This serves a reducible modulus too.
    fn invert(&self, a: Digits) -> Option<Digits> {
        let ground = self.ground;
        let combine = |sum: Digits, factor: i32, other: Digits| {
            Digits(from_fn(|place| ground.add(sum.0[place], ground.mul(factor, other.0[place]))))
        };
        // Each pair is a·x and x.
        let (columns, unit) = (self.columns(a), |index| Digits(from_fn(|place| i32::from(place == index))));
        let mut pairs: [_; MOST] = from_fn(|index| [columns[index], unit(index)]);
        let pairs = &mut pairs[..self.degree];
        for place in 0..pairs.len() {
            pairs.swap(place, (place..pairs.len()).find(|&index| pairs[index][0].0[place] != 0)?);
            let pivot = pairs[place].map(|part| combine(Digits::ZERO, ground.inverse(pairs[place][0].0[place]), part));
            pairs
                .iter_mut()
                .for_each(|pair| *pair = from_fn(|part| combine(pair[part], -pair[0].0[place], pivot[part])));
            pairs[place] = pivot;
        }
        Some(pairs[0][1])
    }
}

impl Field for Extension {
    type Word = Digits;
    type Value = [u32; MOST];
    type Pile = Digits;
    const PRICE: usize = 200;

    fn pile(self, pile: Digits, a: Digits, b: Digits) -> Digits {
        if a == Digits::ZERO { pile } else { self.add(pile, self.mul(a, b)) }
    }

    fn settle(self, pile: Digits) -> Digits {
        pile
    }

    fn size(self) -> f64 {
        self.ground.size().powi(self.degree as i32)
    }

    fn word(self, value: Self::Value) -> Digits {
        Digits(value.map(|digit| self.ground.word(digit.into())))
    }

    fn value(self, word: Digits) -> Self::Value {
        word.0.map(|digit| self.ground.value(digit) as u32)
    }

    fn residue(self, value: u64) -> Digits {
        Digits(from_fn(|place| if place == 0 { self.ground.word(value) } else { 0 }))
    }

    fn draw(self, random: &mut Random) -> Digits {
        Digits(from_fn(|place| if place < self.degree { self.ground.draw(random) } else { 0 }))
    }

    fn add(self, a: Digits, b: Digits) -> Digits {
        Digits(from_fn(|place| self.ground.add(a.0[place], b.0[place])))
    }

    fn mul(self, a: Digits, b: Digits) -> Digits {
        let (ground, mut sums) = (self.ground, [0; MOST]);
        for (column, digit) in self.columns(a)[..self.degree].iter().zip(b.0) {
            sums = from_fn(|place| ground.shrink(sums[place]) + i64::from(column.0[place]) * i64::from(digit));
        }
        Digits(sums.map(|sum| ground.reduce(sum)))
    }

    fn inverse(self, a: Digits) -> Digits {
        self.invert(a).unwrap_or_default()
    }

    fn run<K: Kernel<Self>>(self, kernel: K) -> K::Output {
        kernel.run::<ExtensionSum>(self)
    }
}

struct ExtensionSum {
    field: Extension,
    /// The products of digits that each sum has room for.
    left: usize,
    /// Never runs out, because `add` folds by itself.
    room: usize,
    lanes: [[i64; MOST]; LANES],
}

impl Sum<Extension> for ExtensionSum {
    fn new(field: Extension, start: &Block<Digits>) -> Self {
        Self { field, left: field.ground.room, room: usize::MAX, lanes: start.0.map(|word| word.0.map(i64::from)) }
    }

    fn add(&mut self, block: &Block<Digits>, factor: Digits) {
        if factor != Digits::ZERO {
            self.field.ground.run(AddProduct { columns: self.field.columns(factor), block, sum: self });
        }
    }

    fn fold(&mut self) -> usize {
        usize::MAX
    }

    fn room(&mut self) -> &mut usize {
        &mut self.room
    }

    fn finish(self) -> Block<Digits> {
        Block(self.lanes.map(|sums| Digits(sums.map(|sum| self.field.ground.reduce(sum)))))
    }
}

/// A kernel of the prime field only so that it is compiled for each instruction set.
struct AddProduct<'a> {
    columns: [Digits; MOST],
    block: &'a Block<Digits>,
    sum: &'a mut ExtensionSum,
}

impl Kernel<Narrow> for AddProduct<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Sum<Narrow>>(self, ground: Narrow) {
        let sum = self.sum;
        for (index, column) in self.columns[..sum.field.degree].iter().enumerate() {
            if sum.left == 0 {
                sum.lanes.as_flattened_mut().iter_mut().for_each(|sum| *sum = ground.shrink(*sum));
                sum.left = ground.room;
            }
            sum.left -= 1;
            for (sums, word) in sum.lanes.iter_mut().zip(&self.block.0) {
                let digit = i64::from(word.0[index]);
                sums.iter_mut().zip(column.0).for_each(|(sum, entry)| *sum += digit * i64::from(entry));
            }
        }
    }
}
