//! A tiny question over QQ or a small prime field, while every monomial and every coefficient fits a word.

use crate::algebra::{Algebra, Vector};
use crate::engine::short::Short;
use crate::engine::{Goal, Job};
use crate::monomial::Word;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Kernel, Setup, Textbook};
use crate::runtime::Steps;
use crate::runtime::error::Result;

pub struct InWords;

const NAME: &str = "in words";

/// About the work of the smallest computation by F4.
const BUDGET: usize = 60_000;
/// With more terms or columns than this, the budget seldom suffices.
const TERMS: usize = 200;

fn fit(question: &impl Textbook) -> Fit {
    let (input, applies) = (question.input(), Short::applies(question.algebra()) && !question.is_truncated());
    let is_small = || input.rows + input.columns.len() + input.columns.iter().map(Vector::len).sum::<usize>() <= TERMS;
    Fit::First.when(applies && input.columns.len() <= TERMS && is_small())
}

fn solve(
    ask: Ask,
    algebra: &Algebra,
    job: &Job,
    find: impl FnOnce(&mut Short) -> Option<Vec<Vector>>,
) -> Result<Option<Vec<Vector>>> {
    let Some(mut engine) = Short::new(algebra, job, BUDGET) else { return Ok(None) };
    let found = find(&mut engine);
    ask.run.work(500 + BUDGET - engine.budget).map(|()| found)
}

impl<'q> Route<Basis<'q>> for InWords {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Basis) -> Fit {
        fit(question)
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Basis<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let Setup { algebra, job, columns, goal } = &question.setup(ask.run)?;
            let found = solve(ask, algebra, job, |engine| {
                columns.iter().try_for_each(|column| engine.push(ask.run, column, None))?;
                engine.reach(*goal).and_then(|()| engine.basis())
            })?;
            Ok(found.map(|basis| question.wanted(basis)))
        })
    }
}

impl<'q> Route<Kernel<'q>> for InWords {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Kernel) -> Fit {
        fit(question).when(question.known.is_nothing())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Kernel { algebra, matrix, .. }) = (ask.run, question);
            let order = Word::new(&algebra.order, matrix.columns.len());
            let found = solve(ask, algebra, &question.job(), |engine| {
                (matrix.rows as u32..)
                    .zip(matrix.columns)
                    .try_for_each(|(unit, own)| engine.push(run, own, Some(unit)))?;
                engine.reach(Goal::GradedKernel).and_then(|()| engine.cofactors(algebra.variables(), order.as_ref()))
            })?;
            let sorted = |found| if order.is_some() { Ok(found) } else { algebra.sort_each(run, found) };
            found.map(|syzygies| question.pruned(run, sorted(syzygies)?)).transpose()
        })
    }
}
