//! The Hilbert series of a free module modulo monomials.
//!
//! For a pivot monomial p, N(I) = N(I + p) + t^deg(p) · N(I : p). Parts of I that share no variable
//! multiply (Bigatti, "Computation of Hilbert–Poincaré series").

use super::sparse::{Ideal, Power, Scratch};
use super::{ByPosition, Grading, Monomials, staircase};
use crate::coefficient::{Domain, Integers, Scalar};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};
use rug::{Complete, Integer};
use std::collections::BTreeMap;

/// The numerator of a series over ∏ (1 − t^weight): its nonzero coefficients by degree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Numerator(pub BTreeMap<i64, Integer>);

impl Numerator {
    pub fn add_term(&mut self, degree: i64, coefficient: Integer) {
        let sum = self.0.entry(degree).or_default();
        *sum += coefficient;
        if sum.is_zero() {
            self.0.remove(&degree);
        }
    }

    pub fn subtract(&mut self, other: &Self) {
        other.0.iter().for_each(|(&degree, coefficient)| self.add_term(degree, (-coefficient).complete()));
    }

    /// The numerator modulo a regular sequence of these degrees.
    pub fn of_regular(run: &Run, degrees: &[i64]) -> Result<Self> {
        degrees.iter().try_fold(Terms::power(0), |product, &degree| product.times_binomial(run, degree)).map(Self::of)
    }

    fn of(terms: Terms) -> Self {
        Self(terms.0.into_iter().map(|(degree, coefficient)| (degree, coefficient.numerator())).collect())
    }

    /// The Krull dimension and the degree of a module with this numerator under the total degree.
    /// The zero module has the dimension −1.
    pub fn dimension_and_degree(&self, run: &Run, variables: usize) -> Result<(i64, Integer)> {
        // The terms of N^(k)(1) / k!, whose first nonzero sum is the degree up to its sign.
        let mut terms: Vec<_> = self.0.iter().map(|(&degree, coefficient)| (degree, coefficient.clone())).collect();
        for k in 0..=variables as i64 {
            run.work(16 * terms.len())?;
            let sum: Integer = terms.iter().map(|(_, term)| term).sum();
            if !sum.is_zero() {
                return Ok((variables as i64 - k, sum.abs()));
            }
            for (degree, term) in &mut terms {
                *term *= *degree - k;
                term.div_exact_u_mut(k as u32 + 1);
            }
        }
        Ok((-1, Integer::new()))
    }
}

/// A numerator under way: its terms by increasing degree.
#[derive(Clone, Default)]
struct Terms(Vec<(i64, Scalar)>);

impl Terms {
    fn power(degree: i64) -> Self {
        Self(vec![(degree, Scalar::ONE)])
    }

    /// Adds `factor · t^shift · other`.
    fn plus(self, run: &Run, (shift, factor): (i64, &Scalar), other: &Self) -> Result<Self> {
        let (mut sum, mut own) = (interrupt::array(self.0.len() + other.0.len()), self.0.into_iter().peekable());
        run.work(30 + 5 * sum.capacity())?;
        for (degree, coefficient) in other.0.iter().map(|(degree, coefficient)| (degree + shift, coefficient)) {
            sum.extend(std::iter::from_fn(|| own.next_if(|term| term.0 < degree)));
            let mut total = own.next_if(|term| term.0 == degree).map_or(Scalar::ZERO, |term| term.1);
            if !Integers::add_small_product(&mut total, factor, coefficient) {
                run.work(30 + factor.size() * coefficient.size())?;
                Integers.add_product(&mut total, factor, coefficient);
            }
            if total.is_zero() { total.discard() } else { sum.push((degree, total)) }
        }
        sum.extend(own);
        Ok(Self(sum))
    }

    /// The product with 1 − t^degree.
    fn times_binomial(self, run: &Run, degree: i64) -> Result<Self> {
        self.clone().plus(run, (degree, &Scalar::Small(-1)), &self)
    }

    fn times(&self, run: &Run, other: &Self) -> Result<Self> {
        other.0.iter().try_fold(Self::default(), |sum, (shift, factor)| sum.plus(run, (*shift, factor), self))
    }
}

struct Splitter<'a> {
    run: &'a Run<'a>,
    grading: &'a Grading,
    scratch: Scratch,
}

impl Splitter<'_> {
    fn weigh(&self, powers: &[Power]) -> i64 {
        let weight = |variable: u32| self.grading.weights.get(variable as usize).unwrap_or(&1);
        powers.iter().map(|&(variable, exponent)| weight(variable) * i64::from(exponent)).sum()
    }

    /// [`Ideal::into_parts`], and the degrees of the single generators.
    fn parts(&mut self, ideal: Ideal) -> Result<(Vec<Ideal>, Vec<i64>)> {
        self.run.work(100 + 10 * ideal.size())?;
        let (mut scratch, mut degrees) = (std::mem::replace(&mut self.scratch, Scratch::new(0)), Vec::new());
        let parts = ideal.into_parts(&mut scratch, |powers| interrupt::push(&mut degrees, self.weigh(powers)));
        self.scratch = scratch;
        Ok((parts, degrees))
    }

    /// The numerator of an ideal. Only parts of at most half the size recur.
    fn numerator(&mut self, ideal: Ideal) -> Result<Terms> {
        let (run, mut total, mut pending) = (self.run, Terms::default(), vec![(Terms::power(0), 0, ideal)]);
        while let Some((mut factor, shift, ideal)) = pending.pop() {
            let (mut parts, degrees) = self.parts(ideal)?;
            let largest = parts.pop();
            for degree in degrees {
                factor = factor.times_binomial(run, degree)?;
            }
            for part in parts {
                factor = factor.times(run, &self.numerator(part)?)?;
            }
            let Some(ideal) = largest else {
                total = total.plus(run, (shift, &Scalar::ONE), &factor)?;
                continue;
            };
            let pivot = ideal.pivot(&mut self.scratch);
            let (sum, quotient, work) = ideal.split(pivot);
            run.work(250 + 15 * ideal.size() + work)?;
            interrupt::push(&mut pending, (factor.clone(), shift, sum));
            interrupt::push(&mut pending, (factor, shift + self.weigh(&[pivot]), quotient));
        }
        Ok(total)
    }
}

