//! Primary components from the primes (Shimoyama and Yokoyama; Noro, "New algorithms for computing primary
//! decomposition of polynomial ideals").
//!
//! For an associated prime P of a module N, the part of N + P^k·R^r at P is P-primary, and is a component for all large k.
//! If the components so far intersect to C, the minimal primes of N : C are further associated primes.

use super::setting::Setting;
use crate::algebra::{Span, Vector};
use crate::engine::division::remainders;
use crate::operations::ideal;
use crate::route::{self, Fibre, Prime};
use crate::runtime::error::{Result, ensure};
use crate::runtime::interrupt;

/// A prime, and the reduced basis of its component.
pub struct Primary {
    pub prime: Prime,
    pub basis: Vec<Vector>,
    pub is_embedded: bool,
}

fn dimension(prime: &Prime) -> usize {
    prime.free.iter().filter(|&&own| own).count()
}

impl Setting<'_> {
    /// The module plus polynomials times each unit vector, over the free variables of a prime.
    fn thickened(&self, module: Span, polynomials: &[Vector], prime: &Prime) -> Result<Fibre> {
        let multiples = (0..module.rows).flat_map(|row| polynomials.iter().map(move |own| own.clone().moved(|_| row)));
        let columns = interrupt::collect(module.columns.iter().cloned().chain(multiples));
        let bound = (0..prime.free.len()).filter(|&variable| !prime.free[variable]).collect();
        route::fibre(self.run, self.algebra(), Span::new(module.rows, &columns), &[bound], self.method)
    }

    /// The squares of the polynomials. Those of an ideal's generators are reduced by its basis.
    fn squares(&self, module: Span, polynomials: &[Vector]) -> Result<Vec<Vector>> {
        let squares = interrupt::try_collect(polynomials.iter().map(|own| self.algebra().mul(self.run, own, own)))?;
        let reducers = if module.rows == 1 { module } else { Span::new(1, &[]) };
        remainders(self.run, self.algebra(), reducers, &squares)
    }

    /// The component of a minimal prime. By Nakayama's lemma it is reached when a doubled power adds no length.
    fn isolated(&self, module: Span, prime: &Prime) -> Result<Vec<Vector>> {
        let (mut powers, mut is_first) = (prime.basis.clone(), true);
        let mut fibre = self.thickened(module, &powers, prime)?;
        loop {
            powers = self.squares(module, &powers)?;
            let next = self.thickened(module, &powers, prime)?;
            if next.length != fibre.length {
                (fibre, is_first) = (next, false);
            } else if is_first && module.rows == 1 {
                return Ok(prime.basis.clone());
            } else {
                return route::contraction(self.run, self.algebra(), &fibre, &prime.free, self.method);
            }
        }
    }

    /// The reduced basis of N : C.
    fn colon(&self, module: Span, larger: &[Vector]) -> Result<Vec<Vector>> {
        let mut outside = remainders(self.run, self.algebra(), module, larger)?;
        outside.retain(|vector| !vector.is_zero());
        outside.reverse();
        ideal::quotient(self.run, &self.ring, module, &outside, self.method)
    }

    /// The components of the minimal primes of a module with these generators and this basis.
    pub fn isolated_components(&self, generators: &[Vector], basis: Span) -> Result<Vec<Primary>> {
        let primes = match basis.rows {
            1 => self.primes(generators)?,
            rows => self.primes(&self.colon(basis, &ideal::free_module(&self.ring, rows))?)?,
        };
        let highest = primes.iter().map(dimension).max();
        let is_reduced = basis.rows == 1 && self.is_reduced_at_top(basis.columns, &primes)?;
        let component = |prime: Prime| {
            let basis = if is_reduced && Some(dimension(&prime)) == highest {
                prime.basis.clone()
            } else {
                self.isolated(basis, &prime)?
            };
            Ok(Primary { prime, basis, is_embedded: false })
        };
        primes.into_iter().map(component).collect()
    }

    /// A decomposition with one component for each associated prime.
    pub fn primary_components(&self, rows: usize, generators: &[Vector]) -> Result<Vec<Primary>> {
        let basis = self.basis(rows, generators)?;
        let (module, is_unit) =
            (Span::new(rows, &basis), |ideal: &[Vector]| ideal.iter().any(|own| own.as_constant().is_some()));
        let mut found = self.isolated_components(generators, module)?;
        if rows == 1 && !self.method.certifies() && self.is_unmixed(generators.len(), &basis)? {
            return Ok(found);
        }
        let mut common = self.intersection(rows, &found.iter().map(|own| &own.basis[..]).collect::<Vec<_>>())?;
        let mut rest = self.colon(module, &common)?;
        while !is_unit(&rest) {
            for prime in self.primes(&rest)? {
                let mut powers = prime.basis.clone();
                let basis = loop {
                    let fibre = self.thickened(module, &powers, &prime)?;
                    let component = route::contraction(self.run, self.algebra(), &fibre, &prime.free, self.method)?;
                    if !self.contains(Span::new(rows, &component), &common)? {
                        let smaller = self.intersection(rows, &[&common, &component])?;
                        let left = self.colon(module, &smaller)?;
                        if !self.contains(Span::new(1, &prime.basis), &left)? {
                            (common, rest) = (smaller, left);
                            break component;
                        }
                    }
                    powers = self.squares(module, &powers)?;
                };
                found.push(Primary { prime, basis, is_embedded: true });
            }
        }
        ensure!(self.contains(Span::new(rows, &common), &basis)?, Internal, "a primary component lacks a generator");
        Ok(found)
    }
}
