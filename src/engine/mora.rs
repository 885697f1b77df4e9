//! Mora's weak normal form ("An algorithm to compute the equations of tangent cones").
//!
//! The divisor of the least écart is used. If even that is more than the remainder's own, the
//! remainder becomes a divisor too, which is what makes the division end and brings in the unit. Over a
//! Euclidean domain the division ends only if such divisors are combined, to the gcd of their leading coefficients.

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Scalar;
use crate::monomial::{self, Grading};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

/// unit · dividend = list · quotients + remainder.
#[derive(Clone)]
pub struct Division {
    pub unit: Vector,
    pub quotients: Vector,
    pub remainder: Vector,
}

fn ecart(vector: &Vector) -> i64 {
    Grading::default().top_degree(&vector.monomials).unwrap_or(0) - monomial::total_degree(&vector.monomials.at(0))
}

struct Divisors<'a> {
    run: &'a Run<'a>,
    algebra: &'a Algebra,
    /// Each with its écart.
    list: Vec<(i64, Division)>,
}

impl Division {
    fn lead(&self) -> &Scalar {
        &self.remainder.coefficients[0]
    }

    fn divides(&self, other: &Self) -> bool {
        monomial::divides(&self.remainder.monomials.at(0), &other.remainder.monomials.at(0))
    }
}

impl Divisors<'_> {
    /// `sum` plus `factor` times the multiple of a divisor that has the head monomial of `like`.
    fn add(&self, sum: &Division, factor: &Scalar, divisor: &Division, like: &Division) -> Result<Division> {
        let (run, algebra, [wanted, own]) =
            (self.run, self.algebra, [like, divisor].map(|own| own.remainder.monomials.at(0)));
        let multiplier: Vec<_> = wanted.iter().zip(&*own).map(|(a, b)| a - b).collect();
        run.spend(
            24 * (self.list.len() / 8 + sum.remainder.size() + divisor.remainder.size() * (1 + factor.size() / 4)),
        );
        let step =
            |own: &Vector, other: &Vector| algebra.add(run, own, &algebra.mul_term(run, other, &multiplier, factor)?);
        Ok(Division {
            unit: step(&sum.unit, &divisor.unit)?,
            quotients: step(&sum.quotients, &divisor.quotients)?,
            remainder: step(&sum.remainder, &divisor.remainder)?,
        })
    }

    /// The combination with the head monomial of `like` whose leading coefficient is the gcd of those of the parts.
    fn joint<'d>(&self, parts: impl Iterator<Item = &'d Division>, like: &Division) -> Result<Option<Division>> {
        let (domain, zero, mut joint) = (&self.algebra.domain, self.algebra.zero(), None::<Division>);
        let zero = Division { unit: zero.clone(), quotients: zero.clone(), remainder: zero };
        for part in parts {
            joint = Some(match joint {
                Some(joint) if domain.divides(joint.lead(), part.lead()) => joint,
                Some(joint) if !domain.divides(part.lead(), joint.lead()) => {
                    let [_, s, t] = domain.bezout(joint.lead(), part.lead());
                    self.add(&self.add(&zero, &s, &joint, like)?, &t, part, like)?
                }
                _ => self.add(&zero, &Scalar::ONE, part, like)?,
            });
        }
        Ok(joint)
    }

    /// Reduces the head until no divisor applies.
    async fn reduce(&mut self, mut state: Division) -> Result<Division> {
        let (run, domain) = (self.run, &self.algebra.domain);
        while !state.remainder.is_zero() {
            run.work(500 + self.list.len() * (2 + self.algebra.variables() / 4))?;
            let (own, candidates) = (ecart(&state.remainder), self.list.iter().filter(|own| own.1.divides(&state)));
            let is_exact = |divisor: &Division| domain.divides(divisor.lead(), state.lead());
            let exact = candidates.clone().filter(|own| is_exact(&own.1));
            let Some((least, divisor)) = exact.min_by_key(|(ecart, divisor)| (*ecart, divisor.remainder.len())) else {
                break;
            };
            let low = candidates.filter(|other| other.0 <= own).map(|other| &other.1);
            let joint = if *least > own { self.joint(low, &state)? } else { None };
            let (divisor, stays) =
                joint.as_ref().filter(|own| is_exact(own)).map_or((divisor, *least > own), |own| (own, false));
            let next =
                self.add(&state, &domain.neg(&domain.divide(state.lead(), divisor.lead()).0), divisor, &state)?;
            if stays {
                let new = if joint.is_some() { self.joint(joint.iter().chain([&state]), &state)? } else { None };
                let new = new.unwrap_or(state);
                self.list.push((ecart(&new.remainder), new));
            }
            state = next;
            run.pause().await;
        }
        Ok(state)
    }
}

/// The weak normal form: no head of the list divides the remainder's.
pub fn divide(run: &Run, algebra: &Algebra, list: Span, dividend: &Vector) -> Result<Division> {
    run.finish(steps(run, algebra, list, dividend, |index| algebra.unit(index)))
}

/// The remainder of [`divide`], at a third of its cost.
pub async fn remainder(run: &Run<'_>, algebra: &Algebra, list: Span<'_>, dividend: &Vector) -> Result<Vector> {
    Ok(steps(run, algebra, list, dividend, |_| algebra.zero()).await?.remainder)
}

/// `mark` is what a divisor adds to the quotients, and the dividend to the unit.
async fn steps(
    run: &Run<'_>,
    algebra: &Algebra,
    list: Span<'_>,
    dividend: &Vector,
    mark: impl Fn(usize) -> Vector,
) -> Result<Division> {
    let divisor = |(index, vector): (usize, &Vector)| {
        let quotients = algebra.neg(&mark(index));
        (ecart(vector), Division { unit: algebra.zero(), quotients, remainder: vector.clone() })
    };
    let list = interrupt::collect(list.columns.iter().enumerate().filter(|(_, vector)| !vector.is_zero()).map(divisor));
    let start = Division { unit: mark(0), quotients: algebra.zero(), remainder: dividend.clone() };
    Divisors { run, algebra, list }.reduce(start).await
}
