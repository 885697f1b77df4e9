//! Rational functions through points: samples the task, and over QQ does that at several primes.

use super::sampling::{Sampled, input_at, term_at, values_at};
use super::{Judge, Verdict, over_numbers, rational, residues, seed, supports, word_prime};
use crate::algebra::{Algebra, Vector};
use crate::coefficient::{Domain, word};
use crate::groebner::f4::{Image, Mode, Narrow, Tape, Task};
use crate::monomial::Monomials;
use crate::runtime::Run;
use crate::runtime::error::{ErrorKind, Result, ensure};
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
    task: &dyn Task,
    input: &[Vector],
    certify: bool,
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
    let (sampled, result) = (Sampled { task, supports: &supports(input), parameters }, RefCell::new(None));
    let accept = |flat: &[Vector]| {
        let mut candidate = Vec::new();
        for pair in flat.chunks(2) {
            let numerator = algebra.gather(run, pair[0].clone())?;
            let inverse = domain.normalizer(&constants.gather(run, pair[1].clone())?.coefficients[0]);
            candidate.push(if task.is_projective() { numerator } else { algebra.scale(run, &numerator, &inverse)? });
        }
        let verdict = judge(&candidate)?;
        let right = verdict == Verdict::Proved
            || (verdict == Verdict::Plausible && confirm(run, &sampled, word_prime(&**domain), &fractions, flat)?);
        result.replace(right.then_some(candidate));
        Ok(Verdict::from(right))
    };
    let outcome = over_numbers(run, word_prime(&**domain), &sampled, &fractions, certify, &accept);
    match outcome.and_then(|flat| if domain.modulus().is_some() { accept(&flat).map(drop) } else { Ok(()) }) {
        Err(error) if error.kind() == ErrorKind::Unsupported => Ok(None),
        outcome => outcome.map(|()| result.into_inner()),
    }
}

/// Whether fresh computations at fresh points, and over QQ at fresh primes, agree with a candidate.
fn confirm(
    run: &Run,
    sampled: &Sampled,
    characteristic: Option<u64>,
    fractions: &[Vector],
    flat: &[Vector],
) -> Result<bool> {
    let parameters = |monomial: &[u32]| {
        monomial[monomial.len() - sampled.parameters..].iter().map(|&exponent| f64::from(exponent)).sum::<f64>()
    };
    let degree =
        fractions.iter().chain(flat).flat_map(|vector| vector.monomials.iter().map(parameters)).fold(1.0, f64::max);
    let largest = fractions
        .iter()
        .chain(flat)
        .flat_map(|vector| &vector.coefficients)
        .map(|number| number.size())
        .max()
        .unwrap_or(1);
    let unlucky = 16.0 * degree + if characteristic.is_none() { 48.0 * largest as f64 } else { 0.0 };
    let bits = characteristic.map_or(rational::CHOICES, |prime| (prime as f64).log2()) - unlucky.log2();
    ensure!(bits >= 1.0, Unsupported, "the field has too few points");
    let (mut random, mut left) = (seed(fractions).branch(flat.len() as u64), (41.0 / bits).ceil() as usize);
    while left > 0 {
        let prime = characteristic.unwrap_or_else(|| rational::draw_prime(&mut random));
        let point: Vec<_> = (0..sampled.parameters).map(|_| random.below(prime)).collect();
        let image =
            |vectors| Ok(residues(run, vectors, prime)?.map(|values| Image { supports: supports(vectors), values }));
        let (Some(fractions), Some(flat)) = (image(fractions)?, image(flat)?) else { continue };
        let (Some(values), Some(expected)) = (input_at(&fractions, &point, prime), specialised(&flat, &point, prime))
        else {
            continue;
        };
        let (input, mode) = (
            Image { supports: sampled.supports.to_vec(), values },
            Mode { random: Some(random.branch(0)), learn: false },
        );
        if sampled.task.compute(run, prime, &input, mode, &mut Tape::default())? != expected {
            return Ok(false);
        }
        left -= 1;
    }
    Ok(true)
}

/// Numerators over denominators at a point, unless it is a pole.
fn specialised(flat: &Image, point: &[u64], prime: u64) -> Option<Image> {
    let (mut image, parts) = (Image::default(), flat.ranges().collect::<Vec<_>>());
    for pair in parts.chunks(2) {
        let denominator = Image { supports: vec![pair[1].0.clone()], values: flat.values[pair[1].1.clone()].to_vec() };
        let inverse = word::inverse(values_at(&denominator, point, prime)[0], prime)?;
        let split = 1 + pair[0].0.variables() - point.len();
        let (terms, mut support) =
            (pair[0].0.iter().zip(&flat.values[pair[0].1.clone()]).collect::<Vec<_>>(), Monomials::new(split - 1));
        for alike in terms.chunk_by(|a, b| a.0[..split] == b.0[..split]) {
            let value = alike.iter().map(|term| term_at(&term.0[split..], *term.1, point, prime)).sum::<u64>() % prime;
            if value != 0 {
                support.push(&alike[0].0[..split]);
                image.values.push(value * inverse % prime);
            }
        }
        image.supports.push(support);
    }
    Some(image)
}
