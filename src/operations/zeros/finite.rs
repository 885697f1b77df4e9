//! An ideal with finitely many zeros: its radical, its points in the field, and multiplicities.

use super::constant_vector;
use super::representation::Parametrisation;
use crate::algebra::factors;
use crate::algebra::{Algebra, Element, Matrix, Ring, Vector};
use crate::coefficient::{Residues, Scalar, dense, from_rational, word};
use crate::flint::modular::Univariate;
use crate::image::word_prime;
use crate::monomial::{self, Order};
use crate::operations::{Basis, Completeness, ideal};
use crate::runtime::Run;
use crate::runtime::error::{Result, ensure, error};
use crate::runtime::interrupt;
use std::sync::Arc;

#[derive(Clone)]
pub struct Finite {
    pub basis: Basis,
    /// Of the quotient, over the field.
    pub dimension: u64,
}

impl Finite {
    pub fn new(run: &Run, basis: Basis) -> Result<Self> {
        Ok(Self { dimension: basis.degree_of_leads(run)?, basis })
    }

    fn algebra(&self) -> &Algebra {
        self.basis.ring().algebra()
    }

    pub fn ideal(&self) -> Matrix {
        self.basis.ring().wrap_all(1, self.basis.reducers().columns.to_vec())
    }

    pub fn with(&self, run: &Run, more: &[Vector]) -> Result<Self> {
        let ideal = self.basis.ring().wrap_all(1, interrupt::joined([self.basis.reducers().columns, more]));
        Self::new(run, Basis::compute(run, &ideal, self.basis.0.method)?)
    }

    fn product(&self, run: &Run, a: &Vector, b: &Vector) -> Result<Vector> {
        Ok(self.basis.remainders(run, &[self.algebra().mul(run, a, b)?])?.remove(0))
    }

    /// The remainder of a dense polynomial's value at an element.
    pub fn substituted(&self, run: &Run, polynomial: &[Scalar], element: &Vector) -> Result<Vector> {
        let algebra = self.algebra();
        let horner =
            |sum: Vector, part| algebra.add_multiple(run, &self.product(run, &sum, element)?, part, &algebra.unit(0));
        polynomial.iter().rev().try_fold(algebra.zero(), horner)
    }

    /// The point with one monic linear equation for each variable.
    pub fn coordinates(&self, equations: &[Vector]) -> Vec<Scalar> {
        let value = |own: &Vector| own.coefficients.get(1).map_or(Scalar::ZERO, |own| self.algebra().domain.neg(own));
        equations.iter().map(value).collect()
    }

    /// The polynomial in one variable that the ideal contains.
    fn eliminant(&self, run: &Run, variable: usize) -> Result<Vector> {
        let marked: Vec<_> = (0..self.algebra().variables()).map(|other| other != variable).collect();
        Ok(ideal::elimination(run, self.basis.ring(), self.basis.reducers(), &marked, self.basis.0.method)?.remove(0))
    }

    /// A polynomial in one variable as a dense one.
    fn dense(polynomial: &Vector, variable: usize) -> Vec<Scalar> {
        let mut parts = interrupt::filled(Scalar::ZERO, polynomial.monomials.at(0)[1 + variable] as usize + 1);
        polynomial.terms().for_each(|(own, value)| parts[own[1 + variable] as usize] = value.clone());
        parts
    }

    fn sparse(&self, parts: impl DoubleEndedIterator<Item = Scalar> + ExactSizeIterator, variable: usize) -> Vector {
        let mut polynomial = self.algebra().zero();
        for (degree, part) in parts.enumerate().rev().filter(|term| !term.1.is_zero()) {
            polynomial.push_with(part, |monomial| monomial[1 + variable] = degree as u32);
        }
        polynomial
    }

