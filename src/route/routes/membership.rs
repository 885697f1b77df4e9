//! Over the integers, and modulo a constant, a lift first asks whether the targets lie in the
//! module. That is far cheaper than finding their cofactors.

use crate::algebra::{Span, Vector};
use crate::coefficient::Kind;
use crate::engine::division::reduces_all;
use crate::monomial::Order;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Lift};
use crate::runtime::Steps;

pub struct Membership;

impl<'q> Route<Lift<'q>> for Membership {
    fn name(&self) -> &'static str {
        "membership first"
    }

    fn fit(&self, _: Ask, question: &Lift) -> Fit {
        let is_integral = matches!(question.algebra.domain.kind(), Kind::Integers | Kind::Gaussians);
        let applies = (question.known.has_relations() || is_integral) && question.job().bound.is_none();
        Fit::Alone.when(applies && !question.solvable && !question.is_dense_and_constant())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Lift<'q>) -> Steps<'a, Option<Option<Vec<Vector>>>> {
        Box::pin(async move {
            let Lift { algebra, matrix, targets, known, .. } = *question;
            let inner = algebra.with_order(Order::grevlex(algebra.variables()));
            let relations =
                known.vectors().iter().take_while(|relation| (relation.monomials.position(0) as usize) < matrix.rows);
            let columns = inner.sort_each(ask.run, matrix.columns.iter().chain(relations).cloned())?;
            let basis = ask.basis(Basis::new(&inner, Span::new(matrix.rows, &columns))).await?;
            if !reduces_all(ask.run, &inner, Span::new(matrix.rows, &basis), targets).await? {
                return Ok(Some(None));
            }
            ask.lift(Lift { known, solvable: true, ..Lift::new(algebra, matrix, targets) }).await.map(Some)
        })
    }
}
