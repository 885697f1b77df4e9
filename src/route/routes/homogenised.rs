//! The plain engine on input that is made homogeneous by one more variable.
//!
//! That basis is larger, but no degree ever falls, so neither degrees nor coefficients of cofactors
//! run away. It is a thousand times faster than the plain route on some small inputs, and as much
//! slower on others, and nothing tells beforehand.

use crate::algebra::Vector;
use crate::engine::buchberger::Buchberger;
use crate::image;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::modular;
use crate::route::question::{Setup, Textbook};
use crate::runtime::{Steps, interrupt};

pub struct Homogenised;

impl<Q: Textbook> Route<Q> for Homogenised {
    fn name(&self) -> &'static str {
        "homogenised"
    }

    fn fit(&self, ask: Ask, question: &Q) -> Fit {
        if question.degrees_never_fall() {
            Fit::Never
        } else if modular::applies(ask, question) {
            Fit::Reserve { share: Fit::SLIGHT }
        } else if image::applies_to_ground(&*question.algebra().domain) && question.tolerance().is_some() {
            Fit::Never
        } else {
            Fit::rival(if question.is_easy_as_it_stands() { Fit::FULL / 8 } else { Fit::FULL })
        }
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Q) -> Steps<'a, Option<Q::Answer>> {
        Box::pin(async move {
            let (run, Setup { algebra, job, columns, goal }) = (ask.run, &question.setup(ask.run)?);
            let columns = interrupt::try_collect(columns.iter().map(|column| column.homogenized(&job.grading)))?;
            let wider = job.homogenized();
            let inner = algebra.with_order(wider.order.clone());
            let mut engine = Buchberger::new(run, &inner, &wider, &columns)?;
            engine.reach(*goal, usize::MAX).await?;
            let restore = |vectors: Vec<Vector>| vectors.into_iter().map(|vector| vector.resized(algebra.variables()));
            let mut affine = Buchberger::new(run, algebra, job, &[])?;
            affine.adopt(restore(engine.elements()?), restore(engine.syzygies()?))?;
            drop(engine);
            question.read(run, &mut affine).await.map(Some)
        })
    }
}
