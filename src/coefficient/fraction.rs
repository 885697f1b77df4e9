//! Rational functions over QQ or GF(p), in lowest terms.

use super::expansion::{cancel, is_constant, product, scaled, sum};
use super::{Domain, Expansion, Kind, Scalar};
use crate::runtime::interrupt;
use rug::Integer;
use std::borrow::Cow;
use std::sync::Arc;

pub struct Fractions {
    field: Arc<dyn Domain>,
    parameters: Vec<String>,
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

    /// The numerator and the denominator.
    fn parts<'a>(&self, scalar: &'a Scalar) -> Cow<'a, [Expansion; 2]> {
        match scalar {
            Scalar::Fraction(parts) => Cow::Borrowed(parts),
            number => Cow::Owned([number, &Scalar::ONE].map(|number| self.constant(number))),
        }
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
        let (field, [a, c], [b, d]) = (&*self.field, &*self.parts(a), &*self.parts(b));
        let [shared, c, d] = cancel(field, c, d);
        let numerator = sum(field, product(field, a, &d), product(field, b, &c).into_iter());
        if numerator.is_empty() {
            return Scalar::ZERO;
        }
        let [_, reduced, shared] = cancel(field, &numerator, &shared);
        let denominator = product(field, &product(field, &c, &d), &shared);
        of_coprime(field, [if let Cow::Owned(own) = reduced { own } else { numerator }, denominator])
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.mul(a, &self.field.neg(&Scalar::ONE))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            _ if a.is_zero() || b.is_zero() => Scalar::ZERO,
            (Scalar::Fraction(first), Scalar::Fraction(second)) => {
                let (field, [a, c], [b, d]) = (&*self.field, &**first, &**second);
                let ([_, a, d], [_, b, c]) = (cancel(field, a, d), cancel(field, b, c));
                of_coprime(field, [product(field, &a, &b), product(field, &c, &d)])
            }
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
