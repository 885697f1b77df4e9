//! The rational univariate representation modulo a prime, for zeros of any multiplicity.
//!
//! The trace of a polynomial on the quotient is the sum of its values at the zeros, each times its
//! multiplicity. So the traces of t^k and x·t^k show simple zeros with those weights (Rouillier,
//! "Solving zero-dimensional systems through the rational univariate representation").

use super::duality::Transposed;
use super::recurrence::Recurrence;
use crate::coefficient::finite::bundle::Bundle;
use crate::coefficient::finite::{Field, Narrow, STRIP};
use crate::engine::f4::multiplication::{Coordinates, Quotient};
use crate::engine::f4::{Results, Stage};
use crate::flint::modular::Univariate;
use crate::monomial::Monomials;
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::random::{Map, Random};

pub struct Traces {
    /// The columns of t with the observed ones, as [`Transposed`] takes them.
    observed: Vec<Coordinates>,
    /// The matrix of each variable that occurs in a standard monomial.
    matrices: Vec<Vec<Coordinates>>,
    /// For each standard monomial after 1, a matrix and the earlier monomial that it multiplies.
    parents: Vec<(usize, usize)>,
    /// Each multiplicity, and the number of zeros that have it.
    pub counts: Vec<(u64, usize)>,
}

/// The values of the result, and [`Traces::counts`].
type Solved = (Vec<u64>, Vec<(u64, usize)>);

impl Traces {
    /// The result is that of simple zeros, and then the factor for each multiplicity; `None` unless t separates the zeros.
    pub async fn learn(
        quotient: &mut Quotient<'_, Narrow>,
        standard: &Monomials,
        observed: Vec<Coordinates>,
    ) -> Result<Option<(Self, Vec<u64>)>> {
        let (run, field, indices) =
            (quotient.engine.run, quotient.engine.field, standard.iter().zip(0..).collect::<Map<_, _>>());
        let (mut variables, mut parents, mut matrices) = (Vec::new(), Vec::new(), Vec::new());
        for mut monomial in standard.iter().skip(1) {
            let variable = monomial[1..].iter().rposition(|&exponent| exponent > 0).unwrap_or(0);
            if !variables.contains(&variable) {
                variables.push(variable);
                matrices.push(quotient.multiplication(variable).await?);
            }
            monomial.to_mut()[1 + variable] -= 1;
            parents.push((variables.iter().position(|&own| own == variable).unwrap_or(0), indices[&monomial]));
        }
        let traces = Self { observed, matrices, parents, counts: Vec::new() };
        let solved = traces.solve(run, field, &quotient.values, Some(Random::default().branch(field.prime())))?;
        Ok(solved.map(|(values, counts)| (Self { counts, ..traces }, values)))
    }

    /// With `random`, it checks that t separates the zeros.
    fn solve(&self, run: &Run, field: Narrow, values: &[u64], random: Option<Random>) -> Result<Option<Solved>> {
        let (dimension, prime) = (self.parents.len() + 1, field.prime());
        let transpose = |columns: &Vec<Coordinates>| Transposed::new(run, field, dimension, columns, values);
        let (matrices, observed) =
            (self.matrices.iter().map(transpose).collect::<Result<Vec<_>>>()?, transpose(&self.observed)?);
        // The trace is the sum of the maps that take u to the coordinate at m of m·u. This is Horner's scheme for it.
        let mut sums = vec![Vec::new(); dimension];
        for index in (0..dimension).rev() {
            sums[index].resize(dimension, 0);
            sums[index][index] = field.add(sums[index][index], 1);
            if let Some(&(matrix, parent)) = index.checked_sub(1).map(|own| &self.parents[own]) {
                let image = matrices[matrix].apply(run, &std::mem::take(&mut sums[index]))?;
                sums[parent].resize(dimension, 0);
                sums[parent].iter_mut().zip(image).for_each(|(sum, word)| *sum = field.add(*sum, word));
            }
        }
        let mut map = sums.swap_remove(0);
        let sequences = observed.sequences(run, map.clone(), 2 * dimension)?;
        let Some(recurrence) = Recurrence::of(run, field, &sequences[0])? else { return Ok(None) };
        let (polynomial, degree) = (&Univariate::new(prime, recurrence.coefficients()), recurrence.degree());
        let numerator = |sequence: &[i32]| {
            let reversed = sequence[..degree].iter().rev().map(|&word| field.value(word));
            polynomial.mul(&Univariate::new(prime, reversed)).lowered(degree)
        };
        let (weights, slope) = (numerator(&sequences[0]), polynomial.derivative());
        let mut results = recurrence.representation(run, &sequences[1..])?;
        let (mut counts, mut left) = (Vec::new(), dimension);
        let known =
            self.counts.iter().map(|count| count.0).chain((1..=dimension as u64).filter(|_| self.counts.is_empty()));
        for multiplicity in known {
            // At a root of f, the numerator is f′ times the multiplicity.
            let factor = polynomial.gcd(&weights.sub(&slope.mul(&Univariate::new(prime, [multiplicity]))));
            if factor.len() > 1 {
                counts.push((multiplicity, factor.len() - 1));
                results.extend((0..factor.len()).rev().map(|degree| factor.coefficient(degree)));
                left = left.wrapping_sub(multiplicity as usize * (factor.len() - 1));
            }
            if left == 0 {
                break;
            }
        }
        if let Some(mut random) = random {
            // Zeros that share a root are at most so many, and this power of a random form weighs them unequally.
            let factors: Vec<_> = (0..=matrices.len()).map(|_| field.draw(&mut random)).collect();
            for _ in degree..dimension {
                let mut next: Vec<_> = map.iter().map(|&word| field.mul(word, factors[0])).collect();
                for (matrix, &factor) in matrices.iter().zip(&factors[1..]) {
                    let terms = next.iter_mut().zip(matrix.apply(run, &map)?);
                    terms.for_each(|(sum, word)| *sum = field.add(*sum, field.mul(word, factor)));
                }
                map = next;
            }
            let others = observed.sequences(run, map, degree)?;
            let cross = |a: &[i32], b: &[i32]| numerator(a).mul(&numerator(b)).remainder(polynomial);
            if sequences
                .iter()
                .zip(&others)
                .any(|(own, other)| cross(own, &others[0]).sub(&cross(other, &sequences[0])).len() > 0)
            {
                return Ok(None);
            }
        }
        Ok((left == 0).then_some((results, counts)))
    }

    fn repeat(&self, run: &Run, field: Narrow, values: &[u64], random: Option<Random>) -> Result<Option<Vec<u64>>> {
        Ok(self.solve(run, field, values, random)?.filter(|solved| solved.1 == self.counts).map(|solved| solved.0))
    }
}

impl Stage for Traces {
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        self.repeat(run, field, values, None)
    }

    fn replay_bundle(
        &self,
        run: &Run,
        bundle: &Bundle,
        values: [&[u64]; STRIP],
        random: Option<Random>,
    ) -> Result<Results> {
        let mut results = Results::default();
        for (lane, result) in results.iter_mut().enumerate() {
            *result = self.repeat(run, bundle.fields[lane], values[lane], random.map(|own| own.branch(lane as u64)))?;
        }
        Ok(results)
    }
}
