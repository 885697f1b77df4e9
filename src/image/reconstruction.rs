//! Turns the residues of a result into rational numbers, as soon as there are primes enough.
//!
//! The coefficients of a result mostly share their denominators. So a running denominator is kept,
//! and a coefficient times it is usually a small integer, which needs no Euclid and half the primes.

use super::crt::{self, Remainderer};
use crate::coefficient::ratios::{self, CHUNK};
use crate::coefficient::{Integers, Scalar};
use crate::runtime::Run;
use crate::runtime::error::Result;
use rug::{Complete, Integer};

pub struct Reconstruction {
    primes: Vec<u64>,
    /// For each prime, the residues that were still open when it came.
    residues: Vec<Vec<u32>>,
    /// The coefficients found, from the last backwards: a basis ends with its simplest elements.
    found: Vec<Scalar>,
    open: usize,
    denominator: Integer,
    /// If present, `found` holds numerators, and this each denominator with the first index that it serves.
    denominators: Option<Vec<(usize, Integer)>>,
    /// The bits by which a fraction must be smaller than the modulus to be believed.
    margin: u32,
    keeps_first_prime: bool,
}

impl Reconstruction {
    pub fn new(prime: u64, values: &[u64], margin: u32) -> Self {
        let mut new = Self {
            primes: Vec::new(),
            residues: Vec::new(),
            found: Vec::new(),
            open: values.len(),
            denominator: 1.into(),
            denominators: None,
            margin,
            keeps_first_prime: true,
        };
        new.add(prime, values);
        new
    }

