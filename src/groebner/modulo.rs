//! Kernels and lifts modulo an ideal that holds a constant, as over ZZ/n.
//!
//! The relations go in at every position, those of the cofactors too, and have no cofactors of
//! their own. So no coefficient outgrows the constant.

use super::buchberger::Buchberger;
use super::{Budget, Job, augmented, extended};
use crate::algebra::{Algebra, Span, Vector};
use crate::error::Result;
use crate::monomial::Grading;
use crate::run::Run;

/// `relations` are those at the positions of the rows and then of the cofactors.
pub fn kernel(run: &Run, algebra: &Algebra, matrix: Span, relations: Vec<Vector>) -> Result<Vec<Vector>> {
    let mut job =
        Job::graded(algebra.variables(), extended(Grading::default(), matrix), matrix.rows + matrix.columns.len());
    job.order.boundary = matrix.rows as u32;
    let (inner, columns) = (algebra.with_order(job.order.clone()), [relations, augmented(algebra, matrix)].concat());
    let found = Buchberger::attempt(run, &inner, &job, &columns, Budget::NONE, |engine| {
        engine.complete_image().map(|()| engine.syzygies())
    })?;
    algebra.sort_each(run, found.into_iter().flatten().map(|syzygy| syzygy.moved(|position| position - matrix.rows)))
}

/// A solution for each target, or `None` if one has none.
pub fn lift(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    targets: &[Vector],
    relations: Vec<Vector>,
) -> Result<Option<Vec<Vector>>> {
    let job = Job::graded(algebra.variables(), extended(Grading::default(), matrix), matrix.rows);
    let solutions =
        super::lift::plain(run, algebra, &job, matrix, targets, Budget::NONE, relations)?.unwrap_or_default();
    Ok(Some(algebra.sort_each(run, solutions)?).filter(|solutions| solutions.len() == targets.len()))
}
