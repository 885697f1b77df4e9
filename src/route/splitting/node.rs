//! One case of a system: variables that have been solved for, the equations left, and what must not vanish.

use super::fibre::saturated;
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::{Kind, word};
use crate::engine::division::reduces_all;
use crate::image::{residues, word_prime};
use crate::route::ask::Ask;
use crate::route::question::Prime;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use crate::runtime::{Run, interrupt};
use std::rc::Rc;

/// An equation g·x + h, and the irreducible factors of g.
pub struct Pivot {
    pub variable: usize,
    pub equation: Vector,
    pub factors: Vec<Vector>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum State {
    Open,
    /// The equations are a reduced basis, and these variables are bound.
    Basis(Vec<bool>),
    /// They are the basis of a prime too.
    Prime(Vec<bool>),
}

pub struct Node {
    /// No variable of a pivot occurs in a later one, nor in the equations or the units.
    pub chain: Vec<Rc<Pivot>>,
    pub equations: Vec<Vector>,
    pub units: Vec<Rc<Vector>>,
    pub state: State,
    /// The highest codimension of a minimal prime here, by Krull's theorem.
    pub most: usize,
}

/// The value of a polynomial modulo a prime, unless that divides a denominator.
fn value(run: &Run, polynomial: &Vector, (prime, point): (u64, &[u64])) -> Result<Option<u64>> {
    let Some(numbers) = residues(run, std::slice::from_ref(polynomial), prime)? else { return Ok(None) };
    let mut sum = 0;
    for (index, mut product) in numbers.into_iter().enumerate() {
        run.work(40 + point.len())?;
        polynomial.monomials.for_each_power(index, |variable, exponent| {
            let power = (0..=exponent.ilog2()).rev().fold(1, |power, bit| {
                power * power % prime * if exponent >> bit & 1 == 1 { point[variable] } else { 1 } % prime
            });
            product = product * power % prime;
        });
        sum = (sum + product) % prime;
    }
    Ok(Some(sum))
}

impl Node {
    /// That of every prime here is at least this.
    pub fn codimension(&self) -> usize {
        self.chain.len()
            + match &self.state {
                State::Open => self.equations.len().min(1),
                State::Basis(bound) | State::Prime(bound) => bound.iter().filter(|&&own| own).count(),
            }
    }

    /// With further equations, and without the one that is `replaced`.
    pub fn with(&self, replaced: Option<usize>, equations: impl IntoIterator<Item = Vector>) -> Self {
        let kept = self.equations.iter().enumerate().filter(|own| Some(own.0) != replaced).map(|own| own.1.clone());
        let equations = interrupt::collect(kept.chain(equations.into_iter().filter(|own| !own.is_zero())));
        Self { chain: self.chain.clone(), equations, units: self.units.clone(), state: State::Open, most: self.most }
    }

    /// A zero modulo a prime, if no equation is left and one is easily found.
    fn point(&self, run: &Run, algebra: &Algebra) -> Result<Option<(u64, Vec<u64>)>> {
        let prime = match (algebra.domain.kind(), word_prime(&*algebra.domain)) {
            (Kind::Rationals, _) if self.equations.is_empty() => (1 << 31) - 1,
            (Kind::PrimeField, Some(prime @ ..0x8000_0000)) if self.equations.is_empty() => prime,
            _ => return Ok(None),
        };
        let mut random = Random::default();
        let mut point: Vec<_> = (0..algebra.variables()).map(|_| random.below(prime)).collect();
        for Pivot { variable, equation, .. } in self.chain.iter().rev().map(Rc::as_ref) {
            let mut at = |own| (point[*variable] = own, value(run, equation, (prime, &point))).1;
            let (Some(constant), Some(sum)) = (at(0)?, at(1)?) else { return Ok(None) };
            let Some(inverse) = word::inverse((constant + prime - sum) % prime, prime) else { return Ok(None) };
            point[*variable] = constant * inverse % prime;
        }
        Ok(Some((prime, point)))
    }

    /// Whether every prime here contains one of these, as far as the chain and a division show.
    pub async fn is_covered(&self, run: &Run<'_>, algebra: &Algebra, primes: &[Prime]) -> Result<bool> {
        let point = self.point(run, algebra)?;
        'primes: for prime in primes {
            for (element, (modulus, point)) in prime.basis.iter().rev().zip(point.iter().cycle()) {
                if value(run, element, (*modulus, point))?.is_some_and(|value| value != 0) {
                    continue 'primes;
                }
            }
            for element in prime.basis.iter().rev() {
                let reduce =
                    |rest, pivot: &Rc<Pivot>| algebra.pseudo_remainder(run, rest, &pivot.equation, pivot.variable);
                let rest = self.chain.iter().try_fold(element.clone(), reduce)?;
                run.pause().await;
                if !rest.is_zero() && (self.equations.is_empty() || !self.contains(run, algebra, &rest).await?) {
                    continue 'primes;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// Whether a polynomial reduces to zero by the equations.
    pub async fn contains(&self, run: &Run<'_>, algebra: &Algebra, polynomial: &Vector) -> Result<bool> {
        run.spend(1_000);
        reduces_all(run, algebra, Span::new(1, &self.equations), std::slice::from_ref(polynomial)).await
    }

    /// The prime in all variables. Each pivot joins in turn, and its g is inverted.
    pub async fn closure(self, ask: Ask<'_>, algebra: &Algebra, mut bound: Vec<bool>) -> Result<Prime> {
        let (mut basis, mut is_reduced) = (self.equations, false);
        for pivot in self.chain.iter().rev() {
            bound[pivot.variable] = true;
            basis.push(pivot.equation.clone());
            is_reduced = !pivot.factors.is_empty() && basis.len() > 1;
            if is_reduced {
                basis = saturated(ask, algebra, Span::new(1, &basis), &pivot.factors).await?;
            }
        }
        let basis = if is_reduced { basis } else { ask.reduced(algebra, 1, basis).await? };
        Ok(Prime { basis, free: bound.iter().map(|own| !own).collect() })
    }
}
