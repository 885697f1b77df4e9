//! Exponents packed into words, in fields of 2 to 32 bits that widen when one overflows.
//!
//! The first variable has the lowest bits. The top bit of each field stays clear, so that sums,
//! maxima and tests of divisibility take a few instructions for a whole word.

use super::order::Exponents;
use crate::runtime::interrupt;
use std::cmp::Ordering;
use std::ops::Range;

/// The width of the fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    /// The logarithm of the bits in a field.
    shift: u32,
    /// The top bit of each field.
    guards: u64,
}

impl Layout {
    /// The fewest words that hold this exponent, with fields as wide as those words allow.
    fn new(variables: usize, highest: u32) -> Self {
        let words = |shift: u32| (variables << shift).div_ceil(64);
        let least = (1..5).find(|shift| highest >> ((1 << shift) - 1) == 0).unwrap_or(5);
        let shift = (least..=5).take_while(|&shift| words(shift) == words(least)).last().unwrap_or(least);
        let bits = 1 << shift;
        Self { shift, guards: (u64::MAX / ((1 << bits) - 1)) << (bits - 1) }
    }

    #[inline]
    fn bits(self) -> u32 {
        1 << self.shift
    }

    /// The highest exponent that fits.
    #[inline]
    pub fn largest(self) -> u32 {
        (1 << (self.bits() - 1)) - 1
    }

    /// Whether a sum of two words has a field that no longer fits.
    #[inline]
    pub fn overflows(self, sum: u64) -> bool {
        sum & self.guards != 0
    }

    /// `a − b` in each field where that is positive, and 0 in the others.
    #[inline]
    pub fn excess(self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards) - b;
        let kept = difference & self.guards;
        difference & (kept - (kept >> (self.bits() - 1)))
    }

    /// The top bit of each field where `a` is more than `b`.
    #[inline]
    pub fn beyond(self, a: u64, b: u64) -> u64 {
        !((b | self.guards) - a) & self.guards
    }

    /// The top bit of each field that is not zero.
    #[inline]
    pub fn support(self, word: u64) -> u64 {
        (word + !self.guards) & self.guards
    }

    #[inline]
    pub fn divides(self, divisor: &[u64], multiple: &[u64]) -> bool {
        divisor.iter().zip(multiple).all(|(&d, &m)| self.beyond(d, m) == 0)
    }

    /// The sum of a word's fields.
    #[inline]
    pub fn total(self, mut word: u64) -> u64 {
        const LOW: [u64; 5] =
            [0x3333_3333_3333_3333, 0x0f0f_0f0f_0f0f_0f0f, 0x00ff_00ff_00ff_00ff, 0x0000_ffff_0000_ffff, 0xffff_ffff];
        for (shift, low) in (1..).zip(LOW) {
            if shift >= self.shift {
                word = (word & low) + (word >> (1 << shift) & low);
            }
        }
        word
    }

    /// The word of a variable, and the place of its field there.
    #[inline]
    pub(super) fn place(self, variable: usize) -> (usize, u32) {
        ((variable << self.shift) / 64, (variable << self.shift) as u32 % 64)
    }
}

/// The exponents of one monomial.
#[derive(Clone, Copy)]
pub struct Fields<'a> {
    pub layout: Layout,
    pub words: &'a [u64],
}

impl Fields<'_> {
    /// Visits each variable that occurs, with its exponent.
    #[inline]
    pub fn for_each(self, mut visit: impl FnMut(usize, u32)) {
        let Layout { shift, .. } = self.layout;
        for (index, &word) in self.words.iter().enumerate() {
            let mut support = self.layout.support(word);
            while support != 0 {
                let bit = support.trailing_zeros() >> shift << shift;
                visit((64 * index + bit as usize) >> shift, (word >> bit) as u32 & self.layout.largest());
                support &= support - 1;
            }
        }
    }

    /// Writes the exponents of as many variables as there is room for, without a branch on any of them.
    #[inline]
    pub fn unpack(self, exponents: &mut [u32]) {
        for (chunk, mut word) in exponents.chunks_mut(64 >> self.layout.shift).zip(self.words.iter().copied()) {
            for exponent in chunk {
                *exponent = word as u32 & self.layout.largest();
                word >>= self.layout.bits();
            }
        }
    }

    /// Whether none of the marked variables occurs.
    pub fn is_free_of(self, marked: &[bool]) -> bool {
        let mut is_free = true;
        self.for_each(|variable, _| is_free &= marked.get(variable) != Some(&true));
        is_free
    }

    /// The indices of the words with these variables, each with the mask of their fields.
    #[inline]
    fn parts(self, variables: Range<usize>) -> impl DoubleEndedIterator<Item = (usize, u64)> {
        let (start, end) = (variables.start << self.layout.shift, variables.end << self.layout.shift);
        (start / 64..end.div_ceil(64)).map(move |index| {
            let from = |bit: usize| u64::MAX.checked_shl(bit.saturating_sub(64 * index) as u32).unwrap_or(0);
            (index, from(start) & !from(end))
        })
    }
}

