//! Rational functions over an algebraic extension K of QQ or GF(p), which is k.
//!
//! K(s) is k(s) with the same generators and relations. So an element has unique coordinates over k(s),
//! no gcd over K is ever needed, and a denominator is a polynomial over k.

use super::fraction::Fractions;
use super::{Algebraic, Domain, Expansion, Kind, Scalar, numbers};
use crate::runtime::interrupt;
use rug::Integer;
use std::sync::Arc;

pub struct AlgebraicFractions {
    /// Over `fractions`.
    field: Algebraic,
    fractions: Arc<dyn Domain>,
    /// The generators, and then the parameters.
    symbols: Vec<String>,
}

impl AlgebraicFractions {
    pub fn new(constants: &Algebraic, ground: Arc<dyn Domain>, parameters: Vec<String>) -> Self {
        let (name, symbols) =
            (format!("{}({})", constants.name, parameters.join(",")), [constants.symbols(), &parameters].concat());
        let fractions: Arc<dyn Domain> = Arc::new(Fractions::new(ground, parameters));
        let mut field = constants.over(&fractions);
        field.name = name;
        Self { field, fractions, symbols }
    }
}

impl Domain for AlgebraicFractions {
    fn kind(&self) -> Kind {
        Kind::Algebraic
    }

    fn algebraic(&self) -> Option<&Algebraic> {
        Some(&self.field)
    }

    fn name(&self) -> String {
        self.field.name()
    }

    fn modulus(&self) -> Option<&Integer> {
        self.field.modulus()
    }

    fn integer(&self, value: Scalar) -> Scalar {
        self.field.integer(value)
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.field.add(a, b)
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.field.neg(a)
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.field.mul(a, b)
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        self.field.inverse(a)
    }

    fn symbols(&self) -> &[String] {
        &self.symbols
    }

    fn ground(&self) -> Option<&Arc<dyn Domain>> {
        Some(numbers(&self.fractions))
    }

    fn expand(&self, a: &Scalar) -> Expansion {
        let (fractions, denominator, mut terms) = (&self.fractions, self.denominator(a), Vec::new());
        for (powers, part) in self.field.expand(a) {
            let own = fractions.expand(&fractions.mul(&part, &denominator));
            interrupt::grow(&mut terms, own.len());
            terms.extend(own.into_iter().map(|(exponents, number)| ([&powers[..], &exponents].concat(), number)));
        }
        terms
    }

    /// The exponents of the generators may be any.
    fn assemble(&self, terms: Expansion) -> Scalar {
        let split = self.field.symbols().len();
        let coordinate = |alike: &[(Vec<u32>, Scalar)]| {
            let own = alike.iter().map(|(exponents, number)| (exponents[split..].to_vec(), number.clone()));
            (alike[0].0[..split].to_vec(), self.fractions.assemble(interrupt::collect(own)))
        };
        self.field.assemble(terms.chunk_by(|a, b| a.0[..split] == b.0[..split]).map(coordinate).collect())
    }

    /// The least common multiple of those of the coordinates.
    fn denominator(&self, a: &Scalar) -> Scalar {
        let fractions = &self.fractions;
        let denominators = a.parts().iter().map(|part| fractions.denominator(part)).filter(|own| !own.is_one());
        let multiple = |common: Scalar, own: Scalar| {
            fractions.mul(&common, &fractions.denominator(&fractions.divide(&common, &own).0))
        };
        denominators.reduce(multiple).unwrap_or(Scalar::ONE)
    }
}
