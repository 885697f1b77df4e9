//! Mora's algorithm on the generators as they stand: the plain engine by écart.

use crate::engine::Goal;
use crate::engine::buchberger::Buchberger;
use crate::image;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Local, Standard};
use crate::runtime::Steps;

pub struct Mora;

/// It reduces heads alone, so on sparse germs it may end within this work where the matrices never do.
/// Beyond it, they are mostly ahead.
const TRIAL: usize = 4_000_000;

fn share(question: &Local, spent: usize) -> usize {
    let domain = &*question.algebra.domain;
    match image::applies(domain) {
        true if question.seems_generic() => Fit::TOKEN,
        true if !image::is_finite(domain) => Fit::FULL / 8,
        true if spent > TRIAL => Fit::FULL / 16,
        _ => Fit::FULL,
    }
}

impl<'q> Route<Local<'q>> for Mora {
    fn name(&self) -> &'static str {
        "Mora"
    }

    fn fit(&self, _: Ask, question: &Local) -> Fit {
        Fit::Rival { lead: 100_000 + 50 * question.generators.size(), share: share(question, 0) }
    }

    fn share(&self, question: &Local, spent: usize) -> Option<usize> {
        Some(share(question, spent))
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