impl Exponents for Fields<'_> {
    #[inline]
    fn at(self, variable: usize) -> u32 {
        let (index, bit) = self.layout.place(variable);
        (self.words[index] >> bit) as u32 & self.layout.largest()
    }

    #[inline]
    fn sum(self, variables: Range<usize>) -> i64 {
        let used = self.parts(variables).filter(|&(index, _)| self.words[index] != 0);
        used.map(|(index, mask)| self.layout.total(self.words[index] & mask) as i64).sum()
    }

    fn weigh(self, first: usize, weights: &[i64]) -> i128 {
        let mut sum = 0;
        self.for_each(|variable, exponent| {
            sum += i128::from(weights.get(variable.wrapping_sub(first)).unwrap_or(&0) * i64::from(exponent));
        });
        sum
    }

    #[inline]
    fn compare_first(self, other: Self, variables: Range<usize>) -> Ordering {
        let mut differences =
            self.parts(variables).map(|(index, mask)| (index, (self.words[index] ^ other.words[index]) & mask));
        differences.find(|&(_, bits)| bits != 0).map_or(Ordering::Equal, |(index, bits)| {
            let variable = (64 * index + bits.trailing_zeros() as usize) >> self.layout.shift;
            self.at(variable).cmp(&other.at(variable))
        })
    }

    #[inline]
    fn compare_last(self, other: Self, variables: Range<usize>) -> Ordering {
        let differing = self.parts(variables).rev().filter(|&(index, _)| self.words[index] != other.words[index]);
        let mut verdicts = differing.map(|(index, mask)| (self.words[index] & mask).cmp(&(other.words[index] & mask)));
        verdicts.find(|verdict| verdict.is_ne()).unwrap_or(Ordering::Equal)
    }
}

/// A list of exponent vectors with one layout.
#[derive(Debug)]
pub struct Packed {
    variables: usize,
    layout: Layout,
    stride: usize,
    words: Vec<u64>,
}

impl Clone for Packed {
    fn clone(&self) -> Self {
        Self { words: interrupt::joined([&self.words]), ..*self }
    }
}

impl Packed {
    /// An empty list that has room for this exponent.
    pub fn new(variables: usize, highest: u32) -> Self {
        let layout = Layout::new(variables, highest);
        Self { variables, layout, stride: (variables << layout.shift).div_ceil(64).max(1), words: Vec::new() }
    }

    #[inline]
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The words of one entry.
    #[inline]
    pub fn stride(&self) -> usize {
        self.stride
    }

    pub fn reserve(&mut self, count: usize) {
        interrupt::grow(&mut self.words, count * self.stride);
    }

    #[inline]
    pub fn get(&self, index: usize) -> Fields<'_> {
        Fields { layout: self.layout, words: &self.words[index * self.stride..][..self.stride] }
    }

    /// A list of some entries.
    pub fn select(&self, indices: impl Iterator<Item = usize>) -> Self {
        let mut words = interrupt::array(indices.size_hint().0 * self.stride);
        indices.for_each(|index| self.get(index).words.iter().for_each(|&word| words.push(word)));
        Self { words, ..*self }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    /// Widens the fields, if this exponent needs it. It must be within the limit.
    #[inline]
    pub fn admit(&mut self, highest: u32) {
        if highest > self.layout.largest() {
            self.widen(highest);
        }
    }

    #[cold]
    fn widen(&mut self, highest: u32) {
        let (mut wider, count) = (Self::new(self.variables, highest), self.words.len() / self.stride);
        wider.reserve(count + count / 2);
        (0..count).for_each(|index| wider.push(self.get(index)));
        *self = wider;
    }

    /// Appends words of this layout.
    #[inline]
    pub fn push_words(&mut self, words: &[u64]) {
        words.iter().for_each(|&word| interrupt::push(&mut self.words, word));
    }

    /// Appends an entry of any layout. Variables past this list's are dropped.
    pub fn push(&mut self, fields: Fields) {
        let mut highest = 0;
        fields.for_each(|_, exponent| highest = highest.max(exponent));
        self.admit(highest);
        let (layout, variables, words) = (self.layout, self.variables, self.push_zero());
        fields.for_each(|variable, exponent| {
            if variable < variables {
                set(layout, words, variable, exponent);
            }
        });
    }

    /// Appends exponents, which must be within the limit.
    pub fn push_exponents(&mut self, exponents: &[u32]) {
        self.admit(exponents.iter().fold(0, |bits, exponent| bits | exponent));
        pack(self.layout, exponents, self.push_zero());
    }

    fn push_zero(&mut self) -> &mut [u64] {
        let start = self.words.len();
        interrupt::tick(self.stride);
        interrupt::resize(&mut self.words, start + self.stride, 0);
        &mut self.words[start..]
    }
}

/// Fills a field that is zero.
#[inline]
pub fn set(layout: Layout, words: &mut [u64], variable: usize, exponent: u32) {
    let (index, bit) = layout.place(variable);
    words[index] |= u64::from(exponent) << bit;
}

/// Overwrites words with exponents that fit.
#[inline]
pub fn pack(layout: Layout, exponents: &[u32], words: &mut [u64]) {
    for (word, part) in words.iter_mut().zip(exponents.chunks(64 >> layout.shift)) {
        let is_used = part.iter().fold(0, |bits, exponent| bits | exponent) != 0;
        *word = if is_used {
            part.iter().rev().fold(0, |word, &exponent| word << layout.bits() | u64::from(exponent))
        } else {
            0
        };
    }
}
