//! A saturation by elimination: one more variable t stands for the inverse of f.

use crate::algebra::Span;
use crate::algebra::Vector;
use crate::monomial::Order;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Saturation};
use crate::runtime::{Steps, interrupt};

pub struct Inverted;

impl<'q> Route<Saturation<'q>> for Inverted {
    fn name(&self) -> &'static str {
        "by an inverse"
    }

    fn fit(&self, _: Ask, _: &Saturation) -> Fit {
        Fit::Rival { lead: 500_000, share: Fit::FULL }
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Saturation<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (&Saturation { algebra, module, polynomial }, variables) = (question, question.algebra.variables());
            let marked: Vec<_> = (0..=variables).map(|variable| variable == variables).collect();
            let inner = algebra.with_order(Order::eliminating(&marked));
            let columns = inner.sort_each(ask.run, algebra.with_inverse(module, polynomial))?;
            let basis = ask
                .basis(Basis { eliminated: &marked, ..Basis::new(&inner, Span::new(module.rows, &columns)) })
                .await?;
            Ok(Some(interrupt::collect(basis.into_iter().map(|element| element.resized(variables)))))
        })
    }
}
