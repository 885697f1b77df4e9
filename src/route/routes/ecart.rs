//! F4 by écart, on the generators as they stand, under an order that refines no degree.
//!
//! It is the computation on homogenised generators, less the pairs that only the new variable would
//! need, and with each element divided by that variable as far as it goes.

use crate::algebra::Vector;
use crate::engine::Job;
use crate::engine::f4::{BasisTask, StandardTask};
use crate::image::{self, Verdict};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::modular;
use crate::route::question::{Basis, Local, Standard};
use crate::runtime::Steps;

pub struct ByEcart;

const NAME: &str = "F4 by ecart";

impl<'q> Route<Basis<'q>> for ByEcart {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, ask: Ask, question: &Basis) -> Fit {
        // A finite quotient changes its order by linear algebra.
        modular::fit(ask, question, if question.may_be_finite() { Fit::FULL / 4 } else { Fit::FULL })
            .when(!question.shape().by_degree)
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Basis<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let job = &Job { by_ecart: true, ..question.shape().job.clone() };
            modular::basis(ask, question, BasisTask { job, eliminated: modular::eliminated(ask, question), settled: 0 })
                .await
        })
    }
}

impl<'q> Route<Local<'q>> for ByEcart {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, ask: Ask, question: &Local) -> Fit {
        let domain = &*question.algebra.domain;
        // Elsewhere, the corner of an image comes first.
        let waits = image::has_hints(domain) && question.may_have_corner();
        let share = if question.seems_generic() {
            Fit::TOKEN
        } else if question.may_have_corner() {
            Fit::FULL / 2
        } else {
            Fit::FULL
        };
        (if waits { Fit::Reserve { share: Fit::FULL } } else { Fit::rival(share) })
            .when(image::applies(domain) && (image::is_finite(domain) || !ask.chance().certifies()))
    }

    fn share(&self, question: &Local, _: usize) -> Option<usize> {
        let has_rival = !image::has_hints(&*question.algebra.domain) && question.may_have_corner();
        (has_rival && !question.seems_generic()).then_some(Fit::FULL / 2)
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Local<'q>) -> Steps<'a, Option<Standard>> {
        Box::pin(async move {
            let (run, &Local { algebra, generators, .. }, job) = (ask.run, question, question.job());
            let drops_units = !question.exact && image::is_finite(&*algebra.domain);
            let (task, judge) = (StandardTask { job: &job, drops_units }, async |_: &[Vector]| Ok(Verdict::Plausible));
            let found = image::compute(run, algebra, &task, generators.columns, ask.chance(), &judge).await?;
            found.map(|elements| question.finish(run, elements)).transpose()
        })
    }
}
