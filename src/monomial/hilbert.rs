//! The Hilbert series of a free module modulo monomials.
//!
//! For a pivot monomial p, N(I) = N(I + p) + t^deg(p) · N(I : p). Parts of I that share no variable
//! multiply (Bigatti, "Computation of Hilbert–Poincaré series").

use super::{Grading, Monomial, Monomials, staircase};
use crate::runtime::Run;
use crate::runtime::error::Result;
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

    fn times(&self, run: &Run, other: &Self) -> Result<Self> {
        let mut product = Self::default();
        for (degree, coefficient) in &other.0 {
            run.work(16 * self.0.len())?;
            self.0.iter().for_each(|(own, factor)| product.add_term(own + degree, (factor * coefficient).complete()));
        }
        Ok(product)
    }

    /// The numerator modulo a regular sequence of these degrees.
    pub fn of_regular(run: &Run, degrees: &[i64]) -> Result<Self> {
        degrees.iter().try_fold(Self::power(0), |product, &degree| {
            let mut factor = Self::power(0);
            factor.add_term(degree, (-1).into());
            product.times(run, &factor)
        })
    }

    fn power(degree: i64) -> Self {
        Self([(degree, 1.into())].into())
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

/// The numerator for the free module of the given rank modulo `leads`.
pub fn numerator(run: &Run, leads: &Monomials, rank: usize, grading: &Grading) -> Result<Numerator> {
    let mut total = Numerator::default();
    let (groups, mut free) = (staircase::by_position(leads), BTreeMap::<i64, usize>::new());
    for position in 0..rank as u32 {
        let (group, shift) = (groups.get(position), grading.shift(position));
        run.work(2)?;
        if group.is_empty() {
            *free.entry(shift).or_default() += 1;
        } else {
            accumulate(
                run,
                grading,
                Numerator::power(shift),
                Monomials::collect(leads.variables(), group),
                &mut total,
            )?;
        }
    }
    free.into_iter().for_each(|(shift, count)| total.add_term(shift, count.into()));
    Ok(total)
}

/// Adds `factor` times the ideal's numerator. Only parts of at most half the size recur.
fn accumulate(run: &Run, grading: &Grading, factor: Numerator, ideal: Monomials, total: &mut Numerator) -> Result<()> {
    let (variables, mut pending) = (ideal.variables(), vec![(factor, ideal)]);
    while let Some((mut factor, ideal)) = pending.pop() {
        run.work(64 + ideal.len() * variables)?;
        let mut parts = independent_parts(&ideal, &staircase::minimal(run, &ideal)?);
        let largest = parts.pop_if(|part| part.len() > 1);
        for part in parts {
            let mut own = Numerator::default();
            if part.len() == 1 {
                own.add_term(0, 1.into());
                own.add_term(grading.weigh(&part.at(0)), (-1).into());
            } else {
                accumulate(run, grading, Numerator::power(0), part, &mut own)?;
            }
            factor = factor.times(run, &own)?;
        }
        let Some(mut quotient) = largest else {
            factor.0.into_iter().for_each(|(degree, coefficient)| total.add_term(degree, coefficient));
            continue;
        };
        let (word, exponent) = pivot(&quotient);
        let mut sum = Monomials::collect(variables, quotient.iter().filter(|generator| generator[word] < exponent));
        let degree = sum.push_with(|power| {
            (power[0], power[word]) = (quotient.position(0), exponent);
            grading.weigh(power)
        });
        let shifted = factor.times(run, &Numerator::power(degree))?;
        quotient.change(|generator| {
            generator[word] = generator[word].saturating_sub(exponent);
            Ok(())
        })?;
        pending.extend([(factor, sum), (shifted, quotient)]);
    }
    Ok(())
}

/// The chosen generators in groups that share no variable, by increasing size.
fn independent_parts(ideal: &Monomials, chosen: &[usize]) -> Vec<Monomials> {
    let mut parents: Vec<_> = (0..=ideal.variables()).collect();
    let root = |parents: &mut Vec<usize>, mut word: usize| {
        while parents[word] != word {
            parents[word] = parents[parents[word]];
            word = parents[word];
        }
        word
    };
    let mut keyed = Vec::with_capacity(chosen.len());
    for &index in chosen {
        let mut first = None;
        ideal.for_each_power(index, |variable, _| {
            let own = root(&mut parents, 1 + variable);
            parents[own] = *first.get_or_insert(own);
        });
        keyed.push((first.unwrap_or(0), index));
    }
    keyed.iter_mut().for_each(|(word, _)| *word = root(&mut parents, *word));
    keyed.sort_unstable();
    let collect = |group: &[(usize, usize)]| {
        Monomials::collect(ideal.variables(), group.iter().map(|&(_, index)| ideal.at(index)))
    };
    let mut parts: Vec<_> = keyed.chunk_by(|a, b| a.0 == b.0).map(collect).collect();
    parts.sort_by_key(Monomials::len);
    parts
}

/// For minimal generators that hang together: the word of the middle one among the variables that
/// most of them share, and its median exponent in those that are no pure power.
fn pivot(ideal: &Monomials) -> (usize, u32) {
    let mut counts = vec![0u32; ideal.variables()];
    for generator in ideal.iter() {
        counts.iter_mut().zip(&generator[1..]).for_each(|(count, &exponent)| *count += u32::from(exponent > 0));
    }
    let most = counts.iter().max();
    let best: Vec<_> = (1..).zip(&counts).filter(|(_, count)| Some(*count) == most).collect();
    let word = best[best.len() / 2].0;
    let is_mixed = |generator: &Monomial| generator[word] > 0 && generator[1..].iter().filter(|&&e| e > 0).count() > 1;
    let mut exponents: Vec<_> = ideal.iter().filter(is_mixed).map(|generator| generator[word]).collect();
    let middle = exponents.len() / 2;
    (word, *exponents.select_nth_unstable(middle).1)
}
