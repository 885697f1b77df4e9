//! Polynomials in one variable over any field, for the fields that FLINT is not asked about.
#![cfg_attr(not(feature = "flint"), allow(dead_code))]

use super::{Domain, Scalar};
use crate::runtime::interrupt;
use crate::runtime::random::Random;
use rug::Integer;
use rug::ops::Pow;

/// A polynomial over a field, the constant term first. The last coefficient is not zero.
pub type Dense = Vec<Scalar>;

fn trimmed(mut polynomial: Dense) -> Dense {
    polynomial.truncate(polynomial.iter().rposition(|part| !part.is_zero()).map_or(0, |last| last + 1));
    polynomial
}

/// Adds a product to the coefficients from the first on.
pub fn add_product(field: &dyn Domain, sums: &mut Dense, a: &[Scalar], b: &[Scalar]) {
    sums.resize(sums.len().max((a.len() + b.len()).saturating_sub(1)), Scalar::ZERO);
    for (shift, factor) in a.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
        interrupt::tick(8 * b.len());
        let terms = sums[shift..].iter_mut().zip(b).filter(|(_, term)| !term.is_zero());
        terms.for_each(|(sum, term)| field.add_product(sum, factor, term));
    }
}

/// The negated quotient, and the remainder.
pub fn divide(field: &dyn Domain, mut rest: Dense, divisor: &[Scalar]) -> (Dense, Dense) {
    let (degree, lead) = (divisor.len() - 1, &divisor[divisor.len() - 1]);
    let inverse = if lead.is_one() { Scalar::ONE } else { field.normalizer(lead) };
    let mut quotient = vec![Scalar::ZERO; rest.len().saturating_sub(degree)];
    while rest.len() > degree {
        let top = rest.pop().unwrap_or_default();
        if !top.is_zero() {
            interrupt::tick(8 * degree);
            let (shift, factor) = (rest.len() - degree, field.neg(&field.mul(&top, &inverse)));
            let terms = rest[shift..].iter_mut().zip(divisor).filter(|(_, term)| !term.is_zero());
            terms.for_each(|(sum, term)| field.add_product(sum, &factor, term));
            quotient[shift] = factor;
        }
    }
    (quotient, trimmed(rest))
}

fn product(field: &dyn Domain, a: &[Scalar], b: &[Scalar]) -> Dense {
    let mut sums = Vec::new();
    add_product(field, &mut sums, a, b);
    trimmed(sums)
}

fn monic(field: &dyn Domain, a: &[Scalar]) -> Dense {
    product(field, a, &[a.last().map_or(Scalar::ONE, |lead| field.normalizer(lead))])
}

/// The monic quotient by a factor.
fn cofactor(field: &dyn Domain, a: &[Scalar], factor: &[Scalar]) -> Dense {
    monic(field, &divide(field, a.to_vec(), factor).0)
}

fn gcd(field: &dyn Domain, mut a: Dense, mut b: Dense) -> Dense {
    while !b.is_empty() {
        let divisor = monic(field, &b);
        (b, a) = (divide(field, a, &divisor).1, divisor);
    }
    monic(field, &a)
}

fn power(field: &dyn Domain, base: &[Scalar], exponent: &Integer, modulus: &[Scalar]) -> Dense {
    let times = |a: &[Scalar], b: &[Scalar]| divide(field, product(field, a, b), modulus).1;
    (0..exponent.significant_bits()).rev().fold(vec![Scalar::ONE], |power, bit| {
        let square = times(&power, &power);
        if exponent.get_bit(bit) { times(&square, base) } else { square }
    })
}

/// The product of the distinct factors, over a field of characteristic 0 or of this degree over GF(p).
pub fn squarefree(field: &dyn Domain, degree: u32, mut rest: Dense) -> Dense {
    let mut found = vec![Scalar::ONE];
    while rest.len() > 1 {
        let terms = (0..).zip(&rest).skip(1);
        let slope = trimmed(terms.map(|(power, part)| field.mul(part, &field.integer(Scalar::Small(power)))).collect());
        if let Some(prime) = field.modulus().and_then(Integer::to_u32).filter(|_| slope.is_empty()) {
            // It is a p-th power, and the Frobenius map has the order of the degree.
            let root = |part: &Scalar| (1..degree).fold(part.clone(), |own, _| field.power(&own, prime));
            rest = rest.iter().step_by(prime as usize).map(root).collect();
            continue;
        }
        let repeated = gcd(field, rest.clone(), slope);
        let simple = cofactor(field, &rest, &repeated);
        found = product(field, &found, &cofactor(field, &simple, &gcd(field, found.clone(), simple.clone())));
        rest = if field.modulus().is_some() { repeated } else { Vec::new() };
    }
    found
}

/// The roots in a field of this degree over GF(p) (Cantor and Zassenhaus).
pub fn roots(field: &dyn Domain, (prime, degree): (&Integer, u32), polynomial: &[Scalar]) -> Vec<Scalar> {
    let (size, minus, mut random) = (prime.clone().pow(degree), [field.neg(&Scalar::ONE)], Random::default());
    let variable = [Scalar::ZERO, Scalar::ONE];
    let mut fixed = power(field, &variable, &size, polynomial);
    add_product(field, &mut fixed, &variable, &minus);
    let (mut pending, mut roots) = (vec![gcd(field, polynomial.to_vec(), trimmed(fixed))], Vec::new());
    while let Some(factor) = pending.pop() {
        if factor.len() <= 2 {
            roots.extend((factor.len() == 2).then(|| field.neg(&factor[0])));
            continue;
        }
        let parts = (0..degree).map(|_| field.integer(Scalar::Small(random.below(1 << 62) as i64)));
        let (element, mut test) = (Scalar::dense(parts.collect()), Vec::new());
        // The test vanishes at about half the roots: it is a quadratic character less 1, or else a trace.
        if prime.is_odd() {
            test = power(field, &[element, Scalar::ONE], &(size.clone() >> 1u32), &factor);
            add_product(field, &mut test, &[Scalar::ONE], &minus);
        } else {
            let square = |own: &Dense| Some(power(field, own, prime, &factor));
            for term in std::iter::successors(Some(vec![Scalar::ZERO, element]), square).take(degree as usize) {
                add_product(field, &mut test, &term, &[Scalar::ONE]);
            }
        }
        let part = gcd(field, factor.clone(), trimmed(test));
        pending.extend([cofactor(field, &factor, &part), part]);
    }
    roots
}
