//! What one run of F4 learned: the matrices, less every row that was not needed.
//!
//! A replay repeats the arithmetic for other coefficients, with no monomials, pairs or zero
//! reductions (Traverso, "Gröbner trace algorithms"). It gives up when a pivot or a term differs.

use super::Stage;
use super::echelon::{self, Batch};
use super::panel::{Layout, Panel};
use super::plan::Plan;
use super::reduction::{Reduction, Strategy};
use crate::coefficient::finite::Field;
use crate::coefficient::finite::Narrow;
use crate::runtime::Run;
use crate::runtime::error::Result;
use std::ops::Range;

#[derive(Default)]
pub struct Trace {
    /// The values that make up each of the first panels.
    pub inputs: Vec<Range<usize>>,
    pub steps: Vec<Step>,
    pub exports: Vec<Export>,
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
            let mut reduction = Reduction::new(run, field, plan, &panels, false);
            let batches = match multipliers.as_deref_mut() {
                None => run.finish(reduction.echelon(Strategy { random: None, learn: false, rank: usize::MAX }))?,
                Some(multipliers) => {
                    let mut batches = reduction.echelon_with_multipliers()?;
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

impl Stage for Trace {
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        let Some(panels) = self.panels(run, field, values, None)? else { return Ok(None) };
        let mut results = Vec::new();
        for export in &self.exports {
            let rows = run.finish(Reduction::new(run, field, &export.plan, &panels, false).remainders(|_, _| {}))?;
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
