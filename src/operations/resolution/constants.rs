//! Nakayama's lemma: in a graded or local module, the constant terms of the syzygies show which generators are spare.

use crate::algebra::{Algebra, Vector};
use crate::coefficient::Scalar;
use crate::monomial::{self, Order};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};
use std::collections::BTreeMap;

fn entry(column: &Vector, row: usize) -> Option<&Scalar> {
    column.monomials.positions().position(|own| own as usize == row).map(|index| &column.coefficients[index])
}

/// Independent columns with the same span, by increasing first row.
fn echelon(run: &Run, numbers: &Algebra, columns: Vec<Vector>) -> Result<Vec<Vector>> {
    let mut pivots = BTreeMap::<u32, Vector>::new();
    for mut column in columns {
        while !column.is_zero() {
            let Some(pivot) = pivots.get_mut(&column.monomials.position(0)) else {
                pivots.insert(column.monomials.position(0), column);
                break;
            };
            let (quotient, rest) = numbers.domain.divide(&column.coefficients[0], &pivot.coefficients[0]);
            column = numbers.add_multiple(run, &column, &numbers.domain.neg(&quotient), pivot)?;
            if !rest.is_zero() {
                std::mem::swap(pivot, &mut column);
            }
        }
    }
    Ok(pivots.into_values().collect())
}

/// Fewer generators as constant combinations of these `count`, or `None` if none is spare. Over a field
/// they are the earliest that will do. Over a Euclidean domain they are a basis, if the module is free.
pub fn fewer(run: &Run, algebra: &Algebra, count: usize, syzygies: &[Vector]) -> Result<Option<Vec<Vector>>> {
    let (numbers, domain, flip) = (algebra.with_order(Order::grevlex(0)), &*algebra.domain, |row| count - 1 - row);
    let constants = syzygies.iter().map(|syzygy| syzygy.filter(monomial::is_constant).resized(0).moved(flip));
    let mut columns = echelon(run, &numbers, numbers.sort_each(run, constants)?)?;
    let mut weights = interrupt::collect((0..count).map(|row| Some(algebra.unit(flip(row)))));
    let is_unit = |value: &Scalar| domain.inverse(value).is_some();
    for index in 0..columns.len() {
        let (rest, own) = (index.., &columns[index].coefficients);
        if !own.iter().any(is_unit) && !is_unit(&own.iter().fold(Scalar::ZERO, |gcd, own| domain.gcd(&gcd, own))) {
            continue;
        }
        // Euclid's algorithm on the rows, until an entry is a unit.
        let (row, inverse) = loop {
            let mut terms: Vec<_> =
                columns[index].terms().map(|(own, value)| (own[0] as usize, value.clone())).collect();
            terms.sort_by(|a, b| domain.compare_norms(&a.1, &b.1));
            if let Some(inverse) = domain.inverse(&terms[0].1) {
                break (terms[0].0, inverse);
            }
            let (low, high, quotient) = (terms[0].0, terms[1].0, domain.divide(&terms[1].1, &terms[0].1).0);
            for column in &mut columns[rest.clone()] {
                let change = Vector::constant(0, high, entry(column, low).cloned().unwrap_or_default());
                *column = numbers.add_multiple(run, column, &domain.neg(&quotient), &change)?;
            }
            if let (Some(own), Some(other)) = (&weights[low], &weights[high]) {
                weights[low] = Some(algebra.add_multiple(run, own, &quotient, other)?);
            }
        };
        let (pivot, later) = columns[rest].split_first_mut().expect("the index is in range");
        for column in later {
            run.tick(column.len())?;
            if let Some(value) = entry(column, row) {
                *column = numbers.add_multiple(run, column, &domain.neg(&domain.mul(value, &inverse)), pivot)?;
            }
        }
        weights[row] = None;
    }
    Ok(Some(interrupt::collect(weights.into_iter().rev().flatten())).filter(|kept| kept.len() < count))
}
