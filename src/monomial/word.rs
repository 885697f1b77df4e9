//! A [`Code`] of one word, used up to half its degree. The top bit of each exponent is then free, so the word also
//! tests divisibility and forms common multiples.

use super::{Code, Grading, Order};

pub struct Word<'a> {
    code: Code<'a>,
    /// The bits of an exponent.
    bits: u32,
    /// All the bits of the exponents, those that are stored flipped, and the top one of each.
    fields: u64,
    flips: u64,
    guards: u64,
    positions: u64,
}

impl<'a> Word<'a> {
    /// With more variables, the degrees could not pass 7.
    pub const VARIABLES: usize = 14;

    pub fn new(order: &'a Order, rank: usize) -> Option<Self> {
        let most = (60 - rank.max(1).ilog2()) / (order.variables as u32 + 1);
        let attempt =
            |bits: u32| Code::with(order, rank, (1 << bits) - 1).filter(|code| code.words() == 1).zip(Some(bits));
        let (code, bits) = (4..=most.min(12)).rev().find_map(attempt)?;
        let (mut fields, mut flips, mut guards) = (0, 0, 0);
        for &((_, shift), flip) in &code.exponents {
            fields |= code.degree() << shift;
            flips |= u64::from(flip) << shift;
            guards |= 1 << (shift + bits - 1);
        }
        let positions = u64::from(code.position.1) << code.position.0.1;
        Some(Self { code, bits, fields, flips, guards, positions })
    }

    pub fn variables(&self) -> usize {
        self.code.exponents.len()
    }

    /// The highest total degree.
    #[inline]
    pub fn degree(&self) -> u32 {
        (1 << (self.bits - 1)) - 1
    }

    /// The word of a monomial times a power of the last variable. Trailing exponents of 0 may be missing.
    #[inline]
    pub fn encode(&self, monomial: &[u32], last: i64) -> Option<u64> {
        let mut word = [0];
        self.code.start(monomial[0], &mut word);
        let terms = monomial[1..].iter().zip(&self.code.units).map(|(&own, unit)| unit.wrapping_mul(own.into()));
        let start = word[0].wrapping_add(self.code.units.last().map_or(0, |unit| unit.wrapping_mul(last as u64)));
        (super::total_degree(monomial) + last <= i64::from(self.degree())).then(|| terms.fold(start, u64::wrapping_add))
    }

    #[inline]
    pub fn decode(&self, word: u64, monomial: &mut [u32]) {
        self.code.read(&[word], monomial);
    }

    /// The *bare* exponents, without the position and the degrees.
    #[inline]
    pub fn exponents(&self, word: u64) -> u64 {
        (word ^ self.flips) & self.fields
    }

    #[inline]
    fn each(&self, bare: u64) -> impl Iterator<Item = u32> {
        self.code.exponents.iter().map(move |&((_, shift), _)| (bare >> shift) as u32 & self.degree())
    }

    #[inline]
    pub fn total(&self, word: u64) -> u32 {
        self.each(self.exponents(word)).sum()
    }

    #[inline]
    pub fn position(&self, word: u64) -> u32 {
        ((!word & self.positions) >> self.code.position.0.1) as u32
    }

    pub fn weigh(&self, word: u64, grading: &Grading) -> i64 {
        let weights = grading.weights.iter().copied().chain(std::iter::repeat(1));
        let terms = self.each(self.exponents(word)).zip(weights).map(|(own, weight)| i64::from(own) * weight);
        terms.sum::<i64>() + grading.shift(self.position(word))
    }

    #[inline]
    pub fn shares_position(&self, a: u64, b: u64) -> bool {
        (a ^ b) & self.positions == 0
    }

    /// Divisibility of bare exponents.
    #[inline]
    pub fn is_below(&self, divisor: u64, multiple: u64) -> bool {
        ((multiple | self.guards) - divisor) & self.guards == self.guards
    }

    #[inline]
    pub fn divides(&self, divisor: u64, multiple: u64) -> bool {
        self.shares_position(divisor, multiple) & self.is_below(self.exponents(divisor), self.exponents(multiple))
    }

    /// The bare exponents of the least common multiple.
    #[inline]
    pub fn lcm(&self, a: u64, b: u64) -> u64 {
        let difference = (self.exponents(a) | self.guards) - self.exponents(b);
        let kept = difference & self.guards;
        self.exponents(b) + (difference & (kept - (kept >> (self.bits - 1))))
    }

    /// The multiple of a monomial that has these bare exponents, and its degree, unless that is too high.
    pub fn complete(&self, bare: u64, divisor: u64, grading: &Grading) -> Option<(u64, i64)> {
        let terms = self.each(bare - self.exponents(divisor)).zip(&self.code.units);
        let word = terms.fold(divisor, |word, (own, unit)| word.wrapping_add(unit.wrapping_mul(own.into())));
        (self.each(bare).sum::<u32>() <= self.degree()).then(|| (word, self.weigh(word, grading)))
    }
}
