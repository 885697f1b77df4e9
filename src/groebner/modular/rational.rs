//! QQ through primes: learn at one, replay at as many as the result needs, reconstruct, and check.
//!
//! Primes are drawn from [2^29, 2^30) by a generator seeded with the input. A candidate that no
//! exact check proves must match whole fresh computations at further primes. docs/trust.md has
//! the bound on the error.

use super::reconstruction::Reconstruction;
use super::{Judge, Verdict, assemble, fraction_modulo, residues, seed, supports};
use crate::algebra::Vector;
use crate::coefficient::word;
use crate::groebner::Method;
use crate::groebner::f4::{Image, Mode, Narrow, Tape, Task};
use crate::runtime::Run;
use crate::runtime::context::Phase;
use crate::runtime::error::{Result, error};
use crate::runtime::random::Random;
use crate::runtime::rig::Draw;
use std::collections::BTreeSet;

/// The logarithm of the number of primes to draw from.
pub const CHOICES: f64 = 24.6;
/// Each failure needs an unlucky prime, so this many mean a defect.
const ATTEMPTS: u32 = 40;

pub fn draw_prime(run: &Run, random: &mut Random) -> u64 {
    run.draw(Draw::Prime, || {
        loop {
            let candidate = (1 << 29) | random.below(1 << 29) as u32 | 1;
            if word::is_prime(candidate) {
                return candidate.into();
            }
        }
    })
}

struct Primes<'a> {
    run: &'a Run<'a>,
    input: &'a [Vector],
    random: Random,
    used: BTreeSet<u64>,
}

impl Primes<'_> {
    /// A new prime that divides no coefficient, and the input modulo it.
    fn next(&mut self) -> Result<(u64, Vec<u64>)> {
        loop {
            let prime = draw_prime(self.run, &mut self.random);
            if self.used.insert(prime)
                && let Some(values) = residues(self.run, self.input, prime)?
                && !values.contains(&0)
            {
                self.run.report(|progress| progress.primes = self.used.len());
                return Ok((prime, values));
            }
            self.run.retry("a prime does not suit the input");
        }
    }

    fn image(&mut self) -> Result<(u64, Image, Random)> {
        let (prime, values) = self.next()?;
        Ok((prime, Image { supports: supports(self.input), values }, self.random.branch(prime)))
    }
}

pub fn compute(
    run: &Run,
    task: &dyn Task<Narrow>,
    input: &[Vector],
    method: Method,
    judge: &Judge,
) -> Result<Vec<Vector>> {
    let mut primes = Primes { run, input, random: seed(input, method), used: BTreeSet::new() };
    for attempt in 0..ATTEMPTS {
        let ((prime, image, random), mut tape) = (primes.image()?, Tape::default());
        let learned = task.compute(
            run,
            Narrow::new(prime),
            &image,
            Mode { random: (!method.certifies()).then_some(random), learn: true },
            &mut tape,
        )?;
        let mut reconstruction = Reconstruction::new(prime, &learned.values, 36 + 8 * attempt);
        if !replay(&mut primes, &tape, &mut reconstruction)? {
            run.retry("a tape does not replay");
            continue;
        } else if !reconstruction.keeps_first_prime() {
            run.retry("the result does not reduce to the learned one");
            continue;
        }
        drop(tape);
        let used = reconstruction.primes();
        let candidate = assemble(run, learned.supports, reconstruction.finish())?;
        run.enter(Phase::Check);
        let verdict = judge(&candidate)?;
        if verdict == Verdict::Proved
            || (verdict == Verdict::Plausible && confirm(&mut primes, task, &candidate, used)?)
        {
            return Ok(candidate);
        }
        run.retry(if verdict == Verdict::Wrong { "a check fails" } else { "fresh primes disagree" });
    }
    Err(error!(Internal, "no prime gave a result that passes the exact check"))
}

/// Adds primes until everything is reconstructed; `false` if they keep disagreeing with the tape.
fn replay(primes: &mut Primes, tape: &Tape, reconstruction: &mut Reconstruction) -> Result<bool> {
    let (run, mut failures) = (primes.run, 0);
    while !reconstruction.advance(run)? {
        run.enter(Phase::Reconstruction);
        // The rounds do not depend on the threads, so neither do the primes.
        let count = (reconstruction.primes() / 24 + 1) * 2;
        let images: Vec<_> = (0..count).map(|_| primes.next()).collect::<Result<_>>()?;
        let results = run.map(reconstruction.len() > 256, images, |run, (prime, values)| {
            Ok((prime, tape.replay(run, prime, values)?))
        })?;
        for (prime, values) in results {
            match values {
                Some(values) => reconstruction.add(prime, &values),
                None => {
                    run.retry("a prime differs from the tape");
                    failures += 1;
                }
            }
        }
        if failures > 2 + reconstruction.primes() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether fresh computations agree with a candidate that took `used` primes.
fn confirm(primes: &mut Primes, task: &dyn Task<Narrow>, candidate: &[Vector], used: usize) -> Result<bool> {
    let largest =
        primes.input.iter().flat_map(|vector| &vector.coefficients).map(|number| number.size()).max().unwrap_or(1);
    let unlucky = (16 * (used + 3 * largest)) as f64;
    let count = (41.0 / (CHOICES - unlucky.log2()).max(1.0)).ceil().max(3.0) as usize - 1;
    let images: Vec<_> = (0..count).map(|_| primes.image()).collect::<Result<_>>()?;
    let large = candidate.iter().map(Vector::len).sum::<usize>() > 256;
    let agreements = primes.run.map(large, images, |run, (prime, image, random)| {
        let fresh = task.compute(
            run,
            Narrow::new(prime),
            &image,
            Mode { random: Some(random), learn: false },
            &mut Tape::default(),
        )?;
        let mut agrees = fresh.supports.len() == candidate.len();
        for ((support, range), vector) in fresh.ranges().zip(candidate) {
            run.tick(vector.size())?;
            let ours = vector
                .terms()
                .map(|(monomial, number)| (monomial, fraction_modulo(number, prime)))
                .filter(|term| term.1.0 != 0);
            let mut theirs = support.iter().zip(&fresh.values[range]).filter(|term| *term.1 != 0);
            let mut matches = |(monomial, (n, d))| {
                theirs.next().is_some_and(|(other, &value)| other == monomial && word::mul(value, d, prime) == n)
            };
            agrees &= ours.into_iter().all(&mut matches) && theirs.next().is_none();
        }
        Ok(agrees)
    })?;
    Ok(!agreements.contains(&false))
}
