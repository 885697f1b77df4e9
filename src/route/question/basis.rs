//! The reduced basis under a global order, or a truncated one.

use super::cofactors::grading;
use super::textbook::{Question, Setup, Textbook};
use crate::algebra::{Algebra, Span, Vector};
use crate::engine::buchberger::Buchberger;
use crate::engine::{Goal, Job};
use crate::monomial::Grading;
use crate::runtime::Run;
use crate::runtime::error::Result;
use std::borrow::Cow;
use std::cell::OnceCell;

pub struct Basis<'a> {
    pub algebra: &'a Algebra,
    pub generators: Span<'a>,
    /// Only the elements whose heads are free of the marked variables are wanted.
    pub eliminated: &'a [bool],
    /// The degree at which the basis ends. Under a local order, terms are cut there too.
    pub truncation: Option<(&'a Grading, i64)>,
    /// See [`Textbook::tolerance`].
    pub tolerance: Option<usize>,
    pub shape: OnceCell<Shape>,
}

/// What a look at the degrees shows.
pub struct Shape {
    pub job: Job,
    /// Whether the job's grading makes the generators homogeneous.
    pub graded: bool,
    /// Whether it does, or the order refines it.
    pub by_degree: bool,
}

impl<'a> Basis<'a> {
    /// The tolerance for generators as they were given.
    pub const FIRST_TOLERANCE: usize = 16;

    pub fn new(algebra: &'a Algebra, generators: Span<'a>) -> Self {
        let tolerance = Some(Self::FIRST_TOLERANCE);
        Self { algebra, generators, eliminated: &[], truncation: None, tolerance, shape: OnceCell::new() }
    }

    pub fn shape(&self) -> &Shape {
        self.shape.get_or_init(|| {
            let (order, rank) = (self.algebra.order.clone(), self.generators.rows);
            if let Some((grading, bound)) = self.truncation {
                let job = Job { grading: grading.clone(), bound: Some(bound), ..Job::new(order, rank) };
                return Shape { job, graded: false, by_degree: true };
            }
            let (grading, graded) = grading(self.algebra, self.generators);
            let grading = if graded { Some(grading) } else { order.leading_degree(rank, 1) };
            let by_degree = grading.is_some();
            Shape { job: Job { grading: grading.unwrap_or_default(), ..Job::new(order, rank) }, graded, by_degree }
        })
    }

    /// Whether there are generators enough for a quotient of finite dimension, and the whole basis is wanted.
    pub fn may_be_finite(&self) -> bool {
        self.generators.columns.len() + 1 >= self.algebra.variables() + self.generators.rows
            && !self.eliminated.contains(&true)
    }

    /// The wanted elements of the whole basis.
    pub fn wanted(&self, mut basis: Vec<Vector>) -> Vec<Vector> {
        basis.retain(|element| element.monomials.is_free_of(0, self.eliminated));
        basis
    }
}

impl Question for Basis<'_> {
    const NAME: &'static str = "basis";
    type Answer = Vec<Vector>;
}

impl Textbook for Basis<'_> {
    fn algebra(&self) -> &Algebra {
        self.algebra
    }

    fn input(&self) -> Span<'_> {
        self.generators
    }

    fn degrees_never_fall(&self) -> bool {
        self.is_truncated() || self.shape().graded
    }

    fn is_easy_as_it_stands(&self) -> bool {
        self.shape().by_degree
    }

    fn stays_binomial(&self) -> bool {
        self.generators.columns.iter().all(|column| column.len() <= 2)
    }

    fn is_truncated(&self) -> bool {
        self.truncation.is_some()
    }

    fn tolerance(&self) -> Option<usize> {
        self.tolerance.filter(|_| !self.is_truncated())
    }

    fn setup(&self, _: &Run) -> Result<Setup<'_>> {
        let (algebra, job) = (Cow::Borrowed(self.algebra), Cow::Borrowed(&self.shape().job));
        Ok(Setup { algebra, job, columns: self.generators.columns.into(), goal: Goal::Basis })
    }

    async fn read<'e>(&'e self, _: &Run<'_>, engine: &mut Buchberger<'e>) -> Result<Vec<Vector>> {
        engine.basis(self.eliminated).await
    }
}
