//! Kernels and lifts over a Euclidean domain, where the cofactors ride along in the plain engine.
//!
//! Further vectors may be given, with cofactors beyond the rows: elements that are known already,
//! or relations. If those hold a constant at every position, as over ZZ/n, no coefficient outgrows it.

use super::buchberger::Goal;
use super::division::remainders;
use super::{Budget, Job, Method, augmented, basis, extended, rivals};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Scalar;
use crate::monomial::Order;
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use std::collections::BTreeMap;

/// Generators of the kernel, and the rank of the image; `None` if the budget is not enough.
pub(super) fn syzygies(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    budget: Budget,
    further: Vec<Vector>,
) -> Result<Option<(Vec<Vector>, usize)>> {
    let job = Job::with_cofactors(algebra.variables(), extended(super::grading(algebra, matrix).0, matrix), matrix);
    let inner = algebra.with_order(job.order.clone());
    let columns = inner.sort_each(run, further.into_iter().chain(augmented(algebra, matrix)))?;
    rivals::reach(run, (&inner, &job), &columns, (Goal::Image, budget), |engine| {
        let found = engine.syzygies().into_iter().map(|syzygy| syzygy.moved(|position| position - matrix.rows));
        Ok((algebra.sort_each(run, found)?, engine.image_rank))
    })
}

/// Whether all the targets lie in the module. This is far cheaper than finding their cofactors.
pub(super) fn contains(run: &Run, algebra: &Algebra, matrix: Span, targets: &[Vector], method: Method) -> Result<bool> {
    let inner = algebra.with_order(Order::grevlex(algebra.variables()));
    let columns = inner.sort_each(run, matrix.columns.iter().cloned())?;
    let basis = basis(run, &inner, Span::new(matrix.rows, &columns), method)?;
    Ok(remainders(run, &inner, Span::new(matrix.rows, &basis), targets)?.iter().all(Vector::is_zero))
}

/// Generators of the kernel modulo `relations`, which are those at the rows and then at the cofactors.
pub fn kernel_modulo(run: &Run, algebra: &Algebra, matrix: Span, relations: Vec<Vector>) -> Result<Vec<Vector>> {
    Ok(syzygies(run, algebra, matrix, Budget::NONE, relations)?.unwrap_or_default().0)
}

/// A solution modulo the relations for each target, or `None` if one has none.
pub fn lift_modulo(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    targets: &[Vector],
    relations: Vec<Vector>,
    method: Method,
) -> Result<Option<Vec<Vector>>> {
    if targets.iter().all(Vector::is_zero) {
        return Ok(Some(targets.to_vec()));
    }
    let own = relations.partition_point(|relation| (relation.monomials[0][0] as usize) < matrix.rows);
    if !contains(
        run,
        algebra,
        Span::new(matrix.rows, &interrupt::joined([matrix.columns, &relations[..own]])),
        targets,
        method,
    )? {
        return Ok(None);
    }
    solve_modulo(run, algebra, matrix, targets, relations).map(Some)
}

fn solve_modulo(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    targets: &[Vector],
    relations: Vec<Vector>,
) -> Result<Vec<Vector>> {
    let job = Job::graded(algebra.variables(), extended(super::grading(algebra, matrix).0, matrix), matrix.rows);
    let solutions = super::lift::plain(run, algebra, &job, matrix, targets, Budget::NONE, relations)?;
    algebra.sort_each(run, solutions.unwrap_or_default())
}

/// Solutions for targets in the module, if the seeds hold a constant at each row: their multiple N.
/// The system is solved modulo N, and what is left is N times something, which the seeds reach.
pub(super) fn lift_through_constant(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    targets: &[Vector],
    seeds: &[Vector],
) -> Result<Option<Vec<Vector>>> {
    let (domain, rank, mut constants) = (&algebra.domain, matrix.rows + matrix.columns.len(), BTreeMap::new());
    for seed in seeds {
        let image = seed.slice(0..matrix.rows);
        if let Some(constant) = image.as_constant() {
            constants.insert(image.monomials[0][0], (constant.clone(), seed.slice(matrix.rows..rank)));
        }
    }
    if constants.len() < matrix.rows {
        return Ok(None);
    }
    let normal = |constant: &Scalar| domain.mul(constant, &domain.normalizer(constant));
    let modulus = constants.values().fold(Scalar::ONE, |multiple, (own, _)| domain.lcm(&multiple, &normal(own)));
    let relations = (0..rank).map(|position| Vector::constant(algebra.variables(), position, modulus.clone()));
    let rough = solve_modulo(run, algebra, matrix, targets, relations.collect())?;
    let (constants, cofactors): (Vec<_>, Vec<_>) = constants.into_values().unzip();
    let correct = |(rough, target): (&Vector, &Vector)| {
        let mut rest =
            algebra.sub(run, &algebra.sort(run, target.clone())?, &algebra.combine(run, matrix.columns, rough)?)?;
        for (coefficient, monomial) in rest.coefficients.iter_mut().zip(rest.monomials.iter()) {
            *coefficient = domain.divide(coefficient, &constants[monomial[0] as usize]).0;
        }
        algebra.add(run, rough, &algebra.combine(run, &cofactors, &rest)?)
    };
    rough.iter().zip(targets).map(correct).collect::<Result<_>>().map(Some)
}
