//! ZZ/n as the product of its coprime parts (Eder and Hofmann, "Efficient Gröbner bases computation
//! over principal ideal rings").
//!
//! Modulo a prime, F4 applies. Modulo a power of one, the leading coefficients form a chain, where
//! modulo n they form a grid. The answers are joined by the Chinese remainder theorem.

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::{Domain, Integers, Kind, Scalar, word};
use crate::engine::buchberger::Buchberger;
use crate::engine::lcms::minimal_lcms;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Kernel, Known, Lift};
use crate::route::residues::{covered, field, modulus_of, reduced, relations};
use crate::runtime::error::Result;
use crate::runtime::{Run, Steps, interrupt};
use rug::Integer;
use std::collections::BTreeMap;

pub struct Split;

const NAME: &str = "coprime parts";
/// Each part has a race of its own, among the same rivals as the whole.
const FIT: Fit = Fit::rival(16 * Fit::FULL);

/// The powers of the small primes in a number, and what is left.
fn parts(modulus: &Scalar) -> Vec<Integer> {
    let (mut rest, mut parts) = (modulus.numerator().abs(), Vec::new());
    for prime in (2..1 << 8).filter(|&number| word::is_prime(number)) {
        let (before, _) = (rest.clone(), rest.remove_factor_mut(&prime.into()));
        parts.extend((before != rest).then(|| before / &rest));
    }
    parts.extend((rest > 1).then_some(rest));
    parts
}

fn fit(algebra: &Algebra, modulus: Option<&Scalar>) -> Fit {
    let splits = |modulus: &Scalar| match &parts(modulus)[..] {
        [part] => field(algebra, part).is_some(),
        parts => !parts.is_empty(),
    };
    FIT.when(algebra.domain.kind() == Kind::Integers && modulus.is_some_and(|own| own.size() < 64 && splits(own)))
}

/// The number that is 1 modulo a part, and 0 modulo the others.
fn idempotent(modulus: &Scalar, part: &Integer) -> Scalar {
    let others = Integers.divide(modulus, &part.clone().into()).0;
    Integers.mul(&others, &Integers.bezout(&others, &part.clone().into())[1])
}

/// Adds each vector's first entries to a sum, in one part only.
fn join(
    run: &Run,
    algebra: &Algebra,
    sums: &mut Vec<Vector>,
    (vectors, count): (Vec<Vector>, usize),
    (modulus, part): (&Scalar, &Integer),
) -> Result<()> {
    let factor = idempotent(modulus, part);
    sums.resize(sums.len().max(vectors.len()), algebra.zero());
    for (sum, vector) in sums.iter_mut().zip(vectors) {
        *sum = algebra
            .add_multiple(run, sum, &factor, &vector.slice(0..count))?
            .map(|own| Integers.divide(own, modulus).1);
    }
    Ok(())
}

impl<'q> Route<Lift<'q>> for Split {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Lift) -> Fit {
        fit(question.algebra, modulus_of(question.known))
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Lift<'q>) -> Steps<'a, Option<Option<Vec<Vector>>>> {
        Box::pin(async move {
            let (&Lift { algebra, matrix, targets, known, solvable, .. }, mut sums) = (question, Vec::new());
            let Some(modulus) = modulus_of(known) else { return Ok(None) };
            for part in parts(modulus) {
                let found = if let Some(field) = field(algebra, &part) {
                    let (columns, targets) = (covered(&field, matrix, known), reduced(&field, targets));
                    ask.proved().lift(Lift::new(&field, Span::new(matrix.rows, &columns), &targets)).await?
                } else {
                    let known = Known::Relations(&relations(known, &part));
                    ask.lift(Lift { known, solvable, ..Lift::new(algebra, matrix, targets) }).await?
                };
                let Some(found) = found else { return Ok(Some(None)) };
                join(ask.run, algebra, &mut sums, (found, matrix.columns.len()), (modulus, &part))?;
            }
            Ok(Some(Some(sums)))
        })
    }
}

