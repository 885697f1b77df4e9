//! A solution of about the target's own degree, through the homogenised system.
//!
//! Many targets have one. The graded computation ends at that degree, and no degree falls in it, so
//! its coefficients stay far smaller than those of a solution that goes through the whole basis.

use crate::algebra::{Span, Vector};
use crate::coefficient::Scalar;
use crate::monomial::Order;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Known, Lift, Textbook};
use crate::runtime::{Steps, interrupt};

/// By how much the degree may exceed the target's.
const EXCESS: u32 = 2;

pub struct LowDegree;

impl<'q> Route<Lift<'q>> for LowDegree {
    fn name(&self) -> &'static str {
        "of low degree"
    }

    fn fit(&self, _: Ask, question: &Lift) -> Fit {
        let domain = &question.algebra.domain;
        // Over a prime field, nothing grows.
        let grows = domain.modulus().is_none()
            && domain.parameters() == 0
            && domain.kind() != crate::coefficient::Kind::Univariate;
        let is_modular = question.known.has_relations() && !question.known.has_polynomial_relations();
        let is_plain = (question.known.is_nothing() || is_modular) && question.algebra.order.tie_breaker.is_none();
        Fit::rival(Fit::FULL / 4).when(grows && is_plain && !question.degrees_never_fall())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Lift<'q>) -> Steps<'a, Option<Option<Vec<Vector>>>> {
        Box::pin(async move {
            let (run, &Lift { algebra, matrix, targets, .. }) = (ask.run, question);
            let (variables, grading) = (algebra.variables(), &question.job().grading);
            let inner = algebra.with_order(Order::grevlex(variables + 1));
            let homogenize = |own: &[Vector]| {
                interrupt::try_collect(own.iter().map(|own| inner.sort(run, own.homogenized(grading)?)))
            };
            let (columns, mut targets) = (homogenize(matrix.columns)?, homogenize(targets)?);
            let variable: Vec<_> = (0..=variables + 1).map(|word| u32::from(word > variables)).collect();
            let constants = homogenize(question.known.vectors())?;
            let known = if constants.is_empty() { Known::Nothing } else { Known::Relations(&constants) };
            for attempt in 0..=EXCESS {
                // Solutions are checked exactly, and that there is none decides nothing.
                let graded = Lift { known, ..Lift::new(&inner, Span::new(matrix.rows, &columns), &targets) };
                if let Some(found) = ask.for_hint(attempt.into()).lift(graded).await? {
                    return Ok(Some(Some(
                        algebra.sort_each(run, found.into_iter().map(|own| own.resized(variables)))?,
                    )));
                }
                targets = interrupt::try_collect(
                    targets.iter().map(|own| inner.mul_term(run, own, &variable, &Scalar::ONE)),
                )?;
            }
            Ok(None)
        })
    }
}
