//! A list of monomials in one array.
//!
//! With few variables each exponent has a word, and a monomial is lent as it is stored. With many, and in
//! the elements of a large basis, they are packed, and a monomial is unpacked when it is asked for.

use super::order::Exponents;
use super::packed::{Fields, Packed};
use super::{Grading, Order, exponent};
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

/// A monomial of a list.
pub type Monomial<'a> = Cow<'a, [u32]>;

/// The most variables that are not packed.
const FEW: usize = 64;

#[derive(Debug)]
pub struct Monomials {
    variables: usize,
    /// The words of each monomial; or only its position, if the exponents are packed.
    words: Vec<u32>,
    packed: Option<Box<Packed>>,
}

impl Monomials {
    pub fn new(variables: usize) -> Self {
        Self { variables, words: Vec::new(), packed: (variables > FEW).then(|| Packed::new(variables, 0).into()) }
    }

    pub fn with_capacity(variables: usize, count: usize) -> Self {
        let mut list = Self::new(variables);
        list.words = interrupt::array(count * list.stride());
        list.packed.iter_mut().for_each(|packed| packed.reserve(count));
        list
    }

    pub(super) fn of_packed(exponents: Packed, positions: Vec<u32>) -> Self {
        Self { variables: exponents.variables(), words: positions, packed: Some(exponents.into()) }
    }

    pub fn collect<M: AsRef<[u32]>>(variables: usize, monomials: impl IntoIterator<Item = M>) -> Self {
        let monomials = monomials.into_iter();
        let mut list = Self::with_capacity(variables, monomials.size_hint().0);
        monomials.for_each(|monomial| list.push(monomial.as_ref()));
        list
    }

    #[inline]
    pub fn variables(&self) -> usize {
        self.variables
    }

    #[inline]
    fn stride(&self) -> usize {
        if self.packed.is_some() { 1 } else { 1 + self.variables }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.words.len() / self.stride()
    }

    /// Makes room for one more, and ticks whenever the list has grown by many words.
    #[inline]
    fn make_room(&mut self) {
        const MANY: usize = 1 << 16;
        let stride = self.stride();
        if self.words.capacity() - self.words.len() < stride {
            interrupt::grow(&mut self.words, stride.max(16));
        }
        if (self.words.len() + stride) % MANY < stride {
            interrupt::tick(MANY);
        }
    }

    #[inline]
    pub fn push(&mut self, monomial: &[u32]) {
        debug_assert_eq!(monomial.len(), 1 + self.variables);
        self.make_room();
        match &mut self.packed {
            None => self.words.extend_from_slice(monomial),
            Some(packed) => {
                packed.push_exponents(&monomial[1..]);
                self.words.push(monomial[0]);
            }
        }
    }

    /// Appends the monomial that `fill` makes of 1 at position 0.
    #[inline]
    pub fn push_with<T>(&mut self, fill: impl FnOnce(&mut [u32]) -> T) -> T {
        if self.packed.is_some() {
            let mut monomial = vec![0; 1 + self.variables];
            let result = fill(&mut monomial);
            self.push(&monomial);
            return result;
        }
        self.make_room();
        let start = self.words.len();
        self.words.resize(start + 1 + self.variables, 0);
        fill(&mut self.words[start..])
    }

    /// Appends 1 at a position.
    pub fn push_one(&mut self, position: usize) {
        self.push_with(|monomial| monomial[0] = position as u32);
    }

    /// Appends packed exponents. Variables past this list's are set to 1.
    #[inline]
    pub(super) fn push_fields(&mut self, position: u32, fields: Fields) {
        let Some(packed) = &mut self.packed else {
            return self.push_with(|monomial| {
                monomial[0] = position;
                fields.unpack(&mut monomial[1..]);
            });
        };
        packed.push(fields);
        interrupt::push(&mut self.words, position);
    }

