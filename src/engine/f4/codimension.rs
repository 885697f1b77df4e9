//! Whether the quotient by some vectors reaches a codimension. The heads of any part of a basis can show that.

use super::{Engine, Image, Mode, Tape, Task};
use crate::coefficient::finite::Field;
use crate::engine::Job;
use crate::monomial::Grading;
use crate::monomial::Monomials;
use crate::monomial::hilbert::{self, Numerator};
use crate::runtime::error::Result;
use crate::runtime::{Run, Steps};

/// The result is one zero vector if it does, or is zero itself, and otherwise no vector.
pub struct CodimensionTask<'a> {
    pub job: &'a Job,
    pub codimension: usize,
    /// The Hilbert numerator that graded input then has, if it is known.
    pub expected: Option<Numerator>,
}

impl CodimensionTask<'_> {
    /// Whether the series is not the expected one, in a degree below that of the next turn.
    fn departs(&self, run: &Run, leads: &Monomials, next: i64) -> Result<bool> {
        let Some(expected) = &self.expected else { return Ok(false) };
        let mut gap = hilbert::numerator(run, leads, self.job.rank, &self.job.grading)?;
        gap.subtract(expected);
        Ok(gap.0.first_key_value().is_some_and(|(&degree, _)| degree < next))
    }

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
    ) -> Steps<'a, Image<F::Value>>
    where
        F: 'a,
    {
        Box::pin(async move {
            let (mut engine, mut credit) = (Engine::new(run, field, self.job, Mode { learn: false, ..mode }), 0);
            engine.load(input)?;
            loop {
                let (start, turn) = (run.spent(), engine.turn());
                if turn.is_none() || credit > 0 {
                    let leads = engine.leads();
                    let is_reached = self.is_reached(run, &leads)?;
                    if is_reached || turn.map_or(Ok(true), |turn| self.departs(run, &leads, turn.degree))? {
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
