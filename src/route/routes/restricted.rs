//! The kernel over an extension of degree d, with or without parameters, by restriction of scalars.
//!
//! Each entry becomes the d × d matrix of the multiplication by it, over the ground. That keeps the grading,
//! and does not slow down where a number field seldom splits. The kernel there has d times too many generators.

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Scalar;
use crate::image;
use crate::monomial::{Order, Rule};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Kernel, Textbook};
use crate::route::thinning::thinned;
use crate::runtime::{Steps, interrupt};

pub struct Restricted;

impl<'q> Route<Kernel<'q>> for Restricted {
    fn name(&self) -> &'static str {
        "restriction of scalars"
    }

    fn fit(&self, _: Ask, question: &Kernel) -> Fit {
        let domain = &*question.algebra.domain;
        let share = match (domain.algebraic(), domain.modulus()) {
            (None, _) => None,
            _ if domain.parameters() > 0 => Some(8 * Fit::FULL),
            // A number field of a low degree splits at enough primes.
            (Some(field), None) => (field.degree() > 4).then_some(Fit::FULL / 4),
            _ => (!image::is_finite(domain)).then_some(Fit::FULL),
        };
        Fit::rival(share.unwrap_or(Fit::FULL)).when(share.is_some() && question.tolerance().is_some())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Kernel { algebra, matrix, .. }) = (ask.run, question);
            let Some(field) = algebra.domain.algebraic() else { return Ok(None) };
            let (variables, degree, powers) = (algebra.variables(), field.degree(), algebra.over_ground());
            crate::algebra::Ring::check_rank(degree * matrix.rows.max(matrix.columns.len()))?;
            let ground = Algebra { domain: powers.domain.clone(), order: Order::grevlex(variables) };
            let (root, mut columns) = (field.of_powers(vec![Scalar::ZERO, Scalar::ONE]), Vec::new());
            for mut column in matrix.columns.iter().cloned() {
                for _ in 0..degree {
                    let mut spread = ground.zero();
                    for (monomial, number) in algebra.in_powers(run, &column)?.terms() {
                        let position = monomial[0] * degree as u32 + monomial[1 + variables];
                        spread.push(&[&[position], &monomial[1..=variables]].concat(), number.clone());
                    }
                    interrupt::grow(&mut columns, 1);
                    columns.push(ground.sort(run, spread)?);
                    column = algebra.scale(run, &column, &root)?;
                    run.pause().await;
                }
            }
            let rules = vec![Rule::Lex { variables: 0..variables + 1, sign: 1 }];
            let lexical = powers.with_order(Order { positions_first: true, ..Order::new(variables + 1, rules) });
            let (mut syzygies, mut work) = (Vec::new(), 0);
            let kernel = ask.kernel(Kernel::new(&ground, Span::new(degree * matrix.rows, &columns)));
            for syzygy in run.metered(&mut work, kernel).await? {
                let mut flat = lexical.zero();
                for (monomial, number) in syzygy.terms() {
                    let (position, power) = (monomial[0] / degree as u32, monomial[0] % degree as u32);
                    flat.push(&[&[position], &monomial[1..], &[power]].concat(), number.clone());
                }
                syzygies.push(algebra.of_powers(run, &lexical.sort(run, flat)?)?);
            }
            thinned(ask, question, syzygies, work).await
        })
    }
}
