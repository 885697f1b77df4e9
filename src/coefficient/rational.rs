//! QQ. Integers keep their own variants, so that most small problems never reach GMP.

use super::Scalar::{self, Ratio};
use super::{Domain, Integers, Kind};
use rug::{Complete, Rational};

pub struct Rationals;

impl Rationals {
    fn add_large_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        if !matches!(sum, Ratio(_)) && !matches!(a, Ratio(_)) && !matches!(b, Ratio(_)) {
            Integers.add_product(sum, a, b);
        } else if sum.is_zero() {
            *sum = self.mul(a, b);
        } else {
            *sum = self.add(sum, &self.mul(a, b));
        }
    }
}

impl Domain for Rationals {
    fn kind(&self) -> Kind {
        Kind::Rationals
    }

    fn name(&self) -> String {
        "QQ".into()
    }

    fn integer(&self, value: Scalar) -> Scalar {
        value
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        a.announce(b);
        match (a, b) {
            (Ratio(a), Ratio(b)) => (&**a + &**b).complete().into(),
            (Ratio(ratio), whole) | (whole, Ratio(ratio)) => whole.with_numerator(|n| (&**ratio + n).complete().into()),
            _ => Integers.add(a, b),
        }
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        a.announce(&Scalar::ZERO);
        if let Ratio(a) = a { (-&**a).complete().into() } else { Integers.neg(a) }
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        a.announce(b);
        match (a, b) {
            (Ratio(a), Ratio(b)) => (&**a * &**b).complete().into(),
            (Ratio(ratio), whole) | (whole, Ratio(ratio)) => whole.with_numerator(|n| (&**ratio * n).complete().into()),
            _ => Integers.mul(a, b),
        }
    }

    #[inline]
    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        if !Integers::add_small_product(sum, a, b) {
            self.add_large_product(sum, a, b);
        }
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        match a {
            Scalar::Small(0) => None,
            Scalar::Small(1 | -1) => Some(a.clone()),
            Ratio(a) => Some(a.recip_ref().complete().into()),
            _ => Some(Rational::from(a.numerator()).recip().into()),
        }
    }
}

/// The quotient of coprime integers with a positive denominator, without a gcd to confirm that.
#[allow(unsafe_code)]
pub fn coprime_ratio(numerator: rug::Integer, denominator: rug::Integer) -> Scalar {
    assert!(denominator.is_positive());
    // SAFETY: the denominator is positive. A common factor would only make results unreduced.
    unsafe { Rational::from_canonical(numerator, denominator) }.into()
}
