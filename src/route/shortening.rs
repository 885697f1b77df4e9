//! Short generators for a kernel over ZZ.
//!
//! A strong basis leaves many generators with long coefficients, where the syzygies of Cramer's rule and those over QQ
//! generate nearly everything. So all are tried from the shortest on, and one is kept only if those before do not
//! generate it. Of the long ones, that leaves what saturates the module by the integers.

use super::ask::Ask;
use super::minors;
use super::pruning::prune;
use super::question::Kernel;
use crate::algebra::{Algebra, Span, Vector, cleared};
use crate::coefficient::{Rationals, Scalar, ratios, word};
use crate::engine::buchberger::Buchberger;
use crate::engine::{Goal, Job};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};
use std::sync::Arc;

/// The work that is allowed beyond what the kernel itself took.
const BUDGET: usize = 3_000_000;

fn bits(number: &Scalar) -> usize {
    number.with_numerator(rug::Integer::significant_bits) as usize
}

/// About the bits in which a vector can be written.
fn length(vector: &Vector) -> usize {
    vector.coefficients.iter().map(|own| 16 + bits(own)).sum()
}

/// Syzygies that are likely to be short: those over QQ, and those of Cramer's rule unless they far outnumber `most`.
pub async fn proposals(ask: Ask<'_>, algebra: &Algebra, matrix: Span<'_>, most: usize) -> Result<Vec<Vector>> {
    let (rational, count) =
        (Algebra { domain: Arc::new(Rationals), order: algebra.order.clone() }, matrix.columns.len());
    let mut found = ask.for_hint(0).kernel(Kernel::new(&rational, matrix)).await?;
    if matrix.rows < count && word::binomial(count, (matrix.rows + 1).min(count / 2)) <= 4.0 * most as f64 {
        found.extend(minors::syzygies(ask.run, algebra, matrix).await?);
    }
    for vector in &mut found {
        vector.coefficients = cleared(ask.run, &vector.coefficients)?.0.into_owned();
        ratios::remove_content(ask.run, &mut vector.coefficients)?;
    }
    Ok(found)
}

/// Takes candidates from the end of the list, and keeps those that do not reduce to zero by the ones before.
async fn select(
    run: &Run<'_>,
    (algebra, job): (&Algebra, &Job),
    candidates: &mut Vec<(Vector, bool)>,
    kept: &mut Vec<Vector>,
) -> Result<()> {
    let mut basis = Vec::new();
    loop {
        let latest = kept.last().cloned();
        let mut engine = Buchberger::new(run, algebra, job, latest.as_slice())?;
        engine.adopt(basis.into_iter(), std::iter::empty())?;
        engine.reach(Goal::Basis, usize::MAX).await?;
        let mut count = candidates.len();
        while count > 0 && engine.remainder(&candidates[count - 1].0).await?.is_zero() {
            count -= 1;
        }
        basis = engine.elements()?;
        drop(engine);
        candidates.truncate(count);
        let Some((vector, _)) = candidates.pop() else { return Ok(()) };
        interrupt::push(kept, vector);
    }
}

/// Generators that are no longer than the given ones, whose computation took this much `work`.
pub fn shortened(ask: Ask, question: &Kernel, generators: Vec<Vector>, work: usize) -> Result<Vec<Vector>> {
    let (run, &Kernel { algebra, matrix, .. }, count) = (ask.run, question, question.matrix.columns.len());
    let longest = |vectors: &[Vector]| vectors.iter().flat_map(|own| &own.coefficients).map(bits).max();
    // So few are a basis, and coefficients like those of the matrix have not swollen.
    if generators.len() <= count.saturating_sub(matrix.rows).max(1)
        || longest(&generators) <= longest(matrix.columns)
        || matrix.columns.iter().all(Vector::is_free_of_variables)
    {
        return Ok(generators);
    }
    let Some(proposed) = run.within(BUDGET + work, proposals(ask, algebra, matrix, generators.len())).transpose()?
    else {
        return Ok(generators);
    };
    let mut grading = question.grading();
    grading.shifts.drain(..matrix.rows);
    let degree = |vector: &Vector| grading.top_degree(&vector.monomials);
    let job = Job {
        bound: generators.iter().filter_map(degree).max(),
        ..Job::graded(algebra.variables(), grading.clone(), count)
    };
    let (inner, mut candidates, mut kept) = (algebra.with_order(job.order.clone()), Vec::new(), Vec::new());
    let proposed = proposed.into_iter().filter(|own| degree(own) <= job.bound).map(|own| (own, false));
    for (vector, is_given) in proposed.chain(generators.iter().map(|own| (own.clone(), true))) {
        interrupt::push(&mut candidates, (inner.sort(run, vector)?, is_given));
    }
    candidates.sort_by_cached_key(|(vector, _)| std::cmp::Reverse((degree(vector), length(vector))));
    run.within(BUDGET + work, select(run, (&inner, &job), &mut candidates, &mut kept)).transpose()?;
    kept.extend(candidates.into_iter().rev().filter(|own| own.1).map(|own| own.0));
    let kept = prune(run, algebra, algebra.sort_each(run, kept)?, count, &[])?;
    let total = |vectors: &[Vector]| vectors.iter().map(length).sum::<usize>();
    Ok(if kept.len() <= generators.len() && total(&kept) < total(&generators) { kept } else { generators })
}
