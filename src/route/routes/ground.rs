//! K[t] or an algebraic extension through its ground K: t, or the primitive element, becomes a last
//! variable, which decides only between terms that are otherwise equal.
//!
//! For K[t], the reduced basis under that order is the reduced strong one: among the heads that divide a
//! monomial, the least power of t is the degree of the least leading coefficient. For an extension, the
//! minimal polynomial is a generator at each position. The reduced basis is then the one over the
//! extension, and that polynomial at each position whose constants are not in the module.

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::numbers;
use crate::image;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Kernel, Lift, Textbook};
use crate::runtime::{Steps, interrupt};

pub struct Ground;

const NAME: &str = "through the ground field";

fn fit(question: &impl Textbook) -> Fit {
    let Algebra { domain, order } = question.algebra();
    let Some(field) = domain.algebraic() else {
        return Fit::rival(Fit::FULL).when(image::applies_to_ground(&**domain) && question.tolerance().is_some());
    };
    let share = match (domain.parameters(), domain.modulus()) {
        // The plain engine is the only rival, and its fractions are slow.
        (1.., _) => 8 * Fit::FULL,
        // A number field of a low degree splits at enough primes.
        (_, None) if field.degree() <= 4 => Fit::SLIGHT,
        (_, None) => Fit::FULL / 4,
        _ => Fit::FULL,
    };
    let applies = domain.parameters() > 0 || image::applies(&**numbers(domain)) && !image::is_finite(&**domain);
    Fit::rival(share).when(applies && order.grading.is_none() && !question.is_truncated())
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
            let (flat, columns) = (algebra.over_ground(), algebra.lower_module(ask.run, generators)?);
            let mut basis =
                ask.basis(Basis { eliminated, ..Basis::new(&flat, Span::new(generators.rows, &columns)) }).await?;
            basis.retain(|own| algebra.domain.algebraic().is_none() || own.monomials.at(0)[flat.variables()] == 0);
            interrupt::try_collect(basis.into_iter().map(|own| algebra.raise(ask.run, own))).map(Some)
        })
    }
}

impl<'q> Route<Kernel<'q>> for Ground {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Kernel) -> Fit {
        // An extension has the restriction of scalars, which keeps the grading.
        fit(question).when(question.algebra.domain.algebraic().is_none())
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
            let (flat, columns) = (algebra.over_ground(), algebra.lower_module(run, matrix)?);
            let targets = interrupt::try_collect(targets.iter().map(|target| algebra.lower(run, target)))?;
            let solutions = ask.lift(Lift::new(&flat, Span::new(matrix.rows, &columns), &targets)).await?;
            let raise = |solution: &Vector| algebra.raise(run, solution.slice(0..matrix.columns.len()));
            solutions.map(|solutions| interrupt::try_collect(solutions.iter().map(raise))).transpose().map(Some)
        })
    }
}
