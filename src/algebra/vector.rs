//! The terms of an element of a free module.

use crate::coefficient::{Scalar, word};
use crate::monomial::{self, Grading, Monomial, Monomials};
use crate::runtime::error::Result;
use crate::runtime::interrupt;

/// Terms with nonzero coefficients, in decreasing order under the [`super::Algebra`] at hand.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Vector {
    pub monomials: Monomials,
    pub coefficients: Vec<Scalar>,
}

impl Clone for Vector {
    fn clone(&self) -> Self {
        Self { monomials: self.monomials.clone(), coefficients: interrupt::joined([&self.coefficients]) }
    }
}

impl Vector {
    pub fn zero(variables: usize) -> Self {
        Self { monomials: Monomials::new(variables), coefficients: Vec::new() }
    }

    pub fn with_capacity(variables: usize, terms: usize) -> Self {
        Self { monomials: Monomials::with_capacity(variables, terms), coefficients: interrupt::array(terms) }
    }

    /// A constant at one position.
    pub fn constant(variables: usize, position: usize, value: Scalar) -> Self {
        let mut vector = Self::zero(variables);
        if !value.is_zero() {
            vector.monomials.push_one(position);
            vector.coefficients.push(value);
        }
        vector
    }

    pub fn unit(variables: usize, position: usize) -> Self {
        Self::constant(variables, position, Scalar::ONE)
    }

    pub fn term(monomial: &[u32], coefficient: Scalar) -> Self {
        let mut vector = Self::zero(monomial.len() - 1);
        vector.push(monomial, coefficient);
        vector
    }

    pub fn variables(&self) -> usize {
        self.monomials.variables()
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The coefficient, if the only term is a constant.
    pub fn as_constant(&self) -> Option<&Scalar> {
        self.coefficients.first().filter(|_| self.len() == 1 && monomial::is_constant(&self.monomials.at(0)))
    }

    pub fn is_free_of_variables(&self) -> bool {
        self.monomials.iter().all(|term| monomial::is_constant(&term))
    }

    pub fn lead(&self) -> Option<(Monomial<'_>, &Scalar)> {
        self.terms().next()
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Monomial<'_>, &Scalar)> + Clone {
        self.monomials.iter().zip(&self.coefficients)
    }

    /// Appends a term, unless it is zero.
    pub fn push(&mut self, monomial: &[u32], coefficient: Scalar) {
        if !coefficient.is_zero() {
            self.monomials.push(monomial);
            interrupt::push(&mut self.coefficients, coefficient);
        }
    }

    /// Appends a nonzero term, whose monomial `fill` makes of 1 at position 0.
    pub fn push_with<T>(&mut self, coefficient: Scalar, fill: impl FnOnce(&mut [u32]) -> T) -> T {
        interrupt::push(&mut self.coefficients, coefficient);
        self.monomials.push_with(fill)
    }

    /// Appends a term whose monomial has further exponents, unless it is zero.
    pub fn push_extended(&mut self, monomial: &[u32], further: &[u32], coefficient: Scalar) {
        if !coefficient.is_zero() {
            self.push_with(coefficient, |new| {
                new[..monomial.len()].copy_from_slice(monomial);
                new[monomial.len()..].copy_from_slice(further);
            });
        }
    }

    /// Appends a term with a monomial of a list, unless it is zero.
    #[inline]
    pub fn push_from(&mut self, monomials: &Monomials, index: usize, coefficient: Scalar) {
        if !coefficient.is_zero() {
            self.monomials.push_from(monomials, index);
            interrupt::push(&mut self.coefficients, coefficient);
        }
    }

    pub fn append(&mut self, mut other: Self) {
        self.monomials.append(&other.monomials);
        interrupt::grow(&mut self.coefficients, other.len());
        self.coefficients.append(&mut other.coefficients);
    }

    /// The same monomials with other coefficients; zeros drop out.
    pub fn map(&self, mut change: impl FnMut(&Scalar) -> Scalar) -> Self {
        let mut vector = Self::with_capacity(self.variables(), self.len());
        self.coefficients
            .iter()
            .enumerate()
            .for_each(|(index, old)| vector.push_from(&self.monomials, index, change(old)));
        vector
    }

    pub fn filter(&self, keep: impl Fn(&[u32]) -> bool) -> Self {
        let mut vector = Self::zero(self.variables());
        for index in (0..self.len()).filter(|&index| keep(&self.monomials.at(index))) {
            vector.push_from(&self.monomials, index, self.coefficients[index].clone());
        }
        vector
    }

    /// Renumbers the positions. The terms may need sorting afterwards.
    pub fn moved(mut self, position: impl Fn(usize) -> usize) -> Self {
        self.monomials.positions_mut().for_each(|own| *own = position(*own as usize) as u32);
        self
    }

    /// The entries at a range of positions, counted from 0. The terms may need sorting afterwards.
    pub fn slice(&self, positions: std::ops::Range<usize>) -> Self {
        self.filter(|monomial| positions.contains(&(monomial[0] as usize))).moved(|position| position - positions.start)
    }

    /// The same coefficients, with monomials that `fill` makes from the old ones and zeros.
    pub fn rewritten(&self, variables: usize, fill: impl Fn(&[u32], &mut [u32])) -> Self {
        let mut monomials = Monomials::with_capacity(variables, self.len());
        self.monomials.iter().for_each(|old| monomials.push_with(|new| fill(&old, new)));
        Self { monomials, coefficients: interrupt::joined([&self.coefficients]) }
    }

    /// With every term brought to the top degree, by a new last variable of weight 1.
    pub fn homogenized(&self, grading: &Grading) -> Result<Self> {
        let monomials = self.monomials.homogenized(grading, grading.top_degree(&self.monomials).unwrap_or(0))?;
        Ok(Self { monomials, coefficients: interrupt::joined([&self.coefficients]) })
    }

    /// The same terms with trailing variables added or set to 1.
    pub fn resized(self, variables: usize) -> Self {
        Self { monomials: self.monomials.resized(variables), ..self }
    }

    /// About the number of words in the coefficients.
    pub fn size(&self) -> usize {
        self.coefficients.iter().map(Scalar::size).sum()
    }
}

/// The columns of a matrix: generators of a submodule of the free module of rank `rows`.
#[derive(Clone, Copy)]
pub struct Span<'a> {
    pub rows: usize,
    pub columns: &'a [Vector],
}

impl<'a> Span<'a> {
    pub fn new(rows: usize, columns: &'a [Vector]) -> Self {
        Self { rows, columns }
    }

    pub fn supports(&self) -> Vec<&'a Monomials> {
        interrupt::collect(self.columns.iter().map(|column| &column.monomials))
    }

    /// The leading monomials of the nonzero columns.
    pub fn leads(&self, variables: usize) -> Monomials {
        let mut leads = Monomials::with_capacity(variables, self.columns.len());
        self.columns.iter().filter(|column| !column.is_zero()).for_each(|column| leads.push_from(&column.monomials, 0));
        leads
    }

    pub fn size(&self) -> usize {
        self.columns.iter().map(Vector::size).sum()
    }

    /// Whether the columns have more than a handful of terms, and a tenth of all those up to their degrees.
    pub fn is_dense(&self) -> bool {
        let room = |column: &Vector| {
            let degree = Grading::default().top_degree(&column.monomials).unwrap_or(0).min(1 << 30) as usize;
            word::binomial(degree + column.variables(), degree.min(column.variables()))
        };
        let terms = self.columns.iter().map(Vector::len).sum::<usize>();
        terms > 5 * self.columns.len() && 10.0 * terms as f64 > self.columns.iter().map(room).sum::<f64>()
    }
}
