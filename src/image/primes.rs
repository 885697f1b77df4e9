//! QQ through primes: learn at one, replay at as many as the result needs, reconstruct, and check.
//!
//! Primes are drawn from [2^29, 2^30) by a generator seeded with the input. A candidate that no
//! exact check proves must match whole fresh computations at further primes. docs/trust.md has
//! the bound on the error.

use super::chance::Chance;
use super::judge::{Judge, Verdict};
use super::reconstruction::Reconstruction;
use super::recovery::{Images, Learned, recover};
use super::residues::{assemble, fraction_modulo, residues, supports};
use crate::algebra::Vector;
use crate::coefficient::finite::{Narrow, STRIP};
use crate::coefficient::word;
use crate::engine::f4::{Image, Mode, Tape, Task};
use crate::monomial::Monomials;
use crate::runtime::context::Phase;
use crate::runtime::error::{Result, error};
use crate::runtime::random::Random;
use crate::runtime::rig::Draw;
use crate::runtime::{Run, interrupt};
use std::collections::BTreeSet;

/// The logarithm of the number of primes to draw from.
pub const CHOICES: f64 = 24.6;
/// Each failure needs an unlucky prime, so this many mean a defect.
const ATTEMPTS: u32 = 40;

/// The work at one prime from which further ones are worth a thread each.
const LONG: usize = 2_000_000;

/// A task must suit about one prime in so many.
const RARITY: usize = 2048;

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

/// A prime of 62 bits, for a test at a single point.
pub fn draw_wide_prime(run: &Run, random: &mut Random) -> u64 {
    run.spend(20_000);
    run.draw(Draw::Prime, || rug::Integer::from((1 << 61) + random.below(1 << 61)).next_prime().to_u64_wrapping())
}

struct Primes<'a> {
    task: &'a dyn Task<Narrow>,
    /// The primes that did not suit the task.
    refused: usize,
    input: &'a [Vector],
    random: Random,
    used: BTreeSet<u64>,
    attempts: u32,
}

/// A result over QQ, and the number of primes that it took.
struct Candidate {
    vectors: Vec<Vector>,
    primes: usize,
    /// What it took at the first.
    work: usize,
    /// The tape and the monomials of its values, if it can confirm the result.
    tape: Option<(Tape, Vec<Monomials>)>,
}

impl Images for Primes<'_> {
    type Place = u64;
    type Field = Narrow;
    type Recovered = Candidate;

    fn draw(&mut self, run: &Run) -> Option<(u64, Random)> {
        self.attempts += 1;
        (self.attempts <= ATTEMPTS).then(|| self.next(run)).map(|prime| (prime, self.random.branch(prime)))
    }

    /// A prime that divides a numerator would too often be unlucky.
    fn reduce(&self, run: &Run, &prime: &u64) -> Result<Option<(Narrow, Vec<u64>)>> {
        Ok(residues(run, self.input, prime)?
            .filter(|values| !values.contains(&0))
            .map(|values| (Narrow::new(prime), values)))
    }

    async fn reconstruct(&mut self, run: &Run<'_>, learned: Learned<u64>) -> Result<Option<Candidate>> {
        let (Learned { place, result, tape, work, .. }, mut failures) = (learned, 0);
        let mut reconstruction =
            Reconstruction::new(place, &result.values, 28 + 8 * self.attempts).up_to_factors(self.task.is_projective());
        while !reconstruction.advance(run)? {
            run.pause().await;
            run.enter(Phase::Reconstruction);
            // The rounds do not depend on the threads, so neither do the primes.
            let known = reconstruction.primes();
            let (size, count) = match tape.bundle_price() {
                price if price < STRIP && price <= 1 + known / 2 => {
                    (STRIP, if known < 32 { 1 } else { (known / 160 + 1) * 2 })
                }
                _ => (1, (known / 24 + 1) * 2),
            };
            let primes: Vec<_> = (0..size * count).map(|_| self.next(run)).collect();
            let results = run.map(reconstruction.len() > 256 || work > LONG, primes.chunks(size), |run, own| {
                self.replay(run, &tape, own)
            })?;
            for (prime, values) in primes.into_iter().zip(results.into_iter().flatten()) {
                let Some(values) = values else {
                    run.retry("a prime differs from the tape");
                    failures += 1;
                    continue;
                };
                reconstruction.add(prime, &values);
            }
            if failures > 2 + reconstruction.primes() {
                run.retry("a tape does not replay");
                return Ok(None);
            }
        }
        if !reconstruction.keeps_first_prime() {
            run.retry("the result does not reduce to the learned one");
            return Ok(None);
        }
        let (primes, lengths) = (reconstruction.primes(), result.supports.iter().map(Monomials::len));
        let coefficients = reconstruction.finish(run, lengths)?;
        Ok(Some(Candidate {
            tape: tape.can_check(work).then(|| (tape, result.supports.clone())),
            primes,
            work,
            vectors: assemble(run, result.supports, coefficients.into_iter())?,
        }))
    }
}

