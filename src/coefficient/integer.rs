//! ZZ. Normalised means positive, and the least remainder modulo d lies in (−|d|/2, |d|/2].

use super::Scalar::{self, Big, Small};
use super::{Domain, Kind, word};
use rug::{Complete, Integer};
use std::cmp::Ordering;

pub struct Integers;

#[inline]
fn both<T>(a: &Scalar, b: &Scalar, user: impl FnOnce(&Integer, &Integer) -> T) -> T {
    a.announce(b);
    a.with_numerator(|a| b.with_numerator(|b| user(a, b)))
}

impl Integers {
    /// Adds the product if everything fits a word, and tells whether it did.
    #[inline(always)]
    pub fn add_small_product(sum: &mut Scalar, a: &Scalar, b: &Scalar) -> bool {
        let (Small(sum), Small(a), Small(b)) = (sum, a, b) else { return false };
        a.checked_mul(*b).and_then(|product| sum.checked_add(product)).map(|small| *sum = small).is_some()
    }

    #[inline]
    pub fn multiply(product: &mut Scalar, factor: &Scalar) {
        product.announce(factor);
        match product {
            Big(large) if !factor.is_zero() && *factor != Small(-1) => {
                factor.with_numerator(|factor| **large *= factor)
            }
            _ => *product = Self.mul(product, factor),
        }
    }

    /// The least s and t with s·a + t·b = 0, where s has the sign of b.
    pub fn cancelling(a: &Scalar, b: &Scalar) -> [Scalar; 2] {
        match (a, b) {
            (Small(a), Small(b)) => {
                let gcd = i128::from(word::gcd(a.unsigned_abs(), b.unsigned_abs()));
                [(i128::from(*b) / gcd).into(), (-i128::from(*a) / gcd).into()]
            }
            _ => both(a, b, |a, b| {
                let gcd = a.gcd_ref(b).complete();
                [b.div_exact_ref(&gcd).complete().into(), (-a.div_exact_ref(&gcd).complete()).into()]
            }),
        }
    }

    fn add_large_product(sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        if let Big(large) = sum {
            both(a, b, |a, b| **large += a * b);
            if let Some(small) = large.to_i64() {
                *sum = Small(small);
            }
        } else {
            *sum = both(a, b, |a, b| sum.with_numerator(|sum| (a * b).complete() + sum)).into();
        }
    }
}

impl Domain for Integers {
    fn kind(&self) -> Kind {
        Kind::Integers
    }

    fn name(&self) -> String {
        "ZZ".into()
    }

    fn integer(&self, value: Scalar) -> Scalar {
        value
    }

    #[inline]
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            (Small(a), Small(b)) => (i128::from(*a) + i128::from(*b)).into(),
            _ => both(a, b, |a, b| (a + b).complete().into()),
        }
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        match a {
            Small(a) => (-i128::from(*a)).into(),
            _ => (-a.numerator()).into(),
        }
    }

    #[inline]
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
            _ => both(a, b, |a, b| (a * b).complete().into()),
        }
    }

    #[inline]
    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        if !Self::add_small_product(sum, a, b) {
            Self::add_large_product(sum, a, b);
        }
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        matches!(a, Small(1 | -1)).then(|| a.clone())
    }

    fn divide(&self, a: &Scalar, b: &Scalar) -> (Scalar, Scalar) {
        match (a, b) {
            (_, Small(0)) => (Scalar::ZERO, a.clone()),
            (_, Small(1)) => (a.clone(), Scalar::ZERO),
            (Small(a), Small(b)) if a.unsigned_abs() < b.unsigned_abs().div_ceil(2) => (Scalar::ZERO, Small(*a)),
            (Small(a), Small(b)) => {
                let (a, b) = (i128::from(*a), i128::from(*b));
                let mut remainder = a.rem_euclid(b);
                if 2 * remainder > b.abs() {
                    remainder -= b.abs();
                }
                (((a - remainder) / b).into(), remainder.into())
            }
            _ => both(a, b, |a, b| {
                let (mut quotient, mut remainder) = a.div_rem_euc_ref(b).complete();
                let other = (&remainder - &*b.as_abs()).complete();
                if other.cmp_abs(&remainder).is_lt() {
                    quotient += b.cmp0() as i32;
                    remainder = other;
                }
                (quotient.into(), remainder.into())
            }),
        }
    }

    fn divides(&self, divisor: &Scalar, a: &Scalar) -> bool {
        match (divisor, a) {
            (Small(d), Small(a)) => a.unsigned_abs().is_multiple_of(d.unsigned_abs()),
            _ => both(a, divisor, Integer::is_divisible),
        }
    }

    fn normalizer(&self, a: &Scalar) -> Scalar {
        Small(if a.is_negative() { -1 } else { 1 })
    }

    fn compare_norms(&self, a: &Scalar, b: &Scalar) -> Ordering {
        match (a, b) {
            (Small(a), Small(b)) => a.unsigned_abs().cmp(&b.unsigned_abs()),
            _ => both(a, b, Integer::cmp_abs),
        }
    }

    fn bezout(&self, a: &Scalar, b: &Scalar) -> [Scalar; 3] {
        let (gcd, s, t) = both(a, b, |a, b| a.extended_gcd_ref(b).into());
        [gcd, s, t].map(<Scalar as From<Integer>>::from)
    }

    fn gcd(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            (Small(a), Small(b)) => i128::from(word::gcd(a.unsigned_abs(), b.unsigned_abs())).into(),
            _ => both(a, b, |a, b| a.gcd_ref(b).complete().into()),
        }
    }
}
