//! Coefficient domains, one to a file, behind the trait [`Domain`].

mod accumulator;
mod algebraic;
#[cfg(feature = "flint")]
pub mod algebraic_fraction;
pub mod dense;
#[cfg(feature = "flint")]
mod expansion;
pub mod finite;
#[cfg(feature = "flint")]
pub mod fraction;
mod gaussian;
mod integer;
mod prime;
mod rational;
pub mod ratios;
mod residue;
mod scalar;
mod tally;
#[cfg(test)]
mod tests;
#[cfg(feature = "flint")]
pub mod tower;
mod univariate;
pub mod word;

pub use accumulator::Accumulator;
pub use algebraic::Algebraic;
pub use gaussian::Gaussians;
pub use integer::Integers;
pub use prime::is_prime;
pub use rational::{Rationals, coprime_ratio};
pub use residue::Residues;
pub use scalar::{Expansion, Scalar};
pub use univariate::Univariate;

use crate::runtime::Run;
use crate::runtime::error::{Result, ensure};
use crate::runtime::limits;
use rug::Integer;
use std::cmp::Ordering;
use std::sync::Arc;

/// The bit of a [`Domain::mask`] for a scalar with factors that the other bits do not show.
pub const INEXACT: u64 = 1 << 63;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Rationals,
    PrimeField,
    /// Rational functions over QQ or GF(p).
    Fractions,
    /// A finite extension of QQ or GF(p), perhaps with parameters.
    Algebraic,
    Integers,
    Gaussians,
    /// K[t].
    Univariate,
    /// ZZ/n. Bases are computed over ZZ, with n among the generators.
    Residues,
}

impl Kind {
    pub fn is_field(self) -> bool {
        matches!(self, Self::Rationals | Self::PrimeField | Self::Fractions | Self::Algebraic)
    }

    /// Fails if a symbol cannot have this exponent. Whatever passes can be printed and read again.
    pub fn check_degree(self, degree: u64) -> Result<()> {
        let most = if self.is_field() { limits::EXPONENT.into() } else { limits::DENSE_DEGREE as u64 };
        ensure!(degree <= most, Limit, "an exponent in a coefficient is over the limit of {most}");
        Ok(())
    }
}

/// A commutative ring of [`Scalar`]s with a division algorithm. The defaults are those of a field.
pub trait Domain: Send + Sync {
    fn kind(&self) -> Kind;
    /// The domain as an extension, if it is one. With parameters, the ground of that is their field.
    fn algebraic(&self) -> Option<&Algebraic> {
        None
    }
    /// The text that names this domain.
    fn name(&self) -> String;
    /// The characteristic, unless it is zero.
    fn modulus(&self) -> Option<&Integer> {
        None
    }
    /// The image of an integer.
    fn integer(&self, value: Scalar) -> Scalar;
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar;
    fn neg(&self, a: &Scalar) -> Scalar;
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar;
    /// The inverse of a unit.
    fn inverse(&self, a: &Scalar) -> Option<Scalar>;

    fn negate(&self, a: &mut Scalar) {
        *a = self.neg(a);
    }

    fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.add(a, &self.neg(b))
    }

    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// Adds `factor · terms[i]` to `sums[places[i]]`: the inner loop, with one dynamic call.
    fn scatter(&self, sums: &mut [Scalar], places: &[u32], factor: &Scalar, terms: &[Scalar]) {
        for (&place, term) in places.iter().zip(terms) {
            self.add_product(&mut sums[place as usize], factor, term);
        }
    }

    fn power(&self, a: &Scalar, exponent: u32) -> Scalar {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Scalar::ONE, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// The quotient and the least remainder, which depends only on the class of `a` modulo `b`.
    fn divide(&self, a: &Scalar, b: &Scalar) -> (Scalar, Scalar) {
        match self.inverse(b) {
            Some(inverse) => (self.mul(a, &inverse), Scalar::ZERO),
            None => (Scalar::ZERO, a.clone()),
        }
    }

    /// [`Domain::divide`] that leaves the remainder in `a`.
    fn reduce(&self, a: &mut Scalar, b: &Scalar) -> Scalar {
        let quotient;
        (quotient, *a) = self.divide(a, b);
        quotient
    }

    /// Bits for the factors of a normalised scalar that is not zero. A multiple has them too, and a least common
    /// multiple has the union. Without [`INEXACT`], whatever has them all is a multiple.
    fn mask(&self, a: &Scalar) -> u64 {
        if a.is_one() { 0 } else { INEXACT }
    }

    fn divides(&self, divisor: &Scalar, a: &Scalar) -> bool {
        divisor.is_one() || (self.kind().is_field() && !divisor.is_zero()) || self.divide(a, divisor).1.is_zero()
    }

    /// The unit that turns `a` into the chosen one among its associates.
    fn normalizer(&self, a: &Scalar) -> Scalar {
        self.inverse(a).unwrap_or(Scalar::ONE)
    }

    /// Compares nonzero scalars by the Euclidean function.
    fn compare_norms(&self, _: &Scalar, _: &Scalar) -> Ordering {
        Ordering::Equal
    }

    /// `[g, s, t]` with the normalised greatest common divisor g = s·a + t·b.
    fn bezout(&self, a: &Scalar, b: &Scalar) -> [Scalar; 3] {
        let mut upper = [a.clone(), Scalar::ONE, Scalar::ZERO];
        let mut lower = [b.clone(), Scalar::ZERO, Scalar::ONE];
        while !lower[0].is_zero() {
            let unit = self.normalizer(&lower[0]);
            lower = lower.map(|x| self.mul(&x, &unit));
            let quotient = self.neg(&self.divide(&upper[0], &lower[0]).0);
            upper.iter_mut().zip(&lower).for_each(|(x, y)| self.add_product(x, &quotient, y));
            std::mem::swap(&mut upper, &mut lower);
        }
        let unit = self.normalizer(&upper[0]);
        upper.map(|x| self.mul(&x, &unit))
    }

    fn gcd(&self, a: &Scalar, b: &Scalar) -> Scalar {
        let [gcd, ..] = self.bezout(a, b);
        gcd
    }

    /// The least common multiple of two normalised scalars, normalised.
    fn lcm(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if a.is_one() || b.is_one() {
            return if a.is_one() { b.clone() } else { a.clone() };
        }
        let multiple = self.mul(a, &self.divide(b, &self.gcd(a, b)).0);
        self.mul(&multiple, &self.normalizer(&multiple))
    }

    /// The names that stand for scalars: i, t, or the parameters.
    fn symbols(&self) -> &[String] {
        &[]
    }

    /// The numbers that the symbols are adjoined to, if there are symbols.
    fn ground(&self) -> Option<&Arc<dyn Domain>> {
        None
    }

    /// The numerator of `a` as a polynomial in the symbols.
    fn expand(&self, a: &Scalar) -> Expansion {
        vec![(Vec::new(), a.clone())]
    }

    /// The scalar with the given terms, which are distinct and in decreasing order.
    fn assemble(&self, mut terms: Expansion) -> Scalar {
        terms.pop().map_or(Scalar::ZERO, |(_, number)| number)
    }

    /// The polynomial in the symbols that [`Domain::expand`] leaves out.
    fn denominator(&self, _: &Scalar) -> Scalar {
        Scalar::ONE
    }
}

impl dyn Domain + '_ {
    /// The number of free parameters.
    pub fn parameters(&self) -> usize {
        match self.algebraic() {
            Some(field) => self.symbols().len() - field.symbols().len(),
            None if self.kind() == Kind::Fractions => self.symbols().len(),
            None => 0,
        }
    }

    /// [`Domain::scatter`] within the limits; `size` is the number of words in `terms`.
    #[inline]
    pub fn scatter_polled(
        &self,
        run: &Run,
        sums: &mut [Scalar],
        places: &[u32],
        factor: &Scalar,
        terms: &[Scalar],
        size: usize,
    ) -> Result<()> {
        let work = size.saturating_mul(factor.size());
        let step = if work < 1 << 18 { terms.len() } else { terms.len().div_ceil(work >> 17) }.max(1);
        for (places, terms) in places.chunks(step).zip(terms.chunks(step)) {
            self.scatter(sums, places, factor, terms);
            run.tick(work)?;
        }
        Ok(())
    }
}

/// The domain of the numbers in `domain`'s expansions.
pub fn numbers(domain: &Arc<dyn Domain>) -> &Arc<dyn Domain> {
    domain.ground().unwrap_or(domain)
}

/// The image of a rational number, if its denominator is a unit.
pub fn from_rational(domain: &dyn Domain, value: &Scalar) -> Option<Scalar> {
    match value.denominator() {
        None => Some(domain.integer(value.clone())),
        Some(_) if domain.kind() == Kind::Rationals => Some(value.clone()),
        Some(denominator) => {
            let inverse = domain.inverse(&domain.integer(denominator.clone().into()))?;
            Some(domain.mul(&domain.integer(value.numerator().into()), &inverse))
        }
    }
}