impl Primes<'_> {
    fn next(&mut self, run: &Run) -> u64 {
        loop {
            let prime = draw_prime(run, &mut self.random);
            run.spend(3_000);
            if !self.task.suits(run, prime) {
                self.refused += 1;
                interrupt::tick(1 << 13);
                if self.refused > RARITY * (2 + self.used.len()) {
                    interrupt::raise(error!(Limit, "the number field splits at too few primes"));
                }
            } else if self.used.insert(prime) {
                run.report(|progress| progress.primes = self.used.len());
                return prime;
            }
        }
    }

    /// Whether whole computations at fresh primes agree with a candidate.
    async fn confirm(&mut self, run: &Run<'_>, task: &dyn Task<Narrow>, candidate: &Candidate) -> Result<bool> {
        let largest = self.input.iter().flat_map(|vector| &vector.coefficients).map(|number| number.size()).max();
        let unlucky = (16 * (candidate.primes + 3 * largest.unwrap_or(1))) as f64
            * (1.0 + self.refused as f64 / self.used.len() as f64);
        let (count, mut images) =
            ((41.0 / (CHOICES - unlucky.log2()).max(1.0)).ceil().max(3.0) as usize - 1, Vec::new());
        while images.len() < count {
            let prime = self.next(run);
            if let Some((field, values)) = self.reduce(run, &prime)? {
                images.push((field, Image { supports: supports(self.input), values }, self.random.branch(prime)));
            }
        }
        run.pause().await;
        if let Some((tape, supports)) = candidate.tape.as_ref().filter(|_| count <= STRIP / 2) {
            let inputs = images.iter().map(|(field, image, _)| (*field, image.values.clone()));
            let results = tape.replay_all(run, inputs.collect(), Some(images[0].2))?;
            let mut agreements = 0;
            for (values, (field, ..)) in results.into_iter().flatten().zip(&images) {
                let image = Image { supports: supports.clone(), values };
                agreements += usize::from(reduces_to(run, &candidate.vectors, &image, field.prime())?);
            }
            if agreements == count {
                return Ok(true);
            }
        }
        let large = candidate.vectors.iter().map(Vector::len).sum::<usize>() > 256 || candidate.work > LONG;
        let agreements = run.map(large, images, |run, (field, image, random)| {
            let mode = Mode { random: Some(random), learn: false };
            let fresh = run.finish(task.compute(run, field, &image, mode, &mut Tape::default()))?;
            reduces_to(run, &candidate.vectors, &fresh, field.prime())
        })?;
        Ok(!agreements.contains(&false))
    }
}

fn reduces_to(run: &Run, vectors: &[Vector], image: &Image, prime: u64) -> Result<bool> {
    let mut agrees = image.supports.len() == vectors.len();
    for ((support, range), vector) in image.ranges().zip(vectors) {
        run.work(8 * vector.size())?;
        let ours = vector.terms().map(|(monomial, number)| (monomial, fraction_modulo(number, prime)));
        let mut theirs = support.iter().zip(&image.values[range]).filter(|term| *term.1 != 0);
        let matches = |(monomial, (n, d))| {
            theirs.next().is_some_and(|(other, &value)| other == monomial && word::mul(value, d, prime) == n)
        };
        agrees &= ours.filter(|term| term.1.0 != 0).all(matches) && theirs.next().is_none();
    }
    Ok(agrees)
}

/// The result of the task over QQ.
pub async fn compute(
    run: &Run<'_>,
    task: &dyn Task<Narrow>,
    input: &[Vector],
    chance: Chance,
    judge: &dyn Judge,
) -> Result<Vec<Vector>> {
    let mut primes =
        Primes { task, refused: 0, input, random: chance.random(input), used: BTreeSet::new(), attempts: 0 };
    let supports = supports(input);
    while let Some(candidate) = recover(run, &mut primes, task, &supports, chance.certifies()).await? {
        run.enter(Phase::Check);
        match judge.judge(&candidate.vectors).await? {
            Verdict::Wrong => run.retry("a check fails"),
            Verdict::Plausible if !primes.confirm(run, task, &candidate).await? => run.retry("fresh primes disagree"),
            _ => return Ok(candidate.vectors),
        }
    }
    Err(error!(Internal, "no prime gave a result that passes the exact check"))
}
