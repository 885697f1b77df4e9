//! Factors and gcds of polynomials over fields, through FLINT.

use super::{Algebra, Vector};
use crate::runtime::Run;
use crate::runtime::error::Result;

#[cfg(feature = "flint")]
mod with_flint {
    use super::{Algebra, Result, Run, Vector};
    use crate::flint::polynomial::{Polynomial, Polynomials};

    pub fn ring(algebra: &Algebra) -> Polynomials {
        Polynomials::new(algebra.domain.modulus(), algebra.variables() + algebra.domain.symbols().len())
    }

    /// The polynomial times its denominator, with the parameters as variables.
    pub fn import<'a>(
        run: &Run,
        algebra: &Algebra,
        ring: &'a Polynomials,
        polynomial: &Vector,
    ) -> Result<Polynomial<'a>> {
        let flat = algebra.flatten(run, &algebra.scale(run, polynomial, &algebra.denominator(run, polynomial)?)?)?;
        let flat = algebra.flat().sort(run, flat)?;
        Ok(ring.import(&crate::runtime::interrupt::collect(
            flat.terms().map(|(monomial, number)| (monomial[1..].to_vec(), number.clone())),
        )))
    }

    pub fn export(run: &Run, algebra: &Algebra, polynomial: &Polynomial) -> Result<Vector> {
        let mut flat = algebra.flat().zero();
        polynomial
            .export()
            .into_iter()
            .for_each(|(exponents, number)| flat.push(&[&[0], &exponents[..]].concat(), number));
        algebra.sort(run, algebra.gather(run, flat)?)
    }
}

/// The distinct factors of a polynomial over a field: irreducible, or only squarefree and coprime.
/// Those in the parameters alone are among them.
#[cfg(feature = "flint")]
pub fn factors(run: &Run, algebra: &Algebra, polynomial: &Vector, irreducible: bool) -> Result<Vec<Vector>> {
    let ring = with_flint::ring(algebra);
    with_flint::import(run, algebra, &ring, polynomial)?
        .factors(irreducible)
        .iter()
        .map(|factor| with_flint::export(run, algebra, factor))
        .collect()
}

#[cfg(not(feature = "flint"))]
pub fn factors(_: &Run, _: &Algebra, _: &Vector, _: bool) -> Result<Vec<Vector>> {
    Err(crate::runtime::error::error!(Unsupported, "factoring needs a build with the feature `flint`"))
}

/// g divided by its gcd with f, up to a unit, if FLINT can find that.
#[cfg(feature = "flint")]
pub fn cofactor(run: &Run, algebra: &Algebra, f: &Vector, g: &Vector) -> Result<Option<Vector>> {
    // FLINT may use dense polynomials.
    let is_low = |polynomial: &Vector| {
        polynomial.monomials.iter().all(|monomial| monomial.iter().all(|&exponent| exponent < 1 << 12))
    };
    if !(algebra.domain.kind().is_field() && algebra.domain.algebraic().is_none() && is_low(f) && is_low(g)) {
        return Ok(None);
    }
    let ring = with_flint::ring(algebra);
    let [_, _, cofactor] =
        with_flint::import(run, algebra, &ring, f)?.cancel(&with_flint::import(run, algebra, &ring, g)?);
    with_flint::export(run, algebra, &cofactor).map(Some)
}

#[cfg(not(feature = "flint"))]
pub fn cofactor(_: &Run, _: &Algebra, _: &Vector, _: &Vector) -> Result<Option<Vector>> {
    Ok(None)
}
