//! K[t] through K: t becomes a last variable, which decides only between terms that are otherwise equal.
//!
//! The reduced basis under that order is the reduced strong one: among the heads that divide a
//! monomial, the least power of t is the degree of the least leading coefficient.

use crate::algebra::{Algebra, Vector};
use crate::coefficient::{Domain, Kind, numbers};
use crate::monomial::Order;
use crate::runtime::Run;
use crate::runtime::error::Result;

pub fn applies(domain: &dyn Domain) -> bool {
    domain.kind() == Kind::Univariate && domain.ground().is_some_and(|field| super::modular::applies(&**field))
}

/// Computes over the numbers, with the symbol as that variable. The lists of vectors go in and out with their terms sorted.
pub fn through_ground<const N: usize>(
    run: &Run,
    algebra: &Algebra,
    input: [&[Vector]; N],
    compute: impl FnOnce(&Algebra, [Vec<Vector>; N]) -> Result<Vec<Vector>>,
) -> Result<Vec<Vector>> {
    let order =
        Order { variables: algebra.variables() + 1, tie_breaker: Some(algebra.variables()), ..algebra.order.clone() };
    let (flat, mut lists) = (Algebra { domain: numbers(&algebra.domain).clone(), order }, [const { Vec::new() }; N]);
    for (list, vectors) in lists.iter_mut().zip(input) {
        *list = vectors.iter().map(|vector| algebra.flatten(run, vector)).collect::<Result<_>>()?;
    }
    compute(&flat, lists)?.into_iter().map(|vector| algebra.gather(run, vector)).collect()
}
