//! A saturation as the end of the chain M ⊆ M : f ⊆ M : f² ⊆ …, where each step is a kernel. It needs
//! no order that eliminates, and is short if f divides out only once or twice.

use crate::algebra::{Span, Vector};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Kernel, Saturation};
use crate::runtime::{Steps, interrupt};

pub struct Quotients;

impl<'q> Route<Saturation<'q>> for Quotients {
    fn name(&self) -> &'static str {
        "by quotients"
    }

    fn fit(&self, _: Ask, question: &Saturation) -> Fit {
        // The inverse comes at each position, and eliminating it costs a module far more than an ideal.
        Fit::rival(if question.module.rows > 1 { Fit::FULL } else { Fit::FULL / 16 })
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Saturation<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let Saturation { algebra, module: Span { rows, columns }, polynomial } = *question;
            let multiples = interrupt::collect((0..rows).map(|row| polynomial.clone().moved(|_| row)));
            let mut basis = ask.reduced(algebra, rows, interrupt::joined([columns])).await?;
            let mut generators = if columns.len() < basis.len() { columns } else { &basis };
            loop {
                let joined = interrupt::joined([&multiples, generators]);
                let kernel = ask.kernel(Kernel::new(algebra, Span::new(rows, &joined))).await?;
                let larger =
                    ask.reduced(algebra, rows, interrupt::collect(kernel.iter().map(|own| own.slice(0..rows)))).await?;
                if larger == basis {
                    return Ok(Some(larger));
                }
                basis = larger;
                generators = &basis;
            }
        })
    }
}
