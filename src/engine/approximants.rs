//! The kernel of a matrix in one variable x over a finite field, as the limit of its approximant bases (Beckermann and
//! Labahn, "A uniform approach for the fast computation of matrix-type Padé approximants").
//!
//! After k steps the columns are a basis of the y with A·y ≡ 0 modulo x^k, each with its *residual* A·y / x^k. The
//! constant terms of the *pivots'* residuals are in echelon form. A step clears those of the other columns, and
//! multiplies the pivots by x. A column whose residual vanishes is in the kernel, and once only pivots are left, those
//! columns are a basis of it. No pivot is added to a column of a lower degree, so the degrees are the least possible.

use crate::coefficient::finite::{Block, Field, Kernel, LANES, Sum, Word, lanes};
use crate::monomial::Monomials;
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};
use std::slice::from_ref;

/// Blocks from some place on. Those outside are zero.
#[derive(Clone, Default)]
struct Stretch<W> {
    start: usize,
    blocks: Vec<Block<W>>,
}

#[derive(Clone, Default)]
struct Column<W> {
    /// The coefficients of 1, x, x², … up to a bound on the degree. The longer, the higher is the column's degree.
    residual: Stretch<W>,
    /// The coefficients of x^k, x^(k−1), …, so that multiplying a pivot by x changes nothing.
    cofactors: Stretch<W>,
    /// For a pivot, the negative inverse of its first entry.
    inverse: W,
}

/// Adds multiples of some stretches to another.
struct Combine<'a, W>(&'a Run<'a>, &'a mut Stretch<W>, Vec<(&'a Stretch<W>, W)>);

impl<F: Field> Kernel<F> for Combine<'_, F::Word> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<S: Sum<F>>(self, field: F) -> Result<()> {
        let Self(run, target, terms) = self;
        let ends = |own: &Stretch<_>| (own.start, own.start + own.blocks.len());
        let (start, end) =
            terms.iter().map(|term| ends(term.0)).fold(ends(target), |a, b| (a.0.min(b.0), a.1.max(b.1)));
        if (start, end) != ends(target) {
            let mut wider = Block::zeros(end - start);
            wider[target.start - start..][..target.blocks.len()].copy_from_slice(&target.blocks);
            *target = Stretch { start, blocks: wider };
        }
        for (place, block) in (start..).zip(&mut target.blocks) {
            run.work(F::PRICE * (4 + terms.len()))?;
            let mut sum = S::new(field, block);
            for (other, factor) in &terms {
                if let Some(block) = other.blocks.get(place.wrapping_sub(other.start)) {
                    sum.add_all(from_ref(block), from_ref(factor), |&word| word);
                }
            }
            sum.store(block);
        }
        Ok(())
    }
}

pub struct Approximants<'a, F: Field> {
    run: &'a Run<'a>,
    field: F,
    /// The blocks in one coefficient of a residual, and in one of the cofactors.
    widths: [usize; 2],
    /// For each row, the pivot whose constant term starts there.
    pivots: Vec<Option<Column<F::Word>>>,
    open: Vec<Column<F::Word>>,
}

impl<'a, F: Field> Approximants<'a, F> {
    pub fn new(run: &'a Run, field: F, rows: usize, columns: usize) -> Self {
        let widths = [rows.max(1), columns].map(|count| count.div_ceil(LANES));
        Self { run, field, widths, pivots: interrupt::filled(None, rows), open: Vec::new() }
    }

    /// Takes the matrix's next column.
    pub fn push(&mut self, monomials: &Monomials, values: &[F::Value]) -> Result<()> {
        let (index, degree) = (self.open.len(), monomials.iter().map(|term| term[1] as usize).max().unwrap_or(0));
        self.run.work(10 * (values.len() + (degree + 1) * self.widths[0]))?;
        let (mut residual, mut unit) = (Block::zeros((degree + 1) * self.widths[0]), Block::zeros(self.widths[1]));
        for (term, &value) in monomials.iter().zip(values) {
            let (row, exponent) = (term[0] as usize, term[1] as usize);
            residual[exponent * self.widths[0] + row / LANES].0[row % LANES] = self.field.word(value);
        }
        unit[index / LANES].0[index % LANES] = F::Word::ONE;
        let [residual, cofactors] = [residual, unit].map(|blocks| Stretch { start: 0, blocks });
        interrupt::push(&mut self.open, Column { residual, cofactors, inverse: F::Word::ZERO });
        Ok(())
    }