impl<'q> Route<Kernel<'q>> for Split {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Kernel) -> Fit {
        fit(question.algebra, modulus_of(question.known))
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (&Kernel { algebra, matrix, known, .. }, mut sums) = (question, Vec::new());
            let Some(modulus) = modulus_of(known) else { return Ok(None) };
            for part in parts(modulus) {
                let found = if let Some(field) = field(algebra, &part) {
                    let columns = covered(&field, matrix, known);
                    ask.proved().kernel(Kernel::new(&field, Span::new(matrix.rows, &columns))).await?
                } else {
                    ask.kernel(Kernel {
                        known: Known::Relations(&relations(known, &part)),
                        ..Kernel::new(algebra, matrix)
                    })
                    .await?
                };
                join(ask.run, algebra, &mut sums, (found, matrix.columns.len()), (modulus, &part))?;
            }
            Ok(Some(sums))
        })
    }
}

/// A number whose multiple of every vector is among the generators' combinations, if they show one.
fn exponent(generators: Span) -> Option<Scalar> {
    let mut constants = BTreeMap::new();
    for (column, constant) in generators.columns.iter().filter_map(|column| Some((column, column.as_constant()?))) {
        let gcd: &mut Scalar = constants.entry(column.monomials.position(0)).or_default();
        *gcd = Integers.gcd(gcd, constant);
    }
    (constants.len() == generators.rows)
        .then(|| constants.values().fold(Scalar::ONE, |lcm, own| Integers.lcm(&lcm, own)))
}

/// A strong basis modulo the product of two coprime numbers, from one modulo each.
async fn combine(
    run: &Run<'_>,
    (algebra, rows): (&Algebra, usize),
    [(a, first), (b, second)]: [(&Scalar, &[Vector]); 2],
) -> Result<Vec<Vector>> {
    let ([_, s, t], product, mut elements) = (Integers.bezout(a, b), Integers.mul(a, b), Vec::new());
    for [f, g] in minimal_lcms(run, algebra, rows, [first, second]).await? {
        let multiple = |own: &Vector, other: &Vector, idempotent: Scalar| {
            let (ours, theirs) = (own.monomials.at(0), other.monomials.at(0));
            let multiplier: Vec<_> = theirs.iter().zip(&*ours).map(|(x, y)| x.saturating_sub(*y)).collect();
            algebra.mul_term(run, own, &multiplier, &Integers.mul(&idempotent, &other.coefficients[0]))
        };
        let mut sum = algebra.add(run, &multiple(f, g, Integers.mul(&t, b))?, &multiple(g, f, Integers.mul(&s, a))?)?;
        sum.coefficients[1..].iter_mut().for_each(|own| _ = Integers.reduce(own, &product));
        elements.push(sum.map(Scalar::clone));
        run.pause().await;
    }
    Ok(elements)
}

impl<'q> Route<Basis<'q>> for Split {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Basis) -> Fit {
        let applies = question.algebra.domain.kind() == Kind::Integers && question.truncation.is_none();
        fit(question.algebra, applies.then(|| exponent(question.generators)).flatten().as_ref())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Basis<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Basis { algebra, generators: Span { rows, columns }, eliminated, .. }) = (ask.run, question);
            let Some(modulus) = exponent(question.generators) else { return Ok(None) };
            let mut known: Option<(Scalar, Vec<Vector>)> = None;
            for part in parts(&modulus) {
                let number = Scalar::from(part.clone());
                let constants =
                    interrupt::collect((0..rows).map(|row| Vector::constant(algebra.variables(), row, number.clone())));
                let basis = if let Some(field) = field(algebra, &part) {
                    let basis =
                        ask.proved().basis(Basis::new(&field, Span::new(rows, &reduced(&field, columns)))).await?;
                    interrupt::joined([&basis, &constants])
                } else {
                    let small = columns.iter().map(|column| column.map(|own| Integers.divide(own, &number).1));
                    ask.basis(Basis::new(algebra, Span::new(rows, &interrupt::collect(small.chain(constants))))).await?
                };
                known = Some(match known {
                    Some((other, old)) => (
                        Integers.mul(&other, &number),
                        combine(run, (algebra, rows), [(&other, &old), (&number, &basis)]).await?,
                    ),
                    None => (number, basis),
                });
            }
            let mut engine = Buchberger::new(run, algebra, &question.shape().job, &[])?;
            engine.adopt(known.into_iter().flat_map(|known| known.1), std::iter::empty())?;
            engine.basis(eliminated).await.map(Some)
        })
    }
}
