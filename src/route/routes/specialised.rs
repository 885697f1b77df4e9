//! Finds the corner modulo a prime, at a point if there are parameters, and cuts every term past it
//! from the start (Greuel, Pfister and Schönemann, "Using semicontinuity for standard bases
//! computations"). The quotient can only be larger in the image. So if the heads up to the corner agree, the module holds
//! every later term. Otherwise a basis up to the last head may still show its own corner.

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::{Domain, Residues, Scalar, from_rational};
use crate::image::{self, primes};
use crate::monomial::staircase;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Local, Standard};
use crate::runtime::Steps;
use std::cell::Cell;
use std::sync::Arc;

pub struct Specialised;

/// The value of a coefficient at a point, unless that is a pole.
fn value(domain: &dyn Domain, field: &Residues, point: &[Scalar], coefficient: &Scalar) -> Option<Scalar> {
    let add = |sum: Scalar, (exponents, number): &(Vec<u32>, Scalar)| {
        let powers = point.iter().zip(exponents).map(|(base, &exponent)| field.power(base, exponent));
        Some(field.add(&sum, &powers.fold(from_rational(field, number)?, |product, power| field.mul(&product, &power))))
    };
    let numerator = |own: &Scalar| domain.expand(own).iter().try_fold(Scalar::ZERO, add);
    Some(field.mul(&numerator(coefficient)?, &field.inverse(&numerator(&domain.denominator(coefficient))?)?))
}

impl<'q> Route<Local<'q>> for Specialised {
    fn name(&self) -> &'static str {
        "corner from an image"
    }

    fn fit(&self, _: Ask, question: &Local) -> Fit {
        let domain = &*question.algebra.domain;
        // The other routes have their turns in the image too, where they cost less.
        Fit::rival(4 * Fit::FULL).when(image::has_hints(domain) && question.may_have_corner())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Local<'q>) -> Steps<'a, Option<Standard>> {
        Box::pin(async move {
            let (run, &Local { algebra, generators, .. }) = (ask.run, question);
            let (domain, mut random) = (&*algebra.domain, ask.chance().random(generators.columns));
            let prime = image::word_prime(domain).unwrap_or_else(|| primes::draw_prime(run, &mut random));
            let point: Vec<_> = domain.symbols().iter().map(|_| Scalar::Small(random.below(prime) as i64)).collect();
            let field = Residues::field(prime.into());
            // At a pole any value will do for a hint.
            let has_pole = Cell::new(false);
            let special = |own: &Scalar| {
                value(domain, &field, &point, own).unwrap_or_else(|| (has_pole.set(true), Scalar::ONE).1)
            };
            let columns: Vec<_> = generators.columns.iter().map(|column| column.map(special)).collect();
            let small = Algebra { domain: Arc::new(field), order: algebra.order.clone() };
            let hint = Local::new(&small, Span::new(generators.rows, &columns), false);
            let (found, grading) = (ask.for_hint(0).local(hint).await?.elements, question.degree().unwrap_or_default());
            let leads = Span::new(generators.rows, &found).leads(algebra.variables());
            let Some(cut) = staircase::cut(run, &leads, generators.rows, &grading)? else {
                question.has_missed.set(true);
                return Ok(None);
            };
            let up_to = async |bound| {
                ask.basis(Basis { truncation: Some((&grading, bound)), ..Basis::new(algebra, generators) }).await
            };
            if let Some(corner) =
                question.corner(run, &found)?.filter(|&own| (0..cut).contains(&own) && !has_pole.get())
            {
                let (mut elements, count) =
                    (up_to(corner).await?, leads.degrees(&grading).filter(|&own| own <= corner).count());
                if elements.iter().map(|own| own.monomials.at(0)).eq(leads.iter().take(count)) {
                    elements.extend(leads.iter().skip(count).map(|head| Vector::term(&head, Scalar::ONE)));
                    return Ok(Some(Standard { elements, corner: Some((grading, cut)), redundant: Vec::new() }));
                }
                run.retry("the heads below the corner differ from those of the image");
            }
            let elements = up_to(cut).await?;
            question.has_missed.set(true);
            let corner = question.corner(run, &elements)?.filter(|&corner| corner <= cut);
            Ok(corner.map(|_| Standard { elements, corner: Some((grading, cut)), redundant: Vec::new() }))
        })
    }
}
