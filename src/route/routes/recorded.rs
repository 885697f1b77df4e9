//! A lift by the plain engine without cofactors, which come from its record afterwards. It is to
//! the Euclidean domains what the lift of F4 is to fields.

use crate::algebra::Vector;
use crate::coefficient::Kind;
use crate::engine::Goal;
use crate::engine::buchberger::Buchberger;
use crate::image;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Known, Lift, Textbook};
use crate::runtime::Steps;

pub struct Recorded;

impl<'q> Route<Lift<'q>> for Recorded {
    fn name(&self) -> &'static str {
        "recorded"
    }

    fn fit(&self, _: Ask, question: &Lift) -> Fit {
        let domain = &*question.algebra.domain;
        let applies = !(image::applies(domain) || domain.kind() == Kind::Fractions || question.is_truncated());
        // Without variables in the matrix, nothing but the numbers can grow.
        let is_constant = question.matrix.columns.iter().all(Vector::is_free_of_variables);
        Fit::rival(if is_constant { Fit::SLIGHT } else { 3 * Fit::FULL })
            .when(applies && !matches!(question.known, Known::Seeds(_)))
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Lift<'q>) -> Steps<'a, Option<Option<Vec<Vector>>>> {
        Box::pin(async move {
            let (run, job, &Lift { algebra, matrix, targets, known, .. }) = (ask.run, question.job(), question);
            let (inner, count) = (algebra.with_order(job.order.clone()), matrix.columns.len());
            let relations = known.vectors().iter().take_while(|own| (own.monomials.position(0) as usize) < matrix.rows);
            let columns = inner.sort_each(run, matrix.columns.iter().chain(relations).cloned())?;
            let places: Vec<_> = (0..columns.len()).filter(|&index| !columns[index].is_zero()).collect();
            let modulus = known.vectors().last().and_then(Vector::as_constant);
            let mut engine = Buchberger::new(run, &inner, job, &columns)?.recording(&columns, modulus);
            engine.reach(Goal::Basis, usize::MAX).await?;
            let mut solutions = Vec::new();
            for target in targets {
                let Some(cofactors) = engine.cofactors(target).await? else { return Ok(Some(None)) };
                solutions.push(algebra.sort(run, cofactors.moved(|input| places[input]).slice(0..count))?);
            }
            Ok(Some(Some(solutions)))
        })
    }
}
