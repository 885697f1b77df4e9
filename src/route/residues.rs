//! What the routes over ZZ/n share: the modulus, and the questions modulo its divisors.

use super::question::Known;
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::{Residues, Scalar};
use crate::runtime::interrupt;
use rug::Integer;
use rug::integer::IsPrime;
use std::sync::Arc;

/// The algebra over the field with this many elements, if that is a prime of one word. The test is exact there.
pub fn field(algebra: &Algebra, part: &Integer) -> Option<Algebra> {
    let is_prime = part.significant_bits() < 64 && part.is_probably_prime(24) != IsPrime::No;
    is_prime.then(|| Algebra { domain: Arc::new(Residues::field(part.clone())), order: algebra.order.clone() })
}

pub fn reduced<'a>(algebra: &Algebra, vectors: impl IntoIterator<Item = &'a Vector>) -> Vec<Vector> {
    interrupt::collect(vectors.into_iter().map(|vector| vector.map(|own| algebra.domain.integer(own.clone()))))
}

/// The constant among some relations.
pub fn modulus_of(known: Known<'_>) -> Option<&Scalar> {
    known.vectors().last().and_then(Vector::as_constant).filter(|_| known.has_relations())
}

/// The relations with a part in place of their constant.
pub fn relations(known: Known, part: &Integer) -> Vec<Vector> {
    let replace =
        |own: &Vector| if own.as_constant().is_some() { own.map(|_| part.clone().into()) } else { own.clone() };
    interrupt::collect(known.vectors().iter().map(replace))
}

/// The columns and then the relations of the rows, other than the constant, over some coefficients.
pub fn covered(algebra: &Algebra, matrix: Span, known: Known) -> Vec<Vector> {
    let is_row = |own: &&Vector| (own.monomials.position(0) as usize) < matrix.rows && own.as_constant().is_none();
    reduced(algebra, matrix.columns.iter().chain(known.vectors().iter().filter(is_row)))
}
