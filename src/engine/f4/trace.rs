//! What one run of F4 learned: the matrices, less every row that was not needed.
//!
//! A replay repeats the arithmetic for other coefficients, with no monomials, pairs or zero
//! reductions (Traverso, "Gröbner trace algorithms"). It gives up when a pivot or a term differs.

use super::Stage;
use super::bundled::{Replay, Results, SOURCES};
use super::echelon::{self, Batch};
use super::matrix::Matrix;
use super::panel::{Layout, Panel};
use super::plan::Plan;
use super::reduction::{Form, Reduction, Strategy, echelon_with_multipliers};
use crate::coefficient::finite::bundle::Bundle;
use crate::coefficient::finite::{Field, LANES, Narrow, STRIP};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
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

/// About the work of a plan in one field, and in a bundle.
fn prices(plan: &Plan, is_step: bool) -> [usize; 2] {
    let products: usize = plan.entries.iter().map(|entry| plan.groups[entry.0 as usize].slots.len()).sum();
    let (count, columns, entries) = (plan.sources.len(), plan.targets.len(), plan.entries.len());
    let (sweeps, rank) = (count.div_ceil(LANES), if is_step { count } else { 0 });
    let single = 4_000
        + sweeps * (2 * products + 4 * entries + 30 * columns + plan.free * (40 + 3 * rank + 3 * count.min(LANES)));
    let sweep = (products + 4 * columns) * (2 + count.min(SOURCES));
    [
        single,
        1_000 + count.div_ceil(SOURCES) * sweep + plan.free * count * (8 + rank) + rank * (1_500 + 6 * rank * rank),
    ]
}

impl Stage for Trace {
    fn prices(&self) -> Option<[usize; 2]> {
        let steps = self.steps.iter().map(|step| prices(&step.plan, true));
        let all = steps.chain(self.exports.iter().map(|export| prices(&export.plan, false)));
        Some(all.fold([0, 0], |sum, own| [sum[0] + own[0], sum[1] + own[1]]))
    }

    fn is_whole(&self) -> bool {
        self.checks.is_some()
    }

    fn replay_bundle(
        &self,
        run: &Run,
        bundle: &Bundle,
        values: [&[u64]; STRIP],
        random: Option<Random>,
    ) -> Result<Results> {
        bundle.run(Replay { run, trace: self, values, random })
    }

    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        let Some(panels) = self.panels(run, field, values, None)? else { return Ok(None) };
        let mut results = Vec::new();
        for export in &self.exports {
            let rows = run.finish(
                Reduction::new(run, field, Form::Planned(&export.plan), &panels, false).remainders(|_, _| {}),
            )?;
            for (row, (has_head, columns)) in rows.iter().zip(&export.rows) {
                results.extend(has_head.then_some(1));
                let start = results.len();
                results.resize(start + columns.len(), 0);
                if row.spread(columns, |place, word| results[start + place] = field.value(word)).is_none() {
                    return Ok(None);
                }
            }
        }
        Ok(Some(results))
    }
}
