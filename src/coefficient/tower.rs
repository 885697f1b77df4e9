//! Builds an extension a floor at a time, and sees to it that each is a field.

use super::algebraic::Algebraic;
use super::dense::Dense;
use super::{Domain, Scalar, numbers};
use crate::flint::polynomial::Polynomials;
use crate::runtime::interrupt;
use crate::runtime::random::Random;
use std::sync::Arc;

/// A proper irreducible factor of a polynomial over QQ or GF(p), if it has one.
fn proper_factor(field: &dyn Domain, polynomial: &[Scalar]) -> Option<Dense> {
    let ring = Polynomials::new(field.modulus(), 1);
    let factors = ring.import(&Scalar::dense(polynomial.to_vec()).dense_expansion()).factors(true);
    let terms = factors.iter().map(|factor| factor.export::<Scalar>()).min_by_key(|terms| terms[0].0[0])?;
    let (mut dense, unit) = (vec![Scalar::ZERO; terms[0].0[0] as usize + 1], field.normalizer(&terms[0].1));
    terms.into_iter().for_each(|(exponent, number)| dense[exponent[0] as usize] = field.mul(&number, &unit));
    Some(dense).filter(|dense| dense.len() < polynomial.len())
}

/// The field with a root of a monic polynomial; or else a proper factor of that.
///
/// A higher floor is a field if some element has an irreducible minimal polynomial of the whole degree.
/// If one is reducible, then a factor of it gives a zero divisor.
pub fn extended(base: &Arc<dyn Domain>, symbol: String, relation: Dense) -> Result<Algebraic, Dense> {
    let (ground, mut ring) = (&**numbers(base), Algebraic::new(base.clone(), symbol, relation));
    if base.algebraic().is_none() {
        return proper_factor(ground, &ring.primitive.minimal).map_or(Ok(ring), Err);
    }
    let (mut random, count) = (Random::default(), ring.symbols().len());
    for attempt in 0.. {
        // Small combinations of the generators come first, since they keep the numbers short.
        let mut draw = || ground.integer(Scalar::Small(random.below(2 + attempt) as i64));
        let unit = |index| (0..count).map(|other| u32::from(other == index)).collect();
        let element = match attempt < 8 {
            true => ring.assemble((0..count).map(|index| (unit(index), ground.add(&draw(), &Scalar::ONE))).collect()),
            false => Scalar::dense((0..ring.degree()).map(|_| draw()).collect()),
        };
        let primitive = ring.minimal(&element);
        if let Some(factor) = proper_factor(ground, &primitive.minimal) {
            let value = factor.iter().rev().fold(Scalar::ZERO, |sum, part| ring.add(&ring.mul(&sum, &element), part));
            return Err(ring.euclid(&value).0);
        } else if primitive.minimal.len() > ring.degree() {
            ring.primitive = primitive;
            break;
        }
    }
    Ok(ring)
}

/// The modulus of GF(p^k): Conway's if FLINT has it. Otherwise it is the first irreducible z^k + c,
/// where the coefficients of c are the digits of 0, 1, 2, … in the base min(p, 16).
pub fn standard_modulus(field: &dyn Domain, degree: usize) -> Option<Dense> {
    let prime = field.modulus()?.to_u64();
    if let Some(words) = prime.and_then(|prime| crate::flint::modular::conway(prime, degree)) {
        return Some(words.into_iter().map(|word| Scalar::Small(word as i64)).collect());
    }
    let base = prime.map_or(16, |prime| prime.min(16));
    let candidate = |number: u64| {
        interrupt::tick(1 << 13);
        let digits = (0..degree).scan(number, |rest, _| Some(std::mem::replace(rest, *rest / base) % base));
        digits.chain([1]).map(|digit| Scalar::Small(digit as i64)).collect::<Dense>()
    };
    (0..base.saturating_pow(degree as u32)).map(candidate).find(|own| proper_factor(field, own).is_none())
}
