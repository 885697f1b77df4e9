//! Elements of a module over ZZ that are found through QQ.
//!
//! Over ZZ, coefficients can square with each fall in degree until a constant or a low multiple of
//! a monomial turns up, after which everything is reduced by it. The basis over QQ and its
//! cofactors, with their denominators cleared, are such elements. Starting from them skips the
//! swell (Eder and Hofmann, "Efficient Gröbner bases computation over principal ideal rings").

use super::{Method, basis, kernel, lift};
use crate::algebra::{Algebra, Span, Vector, cleared};
use crate::coefficient::Rationals;
use crate::error::Result;
use crate::run::Run;
use std::sync::Arc;

/// Combinations of the columns, each followed by its cofactors if those are wanted; and then, with
/// cofactors, syzygies. They lie in the module whatever the primes were.
pub fn seeds(run: &Run, algebra: &Algebra, matrix: Span, with_cofactors: bool) -> Result<Vec<Vector>> {
    let (rational, method) = (Algebra { domain: Arc::new(Rationals), order: algebra.order.clone() }, Method::default());
    let columns = rational.sort_each(run, matrix.columns.iter().cloned())?;
    let (matrix, mut seeds) = (Span::new(matrix.rows, &columns), Vec::new());
    let mut cofactors =
        lift(run, &rational, matrix, &basis(run, &rational, matrix, method)?, method)?.unwrap_or_default();
    if with_cofactors {
        cofactors.extend(kernel(run, &rational, matrix, method)?);
    }
    for mut weights in cofactors {
        weights.coefficients = cleared(run, &weights.coefficients)?.0.into_owned();
        let mut seed = algebra.combine(run, matrix.columns, &weights)?;
        if with_cofactors {
            seed.append(weights.moved(|position| matrix.rows + position));
        }
        seeds.push(seed);
    }
    Ok(seeds)
}
