//! Reduced bases: the choice of engine, and the proof of a modular result.

use super::buchberger::{Buchberger, Goal};
use super::compact::Compact;
use super::division::remainders;
use super::f4::BasisTask;
use super::modular::{self, Verdict};
use super::{Budget, Job, Method, integral, lift, rivals, univariate};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Kind;
use crate::monomial::{Grading, Order};
use crate::runtime::Run;
use crate::runtime::error::Result;
use std::cell::Cell;

/// The reduced basis under a global order, in decreasing order; the strong one outside fields.
pub fn basis(run: &Run, algebra: &Algebra, generators: Span, method: Method) -> Result<Vec<Vector>> {
    basis_without(run, algebra, generators, &[], method)
}

/// The elements of [`basis`] whose heads are free of the marked variables.
pub fn basis_without(
    run: &Run,
    algebra: &Algebra,
    generators: Span,
    eliminated: &[bool],
    method: Method,
) -> Result<Vec<Vector>> {
    if let Some(compact) = Compact::of(algebra, generators, &[]) {
        let columns = compact.shrink(generators.columns);
        let marked: Vec<_> =
            compact.variables.iter().filter_map(|&variable| eliminated.get(variable).copied()).collect();
        return compact
            .restore(run, basis_without(run, &compact.algebra, Span::new(compact.rows(), &columns), &marked, method)?);
    }
    let (grading, graded) = super::grading(algebra, generators);
    let grading = if graded { Some(grading) } else { algebra.order.leading_degree(generators.rows, 1) };
    let by_degree = grading.is_some();
    let job = Job { grading: grading.unwrap_or_default(), ..Job::new(algebra.order.clone(), generators.rows) };
    let task = BasisTask { job: &job, by_degree, eliminated };
    // A proof needs the whole basis.
    let computed = BasisTask { eliminated: if method.certifies() { &[] } else { eliminated }, ..task };
    let attempts = Cell::new(0);
    let mut basis = compute(run, algebra, generators, &computed, method, &|candidate| {
        // Cofactors are always checked. If chance hides them, the proof fails and the next attempt has other primes.
        let method = method.for_hint(attempts.replace(attempts.get() + 1));
        let candidate = Span::new(generators.rows, candidate);
        // For graded input, the Hilbert function modulo a prime gives the second inclusion
        // (Arnold, "Modular algorithms for computing Gröbner bases").
        Ok(remainders(run, algebra, candidate, generators.columns)?.iter().all(Vector::is_zero)
            && is_basis(run, algebra, candidate)?
            && (graded && algebra.domain.kind() == Kind::Rationals
                || lift(run, algebra, generators, candidate.columns, method)?.is_some()))
    })?;
    basis.retain(|element| task.keeps(&element.monomials[0]));
    Ok(basis)
}

/// The basis up to a degree: of homogeneous generators, or under a local order that refines the
/// grading, and then modulo all terms of a higher degree.
pub fn truncated_basis(
    run: &Run,
    algebra: &Algebra,
    generators: Span,
    (grading, bound): (&Grading, i64),
    method: Method,
) -> Result<Vec<Vector>> {
    let job = Job { order: algebra.order.clone(), grading: grading.clone(), rank: generators.rows, bound: Some(bound) };
    compute(
        run,
        algebra,
        generators,
        &BasisTask { job: &job, by_degree: true, eliminated: &[] },
        method.for_truncation(algebra),
        &|_| Ok(false),
    )
}

fn compute(
    run: &Run,
    algebra: &Algebra,
    generators: Span,
    task: &BasisTask,
    method: Method,
    prove: &dyn Fn(&[Vector]) -> Result<bool>,
) -> Result<Vec<Vector>> {
    let judge = |candidate: &[Vector]| {
        if method.certifies() { prove(candidate).map(Verdict::from) } else { Ok(Verdict::Plausible) }
    };
    let fast = || match algebra.domain.kind() {
        Kind::Integers | Kind::Gaussians => without_swell(run, algebra, generators, task, method),
        Kind::Univariate if task.job.bound.is_some() => Ok(None),
        Kind::Univariate => univariate::through_ground(run, algebra, [generators.columns], |flat, [columns]| {
            basis(run, flat, Span::new(generators.rows, &columns), method)
        })
        .map(Some),
        _ => modular::compute(run, algebra, task, generators.columns, method, &judge),
    };
    method.choose(algebra, generators, |budget| plain(run, algebra, task.job, generators, budget), fast)
}

/// Starts again from better generators: the basis under grevlex, and then elements found through QQ.
fn without_swell(
    run: &Run,
    algebra: &Algebra,
    generators: Span,
    task: &BasisTask,
    method: Method,
) -> Result<Option<Vec<Vector>>> {
    let mut columns = generators.columns.to_vec();
    if !task.by_degree {
        let easy = algebra.with_order(Order::grevlex(algebra.variables()));
        columns = easy.sort_each(run, columns)?;
        columns = algebra.sort_each(run, basis(run, &easy, Span::new(generators.rows, &columns), method)?)?;
        let better = Span::new(generators.rows, &columns);
        let budget = Budget { words: 8 * method.budget(algebra, better).words.min(1 << 30), ..Budget::NONE };
        if let Some(basis) = plain(run, algebra, task.job, better, budget)? {
            return Ok(Some(basis));
        }
    }
    let seeded = [integral::seeds(run, algebra, generators, false, method)?, columns].concat();
    plain(run, algebra, task.job, Span::new(generators.rows, &seeded), Budget::NONE)
}

/// The reduced basis from the plain engine, if the budget is enough.
pub(super) fn plain(
    run: &Run,
    algebra: &Algebra,
    job: &Job,
    generators: Span,
    budget: Budget,
) -> Result<Option<Vec<Vector>>> {
    rivals::reach(run, (algebra, job), generators.columns, (Goal::Basis, budget), Buchberger::basis)
}

/// Buchberger's criterion, under a global order.
pub fn is_basis(run: &Run, algebra: &Algebra, list: Span) -> Result<bool> {
    let job = Job::new(algebra.order.clone(), list.rows);
    Ok(Buchberger::attempt(run, algebra, &job, list.columns, Budget::NONE, Buchberger::inputs_are_basis)? == Some(true))
}
