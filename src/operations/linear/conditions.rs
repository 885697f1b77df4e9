//! The polynomials in the parameters that must not vanish for a result to specialise.
//!
//! If no denominator of A, G or T vanishes at a point, then A·T = G, the division of A by G, and
//! the reductions of G's S-vectors all hold there, because G is monic. So G stays the reduced
//! basis, and Schreyer's syzygies still generate the kernel.

use super::Solution;
use crate::algebra::factors;
use crate::algebra::{Matrix, Ring, Vector};
use crate::coefficient::Scalar;
use crate::operations::Basis;
use crate::runtime::Run;
use crate::runtime::context::Context;
use crate::runtime::error::Result;
use crate::runtime::random::Map;

/// The polynomials so far, not yet factored, each with its turn.
#[derive(Default)]
struct Conditions(Map<Scalar, usize>);

impl Conditions {
    fn add(&mut self, polynomial: Scalar) {
        let turn = self.0.len();
        self.0.entry(polynomial).or_insert(turn);
    }

    fn add_denominators(&mut self, run: &Run, ring: &Ring, vectors: &[Vector]) -> Result<()> {
        for coefficient in vectors.iter().flat_map(|vector| &vector.coefficients) {
            run.tick(8 * coefficient.size())?;
            self.add(ring.algebra().domain.denominator(coefficient));
        }
        Ok(())
    }

    fn add_basis(&mut self, run: &Run, basis: &Basis) -> Result<()> {
        basis.require_transformation("listing the conditions")?;
        let parts = [basis.0.generators.span(), basis.reducers(), basis.transformation_in(run)?.span()];
        parts.iter().try_for_each(|part| self.add_denominators(run, basis.ring(), part.columns))
    }

    /// The irreducible factors, as constants of the ring.
    fn collect(context: &Context, ring: &Ring, fill: impl FnOnce(&Run, &mut Self) -> Result<()>) -> Result<Matrix> {
        let (algebra, mut found) = (ring.algebra(), Vec::new());
        if algebra.domain.parameters() == 0 {
            return Ok(ring.wrap_all(1, found));
        }
        ring.require_global("the conditions on the parameters")?;
        context.call(|run| {
            let mut conditions = Self::default();
            conditions.add_denominators(run, ring, &ring.0.relations)?;
            fill(run, &mut conditions)?;
            let mut polynomials: Vec<_> =
                conditions.0.into_iter().filter(|(polynomial, _)| !polynomial.is_number()).collect();
            polynomials.sort_by_key(|(polynomial, turn)| (polynomial.size(), *turn));
            for (polynomial, _) in polynomials {
                run.check()?;
                for factor in
                    factors::factors(run, algebra, &Vector::constant(algebra.variables(), 0, polynomial), true)?
                {
                    let leading = algebra.domain.expand(&factor.coefficients[0]).swap_remove(0).1;
                    let factor = algebra.scale(run, &factor, &algebra.domain.normalizer(&leading))?;
                    if !found.contains(&factor) {
                        found.push(factor);
                    }
                }
            }
            Ok(ring.wrap_all(1, found))
        })
    }
}

impl Basis {
    /// Irreducible polynomials in the parameters. Wherever none vanishes, the basis of the
    /// specialised generators is the specialised basis. There are none without parameters.
    pub fn conditions(&self, context: &Context) -> Result<Matrix> {
        Conditions::collect(context, self.ring(), |run, conditions| conditions.add_basis(run, self))
    }
}

impl Solution {
    /// Irreducible polynomials in the parameters. Wherever none vanishes, the existence of a
    /// solution, the solution and the kernel all specialise. There are none without parameters.
    pub fn conditions(&self, context: &Context) -> Result<Matrix> {
        let (ring, target) = (self.0.matrix.ring(), std::slice::from_ref(self.0.target.vector()));
        Conditions::collect(context, ring, |run, conditions| {
            let basis = self.basis_in(run)?;
            conditions.add_basis(run, basis)?;
            conditions.add_basis(run, &Basis::compute(run, self.kernel_in(run)?, basis.0.method)?)?;
            conditions.add_denominators(run, ring, target)?;
            if let Some((particular, _)) = &self.0.found {
                return conditions.add_denominators(run, ring, std::slice::from_ref(particular.vector()));
            }
            let domain = &ring.algebra().domain;
            basis.remainders(run, target)?[0]
                .lead()
                .into_iter()
                .for_each(|(_, leading)| conditions.add(domain.denominator(&domain.normalizer(leading))));
            Ok(())
        })
    }
}
