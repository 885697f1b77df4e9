//! Polynomials in the parameters at a point.

use crate::coefficient::finite::{Field, Word};
use crate::engine::f4::Image;
use crate::monomial::Monomial;

/// The values at a point of polynomials over the prime field.
fn values_at<F: Field>(field: F, polynomials: &Image, point: &[F::Word]) -> Vec<F::Word> {
    let add = |sum, (monomial, &value): (Monomial, &u64)| {
        field.add(sum, field.term(field.residue(value), point, &monomial[1..]))
    };
    polynomials
        .ranges()
        .map(|(support, range)| support.iter().zip(&polynomials.values[range]).fold(F::Word::ZERO, add))
        .collect()
}

/// The coefficients of the input at a point, unless it is a pole.
pub fn input_at<F: Field>(field: F, fractions: &Image, point: &[F::Word]) -> Option<Vec<F::Value>> {
    let quotient = |pair: &[F::Word]| match pair[1] {
        denominator if denominator == F::Word::ONE => Some(pair[0]),
        denominator => (denominator != F::Word::ZERO).then(|| field.mul(pair[0], field.inverse(denominator))),
    };
    values_at(field, fractions, point).chunks(2).map(|pair| Some(field.value(quotient(pair)?))).collect()
}
