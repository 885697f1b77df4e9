//! Solutions of A·y = b, with no unit. Any solution will do, so the order of the ring plays no part.

use super::buchberger::Goal;
use super::compact::Compact;
use super::division::remainders;
use super::f4::LiftTask;
use super::modular::{self, Verdict};
use super::{Budget, Job, Method, augmented, basis, euclidean, extended, integral, rivals, univariate};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Kind;
use crate::monomial::Grading;
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

/// A solution for each target, or `None` if one has none.
pub fn lift(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    targets: &[Vector],
    method: Method,
) -> Result<Option<Vec<Vector>>> {
    if let Some(compact) = Compact::of(algebra, matrix, targets) {
        let [columns, targets] = [matrix.columns, targets].map(|vectors| compact.shrink(vectors));
        let solutions = lift(run, &compact.algebra, Span::new(compact.rows(), &columns), &targets, method)?;
        return solutions.map(|solutions| compact.restore_cofactors(run, solutions)).transpose();
    }
    let (grading, graded) = super::grading(algebra, matrix);
    let top = targets.iter().filter_map(|target| grading.top_degree(&target.monomials)).max();
    let job = Job {
        bound: top.filter(|_| graded),
        ..Job::graded(algebra.variables(), extended(grading, matrix), matrix.rows)
    };
    compute(run, algebra, &job, matrix, targets, method)
}

/// Like [`lift`], modulo the terms beyond a degree that the local order refines.
pub fn truncated_lift(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    targets: &[Vector],
    (grading, bound): (&Grading, i64),
    method: Method,
) -> Result<Option<Vec<Vector>>> {
    let job = Job { order: algebra.order.clone(), grading: grading.clone(), rank: matrix.rows, bound: Some(bound) };
    compute(run, algebra, &job, matrix, targets, method.for_truncation(algebra))
}

fn compute(
    run: &Run,
    algebra: &Algebra,
    job: &Job,
    matrix: Span,
    targets: &[Vector],
    method: Method,
) -> Result<Option<Vec<Vector>>> {
    if targets.iter().all(Vector::is_zero) {
        return Ok(Some(targets.to_vec()));
    }
    if matches!(algebra.domain.kind(), Kind::Integers | Kind::Gaussians)
        && job.bound.is_none()
        && !euclidean::contains(run, algebra, matrix, targets, method)?
    {
        return Ok(None);
    }
    let fast = || match algebra.domain.kind() {
        Kind::Integers | Kind::Gaussians => {
            let seeds = integral::seeds(run, &algebra.with_order(job.order.clone()), matrix, true, method)?;
            match euclidean::lift_through_constant(run, algebra, matrix, targets, &seeds)? {
                None => plain(run, algebra, job, matrix, targets, Budget::NONE, seeds),
                found => Ok(found),
            }
        }
        Kind::Univariate => {
            let solve = |flat: &Algebra, [columns, targets]: [Vec<Vector>; 2]| {
                Ok(lift(run, flat, Span::new(matrix.rows, &columns), &targets, method)?.unwrap_or_default())
            };
            univariate::through_ground(run, algebra, [matrix.columns, targets], solve).map(Some)
        }
        _ => {
            let (input, task) =
                (interrupt::joined([matrix.columns, targets]), LiftTask { job, columns: matrix.columns.len() });
            modular::compute(run, algebra, &task, &input, method, &|candidate| {
                judge(run, algebra, job, matrix, targets, candidate, method)
            })
        }
    };
    let solutions =
        method.choose(algebra, matrix, |budget| plain(run, algebra, job, matrix, targets, budget, Vec::new()), fast)?;
    Ok(Some(algebra.sort_each(run, solutions)?).filter(|solutions| !solutions.is_empty()))
}

/// The solutions, or no vectors if there are none; `None` if the budget is not enough.
pub(super) fn plain(
    run: &Run,
    algebra: &Algebra,
    job: &Job,
    matrix: Span,
    targets: &[Vector],
    budget: Budget,
    seeds: Vec<Vector>,
) -> Result<Option<Vec<Vector>>> {
    let rank = matrix.rows + matrix.columns.len();
    let job = Job { order: job.order.with_boundary(matrix.rows), grading: job.grading.clone(), rank, bound: job.bound };
    let inner = algebra.with_order(job.order.clone());
    let columns = inner.sort_each(run, seeds.into_iter().chain(augmented(algebra, matrix)))?;
    rivals::reach(run, (&inner, &job), &columns, (Goal::Image, budget), |engine| {
        let mut solutions = Vec::new();
        for target in targets {
            let remainder = engine.remainder(target)?;
            if remainder.lead().is_some_and(|(lead, _)| lead[0] < job.order.boundary) {
                return Ok(Vec::new());
            }
            solutions.push(algebra.neg(&remainder).moved(|position| position - matrix.rows));
        }
        Ok(solutions)
    })
}

fn judge(
    run: &Run,
    algebra: &Algebra,
    job: &Job,
    matrix: Span,
    targets: &[Vector],
    candidate: &[Vector],
    method: Method,
) -> Result<Verdict> {
    if !candidate.is_empty() {
        let low =
            |vector: &Vector| vector.filter(|monomial| job.cut().is_none_or(|cut| job.grading.degree(monomial) <= cut));
        let images = algebra.products(run, matrix.columns, candidate)?;
        return Ok(Verdict::from(images.iter().zip(targets).all(|(image, target)| low(image) == low(target))));
    } else if !method.certifies() {
        return Ok(Verdict::Plausible);
    }
    let inner = algebra.with_order(job.order.clone());
    let [columns, targets] = [matrix.columns, targets].map(|vectors| inner.sort_each(run, vectors.iter().cloned()));
    let basis = basis(run, &inner, Span::new(matrix.rows, &columns?), method)?;
    Ok(Verdict::from(!remainders(run, &inner, Span::new(matrix.rows, &basis), &targets?)?.iter().all(Vector::is_zero)))
}
