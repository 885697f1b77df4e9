//! Lazard's method: with one more variable, a global order compares terms as the local one does.

use crate::algebra::Span;
use crate::monomial::Grading;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Local, Standard};
use crate::runtime::{Steps, interrupt};

pub struct Lazard;

/// On dense generators, the terms past the corner that it drags along are many.
fn share(question: &Local) -> usize {
    if question.seems_generic() { Fit::TOKEN } else { Fit::FULL / 4 }
}

impl<'q> Route<Local<'q>> for Lazard {
    fn name(&self) -> &'static str {
        "Lazard"
    }

    fn fit(&self, _: Ask, question: &Local) -> Fit {
        Fit::rival(share(question))
    }

    fn share(&self, question: &Local, _: usize) -> Option<usize> {
        Some(share(question))
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Local<'q>) -> Steps<'a, Option<Standard>> {
        Box::pin(async move {
            let Local { algebra, generators, .. } = *question;
            let (inner, grading) = (algebra.with_order(algebra.order.homogenized()), Grading::default());
            let columns = interrupt::try_collect(generators.columns.iter().map(|column| column.homogenized(&grading)))?;
            let basis = ask.basis(Basis::new(&inner, Span::new(generators.rows, &columns))).await?;
            // Of elements with one head, the one of the lowest degree must come first.
            let affine = basis.into_iter().rev().map(|element| element.resized(algebra.variables())).collect();
            question.minimised(ask.run, affine).map(Some)
        })
    }
}
