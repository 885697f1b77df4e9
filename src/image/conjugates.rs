//! A number field through the primes at which it splits (Boku, Decker, Fieker and Steenpass, "Gröbner
//! bases over algebraic number fields").
//!
//! Each root of the minimal polynomial is then one more replay of the tape, and interpolation gives the
//! coordinates of the result modulo that prime. So a task over the field becomes one over QQ, with the
//! primitive element as a last variable.
//!
//! Where such primes are rare, one root is enough to learn at. The tape is then replayed modulo the minimal polynomial,
//! which serves all its factors at once, whatever their degrees. That is slower, so the search for a prime that splits
//! goes on for as long as it is likely to cost less. A pivot that is a zero divisor makes the prime an unlucky one.

use super::chance::Chance;
use super::judge::Judge;
use super::primes;
use super::residues::{fraction_modulo, supports};
use crate::algebra::{Algebra, Vector};
use crate::coefficient::finite::{Extension, Field, Narrow, STRIP};
use crate::coefficient::{Algebraic, Scalar, word};
use crate::engine::f4::{Image, Mode, Stage, Tape, Task};
use crate::flint::modular::Univariate;
use crate::monomial::Monomials;
use crate::runtime::error::{ErrorKind, Result, error};
use crate::runtime::{Run, Steps, interrupt};
use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The highest degree of a polynomial modulo which a tape is replayed.
const DEGREE: usize = 16;
/// The least and the most primes that are tested for each one that splits, before others will do.
const PATIENCE: [usize; 2] = [32, 1024];

/// What every prime shares.
#[derive(Clone)]
struct Layout {
    minimal: Vec<Scalar>,
    /// For each value of the flat input: the coefficient that it is part of, and its power.
    terms: Vec<(usize, usize)>,
}

impl Layout {
    fn polynomial(&self, prime: u64) -> Option<Vec<u64>> {
        let residue = |part| {
            let (numerator, denominator) = fraction_modulo(part, prime);
            Some(word::mul(numerator, word::inverse(denominator, prime)?, prime))
        };
        self.minimal.iter().map(residue).collect()
    }

    /// The product of the linear factors.
    fn linear_part(&self, run: &Run, prime: u64) -> Option<Univariate> {
        run.spend(self.test_price());
        self.polynomial(prime).map(|own| Univariate::new(prime, own).linear_part())
    }

    fn test_price(&self) -> usize {
        3_000 + 200 * self.minimal.len().pow(2)
    }

    /// [`Layout::interpolate`] by one replay modulo the minimal polynomial.
    fn as_a_whole(&self, run: &Run, ground: Narrow, tape: &Tape, values: &[u64]) -> Result<Option<Vec<u64>>> {
        let Some(minimal) = self.polynomial(ground.prime()) else { return Ok(None) };
        let ring = Extension::<DEGREE>::with(ground, &minimal);
        let mut input = interrupt::filled([0; DEGREE], self.terms.last().map_or(0, |term| term.0 + 1));
        self.terms.iter().zip(values).for_each(|(&(index, power), &value)| input[index][power] = value as u32);
        let result = tape.replay_in(input, |stage, own| stage.repeat(run, ring, own))?;
        let powers = |digits: [u32; DEGREE]| digits.into_iter().take(minimal.len() - 1).rev().map(u64::from);
        Ok(result.map(|own| interrupt::collect(own.into_iter().flat_map(powers))))
    }

    /// The input's coefficients at a root.
    fn at(&self, prime: u64, root: u64, values: &[u64]) -> Vec<u64> {
        let powers: Vec<_> =
            std::iter::successors(Some(1), |&own| Some(word::mul(own, root, prime))).take(self.minimal.len()).collect();
        let mut sums = interrupt::filled(0, self.terms.last().map_or(0, |term| term.0 + 1));
        for (&(index, power), value) in self.terms.iter().zip(values) {
            sums[index] = (sums[index] + value * powers[power]) % prime;
        }
        sums
    }

    /// The coordinates of each value of the result, the highest power first. `first` is the result at the first root.
    fn interpolate(
        &self,
        run: &Run,
        field: Narrow,
        tape: &Tape,
        values: &[u64],
        roots: &[u64],
        first: Option<Vec<u64>>,
    ) -> Result<Option<Vec<u64>>> {
        let (prime, degree, mut results) = (field.prime(), roots.len(), Vec::from_iter(first));
        for roots in roots[results.len()..].chunks(STRIP) {
            run.work(4 * roots.len() * values.len())?;
            let inputs = roots.iter().map(|&root| (field, self.at(prime, root, values))).collect();
            results.extend(tape.replay_all(run, inputs, None)?.into_iter().flatten());
        }
        let Some(minimal) = self.polynomial(prime).filter(|_| results.len() == degree) else { return Ok(None) };
        let mut sums = interrupt::filled(0, degree * results[0].len());
        for (&root, result) in roots.iter().zip(&results) {
            // Lagrange's polynomial for this root: the minimal one over its factor, scaled to be 1 there.
            let horner = |sum: &mut u64, part: &u64| Some((*sum = (*sum * root + part) % prime, *sum).1);
            let mut basis: Vec<_> = minimal[1..].iter().rev().scan(0, horner).collect();
            let inverse = word::inverse(basis.iter().scan(0, horner).last().unwrap_or(1), prime).unwrap_or(0);
            basis.iter_mut().for_each(|part| *part = *part * inverse % prime);
            run.work(3 * sums.len())?;
            for (sums, value) in sums.chunks_exact_mut(degree).zip(result) {
                sums.iter_mut().zip(&basis).for_each(|(sum, part)| *sum = (*sum + part * value) % prime);
            }
        }
        Ok(Some(sums))
    }
}