    /// Clears the constant term as far as pivots of no higher degree can. Returns its first entry that is left.
    fn reduce(&self, column: &mut Column<F::Word>) -> Result<Option<(usize, F::Word)>> {
        let Self { run, field, widths: [width, _], .. } = *self;
        let (mut constant, mut used) = (column.residual.blocks[..width].to_vec(), Vec::new());
        let left = loop {
            let first = |(index, block): (usize, &Block<_>)| Some(index * LANES + lanes(block.support()).next()?);
            let Some(row) = constant.iter().enumerate().find_map(first) else { break None };
            let (entry, length) = (constant[row / LANES].0[row % LANES], column.residual.blocks.len());
            let Some(pivot) = self.pivots[row].as_ref().filter(|own| own.residual.blocks.len() <= length) else {
                break Some((row, entry));
            };
            let factor = field.mul(entry, pivot.inverse);
            run.work(30 + 5 * F::PRICE * width)?;
            field.run(AddMultiple(&mut constant, &pivot.residual.blocks, factor));
            used.push((pivot, factor));
        };
        if !used.is_empty() {
            field.run(Combine(run, &mut column.residual, used.iter().map(|own| (&own.0.residual, own.1)).collect()))?;
            field.run(Combine(
                run,
                &mut column.cofactors,
                used.iter().map(|own| (&own.0.cofactors, own.1)).collect(),
            ))?;
        }
        Ok(left)
    }

    /// A column without a constant term, unless there is one more pivot.
    fn clear(&mut self, mut column: Column<F::Word>) -> Result<Option<Column<F::Word>>> {
        while let Some((row, entry)) = self.reduce(&mut column)? {
            column.inverse = -self.field.inverse(entry);
            self.run.spend(300);
            let Some(higher) = self.pivots[row].replace(column) else { return Ok(None) };
            column = higher;
        }
        Ok(Some(column))
    }

    /// A basis of the kernel, with the highest powers first in each vector. `values` gets the coefficients.
    pub async fn kernel(mut self, values: &mut Vec<F::Value>) -> Result<Vec<Monomials>> {
        let mut supports = Vec::new();
        while !self.open.is_empty() {
            self.open.sort_by_key(|column| column.residual.blocks.len());
            for column in std::mem::take(&mut self.open) {
                let Some(mut column) = self.clear(column)? else { continue };
                self.run.work(50 + 4 * column.residual.blocks.len())?;
                if column.residual.blocks.iter().all(Block::is_zero) {
                    supports.push(self.export(&column.cofactors.blocks, values)?);
                } else {
                    column.residual.blocks.drain(..self.widths[0]);
                    column.cofactors.start += self.widths[1];
                    self.open.push(column);
                }
                self.run.pause().await;
            }
        }
        Ok(supports)
    }

    /// No vector of a basis is a multiple of x, so its last coefficient is the constant one.
    fn export(&self, blocks: &[Block<F::Word>], values: &mut Vec<F::Value>) -> Result<Monomials> {
        let (field, width, mut support, mut unit) = (self.field, self.widths[1], Monomials::new(1), None);
        let last = blocks.iter().rposition(|block| !block.is_zero()).unwrap_or(0) / width;
        for (place, block) in blocks.iter().enumerate() {
            self.run.work(10 * LANES)?;
            for lane in lanes(block.support()) {
                let unit = *unit.get_or_insert_with(|| field.inverse(block.0[lane]));
                support.push(&[(place % width * LANES + lane) as u32, (last - place / width) as u32]);
                interrupt::push(values, field.value(field.mul(unit, block.0[lane])));
            }
        }
        Ok(support)
    }
}

/// Adds a multiple of the second blocks to the first.
struct AddMultiple<'a, W>(&'a mut [Block<W>], &'a [Block<W>], W);

impl<F: Field> Kernel<F> for AddMultiple<'_, F::Word> {
    type Output = ();

    #[inline(always)]
    fn run<S: Sum<F>>(self, field: F) {
        for (target, block) in self.0.iter_mut().zip(self.1) {
            super::echelon::combine::<F, S>(field, target, from_ref(block), &[self.2]);
        }
    }
}
