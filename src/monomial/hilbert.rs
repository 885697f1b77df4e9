//! The Hilbert series of a free module modulo monomials.
//!
//! For a pivot monomial p, N(I) = N(I + p) + t^deg(p) · N(I : p). Splitting ends where no two
//! generators share a variable (Bigatti, "Computation of Hilbert–Poincaré series").

use super::{Grading, Monomials, staircase};
use crate::error::Result;
use crate::run::Run;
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

    /// Multiplies by 1 − t^degree.
    fn cut(&mut self, degree: i64) {
        self.subtract(&Self(self.0.iter().map(|(own, coefficient)| (own + degree, coefficient.clone())).collect()));
    }

    /// The Krull dimension and the degree of a module with this numerator under the total degree.
    /// The zero module has the dimension −1.
    pub fn dimension_and_degree(&self, run: &Run, variables: usize) -> Result<(i64, Integer)> {
        // The terms of N^(k)(1) / k!, whose first nonzero sum is the degree up to its sign.
        let mut terms: Vec<_> = self.0.iter().map(|(&degree, coefficient)| (degree, coefficient.clone())).collect();
        for k in 0..=variables as i64 {
            run.tick(16 * terms.len())?;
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
    let variables = leads.variables();
    let mut total = Numerator::default();
    for (position, group) in staircase::by_position(leads, rank).into_iter().enumerate() {
        let mut pending = vec![(grading.shift(position as u32), Monomials::collect(variables, group))];
        while let Some((shift, ideal)) = pending.pop() {
            run.tick(64 + ideal.len() * variables)?;
            let ideal = Monomials::collect(variables, staircase::minimal(run, &ideal)?.into_iter().map(|i| &ideal[i]));
            let Some((word, exponent)) = pivot(&ideal) else {
                let mut product = Numerator([(shift, Integer::from(-1))].into());
                for generator in ideal.iter() {
                    run.tick(16 * product.0.len())?;
                    product.cut(grading.weigh(generator));
                }
                total.subtract(&product);
                continue;
            };
            let mut sum = Monomials::collect(variables, ideal.iter().filter(|generator| generator[word] < exponent));
            let power = sum.push_one();
            (power[0], power[word]) = (position as u32, exponent);
            let degree = grading.weigh(power);
            let mut quotient = ideal;
            quotient.iter_mut().for_each(|generator| generator[word] = generator[word].saturating_sub(exponent));
            pending.extend([(shift, sum), (shift + degree, quotient)]);
        }
    }
    Ok(total)
}

/// The word of the variable that most generators share, and its median exponent in the mixed ones.
fn pivot(ideal: &Monomials) -> Option<(usize, u32)> {
    let mut counts = vec![0u32; ideal.variables()];
    for generator in ideal.iter() {
        counts.iter_mut().zip(&generator[1..]).for_each(|(count, &exponent)| *count += u32::from(exponent > 0));
    }
    let word = 1 + counts.iter().enumerate().filter(|(_, count)| **count > 1).max_by_key(|(_, count)| **count)?.0;
    let is_mixed = |generator: &&[u32]| generator[word] > 0 && generator[1..].iter().filter(|&&e| e > 0).count() > 1;
    let mut exponents: Vec<_> = ideal.iter().filter(is_mixed).map(|generator| generator[word]).collect();
    let middle = exponents.len() / 2;
    Some((word, *exponents.select_nth_unstable(middle).1))
}
