//! Narrows the interval of a real root, in steps that can be interrupted.
//!
//! The secant picks one of 2^k parts. If the signs confirm it, k doubles, and otherwise it halves
//! (Abbott, "Quadratic interval refinement for real roots").

use super::descartes::Root;
use crate::flint::ball::{Ball, Polynomial};
use crate::monomial;
use crate::runtime::Run;
use crate::runtime::error::Result;
use rug::{Complete, Integer};

impl Root {
    pub fn ball(&self) -> Ball {
        if self.exact {
            Ball::real(&self.start, self.exponent, false)
        } else {
            Ball::real(&((&self.start << 1u32).complete() + 1), self.exponent - 1, true)
        }
    }

    /// Narrows the interval to this relative precision. `working` keeps the precision that evaluation has needed.
    pub fn refine(&mut self, run: &Run, polynomial: &Polynomial, precision: u32, working: &mut u32) -> Result<()> {
        let mut value = |point: &Integer, exponent: i64, bits: u32| loop {
            run.check()?;
            run.reserve(*working as usize)?;
            let value =
                polynomial.evaluate(&Ball::real(point, exponent, false), *working + bits + point.significant_bits());
            if value.relative_precision() >= i64::from(bits) {
                return Ok::<_, crate::Error>(value);
            }
            *working = monomial::exponent(u64::from(*working) * 3 / 2 + 64)?;
        };
        let mut bits = 2;
        while !self.exact && self.start.significant_bits() < precision {
            bits = bits.min(precision - self.start.significant_bits());
            let (left, right) = (
                value(&self.start, self.exponent, bits + 8)?,
                value(&(&self.start + 1u32).complete(), self.exponent, bits + 8)?,
            );
            let [low, ..] = left.divide(&left.subtract(&right, bits + 16), bits + 16).bounds(bits + 1);
            let offset = (low << bits).round().into_numer_denom().0.clamp(&1, &((Integer::from(1) << bits) - 1u32));
            let (first, exponent) = ((&self.start << bits).complete() + offset, self.exponent - i64::from(bits));
            let sign = value(&first, exponent, 2)?.sign();
            let second = first.clone() + if sign == left.sign() { 1 } else { -1 };
            let other = value(&second, exponent, 2)?.sign();
            if sign == 0 || other == 0 {
                *self = Self { start: if sign == 0 { first } else { second }, exponent, exact: true };
            } else if sign == other {
                bits = bits.div_ceil(2);
            } else {
                (*self, bits) = (Self { start: first.min(second), exponent, exact: false }, 2 * bits);
            }
        }
        Ok(())
    }
}
