//! Polynomials in the parameters, computed as they are stored. FLINT takes only long products and true gcds.

use super::{Domain, Expansion, Scalar};
use crate::flint::polynomial::{Number, Polynomials};
use crate::runtime::{interrupt, limits};
use rug::Integer;
use std::borrow::Cow;
use std::cmp::Ordering;

/// With more terms than this in the shorter factor, a product repays its conversion.
const SHORT: usize = 6;

type Term = (Vec<u32>, Scalar);

impl Number for Scalar {
    fn with_parts<T>(&self, user: impl FnOnce(&Integer, Option<&Integer>) -> T) -> T {
        self.with_numerator(|numerator| user(numerator, self.denominator()))
    }

    fn from_coprime(numerator: Integer, denominator: Integer) -> Self {
        super::coprime_ratio(numerator, denominator)
    }
}

pub fn is_constant(terms: &[Term]) -> bool {
    terms.iter().all(|(exponents, _)| exponents.iter().all(|&exponent| exponent == 0))
}

pub fn scaled(field: &dyn Domain, terms: &[Term], factor: &Scalar) -> Expansion {
    interrupt::collect(terms.iter().map(|(exponents, number)| (exponents.clone(), field.mul(number, factor))))
}

/// The sum, whose terms are moved.
pub fn sum(field: &dyn Domain, a: Expansion, b: impl Iterator<Item = Term>) -> Expansion {
    let (mut terms, mut a) = (interrupt::array(a.len() + b.size_hint().0), a.into_iter().peekable());
    for (exponents, mut number) in b {
        interrupt::tick(32 + exponents.len());
        while let Some(own) = a.peek() {
            match own.0.cmp(&exponents) {
                Ordering::Greater => terms.extend(a.next()),
                Ordering::Equal => number = a.next().iter().fold(number, |sum, own| field.add(&sum, &own.1)),
                Ordering::Less => break,
            }
        }
        terms.extend((!number.is_zero()).then_some((exponents, number)));
    }
    terms.extend(a);
    terms
}

pub fn product(field: &dyn Domain, a: &[Term], b: &[Term]) -> Expansion {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    if short.len() > SHORT {
        let ring = Polynomials::new(field.modulus(), long[0].0.len());
        return ring.import(a).mul(&ring.import(b)).export();
    }
    let add = |(&a, &b): (&u32, &u32)| {
        limits::exponent(u64::from(a) + u64::from(b)).unwrap_or_else(|error| interrupt::raise(error))
    };
    short.iter().fold(Vec::new(), |all, (multiplier, factor)| {
        let times = |(own, number): &Term| (own.iter().zip(multiplier).map(add).collect(), field.mul(number, factor));
        sum(field, all, long.iter().map(times))
    })
}

/// A gcd of two polynomials that are not zero, and the two divided by it.
pub fn cancel<'a>(field: &dyn Domain, a: &'a [Term], b: &'a [Term]) -> [Cow<'a, [Term]>; 3] {
    let (variables, term) = (a[0].0.len(), |exponents| Cow::Owned(vec![(exponents, Scalar::ONE)]));
    if a == b {
        return [a.into(), term(vec![0; variables]), term(vec![0; variables])];
    } else if a.len().min(b.len()) > 1 {
        let ring = Polynomials::new(field.modulus(), variables);
        let [gcd, first, second] = ring.import(a).cancel(&ring.import(b));
        let gcd: Expansion = gcd.export();
        return match is_constant(&gcd) {
            true => [term(vec![0; variables]), a.into(), b.into()],
            false => [gcd, first.export(), second.export()].map(Cow::Owned),
        };
    }
    let mut least = a[0].0.clone();
    interrupt::tick(variables * (a.len() + b.len()));
    for (exponents, _) in a.iter().chain(b) {
        least.iter_mut().zip(exponents).for_each(|(least, &own)| *least = own.min(*least));
    }
    let lower =
        |(own, number): &Term| (own.iter().zip(&least).map(|(own, least)| own - least).collect(), number.clone());
    let [first, second] = [a, b].map(|own| match least.iter().all(|&exponent| exponent == 0) {
        true => own.into(),
        false => interrupt::collect(own.iter().map(lower)).into(),
    });
    [term(least), first, second]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::{Rationals, Residues};
    use crate::runtime::random::Random;

    #[test]
    fn sums_products_and_gcds_are_those_of_flint() {
        let mut random = Random::default();
        for field in [&Rationals as &dyn Domain, &Residues::field(3.into())] {
            let ring = Polynomials::new(field.modulus(), 2);
            let mut draw = || {
                (0..1 + random.below(10)).fold(Vec::new(), |all, _| {
                    let term = (vec![random.below(4) as u32, random.below(3) as u32], Scalar::Small(2));
                    sum(field, all, [term].into_iter())
                })
            };
            for (a, b) in std::iter::repeat_with(|| (draw(), draw())).take(400) {
                let [x, y] = [&a, &b].map(|own| ring.import(own));
                assert_eq!(sum(field, a.clone(), b.iter().cloned()), x.add(&y).export());
                assert_eq!(product(field, &a, &b), x.mul(&y).export());
                for b in [&b, &a].into_iter().filter(|b| !a.is_empty() && !b.is_empty()) {
                    let [gcd, first, second] = cancel(field, &a, b);
                    assert_eq!((&product(field, &gcd, &first), &product(field, &gcd, &second)), (&a, b));
                    assert!(is_constant(&ring.import(&first).cancel(&ring.import(&second))[0].export()));
                }
            }
        }
    }
}
