//! Mora's algorithm on the generators as they stand.

use crate::engine::mora;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Local, Standard};
use crate::runtime::Steps;

pub struct Mora;

impl<'q> Route<Local<'q>> for Mora {
    fn name(&self) -> &'static str {
        "Mora"
    }

    fn fit(&self, _: Ask, _: &Local) -> Fit {
        Fit::Rival { lead: 50_000, share: Fit::SLIGHT }
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Local<'q>) -> Steps<'a, Option<Standard>> {
        Box::pin(async move {
            let elements = mora::standard_basis(ask.run, question.algebra, question.generators).await?;
            question.minimised(ask.run, elements).map(Some)
        })
    }
}
