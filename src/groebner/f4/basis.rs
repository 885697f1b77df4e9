//! The reduced basis under any global order, or a truncated one under a local degree order.
//!
//! F4 is only ever run degree by degree. For an order that does not refine a degree, the basis
//! under grevlex comes first. It is converted by FGLM if the quotient is finite. Otherwise it is
//! homogenised, which keeps the computation under the wanted order from wandering.

use super::{Engine, Field, Image, Mode, Narrow, Stage, Tape, Task, fglm};
use crate::groebner::Job;
use crate::monomial::{Grading, Monomials, Order, staircase};
use crate::runtime::Run;
use crate::runtime::error::Result;
use std::ops::Range;

/// Above this dimension the dense matrices of FGLM cost more than they are likely to save.
const FGLM_DIMENSION: usize = 12_000;

pub struct BasisTask<'a> {
    pub job: &'a Job,
    /// Whether the job's grading makes the input homogeneous, or is refined by its order.
    pub by_degree: bool,
    /// Only the elements free of the marked variables are wanted, so only those are reconstructed.
    pub eliminated: &'a [bool],
}

impl<F: Field> Task<F> for BasisTask<'_> {
    fn compute(
        &self,
        run: &Run,
        field: F,
        input: &Image<F::Value>,
        mode: Mode,
        tape: &mut Tape,
    ) -> Result<Image<F::Value>> {
        let basis = match self.by_degree {
            true => direct(run, field, self.job, input, mode, tape),
            false => converted(run, field, self.job, input, mode, tape),
        }?;
        if self.eliminated.is_empty() {
            return Ok(basis);
        }
        let (supports, ranges): (Vec<_>, _) = basis
            .ranges()
            .filter(|(support, _)| self.keeps(&support[0]))
            .map(|(support, range)| (support.clone(), range))
            .unzip();
        let selection = Selection(ranges);
        let values = selection.of(&basis.values);
        tape.record(Some(selection));
        Ok(Image { supports, values })
    }
}

impl BasisTask<'_> {
    pub fn keeps(&self, head: &[u32]) -> bool {
        head[1..].iter().zip(self.eliminated).all(|(&exponent, &marked)| exponent == 0 || !marked)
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

fn direct<F: Field>(
    run: &Run,
    field: F,
    job: &Job,
    input: &Image<F::Value>,
    mode: Mode,
    tape: &mut Tape,
) -> Result<Image<F::Value>> {
    let mut engine = Engine::new(run, field, job, mode);
    engine.load(input)?;
    engine.complete()?;
    let basis = engine.basis()?;
    tape.record(engine.trace);
    Ok(basis)
}

fn converted<F: Field>(
    run: &Run,
    field: F,
    job: &Job,
    input: &Image<F::Value>,
    mode: Mode,
    tape: &mut Tape,
) -> Result<Image<F::Value>> {
    let (variables, grading) = (job.order.variables, Grading::default());
    let easy = Job::new(Order::grevlex(variables), job.rank);
    let mut engine = Engine::new(run, field, &easy, mode);
    engine.load(input)?;
    engine.complete()?;
    let leads = engine.leads();
    if staircase::is_finite(&leads, job.rank)
        && let Some(standard) = staircase::standard_monomials(run, &leads, job.rank, FGLM_DIMENSION)?
    {
        return fglm::convert(engine, &standard, job, tape);
    }
    let mut basis = engine.basis()?;
    tape.record(engine.trace.take());
    drop(engine);
    let homogenize = |support: &Monomials| support.homogenized(&grading, grading.degree(&support[0]));
    basis.supports = basis.supports.iter().map(homogenize).collect::<Result<_>>()?;
    basis = direct(run, field, &Job::new(job.order.homogenized(), job.rank), &basis, mode, tape)?;
    basis.supports.iter_mut().for_each(|support| *support = support.resized(variables));
    let mut engine = Engine::new(run, field, job, mode);
    engine.adopt(&basis)?;
    let basis = engine.basis()?;
    tape.record(engine.trace);
    Ok(basis)
}
