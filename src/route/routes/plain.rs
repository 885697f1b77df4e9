//! The plain engine on the question as it stands.
//!
//! It answers tiny questions before F4 has started, and it is the only way where F4 does not apply.

use crate::coefficient::{Kind, Scalar};
use crate::engine::buchberger::Buchberger;
use crate::image;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::modular;
use crate::route::question::{Setup, Textbook};
use crate::runtime::Steps;

pub struct Plain;

/// The words of a coefficient at which a route through a field should take over.
fn swollen(question: &impl Textbook) -> Option<usize> {
    let domain = &question.algebra().domain;
    let applies = matches!(domain.kind(), Kind::Integers | Kind::Gaussians) || image::applies_to_ground(&**domain);
    let tolerance = question.tolerance().filter(|_| applies)?;
    let largest = question.input().columns.iter().flat_map(|column| &column.coefficients).map(Scalar::size).max();
    Some(tolerance * (3 + largest.unwrap_or(0)))
}

impl<Q: Textbook> Route<Q> for Plain {
    fn name(&self) -> &'static str {
        "plain"
    }

    fn fit(&self, ask: Ask, question: &Q) -> Fit {
        let domain = &*question.algebra().domain;
        // Fractions are slow, so the engine without them goes first.
        if domain.kind() == Kind::Fractions && !question.is_truncated() {
            return Fit::Reserve { share: Fit::SLIGHT };
        } else if !(modular::applies(ask, question)
            || image::applies_to_ground(domain) && question.tolerance().is_some())
        {
            return Fit::Rival { lead: 100_000, share: Fit::FULL };
        }
        let in_words = domain.symbols().is_empty() && domain.modulus().is_none_or(|own| own.to_i32().is_some());
        let share = match question.stays_binomial() {
            true => 4 * Fit::FULL,
            // The points of an interpolation multiply with each parameter.
            false if question.algebra().domain.parameters() > 2 => Fit::FULL,
            false if question.is_open() => 3 * Fit::FULL,
            false if in_words && question.input().is_dense() => Fit::TOKEN,
            false => Fit::SLIGHT,
        };
        // The lead is enough to take in each generator once, which is all that a triangular system needs.
        let input = question.input();
        // A matrix with few terms in many rows falls into small parts, each with an overhead of its own.
        let parts = if input.size() <= 8 * input.columns.len() { input.rows.min(16) } else { 1 };
        Fit::Rival {
            lead: image::overhead(domain)
                + 60_000 * parts.saturating_sub(1)
                + 50 * input.size()
                + 1000 * input.columns.len()
                + question.lead(),
            share,
        }
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Q) -> Steps<'a, Option<Q::Answer>> {
        Box::pin(async move {
            let Setup { algebra, job, columns, goal } = &question.setup(ask.run)?;
            let (settled, inputs) = columns.split_at(question.settled());
            let mut engine = Buchberger::new(ask.run, algebra, job, inputs)?;
            if !settled.is_empty() {
                engine.adopt(settled.iter().cloned(), std::iter::empty())?;
            }
            let words = swollen(question).filter(|_| !ask.prefers("plain")).unwrap_or(usize::MAX);
            if !engine.reach(*goal, words).await? {
                return Ok(None);
            }
            question.read(ask.run, &mut engine).await.map(Some)
        })
    }
}
