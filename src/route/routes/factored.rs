//! Minimal primes by factoring bases. Only a substitution that adds no term is made, so the degrees stay low.

use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Prime, Primes};
use crate::route::splitting;
use crate::runtime::Steps;

pub struct Factored;

impl<'q> Route<Primes<'q>> for Factored {
    fn name(&self) -> &'static str {
        "by bases"
    }

    fn fit(&self, _: Ask, _: &Primes) -> Fit {
        Fit::rival(Fit::FULL)
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Primes<'q>) -> Steps<'a, Option<Vec<Prime>>> {
        Box::pin(async move { splitting::primes(ask, question, 1.0).await.map(Some) })
    }
}
