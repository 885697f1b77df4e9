//! Certified roots of squarefree integer polynomials, and ball arithmetic at them.

use super::{Fmpz, initialised, sys};
use crate::error::Result;
use crate::run::Run;
use rug::{Integer, Rational};

pub struct Polynomial(sys::fmpz_poly_struct);

/// A rectangle in the complex plane.
#[repr(transparent)]
pub struct Ball(sys::acb_struct);

// SAFETY, throughout: every argument is initialised, and arrays have one ball for each root.
impl Polynomial {
    /// From the coefficients, the constant term first.
    pub fn new(coefficients: &[Integer]) -> Self {
        let mut new = Self(initialised(|new| unsafe { sys::fmpz_poly_init(new) }));
        for (degree, value) in coefficients.iter().enumerate().rev() {
            unsafe { sys::fmpz_poly_set_coeff_fmpz(&mut new.0, degree as sys::slong, &Fmpz::new(value).0) };
        }
        new
    }

    fn degree(&self) -> usize {
        (self.0.length as usize).saturating_sub(1)
    }

    pub fn evaluate(&self, point: &Ball, precision: u32) -> Ball {
        let mut value = Ball::zero();
        unsafe { sys::arb_fmpz_poly_evaluate_acb(&mut value.0, &self.0, &point.0, precision.into()) };
        value
    }

    /// Disjoint balls around all the roots, each of at least this relative precision.
    pub fn complex_roots(&self, run: &Run, precision: u32) -> Result<Vec<Ball>> {
        let mut roots: Vec<_> = (0..self.degree()).map(|_| Ball::zero()).collect();
        let (mut working, mut started) = (64, false);
        // A few sweeps of the iteration for each call into FLINT, so that the limits are polled.
        while !roots.is_empty() {
            let mut best = (0, i64::MIN);
            let mut patience = if working < 256 { 16 } else { 16 + self.degree() / 4 };
            let mut left = patience + self.degree() * working as usize / 64;
            while patience > 0 && left > 0 {
                run.check()?;
                let pointer = roots.as_mut_ptr().cast::<sys::acb_struct>();
                let isolated = unsafe {
                    let mut balls = initialised(|new| sys::acb_poly_init(new));
                    sys::acb_poly_set_fmpz_poly(&mut balls, &self.0, working.into());
                    let start = if started { pointer.cast_const() } else { std::ptr::null() };
                    let isolated = sys::acb_poly_find_roots(pointer, &balls, start, 4, working.into());
                    sys::acb_poly_clear(&mut balls);
                    isolated as usize
                };
                started = roots.iter().all(|root| unsafe {
                    sys::arf_is_finite(&root.0.real.mid) != 0 && sys::arf_is_finite(&root.0.imag.mid) != 0
                });
                let accuracy =
                    roots.iter().map(|root| unsafe { sys::acb_rel_one_accuracy_bits(&root.0) }).min().unwrap_or(0);
                if isolated == roots.len() && accuracy >= i64::from(precision) {
                    return Ok(roots);
                }
                let stalled = isolated == roots.len() && accuracy <= best.1;
                patience = if stalled {
                    0
                } else if (isolated, accuracy) > best {
                    patience
                } else {
                    patience - 1
                };
                (best, left) = (best.max((isolated, accuracy)), left - 1);
            }
            working = crate::monomial::exponent(2 * u64::from(working))?;
            run.reserve(working as usize * roots.len())?;
        }
        Ok(roots)
    }
}

impl Drop for Polynomial {
    fn drop(&mut self) {
        unsafe { sys::fmpz_poly_clear(&mut self.0) }
    }
}

impl Ball {
    fn zero() -> Self {
        Self(initialised(|new| unsafe { sys::acb_init(new) }))
    }

    /// The real number `middle`·2^`exponent`; if `wide`, give or take 2^`exponent`.
    pub fn real(middle: &Integer, exponent: i64, wide: bool) -> Self {
        let mut ball = Self::zero();
        let real = &raw mut ball.0.real;
        unsafe {
            sys::arb_set_fmpz(real, &Fmpz::new(middle).0);
            sys::mag_set_ui(&raw mut (*real).rad, wide.into());
            sys::arb_mul_2exp_si(real, real, exponent);
        }
        ball
    }

    pub fn divide(&self, divisor: &Self, precision: u32) -> Self {
        let mut quotient = Self::zero();
        unsafe { sys::acb_div(&mut quotient.0, &self.0, &divisor.0, precision.into()) };
        quotient
    }

    pub fn subtract(&self, other: &Self, precision: u32) -> Self {
        let mut difference = Self::zero();
        unsafe { sys::acb_sub(&mut difference.0, &self.0, &other.0, precision.into()) };
        difference
    }

    /// The sign of the middle of the real part.
    pub fn sign(&self) -> i32 {
        unsafe { sys::arf_sgn(&self.0.real.mid) }
    }

    /// By how many bits the radius is below the middle; without bound for an exact number.
    pub fn relative_precision(&self) -> i64 {
        unsafe { sys::acb_rel_accuracy_bits(&self.0) }
    }

    /// By how many bits the radius is below 1: negative if it is above.
    pub fn absolute_precision(&self) -> i64 {
        let bits = |part: &sys::arb_struct| {
            if unsafe { sys::arb_is_finite(part) } == 0 {
                f64::INFINITY
            } else {
                unsafe { sys::mag_get_d_log2_approx(&part.rad) }
            }
        };
        if unsafe { sys::acb_is_exact(&self.0) } != 0 {
            i64::MAX
        } else {
            (-bits(&self.0.real).max(bits(&self.0.imag))) as i64
        }
    }

    pub fn meets_real_axis(&self) -> bool {
        unsafe { sys::arb_contains_zero(&self.0.imag) != 0 }
    }

    /// The ends of the real and of the imaginary part of a finite ball, rounded outwards to multiples of 2^−`bits`.
    pub fn bounds(&self, bits: u32) -> [Rational; 4] {
        assert!(unsafe { sys::acb_is_finite(&self.0) } != 0);
        let end = |part: &sys::arb_struct, upper: bool| {
            let (mut bound, mut scaled) = (Self::zero(), Fmpz::zero());
            let middle = &raw mut bound.0.real.mid;
            unsafe {
                let precision = i64::from(bits) + 8 + sys::arf_abs_bound_lt_2exp_si(&part.mid).max(0);
                (if upper { sys::arb_get_ubound_arf } else { sys::arb_get_lbound_arf })(middle, part, precision);
                sys::arf_mul_2exp_si(middle, middle, bits.into());
                sys::arf_get_fmpz(
                    &mut scaled.0,
                    middle,
                    (if upper { sys::arf_rnd_t_ARF_RND_CEIL } else { sys::arf_rnd_t_ARF_RND_FLOOR }) as _,
                );
            }
            Rational::from(scaled.value()) >> bits
        };
        [end(&self.0.real, false), end(&self.0.real, true), end(&self.0.imag, false), end(&self.0.imag, true)]
    }
}

impl Drop for Ball {
    fn drop(&mut self) {
        unsafe { sys::acb_clear(&mut self.0) }
    }
}
