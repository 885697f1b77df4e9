//! The fields in which a tape is replayed, and a trace as a stage: in one field or in a bundle, whichever costs less.

use super::bundled::{Replay, SOURCES};
use super::plan::Plan;
use super::reduction::{Form, Reduction};
use super::task::{Anywhere, Prices, Repeat, Results, Stage, Tape};
use super::trace::Trace;
use crate::coefficient::finite::bundle::Bundle;
use crate::coefficient::finite::{Binary, Field, Galois, LANES, Narrow, STRIP, Tabled, Word};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::random::Random;

/// A field in which tapes are replayed.
pub trait Replaying: Galois {
    /// The result for each of up to eight inputs, unless it does not behave as the learned one did.
    fn replay(run: &Run, tape: &Tape, inputs: Vec<(Self, Vec<u64>)>) -> Result<Vec<Option<Vec<u64>>>>;
}

impl Replaying for Narrow {
    fn replay(run: &Run, tape: &Tape, inputs: Vec<(Self, Vec<u64>)>) -> Result<Vec<Option<Vec<u64>>>> {
        tape.replay_all(run, inputs, None)
    }
}

impl Replaying for Binary {
    fn replay(run: &Run, tape: &Tape, inputs: Vec<(Self, Vec<u64>)>) -> Result<Vec<Option<Vec<u64>>>> {
        inputs.into_iter().map(|(field, own)| tape.replay_in(own, |stage, own| stage.repeat(run, field, own))).collect()
    }
}

impl Replaying for &Tabled {
    fn replay(run: &Run, tape: &Tape, inputs: Vec<(Self, Vec<u64>)>) -> Result<Vec<Option<Vec<u64>>>> {
        inputs.into_iter().map(|(field, own)| tape.replay_in(own, |stage, own| stage.repeat(run, field, own))).collect()
    }
}

/// About the work of a plan in one field, and in a bundle.
fn prices(plan: &Plan, is_step: bool) -> Prices {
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
    fn prices(&self) -> Option<Prices> {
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
        self.repeat(run, field, values)
    }

    fn anywhere(&self) -> Option<&dyn Anywhere> {
        Some(self)
    }
}

impl<F: Field> Repeat<F> for Trace {
    fn repeat(&self, run: &Run, field: F, values: &[F::Value]) -> Result<Option<Vec<F::Value>>> {
        let Some(panels) = self.panels(run, field, values, None)? else { return Ok(None) };
        let mut results = Vec::new();
        for export in &self.exports {
            let rows = run.finish(
                Reduction::new(run, field, Form::Planned(&export.plan), &panels, false).remainders(|_, _| {}),
            )?;
            for (row, (has_head, columns)) in rows.iter().zip(&export.rows) {
                results.extend(has_head.then(|| field.one()));
                let start = results.len();
                results.resize(start + columns.len(), field.value(F::Word::ZERO));
                if row.spread(columns, |place, word| results[start + place] = field.value(word)).is_none() {
                    return Ok(None);
                }
            }
        }
        Ok(Some(results))
    }
}
