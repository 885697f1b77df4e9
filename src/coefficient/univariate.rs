//! K[t] over QQ or GF(p). Normalised means monic, and the least remainder has a lower degree.

use super::{Domain, Expansion, Kind, Scalar};
use crate::runtime::interrupt;
use rug::Integer;
use std::cmp::Ordering;
use std::sync::Arc;

/// The coefficients between two ticks.
const PIECE: usize = 256;

pub struct Univariate {
    field: Arc<dyn Domain>,
    symbol: [String; 1],
}

impl Univariate {
    pub fn new(field: Arc<dyn Domain>, symbol: String) -> Self {
        Self { field, symbol: [symbol] }
    }

    /// Adds `factor` times `terms` to the first entries of `sums`.
    fn add_multiple(&self, sums: &mut [Scalar], factor: &Scalar, terms: &[Scalar]) {
        if !factor.is_zero() {
            for (sums, terms) in sums.chunks_mut(PIECE).zip(terms.chunks(PIECE)) {
                interrupt::tick(4 * terms.len());
                sums.iter_mut()
                    .zip(terms)
                    .filter(|(_, term)| !term.is_zero())
                    .for_each(|(sum, term)| self.field.add_product(sum, factor, term));
            }
        }
    }
}

/// Room for the coefficients of a new polynomial, within the limit on its degree.
fn zeros(length: usize) -> Vec<Scalar> {
    Kind::Univariate.check_degree(length.saturating_sub(1) as u64).unwrap_or_else(|error| interrupt::raise(error));
    interrupt::filled(Scalar::ZERO, length)
}

impl Domain for Univariate {
    fn kind(&self) -> Kind {
        Kind::Univariate
    }

    fn name(&self) -> String {
        format!("{}[{}]", self.field.name(), self.symbol[0])
    }

    fn modulus(&self) -> Option<&Integer> {
        self.field.modulus()
    }

    fn integer(&self, value: Scalar) -> Scalar {
        self.field.integer(value)
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        let (long, short) = if a.parts().len() < b.parts().len() { (b, a) } else { (a, b) };
        let mut sum = interrupt::joined([long.parts()]);
        self.add_multiple(&mut sum, &Scalar::ONE, short.parts());
        Scalar::dense(sum)
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        Scalar::dense(interrupt::collect(a.parts().iter().map(|part| self.field.neg(part))))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        let mut product = zeros((a.parts().len() + b.parts().len()).saturating_sub(1));
        for (shift, factor) in a.parts().iter().enumerate() {
            self.add_multiple(&mut product[shift..], factor, b.parts());
        }
        Scalar::dense(product)
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        if a.is_number() { self.field.inverse(a) } else { None }
    }

    fn divide(&self, a: &Scalar, b: &Scalar) -> (Scalar, Scalar) {
        if b.is_zero() || a.parts().len() < b.parts().len() {
            return (Scalar::ZERO, a.clone());
        }
        let (inverse, degree) = (self.normalizer(b), b.parts().len() - 1);
        let mut remainder = interrupt::joined([a.parts()]);
        let mut quotient = interrupt::filled(Scalar::ZERO, remainder.len() - degree);
        for (shift, factor) in quotient.iter_mut().enumerate().rev() {
            *factor = self.field.mul(&remainder[shift + degree], &inverse);
            self.add_multiple(&mut remainder[shift..], &self.field.neg(factor), b.parts());
        }
        (Scalar::dense(quotient), Scalar::dense(remainder))
    }

    fn normalizer(&self, a: &Scalar) -> Scalar {
        a.parts().last().map_or(Scalar::ONE, |leading| self.field.normalizer(leading))
    }

    fn compare_norms(&self, a: &Scalar, b: &Scalar) -> Ordering {
        a.parts().len().cmp(&b.parts().len())
    }

    fn symbols(&self) -> &[String] {
        &self.symbol
    }

    fn ground(&self) -> Option<&Arc<dyn Domain>> {
        Some(&self.field)
    }

    fn expand(&self, a: &Scalar) -> Expansion {
        a.dense_expansion()
    }

    fn assemble(&self, terms: Expansion) -> Scalar {
        let mut parts = zeros(terms.first().map_or(0, |(exponent, _)| exponent[0] as usize + 1));
        for (exponent, number) in terms {
            parts[exponent[0] as usize] = number;
        }
        Scalar::dense(parts)
    }
}
