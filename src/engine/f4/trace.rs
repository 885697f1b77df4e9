//! What one run of F4 learned: the matrices, less every row that was not needed.
//!
//! A replay repeats the arithmetic for other coefficients, with no monomials, pairs or zero
//! reductions (Traverso, "Gröbner trace algorithms"). It gives up when a pivot or a term differs.

use super::matrix::Matrix;
use super::panel::{Layout, Panel};
use super::plan::Plan;
use super::reduction::{Form, Reduction, Strategy, echelon_with_multipliers};
use crate::coefficient::finite::Field;
use crate::engine::echelon::{self, Batch};
use crate::runtime::Run;
use crate::runtime::error::Result;
use std::ops::Range;

#[derive(Default)]
pub struct Trace {
    /// The values that make up each of the first panels.
    pub inputs: Vec<Range<usize>>,
    pub steps: Vec<Step>,
    pub exports: Vec<Export>,
    /// The whole matrices, unless they are not wanted or have grown too large.
    pub checks: Option<Vec<Check>>,
    /// Their entries.
    kept: usize,
}

/// A matrix with all its sources, which the last step so far spans if it was this matrix's.
pub struct Check {
    pub matrix: Matrix,
    pub steps: usize,
    pub has_step: bool,
}

/// A matrix whose echelon form makes up the next panels.
pub struct Step {
    pub plan: Plan,
    pub pivots: Vec<u32>,
    pub layouts: Vec<Layout>,
}

/// A matrix whose remainders are results.
pub struct Export {
    pub plan: Plan,
    /// For each row, whether a head precedes it, and its columns.
    pub rows: Vec<(bool, Vec<u32>)>,
}

impl Trace {
    /// Adds a check, after its step if it has one.
    pub fn keep(&mut self, mut matrix: Matrix, has_step: bool) {
        const MOST: usize = 1 << 24;
        self.kept += matrix.shrink();
        let check = Check { matrix, steps: self.steps.len(), has_step };
        self.checks.take_if(|checks| (checks.push(check), self.kept > MOST).1);
    }

    /// All the panels. With `multipliers`, also how each step combined its rows: batches with the
    /// slots as columns.
    pub fn panels<F: Field>(
        &self,
        run: &Run,
        field: F,
        values: &[F::Value],
        mut multipliers: Option<&mut Vec<Vec<Batch<F::Word>>>>,
    ) -> Result<Option<Vec<Panel<F::Word>>>> {
        let input = |range: &Range<usize>| Panel::single(values[range.clone()].iter().map(|&value| field.word(value)));
        let mut panels: Vec<_> = self.inputs.iter().map(input).collect();
        for Step { plan, pivots, layouts } in &self.steps {
            run.spend(2_000);
            let batches = match multipliers.as_deref_mut() {
                None => {
                    let mut reduction = Reduction::new(run, field, Form::Planned(plan), &panels, false);
                    run.finish(reduction.echelon(Strategy { random: None, rank: usize::MAX }))?
                }
                Some(multipliers) => {
                    let mut batches = echelon_with_multipliers(run, field, plan, &panels)?;
                    multipliers.push(batches.iter_mut().map(|batch| split_off(batch, plan.free as u32)).collect());
                    batches
                }
            };
            let (found, rows) = echelon::sorted_rows(run, &batches)?;
            if found != *pivots {
                return Ok(None);
            }
            for layout in layouts {
                let Some(panel) = Panel::new(layout, &rows) else { return Ok(None) };
                panels.push(panel);
            }
        }
        Ok(Some(panels))
    }
}

/// Removes the columns from `first` on, and returns them counted from 0.
fn split_off<W>(batch: &mut Batch<W>, first: u32) -> Batch<W> {
    let place = batch.columns.partition_point(|&column| column < first);
    let columns = batch.columns.drain(place..).map(|column| column - first).collect();
    Batch { pivots: batch.pivots.clone(), columns, blocks: batch.blocks.split_off(place) }
}
