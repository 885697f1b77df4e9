//! K[t] through K: t becomes a last variable, which decides only between terms that are otherwise equal.
//!
//! The reduced basis under that order is the reduced strong one: among the heads that divide a
//! monomial, the least power of t is the degree of the least leading coefficient.

use crate::algebra::{Span, Vector};
use crate::image;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Kernel, Lift, Textbook};
use crate::runtime::Steps;

pub struct Ground;

const NAME: &str = "through the ground field";

fn fit(question: &impl Textbook) -> Fit {
    Fit::rival(Fit::FULL).when(image::applies_to_ground(&*question.algebra().domain) && question.tolerance().is_some())
}

impl<'q> Route<Basis<'q>> for Ground {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Basis) -> Fit {
        fit(question)
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Basis<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let Basis { algebra, generators, eliminated, .. } = *question;
            let (flat, columns) = (algebra.over_ground(), algebra.flatten_each(ask.run, generators.columns)?);
            let basis =
                ask.basis(Basis { eliminated, ..Basis::new(&flat, Span::new(generators.rows, &columns)) }).await?;
            algebra.gather_each(ask.run, basis).map(Some)
        })
    }
}

impl<'q> Route<Kernel<'q>> for Ground {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Kernel) -> Fit {
        fit(question)
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let Kernel { algebra, matrix, .. } = *question;
            let (flat, columns) = (algebra.over_ground(), algebra.flatten_each(ask.run, matrix.columns)?);
            let kernel = ask.kernel(Kernel::new(&flat, Span::new(matrix.rows, &columns))).await?;
            question.pruned(ask.run, algebra.gather_each(ask.run, kernel)?).map(Some)
        })
    }
}

impl<'q> Route<Lift<'q>> for Ground {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Lift) -> Fit {
        fit(question)
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Lift<'q>) -> Steps<'a, Option<Option<Vec<Vector>>>> {
        Box::pin(async move {
            let (run, &Lift { algebra, matrix, targets, .. }) = (ask.run, question);
            let (flat, columns, targets) = (
                algebra.over_ground(),
                algebra.flatten_each(run, matrix.columns)?,
                algebra.flatten_each(run, targets)?,
            );
            let solutions = ask.lift(Lift::new(&flat, Span::new(matrix.rows, &columns), &targets)).await?;
            solutions.map(|solutions| algebra.gather_each(run, solutions)).transpose().map(Some)
        })
    }
}
