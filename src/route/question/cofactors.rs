//! Gradings of a matrix, and its columns with cofactors that ride along.

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::{Kind, Scalar};
use crate::monomial::Grading;
use crate::runtime::interrupt;

/// Vectors that join the columns over a Euclidean domain, with their cofactors beyond the rows.
#[derive(Clone, Copy)]
pub enum Known<'a> {
    Nothing,
    /// Combinations of the columns, which only save time.
    Seeds(&'a [Vector]),
    /// The relations of the ring, at the rows and then at the cofactors. They hold a constant at
    /// every position, as over ZZ/n, so no coefficient outgrows it.
    Relations(&'a [Vector]),
}

impl<'a> Known<'a> {
    pub fn vectors(self) -> &'a [Vector] {
        match self {
            Self::Nothing => &[],
            Self::Seeds(vectors) | Self::Relations(vectors) => vectors,
        }
    }

    pub fn is_nothing(self) -> bool {
        matches!(self, Self::Nothing)
    }

    /// Whether there are relations other than constants, which need not be homogeneous.
    pub fn has_polynomial_relations(self) -> bool {
        self.has_relations() && self.vectors().iter().any(|own| own.as_constant().is_none())
    }

    pub fn has_relations(self) -> bool {
        matches!(self, Self::Relations(_))
    }
}

/// A grading of the rows to work by, and whether it makes the columns homogeneous.
pub fn grading(algebra: &Algebra, matrix: Span) -> (Grading, bool) {
    let supports = matrix.supports();
    let weights = algebra.order.first_weights(if algebra.order.is_global() { 1 } else { -1 });
    match Grading::of(weights.as_deref(), matrix.rows, &supports) {
        Some(grading) => (grading, true),
        None => (Grading::balanced(&[], matrix.rows, &supports).unwrap_or_default(), false),
    }
}

/// Whether a matrix is over ZZ, has no variable, and has a fair part of a square's entries.
pub fn is_dense_in_integers(algebra: &Algebra, matrix: Span) -> bool {
    let entries = matrix.rows.max(matrix.columns.len()).saturating_mul(matrix.columns.len());
    algebra.domain.kind() == Kind::Integers
        && entries <= 16 * matrix.size()
        && matrix.columns.iter().all(Vector::is_free_of_variables)
}

/// Each column followed by its own unit vector. The terms may need sorting.
pub fn augmented(algebra: &Algebra, matrix: Span) -> Vec<Vector> {
    let augment = |(index, column): (usize, &Vector)| {
        let mut longer = Vector::with_capacity(algebra.variables(), column.len() + 1);
        longer.monomials.append(&column.monomials);
        longer.monomials.push_one(matrix.rows + index);
        interrupt::append(&mut longer.coefficients, &column.coefficients);
        longer.coefficients.push(Scalar::ONE);
        longer
    };
    interrupt::collect(matrix.columns.iter().enumerate().map(augment))
}

/// Extends a grading of the rows to the unit vectors of [`augmented`], at their columns' degrees.
pub fn extended(mut grading: Grading, matrix: Span) -> Grading {
    interrupt::resize(&mut grading.shifts, matrix.rows, 0);
    for column in matrix.columns {
        let degree = grading.top_degree(&column.monomials).unwrap_or(0);
        interrupt::push(&mut grading.shifts, degree);
    }
    grading
}
