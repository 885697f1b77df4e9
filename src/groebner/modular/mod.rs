//! Runs an F4 task over any field that reduces to word-size primes.

pub mod crt;
#[cfg(feature = "flint")]
mod interpolation;
#[cfg(feature = "flint")]
mod parametric;
#[cfg(feature = "flint")]
mod points;
pub mod rational;
mod reconstruction;
#[cfg(feature = "flint")]
mod sampling;

use super::Method;
use super::f4::{AnyTask, Field, Image, Mode, Narrow, Tape, Task, Wide};
use crate::algebra::{Algebra, Vector};
use crate::coefficient::{Domain, Kind, Scalar};
use crate::monomial::Monomials;
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use crate::runtime::random::{Random, Seed};
use std::hash::Hash;

/// What an exact look at a candidate shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Proved,
    Wrong,
    /// It must be confirmed at fresh primes or points.
    Plausible,
}

impl From<bool> for Verdict {
    fn from(proved: bool) -> Self {
        if proved { Self::Proved } else { Self::Wrong }
    }
}

pub type Judge<'a> = dyn Fn(&[Vector]) -> Result<Verdict> + 'a;

pub fn word_prime(domain: &dyn Domain) -> Option<u64> {
    domain.modulus()?.to_i64().map(|prime| prime as u64)
}

pub fn applies(domain: &dyn Domain) -> bool {
    match domain.kind() {
        Kind::Rationals => true,
        Kind::PrimeField => word_prime(domain).is_some(),
        #[cfg(feature = "flint")]
        Kind::Fractions => parametric::applies(domain),
        _ => false,
    }
}

/// About what the smallest computation costs here, in the plain engine's units of work.
pub fn overhead(domain: &dyn Domain) -> usize {
    match domain.kind() {
        Kind::PrimeField => 2_500,
        Kind::Rationals => 10_000,
        _ => 300_000,
    }
}

/// The result of the task, or `None` if the plain engine must do it after all. The judge sees
/// every candidate that was reconstructed.
pub fn compute(
    run: &Run,
    algebra: &Algebra,
    task: &dyn AnyTask,
    input: &[Vector],
    method: Method,
    judge: &Judge,
) -> Result<Option<Vec<Vector>>> {
    #[cfg(feature = "flint")]
    if algebra.domain.kind() == Kind::Fractions {
        return parametric::compute(run, algebra, task, input, method, judge);
    }
    match word_prime(&*algebra.domain) {
        None => rational::compute(run, task, input, method, judge),
        Some(prime @ ..Narrow::LIMIT) => modulo::<Narrow>(run, task, (Narrow::new(prime), prime), input, method),
        Some(prime) => modulo::<Wide>(run, task, (Wide::new(prime), prime), input, method),
    }
    .map(Some)
}

/// The result of the task over GF(p).
fn modulo<F: Field<Value = u64>>(
    run: &Run,
    task: &dyn Task<F>,
    (field, prime): (F, u64),
    input: &[Vector],
    method: Method,
) -> Result<Vec<Vector>> {
    let mode = Mode { random: (!method.certifies()).then(|| seed(input, method)), learn: false };
    let image = Image { supports: supports(input), values: residues(run, input, prime)?.unwrap_or_default() };
    let result = task.compute(run, field, &image, mode, &mut Tape::default())?;
    assemble(run, result.supports, result.values.into_iter().map(|value| Scalar::Small(value as i64)))
}

/// The source of all random choices for an input.
pub fn seed(input: &[Vector], method: Method) -> Random {
    let mut seed = Seed::default();
    method.salt().hash(&mut seed);
    for vector in input {
        vector.len().hash(&mut seed);
        for term in vector.terms() {
            interrupt::tick(8 + term.0.len());
            term.hash(&mut seed);
        }
    }
    seed.random()
}

fn supports(vectors: &[Vector]) -> Vec<Monomials> {
    vectors.iter().map(|vector| vector.monomials.clone()).collect()
}

/// The numerator and the denominator of a number modulo a prime.
fn fraction_modulo(number: &Scalar, prime: u64) -> (u64, u64) {
    match number {
        Scalar::Small(value) => (value.rem_euclid(prime as i64) as u64, 1),
        _ => (
            number.with_numerator(|n| n.mod_u(prime as u32)).into(),
            number.denominator().map_or(1, |d| d.mod_u(prime as u32).into()),
        ),
    }
}

/// All coefficients modulo a prime, unless it divides a denominator. Large numbers need a prime below 2^32.
fn residues(run: &Run, vectors: &[Vector], prime: u64) -> Result<Option<Vec<u64>>> {
    use crate::coefficient::word;
    let mut values = interrupt::array(vectors.iter().map(Vector::len).sum());
    for number in vectors.iter().flat_map(|vector| &vector.coefficients) {
        run.tick(number.size())?;
        let (numerator, denominator) = fraction_modulo(number, prime);
        let Some(inverse) = word::inverse(denominator, prime) else { return Ok(None) };
        values.push(if inverse == 1 { numerator } else { word::mul(numerator, inverse, prime) });
    }
    Ok(Some(values))
}

/// Vectors with the given monomials and coefficients; zeros drop out.
fn assemble(
    run: &Run,
    supports: Vec<Monomials>,
    mut coefficients: impl Iterator<Item = Scalar>,
) -> Result<Vec<Vector>> {
    let vector = |monomials: Monomials| {
        run.tick(2 * monomials.len())?;
        let vector = Vector { coefficients: coefficients.by_ref().take(monomials.len()).collect(), monomials };
        Ok(if vector.coefficients.iter().any(Scalar::is_zero) { vector.map(Scalar::clone) } else { vector })
    };
    supports.into_iter().map(vector).collect()
}
