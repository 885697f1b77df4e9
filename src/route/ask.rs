//! What a route is, and the means by which it asks a smaller question.

use super::question::{Basis, Intersection, Kernel, Lift, Local, Primes, Question, Resolution, Saturation};
use crate::algebra::{Algebra, Span, Vector};
use crate::image::Chance;
use crate::runtime::error::Result;
use crate::runtime::{Run, Steps};

/// Whether a route suits a question, and how well.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    Never,
    /// It ends or gives up at once, so no other route is looked at until then.
    First,
    /// It turns the question into an easier one, so no other route is tried.
    Alone,
    /// It races. After its `lead`, which is work that it does first, it gets `share` parts of all work.
    Rival {
        lead: usize,
        share: usize,
    },
    /// It joins the race once a rival has given up.
    Reserve {
        share: usize,
    },
}

impl Fit {
    /// The share of a route that is as likely to win as any.
    pub const FULL: usize = 128;
    /// The share of a route that a cheap test speaks against. It insures against that test's errors.
    pub const SLIGHT: usize = 4;
    /// The share of a rival of F4 on dense input, where that is at its best.
    pub const TOKEN: usize = 1;

    pub fn when(self, applies: bool) -> Self {
        if applies { self } else { Self::Never }
    }

    pub const fn rival(share: usize) -> Self {
        Self::Rival { lead: 0, share }
    }
}

/// One way to answer a kind of question.
pub trait Route<Q: Question> {
    /// How the log names it.
    fn name(&self) -> &'static str;
    /// This must be cheap beside reading the question.
    fn fit(&self, ask: Ask, question: &Q) -> Fit;
    /// Another share, once a route has learned more about the question, or has done so much work.
    fn share(&self, _: &Q, _spent: usize) -> Option<usize> {
        None
    }
    /// The answer, or `None` if the route gives up. It counts its work, and pauses between its steps.
    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Q) -> Steps<'a, Option<Q::Answer>>;
}

/// Answers each kind of question.
pub trait Answers {
    fn basis<'a>(&self, ask: Ask<'a>, question: Basis<'a>) -> Steps<'a, <Basis<'a> as Question>::Answer>;
    fn kernel<'a>(&self, ask: Ask<'a>, question: Kernel<'a>) -> Steps<'a, <Kernel<'a> as Question>::Answer>;
    fn lift<'a>(&self, ask: Ask<'a>, question: Lift<'a>) -> Steps<'a, <Lift<'a> as Question>::Answer>;
    fn saturation<'a>(&self, ask: Ask<'a>, question: Saturation<'a>)
    -> Steps<'a, <Saturation<'a> as Question>::Answer>;
    fn resolution<'a>(&self, ask: Ask<'a>, question: Resolution<'a>)
    -> Steps<'a, <Resolution<'a> as Question>::Answer>;
    fn primes<'a>(&self, ask: Ask<'a>, question: Primes<'a>) -> Steps<'a, <Primes<'a> as Question>::Answer>;
    fn intersection<'a>(&self, ask: Ask<'a>, question: Intersection<'a>) -> Steps<'a, Vec<Vector>>;
    fn local<'a>(&self, ask: Ask<'a>, question: Local<'a>) -> Steps<'a, <Local<'a> as Question>::Answer>;
}

/// The call, how far its answers must be proved, and who answers.
///
/// Making one takes the planner, which no route can name. So a route passes on the one that it was
/// given, and cannot lose the caller's wish for a proof.
#[derive(Clone, Copy)]
pub struct Ask<'a> {
    pub run: &'a Run<'a>,
    chance: Chance,
    answers: &'static dyn Answers,
    /// Routes that run in place of the others, wherever one of them applies. Tests name them.
    preferred: &'static [&'static str],
    /// The number of questions that this one is part of.
    depth: usize,
}

impl<'a> Ask<'a> {
    pub fn new(
        run: &'a Run,
        answers: &'static dyn Answers,
        chance: Chance,
        preferred: &'static [&'static str],
    ) -> Self {
        Self { run, chance, answers, preferred, depth: 0 }
    }

    pub fn chance(self) -> Chance {
        self.chance
    }

    pub fn prefers(self, route: &str) -> bool {
        self.preferred.contains(&route)
    }

    /// Whether a test has not named other routes in place of this one.
    pub fn allows(self, route: &str) -> bool {
        self.preferred.is_empty() || self.prefers(route)
    }

    pub fn depth(self) -> usize {
        self.depth
    }

    /// For an answer that the asker checks, or that only saves it time. Each `attempt` has fresh primes.
    pub fn for_hint(self, attempt: u64) -> Self {
        Self { chance: self.chance.for_hint(attempt), ..self }
    }

    /// For a part of an answer that is always exact.
    pub fn proved(self) -> Self {
        Self { chance: Chance::new(true), ..self }
    }

    /// For a question that is part of this one.
    pub fn deeper(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    pub fn basis(self, question: Basis<'a>) -> Steps<'a, <Basis<'a> as Question>::Answer> {
        self.answers.basis(self.deeper(), question)
    }

    /// The reduced basis of vectors whose terms may be in any order.
    pub async fn reduced(self, algebra: &Algebra, rows: usize, vectors: Vec<Vector>) -> Result<Vec<Vector>> {
        let columns = algebra.sort_each(self.run, vectors)?;
        self.basis(Basis::new(algebra, Span::new(rows, &columns))).await
    }

    pub fn kernel(self, question: Kernel<'a>) -> Steps<'a, <Kernel<'a> as Question>::Answer> {
        self.answers.kernel(self.deeper(), question)
    }

    pub fn lift(self, question: Lift<'a>) -> Steps<'a, <Lift<'a> as Question>::Answer> {
        self.answers.lift(self.deeper(), question)
    }

    pub fn saturation(self, question: Saturation<'a>) -> Steps<'a, <Saturation<'a> as Question>::Answer> {
        self.answers.saturation(self.deeper(), question)
    }

    pub fn resolution(self, question: Resolution<'a>) -> Steps<'a, <Resolution<'a> as Question>::Answer> {
        self.answers.resolution(self.deeper(), question)
    }

    pub fn primes(self, question: Primes<'a>) -> Steps<'a, <Primes<'a> as Question>::Answer> {
        self.answers.primes(self.deeper(), question)
    }

    pub fn intersection(self, question: Intersection<'a>) -> Steps<'a, Vec<Vector>> {
        self.answers.intersection(self.deeper(), question)
    }

    pub fn local(self, question: Local<'a>) -> Steps<'a, <Local<'a> as Question>::Answer> {
        self.answers.local(self.deeper(), question)
    }
}