/// The indices of the minimal monomials at each position.
fn minimal(run: &Run, leads: &Monomials) -> Result<ByPosition<Vec<usize>>> {
    let mut groups = ByPosition::default();
    for index in staircase::minimal(run, leads)? {
        interrupt::push(groups.get_mut(leads.position(index)), index);
    }
    Ok(groups)
}

/// The numerator for the free module of the given rank modulo `leads`.
pub fn numerator(run: &Run, leads: &Monomials, rank: usize, grading: &Grading) -> Result<Numerator> {
    let (groups, mut splitter) =
        (minimal(run, leads)?, Splitter { run, grading, scratch: Scratch::new(leads.variables()) });
    let (mut total, mut free) = (Numerator::default(), BTreeMap::<i64, usize>::new());
    for position in 0..rank as u32 {
        let (group, shift) = (groups.get(position), grading.shift(position));
        run.work(2)?;
        if group.is_empty() {
            *free.entry(shift).or_default() += 1;
            continue;
        }
        for (degree, coefficient) in splitter.numerator(Ideal::new(leads, group))?.0 {
            run.work(60)?;
            total.add_term(shift + degree, coefficient.numerator());
        }
    }
    free.into_iter().for_each(|(shift, count)| total.add_term(shift, count.into()));
    Ok(total)
}

/// [`Numerator::dimension_and_degree`] for the free module of the given rank modulo `leads`. The codimensions of
/// independent parts add and their degrees multiply, so the whole numerator is never formed.
pub fn dimension_and_degree(run: &Run, leads: &Monomials, rank: usize) -> Result<(i64, Integer)> {
    let (groups, variables, mut best) = (minimal(run, leads)?, leads.variables(), (-1, Integer::new()));
    let mut splitter = Splitter { run, grading: &Grading::default(), scratch: Scratch::new(variables) };
    for group in (0..rank as u32).map(|position| groups.get(position)) {
        let (parts, degrees) = splitter.parts(Ideal::new(leads, group))?;
        let (mut dimension, mut degree) =
            ((variables as i64) - degrees.len() as i64, degrees.iter().product::<Integer>());
        for part in parts {
            let own = Numerator::of(splitter.numerator(part)?).dimension_and_degree(run, variables)?;
            (dimension, degree) = (dimension - (variables as i64 - own.0), degree * own.1);
        }
        if dimension > best.0 && !degree.is_zero() {
            best = (dimension, degree);
        } else if dimension == best.0 {
            best.1 += degree;
        }
    }
    Ok(best)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::monomial::divides;
    use crate::runtime::random::Random;
    use crate::testing::with_run;

    /// By inclusion and exclusion: each set of monomials at one position adds the power of its least common multiple.
    fn by_subsets(leads: &[Vec<u32>], grading: &Grading) -> Numerator {
        let mut sum = Numerator::default();
        for (position, set) in (0..2).flat_map(|position| (0..1u32 << leads.len()).map(move |set| (position, set))) {
            let mut lcm = vec![0; leads[0].len()];
            let members = || (0..leads.len()).filter(|index| set >> index & 1 == 1).map(|index| &leads[index]);
            members().for_each(|own| lcm.iter_mut().zip(own).for_each(|(most, &own)| *most = own.max(*most)));
            lcm[0] = position;
            if members().all(|own| divides(own, &lcm)) {
                sum.add_term(grading.degree(&lcm), (1 - 2 * (set.count_ones() as i32 % 2)).into());
            }
        }
        sum
    }

    #[test]
    fn the_numerator_and_its_dimension_are_those_of_inclusion_and_exclusion() {
        let mut random = Random::default();
        for (variables, rarity, highest) in
            [(0, 1, 1), (1, 1, 3), (3, 1, 40), (5, 2, 3), (12, 5, 2), (70, 25, 3)].repeat(20)
        {
            let mut draw = |word| random.below(if word == 0 { 5 } else { rarity * highest }) as u32;
            let mut word = |word| {
                if word == 0 { draw(0) / 4 } else { Some(draw(1)).filter(|&own| u64::from(own) < highest).unwrap_or(0) }
            };
            let leads: Vec<Vec<u32>> = (0..10).map(|_| (0..=variables).map(&mut word).collect()).collect();
            let weighted =
                Grading { weights: (0..variables as i64).map(|own| 1 + own % 3).collect(), shifts: vec![2, -1] };
            with_run(1, |run| {
                let list = Monomials::collect(variables, &leads);
                assert_eq!(numerator(run, &list, 2, &weighted)?, by_subsets(&leads, &weighted));
                let expected = by_subsets(&leads, &Grading::default()).dimension_and_degree(run, variables)?;
                dimension_and_degree(run, &list, 2).map(|found| assert_eq!(found, expected))
            });
        }
    }

    #[test]
    fn coefficients_outgrow_a_word() {
        let variables =
            Monomials::collect(80, (1..=80).map(|own| (0..=80).map(|word| u32::from(word == own)).collect::<Vec<_>>()));
        let found = with_run(1, |run| numerator(run, &variables, 1, &Grading::default()));
        assert_eq!(found.0[&40], Integer::from(Integer::binomial_u(80, 40)));
    }
}
