//! What all questions share, and how the textbook answers one: by a basis of some vectors.

use crate::algebra::{Algebra, Span, Vector};
use crate::engine::buchberger::Buchberger;
use crate::engine::{Goal, Job};
use crate::runtime::Run;
use crate::runtime::error::Result;
use std::borrow::Cow;

pub trait Question {
    /// How the log names it.
    const NAME: &'static str;
    type Answer;
}

/// Vectors whose basis answers a question.
pub struct Setup<'a> {
    pub algebra: Cow<'a, Algebra>,
    pub job: Cow<'a, Job>,
    pub columns: Cow<'a, [Vector]>,
    pub goal: Goal,
}

/// A question that the plain engine can answer.
pub trait Textbook: Question {
    fn algebra(&self) -> &Algebra;
    fn input(&self) -> Span<'_>;
    /// Whether the setup's vectors are homogeneous, or are cut at a degree.
    fn degrees_never_fall(&self) -> bool;
    /// Whether its order refines a degree, and no cofactors ride along.
    fn is_easy_as_it_stands(&self) -> bool {
        false
    }
    /// Whether no vector will ever have over two terms, so that a matrix has nothing to share.
    fn stays_binomial(&self) -> bool {
        false
    }
    /// Whether it is of a kind on which F4 and the plain engine each win often.
    fn is_open(&self) -> bool {
        false
    }
    /// Work within which the plain engine often ends, beyond that for taking in the input.
    fn lead(&self) -> usize {
        0
    }
    fn is_truncated(&self) -> bool {
        false
    }
    /// By what the coefficients may outgrow those of the input before another route should take
    /// over; `None` if there is no other.
    fn tolerance(&self) -> Option<usize>;
    /// The first so many of the setup's vectors are a reduced basis.
    fn settled(&self) -> usize {
        0
    }
    fn setup(&self, run: &Run) -> Result<Setup<'_>>;
    /// Reads the answer from an engine that has reached the setup's goal.
    async fn read<'e>(&'e self, run: &Run<'_>, engine: &mut Buchberger<'e>) -> Result<Self::Answer>;
}
