//! A change of order, for an order that does not refine a degree: F4 under grevlex comes first.
//!
//! That basis is converted by FGLM if the quotient is finite. Otherwise it is homogenised, which
//! keeps the computation under the wanted order from wandering, and its Hilbert series says
//! when each degree is complete.

use crate::algebra::Vector;
use crate::coefficient::finite::Field;
use crate::engine::Job;
use crate::engine::f4::{Engine, Image, Mode, Tape, Task, fglm};
use crate::monomial::{Grading, Monomials, Order, hilbert, staircase};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::modular;
use crate::route::question::Basis;
use crate::runtime::error::Result;
use crate::runtime::{Run, Steps};

/// Above this dimension the dense matrices of FGLM cost more than they are likely to save.
const FGLM_DIMENSION: usize = 12_000;

pub struct Converted;

impl<'q> Route<Basis<'q>> for Converted {
    fn name(&self) -> &'static str {
        "change of order"
    }

    fn fit(&self, ask: Ask, question: &Basis) -> Fit {
        modular::fit(ask, question, if question.may_be_finite() { Fit::FULL } else { Fit::FULL / 4 })
            .when(!question.shape().by_degree)
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Basis<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(modular::basis(ask, question, Conversion(&question.shape().job, modular::eliminated(ask, question))))
    }
}

/// To the job's order, for the elements that are free of the marked variables.
struct Conversion<'a>(&'a Job, &'a [bool]);

impl<F: Field> Task<F> for Conversion<'_> {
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
            let (job, grading) = (self.0, Grading::default());
            let (variables, easy) = (job.order.variables, Job::new(Order::grevlex(job.order.variables), job.rank));
            let mut engine = Engine::new(run, field, &easy, mode).checked();
            engine.load(input)?;
            engine.complete().await?;
            let leads = engine.leads();
            if staircase::is_finite(&leads, job.rank)
                && let Some(standard) = staircase::standard_monomials(run, &leads, job.rank, FGLM_DIMENSION)?
            {
                return fglm::convert(engine, &standard, (job, self.1), tape).await;
            }
            let mut basis = engine.basis(&[]).await?;
            tape.record(engine.trace.take());
            drop(engine);
            let homogenize = |support: &Monomials| support.homogenized(&grading, grading.degree(&support.at(0)));
            basis.supports = basis.supports.iter().map(homogenize).collect::<Result<_>>()?;
            let wider = Job::new(job.order.homogenized(), job.rank);
            let mut engine = Engine::new(run, field, &wider, mode).checked();
            engine.load(&basis)?;
            engine.complete_to(&hilbert::numerator(run, &leads, job.rank, &grading)?).await?;
            basis = engine.basis(self.1).await?;
            tape.record(engine.trace.take());
            drop(engine);
            basis.supports.iter_mut().for_each(|support| *support = support.resized(variables));
            let mut engine = Engine::new(run, field, job, mode).checked();
            engine.adopt(&basis)?;
            let basis = engine.basis(&[]).await?;
            tape.record(engine.trace);
            Ok(basis)
        })
    }
}