    /// The linear factors of the eliminant, over a finite field.
    fn roots(&self, run: &Run, variable: usize) -> Result<Vec<Vector>> {
        let (algebra, mut polynomial) = (self.algebra(), self.eliminant(run, variable)?);
        let (domain, parts) = (&*algebra.domain, Self::dense(&polynomial, variable));
        if let Some((field, prime)) = domain.algebraic().zip(domain.modulus()) {
            let roots = dense::roots(domain, (prime, field.degree() as u32), &parts).into_iter();
            return Ok(roots.map(|root| self.sparse([domain.neg(&root), Scalar::ONE].into_iter(), variable)).collect());
        } else if let Some(prime) = word_prime(domain) {
            // Factoring is slow, so it gets only the part that matters.
            let part = Univariate::new(prime, parts.iter().map(|own| own.numerator().to_u64_wrapping())).linear_part();
            polynomial =
                self.sparse((0..part.len()).map(|degree| Scalar::Small(part.coefficient(degree) as i64)), variable);
        }
        let mut found = factors::factors(run, algebra, &polynomial, true)?;
        found.retain(|factor| monomial::total_degree(&factor.monomials.at(0)) == 1);
        Ok(found)
    }

    /// Seidenberg's lemma: with a squarefree polynomial in each variable, the ideal is radical.
    pub fn radical(&self, run: &Run) -> Result<Self> {
        let (algebra, mut radical) = (self.algebra(), self.clone());
        let imperfect = algebra.domain.modulus().filter(|_| algebra.domain.parameters() > 0);
        for variable in (0..algebra.variables()).rev() {
            let (mut product, eliminant) = (algebra.unit(0), radical.eliminant(run, variable)?);
            let factors = match algebra.domain.algebraic() {
                Some(field) => {
                    let part = dense::squarefree(field, field.degree() as u32, Self::dense(&eliminant, variable));
                    vec![self.sparse(part.into_iter(), variable)]
                }
                None => factors::factors(run, algebra, &eliminant, imperfect.is_some())?,
            };
            for factor in factors.into_iter().filter(|factor| factor.as_constant().is_none()) {
                let separable = |prime| {
                    factor
                        .monomials
                        .iter()
                        .any(|monomial| !rug::Integer::from(monomial[1 + variable]).is_divisible(prime))
                };
                ensure!(
                    imperfect.is_none_or(separable),
                    Unsupported,
                    "the zeros are inseparable over {}",
                    algebra.domain.name()
                );
                product = algebra.mul(run, &factor, &product)?;
            }
            if product.monomials.at(0) != eliminant.monomials.at(0) {
                radical = radical.with(run, std::slice::from_ref(&product))?;
            }
            if monomial::total_degree(&product.monomials.at(0)) as u64 == radical.dimension {
                break;
            }
        }
        Ok(radical)
    }

    /// The sum of the multiplicities of the zeros at which the polynomials vanish.
    fn length(&self, run: &Run, mut polynomials: Vec<Vector>) -> Result<u64> {
        let mut known = None;
        loop {
            let length = self.with(run, &polynomials)?.dimension;
            if known.replace(length) == Some(length) || length == self.dimension {
                return Ok(length);
            }
            polynomials = polynomials
                .iter()
                .map(|polynomial| self.product(run, polynomial, polynomial))
                .collect::<Result<_>>()?;
        }
    }

