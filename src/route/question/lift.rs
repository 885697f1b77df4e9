//! Solutions of A·y = b, with no unit. Any solution will do, so the order of the ring plays no part.

use super::cofactors::{Known, augmented, extended, grading, is_dense_in_integers};
use super::textbook::{Question, Setup, Textbook};
use crate::algebra::{Algebra, Span, Vector};
use crate::engine::buchberger::Buchberger;
use crate::engine::{Goal, Job};
use crate::monomial::Grading;
use crate::runtime::Run;
use crate::runtime::error::Result;
use std::borrow::Cow;
use std::cell::OnceCell;

pub struct Lift<'a> {
    pub algebra: &'a Algebra,
    pub matrix: Span<'a>,
    pub targets: &'a [Vector],
    /// Terms beyond this degree, which the local order refines, do not count.
    pub truncation: Option<(&'a Grading, i64)>,
    pub known: Known<'a>,
    /// Whether the targets are known to lie in the module.
    pub solvable: bool,
    /// Whether the modulus stands in for a higher power of its prime.
    pub is_low_power: bool,
    pub job: OnceCell<Job>,
}

impl<'a> Lift<'a> {
    pub fn new(algebra: &'a Algebra, matrix: Span<'a>, targets: &'a [Vector]) -> Self {
        Self {
            algebra,
            matrix,
            targets,
            truncation: None,
            known: Known::Nothing,
            solvable: false,
            is_low_power: false,
            job: OnceCell::new(),
        }
    }

    /// Whether the matrix is a dense one of integers, with no fewer entries than the targets have terms.
    pub fn is_dense_and_constant(&self) -> bool {
        let is_plain = self.known.is_nothing() && !self.is_truncated();
        is_plain
            && is_dense_in_integers(self.algebra, self.matrix)
            && Span::new(0, self.targets).size() <= self.matrix.size()
    }

    /// The job for the columns alone. If they are graded, it ends at the degree of the targets.
    pub fn job(&self) -> &Job {
        self.job.get_or_init(|| {
            let rank = self.matrix.rows;
            if let Some((grading, bound)) = self.truncation {
                return Job {
                    grading: grading.clone(),
                    bound: Some(bound),
                    ..Job::new(self.algebra.order.clone(), rank)
                };
            }
            let (grading, graded) = grading(self.algebra, self.matrix);
            let top = self.targets.iter().filter_map(|target| grading.top_degree(&target.monomials)).max();
            let bound = top.filter(|_| graded && !self.known.has_polynomial_relations());
            Job { bound, ..Job::graded(self.algebra.variables(), extended(grading, self.matrix), rank) }
        })
    }
}

impl Question for Lift<'_> {
    const NAME: &'static str = "lift";
    /// A solution for each target, or `None` if one has none.
    type Answer = Option<Vec<Vector>>;
}

impl Textbook for Lift<'_> {
    fn algebra(&self) -> &Algebra {
        self.algebra
    }

    fn input(&self) -> Span<'_> {
        self.matrix
    }

    fn degrees_never_fall(&self) -> bool {
        self.job().bound.is_some()
    }

    fn is_truncated(&self) -> bool {
        self.truncation.is_some()
    }

    fn tolerance(&self) -> Option<usize> {
        (self.known.is_nothing() && !self.is_truncated()).then_some(16)
    }

    fn setup(&self, run: &Run) -> Result<Setup<'_>> {
        let job = self.job().clone().with_cofactors(self.matrix.columns.len());
        let algebra = self.algebra.with_order(job.order.clone());
        let columns = self.known.vectors().iter().cloned().chain(augmented(self.algebra, self.matrix));
        let columns = algebra.sort_each(run, columns)?.into();
        Ok(Setup { algebra: Cow::Owned(algebra), job: Cow::Owned(job), columns, goal: Goal::Image })
    }

    async fn read<'e>(&'e self, run: &Run<'_>, engine: &mut Buchberger<'e>) -> Result<Self::Answer> {
        let (rows, mut solutions) = (self.matrix.rows, Vec::new());
        for target in self.targets {
            let remainder = engine.remainder(target).await?;
            if remainder.monomials.positions().next().is_some_and(|position| (position as usize) < rows) {
                return Ok(None);
            }
            solutions.push(self.algebra.sort(run, self.algebra.neg(&remainder).moved(|position| position - rows))?);
        }
        Ok(Some(solutions))
    }
}
