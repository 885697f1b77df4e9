//! Polynomials in one variable modulo a word-size prime.

use super::{initialised, sys};

/// The coefficients of a Conway polynomial, if FLINT has it.
pub fn conway(prime: u64, degree: usize) -> Option<Vec<u64>> {
    let mut words = vec![0; degree + 1];
    // SAFETY: there is a word for each coefficient.
    (unsafe { sys::_nmod_poly_conway(words.as_mut_ptr(), prime, degree as sys::slong) } == 1).then_some(words)
}

pub struct Univariate(sys::nmod_poly_struct);

// SAFETY, throughout: the polynomials are initialised and share one prime, and no divisor is zero.
impl Univariate {
    /// From residues, the constant term first.
    pub fn new(prime: u64, coefficients: impl IntoIterator<Item = u64>) -> Self {
        assert!(prime > 1);
        let mut new = Self(initialised(|new| unsafe { sys::nmod_poly_init(new, prime) }));
        (0..)
            .zip(coefficients)
            .for_each(|(degree, value)| flint!(sys::nmod_poly_set_coeff_ui(&mut new.0, degree, value)));
        new
    }

    fn result(&self, compute: impl FnOnce(*mut sys::nmod_poly_struct)) -> Self {
        crate::runtime::interrupt::tick(64 * self.len());
        let mut result = Self::new(self.0.modulus, []);
        compute(&mut result.0);
        result
    }

    /// One more than the degree.
    pub fn len(&self) -> usize {
        self.0.length as usize
    }

    pub fn coefficient(&self, degree: usize) -> u64 {
        unsafe { sys::nmod_poly_get_coeff_ui(&self.0, degree as sys::slong) }
    }

    pub fn derivative(&self) -> Self {
        self.result(|result| flint!(sys::nmod_poly_derivative(result, &self.0)))
    }

    pub fn mul(&self, other: &Self) -> Self {
        self.result(|result| flint!(sys::nmod_poly_mul(result, &self.0, &other.0)))
    }

    /// (x + shift)^exponent, modulo this polynomial of positive degree.
    fn power(&self, shift: u64, exponent: u64) -> Self {
        assert!(self.len() > 1);
        let base = Self::new(self.0.modulus, [shift, 1]).remainder(self);
        self.result(|result| flint!(sys::nmod_poly_powmod_ui_binexp(result, &base.0, exponent, &self.0)))
    }

    /// The product of the distinct linear factors: the gcd with x^p − x.
    pub fn linear_part(&self) -> Self {
        let prime = self.0.modulus;
        if self.len() <= 1 {
            Self::new(prime, [1])
        } else {
            self.gcd(&self.power(0, prime).sub(&Self::new(prime, [0, 1])))
        }
    }

    /// The roots of a monic polynomial that splits, modulo an odd prime (Cantor and Zassenhaus).
    pub fn roots(self) -> Vec<u64> {
        let (prime, mut roots, mut pending) = (self.0.modulus, Vec::new(), vec![self]);
        for shift in 0.. {
            let Some(factor) = pending.pop() else { break };
            if factor.len() <= 2 {
                roots.extend((factor.len() == 2).then(|| (prime - factor.coefficient(0)) % prime));
                continue;
            }
            // Each root plus the shift is a square, is none, or is zero.
            let power = factor.power(shift, prime / 2);
            pending.extend([1, prime - 1].map(|sign| factor.gcd(&power.sub(&Self::new(prime, [sign])))));
            pending.push(factor.gcd(&Self::new(prime, [shift, 1])));
            pending.retain(|own| own.len() > 1);
        }
        roots
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.result(|result| flint!(sys::nmod_poly_sub(result, &self.0, &other.0)))
    }

    /// The monic one.
    pub fn gcd(&self, other: &Self) -> Self {
        self.result(|result| flint!(sys::nmod_poly_gcd(result, &self.0, &other.0)))
    }

    pub fn is_squarefree(&self) -> bool {
        self.gcd(&self.derivative()).len() == 1
    }

    pub fn resultant(&self, other: &Self) -> u64 {
        flint!(sys::nmod_poly_resultant(&self.0, &other.0))
    }

    /// Divides by a power of the variable, and drops the remainder.
    pub fn lowered(&self, degree: usize) -> Self {
        self.result(|result| flint!(sys::nmod_poly_shift_right(result, &self.0, degree as sys::slong)))
    }

    pub fn remainder(&self, divisor: &Self) -> Self {
        assert!(divisor.len() > 0);
        self.result(|result| flint!(sys::nmod_poly_rem(result, &self.0, &divisor.0)))
    }
}

impl Drop for Univariate {
    fn drop(&mut self) {
        release!(sys::nmod_poly_clear(&mut self.0));
    }
}
