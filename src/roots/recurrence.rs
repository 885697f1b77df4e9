//! The generating series of a sequence modulo a prime as a fraction N/f, and the ratios of other such fractions to it.
//!
//! Berlekamp and Massey's algorithm gives f. The recurrence before the last is the denominator of the previous
//! convergent, and so a multiple of the inverse of N modulo f. Every step is quadratic, and runs in vector registers.
//! That is far less than the matrix products from which the sequences come.

use crate::coefficient::finite::{Field, Kernel, Narrow, STRIP, Strip, Sum};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};

/// Polynomials have the constant term first, and are followed by zeros up to a whole strip.
pub struct Recurrence {
    field: Narrow,
    degree: usize,
    /// The monic f.
    polynomial: Vec<i32>,
    /// f′/N modulo f.
    factor: Vec<i32>,
}

fn zeros(length: usize) -> Vec<i32> {
    interrupt::filled(0, length.next_multiple_of(STRIP))
}

/// Overwrites whole strips with a combination of some arrays that are no shorter.
#[inline(always)]
fn combine<S: Sum<Narrow>, const N: usize>(field: Narrow, target: &mut [i32], terms: [(&[i32], i32); N]) {
    for (index, words) in target.as_chunks_mut::<STRIP>().0.iter_mut().enumerate() {
        let mut strip = Strip::default();
        for (array, factor) in terms {
            S::pile(field, &mut strip, &array.as_chunks().0[index], &[factor; STRIP]);
        }
        *words = S::settle(field, &strip);
    }
}

/// Over the whole strips of the first array.
#[inline(always)]
fn dot<S: Sum<Narrow>>(field: Narrow, a: &[i32], b: &[i32]) -> i32 {
    let mut strip = Strip::default();
    for (a, b) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
        S::pile(field, &mut strip, a, b);
    }
    field.settle(S::settle(field, &strip).into_iter().map(i64::from).sum())
}

/// Horner's scheme for multiples of `base` modulo f.
struct Horner<'a> {
    of: &'a Recurrence,
    base: &'a [i32],
    /// A zero and then the sum so far; and room for the next.
    sums: [Vec<i32>; 2],
}

impl<'a> Horner<'a> {
    fn new(of: &'a Recurrence, base: &'a [i32]) -> Self {
        Self { of, base, sums: [(); 2].map(|()| interrupt::filled(0, 1 + of.polynomial.len())) }
    }

    /// Multiplies the sum by the variable, and adds a multiple of the base.
    #[inline(always)]
    fn step<S: Sum<Narrow>>(&mut self, coefficient: i32) -> &[i32] {
        let (Recurrence { field, degree, polynomial, .. }, [old, new]) = (self.of, &mut self.sums);
        combine::<S, 3>(*field, &mut new[1..], [(old, 1), (self.base, coefficient), (polynomial, -old[*degree])]);
        self.sums.swap(0, 1);
        &self.sums[0][1..]
    }
}

struct Find<'a>(&'a Run<'a>, &'a [i32]);

impl Kernel<Narrow> for Find<'_> {
    type Output = Result<Option<Recurrence>>;

    #[inline(always)]
    fn run<S: Sum<Narrow>>(self, field: Narrow) -> Self::Output {
        let (count, Self(run, sequence)) = (self.1.len(), self);
        let reversed = interrupt::collect(sequence.iter().rev().copied().chain([0; STRIP]));
        // The recurrences have the factor of the latest term first. The earlier one has room to be shifted.
        let (mut latest, mut next, mut earlier) = (zeros(count + 1), zeros(count + 1), zeros(2 * count + 2 * STRIP));
        let (mut degree, mut lower, mut shift, mut pivot) = (0usize, 0, 0, 1);
        (latest[0], earlier[count]) = (1, 1);
        for index in 0..count {
            let length = (degree + 1).next_multiple_of(STRIP);
            run.work(30 + length)?;
            shift += 1;
            let error = dot::<S>(field, &latest[..length], &reversed[count - 1 - index..]);
            if error == 0 {
                continue;
            }
            let new = degree.max(index + 1 - degree);
            let terms = [(&latest[..], pivot), (&earlier[count - shift..], -error)];
            combine::<S, 2>(field, &mut next[..(new + 1).next_multiple_of(STRIP)], terms);
            if new > degree {
                earlier[count..][..length].copy_from_slice(&latest[..length]);
                (lower, degree, shift, pivot) = (degree, new, 0, error);
            }
            std::mem::swap(&mut latest, &mut next);
        }
        if degree == 0 || 2 * degree > count {
            return Ok(None);
        }
        let (mut polynomial, mut slope, inverse) = (zeros(degree + 1), zeros(degree + 1), field.inverse(latest[0]));
        // The earlier recurrence times the series starts with c/f, and times N it is c modulo f.
        let earlier = &earlier[count..][..=lower];
        let terms = earlier.iter().zip(sequence[..lower + degree].iter().rev());
        let scale = field.inverse(field.settle(terms.fold(0, |pile, (&a, &b)| field.pile(pile, a, b))));
        for (power, &word) in latest[..=degree].iter().rev().enumerate() {
            polynomial[power] = field.mul(word, inverse);
            slope[power.saturating_sub(1)] = field.mul(field.mul(polynomial[power], scale), field.settle(power as i64));
        }
        let found = Recurrence { field, degree, polynomial, factor: Vec::new() };
        let mut horner = Horner::new(&found, &slope);
        for &coefficient in earlier {
            run.work(10 + degree / 2)?;
            horner.step::<S>(coefficient);
        }
        let factor = horner.sums[0][1..].to_vec();
        Ok(Some(Recurrence { factor, ..found }))
    }
}

