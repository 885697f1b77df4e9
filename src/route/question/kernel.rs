//! Generators of the kernel of a matrix. The order of the ring plays no part.
//!
//! Over a field the matrix is made homogeneous, if it is not, by one more variable. The minimal
//! generators of that kernel generate the wanted one when the variable is set to 1.

use super::cofactors::{Known, augmented, extended, grading};
use super::textbook::{Question, Setup, Textbook};
use crate::algebra::{Algebra, Span, Vector};
use crate::engine::buchberger::Buchberger;
use crate::engine::{Goal, Job};
use crate::monomial::{Grading, Order};
use crate::route::pruning::prune;
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use std::borrow::Cow;
use std::cell::{Cell, OnceCell};

pub struct Kernel<'a> {
    pub algebra: &'a Algebra,
    pub matrix: Span<'a>,
    pub known: Known<'a>,
    /// Whether units have been eliminated, and variables substituted, as far as that pays. The asker then multiplies
    /// the answer by a matrix, so its terms may be in any order.
    pub is_pivoted: bool,
    pub is_substituted: bool,
    /// Whether the matrix has been split into blocks, as far as it can be.
    pub is_split: bool,
    /// Whether the modulus stands in for a higher power of its prime.
    pub is_low_power: bool,
    pub grading: OnceCell<(Grading, bool)>,
    /// Whether the cokernel has been found to have the codimension of a generic one.
    pub is_generic: Cell<bool>,
}

impl<'a> Kernel<'a> {
    pub fn new(algebra: &'a Algebra, matrix: Span<'a>) -> Self {
        Self {
            algebra,
            matrix,
            known: Known::Nothing,
            is_pivoted: false,
            is_substituted: false,
            is_split: false,
            is_low_power: false,
            grading: OnceCell::new(),
            is_generic: Cell::new(false),
        }
    }

    fn shape(&self) -> &(Grading, bool) {
        self.grading.get_or_init(|| grading(self.algebra, self.matrix))
    }

    pub fn is_graded(&self) -> bool {
        self.shape().1
    }

    /// The grading of the rows, and then of the columns.
    pub fn grading(&self) -> Grading {
        extended(self.shape().0.clone(), self.matrix)
    }

    /// The variables by increasing number of terms that hold them; none if they about stand so, or have weights.
    /// The bases on the way are mostly smaller if the rare ones are the largest (Böge, Gebauer and Kredel, "Some
    /// examples for solving systems of algebraic equations by calculating Groebner bases").
    pub fn rare_first(&self, run: &Run) -> Result<Vec<usize>> {
        let mut counts = vec![0usize; self.algebra.variables()];
        for column in self.matrix.columns {
            run.work(column.len() * counts.len().min(64))?;
            (0..column.len())
                .for_each(|term| column.monomials.for_each_power(term, |variable, _| counts[variable] += 1));
        }
        let are_alike = counts.iter().max().zip(counts.iter().min()).is_none_or(|(most, least)| 4 * most <= 5 * least);
        if are_alike || counts.is_sorted() || !self.shape().0.weights.is_empty() {
            return Ok(Vec::new());
        }
        let mut order: Vec<_> = (0..counts.len()).collect();
        order.sort_by_key(|&variable| counts[variable]);
        Ok(order)
    }

    /// The job for the columns with their unit vectors. It has one more variable if they are to be made homogeneous.
    pub fn job(&self) -> Job {
        let is_homogenised = self.algebra.domain.kind().is_field() && !self.is_graded();
        let variables = self.algebra.variables() + usize::from(is_homogenised);
        Job::graded(variables, self.grading(), self.matrix.rows).with_cofactors(self.matrix.columns.len())
    }

    /// The cofactors in a syzygy of the setup's vectors. The terms may need sorting.
    pub fn cofactors(&self, syzygy: Vector) -> Vector {
        let (syzygy, variables) = (syzygy.moved(|position| position - self.matrix.rows), self.algebra.variables());
        if syzygy.variables() == variables { syzygy } else { syzygy.resized(variables) }
    }

    /// The answer, from syzygies of the setup's vectors.
    pub fn finish(&self, run: &Run, syzygies: Vec<Vector>) -> Result<Vec<Vector>> {
        let (algebra, cofactors) =
            (self.algebra, interrupt::collect(syzygies.into_iter().map(|syzygy| self.cofactors(syzygy))));
        if self.is_pivoted || self.is_substituted {
            return self.pruned(run, cofactors);
        }
        self.pruned(run, run.map(cofactors.len() > 64, cofactors, |run, vector| algebra.sort(run, vector))?)
    }

    /// The answer, from sorted generators. They are minimal already if the matrix is graded over a field.
    pub fn pruned(&self, run: &Run, generators: Vec<Vector>) -> Result<Vec<Vector>> {
        if (self.is_graded() && self.algebra.domain.kind().is_field()) || self.known.has_relations() {
            return Ok(generators);
        }
        prune(run, self.algebra, generators, self.matrix.columns.len(), &[])
    }
}

impl Question for Kernel<'_> {
    const NAME: &'static str = "kernel";
    type Answer = Vec<Vector>;
}

impl Textbook for Kernel<'_> {
    fn algebra(&self) -> &Algebra {
        self.algebra
    }

    fn input(&self) -> Span<'_> {
        self.matrix
    }

    fn degrees_never_fall(&self) -> bool {
        self.algebra.domain.kind().is_field() || (self.is_graded() && !self.known.has_relations())
    }

    /// Binomials are often nearly a basis, and their syzygies then come from one reduction of each pair.
    fn lead(&self) -> usize {
        let count = self.matrix.columns.len().min(256);
        if self.matrix.columns.iter().all(|column| column.len() <= 2) { 2000 * count * count } else { 0 }
    }

    fn tolerance(&self) -> Option<usize> {
        self.known.is_nothing().then_some(16)
    }

    fn setup(&self, run: &Run) -> Result<Setup<'_>> {
        let (job, mut columns) = (self.job(), augmented(self.algebra, self.matrix));
        if job.order.variables > self.algebra.variables() {
            columns = interrupt::try_collect(columns.into_iter().map(|column| column.homogenized(&job.grading)))?;
        }
        let algebra = self.algebra.with_order(job.order.clone());
        let columns = algebra.sort_each(run, self.known.vectors().iter().cloned().chain(columns))?.into();
        let goal = if self.algebra.domain.kind().is_field() { Goal::GradedKernel } else { Goal::Image };
        Ok(Setup { algebra: Cow::Owned(algebra), job: Cow::Owned(job), columns, goal })
    }

    async fn read<'e>(&'e self, run: &Run<'_>, engine: &mut Buchberger<'e>) -> Result<Vec<Vector>> {
        let (syzygies, count) = (engine.syzygies()?, self.matrix.columns.len());
        if self.algebra.domain.kind().is_field() || self.known.has_relations() || engine.image_rank + 1 != count {
            return self.finish(run, syzygies);
        }
        // A kernel of rank 1 is free, so its reduced basis is one element.
        let job = Job::new(Order::grevlex(self.algebra.variables()), count);
        let easy = self.algebra.with_order(job.order.clone());
        let generators = easy.sort_each(run, syzygies.into_iter().map(|syzygy| self.cofactors(syzygy)))?;
        let mut engine = Buchberger::new(run, &easy, &job, &generators)?;
        engine.reach(Goal::Basis, usize::MAX).await?;
        self.algebra.sort_each(run, engine.basis(&[]).await?)
    }
}
