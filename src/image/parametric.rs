//! Rational functions through points: samples the task, and over QQ does that at several primes.

use super::chance::Chance;
use super::confirmation::Candidate;
use super::judge::{Judge, Verdict};
use super::primes;
use super::residues::{modulo, supports, word_prime};
use super::sampling::Sampled;
use crate::algebra::{Algebra, Vector};
use crate::coefficient::Domain;
use crate::coefficient::finite::Narrow;
use crate::engine::f4::{AnyTask, Task};
use crate::runtime::Run;
use crate::runtime::error::{ErrorKind, Result};
use std::cell::Cell;

/// A smaller field has too few points.
const LEAST_PRIME: u64 = 1 << 14;

pub fn applies(domain: &dyn Domain) -> bool {
    domain.modulus().is_none() || word_prime(domain).is_some_and(|prime| (LEAST_PRIME..Narrow::LIMIT).contains(&prime))
}

/// The result of the task, or `None` if sampling does not suit it.
pub async fn compute(
    run: &Run<'_>,
    algebra: &Algebra,
    task: &dyn AnyTask,
    input: &[Vector],
    chance: Chance,
    judge: &dyn Judge,
) -> Result<Option<Vec<Vector>>> {
    let (domain, parameters) = (&algebra.domain, algebra.domain.symbols().len());
    let constants = algebra.with_order(crate::monomial::Order::grevlex(0));
    let parts = input
        .iter()
        .flat_map(|vector| &vector.coefficients)
        .flat_map(|coefficient| [coefficient.clone(), domain.denominator(coefficient)]);
    let fractions: Vec<_> =
        parts.map(|part| constants.flatten(run, &Vector::constant(0, 0, part))).collect::<Result<_>>()?;
    let (prime, random) = (word_prime(&**domain), chance.random(input));
    let sampled = Sampled { task, supports: &supports(input), parameters, random: random.branch(0) };
    let (attempts, result) = (Cell::new(0), Cell::new(None));
    let accept = async |flat: &[Vector]| {
        let mut candidate = Vec::new();
        for pair in flat.chunks(2) {
            let numerator = algebra.gather(run, pair[0].clone())?;
            let inverse = domain.normalizer(&constants.gather(run, pair[1].clone())?.coefficients[0]);
            candidate.push(if Task::<Narrow>::is_projective(task) {
                numerator
            } else {
                algebra.scale(run, &numerator, &inverse)?
            });
        }
        let fresh = random.branch(1 + attempts.replace(attempts.get() + 1));
        let right = match judge.judge(&candidate).await? {
            Verdict::Plausible => {
                Candidate { sampled: &sampled, task, fractions: &fractions, flat }.confirm(run, prime, fresh).await?
            }
            verdict => verdict == Verdict::Proved,
        };
        if !right {
            run.retry("an interpolation is wrong");
        }
        result.set(right.then_some(candidate));
        Ok(Verdict::from(right))
    };
    let outcome = match prime {
        None => primes::compute(run, &sampled, &fractions, chance, &accept).await.map(drop),
        Some(prime) => {
            async {
                accept(&modulo(run, &sampled, (Narrow::new(prime), prime), &fractions, chance).await?).await.map(drop)
            }
            .await
        }
    };
    match outcome {
        Err(error) if error.kind() == ErrorKind::Unsupported => Ok(None),
        outcome => outcome.map(|()| result.take()),
    }
}
