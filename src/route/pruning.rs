//! Drops generators that the others generate, as far as that is cheap to see.

use crate::algebra::{Algebra, Span, Vector};
use crate::engine::buchberger::Buchberger;
use crate::engine::{Goal, Job};
use crate::monomial::{Grading, Order};
use crate::runtime::Run;
use crate::runtime::error::Result;

/// The work that pruning may take. It pays on textbook sizes, and is given up on others.
const BUDGET: usize = 1_000_000;
/// The most words of coefficients for which it is tried.
const SIZE: usize = 7_500;

/// The generators that are left, when the relations may be used too.
pub fn prune(
    run: &Run,
    algebra: &Algebra,
    generators: Vec<Vector>,
    rank: usize,
    relations: &[Vector],
) -> Result<Vec<Vector>> {
    let count = generators.len();
    if count <= 1 || Span::new(rank, &generators).size() > SIZE {
        return Ok(generators);
    }
    let job = Job::new(Order::grevlex(algebra.variables()), rank);
    let inner = algebra.with_order(job.order.clone());
    let mut kept = inner.sort_each(run, generators)?;
    kept.sort_by_cached_key(|vector| (Grading::default().top_degree(&vector.monomials), vector.size()));
    let (relations, start) = (inner.sort_each(run, relations.iter().cloned())?, run.spent());
    let mut has_failed = false;
    for index in (0..count).rev().take_while(|_| run.spent() - start < 2 * BUDGET) {
        let others = [&kept[..index], &kept[index + 1..], &relations].concat();
        let is_generated = run.within(BUDGET / count, async {
            let mut engine = Buchberger::new(run, &inner, &job, &others)?;
            engine.reach(Goal::Basis, usize::MAX).await?;
            engine.remainder(&kept[index]).await.map(|remainder| remainder.is_zero())
        });
        match is_generated.transpose()? {
            Some(true) => drop(kept.remove(index)),
            Some(false) => {}
            None if std::mem::replace(&mut has_failed, true) => break,
            None => {}
        }
    }
    algebra.sort_each(run, kept)
}
