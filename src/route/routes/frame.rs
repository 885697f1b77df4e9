//! A resolution from Schreyer's frame: on words modulo a small prime, and else in the field's own arithmetic.
//! Over QQ that ends when the numbers grow, and primes take over.

use crate::algebra::Vector;
use crate::coefficient::finite::{Field, Narrow};
use crate::coefficient::{Kind, Scalar};
use crate::engine::schreyer::{Complex, Exact, Input, Numbers};
use crate::image::primes::{self, CHOICES};
use crate::image::{MapsTask, Verdict, residues, word_prime};
use crate::monomial::{Grading, Order, Table};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Resolution, Step};
use crate::runtime::error::{ErrorKind, Result};
use crate::runtime::{Run, Steps, interrupt};

pub struct Frame;

/// The size of a fraction with a word above and below.
const SHORT: usize = 6;

/// A question, with the reduced basis under the cheapest order.
struct Based<'a> {
    question: &'a Resolution<'a>,
    basis: &'a [Vector],
}

impl<'a> std::ops::Deref for Based<'a> {
    type Target = Resolution<'a>;

    fn deref(&self) -> &Resolution<'a> {
        self.question
    }
}

fn share(question: &Resolution) -> usize {
    if question.likely_excess() < 12 { Fit::FULL } else { Fit::FULL / 8 }
}

impl<'q> Route<Resolution<'q>> for Frame {
    fn name(&self) -> &'static str {
        "Schreyer's frame"
    }

    fn fit(&self, _: Ask, question: &Resolution) -> Fit {
        Fit::rival(share(question))
    }

    fn share(&self, question: &Resolution, _: usize) -> Option<usize> {
        question.excess.get().map(|_| share(question))
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Resolution<'q>) -> Steps<'a, Option<Vec<Step>>> {
        Box::pin(async move {
            let (run, domain, &Resolution { algebra, matrix, degrees, .. }) =
                (ask.run, &*question.algebra.domain, question);
            let inner = algebra.with_order(Order::graded(algebra.variables(), degrees.total()));
            let basis = &ask.reduced(&inner, matrix.rows, interrupt::joined([matrix.columns])).await?;
            question.excess.set(Some(basis.len() / matrix.columns.len()));
            let question = &Based { question, basis };
            if let (Kind::PrimeField, Some(prime @ ..Narrow::LIMIT)) = (domain.kind(), word_prime(domain)) {
                return Ok(modulo(run, question, Narrow::new(prime)).await?.map(|found| found.0));
            }
            let exact = async |most| {
                let (numbers, basis) = (Exact { domain, most }, input(question, Scalar::clone));
                Ok(resolve(run, question, &numbers, basis, |value| value).await?.map(|found| found.0))
            };
            if domain.kind() != Kind::Rationals {
                return exact(usize::MAX).await;
            }
            let outcome: Result<_> = exact(SHORT).await;
            if !outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit) {
                outcome
            } else if question.wants_maps {
                maps_by_primes(ask, question).await.map(Some)
            } else if let Some(steps) = numbers_by_primes(ask, question).await? {
                Ok(Some(steps))
            } else {
                exact(usize::MAX).await
            }
        })
    }
}

fn input<'a, V>(question: &Based<'a>, value: impl Fn(&Scalar) -> V) -> Input<'a, V> {
    let values = |element: &Vector| interrupt::collect(element.coefficients.iter().map(&value));
    interrupt::collect(question.basis.iter().map(|element| (&element.monomials, values(element))))
}

/// The order in which the engine gives its results.
fn term_order(question: &Based) -> Order {
    Order::new(question.algebra.variables(), question.algebra.order.rules[0].clone())
}

fn finish(run: &Run, question: &Based, maps: Vec<Vec<Vector>>) -> Result<Vec<Step>> {
    let is_sorted = |level: usize| level > 0 && question.algebra.order == term_order(question);
    let sorted = |(level, map)| if is_sorted(level) { Ok(map) } else { question.algebra.sort_each(run, map) };
    Ok(question.steps(maps.into_iter().enumerate().map(sorted).collect::<Result<_>>()?))
}

