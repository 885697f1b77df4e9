//! Chinese remaindering for many residue vectors at once, and rational reconstruction.

use crate::coefficient::{Scalar, word};
use crate::runtime::Run;
use crate::runtime::error::Result;
use rug::{Assign, Complete, Integer};

/// Primes in one leaf of the product tree.
const LEAF: usize = 64;

/// A product tree over primes below 2^31.
pub struct Remainderer {
    primes: Vec<u64>,
    /// For each prime, the inverse of the product of the others.
    inverses: Vec<u64>,
    /// For each leaf and each two primes in it, the product of the leaf's other primes.
    cofactors: Vec<Vec<Integer>>,
    /// The products of the leaves, then of pairs of those, up to the one of all.
    levels: Vec<Vec<Integer>>,
    /// If there are so few primes that two words hold the sums: for each, the product of the others.
    short: Vec<i128>,
}

impl Remainderer {
    pub fn new(run: &Run, primes: &[u64]) -> Result<Self> {
        let leaves: Vec<Integer> = primes.chunks(LEAF).map(|leaf| leaf.iter().product()).collect();
        let cofactor = |leaf: &Integer, pair: &[u64]| (leaf / pair.iter().product::<u64>()).complete();
        let cofactors = primes
            .chunks(LEAF)
            .zip(&leaves)
            .map(|(own, leaf)| own.chunks(2).map(|pair| cofactor(leaf, pair)).collect())
            .collect();
        let mut levels = vec![leaves];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            run.work(primes.len() * 16)?;
            levels.push(level.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        let mut inverses = Vec::with_capacity(primes.len());
        for (own, leaf) in primes.chunks(LEAF).zip(&levels[0]) {
            run.work(primes.len() * LEAF)?;
            let others = levels[levels.len() - 1][0].div_exact_ref(leaf).complete() % leaf;
            for &prime in own {
                let rest = own.iter().filter(|&&other| other != prime);
                let product =
                    rest.fold(others.mod_u(prime as u32).into(), |product, &other| word::mul(product, other, prime));
                inverses.push(word::inverse(product, prime).unwrap_or(0));
            }
        }
        let product = (primes.len() <= 4).then(|| primes.iter().map(|&prime| i128::from(prime)).product::<i128>());
        let short = primes.iter().filter_map(|&prime| Some(product? / i128::from(prime))).collect();
        Ok(Self { primes: primes.to_vec(), inverses, cofactors, levels, short })
    }

    pub fn modulus(&self) -> &Integer {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The weights with which [`Remainderer::combine`] multiplies its result by `factor`. The high half of each is
    /// its quotient by the prime, in units of 2^−32, so that a product needs no division.
    pub fn weights(&self, factor: &Integer) -> Vec<u64> {
        let weight = |(&prime, &inverse): (&u64, &u64)| {
            let weight = word::mul(factor.mod_u(prime as u32).into(), inverse, prime);
            ((weight << 32) / prime) << 32 | weight
        };
        self.primes.iter().zip(&self.inverses).map(weight).collect()
    }

    /// The integer of the least absolute value with the given residue at each prime's index.
    pub fn combine(&self, weights: &[u64], residue: impl Fn(usize) -> u64) -> Scalar {
        let scaled = |index: usize| {
            let (residue, weight, prime) = (residue(index), weights[index], self.primes[index]);
            let product = residue * (weight & 0xffff_ffff) - ((residue * (weight >> 32)) >> 32) * prime;
            product.min(product.wrapping_sub(prime))
        };
        let Some(first) = self.short.first() else { return self.combine_long(scaled).into() };
        let modulus = first * i128::from(self.primes[0]);
        let add = |sum: i128, (index, cofactor): (usize, &i128)| {
            let sum = sum + cofactor * i128::from(scaled(index));
            if 2 * sum > modulus { sum - modulus } else { sum }
        };
        self.short.iter().enumerate().fold(0, add).into()
    }

    /// The least residue of the sum of each `scaled` times the product of the other primes.
    fn combine_long(&self, scaled: impl Fn(usize) -> u64) -> Integer {
        let leaf = |(leaf, cofactors): (usize, &Vec<Integer>)| {
            let mut sum = Integer::with_capacity(31 * 2 * cofactors.len() + 128);
            for (index, cofactor) in (leaf * LEAF..).step_by(2).zip(cofactors) {
                let pair = self
                    .primes
                    .get(index + 1)
                    .map(|&next| scaled(index) * next + scaled(index + 1) * self.primes[index]);
                sum += cofactor * pair.unwrap_or_else(|| scaled(index));
            }
            sum
        };
        let mut sum = match &self.cofactors[..] {
            [only] => leaf((0, only)),
            all => self.merge(all.iter().enumerate().map(leaf).collect()),
        } % self.modulus();
        if sum.significant_bits() + 1 >= self.modulus().significant_bits()
            && (&sum << 1u32).complete() > *self.modulus()
        {
            sum -= self.modulus();
        }
        sum
    }

    /// From the sums of the leaves to that of the root.
    fn merge(&self, mut sums: Vec<Integer>) -> Integer {
        for level in &self.levels[..self.levels.len() - 1] {
            let merge = |(sums, products): (&[Integer], &[Integer])| match (sums, products) {
                ([a, b], [p, q]) => (a * q).complete() + b * p,
                _ => sums[0].clone(),
            };
            sums = sums.chunks(2).zip(level.chunks(2)).map(merge).collect();
        }
        sums.swap_remove(0)
    }
}

/// Numbers n ≡ d·`value` with |n|·d about 2^`margin` times less than the modulus, or smaller. They
/// may share a factor with the modulus, and then n/d need not be congruent to `value` modulo that.
///
/// Such a fraction shows as a large quotient in Euclid's algorithm (Monagan, "Maximal quotient
/// rational reconstruction"). Lehmer's single-word steps pass the small ones, so `margin` ≥ 32.
pub fn rational(run: &Run, value: &Integer, modulus: &Integer, margin: u32) -> Result<Option<(Integer, Integer)>> {
    let (mut r, mut t) = (
        [modulus.clone(), value.clone().abs()],
        [Integer::new(), Integer::from(if value.is_negative() { -1 } else { 1 })],
    );
    let mut scratch = Integer::new();
    while r[0].significant_bits() < r[1].significant_bits() + margin {
        run.work(8 + 4 * modulus.as_limbs().len())?;
        if r[1].is_zero() {
            return Ok(None);
        }
        let shift = r[0].significant_bits().saturating_sub(62);
        let [x, y] = [&r[0], &r[1]].map(|n| {
            scratch.assign(n >> shift);
            scratch.to_i64_wrapping()
        });
        let [a, b, c, d] = lehmer(x, y);
        if b == 0 {
            let (quotient, remainder) = r[0].div_rem_ref(&r[1]).complete();
            r = [std::mem::take(&mut r[1]), remainder];
            t.swap(0, 1);
            let [last, next] = &mut t;
            *next -= quotient * &*last;
            continue;
        }
        for [upper, lower] in [&mut r, &mut t] {
            scratch.assign(&*upper * c);
            scratch += &*lower * d;
            *upper *= a;
            *upper += &*lower * b;
            std::mem::swap(lower, &mut scratch);
        }
    }
    let ([_, numerator], [_, denominator]) = (r, t);
    if numerator.is_zero() && !value.is_zero() {
        return Ok(None);
    }
    Ok(Some(if denominator.is_negative() { (-numerator, -denominator) } else { (numerator, denominator) }))
}

/// The matrix of the steps of Euclid's algorithm that the leading words determine.
fn lehmer(mut x: i64, mut y: i64) -> [i64; 4] {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) || quotient >> 30 != 0 {
            break;
        }
        [a, b, c, d, x, y] = [c, d, a - quotient * c, b - quotient * d, y, x - quotient * y];
    }
    [a, b, c, d]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::image::primes::draw_prime;
    use crate::runtime::random::Random;
    use crate::testing::with_run;

    #[test]
    fn fractions_come_back_from_their_residues() {
        with_run(1, |run| {
            let mut random = Random::default();
            let mut primes: Vec<_> = (0..151).map(|_| draw_prime(run, &mut random)).collect();
            primes.sort_unstable();
            primes.dedup();
            let remainderer = Remainderer::new(run, &primes)?;
            for (up, down) in [(0, 0), (5, 1500), (1500, 5), (800, 900)] {
                let (numerator, denominator) =
                    (-Integer::from(Integer::u_pow_u(3, up)), Integer::from(Integer::u_pow_u(7, down)));
                let value = denominator.clone().invert(remainderer.modulus()).unwrap() * &numerator;
                let combined = remainderer
                    .combine(&remainderer.weights(&1.into()), |index| value.mod_u(primes[index] as u32).into())
                    .numerator();
                assert_eq!(rational(run, &combined, remainderer.modulus(), 36)?, Some((numerator, denominator)));
            }
            let noise = Integer::from(Integer::u_pow_u(11, 5000)) % remainderer.modulus();
            assert_eq!(rational(run, &noise, remainderer.modulus(), 36)?, None);
            Ok(())
        });
    }
}
