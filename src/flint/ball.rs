//! Complex ball arithmetic, and integer polynomials at balls.

use super::{Fmpz, initialised, sys};
use rug::{Integer, Rational};

pub struct Polynomial(sys::fmpz_poly_struct);

/// A rectangle in the complex plane.
#[repr(transparent)]
pub struct Ball(sys::acb_struct);

// SAFETY, throughout: every argument is initialised, and a call outside `flint!` allocates nothing.
impl Polynomial {
    /// From the coefficients, the constant term first.
    pub fn new(coefficients: &[Integer]) -> Self {
        let mut new = Self(initialised(|new| unsafe { sys::fmpz_poly_init(new) }));
        for (degree, value) in coefficients.iter().map(Fmpz::new).enumerate().rev() {
            flint!(sys::fmpz_poly_set_coeff_fmpz(&mut new.0, degree as sys::slong, &value.0));
        }
        new
    }

    pub fn evaluate(&self, point: &Ball, precision: u32) -> Ball {
        crate::runtime::interrupt::tick(64 * self.0.length as usize);
        Ball::result(|value| flint!(sys::arb_fmpz_poly_evaluate_acb(value, &self.0, &point.0, precision.into())))
    }
}

impl Drop for Polynomial {
    fn drop(&mut self) {
        release!(sys::fmpz_poly_clear(&mut self.0));
    }
}

impl Ball {
    pub fn zero() -> Self {
        Self(initialised(|new| unsafe { sys::acb_init(new) }))
    }

    fn result(compute: impl FnOnce(*mut sys::acb_struct)) -> Self {
        let mut result = Self::zero();
        compute(&mut result.0);
        result
    }

    /// The real number `middle`·2^`exponent`; if `wide`, give or take 2^`exponent`.
    pub fn real(middle: &Integer, exponent: i64, wide: bool) -> Self {
        let middle = Fmpz::new(middle);
        Self::result(|ball| {
            flint!({
                sys::acb_set_fmpz(ball, &middle.0);
                sys::mag_set_ui(&raw mut (*ball).real.rad, wide.into());
                sys::acb_mul_2exp_si(ball, ball, exponent);
            })
        })
    }

    /// The number with these real and imaginary parts, times 2^`exponent`.
    pub fn complex([real, imaginary]: [f64; 2], exponent: i64) -> Self {
        Self::result(|ball| {
            flint!({
                sys::acb_set_d_d(ball, real, imaginary);
                sys::acb_mul_2exp_si(ball, ball, exponent);
            })
        })
    }

    /// The middle in machine precision.
    pub fn rough(&self) -> [f64; 2] {
        [&self.0.real, &self.0.imag].map(|part| flint!(sys::arf_get_d(&part.mid, sys::ARF_RND_NEAR)))
    }

    pub fn middle(&self) -> Self {
        Self::result(|middle| flint!(sys::acb_get_mid(middle, &self.0)))
    }

    /// With `count` times the absolute value of `size` added to the radii.
    pub fn widened(&self, size: &Self, count: usize) -> Self {
        let mut holder = Self::zero();
        let radius = &raw mut holder.0.real.rad;
        Self::result(|ball| {
            flint!({
                sys::acb_get_mag(radius, &size.0);
                sys::mag_mul_ui(radius, radius, count as sys::ulong);
                sys::acb_set(ball, &self.0);
                sys::acb_add_error_mag(ball, radius);
            })
        })
    }

    pub fn subtract(&self, other: &Self, precision: u32) -> Self {
        Self::result(|difference| flint!(sys::acb_sub(difference, &self.0, &other.0, precision.into())))
    }

    pub fn multiply(&self, other: &Self, precision: u32) -> Self {
        Self::result(|product| flint!(sys::acb_mul(product, &self.0, &other.0, precision.into())))
    }

    pub fn divide(&self, divisor: &Self, precision: u32) -> Self {
        Self::result(|quotient| flint!(sys::acb_div(quotient, &self.0, &divisor.0, precision.into())))
    }

    pub fn is_finite(&self) -> bool {
        unsafe { sys::acb_is_finite(&self.0) != 0 }
    }

    pub fn meets(&self, other: &Self) -> bool {
        flint!(sys::acb_overlaps(&self.0, &other.0)) != 0
    }

    /// By how many bits the radius is below the larger of 1 and the middle.
    pub fn accuracy(&self) -> i64 {
        flint!(sys::acb_rel_one_accuracy_bits(&self.0))
    }

    /// The sign of the middle of the real part.
    pub fn sign(&self) -> i32 {
        unsafe { sys::arf_sgn(&self.0.real.mid) }
    }

    /// By how many bits the radius is below the middle; without bound for an exact number.
    pub fn relative_precision(&self) -> i64 {
        flint!(sys::acb_rel_accuracy_bits(&self.0))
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
        flint!(sys::arb_contains_zero(&self.0.imag)) != 0
    }

    /// The ends of the real and of the imaginary part of a finite ball, rounded outwards to multiples of 2^−`bits`.
    pub fn bounds(&self, bits: u32) -> [Rational; 4] {
        assert!(self.is_finite());
        let end = |part: &sys::arb_struct, upper: bool| {
            let (mut bound, mut scaled) = (Self::zero(), Fmpz(0));
            let middle = &raw mut bound.0.real.mid;
            flint!({
                let precision = i64::from(bits) + 8 + sys::arf_abs_bound_lt_2exp_si(&part.mid).max(0);
                (if upper { sys::arb_get_ubound_arf } else { sys::arb_get_lbound_arf })(middle, part, precision);
                sys::arf_mul_2exp_si(middle, middle, bits.into());
                sys::arf_get_fmpz(&mut scaled.0, middle, if upper { sys::ARF_RND_CEIL } else { sys::ARF_RND_FLOOR });
            });
            Rational::from(scaled.value()) >> bits
        };
        [end(&self.0.real, false), end(&self.0.real, true), end(&self.0.imag, false), end(&self.0.imag, true)]
    }
}

impl Drop for Ball {
    fn drop(&mut self) {
        release!(sys::acb_clear(&mut self.0));
    }
}
