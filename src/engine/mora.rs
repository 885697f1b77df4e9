//! Mora's weak normal form ("An algorithm to compute the equations of tangent cones").
//!
//! The divisor of the least écart is used. If even that is more than the remainder's own, the
//! remainder becomes a divisor too, which is what makes the division end and brings in the unit.

use crate::algebra::{Algebra, Span, Vector};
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

impl Divisors<'_> {
    /// Reduces the head until no divisor applies.
    async fn reduce(&mut self, mut state: Division) -> Result<Division> {
        let (run, algebra) = (self.run, self.algebra);
        while let Some((lead, coefficient)) = state.remainder.lead() {
            run.work(500 + self.list.len() * (2 + lead.len() / 4))?;
            let candidates = self.list.iter().filter(|(_, Division { remainder: divisor, .. })| {
                monomial::divides(&divisor.monomials.at(0), &lead)
                    && (algebra.domain.kind().is_field()
                        || algebra.domain.divides(&divisor.coefficients[0], coefficient))
            });
            let Some((least, divisor)) = candidates.min_by_key(|(ecart, divisor)| (*ecart, divisor.remainder.len()))
            else {
                break;
            };
            let multiplier: Vec<_> =
                lead.iter().zip(divisor.remainder.monomials.at(0).iter()).map(|(a, b)| a - b).collect();
            let factor = algebra.domain.divide(coefficient, &divisor.remainder.coefficients[0]).0;
            let work =
                self.list.len() / 8 + state.remainder.size() + divisor.remainder.size() * (1 + factor.size() / 4);
            run.spend(24 * work);
            let step = |own: &Vector, other: &Vector| {
                algebra.sub(run, own, &algebra.mul_term(run, other, &multiplier, &factor)?)
            };
            let next = Division {
                unit: step(&state.unit, &divisor.unit)?,
                quotients: step(&state.quotients, &divisor.quotients)?,
                remainder: step(&state.remainder, &divisor.remainder)?,
            };
            let (own, least, previous) = (ecart(&state.remainder), *least, std::mem::replace(&mut state, next));
            if least > own {
                self.list.push((own, previous));
            }
            run.pause().await;
        }
        Ok(state)
    }
}

/// The weak normal form: no head of the list divides the remainder's.
pub fn divide(run: &Run, algebra: &Algebra, list: Span, dividend: &Vector) -> Result<Division> {
    let divisor = |(index, vector): (usize, &Vector)| {
        let quotients = algebra.neg(&algebra.unit(index));
        (ecart(vector), Division { unit: algebra.zero(), quotients, remainder: vector.clone() })
    };
    let list = interrupt::collect(list.columns.iter().enumerate().filter(|(_, vector)| !vector.is_zero()).map(divisor));
    let start = Division { unit: algebra.unit(0), quotients: algebra.zero(), remainder: dividend.clone() };
    run.finish(Divisors { run, algebra, list }.reduce(start))
}