/// The answer, and the size of the frame.
async fn resolve<N: Numbers>(
    run: &Run<'_>,
    question: &Based<'_>,
    numbers: &N,
    basis: Input<'_, N::Value>,
    scalar: impl Fn(N::Value) -> Scalar + Sync,
) -> Result<Option<(Vec<Step>, usize)>> {
    let (order, grading) = (term_order(question), question.degrees.total());
    let weights = Grading { weights: grading.weights.clone(), shifts: Vec::new() };
    let setting = (run, numbers, Table::new(&order, &weights, 1));
    let mut complex = Complex::new(setting, basis, &grading, (question.length, question.wants_maps)).await?;
    let size = complex.size();
    complex.split(question.wants_maps).await?;
    if !question.wants_maps {
        let modules = complex.modules(question.degrees).into_iter();
        return Ok(Some((modules.map(|degrees| Step { degrees, columns: Vec::new() }).collect(), size)));
    }
    let Some(maps) = complex.maps(scalar).await? else { return Ok(None) };
    let first = interrupt::collect(maps.generators.iter().map(|&index| question.basis[index].clone()));
    let vectors = |map: Vec<_>| {
        interrupt::collect(map.into_iter().map(|(monomials, coefficients)| Vector { monomials, coefficients }))
    };
    Ok(Some((finish(run, question, [first].into_iter().chain(maps.later.into_iter().map(vectors)).collect())?, size)))
}

/// [`resolve`] modulo a prime; `None` if that divides a denominator.
async fn modulo(run: &Run<'_>, question: &Based<'_>, field: Narrow) -> Result<Option<(Vec<Step>, usize)>> {
    let Some(values) = residues(run, question.basis, field.prime())? else { return Ok(None) };
    let mut words = values.into_iter().map(|value| field.word(value));
    let basis = question.basis.iter().map(|element| (&element.monomials, words.by_ref().take(element.len()).collect()));
    resolve(run, question, &field, interrupt::collect(basis), |word| Scalar::Small(field.value(word) as i64)).await
}

/// A complex that is exact modulo a prime is exact, and its first map has the Hilbert series of the basis.
async fn maps_by_primes(ask: Ask<'_>, question: &Based<'_>) -> Result<Vec<Step>> {
    let (run, task) = (
        ask.run,
        MapsTask { order: term_order(question), grading: question.degrees.total(), length: question.length + 1 },
    );
    let judge = async |columns: &[Vector]| {
        let maps: Vec<_> = columns.split(Vector::is_zero).collect();
        for pair in maps.windows(2) {
            if !question.algebra.products(run, pair[0], pair[1])?.iter().all(Vector::is_zero) {
                return Ok(Verdict::Wrong);
            }
            run.pause().await;
        }
        Ok(Verdict::Proved)
    };
    let mut columns = primes::compute(run, &task, question.basis, ask.chance(), &judge).await?.into_iter();
    let maps = std::iter::from_fn(|| Some(interrupt::collect(columns.by_ref().take_while(|column| !column.is_zero()))));
    finish(run, question, maps.take_while(|map| !map.is_empty()).take(question.length).collect())
}

/// Modulo a prime, a table can only gain pairs of one degree in neighbouring steps. So one without such pairs
/// is proved. Otherwise the smallest among several is taken; `None` if that is not sure enough.
async fn numbers_by_primes(ask: Ask<'_>, question: &Based<'_>) -> Result<Option<Vec<Step>>> {
    let (run, mut random) = (ask.run, ask.chance().random(question.basis));
    let total = |steps: &Vec<Step>| steps.iter().map(|step| step.degrees.rank()).sum::<usize>();
    let (mut tables, mut certainty) = (Vec::new(), 0.0);
    while certainty < 41.0 {
        let field = Narrow::new(primes::draw_prime(run, &mut random));
        let Some((steps, size)) = modulo(run, question, field).await? else { continue };
        let sets: Vec<std::collections::BTreeSet<_>> = steps.iter().map(|step| step.degrees.iter().collect()).collect();
        let is_whole = steps.len() < question.length || question.length >= question.algebra.variables();
        if sets.windows(2).all(|pair| pair[0].is_disjoint(&pair[1])) && is_whole {
            return Ok(Some(steps));
        }
        // The primes that divide one minor of each constant matrix.
        let words = question.basis.iter().flat_map(|own| &own.coefficients).map(Scalar::size).max();
        let bits = CHOICES - ((size * steps.len() * 2 * words.unwrap_or(1)) as f64).log2();
        if ask.chance().certifies() || bits < 2.0 {
            return Ok(None);
        }
        certainty += bits;
        tables.push(steps);
    }
    Ok(tables.into_iter().min_by_key(total))
}
