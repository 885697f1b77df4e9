//! Generators of the kernel of a matrix.
//!
//! Over a field the matrix is made homogeneous, if it is not, by one more variable. The minimal
//! generators of that kernel generate the wanted one when the variable is set to 1. The order of
//! the ring plays no part.

use super::buchberger::Buchberger;
use super::compact::Compact;
use super::division::remainders;
use super::f4::KernelTask;
use super::modular::{self, Verdict};
use super::{Budget, Job, Method, augmented, basis, extended, integral, symbolic_kernel, univariate};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Kind;
use crate::error::Result;
use crate::monomial::{Grading, Order};
use crate::run::Run;

/// The work that pruning may take. It pays on textbook sizes, and is given up on others.
const PRUNING: usize = 60_000;

/// Generators of {y : A·y = 0}: minimal if A is graded over a field, and otherwise pruned.
pub fn kernel(run: &Run, algebra: &Algebra, matrix: Span, method: Method) -> Result<Vec<Vector>> {
    if let Some(compact) = Compact::of(algebra, matrix, &[]) {
        let columns = compact.shrink(matrix.columns);
        return compact
            .restore_cofactors(run, kernel(run, &compact.algebra, Span::new(compact.rows(), &columns), method)?);
    }
    let ((grading, graded), is_field) = (super::grading(algebra, matrix), algebra.domain.kind().is_field());
    let (mut grading, mut columns) = (extended(grading, matrix), augmented(algebra, matrix));
    let homogenize = is_field && !graded;
    if homogenize {
        for (column, &degree) in columns.iter_mut().zip(&grading.shifts[matrix.rows..]) {
            run.tick(column.len() * algebra.variables())?;
            column.monomials = column.monomials.homogenized(&grading, degree)?;
        }
        grading.weights.clear();
    }
    let mut job = Job::graded(algebra.variables() + usize::from(homogenize), grading, matrix.rows + columns.len());
    job.order.boundary = matrix.rows as u32;
    let inner = algebra.with_order(job.order.clone());
    let columns = inner.sort_each(run, columns)?;
    let cofactors =
        |syzygy: &Vector| syzygy.clone().moved(|position| position - matrix.rows).resized(algebra.variables());
    let collect = |engine: &mut Buchberger| {
        if is_field { engine.find_graded_syzygies() } else { engine.complete_image() }?;
        if is_field || engine.image_rank + 1 != columns.len() {
            return Ok(engine.syzygies());
        }
        // A kernel of rank 1 is free, so its reduced basis is one element.
        engine.complete()?;
        Ok(engine.basis()?.pop().into_iter().collect())
    };
    let finish = |syzygies: Option<Vec<Vector>>| {
        let convert = |run: &Run, syzygy: Vector| {
            let syzygy = syzygy.moved(|position| position - matrix.rows);
            algebra.sort(run, if homogenize { syzygy.resized(algebra.variables()) } else { syzygy })
        };
        syzygies.map(|syzygies| run.map(syzygies.len() > 64, syzygies, convert)).transpose()
    };
    // A kernel can only grow modulo a prime, so columns that pass this check generate it.
    let judge = |candidate: &[Vector]| {
        let images = algebra.products(run, matrix.columns, &candidate.iter().map(cofactors).collect::<Vec<_>>())?;
        Ok(Verdict::from(images.iter().all(Vector::is_zero)))
    };
    let plain = |columns: &[Vector], budget| finish(Buchberger::attempt(run, &inner, &job, columns, budget, collect)?);
    let fast = || match algebra.domain.kind() {
        Kind::Integers | Kind::Gaussians => {
            plain(&[&integral::seeds(run, &inner, matrix, true)?, &columns[..]].concat(), Budget::NONE)
        }
        Kind::Univariate => univariate::through_ground(run, algebra, [matrix.columns], |flat, [columns]| {
            kernel(run, flat, Span::new(matrix.rows, &columns), method)
        })
        .map(Some),
        Kind::Fractions if algebra.domain.modulus().is_none() && !method.certify => {
            let grading = Grading { shifts: job.grading.shifts[matrix.rows..].to_vec(), ..job.grading.clone() };
            symbolic_kernel::kernel(
                run,
                algebra,
                matrix,
                &Job::graded(algebra.variables(), grading, columns.len()),
                graded,
            )
        }
        _ => finish(modular::compute(run, &inner, &KernelTask { job: &job }, &columns, method.certify, &judge)?),
    };
    let generators = method.choose(algebra, matrix, |budget| plain(&columns, budget), fast)?;
    if is_field && graded { Ok(generators) } else { prune(run, algebra, Span::new(columns.len(), &generators), &[]) }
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
