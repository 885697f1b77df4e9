//! The reduced basis, degree by degree: of homogeneous input, or under an order that refines the degree.

use super::{Engine, Image, Mode, Stage, Tape, Task};
use crate::coefficient::finite::{Field, Narrow};
use crate::engine::Job;
use crate::runtime::error::Result;
use crate::runtime::{Run, Steps};
use std::ops::Range;

pub struct BasisTask<'a> {
    pub job: &'a Job,
}

impl<F: Field> Task<F> for BasisTask<'_> {
    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: F,
        input: &'a Image<F::Value>,
        mode: Mode,
        tape: &'a mut Tape,
    ) -> Steps<'a, Image<F::Value>> {
        Box::pin(async move {
            let mut engine = Engine::new(run, field, self.job, mode);
            engine.load(input)?;
            engine.complete().await?;
            let basis = engine.basis().await?;
            tape.record(engine.trace);
            Ok(basis)
        })
    }
}

/// The elements of a task's basis whose heads are free of the marked variables. Only those need be reconstructed.
pub struct Selected<'a, T> {
    pub task: T,
    pub eliminated: &'a [bool],
}

impl<F: Field, T: Task<F>> Task<F> for Selected<'_, T> {
    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: F,
        input: &'a Image<F::Value>,
        mode: Mode,
        tape: &'a mut Tape,
    ) -> Steps<'a, Image<F::Value>> {
        Box::pin(async move {
            let basis = self.task.compute(run, field, input, mode, tape).await?;
            if self.eliminated.is_empty() {
                return Ok(basis);
            }
            let kept = basis.ranges().filter(|(support, _)| support.is_free_of(0, self.eliminated));
            let (supports, ranges) = kept.map(|(support, range)| (support.clone(), range)).unzip();
            let selection = Selection(ranges);
            let values = selection.of(&basis.values);
            tape.record(Some(selection));
            Ok(Image { supports, values })
        })
    }
}

struct Selection(Vec<Range<usize>>);

impl Selection {
    fn of<V: Copy>(&self, values: &[V]) -> Vec<V> {
        self.0.iter().flat_map(|range| &values[range.clone()]).copied().collect()
    }
}

impl Stage for Selection {
    fn replay(&self, _: &Run, _: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        Ok(Some(self.of(values)))
    }
}
