//! Generators of the kernel of a matrix.
//!
//! Over a field the matrix is made homogeneous, if it is not, by one more variable. The minimal
//! generators of that kernel generate the wanted one when the variable is set to 1. The order of
//! the ring plays no part. Over a Euclidean domain the plain engine collects the syzygies.

use super::buchberger::Buchberger;
use super::compact::Compact;
use super::division::remainders;
use super::f4::KernelTask;
use super::modular::{self, Verdict};
use super::{Budget, Job, Method, augmented, basis, euclidean, extended, integral, symbolic_kernel, univariate};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Kind;
use crate::monomial::{Grading, Order};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

/// The work that pruning may take. It pays on textbook sizes, and is given up on others.
const PRUNING: usize = 60_000;

/// Generators of {y : A·y = 0}: minimal if A is graded over a field, and otherwise pruned.
pub fn kernel(run: &Run, algebra: &Algebra, matrix: Span, method: Method) -> Result<Vec<Vector>> {
    if let Some(compact) = Compact::of(algebra, matrix, &[]) {
        let columns = compact.shrink(matrix.columns);
        return compact
            .restore_cofactors(run, kernel(run, &compact.algebra, Span::new(compact.rows(), &columns), method)?);
    }
    let (grading, graded) = super::grading(algebra, matrix);
    let generators = match algebra.domain.kind().is_field() {
        true if graded => return over_field(run, algebra, matrix, (grading, graded), method),
        true => over_field(run, algebra, matrix, (grading, graded), method)?,
        false => over_domain(run, algebra, matrix, method)?,
    };
    prune(run, algebra, Span::new(matrix.columns.len(), &generators), &[])
}

fn over_field(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    (grading, graded): (Grading, bool),
    method: Method,
) -> Result<Vec<Vector>> {
    let (grading, mut columns) = (extended(grading, matrix), augmented(algebra, matrix));
    if !graded {
        columns = interrupt::try_collect(columns.into_iter().map(|column| column.homogenized(&grading)))?;
    }
    let job = Job::with_cofactors(algebra.variables() + usize::from(!graded), grading, matrix);
    let inner = algebra.with_order(job.order.clone());
    let columns = inner.sort_each(run, columns)?;
    let cofactors = |syzygy: Vector| {
        let syzygy = syzygy.moved(|position| position - matrix.rows);
        if graded { syzygy } else { syzygy.resized(algebra.variables()) }
    };
    let finish = |syzygies: Option<Vec<Vector>>| {
        let convert = |run: &Run, syzygy: Vector| algebra.sort(run, cofactors(syzygy));
        syzygies.map(|syzygies| run.map(syzygies.len() > 64, syzygies, convert)).transpose()
    };
    // A kernel can only grow modulo a prime, so columns that pass this check generate it.
    let judge = |candidate: &[Vector]| {
        let images =
            algebra.products(run, matrix.columns, &interrupt::collect(candidate.iter().cloned().map(cofactors)))?;
        Ok(Verdict::from(images.iter().all(Vector::is_zero)))
    };
    let plain = |budget| finish(Buchberger::attempt(run, &inner, &job, &columns, budget, Buchberger::graded_syzygies)?);
    let fast = || match algebra.domain.kind() {
        Kind::Fractions if algebra.domain.modulus().is_none() && !method.certifies() => {
            let grading = Grading { shifts: job.grading.shifts[matrix.rows..].to_vec(), ..job.grading.clone() };
            symbolic_kernel::kernel(
                run,
                algebra,
                matrix,
                &Job::graded(algebra.variables(), grading, columns.len()),
                graded,
                method,
            )
        }
        _ => finish(modular::compute(run, &inner, &KernelTask { job: &job }, &columns, method, &judge)?),
    };
    method.choose(algebra, matrix, plain, fast)
}

fn over_domain(run: &Run, algebra: &Algebra, matrix: Span, method: Method) -> Result<Vec<Vector>> {
    let (count, easy) = (matrix.columns.len(), algebra.with_order(Order::grevlex(algebra.variables())));
    let plain = |budget, seeds| match euclidean::syzygies(run, &easy, matrix, budget, seeds)? {
        // A kernel of rank 1 is free, so its reduced basis is one element.
        Some((found, rank)) if rank + 1 == count => {
            basis::plain(run, &easy, &Job::new(easy.order.clone(), count), Span::new(count, &found), Budget::NONE)
        }
        found => Ok(found.map(|found| found.0)),
    };
    let fast = || match algebra.domain.kind() {
        Kind::Univariate => univariate::through_ground(run, algebra, [matrix.columns], |flat, [columns]| {
            kernel(run, flat, Span::new(matrix.rows, &columns), method)
        })
        .map(Some),
        _ => plain(Budget::NONE, integral::seeds(run, &easy, matrix, true, method)?),
    };
    algebra.sort_each(run, method.choose(algebra, matrix, |budget| plain(budget, Vec::new()), fast)?)
}

/// Drops generators that the others and the relations generate, as far as that is cheap to see.
pub fn prune(run: &Run, algebra: &Algebra, generators: Span, relations: &[Vector]) -> Result<Vec<Vector>> {
    let count = generators.columns.len();
    if count <= 1 || generators.size() * 8 > PRUNING {
        return Ok(generators.columns.to_vec());
    }
    let job = Job::new(Order::grevlex(algebra.variables()), generators.rows);
    let inner = algebra.with_order(job.order.clone());
    let mut kept = inner.sort_each(run, generators.columns.iter().cloned())?;
    kept.sort_by_cached_key(|vector| (Grading::default().top_degree(&vector.monomials), vector.size()));
    let relations = inner.sort_each(run, relations.iter().cloned())?;
    for index in (0..count).rev() {
        let others = [&kept[..index], &kept[index + 1..], &relations].concat();
        if let Some(basis) =
            basis::plain(run, &inner, &job, Span::new(job.rank, &others), Budget::work(PRUNING / count))?
            && remainders(run, &inner, Span::new(job.rank, &basis), &kept[index..=index])?[0].is_zero()
        {
            kept.remove(index);
        }
    }
    algebra.sort_each(run, kept)
}
