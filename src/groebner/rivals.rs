//! The plain engine on input that is not homogeneous: it runs twice, in turns, and the first to end wins.
//!
//! One run takes the input as it is. Its rival makes it homogeneous by one more variable. That basis
//! is larger, but no degree ever falls, so neither degrees nor coefficients of cofactors run away.
//! Each is a thousand times faster than the other on some small inputs, and nothing tells beforehand.
//! Turns are measured in effort, not in time, so the result is always the same.

use super::buchberger::{Buchberger, Goal};
use super::{Budget, Job};
use crate::algebra::{Algebra, Vector};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

/// The effort of a turn, a fraction of a millisecond.
const TURN: usize = 20_000;
/// The effort up to which the rival goes on when the first run has swollen past its budget.
const LAST_CHANCE: usize = 100 * TURN;

/// Calls `read` with an engine that has reached the goal; `None` if that takes more than the budget.
pub(super) fn reach<'a, T>(
    run: &'a Run,
    (algebra, job): (&'a Algebra, &'a Job),
    inputs: &'a [Vector],
    (goal, budget): (Goal, Budget),
    read: impl FnOnce(&mut Buchberger<'a>) -> Result<T>,
) -> Result<Option<T>> {
    Buchberger::attempt(run, algebra, job, inputs, budget, |engine| {
        let is_homogeneous = || inputs.iter().all(|input| job.grading.is_homogeneous(&input.monomials));
        if budget.work == usize::MAX && job.bound.is_none() && !turn(engine, goal, TURN)? && !is_homogeneous() {
            compete(run, (algebra, job), inputs, goal, engine)?;
        }
        engine.work_until(goal, usize::MAX)?;
        read(engine)
    })
}

/// [`Buchberger::work_until`], for which giving up is no error yet.
fn turn(engine: &mut Buchberger, goal: Goal, effort: usize) -> Result<bool> {
    engine.work_until(goal, effort).or_else(|error| if engine.has_given_up() { Ok(false) } else { Err(error) })
}

/// Works until `engine` has given up or has reached the goal, by itself or with its rival's result.
fn compete(
    run: &Run,
    (algebra, job): (&Algebra, &Job),
    inputs: &[Vector],
    goal: Goal,
    engine: &mut Buchberger,
) -> Result<()> {
    // An exponent of the new variable may be over the limit. Then there is no rival.
    let Ok(inputs) = interrupt::try_collect(inputs.iter().map(|input| input.homogenized(&job.grading))) else {
        return Ok(());
    };
    // The likelier winner gets the longer turns.
    let (own, other) = match goal {
        Goal::Basis if job.order.leading_degree(job.rank, 1).is_some() => (8, 1),
        Goal::Basis => (1, 2),
        Goal::Image => (1, 4),
    };
    let job = job.homogenized();
    let inner = algebra.with_order(job.order.clone());
    let restore = |vectors: Vec<Vector>| vectors.into_iter().map(|vector| vector.resized(algebra.variables()));
    Buchberger::attempt(run, &inner, &job, &inputs, Budget::NONE, |rival| {
        for effort in (TURN..).step_by(TURN) {
            if turn(engine, goal, own * effort)? {
                break;
            } else if rival
                .work_until(goal, (other * effort).max(if engine.has_given_up() { LAST_CHANCE } else { 0 }))?
            {
                return engine.adopt(restore(rival.elements()), restore(rival.syzygies()));
            } else if engine.has_given_up() {
                break;
            }
        }
        Ok(())
    })
    .map(drop)
}
