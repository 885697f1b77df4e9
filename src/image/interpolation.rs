//! Interpolation in a finite field: polynomials on a grid, denominators along a line, and sums of known powers.

use crate::coefficient::finite::{Block, Galois, Word};
use crate::engine::f4::multiplication::Combine;
use crate::runtime::Run;
use crate::runtime::error::Result;

/// The coefficients, the constant one first.
type Polynomial<W> = Vec<W>;

pub fn evaluate<F: Galois>(field: F, polynomial: &[F::Word], point: F::Word) -> F::Word {
    polynomial.iter().rev().fold(F::Word::ZERO, |sum, &coefficient| field.add_product(coefficient, sum, point))
}

fn trim<W: Word>(polynomial: &mut Polynomial<W>) {
    polynomial.truncate(polynomial.iter().rposition(|&coefficient| coefficient != W::ZERO).map_or(0, |last| last + 1));
}

/// Distinct nodes, with the polynomials of Lagrange.
pub struct Nodes<F: Galois> {
    field: F,
    vanishing: Polynomial<F::Word>,
    /// For each degree, that coefficient of each node's polynomial.
    lagrange: Vec<Vec<F::Word>>,
}

/// The length of a numerator, and the denominator.
type Fraction<W> = (usize, Polynomial<W>);

impl<F: Galois> Nodes<F> {
    pub fn new(run: &Run, field: F, nodes: &[F::Word]) -> Result<Self> {
        let mut vanishing = vec![F::Word::ONE];
        for &node in nodes {
            vanishing.insert(0, F::Word::ZERO);
            (1..vanishing.len())
                .for_each(|k| vanishing[k - 1] = field.add_product(vanishing[k - 1], vanishing[k], -node));
        }
        let mut lagrange = vec![Vec::new(); nodes.len()];
        for &node in nodes {
            run.work(8 * F::SINGLE_PRICE * nodes.len())?;
            let mut quotient = vanishing[1..].to_vec();
            (1..quotient.len())
                .rev()
                .for_each(|k| quotient[k - 1] = field.add_product(quotient[k - 1], quotient[k], node));
            let scale = field.inverse(evaluate(field, &quotient, node));
            lagrange.iter_mut().zip(quotient).for_each(|(row, coefficient)| row.push(field.mul(coefficient, scale)));
        }
        Ok(Self { field, vanishing, lagrange })
    }

    /// The polynomial with these values.
    pub fn polynomial(&self, values: &[F::Word]) -> Polynomial<F::Word> {
        self.lagrange.iter().map(|row| self.field.dot(row, values)).collect()
    }

    /// The factors with which the nodes' powers 0, 1, 2, … have these sums. There must be one sum more than there
    /// are nodes, and that is checked.
    pub fn factors(&self, sums: &[F::Word]) -> Option<Vec<F::Word>> {
        let (field, mut piles) = (self.field, vec![F::Pile::default(); self.lagrange.len()]);
        for (row, &sum) in self.lagrange.iter().zip(sums) {
            piles.iter_mut().zip(row).for_each(|(pile, &own)| *pile = field.pile(*pile, own, sum));
        }
        (field.dot(&self.vanishing, sums) == F::Word::ZERO)
            .then(|| piles.into_iter().map(|own| field.settle(own)).collect())
    }

    /// The fraction with these values, if it leaves `spare` of them over. It shows as a quotient of a high
    /// degree in Euclid's algorithm.
    pub fn fraction(&self, run: &Run, values: &[F::Word], spare: usize) -> Result<Option<Fraction<F::Word>>> {
        let field = self.field;
        run.work(4 * F::SINGLE_PRICE * values.len() * values.len())?;
        let (mut upper, mut lower) =
            ((self.vanishing.clone(), Vec::new()), (self.polynomial(values), vec![F::Word::ONE]));
        trim(&mut lower.0);
        while upper.0.len() <= lower.0.len() + spare {
            let Some(inverse) = lower.0.last().map(|&leading| field.inverse(leading)) else { return Ok(None) };
            for shift in (0..=upper.0.len() - lower.0.len()).rev() {
                let factor = -field.mul(upper.0[shift + lower.0.len() - 1], inverse);
                upper.1.resize(upper.1.len().max(shift + lower.1.len()), F::Word::ZERO);
                for (sum, term) in [(&mut upper.0, &lower.0), (&mut upper.1, &lower.1)] {
                    sum[shift..]
                        .iter_mut()
                        .zip(term)
                        .for_each(|(sum, &term)| *sum = field.add_product(*sum, factor, term));
                }
            }
            trim(&mut upper.0);
            std::mem::swap(&mut upper, &mut lower);
        }
        Ok(Some((lower.0.len(), lower.1)))
    }
}

/// Interpolates 32 polynomials at a time on a product of nodes. The first axis runs fastest.
pub struct Grid<F: Galois>(Vec<Nodes<F>>);

impl<F: Galois> Grid<F> {
    pub fn new(run: &Run, field: F, axes: &[&[F::Word]]) -> Result<Self> {
        axes.iter().map(|nodes| Nodes::new(run, field, nodes)).collect::<Result<_>>().map(Self)
    }

    /// Replaces the values at the points by the coefficients, with the same indices as exponents.
    pub fn interpolate(&self, run: &Run, blocks: &mut [Block<F::Word>]) -> Result<()> {
        let (mut stride, mut line) = (1, [Vec::new()]);
        for Nodes { field, lagrange: matrix, .. } in &self.0 {
            for slab in blocks.chunks_mut(stride * matrix.len()) {
                for offset in 0..stride {
                    run.work(F::SINGLE_PRICE * F::PRICE / 3 * matrix.len() * matrix.len())?;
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
