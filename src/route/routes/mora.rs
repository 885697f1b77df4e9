//! Mora's algorithm on the generators as they stand: the plain engine by écart.

use crate::engine::Goal;
use crate::engine::buchberger::Buchberger;
use crate::image;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Local, Standard};
use crate::runtime::Steps;

pub struct Mora;

fn share(question: &Local) -> usize {
    match image::applies(&*question.algebra.domain) {
        true if question.seems_generic() => Fit::TOKEN,
        true => Fit::FULL / 8,
        false => Fit::FULL,
    }
}

impl<'q> Route<Local<'q>> for Mora {
    fn name(&self) -> &'static str {
        "Mora"
    }

    fn fit(&self, _: Ask, question: &Local) -> Fit {
        // It reduces heads alone, so on sparse germs it may end in a millisecond or two where the matrices never do.
        let lead = if question.generators.is_dense() { 100_000 } else { 2_000_000 };
        Fit::Rival { lead: lead + 50 * question.generators.size(), share: share(question) }
    }

    fn share(&self, question: &Local) -> Option<usize> {
        Some(share(question))
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Local<'q>) -> Steps<'a, Option<Standard>> {
        Box::pin(async move {
            let (run, algebra, job) = (ask.run, question.algebra, question.job());
            let mut engine = Buchberger::new(run, algebra, &job, question.generators.columns)?;
            engine.reach(Goal::Basis, usize::MAX).await?;
            let elements =
                if engine.lower_cut()? { engine.basis(&[]).await? } else { engine.standard(question.exact).await? };
            question.finish(run, elements).map(Some)
        })
    }
}