    /// The ideal and the form modulo a prime that divides no denominator and keeps the roots apart.
    /// The form's characteristic polynomial then reduces, so its factors keep their multiplicities.
    fn image(&self, run: &Run, found: &Parametrisation) -> Result<(Self, Vector)> {
        let ring = self.basis.ring();
        for prime in (2..1 << 30).rev().filter(|&number| word::is_prime(number)) {
            let algebra =
                Algebra { domain: Arc::new(Residues::field(prime.into())), order: ring.algebra().order.clone() };
            let residue = |number: &Scalar| from_rational(&*algebra.domain, number);
            let reduce = |vector: &Vector| {
                let mut residues = vector.coefficients.iter().map(residue).collect::<Option<Vec<_>>>()?.into_iter();
                Some(vector.map(|_| residues.next().unwrap_or_default()))
            };
            run.tick(self.basis.reducers().size())?;
            let words = found.polynomial.parts().iter().map(|part| Some(residue(part)?.numerator().to_u64_wrapping()));
            let polynomial = words.collect::<Option<Vec<_>>>().map(|words| Univariate::new(prime.into(), words));
            if polynomial.is_some_and(|polynomial| polynomial.is_squarefree())
                && let Some(columns) = self.basis.reducers().columns.iter().map(reduce).collect::<Option<Vec<_>>>()
                && let Some(form) = reduce(&found.form(ring.algebra()))
            {
                let ideal = Ring::polynomial(algebra, ring.variables().to_vec(), ring.order().into())
                    .wrap_all(1, columns.clone());
                let basis = Basis::from_parts(&ideal, self.basis.0.method, columns, None, Completeness::Whole);
                return Ok((Self { basis, dimension: self.dimension }, form));
            }
        }
        Err(error!(Limit, "no prime below 2^30 suits the coefficients"))
    }

    /// Factors of the representation's polynomial, each with the multiplicity of its zeros.
    pub fn multiplicities(&self, run: &Run, found: &Parametrisation) -> Result<Vec<(Scalar, u64)>> {
        let line = self.algebra().with_order(Order::grevlex(1));
        let mut excess = self.dimension - found.degree() as u64;
        if excess == 0 {
            return Ok(vec![(found.polynomial.clone(), 1)]);
        }
        let ((modular, form), mut parts) = (self.image(run, found)?, Vec::new());
        let field = &*modular.algebra().domain;
        let mut irreducible = factors::factors(run, &line, &Parametrisation::sparse(&found.polynomial, 0), true)?;
        irreducible = irreducible.into_iter().map(|factor| line.normalized(run, factor)).collect::<Result<_>>()?;
        irreducible.sort_by_key(|factor| factor.monomials.at(0)[1]);
        let mut irreducible = irreducible.iter().map(|factor| Parametrisation::dense(factor, 0)).peekable();
        while let Some(factor) = irreducible.next() {
            let degree = factor.parts().len() as u64 - 1;
            let mut length = degree + excess;
            if excess > 0 && irreducible.peek().is_some() {
                let residues: Vec<_> =
                    factor.parts().iter().map(|part| from_rational(field, part).unwrap_or_default()).collect();
                length = modular.length(run, vec![modular.substituted(run, &residues, &form)?])?;
            }
            excess -= length - degree;
            parts.push((factor, length / degree));
        }
        Ok(parts)
    }

    /// The zeros with coordinates in the field, found one variable at a time, in increasing order.
    pub fn points(&self, run: &Run, radical: &Self, ring: &Ring) -> Result<Vec<(Element, u64)>> {
        let (algebra, mut points) = (self.algebra(), Vec::new());
        let mut pending = vec![(radical.clone(), Vec::<Vector>::new())];
        while let Some((part, equations)) = pending.pop() {
            if equations.len() == algebra.variables() {
                points.push((
                    self.coordinates(&equations),
                    if radical.dimension == self.dimension { 1 } else { self.length(run, equations)? },
                ));
                continue;
            }
            for factor in part.roots(run, equations.len())? {
                let equation = [algebra.normalized(run, factor)?];
                pending.push((part.with(run, &equation)?, [&equations[..], &equation].concat()));
            }
        }
        points.sort_by_cached_key(|(coordinates, _)| {
            let key =
                |own: &Scalar| (own.parts().len(), own.parts().iter().rev().map(Scalar::numerator).collect::<Vec<_>>());
            coordinates.iter().map(key).collect::<Vec<_>>()
        });
        Ok(points
            .into_iter()
            .map(|(coordinates, multiplicity)| (constant_vector(ring, coordinates), multiplicity))
            .collect())
    }
}