    /// [`Monomials::push_fields`] for each.
    #[inline]
    pub(super) fn extend_fields<'a>(&mut self, mut monomials: impl Iterator<Item = (u32, Fields<'a>)>) {
        if self.packed.is_none() {
            let (start, stride) = (self.words.len(), self.stride());
            interrupt::resize(&mut self.words, start + monomials.size_hint().0 * stride, 0);
            for (words, (position, fields)) in self.words[start..].chunks_exact_mut(stride).zip(&mut monomials) {
                words[0] = position;
                fields.unpack(&mut words[1..]);
            }
        }
        monomials.for_each(|(position, fields)| self.push_fields(position, fields));
    }

    /// Appends a monomial of another list, with trailing variables added or set to 1.
    #[inline]
    pub fn push_from(&mut self, other: &Self, index: usize) {
        match other.fields(index) {
            Some(fields) => self.push_fields(other.words[index], fields),
            None if other.variables == self.variables => self.push(&other.at(index)),
            None => {
                let kept = 1 + self.variables.min(other.variables);
                self.push_with(|monomial| monomial[..kept].copy_from_slice(&other.at(index)[..kept]));
            }
        }
    }

    pub fn append(&mut self, other: &Self) {
        if self.packed.is_some() || other.packed.is_some() {
            (0..other.len()).for_each(|index| self.push_from(other, index));
        } else {
            interrupt::append(&mut self.words, &other.words);
        }
    }

    /// The exponents of a monomial, if they are packed.
    #[inline]
    pub(super) fn fields(&self, index: usize) -> Option<Fields<'_>> {
        self.packed.as_ref().map(|packed| packed.get(index))
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> Monomial<'_> {
        match self.fields(index) {
            None => Cow::Borrowed(&self.words[index * (1 + self.variables)..][..1 + self.variables]),
            Some(fields) => Cow::Owned(self.unpack(index, fields)),
        }
    }

    #[inline(never)]
    fn unpack(&self, index: usize, fields: Fields) -> Vec<u32> {
        interrupt::tick(self.variables / 4);
        let mut monomial = vec![0; 1 + self.variables];
        monomial[0] = self.words[index];
        if self.variables <= FEW {
            fields.unpack(&mut monomial[1..]);
        } else {
            fields.for_each(|variable, exponent| monomial[1 + variable] = exponent);
        }
        monomial
    }

    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Monomial<'_>> + ExactSizeIterator + Clone {
        self.words.chunks_exact(self.stride()).enumerate().map(
            #[inline(always)]
            |(index, words)| {
                self.fields(index).map_or(Cow::Borrowed(words), |fields| self.unpack(index, fields).into())
            },
        )
    }

    #[inline]
    pub fn position(&self, index: usize) -> u32 {
        self.words[index * self.stride()]
    }

    pub fn positions(&self) -> impl Iterator<Item = u32> {
        self.words.iter().step_by(self.stride()).copied()
    }

    pub fn positions_mut(&mut self) -> impl Iterator<Item = &mut u32> {
        let stride = self.stride();
        self.words.iter_mut().step_by(stride)
    }

    /// Visits each variable that occurs in a monomial, with its exponent.
    #[inline]
    pub fn for_each_power(&self, index: usize, mut visit: impl FnMut(usize, u32)) {
        match self.fields(index) {
            Some(fields) => fields.for_each(visit),
            None => self.at(index)[1..].iter().enumerate().filter(|power| *power.1 > 0).for_each(|(v, &e)| visit(v, e)),
        }
    }

    /// Compares one of these monomials with one of another list.
    #[inline]
    pub fn compare(&self, order: &Order, index: usize, (other, place): (&Self, usize)) -> Ordering {
        match self.fields(index).zip(other.fields(place)) {
            Some((a, b)) if a.layout == b.layout => {
                interrupt::tick(a.words.len());
                order.compare_parts((self.words[index], a), (other.words[place], b))
            }
            _ => order.compare(&self.at(index), &other.at(place)),
        }
    }

    /// Whether one of these monomials divides another.
    #[inline]
    pub fn divides(&self, divisor: usize, multiple: usize) -> bool {
        match self.fields(divisor).zip(self.fields(multiple)) {
            Some((a, b)) => self.words[divisor] == self.words[multiple] && a.layout.divides(a.words, b.words),
            None => super::divides(&self.at(divisor), &self.at(multiple)),
        }
    }

    /// [`Order::key`].
    pub fn key(&self, order: &Order, index: usize) -> u128 {
        self.fields(index).map_or_else(|| order.key(&self.at(index)), |fields| order.key_of(self.words[index], fields))
    }

    /// Whether none of the marked variables occurs in a monomial.
    pub fn is_free_of(&self, index: usize, marked: &[bool]) -> bool {
        self.fields(index).map_or_else(
            || self.at(index)[1..].iter().zip(marked).all(|(&exponent, &marked)| exponent == 0 || !marked),
            |fields| fields.is_free_of(marked),
        )
    }

    /// The degree of each monomial, without the shift.
    pub fn weights<'a>(&'a self, grading: &'a Grading) -> impl Iterator<Item = i64> + 'a {
        if self.words.len() > 256 || self.packed.is_some() {
            interrupt::tick(self.len() * (1 + self.variables.min(FEW)));
        }
        self.words.chunks_exact(self.stride()).enumerate().map(
            #[inline(always)]
            |(index, words)| match self.fields(index) {
                Some(fields) => grading.weigh_exponents(fields, self.variables),
                None => grading.weigh(words),
            },
        )
    }

    pub fn degrees<'a>(&'a self, grading: &'a Grading) -> impl Iterator<Item = i64> + 'a {
        self.weights(grading).zip(self.positions()).map(|(weight, position)| weight + grading.shift(position))
    }

    /// Changes each monomial in turn, up to the first failure.
    pub fn change(&mut self, mut change: impl FnMut(&mut [u32]) -> Result<()>) -> Result<()> {
        if self.packed.is_none() {
            return self.words.chunks_exact_mut(1 + self.variables).try_for_each(change);
        }
        let old = std::mem::replace(self, Self::with_capacity(self.variables, self.len()));
        old.iter().try_for_each(|mut monomial| change(monomial.to_mut()).map(|()| self.push(&monomial)))
    }

    /// The same monomials with trailing variables added or set to 1.
    pub fn resized(&self, variables: usize) -> Self {
        let mut list = Self::with_capacity(variables, self.len());
        (0..self.len()).for_each(|index| list.push_from(self, index));
        list
    }

    /// Brings every monomial to the given degree, by a new last variable of weight 1.
    pub fn homogenized(&self, grading: &Grading, degree: i64) -> Result<Self> {
        let mut list = Self::with_capacity(self.variables + 1, self.len());
        for (old, own) in self.iter().zip(self.degrees(grading)) {
            let missing = exponent(degree - own)?;
            list.push_with(|new| {
                new[..old.len()].copy_from_slice(&old);
                new[old.len()] = missing;
            });
        }
        Ok(list)
    }
}

