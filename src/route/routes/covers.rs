//! The minimal primes of monomials are the least sets of variables that meet them all.

use crate::algebra::{Span, Vector};
use crate::monomial::Covers;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Prime, Primes};
use crate::runtime::{Steps, interrupt};

pub struct ByCovers;

impl<'q> Route<Primes<'q>> for ByCovers {
    fn name(&self) -> &'static str {
        "by covers"
    }

    fn fit(&self, _: Ask, question: &Primes) -> Fit {
        Fit::Alone.when(question.generators.iter().all(|own| own.len() == 1))
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Primes<'q>) -> Steps<'a, Option<Vec<Prime>>> {
        Box::pin(async move {
            let (variables, mut found) = (question.algebra.variables(), Vec::new());
            let mut covers = Covers::new(&Span::new(1, question.generators).leads(variables));
            while let Some(cover) = covers.next(ask.run).await? {
                let basis =
                    (0..variables).filter(|&own| cover[own]).map(|own| Vector::variable(variables, own)).collect();
                interrupt::push(&mut found, Prime { basis, free: cover.iter().map(|own| !own).collect() });
            }
            Ok(Some(found))
        })
    }
}
