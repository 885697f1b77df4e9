//! Whether the quotient by some vectors reaches a codimension. The heads of any part of a basis can show that.

use super::{Engine, Image, Mode, Tape, Task};
use crate::coefficient::finite::Field;
use crate::engine::Job;
use crate::monomial::{Grading, Monomials, hilbert};
use crate::runtime::error::Result;
use crate::runtime::{Run, Steps};

/// The result is one zero vector if it does, or is zero itself, and otherwise no vector.
pub struct CodimensionTask<'a> {
    pub job: &'a Job,
    pub codimension: usize,
}

impl CodimensionTask<'_> {
    fn is_reached(&self, run: &Run, leads: &Monomials) -> Result<bool> {
        let (variables, numerator) =
            (leads.variables(), hilbert::numerator(run, leads, self.job.rank, &Grading::default())?);
        Ok(numerator.dimension_and_degree(run, variables)?.0 <= (variables as i64 - self.codimension as i64).max(-1))
    }
}

impl<F: Field> Task<F> for CodimensionTask<'_> {
    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: F,
        input: &'a Image<F::Value>,
        mode: Mode,
        _: &'a mut Tape,
    ) -> Steps<'a, Image<F::Value>> {
        Box::pin(async move {
            let (mut engine, mut credit) = (Engine::new(run, field, self.job, Mode { learn: false, ..mode }), 0);
            engine.load(input)?;
            loop {
                let (start, is_last) = (run.spent(), engine.turn().is_none());
                if is_last || credit > 0 {
                    let is_reached = self.is_reached(run, &engine.leads())?;
                    if is_last || is_reached {
                        let supports = vec![Monomials::new(self.job.order.variables); is_reached.into()];
                        return Ok(Image { supports, values: Vec::new() });
                    }
                }
                // The series is worth its price only while the matrices cost more.
                let middle = run.spent();
                engine.step(usize::MAX).await?;
                credit += (run.spent() - middle) as isize - 8 * (middle - start) as isize;
            }
        })
    }
}
