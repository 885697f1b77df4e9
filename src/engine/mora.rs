//! Mora's weak normal form, and his algorithm for a standard basis ("An algorithm to compute the
//! equations of tangent cones").
//!
//! The divisor of the least écart is used. If even that is more than the remainder's own, the
//! remainder becomes a divisor too, which is what makes the division end and brings in the unit.

use super::heads::{Head, Heads};
use super::pairs::{Pairs, Work};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Scalar;
use crate::monomial::{self, Grading, Table};
use crate::runtime::Run;
use crate::runtime::context::Phase;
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
            let candidates =
                self.list.iter().filter(|(_, divisor)| monomial::divides(&divisor.remainder.monomials.at(0), &lead));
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

/// The unit, if the vector is its head times one.
fn unit_factor(vector: &Vector) -> Option<Vector> {
    let head = &vector.monomials.at(0)[..];
    let divide =
        |old: &[u32], new: &mut [u32]| new.iter_mut().zip(old.iter().zip(head)).for_each(|(new, (a, b))| *new = a - b);
    let is_multiple = vector.len() > 1 && vector.monomials.iter().all(|monomial| monomial::divides(head, &monomial));
    is_multiple.then(|| vector.rewritten(vector.variables(), divide))
}

/// A monic standard basis that need not be minimal.
///
/// An element that is a monomial times a unit is replaced by the monomial, which ends divisions at
/// once. At the end the units are put back, so that all elements are combinations of the generators.
pub async fn standard_basis(run: &Run<'_>, algebra: &Algebra, generators: Span<'_>) -> Result<Vec<Vector>> {
    let (grading, mut pairs, mut heads) = (Grading::default(), Pairs::new(None), Heads::default());
    let mut table = Table::new(&algebra.order, &grading, generators.rows);
    for (index, input) in generators.columns.iter().enumerate().filter(|(_, input)| !input.is_zero()) {
        pairs.add_input(
            index,
            table.intern(&input.monomials.at(0))?,
            grading.top_degree(&input.monomials).unwrap_or(0),
        );
    }
    let (mut divisors, mut elements) = (Divisors { run, algebra, list: Vec::new() }, Vec::<Vector>::new());
    let mut units = Vec::new();
    let untracked = |remainder: Vector| Division { unit: algebra.zero(), quotients: algebra.zero(), remainder };
    run.enter(Phase::Pairs);
    while let Some(pair) = pairs.take_one(&table) {
        let mut multiple = |element: u32| {
            let multiplier = table.quotient(pair.monomial, heads[element].monomial)?;
            algebra.mul_term(run, &elements[element as usize], &table.export([multiplier]).at(0), &Scalar::ONE)
        };
        let vector = match pair.work {
            Work::Input(index) => generators.columns[index as usize].clone(),
            Work::Cancel(a, b) | Work::Gcd(a, b) => algebra.sub(run, &multiple(a)?, &multiple(b)?)?,
        };
        let remainder = divisors.reduce(untracked(vector)).await?.remainder;
        if !remainder.is_zero() {
            let mut element = algebra.normalized(run, remainder)?;
            if let Some(unit) = unit_factor(&element) {
                units.push((elements.len(), algebra.sort(run, unit)?));
                element = Vector::term(&element.monomials.at(0), Scalar::ONE);
            }
            let (monomial, excess) = (table.intern(&element.monomials.at(0))?, ecart(&element));
            let single = element.monomials.positions().all(|other| other == element.monomials.position(0));
            let work =
                pairs.insert(&mut table, &mut heads, Head { monomial, coefficient: Scalar::ONE, excess, single })?;
            run.work(work + 24 * element.size())?;
            divisors.list.push((excess, untracked(element.clone())));
            elements.push(element);
        }
    }
    for (first, unit) in units {
        for element in &mut elements[first..] {
            // The product is paid for first, since it may be far too large.
            run.spend(24 * unit.size() * element.size());
            run.pause().await;
            *element = algebra.mul(run, &unit, element)?;
        }
    }
    Ok(elements)
}
