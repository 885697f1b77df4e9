//! Monomials of a free module, their orders and degrees, and the table that interns them.
//!
//! A monomial is a slice of words: its position, then one exponent for each variable. A monomial
//! of the ring has position 0, so multiplying is adding word by word.

mod grading;
pub mod hilbert;
mod order;
mod positions;
pub mod staircase;
mod table;

pub use crate::runtime::limits::exponent;
pub use grading::Grading;
pub use order::{Order, Rule};
pub use positions::ByPosition;
pub use table::{Id, Table};

use crate::runtime::error::Result;
use crate::runtime::interrupt;

/// A list of monomials in one array.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Monomials {
    stride: usize,
    words: Vec<u32>,
}

impl Monomials {
    pub fn new(variables: usize) -> Self {
        Self { stride: variables + 1, words: Vec::new() }
    }

    pub fn with_capacity(variables: usize, count: usize) -> Self {
        Self { stride: variables + 1, words: interrupt::array(count * (variables + 1)) }
    }

    pub fn collect<M: AsRef<[u32]>>(variables: usize, monomials: impl IntoIterator<Item = M>) -> Self {
        let monomials = monomials.into_iter();
        let mut list = Self::with_capacity(variables, monomials.size_hint().0);
        monomials.for_each(|monomial| list.push(monomial.as_ref()));
        list
    }

    pub fn variables(&self) -> usize {
        self.stride - 1
    }

    pub fn len(&self) -> usize {
        self.words.len() / self.stride
    }

    /// Makes room for one more, and ticks whenever the list has grown by many words.
    #[inline]
    fn make_room(&mut self) {
        const MANY: usize = 1 << 16;
        if self.words.capacity() - self.words.len() < self.stride {
            interrupt::grow(&mut self.words, self.stride.max(16));
        }
        if (self.words.len() + self.stride) % MANY < self.stride {
            interrupt::tick(MANY);
        }
    }

    #[inline]
    pub fn push(&mut self, monomial: &[u32]) {
        debug_assert_eq!(monomial.len(), self.stride);
        self.make_room();
        self.words.extend_from_slice(monomial);
    }

    /// Appends the monomial 1 at position 0, and lends it to be filled in.
    #[inline]
    pub fn push_one(&mut self) -> &mut [u32] {
        self.make_room();
        let start = self.words.len();
        self.words.resize(start + self.stride, 0);
        &mut self.words[start..]
    }

    pub fn append(&mut self, other: &Self) {
        interrupt::append(&mut self.words, &other.words);
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, u32> {
        self.words.chunks_exact(self.stride)
    }

    pub fn iter_mut(&mut self) -> std::slice::ChunksExactMut<'_, u32> {
        self.words.chunks_exact_mut(self.stride)
    }

    /// The same monomials with trailing variables added or set to 1.
    pub fn resized(&self, variables: usize) -> Self {
        let (mut list, kept) = (Self::with_capacity(variables, self.len()), self.stride.min(variables + 1));
        self.iter().for_each(|monomial| list.push_one()[..kept].copy_from_slice(&monomial[..kept]));
        list
    }

    /// Brings every monomial to the given degree, by a new last variable of weight 1.
    pub fn homogenized(&self, grading: &Grading, degree: i64) -> Result<Self> {
        let mut list = self.resized(self.stride);
        for (new, old) in list.iter_mut().zip(self.iter()) {
            new[self.stride] = exponent(degree - grading.degree(old))?;
        }
        Ok(list)
    }
}

impl Clone for Monomials {
    fn clone(&self) -> Self {
        Self { stride: self.stride, words: interrupt::joined([&self.words]) }
    }
}

impl std::ops::Index<usize> for Monomials {
    type Output = [u32];

    #[inline]
    fn index(&self, index: usize) -> &[u32] {
        &self.words[index * self.stride..][..self.stride]
    }
}

pub fn multiply(product: &mut [u32], factor: &[u32]) -> Result<()> {
    let mut bits = 0;
    for (x, y) in product.iter_mut().zip(factor) {
        *x += y;
        bits |= *x;
    }
    exponent(bits).map(drop)
}

#[inline]
pub fn divides(divisor: &[u32], monomial: &[u32]) -> bool {
    divisor[0] == monomial[0] && divisor.iter().zip(monomial).all(|(d, m)| d <= m)
}

pub fn is_constant(monomial: &[u32]) -> bool {
    monomial[1..].iter().all(|&exponent| exponent == 0)
}

pub fn total_degree(monomial: &[u32]) -> i64 {
    monomial[1..].iter().map(|&exponent| i64::from(exponent)).sum()
}