impl Clone for Monomials {
    fn clone(&self) -> Self {
        Self { variables: self.variables, words: interrupt::joined([&self.words]), packed: self.packed.clone() }
    }
}

impl PartialEq for Monomials {
    fn eq(&self, other: &Self) -> bool {
        let same = |index| match self.fields(index).zip(other.fields(index)) {
            Some((a, b)) if a.layout == b.layout => a.compare_last(b, 0..self.variables).is_eq(),
            _ => self.at(index) == other.at(index),
        };
        let are_plain = self.packed.is_none() && other.packed.is_none();
        self.variables == other.variables
            && if are_plain {
                self.words == other.words
            } else {
                self.positions().eq(other.positions()) && (0..self.len()).all(same)
            }
    }
}

impl Eq for Monomials {}

/// Equal lists may differ in their layouts, so it is the exponents that count.
impl Hash for Monomials {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        if self.packed.is_some() && self.variables <= FEW {
            return self.resized(self.variables).hash(hasher);
        }
        for piece in self.words.chunks(1 << 14) {
            interrupt::tick(piece.len());
            piece.hash(hasher);
        }
        for index in (0..self.len()).take_while(|_| self.packed.is_some()) {
            interrupt::tick(self.variables / 16);
            self.for_each_power(index, |variable, exponent| (index, variable, exponent).hash(hasher));
        }
    }
}
