//! An intersection from the kernel of both lists: each syzygy names a common vector.

use crate::algebra::{Span, Vector};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Intersection, Kernel};
use crate::runtime::{Steps, interrupt};

pub struct Common;

impl<'q> Route<Intersection<'q>> for Common {
    fn name(&self) -> &'static str {
        "by a kernel"
    }

    fn fit(&self, _: Ask, _: &Intersection) -> Fit {
        Fit::rival(Fit::FULL)
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Intersection<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Intersection { algebra, rows, modules: [a, b] }) = (ask.run, question);
            let kernel = ask.kernel(Kernel::new(algebra, Span::new(rows, &interrupt::joined([a, b])))).await?;
            let weights = interrupt::collect(kernel.iter().map(|syzygy| syzygy.slice(0..a.len())));
            ask.reduced(algebra, rows, algebra.products(run, a, &weights)?).await.map(Some)
        })
    }
}