    /// Makes [`Reconstruction::finish`] give multiples without denominators, which saves the gcd of each coefficient.
    pub fn up_to_factors(self, is_wanted: bool) -> Self {
        Self { denominators: is_wanted.then(|| vec![(0, 1.into())]), ..self }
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

    /// Whether the fractions reduce to the first residues, as the proofs need. One whose denominator
    /// shared a prime with the modulus may differ there, which lets a few wrong residues be outvoted.
    pub fn keeps_first_prime(&self) -> bool {
        self.keeps_first_prime
    }

    /// The coefficients of vectors with these lengths.
    pub fn finish(mut self, run: &Run, lengths: impl DoubleEndedIterator<Item = usize>) -> Result<Vec<Scalar>> {
        let (mut start, denominators) = (0, self.denominators.as_deref());
        for (length, denominators) in lengths.rev().filter_map(|length| Some((length, denominators?))) {
            let own = &denominators[denominators.partition_point(|own| own.0 <= start) - 1..];
            let own = &own[..own.partition_point(|own| own.0 < start + length)];
            let (common, mut end) = (own.iter().fold(Integer::from(1), |lcm, own| lcm.lcm(&own.1)), start + length);
            for (first, denominator) in own.iter().rev().map(|(first, own)| (start.max(*first), own)) {
                run.work((end - first) * (40 + 8 * common.as_limbs().len()))?;
                if *denominator != common {
                    let factor = common.div_exact_ref(denominator).complete().into();
                    self.found[first..end].iter_mut().for_each(|own| Integers::multiply(own, &factor));
                }
                end = first;
            }
            ratios::remove_content(run, &mut self.found[start..start + length])?;
            start += length;
        }
        self.found.reverse();
        Ok(self.found)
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

    fn combine(&self, remainderer: &Remainderer, weights: &[u64], index: usize) -> Scalar {
        remainderer.combine(weights, |prime| self.residues[prime][index].into())
    }

    /// The coefficients before `end`, backwards, as far as the running denominator clears them.
    fn chunk(&self, run: &Run, remainderer: &Remainderer, weights: &[u64], end: usize) -> Result<Vec<Scalar>> {
        let (limit, cost) =
            (remainderer.modulus().significant_bits().saturating_sub(self.margin), self.primes.len() * 32);
        let (mut numerators, mut trivial) = (Vec::with_capacity(CHUNK), Vec::new());
        for index in (end.saturating_sub(CHUNK)..end).rev() {
            run.work(2 * cost)?;
            let first = self.residues[0][index];
            if first <= 1 && self.residues.iter().all(|residues| residues[index] == first) {
                trivial.extend((first == 1).then_some(numerators.len()));
                numerators.push(Scalar::ZERO);
                continue;
            }
            let numerator = self.combine(remainderer, weights, index);
            if numerator.with_numerator(Integer::significant_bits) > limit {
                break;
            }
            numerators.push(numerator);
        }
        let mut one = Scalar::ONE;
        match self.denominators {
            None => ratios::divide_all(run, &mut numerators, &self.denominator)?,
            Some(_) => one = self.denominator.clone().into(),
        }
        trivial.into_iter().for_each(|place| numerators[place] = one.clone());
        Ok(numerators)
    }

    /// Reconstructs the next coefficient, which needs another denominator.
    fn widen(&mut self, run: &Run, remainderer: &Remainderer, weights: &[u64]) -> Result<bool> {
        let attempt = |weights: &[u64]| {
            let value = self.combine(remainderer, weights, self.open - 1).into_numerator();
            crt::rational(run, &value, remainderer.modulus(), self.margin)
        };
        let (numerator, denominator) = match attempt(weights)? {
            Some((numerator, extra)) => (numerator, extra * &self.denominator),
            None if self.denominator == 1 => return Ok(false),
            None => match attempt(&remainderer.weights(&1.into()))? {
                Some(fraction) => fraction,
                None => return Ok(false),
            },
        };
        if let Some(denominators) = &mut self.denominators {
            denominators.push((self.found.len(), denominator.clone()));
            self.found.push(numerator.into());
        } else {
            self.found.push(rug::Rational::from((numerator, &denominator)).into());
        }
        self.keeps_first_prime &= !denominator.is_divisible_u(self.primes[0] as u32);
        self.open -= 1;
        self.denominator = denominator;
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::word;
    use crate::testing::with_run;

    #[test]
    fn each_vector_comes_back_as_its_primitive_multiple() {
        let vectors: [&[i64]; 4] = [&[6, 3, 0, -2, 6], &[1], &[1 << 40, 1 << 20, 3], &[35, 5, 7, -1]];
        for count in [4, 5] {
            let primes: Vec<_> = (1 << 29..).filter(|&n| word::is_prime(n)).map(u64::from).take(count).collect();
            let monic = |prime: u64| {
                let residue = move |own: i64| own.rem_euclid(prime as i64) as u64;
                let over = move |own: i64, lead: i64| {
                    word::mul(residue(own), word::inverse(residue(lead), prime).unwrap(), prime)
                };
                vectors.iter().flat_map(|all| all.iter().map(move |&own| over(own, all[0]))).collect::<Vec<_>>()
            };
            let mut reconstruction = Reconstruction::new(primes[0], &monic(primes[0]), 36).up_to_factors(true);
            primes[1..].iter().for_each(|&prime| reconstruction.add(prime, &monic(prime)));
            assert!(with_run(1, |run| reconstruction.advance(run)));
            let found = with_run(1, |run| reconstruction.finish(run, vectors.iter().map(|own| own.len())));
            assert_eq!(found, vectors.concat().into_iter().map(Scalar::Small).collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_wrong_residue_is_outvoted_and_noticed_at_the_first_prime() {
        let primes = (1 << 29..).filter(|&n| word::is_prime(n)).map(u64::from).take(5).collect::<Vec<_>>();
        for wrong in 0..primes.len() {
            let residue = |index: usize| {
                [word::mul(22, word::inverse(7, primes[index]).unwrap(), primes[index]) + u64::from(index == wrong)]
            };
            let mut reconstruction = Reconstruction::new(primes[0], &residue(0), 36);
            (1..primes.len()).for_each(|index| reconstruction.add(primes[index], &residue(index)));
            assert!(with_run(1, |run| reconstruction.advance(run)));
            assert_eq!(reconstruction.keeps_first_prime(), wrong != 0);
            assert_eq!(
                with_run(1, |run| reconstruction.finish(run, [1].into_iter())),
                [rug::Rational::from((22, 7)).into()]
            );
        }
    }
}
