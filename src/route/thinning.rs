//! Chooses few generators of a kernel. In characteristic 0, one random point modulo a 62-bit prime decides.
//! For a proof, what was dropped is then written in what was kept.

use super::ask::Ask;
use super::question::{Basis, Kernel, Lift};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::finite::Wide;
use crate::coefficient::{Domain, Residues, Scalar, from_rational};
use crate::engine::Job;
use crate::engine::division::reduces_all;
use crate::engine::f4::{Engine, Image, Mode};
use crate::image::primes;
use crate::monomial::Grading;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use crate::runtime::{Run, interrupt};
use std::collections::{BTreeSet, VecDeque};

/// The work that exact tests may take beyond what the generators took.
const BUDGET: usize = 3_000_000;

/// Values modulo a prime for the parameters, and for the primitive element of an extension.
struct Point<'a> {
    domain: &'a dyn Domain,
    prime: u64,
    field: Residues,
    parameters: Vec<Scalar>,
    root: Scalar,
}

impl<'a> Point<'a> {
    /// `None` if the extension has no root modulo the prime that is drawn.
    fn draw(run: &Run, domain: &'a dyn Domain, random: &mut Random) -> Option<Self> {
        let prime = primes::draw_wide_prime(run, random);
        let parameters = (0..domain.parameters()).map(|_| Scalar::Small(random.below(prime) as i64)).collect();
        let point = Self { domain, prime, field: Residues::field(prime.into()), parameters, root: Scalar::ZERO };
        #[cfg(feature = "flint")]
        if let Some(own) = domain.algebraic() {
            let word = |part| Some(from_rational(&point.field, part)?.numerator().to_u64_wrapping());
            let minimal = own.primitive.minimal.iter().map(word).collect::<Option<Vec<_>>>()?;
            let root =
                crate::flint::modular::Univariate::new(prime, minimal).linear_part().roots().into_iter().min()?;
            return Some(Self { root: Scalar::Small(root as i64), ..point });
        }
        Some(point)
    }

    /// The value of a rational function of the parameters, unless this is a pole.
    fn fraction(&self, fractions: &dyn Domain, own: &Scalar) -> Option<Scalar> {
        let field = &self.field;
        let add = |sum: Scalar, (exponents, number): &(Vec<u32>, Scalar)| {
            let powers = self.parameters.iter().zip(exponents).map(|(base, &exponent)| field.power(base, exponent));
            Some(field.add(&sum, &powers.fold(from_rational(field, number)?, |own, power| field.mul(&own, &power))))
        };
        let numerator = |own: &Scalar| fractions.expand(own).iter().try_fold(Scalar::ZERO, add);
        Some(field.mul(&numerator(own)?, &field.inverse(&numerator(&fractions.denominator(own))?)?))
    }

    fn value(&self, own: &Scalar) -> Option<Scalar> {
        let Some(extension) = self.domain.algebraic() else { return self.fraction(self.domain, own) };
        let (field, ground) = (&self.field, &**extension.ground()?);
        let horner = |sum, part| Some(field.add(&field.mul(&sum, &self.root), &self.fraction(ground, part)?));
        extension.to_powers(own).parts().iter().rev().try_fold(Scalar::ZERO, horner)
    }
}

fn homogeneous_parts(grading: &Grading, vector: &Vector) -> Vec<Vector> {
    let degrees: BTreeSet<_> = vector.monomials.degrees(grading).collect();
    degrees.into_iter().map(|degree| vector.filter(|monomial| grading.degree(monomial) == degree)).collect()
}

/// Takes vectors from the front, and keeps those that the ones before do not generate. It may be dropped at any pause.
async fn select(
    ask: Ask<'_>,
    (algebra, rank, truncation): (&Algebra, usize, Option<(&Grading, i64)>),
    rest: &mut VecDeque<Vector>,
    kept: &mut Vec<Vector>,
) -> Result<()> {
    let (run, mut spanning, mut basis) = (ask.run, Vec::new(), Vec::new());
    while let Some(vector) = rest.front() {
        if reduces_all(run, algebra, Span::new(rank, &basis), std::slice::from_ref(vector)).await? {
            rest.pop_front();
            continue;
        }
        interrupt::push(&mut spanning, algebra.sort(run, vector.clone())?);
        kept.extend(rest.pop_front());
        if !rest.is_empty() {
            basis = ask.basis(Basis { truncation, ..Basis::new(algebra, Span::new(rank, &spanning)) }).await?;
        }
    }
    Ok(())
}

/// The answer, from generators whose terms are in any order and that took this much `work`: each that the lower ones
/// do not generate. `None` if the point is unlucky.
pub async fn thinned(
    ask: Ask<'_>,
    question: &Kernel<'_>,
    generators: Vec<Vector>,
    work: usize,
) -> Result<Option<Vec<Vector>>> {
    let (run, &Kernel { algebra, matrix, .. }, mut grading) = (ask.run, question, question.grading());
    grading.shifts.drain(..matrix.rows);
    let (job, mut vectors) = (Job::graded(algebra.variables(), grading, matrix.columns.len()), Vec::new());
    for generator in generators {
        let parts = if question.is_graded() { homogeneous_parts(&job.grading, &generator) } else { vec![generator] };
        vectors.extend(algebra.sort_each(run, parts)?);
    }
    vectors.sort_by_cached_key(|vector| (job.grading.top_degree(&vector.monomials), vector.size()));
    let mut kept = Vec::new();
    if algebra.domain.modulus().is_some() {
        let top = vectors.last().and_then(|own| job.grading.top_degree(&own.monomials));
        let truncation = top.filter(|_| question.is_graded()).map(|top| (&job.grading, top));
        let (inner, count, mut rest) = (algebra.with_order(job.order.clone()), matrix.columns.len(), vectors.into());
        let steps = select(ask, (&inner, count, truncation), &mut rest, &mut kept);
        // Only a graded kernel must be minimal.
        if question.is_graded() {
            steps.await?
        } else {
            run.within(BUDGET + work, steps).unwrap_or(Ok(()))?
        }
        kept.extend(rest);
        return question.pruned(run, kept).map(Some);
    }
    let (mut random, mut dropped) = (ask.chance().random(&vectors), Vec::new());
    let point = loop {
        run.work(20_000)?;
        if let Some(point) = Point::draw(run, &*algebra.domain, &mut random) {
            break point;
        }
    };
    let mut engine = Engine::new(run, Wide::new(point.prime), &job, Mode { random: Some(random), learn: false });
    for vector in vectors {
        run.work(64 * vector.size())?;
        let values = vector.coefficients.iter().map(|own| Some(point.value(own)?.numerator().to_u64_wrapping()));
        let Some(values) = values.collect() else {
            run.retry("a pole of a syzygy");
            return Ok(None);
        };
        while engine.turn().is_some_and(|turn| Some(turn.degree) <= job.grading.top_degree(&vector.monomials)) {
            engine.step(usize::MAX).await?;
        }
        engine.load(&Image { supports: vec![vector.monomials.clone()], values })?;
        if engine.step(1).await?.is_empty() { &mut dropped } else { &mut kept }.push(vector);
    }
    let proof = Lift::new(algebra, Span::new(matrix.columns.len(), &kept), &dropped);
    if ask.chance().certifies() && ask.for_hint(0).lift(proof).await?.is_none() {
        return Ok(None);
    }
    question.pruned(run, kept).map(Some)
}
