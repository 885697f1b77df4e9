//! The saturation of a graded module by a monomial, one variable at a time.
//!
//! Under a reverse lexicographic order, the last variable divides a homogeneous vector if it divides
//! its head. So the elements of such a basis, divided by it, are a basis of the saturation (Bayer, "The
//! division algorithm and the Hilbert scheme").

use crate::algebra::Vector;
use crate::monomial::{Order, Rule};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Saturation, grading};
use crate::runtime::{Steps, interrupt};

pub struct Bayer;

impl<'q> Route<Saturation<'q>> for Bayer {
    fn name(&self) -> &'static str {
        "by the last variable"
    }

    fn fit(&self, _: Ask, &Saturation { algebra, module, polynomial }: &Saturation) -> Fit {
        if polynomial.len() != 1 || !algebra.domain.kind().is_field() || !grading(algebra, module).1 {
            return Fit::Never;
        }
        // Each variable costs a basis.
        let count = polynomial.monomials.at(0)[1..].iter().filter(|&&exponent| exponent > 0).count();
        Fit::rival(if count <= 1 { 4 * Fit::FULL } else { Fit::FULL / 8 })
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Saturation<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (&Saturation { algebra, module, polynomial }, variables) = (question, question.algebra.variables());
            let (mut columns, monomial) = (interrupt::joined([module.columns]), polynomial.monomials.at(0));
            for variable in (0..variables).filter(|variable| monomial[1 + variable] > 0) {
                let mut order = Order::graded(variables, grading(algebra, module).0);
                order.rules[0].insert(0, Rule::RevLex { variables: variable..variable + 1 });
                columns = ask.reduced(&algebra.with_order(order), module.rows, columns).await?;
                for column in &mut columns {
                    let power = column.monomials.at(0)[1 + variable];
                    column.monomials.change(|own| {
                        own[1 + variable] -= power;
                        Ok(())
                    })?;
                }
            }
            ask.reduced(algebra, module.rows, columns).await.map(Some)
        })
    }
}
