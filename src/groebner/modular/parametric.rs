//! Rational functions through points: samples the task, and over QQ does that at several primes.

use super::points::Candidate;
use super::sampling::Sampled;
use super::{Judge, Verdict, modulo, rational, seed, supports, word_prime};
use crate::algebra::{Algebra, Vector};
use crate::coefficient::Domain;
use crate::groebner::Method;
use crate::groebner::f4::{AnyTask, Narrow, Task};
use crate::runtime::Run;
use crate::runtime::error::{ErrorKind, Result};
use std::cell::RefCell;

/// A smaller field has too few points.
const LEAST_PRIME: u64 = 1 << 14;

pub fn applies(domain: &dyn Domain) -> bool {
    domain.modulus().is_none() || word_prime(domain).is_some_and(|prime| (LEAST_PRIME..Narrow::LIMIT).contains(&prime))
}

/// The result of the task, or `None` if sampling does not suit it.
pub fn compute(
    run: &Run,
    algebra: &Algebra,
    task: &dyn AnyTask,
    input: &[Vector],
    method: Method,
    judge: &Judge,
) -> Result<Option<Vec<Vector>>> {
    let (domain, parameters) = (&algebra.domain, algebra.domain.symbols().len());
    let constants = algebra.with_order(crate::monomial::Order::grevlex(0));
    let parts = input
        .iter()
        .flat_map(|vector| &vector.coefficients)
        .flat_map(|coefficient| [coefficient.clone(), domain.denominator(coefficient)]);
    let fractions: Vec<_> =
        parts.map(|part| constants.flatten(run, &Vector::constant(0, 0, part))).collect::<Result<_>>()?;
    let (random, result) = (seed(input, method), RefCell::new(None));
    let sampled = Sampled { task, supports: &supports(input), parameters, random: random.branch(0) };
    let (prime, fresh) = (word_prime(&**domain), RefCell::new(random.branch(1)));
    let accept = |flat: &[Vector]| {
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
        let verdict = judge(&candidate)?;
        let right = verdict == Verdict::Proved
            || (verdict == Verdict::Plausible
                && Candidate { sampled: &sampled, task, fractions: &fractions, flat }.confirm(
                    run,
                    prime,
                    &mut fresh.borrow_mut(),
                )?);
        if !right {
            run.retry("an interpolation is wrong");
        }
        result.replace(right.then_some(candidate));
        Ok(Verdict::from(right))
    };
    let outcome = match prime {
        None => rational::compute(run, &sampled, &fractions, method, &accept).map(drop),
        Some(prime) => modulo(run, &sampled, (Narrow::new(prime), prime), &fractions, method)
            .and_then(|flat| accept(&flat).map(drop)),
    };
    match outcome {
        Err(error) if error.kind() == ErrorKind::Unsupported => Ok(None),
        outcome => outcome.map(|()| result.into_inner()),
    }
}
