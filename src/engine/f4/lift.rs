//! Solves A·y = b for one or more b, without carrying cofactors.
//!
//! F4 runs until every b reduces to zero, and leaves a trace. That reduction writes b in multiples
//! of basis elements; each step wrote its elements in multiples of earlier ones. Substituting the
//! steps from the last to the first moves one set of coefficients through the trace, as reverse-mode
//! differentiation does, and no element's own cofactors are ever formed.

use super::pullback::{Learner, Pullback};
use super::trace::Export;
use super::{Engine, Image, Mode, Tape, Task, Wanted};
use crate::coefficient::finite::Field;
use crate::engine::Job;
use crate::monomial::Monomials;
use crate::runtime::error::{Result, error};
use crate::runtime::{Run, Steps};

/// The input is the columns of A and then the right-hand sides. The result has one vector for
/// each of those, with its terms in no order, or none at all if one has no solution.
pub struct LiftTask<'a> {
    pub job: &'a Job,
    pub columns: usize,
}

impl<F: Field> Task<F> for LiftTask<'_> {
    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: F,
        input: &'a Image<F::Value>,
        mode: Mode,
        tape: &'a mut Tape,
    ) -> Steps<'a, Image<F::Value>>
    where
        F: 'a,
    {
        Box::pin(async move {
            let mut engine = Engine::new(run, field, self.job, Mode { learn: true, ..mode });
            engine.workshop.names_multipliers = true;
            let stored = engine.store(input)?;
            engine.generate(0..self.columns as u32);
            let targets: Vec<_> = (self.columns as u32..stored.end).map(Wanted::Stored).collect();
            let Some(last) = reach(&mut engine, &targets).await? else { return Ok(Image::default()) };
            let mut trace = engine.trace.take().unwrap_or_default();
            trace.exports.push(last);
            let mut pullback = Pullback::new(trace, self.columns);
            let mut locator = Learner::new(&mut engine, &pullback, self.job, targets.len(), mode.learn)?;
            let sums = pullback
                .run(run, field, &input.values, &mut locator)
                .await?
                .ok_or_else(|| error!(Internal, "a trace does not replay"))?;
            let mut terms = vec![Vec::new(); targets.len()];
            for (column, monomials) in locator.monomials[..self.columns].iter().enumerate() {
                monomials
                    .iter()
                    .enumerate()
                    .for_each(|(index, &id)| terms[locator.table.position(id) as usize].push((column, index)));
            }
            let support = |terms: &Vec<(usize, usize)>| {
                let mut support =
                    locator.table.export(terms.iter().map(|&(column, index)| locator.monomials[column][index]));
                support.positions_mut().zip(terms).for_each(|(position, term)| *position = term.0 as u32);
                support
            };
            let supports: Vec<Monomials> = terms.iter().map(support).collect();
            (pullback.terms, pullback.places) = (terms.concat(), locator.places);
            let values = pullback.values(field, &sums);
            tape.record(mode.learn.then_some(pullback));
            Ok(Image { supports, values })
        })
    }
}

/// Runs the engine until the targets reduce to zero, and returns that reduction; `None` if one never does.
async fn reach<F: Field>(engine: &mut Engine<'_, F>, targets: &[Wanted]) -> Result<Option<Export>> {
    let mut open = targets.to_vec();
    loop {
        // Until the basis is complete, a target that once reduced to zero may not do so again.
        let is_last = open.is_empty();
        if is_last {
            open = targets.to_vec();
        }
        let (rows, free, export) = engine.remainders(&open, None, is_last).await?;
        let heads: Vec<_> = rows.iter().filter_map(|row| Some(free[*row.columns.first()? as usize])).collect();
        open =
            open.into_iter().zip(&rows).filter(|(_, row)| !row.columns.is_empty()).map(|(target, _)| target).collect();
        if is_last && open.is_empty() {
            return Ok(export);
        }
        while heads.iter().any(|&head| engine.shapes.heads.divisors(&engine.shapes.table, head).next().is_none()) {
            if engine.turn().is_none() {
                return Ok(None);
            }
            engine.step(usize::MAX).await?;
        }
    }
}