/// The numerator of a sequence is the sum of its terms times the quotients of f by the powers of the variable.
struct Ratios<'a>(&'a Run<'a>, &'a Recurrence, &'a [Vec<i32>]);

impl Kernel<Narrow> for Ratios<'_> {
    type Output = Result<Vec<u64>>;

    #[inline(always)]
    fn run<S: Sum<Narrow>>(self, field: Narrow) -> Self::Output {
        let Self(run, own @ Recurrence { degree, polynomial, factor, .. }, sequences) = self;
        let (strips, mut horner) = (polynomial.len() / STRIP, Horner::new(own, factor));
        let mut piles = interrupt::filled(Strip::default(), strips * sequences.len());
        for power in (0..*degree).rev() {
            run.work(10 + degree / 2 + piles.len())?;
            let multiple = horner.step::<S>(polynomial[power + 1]);
            for (piles, sequence) in piles.chunks_exact_mut(strips).zip(sequences) {
                for (pile, words) in piles.iter_mut().zip(multiple.as_chunks().0) {
                    S::pile(field, pile, words, &[sequence[power]; STRIP]);
                }
            }
        }
        let (mut values, mut words) = (interrupt::array((sequences.len() + 1) * degree + 1), zeros(degree + 1));
        for piles in piles.chunks_exact(strips) {
            for (words, pile) in words.as_chunks_mut().0.iter_mut().zip(piles) {
                *words = S::settle(field, pile);
            }
            values.extend(words[..*degree].iter().rev().map(|&word| field.value(word)));
        }
        values.extend(own.coefficients().rev());
        Ok(values)
    }
}

impl Recurrence {
    /// The shortest one, unless the sequence is zero or has fewer than twice its terms.
    pub fn of(run: &Run, field: Narrow, sequence: &[i32]) -> Result<Option<Self>> {
        field.run(Find(run, sequence))
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Those of f.
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = u64> {
        self.polynomial[..=self.degree].iter().map(|&word| self.field.value(word))
    }

    /// For each further sequence that f annihilates, its numerator times f′/N modulo f; and then f. Each has its
    /// highest coefficient first.
    pub fn representation(&self, run: &Run, sequences: &[Vec<i32>]) -> Result<Vec<u64>> {
        self.field.run(Ratios(run, self, sequences))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::finite::simd::Instructions;
    use crate::runtime::random::Random;
    use crate::testing::with_run;

    /// The sequences are sums of powers of the roots. A small prime has many terms that a recurrence foresees by chance.
    #[test]
    fn the_ratio_at_each_root_is_that_of_its_weights() {
        let mut random = Random::default();
        for (prime, instructions) in
            [41, 1_073_741_789].into_iter().flat_map(|own| Instructions::available().map(move |set| (own, set)))
        {
            let field = Narrow::with(prime, instructions);
            for (degree, spare) in [(1, 0), (2, 5), (7, 0), (8, 0), (9, 30), (33, 1)].repeat(8) {
                let roots: Vec<_> = (0..degree as u64).map(|own| field.word(own)).collect();
                let weights =
                    [(); 2].map(|()| roots.iter().map(|_| field.word(1 + random.below(prime - 1))).collect::<Vec<_>>());
                let sequences = weights.each_ref().map(|own| {
                    let term = |power| {
                        roots
                            .iter()
                            .zip(own)
                            .fold(0, |sum, (&root, &own)| field.add(sum, field.mul(own, field.power(root, power))))
                    };
                    (0..2 * degree as u64 + spare).map(term).collect::<Vec<_>>()
                });
                let values = with_run(1, |run| {
                    Recurrence::of(run, field, &sequences[0])?.unwrap().representation(run, &sequences[1..])
                });
                let at = |values: &[u64], root| {
                    values.iter().fold(0, |sum, &own| field.add(field.mul(sum, root), field.word(own)))
                };
                assert_eq!((values.len(), values[degree]), (2 * degree + 1, 1));
                for (index, &root) in roots.iter().enumerate() {
                    let others = roots.iter().filter(|&&other| other != root);
                    let slope = others.fold(1, |product, &other| field.mul(product, field.add(root, -other)));
                    assert_eq!(at(&values[degree..], root), 0);
                    assert_eq!(
                        field.mul(at(&values[..degree], root), weights[0][index]),
                        field.mul(slope, weights[1][index])
                    );
                }
            }
            assert!(
                [[0; 4], [0, 0, 0, 1]].iter().all(|own| with_run(1, |run| Recurrence::of(run, field, own)).is_none())
            );
        }
    }
}
