//! Polynomials in one variable modulo a word-size prime.

use super::{initialised, sys};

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

    /// The monic polynomial of the shortest linear recurrence of a sequence.
    pub fn recurrence(prime: u64, sequence: &[u64]) -> Self {
        Self::new(prime, []).result(|result| {
            flint!({
                let mut solver = initialised(|new| sys::nmod_berlekamp_massey_init(new, prime));
                sys::nmod_berlekamp_massey_add_points(&mut solver, sequence.as_ptr(), sequence.len() as sys::slong);
                sys::nmod_berlekamp_massey_reduce(&mut solver);
                sys::nmod_poly_make_monic(result, sys::nmod_berlekamp_massey_V_poly(&solver));
                sys::nmod_berlekamp_massey_clear(&mut solver);
            })
        })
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

    /// The product of the distinct linear factors: the gcd with x^p − x.
    pub fn linear_part(&self) -> Self {
        let prime = self.0.modulus;
        let (variable, mut power) = (Self::new(prime, [0, 1]), Self::new(prime, [1]));
        for bit in (0..=prime.ilog2()).rev() {
            power = power.mul(&power);
            power = if prime >> bit & 1 == 1 { power.mul(&variable) } else { power }.remainder(self);
        }
        self.gcd(&power.sub(&variable))
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.result(|result| flint!(sys::nmod_poly_sub(result, &self.0, &other.0)))
    }

    /// The monic one.
    pub fn gcd(&self, other: &Self) -> Self {
        self.result(|result| flint!(sys::nmod_poly_gcd(result, &self.0, &other.0)))
    }

    /// Divides by a power of the variable, and drops the remainder.
    pub fn lowered(&self, degree: usize) -> Self {
        self.result(|result| flint!(sys::nmod_poly_shift_right(result, &self.0, degree as sys::slong)))
    }

    pub fn remainder(&self, divisor: &Self) -> Self {
        assert!(divisor.len() > 0);
        self.result(|result| flint!(sys::nmod_poly_rem(result, &self.0, &divisor.0)))
    }

    pub fn inverse(&self, modulus: &Self) -> Option<Self> {
        assert!(modulus.len() > 1);
        let mut exists = false;
        let inverse = self.result(|result| {
            exists = self.len() > 0 && flint!(sys::nmod_poly_invmod(result, &self.0, &modulus.0)) != 0
        });
        exists.then_some(inverse)
    }
}

impl Drop for Univariate {
    fn drop(&mut self) {
        release!(sys::nmod_poly_clear(&mut self.0));
    }
}
