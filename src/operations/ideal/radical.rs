//! Radical membership: f vanishes on the zeros of I exactly when I and 1 − t·f generate everything.

use crate::algebra::{Element, Matrix, Span, Vector};
use crate::coefficient::{Kind, word};
use crate::engine::division;
use crate::monomial::{self, Order};
use crate::operations::{Basis, Flags, ideal};
use crate::route::Method;
use crate::runtime::Run;
use crate::runtime::context::Context;
use crate::runtime::error::{Result, error};
use rug::Integer;
use std::slice::from_ref;

/// The number with each prime below 256 at most once.
fn without_small_squares(number: &Integer) -> Integer {
    (2..1 << 8)
        .filter(|&prime| word::is_prime(prime) && number.is_divisible_u(prime))
        .fold(number.clone(), |rest, prime| rest.remove_factor(&prime.into()).0 * prime)
}

impl Matrix {
    /// Whether a power of the polynomial lies in this ideal.
    pub fn radical_contains(&self, context: &Context, polynomial: &Element, flags: Flags) -> Result<bool> {
        self.require_ideal("radical membership")?;
        let polynomial = polynomial.within(self.ring(), 1)?;
        context.call(|run| self.vanishes(run, polynomial, flags.method()))
    }

    pub(crate) fn vanishes(&self, run: &Run, polynomial: &Vector, method: Method) -> Result<bool> {
        let ring = self.ring();
        let is_unit =
            |element: &Vector| monomial::is_constant(&element.monomials.at(0)) && element.coefficients[0].is_one();
        if !ring.algebra().order.is_global() {
            let saturation = ring.wrap_all(1, ideal::saturation(run, ring, self.span(), polynomial, method)?);
            return Ok(Basis::compute(run, &saturation, method)?.reducers().columns.iter().any(is_unit));
        }
        let (variables, domain) = (ring.variables().len() + 1, &ring.algebra().domain);
        let (mut columns, order) = (ring.cover().with_inverse(self.span(), polynomial), Order::grevlex(variables));
        // A nilpotent number changes no radical, and spares the work modulo high powers.
        let modulus = domain.modulus().filter(|_| domain.kind() == Kind::Residues);
        columns.extend(modulus.map(|own| Vector::constant(variables, 0, without_small_squares(own).into())));
        Ok(ideal::basis_under(run, ring, order, Span::new(1, &columns), method)?.1.iter().any(is_unit))
    }

    /// The least k and cofactors h with f^k = Σ hᵢ·fᵢ, or `None` if f is not in the radical.
    pub fn radical_certificate(
        &self,
        context: &Context,
        polynomial: &Element,
        flags: Flags,
    ) -> Result<Option<(u32, Element)>> {
        let (ring, method) = (self.ring(), flags.method());
        self.require_ideal("radical membership")?;
        ring.require_global("a certificate of radical membership")?;
        let polynomial = polynomial.within(ring, 1)?;
        context.call(|run| {
            if !self.vanishes(run, polynomial, method)? {
                return Ok(None);
            }
            let (inner, basis) =
                ideal::basis_under(run, ring, Order::grevlex(ring.variables().len()), self.span(), method)?;
            let (factor, mut power) = (inner.sort(run, polynomial.clone())?, inner.unit(0));
            let mut exponent = 0;
            loop {
                power = division::remainders(run, &inner, Span::new(1, &basis), from_ref(&power))?.remove(0);
                if power.is_zero() {
                    break;
                }
                (power, exponent) = (inner.mul(run, &factor, &power)?, monomial::exponent(exponent + 1)?);
            }
            let power = ring.algebra().power(run, polynomial, exponent)?;
            let cofactors =
                ring.lift(run, self.span(), from_ref(&power), method)?.and_then(|mut solutions| solutions.pop());
            let cofactors = cofactors.ok_or_else(|| error!(Internal, "a power in the ideal has no cofactors"))?;
            Ok(Some((exponent, ring.wrap(self.column_count(), cofactors))))
        })
    }
}
