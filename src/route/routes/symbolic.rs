//! The kernel over QQ(a, b, …), with the parameters as further variables.
//!
//! Localisation is exact, so generators over the polynomial ring are generators over the fractions.
//! They tend to have far lower degrees in the parameters than the echelon form that interpolation
//! would have to find. A minimal subset is then chosen at one random point.

use crate::algebra::{Span, Vector};
use crate::coefficient::{Kind, Scalar};
use crate::monomial::Order;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::Kernel;
use crate::route::thinning::thinned;
use crate::runtime::Steps;
use crate::runtime::error::Result;

pub struct Symbolic;

impl<'q> Route<Kernel<'q>> for Symbolic {
    fn name(&self) -> &'static str {
        "parameters as variables"
    }

    fn fit(&self, ask: Ask, question: &Kernel) -> Fit {
        let domain = &question.algebra.domain;
        Fit::rival(Fit::FULL)
            .when(domain.kind() == Kind::Fractions && domain.modulus().is_none() && !ask.chance().certifies())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Kernel { algebra, matrix: Span { rows, columns }, .. }) = (ask.run, question);
            let lexical = algebra.flat();
            let flat = lexical.with_order(Order::grevlex(lexical.variables()));
            let denominators: Vec<_> =
                columns.iter().map(|column| algebra.denominator(run, column)).collect::<Result<_>>()?;
            let clear = |(column, denominator): (&Vector, &Scalar)| {
                flat.sort(run, algebra.flatten(run, &algebra.scale(run, column, denominator)?)?)
            };
            let cleared: Vec<_> = columns.iter().zip(&denominators).map(clear).collect::<Result<_>>()?;
            let (mut syzygies, mut work) = (Vec::new(), 0);
            for syzygy in run.metered(&mut work, ask.kernel(Kernel::new(&flat, Span::new(rows, &cleared)))).await? {
                let mut syzygy = algebra.gather(run, lexical.sort(run, syzygy)?)?;
                for (coefficient, position) in syzygy.coefficients.iter_mut().zip(syzygy.monomials.positions()) {
                    *coefficient = algebra.domain.mul(coefficient, &denominators[position as usize]);
                }
                syzygies.push(syzygy);
            }
            thinned(ask, question, syzygies, work).await
        })
    }
}
