//! An intersection by elimination: it is what t·A + (1 − t)·B has without t.

use crate::algebra::{Span, Vector};
use crate::monomial::Order;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Intersection};
use crate::runtime::{Steps, interrupt};

pub struct Pencil;

impl<'q> Route<Intersection<'q>> for Pencil {
    fn name(&self) -> &'static str {
        "by a new variable"
    }

    fn fit(&self, _: Ask, _: &Intersection) -> Fit {
        Fit::Rival { lead: 1_000_000, share: Fit::FULL }
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Intersection<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Intersection { algebra, rows, modules: [a, b] }) = (ask.run, question);
            let variables = algebra.variables();
            let marked: Vec<_> = (0..=variables).map(|variable| variable == variables).collect();
            let (inner, t) =
                (algebra.with_order(Order::eliminating(&marked)), Vector::variable(variables + 1, variables));
            let mut columns = Vec::new();
            for (module, factor) in [(a, t.clone()), (b, inner.sub(run, &t, &inner.unit(0))?)] {
                for column in module {
                    interrupt::push(&mut columns, inner.mul(run, &factor, &column.clone().resized(variables + 1))?);
                }
            }
            let basis =
                ask.basis(Basis { eliminated: &marked, ..Basis::new(&inner, Span::new(rows, &columns)) }).await?;
            Ok(Some(interrupt::collect(basis.into_iter().map(|element| element.resized(variables)))))
        })
    }
}
