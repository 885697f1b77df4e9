//! The kernel of a dense matrix in one variable over a finite field, by approximant bases.

use crate::algebra::Vector;
use crate::coefficient::finite::{Field, LANES};
use crate::engine::approximants::Approximants;
use crate::engine::f4::{Image, Mode, Tape, Task};
use crate::image::{self, Verdict};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::Kernel;
use crate::runtime::{Run, Steps};

pub struct Univariate;

impl<'q> Route<Kernel<'q>> for Univariate {
    fn name(&self) -> &'static str {
        "approximant bases"
    }

    fn fit(&self, _: Ask, question: &Kernel) -> Fit {
        let Kernel { algebra, matrix, .. } = *question;
        // Each power up to a column's degree takes its room, and so does each cofactor.
        let is_dense = || {
            let degree = |column: &Vector| column.monomials.iter().map(|term| term[1] as usize).max().unwrap_or(0);
            let [rows, count] = [matrix.rows, matrix.columns.len()].map(|count| count.div_ceil(LANES));
            matrix.columns.iter().map(|column| (degree(column) + 1) * rows + count).sum::<usize>() <= 4 * matrix.size()
        };
        Fit::rival(8 * Fit::FULL).when(algebra.variables() == 1 && image::is_finite(&*algebra.domain) && is_dense())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Kernel { algebra, matrix, .. }) = (ask.run, question);
            let (task, judge) = (Rows(matrix.rows), async |_: &[Vector]| Ok(Verdict::Proved));
            let found = image::compute(run, algebra, &task, matrix.columns, ask.chance(), &judge).await?;
            found.map(|basis| algebra.sort_each(run, basis)).transpose()
        })
    }
}

/// The kernel of a matrix with so many rows. It leaves no tape.
struct Rows(usize);

impl<F: Field> Task<F> for Rows {
    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: F,
        input: &'a Image<F::Value>,
        _: Mode,
        _: &'a mut Tape,
    ) -> Steps<'a, Image<F::Value>>
    where
        F: 'a,
    {
        Box::pin(async move {
            let (mut engine, mut values) = (Approximants::new(run, field, self.0, input.supports.len()), Vec::new());
            input.ranges().try_for_each(|(support, range)| engine.push(support, &input.values[range]))?;
            Ok(Image { supports: engine.kernel(&mut values).await?, values })
        })
    }
}
