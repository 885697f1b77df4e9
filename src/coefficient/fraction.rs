//! Rational functions over QQ or GF(p). FLINT multiplies the polynomials and finds their gcds.

use super::{Domain, Expansion, Kind, Scalar, coprime_ratio};
use crate::flint::polynomial::{Number, Polynomial, Polynomials};
use crate::runtime::interrupt;
use rug::Integer;
use std::sync::Arc;

pub struct Fractions {
    field: Arc<dyn Domain>,
    parameters: Vec<String>,
}

impl Number for Scalar {
    fn with_parts<T>(&self, user: impl FnOnce(&Integer, Option<&Integer>) -> T) -> T {
        self.with_numerator(|numerator| user(numerator, self.denominator()))
    }

    fn from_coprime(numerator: Integer, denominator: Integer) -> Self {
        coprime_ratio(numerator, denominator)
    }
}

fn is_constant(terms: &Expansion) -> bool {
    terms.iter().all(|(exponents, _)| exponents.iter().all(|&exponent| exponent == 0))
}

fn scaled(field: &dyn Domain, terms: &Expansion, factor: &Scalar) -> Expansion {
    interrupt::collect(terms.iter().map(|(exponents, number)| (exponents.clone(), field.mul(number, factor))))
}

/// The scalar for a coprime numerator and denominator over a field.
pub fn of_coprime(field: &dyn Domain, [mut numerator, mut denominator]: [Expansion; 2]) -> Scalar {
    let unit = field.normalizer(&denominator[0].1);
    if !unit.is_one() {
        (numerator, denominator) = (scaled(field, &numerator, &unit), scaled(field, &denominator, &unit));
    }
    match numerator.first() {
        None => Scalar::ZERO,
        Some((_, number)) if is_constant(&numerator) && is_constant(&denominator) => number.clone(),
        _ => Scalar::Fraction(Box::new([numerator, denominator])),
    }
}

impl Fractions {
    pub fn new(field: Arc<dyn Domain>, parameters: Vec<String>) -> Self {
        Self { field, parameters }
    }

    fn constant(&self, number: &Scalar) -> Expansion {
        if number.is_zero() { Vec::new() } else { vec![(vec![0; self.parameters.len()], number.clone())] }
    }

    /// Applies an operation to the numerators and denominators of two scalars.
    fn combine(
        &self,
        a: &Scalar,
        b: &Scalar,
        operation: impl for<'a> FnOnce([Polynomial<'a>; 2], [Polynomial<'a>; 2]) -> [Polynomial<'a>; 2],
    ) -> Scalar {
        let ring = Polynomials::new(self.modulus(), self.parameters.len());
        let import = |scalar: &Scalar| match scalar {
            Scalar::Fraction(parts) => parts.each_ref().map(|terms| ring.import(terms)),
            number => [number, &Scalar::ONE].map(|number| ring.import(&self.constant(number))),
        };
        of_coprime(&*self.field, operation(import(a), import(b)).map(|part| part.export()))
    }
}

impl Domain for Fractions {
    fn kind(&self) -> Kind {
        Kind::Fractions
    }

    fn name(&self) -> String {
        format!("{}({})", self.field.name(), self.parameters.join(","))
    }

    fn modulus(&self) -> Option<&Integer> {
        self.field.modulus()
    }

    fn integer(&self, value: Scalar) -> Scalar {
        self.field.integer(value)
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if a.is_number() && b.is_number() {
            return self.field.add(a, b);
        } else if a.is_zero() || b.is_zero() {
            return if a.is_zero() { b.clone() } else { a.clone() };
        }
        // Henrici: only the gcd of the denominators can cancel.
        self.combine(a, b, |[a, c], [b, d]| {
            let [shared, c, d] = c.cancel(&d);
            let [_, numerator, shared] = a.mul(&d).add(&b.mul(&c)).cancel(&shared);
            [numerator, c.mul(&d).mul(&shared)]
        })
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.mul(a, &self.field.neg(&Scalar::ONE))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            _ if a.is_zero() || b.is_zero() => Scalar::ZERO,
            (Scalar::Fraction(_), Scalar::Fraction(_)) => self.combine(a, b, |[a, c], [b, d]| {
                let ([_, a, d], [_, b, c]) = (a.cancel(&d), b.cancel(&c));
                [a.mul(&b), c.mul(&d)]
            }),
            (Scalar::Fraction(parts), number) | (number, Scalar::Fraction(parts)) => {
                Scalar::Fraction(Box::new([scaled(&*self.field, &parts[0], number), parts[1].clone()]))
            }
            _ => self.field.mul(a, b),
        }
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        match a {
            Scalar::Fraction(parts) => Some(of_coprime(&*self.field, [parts[1].clone(), parts[0].clone()])),
            number => self.field.inverse(number),
        }
    }

    fn symbols(&self) -> &[String] {
        &self.parameters
    }

    fn ground(&self) -> Option<&Arc<dyn Domain>> {
        Some(&self.field)
    }

    fn expand(&self, a: &Scalar) -> Expansion {
        if let Scalar::Fraction(parts) = a { interrupt::joined([&parts[0]]) } else { self.constant(a) }
    }

    fn assemble(&self, terms: Expansion) -> Scalar {
        of_coprime(&*self.field, [terms, self.constant(&Scalar::ONE)])
    }

    fn denominator(&self, a: &Scalar) -> Scalar {
        if let Scalar::Fraction(parts) = a { self.assemble(parts[1].clone()) } else { Scalar::ONE }
    }
}