struct Replay(Layout, Tape);

impl Stage for Replay {
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        let (Self(layout, tape), length) = (self, self.0.minimal.len());
        let Some(linear) = layout.linear_part(run, field.prime()).filter(|own| own.len() == length) else {
            return layout.as_a_whole(run, field, tape, values);
        };
        run.work(10_000 * length)?;
        layout.interpolate(run, field, tape, values, &linear.roots(), None)
    }
}

struct Conjugates<'a> {
    task: &'a dyn Task<Narrow>,
    supports: Vec<Monomials>,
    layout: Layout,
    /// The primes that were tested, and those that split.
    counts: [AtomicUsize; 2],
    /// The tests that a replay modulo the polynomial is worth, once there is a tape.
    patience: OnceLock<usize>,
}

impl Task<Narrow> for Conjugates<'_> {
    fn suits(&self, run: &Run, prime: u64) -> bool {
        let (roots, degree) =
            (self.layout.linear_part(run, prime).map_or(0, |own| own.len() - 1), self.layout.minimal.len() - 1);
        let (tested, split) =
            (self.counts[0].fetch_add(1, Relaxed), self.counts[1].fetch_add((roots == degree).into(), Relaxed));
        roots == degree
            || (roots > 0 && degree <= DEGREE && tested / (1 + split) >= *self.patience.get().unwrap_or(&PATIENCE[0]))
    }

    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: Narrow,
        input: &'a Image,
        mode: Mode,
        tape: &'a mut Tape,
    ) -> Steps<'a, Image>
    where
        Narrow: 'a,
    {
        Box::pin(async move {
            let (layout, prime, mut inner) = (&self.layout, field.prime(), Tape::default());
            let (roots, degree) =
                (layout.linear_part(run, prime).map(Univariate::roots).unwrap_or_default(), layout.minimal.len() - 1);
            let image = Image { supports: self.supports.clone(), values: layout.at(prime, roots[0], &input.values) };
            let mut result = self.task.compute(run, field, &image, Mode { learn: true, ..mode }, &mut inner).await?;
            let price = inner.prices()[0] * (Extension::<DEGREE>::PRICE / Narrow::PRICE) * degree / DEGREE;
            self.patience.get_or_init(|| (price / layout.test_price()).clamp(PATIENCE[0], PATIENCE[1]));
            if !result.values.is_empty() {
                let values = match roots.len() == degree {
                    true => layout.interpolate(run, field, &inner, &input.values, &roots, Some(result.values))?,
                    false => layout.as_a_whole(run, field, &inner, &input.values)?,
                };
                result.values = values.ok_or_else(|| error!(Unsupported, "the roots of a prime differ"))?;
            }
            let spread = |support: &Monomials| {
                let mut flat = Monomials::with_capacity(support.variables() + 1, support.len() * degree);
                for monomial in support.iter() {
                    let mut longer = [&monomial[..], &[0]].concat();
                    for power in (0..degree as u32).rev() {
                        longer[monomial.len()] = power;
                        flat.push(&longer);
                    }
                }
                flat
            };
            tape.record(Some(Replay(layout.clone(), inner)));
            Ok(Image { supports: result.supports.iter().map(spread).collect(), values: result.values })
        })
    }
}

/// The result of the task, or `None` if the field splits at too few primes.
pub async fn compute(
    run: &Run<'_>,
    (algebra, field): (&Algebra, &Algebraic),
    task: &dyn Task<Narrow>,
    input: &[Vector],
    chance: Chance,
    judge: &dyn Judge,
) -> Result<Option<Vec<Vector>>> {
    let (flat, mut terms) =
        (interrupt::try_collect(input.iter().map(|vector| algebra.in_powers(run, vector)))?, Vec::new());
    for (index, coefficient) in input.iter().flat_map(|vector| &vector.coefficients).enumerate() {
        let powers = field.to_powers(coefficient);
        terms.extend(powers.parts().iter().enumerate().rev().filter(|own| !own.1.is_zero()).map(|own| (index, own.0)));
    }
    let task = Conjugates {
        task,
        supports: supports(input),
        layout: Layout { minimal: field.primitive.minimal.clone(), terms },
        counts: Default::default(),
        patience: OnceLock::new(),
    };
    // The result is the last candidate that the judge saw.
    let latest = Cell::new(Vec::new());
    let accept = async |flat: &[Vector]| {
        let gathered = interrupt::try_collect(flat.iter().map(|vector| algebra.of_powers(run, vector)))?;
        (judge.judge(&gathered).await, latest.set(gathered)).0
    };
    for attempt in 0..4 {
        match primes::compute(run, &task, &flat, chance.again(attempt), &accept).await {
            Err(error) if error.kind() == ErrorKind::Unsupported => run.retry("the roots of a prime differ"),
            outcome => return outcome.map(|_| Some(latest.take())),
        }
    }
    Ok(None)
}
