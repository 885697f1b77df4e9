//! A module over the rational functions in some free variables, and the way back (Gianni, Trager and Zacharias,
//! "Gröbner bases and primary decomposition of polynomial ideals").

use crate::algebra::{Algebra, Span, Vector};
use crate::monomial::{Monomials, Order, hilbert, staircase};
use crate::route::ask::Ask;
use crate::route::question::Saturation;
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};
use rug::Integer;

pub struct Fibre {
    rows: usize,
    /// The basis under an order in which the free variables decide last.
    pub basis: Vec<Vector>,
    /// The elements that are a minimal basis over the rational functions, and their heads there.
    pub minimal: Vec<usize>,
    pub heads: Monomials,
    /// The dimension of the quotient there, which must be finite.
    pub length: Integer,
}

pub fn bound_variables(free: &[bool]) -> Vec<usize> {
    (0..free.len()).filter(|&variable| !free[variable]).collect()
}

/// The reduced basis of M : f^∞ for each polynomial in turn, under the algebra's `grevlex`.
pub async fn saturated(
    ask: Ask<'_>,
    algebra: &Algebra,
    module: Span<'_>,
    polynomials: &[Vector],
) -> Result<Vec<Vector>> {
    let mut columns = algebra.sort_each(ask.run, module.columns.iter().cloned())?;
    if polynomials.is_empty() {
        return ask.reduced(algebra, module.rows, columns).await;
    }
    for polynomial in polynomials {
        columns = ask.saturation(Saturation { algebra, module: Span::new(module.rows, &columns), polynomial }).await?;
    }
    Ok(columns)
}

impl Fibre {
    /// Each block of variables decides in turn. Those in none are free.
    pub async fn new(ask: Ask<'_>, algebra: &Algebra, module: Span<'_>, blocks: &[Vec<usize>]) -> Result<Self> {
        let (run, variables, mut bound) = (ask.run, algebra.variables(), blocks.concat());
        bound.sort_unstable();
        let mut unbound = vec![true; variables];
        bound.iter().for_each(|&variable| unbound[variable] = false);
        let is_finite = |own: &Vector| (0..own.len()).all(|index| own.monomials.is_free_of(index, &unbound));
        let order = match blocks.len() == 1 && module.columns.iter().all(is_finite) {
            true => Order::grevlex(variables),
            false => Order { positions_first: module.rows > 1, ..Order::blocks(variables, blocks) },
        };
        let mut basis =
            ask.reduced(&algebra.with_order(order), module.rows, interrupt::joined([module.columns])).await?;
        basis.reverse();
        let head = |element: &Vector| {
            let own = element.monomials.at(0);
            [own[0]].into_iter().chain(bound.iter().map(|variable| own[1 + variable])).collect::<Vec<_>>()
        };
        let all = Monomials::collect(bound.len(), basis.iter().map(head));
        let minimal = staircase::minimal(run, &all)?;
        let heads = Monomials::collect(bound.len(), minimal.iter().map(|&index| all.at(index)));
        let length = hilbert::dimension_and_degree(run, &heads, module.rows)?.1;
        Ok(Self { rows: module.rows, basis, minimal, heads, length })
    }

    /// The irreducible factors of the leading coefficients over the free variables, the simplest first.
    pub fn initials(&self, run: &Run, algebra: &Algebra, free: &[bool]) -> Result<Vec<Vector>> {
        let (bound, mut found) = (bound_variables(free), Vec::new());
        for element in self.minimal.iter().map(|&index| &self.basis[index]) {
            let head = element.monomials.at(0);
            let mut initial =
                element.filter(|own| own[0] == head[0] && bound.iter().all(|word| own[1 + word] == head[1 + word]));
            initial.monomials.change(|own| {
                bound.iter().map(|variable| 1 + variable).chain([0]).for_each(|word| own[word] = 0);
                Ok(())
            })?;
            for factor in algebra.irreducible_factors(run, &algebra.sort(run, initial)?)? {
                if !found.contains(&factor) {
                    interrupt::push(&mut found, factor);
                }
            }
        }
        found.sort_by_key(Vector::size);
        Ok(found)
    }

    /// The reduced basis of the polynomial vectors in the module.
    pub async fn contraction(&self, ask: Ask<'_>, algebra: &Algebra, free: &[bool]) -> Result<Vec<Vector>> {
        saturated(ask, algebra, Span::new(self.rows, &self.basis), &self.initials(ask.run, algebra, free)?).await
    }
}
