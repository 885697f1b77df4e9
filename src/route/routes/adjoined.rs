//! An algebraic extension through its ground: the primitive element is a last variable, and its
//! minimal polynomial a generator at each position.
//!
//! The variable decides only between terms that are otherwise equal. So the reduced basis is the one
//! over the extension, and that polynomial at each position whose constants are not in the module.

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::{Scalar, numbers};
use crate::image;
use crate::monomial::Order;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Lift, Textbook};
use crate::runtime::error::Result;
use crate::runtime::{Run, Steps, interrupt};

pub struct Adjoined;

const NAME: &str = "generator as a variable";

fn fit(question: &impl Textbook) -> Fit {
    let Algebra { domain, order } = question.algebra();
    let applies = domain.algebraic().is_some() && image::applies(&**numbers(domain)) && !image::is_finite(&**domain);
    // A number field of a low degree splits at enough primes.
    let is_low = domain.modulus().is_none() && domain.algebraic().is_some_and(|field| field.degree() <= 4);
    let share = if is_low {
        Fit::SLIGHT
    } else if domain.modulus().is_none() {
        Fit::FULL / 4
    } else {
        Fit::FULL
    };
    Fit::rival(share).when(applies && order.grading.is_none() && !question.is_truncated())
}

/// The algebra over the ground, and there the columns and then the minimal polynomial at each position.
fn over_ground(run: &Run, algebra: &Algebra, matrix: Span) -> Result<(Algebra, Vec<Vector>)> {
    let variables = algebra.variables();
    let order = Order { variables: variables + 1, tie_breaker: Some(variables), ..algebra.order.clone() };
    let mut columns = interrupt::try_collect(matrix.columns.iter().map(|column| algebra.in_powers(run, column)))?;
    let mut relation = Vector::zero(variables + 1);
    for field in algebra.domain.algebraic().into_iter() {
        for (power, number) in Scalar::dense(field.primitive.minimal.clone()).dense_expansion() {
            relation.push_with(number, |monomial| monomial[1 + variables] = power[0]);
        }
    }
    interrupt::grow(&mut columns, matrix.rows);
    columns.extend((0..matrix.rows).map(|row| relation.clone().moved(|_| row)));
    Ok((Algebra { domain: numbers(&algebra.domain).clone(), order }, columns))
}

impl<'q> Route<Basis<'q>> for Adjoined {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Basis) -> Fit {
        fit(question)
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Basis<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let Basis { algebra, generators, eliminated, .. } = *question;
            let (flat, columns) = over_ground(ask.run, algebra, generators)?;
            let mut basis =
                ask.basis(Basis { eliminated, ..Basis::new(&flat, Span::new(generators.rows, &columns)) }).await?;
            basis.retain(|element| element.monomials.at(0)[flat.variables()] == 0);
            interrupt::try_collect(basis.iter().map(|element| algebra.of_powers(ask.run, element))).map(Some)
        })
    }
}

impl<'q> Route<Lift<'q>> for Adjoined {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Lift) -> Fit {
        fit(question)
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Lift<'q>) -> Steps<'a, Option<Option<Vec<Vector>>>> {
        Box::pin(async move {
            let (run, &Lift { algebra, matrix, targets, .. }) = (ask.run, question);
            let (flat, columns) = over_ground(run, algebra, matrix)?;
            let targets = interrupt::try_collect(targets.iter().map(|target| algebra.in_powers(run, target)))?;
            let solutions = ask.lift(Lift::new(&flat, Span::new(matrix.rows, &columns), &targets)).await?;
            let gather = |solution: &Vector| algebra.of_powers(run, &solution.slice(0..matrix.columns.len()));
            solutions.map(|solutions| interrupt::try_collect(solutions.iter().map(gather))).transpose().map(Some)
        })
    }
}
