//! The kernel over QQ(a, b, …), with the parameters as further variables.
//!
//! Localisation is exact, so generators over the polynomial ring are generators over the fractions.
//! They tend to have far lower degrees in the parameters than the echelon form that interpolation
//! would have to find. A minimal subset is then chosen at one random point.

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::finite::Wide;
use crate::coefficient::{Domain, Kind, Residues, Scalar, from_rational};
use crate::engine::Job;
use crate::engine::f4::{Engine, Image, Mode};
use crate::monomial::{Grading, Order};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::Kernel;
use crate::runtime::Steps;
use crate::runtime::error::Result;
use crate::runtime::rig::Draw;
use rug::Integer;
use std::collections::BTreeSet;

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
            let (lexical, mut grading) = (algebra.flat(), question.grading());
            grading.shifts.drain(..rows);
            let (flat, job) = (
                lexical.with_order(Order::grevlex(lexical.variables())),
                Job::graded(algebra.variables(), grading, columns.len()),
            );
            let denominators: Vec<_> =
                columns.iter().map(|column| algebra.denominator(run, column)).collect::<Result<_>>()?;
            let clear = |(column, denominator): (&Vector, &Scalar)| {
                flat.sort(run, algebra.flatten(run, &algebra.scale(run, column, denominator)?)?)
            };
            let cleared: Vec<_> = columns.iter().zip(&denominators).map(clear).collect::<Result<_>>()?;
            let mut syzygies = Vec::new();
            for syzygy in ask.kernel(Kernel::new(&flat, Span::new(rows, &cleared))).await? {
                let mut syzygy = algebra.gather(run, lexical.sort(run, syzygy)?)?;
                for (coefficient, position) in syzygy.coefficients.iter_mut().zip(syzygy.monomials.positions()) {
                    *coefficient = algebra.domain.mul(coefficient, &denominators[position as usize]);
                }
                let parts = if question.is_graded() { homogeneous_parts(&job.grading, &syzygy) } else { vec![syzygy] };
                syzygies.extend(algebra.sort_each(run, parts)?);
            }
            syzygies.sort_by_cached_key(|syzygy| (job.grading.top_degree(&syzygy.monomials), syzygy.size()));
            minimal(ask, algebra, &job, syzygies).await?.map(|kept| question.pruned(run, kept)).transpose()
        })
    }
}

fn homogeneous_parts(grading: &Grading, vector: &Vector) -> Vec<Vector> {
    let degrees: BTreeSet<_> = vector.monomials.degrees(grading).collect();
    degrees.into_iter().map(|degree| vector.filter(|monomial| grading.degree(monomial) == degree)).collect()
}

/// Keeps each vector that the earlier ones do not generate at a point modulo a 62-bit prime; `None` at a pole.
async fn minimal(ask: Ask<'_>, algebra: &Algebra, job: &Job, vectors: Vec<Vector>) -> Result<Option<Vec<Vector>>> {
    let (run, mut random) = (ask.run, ask.chance().random(&vectors));
    let prime =
        run.draw(Draw::Prime, || Integer::from((1 << 61) + random.below(1 << 61)).next_prime().to_u64_wrapping());
    let field = Residues::field(prime.into());
    let point: Vec<_> = algebra.domain.symbols().iter().map(|_| Scalar::Small(random.below(prime) as i64)).collect();
    let add = |sum: Scalar, (exponents, number): &(Vec<u32>, Scalar)| {
        let powers = point.iter().zip(exponents).map(|(base, &exponent)| field.power(base, exponent));
        Some(
            field.add(&sum, &powers.fold(from_rational(&field, number)?, |product, power| field.mul(&product, &power))),
        )
    };
    let value = |coefficient: &Scalar| algebra.domain.expand(coefficient).iter().try_fold(Scalar::ZERO, add);
    let (mut engine, mut kept) =
        (Engine::new(run, Wide::new(prime), job, Mode { random: Some(random), learn: false }), Vec::new());
    for vector in vectors {
        run.work(64 * vector.size())?;
        let Some(values) = vector.coefficients.iter().map(|c| Some(value(c)?.numerator().to_u64_wrapping())).collect()
        else {
            run.retry("a pole of a syzygy");
            return Ok(None);
        };
        while engine.turn().is_some_and(|turn| Some(turn.degree) <= job.grading.top_degree(&vector.monomials)) {
            engine.step(usize::MAX).await?;
        }
        engine.load(&Image { supports: vec![vector.monomials.clone()], values })?;
        kept.extend((!engine.step(1).await?.is_empty()).then_some(vector));
    }
    Ok(Some(kept))
}
