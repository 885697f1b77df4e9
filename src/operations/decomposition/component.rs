//! One part of a decomposition, as users get it.

use super::setting::{Setting, measure};
use crate::algebra::{Matrix, Span, Vector};
use crate::coefficient::Scalar;
use crate::monomial::Monomial;
use crate::operations::Flags;
use crate::operations::ideal::fit;
use crate::route::Method;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

/// A prime, a primary module, or a part of one dimension. Cloning is cheap.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Component {
    /// Generators of the component.
    pub module: Matrix,
    /// Generators of its prime; for a part of one dimension, of the intersection of its primes.
    pub prime: Matrix,
    /// The dimension of the quotient by the prime.
    pub dimension: i64,
    /// The degree of the quotient by the prime.
    pub degree: u64,
    /// Whether the prime contains another of the decomposition.
    pub is_embedded: bool,
    /// Free variables of a prime.
    pub(super) free: Option<Vec<bool>>,
    pub(super) method: Method,
}

impl Component {
    /// With the reduced basis of its prime under `grevlex`, by which it is sorted.
    pub(super) fn new(
        setting: &Setting,
        prime: &[Vector],
        free: Option<&[bool]>,
        part: Option<(Span, bool)>,
        flags: Flags,
    ) -> Result<(Self, Matrix)> {
        let (&Setting { run, original: ring, method, .. }, basis) = (setting, setting.export(1, prime)?);
        let wrap = |rows, basis: &[Vector]| {
            ring.module(run, rows, ring.algebra().sort_each(run, basis.iter().cloned())?, flags)
        };
        let ((dimension, degree), prime) =
            (measure(run, ring.variables().len(), Span::new(1, &basis))?, wrap(1, &basis)?);
        let module = match part {
            Some((Span { rows, columns }, _)) => wrap(rows, &setting.export(rows, columns)?)?,
            None => prime.clone(),
        };
        let (is_embedded, free) =
            (part.is_some_and(|part| part.1), free.map(|free| free[..ring.variables().len()].to_vec()));
        Ok((
            Self { module, prime, dimension, degree: fit(degree)?, is_embedded, free, method },
            ring.wrap_all(1, basis),
        ))
    }

    pub(super) fn sorted(components: impl Iterator<Item = Result<(Self, Matrix)>>) -> Result<Vec<Self>> {
        let mut components = interrupt::try_collect(components)?;
        interrupt::sort(&mut components, |(a, first), (b, second)| {
            (b.dimension, a.degree).cmp(&(a.dimension, b.degree)).then_with(|| first.compare(second))
        });
        Ok(components.into_iter().map(|own| own.0).collect())
    }
}

impl Matrix {
    /// A fixed order: by the terms of the columns in turn, with larger exponents of early variables first, and
    /// then by the coefficients.
    pub(super) fn compare(&self, other: &Self) -> std::cmp::Ordering {
        fn monomials(own: &Matrix) -> impl Iterator<Item = Monomial<'_>> {
            own.span().columns.iter().flat_map(|column| column.monomials.iter())
        }
        let domain = &self.ring().algebra().domain;
        let numbers = |own: &Self| {
            let all = own.span().columns.iter().flat_map(|column| &column.coefficients);
            let terms = all.flat_map(|own| [domain.expand(own), domain.expand(&domain.denominator(own))]);
            let number =
                |(exponents, own): (Vec<u32>, Scalar)| (exponents, own.numerator(), own.denominator().cloned());
            terms.map(|terms| terms.into_iter().map(number).collect::<Vec<_>>()).collect::<Vec<_>>()
        };
        monomials(other).cmp(monomials(self)).then_with(|| numbers(self).cmp(&numbers(other)))
    }
}
