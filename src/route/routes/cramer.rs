//! The kernel by Cramer's rule: each r + 1 columns of a matrix with r rows have a syzygy of minors.
//!
//! These generate the kernel if the cokernel has the codimension n − r + 1 of a generic matrix with n
//! columns, or is zero (Buchsbaum and Rim, "A generalized Koszul complex II"). For one row, that is a
//! regular sequence with its Koszul relations. They are minimal if the matrix is graded and has no
//! unit. So only some heads of a basis are needed, and no cofactor.

use crate::algebra::{Span, Vector};
use crate::coefficient::Kind;
use crate::coefficient::word::binomial;
use crate::engine::Job;
use crate::engine::f4::{CodimensionTask, Section};
use crate::image::{self, Verdict};
use crate::monomial::{self, hilbert::Numerator};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::minors;
use crate::route::question::Kernel;
use crate::runtime::Steps;

/// The most minors of one size.
const MINORS: f64 = 1e5;

pub struct Cramer;

/// Once the test is passed, the end is sure. But minors over an extension cost the square of its degree, where F4
/// has a kernel for it.
fn share(question: &Kernel) -> usize {
    let share = if question.is_generic.get() { 4 * Fit::FULL } else { Fit::FULL };
    share / question.algebra.domain.algebraic().map_or(1, |field| field.degree().min(8))
}

impl<'q> Route<Kernel<'q>> for Cramer {
    fn name(&self) -> &'static str {
        "Cramer's rule"
    }

    fn fit(&self, ask: Ask, question: &Kernel) -> Fit {
        let (domain, Span { rows, columns }, count) =
            (&*question.algebra.domain, question.matrix, question.matrix.columns.len());
        if !(1..count).contains(&rows) || domain.kind() == Kind::Fractions || !image::applies(domain) {
            return Fit::Never;
        }
        let applies = if question.is_graded() {
            let has_unit = |column: &Vector| column.monomials.iter().any(|term| monomial::is_constant(&term));
            count - rows < question.algebra.variables() && !columns.iter().any(has_unit)
        } else {
            // If the cokernel is zero, there may be far fewer generators.
            let is_small =
                count - rows < question.algebra.variables() || binomial(count, rows + 1) <= 4.0 * count as f64;
            is_small && (image::is_finite(domain) || !ask.chance().certifies())
        };
        Fit::rival(share(question)).when(applies && binomial(count, (rows + 1).min(count / 2)) <= MINORS)
    }

    fn share(&self, question: &Kernel, _: usize) -> Option<usize> {
        Some(share(question))
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Kernel { algebra, matrix, .. }) = (ask.run, question);
            let job = Job::graded(algebra.variables(), question.grading(), matrix.rows);
            let is_ideal = matrix.rows == 1 && question.is_graded();
            let expected = is_ideal.then(|| Numerator::of_regular(run, &job.grading.shifts[1..])).transpose()?;
            let codimension = matrix.columns.len() - matrix.rows + 1;
            let section = question.is_graded().then(|| Section::new(&job, matrix, codimension)).flatten();
            let task = CodimensionTask { job: &job, codimension, expected, section };
            // The dimension of a graded module can only be higher modulo a prime.
            let judge = async |found: &[Vector]| {
                Ok(if found.is_empty() || question.is_graded() { Verdict::Proved } else { Verdict::Plausible })
            };
            let found = image::compute(run, algebra, &task, matrix.columns, ask.chance(), &judge).await?;
            if found.is_none_or(|found| found.is_empty()) {
                return Ok(None);
            }
            question.is_generic.set(true);
            question.pruned(run, minors::syzygies(run, algebra, matrix).await?).map(Some)
        })
    }
}
