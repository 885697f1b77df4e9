//! Sorting, sums and scalar multiples of vectors.

use super::{Span, Vector};
use crate::coefficient::{Domain, Scalar};
use crate::monomial::{self, Order};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

use std::sync::Arc;

/// What gives a [`Vector`] its meaning: the coefficients and the order.
#[derive(Clone)]
pub struct Algebra {
    pub domain: Arc<dyn Domain>,
    pub order: Order,
}

impl Algebra {
    pub fn variables(&self) -> usize {
        self.order.variables
    }

    pub fn with_order(&self, order: Order) -> Self {
        Self { domain: self.domain.clone(), order }
    }

    pub fn zero(&self) -> Vector {
        Vector::zero(self.variables())
    }

    pub fn unit(&self, position: usize) -> Vector {
        Vector::unit(self.variables(), position)
    }

    /// Puts terms in decreasing order and adds up those with the same monomial.
    pub fn sort(&self, run: &Run, mut terms: Vector) -> Result<Vector> {
        let (monomials, order) = (&terms.monomials, &self.order);
        let mut sorted = 1;
        while sorted < terms.len() && order.compare(&monomials[sorted - 1], &monomials[sorted]).is_gt() {
            run.tick(4 + self.variables())?;
            sorted += 1;
        }
        if sorted >= terms.len() {
            return Ok(terms);
        }
        let mut keyed = interrupt::array(terms.len());
        for (index, monomial) in monomials.iter().enumerate() {
            run.tick(4 + self.variables())?;
            keyed.push((order.key(monomial), index));
        }
        let compare = |a: &(u128, usize), b: &(u128, usize)| {
            b.0.cmp(&a.0).then_with(|| order.compare(&monomials[b.1], &monomials[a.1]))
        };
        interrupt::sort(&mut keyed, compare);
        let mut sum = Vector::with_capacity(self.variables(), keyed.len());
        for alike in keyed.chunk_by(|a, b| compare(a, b).is_eq()) {
            let mut coefficient = std::mem::take(&mut terms.coefficients[alike[0].1]);
            for &(_, index) in &alike[1..] {
                run.tick(4 * coefficient.size())?;
                coefficient = self.domain.add(&coefficient, &terms.coefficients[index]);
            }
            run.tick(8 + self.variables())?;
            sum.push(&monomials[alike[0].1], coefficient);
        }
        Ok(sum)
    }

    pub fn sort_each(&self, run: &Run, vectors: impl IntoIterator<Item = Vector>) -> Result<Vec<Vector>> {
        interrupt::try_collect(vectors.into_iter().map(|vector| self.sort(run, vector)))
    }

    /// Orders nonzero vectors by decreasing leading monomial.
    pub fn arrange(&self, vectors: &mut [Vector]) {
        interrupt::sort(vectors, |a, b| self.order.compare(&b.monomials[0], &a.monomials[0]));
    }

    /// `a + factor · b`.
    pub fn add_multiple(&self, run: &Run, a: &Vector, factor: &Scalar, b: &Vector) -> Result<Vector> {
        let (mut left, mut right) = (a.terms().peekable(), b.terms().peekable());
        let mut sum = self.zero();
        loop {
            let side = match (left.peek(), right.peek()) {
                (Some(x), Some(y)) => self.order.compare(x.0, y.0),
                (x, y) => x.is_some().cmp(&y.is_some()),
            };
            let (x, y) = (left.next_if(|_| side.is_ge()), right.next_if(|_| side.is_le()));
            let Some((monomial, _)) = x.or(y) else { return Ok(sum) };
            let mut coefficient = x.map_or(Scalar::ZERO, |term| term.1.clone());
            if let Some((_, term)) = y {
                self.domain.add_product(&mut coefficient, factor, term);
            }
            run.tick(self.variables() + 8 * coefficient.size())?;
            sum.push(monomial, coefficient);
        }
    }

    pub fn add(&self, run: &Run, a: &Vector, b: &Vector) -> Result<Vector> {
        self.add_multiple(run, a, &Scalar::ONE, b)
    }

    pub fn sub(&self, run: &Run, a: &Vector, b: &Vector) -> Result<Vector> {
        self.add_multiple(run, a, &self.domain.neg(&Scalar::ONE), b)
    }

    pub fn scale(&self, run: &Run, vector: &Vector, factor: &Scalar) -> Result<Vector> {
        self.add_multiple(run, &self.zero(), factor, vector)
    }

    pub fn neg(&self, vector: &Vector) -> Vector {
        vector.map(|coefficient| self.domain.neg(coefficient))
    }

    /// Multiplies by a term. The monomial's position is added to every position.
    pub fn mul_term(&self, run: &Run, vector: &Vector, monomial: &[u32], factor: &Scalar) -> Result<Vector> {
        let mut product = self.scale(run, vector, factor)?;
        product.monomials.iter_mut().try_for_each(|own| monomial::multiply(own, monomial))?;
        Ok(product)
    }

    /// Makes the leading coefficient the chosen one among its associates: 1 over a field.
    pub fn normalized(&self, run: &Run, vector: Vector) -> Result<Vector> {
        match vector.lead().map(|(_, coefficient)| self.domain.normalizer(coefficient)) {
            Some(unit) if !unit.is_one() => self.scale(run, &vector, &unit),
            _ => Ok(vector),
        }
    }

    pub fn transpose(&self, run: &Run, matrix: Span) -> Result<Vec<Vector>> {
        let mut rows = interrupt::filled(self.zero(), matrix.rows);
        let mut moved = vec![0; self.variables() + 1];
        for (index, column) in matrix.columns.iter().enumerate() {
            run.tick(column.size() * 8)?;
            for (monomial, coefficient) in column.terms() {
                moved.copy_from_slice(monomial);
                moved[0] = index as u32;
                rows[monomial[0] as usize].push(&moved, coefficient.clone());
            }
        }
        self.sort_each(run, rows)
    }
}
