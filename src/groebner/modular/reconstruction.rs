//! Turns the residues of a result into rational numbers, as soon as there are primes enough.
//!
//! The coefficients of a result mostly share their denominators. So a running denominator is kept,
//! and a coefficient times it is usually a small integer, which needs no Euclid and half the primes.

use super::crt::{self, Remainderer};
use crate::coefficient::{Scalar, coprime_ratio};
use crate::runtime::Run;
use crate::runtime::error::Result;
use rug::{Complete, Integer};

/// Numerators whose common factors with the denominator are found together.
const CHUNK: usize = 32;

pub struct Reconstruction {
    primes: Vec<u64>,
    /// For each prime, the residues that were still open when it came.
    residues: Vec<Vec<u32>>,
    /// The coefficients found, from the last backwards: a basis ends with its simplest elements.
    found: Vec<Scalar>,
    open: usize,
    denominator: Integer,
    /// The bits by which a fraction must be smaller than the modulus to be believed.
    margin: u32,
}

impl Reconstruction {
    pub fn new(prime: u64, values: &[u64], margin: u32) -> Self {
        let mut new = Self {
            primes: Vec::new(),
            residues: Vec::new(),
            found: Vec::new(),
            open: values.len(),
            denominator: 1.into(),
            margin,
        };
        new.add(prime, values);
        new
    }

    pub fn add(&mut self, prime: u64, values: &[u64]) {
        self.primes.push(prime);
        self.residues.push(values[..self.open].iter().map(|&value| value as u32).collect());
    }

    pub fn primes(&self) -> usize {
        self.primes.len()
    }

    pub fn len(&self) -> usize {
        self.open + self.found.len()
    }

    pub fn finish(self) -> impl Iterator<Item = Scalar> {
        self.found.into_iter().rev()
    }

    /// Reconstructs as far as the primes allow, and tells whether that is everything.
    pub fn advance(&mut self, run: &Run) -> Result<bool> {
        if self.open == 0 || self.primes.len() < 2 {
            return Ok(self.open == 0);
        }
        let remainderer = Remainderer::new(run, &self.primes)?;
        let (mut weights, mut window) = (remainderer.weights(&self.denominator), 1);
        while self.open > 0 {
            let ends = (0..window).map(|chunk| self.open.saturating_sub(chunk * CHUNK)).take_while(|&end| end > 0);
            let chunks = run
                .map(window * self.primes.len() > 512, ends, |run, end| self.chunk(run, &remainderer, &weights, end))?;
            let (mut stuck, before) = (false, self.found.len());
            for chunk in chunks {
                stuck = chunk.len() < CHUNK;
                self.found.extend(chunk);
                if stuck {
                    break;
                }
            }
            self.open -= self.found.len() - before;
            window = if stuck { 1 } else { (2 * window).min(256) };
            if stuck && self.open > 0 {
                if !self.widen(run, &remainderer, &weights)? {
                    return Ok(false);
                }
                weights = remainderer.weights(&self.denominator);
            }
        }
        Ok(true)
    }

    fn combine(&self, remainderer: &Remainderer, weights: &[u64], index: usize) -> Integer {
        remainderer.combine(weights, |prime| self.residues[prime][index].into())
    }

    /// The coefficients before `end`, backwards, as far as the running denominator clears them.
    fn chunk(&self, run: &Run, remainderer: &Remainderer, weights: &[u64], end: usize) -> Result<Vec<Scalar>> {
        let (limit, cost) =
            (remainderer.modulus().significant_bits().saturating_sub(self.margin), self.primes.len() * 32);
        let (mut numerators, mut product) = (Vec::with_capacity(CHUNK), Integer::from(1));
        for index in (end.saturating_sub(CHUNK)..end).rev() {
            run.tick(cost)?;
            let first = self.residues[0][index];
            if first <= 1 && self.residues.iter().all(|residues| residues[index] == first) {
                numerators.push(Err(Scalar::Small(first.into())));
                continue;
            }
            let numerator = self.combine(remainderer, weights, index);
            if numerator.significant_bits() > limit {
                break;
            }
            product = product * &numerator % &self.denominator;
            numerators.push(Ok(numerator));
        }
        // One large gcd; what each numerator shares with the denominator divides it.
        let shared = product.gcd(&self.denominator);
        let reduce = |numerator: Integer| {
            let factor = numerator.gcd_ref(&shared).complete();
            coprime_ratio(numerator.div_exact(&factor), self.denominator.div_exact_ref(&factor).complete())
        };
        numerators
            .into_iter()
            .map(|numerator| run.tick(cost).map(|()| numerator.map_or_else(|known| known, reduce)))
            .collect()
    }

    /// Reconstructs the next coefficient, which needs another denominator.
    fn widen(&mut self, run: &Run, remainderer: &Remainderer, weights: &[u64]) -> Result<bool> {
        let attempt = |weights: &[u64]| {
            crt::rational(run, &self.combine(remainderer, weights, self.open - 1), remainderer.modulus(), self.margin)
        };
        let (numerator, denominator) = match attempt(weights)? {
            Some((numerator, extra)) => (numerator, extra * &self.denominator),
            None if self.denominator == 1 => return Ok(false),
            None => match attempt(&remainderer.weights(&1.into()))? {
                Some(fraction) => fraction,
                None => return Ok(false),
            },
        };
        self.found.push(rug::Rational::from((numerator, &denominator)).into());
        self.open -= 1;
        self.denominator = denominator;
        Ok(true)
    }
}
