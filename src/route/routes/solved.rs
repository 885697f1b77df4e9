//! Minimal primes by solving for one variable after another. Sparse systems mostly need no basis at all.

use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Prime, Primes};
use crate::route::splitting;
use crate::runtime::Steps;

pub struct Solved;

impl<'q> Route<Primes<'q>> for Solved {
    fn name(&self) -> &'static str {
        "by substitutions"
    }

    fn fit(&self, _: Ask, _: &Primes) -> Fit {
        Fit::Rival { lead: 2_000_000, share: Fit::FULL }
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Primes<'q>) -> Steps<'a, Option<Vec<Prime>>> {
        Box::pin(async move { splitting::primes(ask, question, 2_000.0).await.map(Some) })
    }
}
