//! Reduced bases: the choice of engine, and the proof of a modular result.

use super::buchberger::Buchberger;
use super::division::remainders;
use super::f4::BasisTask;
use super::modular::{self, Verdict};
use super::{Choice, Job, Method, lift};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Kind;
use crate::error::Result;
use crate::monomial::Grading;
use crate::run::Run;

/// The reduced basis under a global order, in decreasing order; the strong one outside fields.
pub fn basis(run: &Run, algebra: &Algebra, generators: Span, method: Method) -> Result<Vec<Vector>> {
    let (grading, graded) = super::grading(algebra, generators);
    let grading = if graded { Some(grading) } else { algebra.order.leading_degree(generators.rows, 1) };
    let by_degree = grading.is_some();
    let job = Job { grading: grading.unwrap_or_default(), ..Job::new(algebra.order.clone(), generators.rows) };
    compute(run, algebra, generators, &BasisTask { job: &job, by_degree }, method, &|candidate| {
        let candidate = Span::new(generators.rows, candidate);
        // For graded input, the Hilbert function modulo a prime gives the second inclusion
        // (Arnold, "Modular algorithms for computing Gröbner bases").
        Ok(remainders(run, algebra, candidate, generators.columns)?.iter().all(Vector::is_zero)
            && is_basis(run, algebra, candidate)?
            && (graded && algebra.domain.kind() == Kind::Rationals
                || lift(run, algebra, generators, candidate.columns, method)?.is_some()))
    })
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
    let exact = method.certify && algebra.domain.kind() != Kind::PrimeField;
    let method = if exact { Method { engine: Choice::Plain, ..method } } else { method };
    compute(run, algebra, generators, &BasisTask { job: &job, by_degree: true }, method, &|_| Ok(false))
}

fn compute(
    run: &Run,
    algebra: &Algebra,
    generators: Span,
    task: &BasisTask,
    method: Method,
    prove: &dyn Fn(&[Vector]) -> Result<bool>,
) -> Result<Vec<Vector>> {
    if let Some(basis) = plain(run, algebra, task.job, generators, method.budget(algebra, generators))? {
        return Ok(basis);
    }
    let judge = |candidate: &[Vector]| {
        if method.certify { prove(candidate).map(Verdict::from) } else { Ok(Verdict::Plausible) }
    };
    modular::compute(run, algebra, task, generators.columns, method.certify, &judge)
}

/// The reduced basis from the plain engine, if the budget is enough.
pub(super) fn plain(
    run: &Run,
    algebra: &Algebra,
    job: &Job,
    generators: Span,
    budget: usize,
) -> Result<Option<Vec<Vector>>> {
    Buchberger::attempt(run, algebra, job, generators.columns, budget, |engine| {
        engine.complete(true)?;
        engine.basis()
    })
}

/// Buchberger's criterion, under a global order.
pub fn is_basis(run: &Run, algebra: &Algebra, list: Span) -> Result<bool> {
    let job = Job::new(algebra.order.clone(), list.rows);
    Ok(Buchberger::attempt(run, algebra, &job, list.columns, usize::MAX, Buchberger::inputs_are_basis)? == Some(true))
}
