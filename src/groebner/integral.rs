//! Elements of a module over ZZ or ZZ[i] that are found through QQ.
//!
//! Over ZZ, coefficients can square with each fall in degree until a constant or a low multiple of
//! a monomial turns up, after which everything is reduced by it. The basis over QQ and its
//! cofactors, with their denominators cleared, are such elements. Starting from them skips the
//! swell (Eder and Hofmann, "Efficient Gröbner bases computation over principal ideal rings").

use super::{Method, basis, kernel, lift, univariate};
use crate::algebra::{Algebra, Span, Vector, cleared};
use crate::coefficient::Rationals;
use crate::runtime::Run;
use crate::runtime::error::Result;
use std::sync::Arc;

/// Combinations of the columns, each followed by its cofactors if those are wanted; and then, with
/// cofactors, syzygies. They lie in the module whatever the primes were.
pub fn seeds(run: &Run, algebra: &Algebra, matrix: Span, with_cofactors: bool, method: Method) -> Result<Vec<Vector>> {
    let mut seeds = Vec::new();
    let cofactors = if algebra.domain.symbols().is_empty() {
        over_rationals(run, algebra, matrix, with_cofactors, method.for_hint(0))?
    } else {
        with_i(run, algebra, matrix, with_cofactors, method.for_hint(0))?
    };
    for weights in cofactors {
        let mut seed = algebra.combine(run, matrix.columns, &weights)?;
        if with_cofactors {
            seed.append(weights.moved(|position| matrix.rows + position));
        }
        seeds.push(seed);
    }
    Ok(seeds)
}

/// Integral multiples of the cofactors of the basis over QQ, and perhaps of the syzygies.
fn over_rationals(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    with_syzygies: bool,
    method: Method,
) -> Result<Vec<Vector>> {
    let rational = Algebra { domain: Arc::new(Rationals), order: algebra.order.clone() };
    let columns = rational.sort_each(run, matrix.columns.iter().cloned())?;
    let matrix = Span::new(matrix.rows, &columns);
    let mut cofactors =
        lift(run, &rational, matrix, &basis(run, &rational, matrix, method)?, method)?.unwrap_or_default();
    if with_syzygies {
        cofactors.extend(kernel(run, &rational, matrix, method)?);
    }
    for weights in &mut cofactors {
        weights.coefficients = cleared(run, &weights.coefficients)?.0.into_owned();
    }
    Ok(cofactors)
}

/// The same over ZZ[i], with i as a variable and i² + 1 among the generators.
fn with_i(run: &Run, algebra: &Algebra, matrix: Span, with_syzygies: bool, method: Method) -> Result<Vec<Vector>> {
    univariate::through_ground(run, algebra, [matrix.columns], |flat, [mut columns]| {
        let mut relation = flat.unit(0);
        relation.monomials.iter_mut().for_each(|monomial| monomial[flat.variables()] = 2);
        relation.append(flat.unit(0));
        columns.extend((0..matrix.rows).map(|position| relation.clone().moved(|_| position)));
        let cofactors = over_rationals(run, flat, Span::new(matrix.rows, &columns), with_syzygies, method)?;
        Ok(cofactors.iter().map(|weights| weights.slice(0..matrix.columns.len())).collect())
    })
}
