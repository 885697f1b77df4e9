//! Dense interpolation modulo a prime: polynomials on a grid, and denominators along a line.

use crate::coefficient::finite::{Block, Field, Narrow};
use crate::coefficient::word;
use crate::engine::f4::multiplication::Combine;
use crate::runtime::Run;
use crate::runtime::error::Result;

/// The coefficients, the constant one first.
type Polynomial = Vec<u64>;

pub fn evaluate(polynomial: &[u64], point: u64, prime: u64) -> u64 {
    polynomial.iter().rev().fold(0, |sum, coefficient| (sum * point + coefficient) % prime)
}

fn trim(polynomial: &mut Polynomial) {
    polynomial.truncate(polynomial.iter().rposition(|&coefficient| coefficient != 0).map_or(0, |last| last + 1));
}

/// Distinct nodes, with the polynomials of Lagrange.
pub struct Nodes {
    prime: u64,
    vanishing: Polynomial,
    /// For each degree, that coefficient of each node's polynomial.
    lagrange: Vec<Vec<u64>>,
}

impl Nodes {
    pub fn new(run: &Run, nodes: &[u64], prime: u64) -> Result<Self> {
        let mut vanishing = vec![1];
        for &node in nodes {
            vanishing.insert(0, 0);
            (1..vanishing.len())
                .for_each(|k| vanishing[k - 1] = (vanishing[k - 1] + vanishing[k] * (prime - node)) % prime);
        }
        let mut lagrange = vec![Vec::new(); nodes.len()];
        for &node in nodes {
            run.work(8 * nodes.len())?;
            let mut quotient = vanishing[1..].to_vec();
            (1..quotient.len()).rev().for_each(|k| quotient[k - 1] = (quotient[k - 1] + quotient[k] * node) % prime);
            let scale = word::inverse(evaluate(&quotient, node, prime), prime).unwrap_or(0);
            lagrange.iter_mut().zip(quotient).for_each(|(row, coefficient)| row.push(coefficient * scale % prime));
        }
        Ok(Self { prime, vanishing, lagrange })
    }

    /// The numerator's length and the denominator of the fraction with these values, if it leaves
    /// `spare` of them over. It shows as a quotient of a high degree in Euclid's algorithm.
    pub fn fraction(&self, run: &Run, values: &[u64], spare: usize) -> Result<Option<(usize, Polynomial)>> {
        let prime = self.prime;
        run.work(4 * values.len() * values.len())?;
        let dot = |row: &Vec<u64>| {
            (row.iter().zip(values).map(|(a, b)| u128::from(a * b)).sum::<u128>() % u128::from(prime)) as u64
        };
        let (mut upper, mut lower) =
            ((self.vanishing.clone(), Vec::new()), (self.lagrange.iter().map(dot).collect::<Polynomial>(), vec![1]));
        trim(&mut lower.0);
        while upper.0.len() <= lower.0.len() + spare {
            let Some(inverse) = lower.0.last().and_then(|&leading| word::inverse(leading, prime)) else {
                return Ok(None);
            };
            for shift in (0..=upper.0.len() - lower.0.len()).rev() {
                let factor = prime - upper.0[shift + lower.0.len() - 1] * inverse % prime;
                upper.1.resize(upper.1.len().max(shift + lower.1.len()), 0);
                for (sum, term) in [(&mut upper.0, &lower.0), (&mut upper.1, &lower.1)] {
                    sum[shift..].iter_mut().zip(term).for_each(|(sum, term)| *sum = (*sum + factor * term) % prime);
                }
            }
            trim(&mut upper.0);
            std::mem::swap(&mut upper, &mut lower);
        }
        Ok(Some((lower.0.len(), lower.1)))
    }
}

/// Interpolates 32 polynomials at a time on a product of nodes. The first axis runs fastest.
pub struct Grid(Vec<Vec<Vec<i32>>>);

impl Grid {
    pub fn new(run: &Run, field: Narrow, axes: &[&[u64]]) -> Result<Self> {
        let words = |nodes: Nodes| {
            nodes.lagrange.iter().map(|row| row.iter().map(|&value| field.word(value)).collect()).collect()
        };
        Ok(Self(axes.iter().map(|nodes| Nodes::new(run, nodes, field.prime()).map(words)).collect::<Result<_>>()?))
    }

    /// Replaces the values at the points by the coefficients, with the same indices as exponents.
    pub fn interpolate(&self, run: &Run, field: Narrow, blocks: &mut [Block<i32>]) -> Result<()> {
        let (mut stride, mut line) = (1, [Vec::new()]);
        for matrix in &self.0 {
            for slab in blocks.chunks_mut(stride * matrix.len()) {
                for offset in 0..stride {
                    run.work(matrix.len() * matrix.len())?;
                    line[0].clear();
                    line[0].extend(slab[offset..].iter_mut().step_by(stride).map(std::mem::take));
                    for (block, factors) in slab[offset..].iter_mut().step_by(stride).zip(matrix) {
                        field.run(Combine { strips: &line, sum: std::slice::from_mut(block), factors });
                    }
                }
            }
            stride *= matrix.len();
        }
        Ok(())
    }
}
