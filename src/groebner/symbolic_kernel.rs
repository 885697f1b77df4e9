//! The kernel over QQ(a, b, …), with the parameters as further variables.
//!
//! Localisation is exact, so generators over the polynomial ring are generators over the fractions.
//! They tend to have far lower degrees in the parameters than the echelon form that interpolation
//! would have to find. A minimal subset is then chosen at one random point.

use super::f4::{Engine, Image, Mode, Wide};
use super::{Job, Method};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::{Domain, Residues, Scalar, from_rational};
use crate::monomial::{Grading, Order};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::rig::Draw;
use rug::Integer;

/// Generators of the kernel, minimal if the job's grading makes it homogeneous; `None` if the point was a pole.
pub fn kernel(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    job: &Job,
    graded: bool,
    method: Method,
) -> Result<Option<Vec<Vector>>> {
    let (Span { rows, columns }, lexical) = (matrix, algebra.flat());
    let flat = lexical.with_order(Order::grevlex(lexical.variables()));
    let denominators: Vec<_> = columns.iter().map(|column| algebra.denominator(run, column)).collect::<Result<_>>()?;
    let clear = |(column, denominator): (&Vector, &Scalar)| {
        flat.sort(run, algebra.flatten(run, &algebra.scale(run, column, denominator)?)?)
    };
    let cleared: Vec<_> = columns.iter().zip(&denominators).map(clear).collect::<Result<_>>()?;
    let mut syzygies = Vec::new();
    for syzygy in super::kernel(run, &flat, Span::new(rows, &cleared), method)? {
        let mut syzygy = algebra.gather(run, lexical.sort(run, syzygy)?)?;
        for (coefficient, monomial) in syzygy.coefficients.iter_mut().zip(syzygy.monomials.iter()) {
            *coefficient = algebra.domain.mul(coefficient, &denominators[monomial[0] as usize]);
        }
        syzygies.extend(
            algebra.sort_each(run, if graded { homogeneous_parts(&job.grading, &syzygy) } else { vec![syzygy] })?,
        );
    }
    syzygies.sort_by_cached_key(|syzygy| (job.grading.top_degree(&syzygy.monomials), syzygy.size()));
    minimal(run, algebra, job, syzygies, method)
}

fn homogeneous_parts(grading: &Grading, vector: &Vector) -> Vec<Vector> {
    let degrees: std::collections::BTreeSet<_> =
        vector.monomials.iter().map(|monomial| grading.degree(monomial)).collect();
    degrees.into_iter().map(|degree| vector.filter(|monomial| grading.degree(monomial) == degree)).collect()
}

/// Keeps each vector that the earlier ones do not generate at a point modulo a 62-bit prime.
fn minimal(
    run: &Run,
    algebra: &Algebra,
    job: &Job,
    vectors: Vec<Vector>,
    method: Method,
) -> Result<Option<Vec<Vector>>> {
    let mut random = super::modular::seed(&vectors, method);
    let prime =
        run.draw(Draw::Prime, || Integer::from((1 << 61) + random.below(1 << 61)).next_prime().to_u64_wrapping());
    let field = Residues::field(prime.into());
    let point: Vec<_> = algebra.domain.symbols().iter().map(|_| Scalar::Small(random.below(prime) as i64)).collect();
    let value =
        |coefficient: &Scalar| {
            algebra.domain.expand(coefficient).iter().try_fold(Scalar::ZERO, |sum, (exponents, number)| {
                let powers = point.iter().zip(exponents).map(|(base, &exponent)| field.power(base, exponent));
                Some(field.add(
                    &sum,
                    &powers.fold(from_rational(&field, number)?, |product, power| field.mul(&product, &power)),
                ))
            })
        };

    let (mut engine, mut kept) =
        (Engine::new(run, Wide::new(prime), job, Mode { random: Some(random), learn: false }), Vec::new());
    for vector in vectors {
        run.tick(64 * vector.size())?;
        let Some(values) = vector.coefficients.iter().map(|c| Some(value(c)?.numerator().to_u64_wrapping())).collect()
        else {
            run.retry("a pole of a syzygy");
            return Ok(None);
        };
        while engine.turn().is_some_and(|turn| Some(turn.degree) <= job.grading.top_degree(&vector.monomials)) {
            engine.step(usize::MAX)?;
        }
        engine.load(&Image { supports: vec![vector.monomials.clone()], values })?;
        kept.extend((!engine.step(1)?.is_empty()).then_some(vector));
    }
    Ok(Some(kept))
}
