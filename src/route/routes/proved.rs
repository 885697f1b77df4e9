//! A proved basis over QQ, through the homogenised generators.
//!
//! A basis of graded input is proved without cofactors, which are by far the costliest part of a
//! proof. Setting the new variable to 1 then gives a basis of the input, exactly.

use crate::algebra::{Span, Vector};
use crate::coefficient::Kind;
use crate::engine::buchberger::Buchberger;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Textbook};
use crate::runtime::{Steps, interrupt};

pub struct ProvedGraded;

impl<'q> Route<Basis<'q>> for ProvedGraded {
    fn name(&self) -> &'static str {
        "proved when homogenised"
    }

    fn fit(&self, ask: Ask, question: &Basis) -> Fit {
        let applies = ask.chance().certifies() && question.algebra.domain.kind() == Kind::Rationals;
        Fit::rival(Fit::FULL)
            .when(applies && question.algebra.order.grading.is_none() && !question.degrees_never_fall())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Basis<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (Basis { algebra, generators, eliminated, .. }, job) = (question, &question.shape().job);
            let columns =
                interrupt::try_collect(generators.columns.iter().map(|column| column.homogenized(&job.grading)))?;
            let inner = algebra.with_order(job.homogenized().order);
            let basis = ask.basis(Basis::new(&inner, Span::new(generators.rows, &columns))).await?;
            let mut affine = Buchberger::new(ask.run, algebra, job, &[])?;
            affine.adopt(basis.into_iter().map(|element| element.resized(algebra.variables())), std::iter::empty())?;
            affine.basis(eliminated).await.map(Some)
        })
    }
}
