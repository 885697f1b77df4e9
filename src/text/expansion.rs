//! Refuses a power or a product before it is expanded, if the result would be too large.

use crate::algebra::{Algebra, Vector};
use crate::coefficient::{Kind, Scalar};
use crate::runtime::error::{Result, ensure};
use crate::runtime::interrupt;
use crate::runtime::limits;

/// Bounds on a polynomial, with the symbols of its coefficients counted as variables.
struct Extent {
    terms: f64,
    /// The difference between the highest and the lowest exponent of each variable.
    spreads: Vec<f64>,
    /// The highest exponent of a symbol.
    symbol_degree: f64,
    /// The logarithm of the sum of all numerators and denominators.
    bits: f64,
}

impl Extent {
    fn of(algebra: &Algebra, polynomial: &Vector) -> Self {
        let domain = &algebra.domain;
        // Powers of algebraic numbers do not spread.
        let is_algebraic = matches!(domain.kind(), Kind::Gaussians | Kind::Algebraic);
        let symbols = if is_algebraic { domain.parameters() } else { domain.symbols().len() };
        let mut ranges = vec![(u32::MAX, 0); algebra.variables() + symbols];
        let (mut terms, mut largest) = (0f64, 0f64);
        for (monomial, coefficient) in polynomial.terms() {
            let denominator = Some(domain.denominator(coefficient)).filter(|denominator| !denominator.is_one());
            for (exponents, number) in denominator.iter().chain([coefficient]).flat_map(|part| domain.expand(part)) {
                let free = &exponents[exponents.len() - symbols..];
                for (range, &exponent) in ranges.iter_mut().zip(monomial[1..].iter().chain(free)) {
                    *range = (range.0.min(exponent), range.1.max(exponent));
                }
                interrupt::tick(16 + ranges.len());
                terms += 1.0;
                largest = largest.max(bits(&number));
            }
        }
        Self {
            terms,
            spreads: ranges.iter().map(|&(low, high)| high.saturating_sub(low).into()).collect(),
            symbol_degree: ranges[algebra.variables()..].iter().map(|range| range.1).max().unwrap_or(0).into(),
            bits: if domain.modulus().is_some() { 0.0 } else { largest + terms.max(1.0).log2() },
        }
    }

    fn check(&self, kind: Kind) -> Result<()> {
        let terms = self.terms.min(self.spreads.iter().map(|spread| spread + 1.0).product());
        let most = limits::EXPANSION_TERMS;
        ensure!(terms <= most, Limit, "the expansion may have {terms:.1e} terms, over the limit of {most:.0e}");
        kind.check_degree(self.symbol_degree as u64)?;
        let fits = self.bits <= limits::COEFFICIENT_BITS && self.bits * terms <= limits::EXPANSION_BITS;
        ensure!(fits, Limit, "the expansion may have coefficients of {:.1e} bits, over the limit", self.bits);
        Ok(())
    }
}

fn bits(number: &Scalar) -> f64 {
    let logarithm = |n: &rug::Integer| {
        let (mantissa, exponent) = n.to_f64_exp();
        mantissa.abs().log2() + f64::from(exponent)
    };
    number.with_numerator(logarithm) + number.denominator().map_or(0.0, logarithm)
}

/// Returns about the number of bytes that the power needs.
pub fn check_power(algebra: &Algebra, base: &Vector, exponent: u32) -> Result<usize> {
    let (base, k) = (Extent::of(algebra, base), f64::from(exponent));
    // The number of ways to choose k of the terms, with repetition.
    let (few, many) = (k.min(base.terms - 1.0), k.max(base.terms - 1.0));
    let power = Extent {
        terms: (1..=few.min(64.0) as u32).map(|j| many / f64::from(j) + 1.0).product(),
        spreads: base.spreads.iter().map(|spread| spread * k).collect(),
        symbol_degree: base.symbol_degree * k,
        bits: base.bits * k,
    };
    let kind = algebra.domain.kind();
    power.check(kind)?;
    Ok((power.bits / 2.0 + if kind.is_field() { 0.0 } else { 64.0 * power.symbol_degree }) as usize)
}

pub fn check_product(algebra: &Algebra, a: &Vector, b: &Vector) -> Result<()> {
    if a.size().saturating_mul(b.size()) < 1 << 20 {
        return Ok(());
    }
    let (a, b) = (Extent::of(algebra, a), Extent::of(algebra, b));
    let spreads = a.spreads.iter().zip(&b.spreads).map(|(x, y)| x + y).collect();
    Extent {
        terms: a.terms * b.terms,
        spreads,
        symbol_degree: a.symbol_degree + b.symbol_degree,
        bits: a.bits + b.bits,
    }
    .check(algebra.domain.kind())
}
