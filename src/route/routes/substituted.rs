//! The relations of polynomials, one of which is g = c·x + f with f free of x.
//!
//! The ring is then a polynomial ring in g. So the relations are those of the others with x
//! substituted, which lie in a smaller ring, and the Koszul relations with g. A substitution is made
//! only if it raises no degree and adds few terms.

use crate::algebra::{Algebra, Span, Vector};
use crate::monomial::{self, Grading, Order};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Kernel};
use crate::runtime::error::Result;
use crate::runtime::{Run, Steps, interrupt};

pub struct Substituted;

/// With more columns, the Koszul relations are too many to be worth forming one by one.
const COLUMNS: usize = 256;

/// A column, its term c·x, and the variable.
type Choice = (usize, usize, usize);

/// The substitution that adds the fewest terms, if those are at most `room`.
fn choose(variables: usize, columns: &[Vector], room: f64) -> Option<Choice> {
    let (total, mut candidates) = (Grading::default(), Vec::new());
    for (index, column) in columns.iter().enumerate() {
        let linear: Vec<_> =
            (0..).zip(column.monomials.weights(&total)).filter(|own| own.1 == 1).map(|own| own.0).collect();
        let mut uses = vec![0; if linear.is_empty() { 0 } else { variables }];
        (0..column.len())
            .take_while(|_| !linear.is_empty())
            .for_each(|term| column.monomials.for_each_power(term, |own, _| uses[own] += 1));
        for term in linear {
            column
                .monomials
                .for_each_power(term, |own, _| candidates.extend((uses[own] == 1).then_some((index, term, own))));
        }
    }
    if candidates.is_empty() {
        return None;
    }
    // For each variable, its terms: the column, the exponent, and how far the degree is below the column's.
    let (mut terms, mut tops) = (vec![Vec::new(); variables], Vec::new());
    for (index, column) in columns.iter().enumerate() {
        tops.push(total.top_degree(&column.monomials).unwrap_or(0));
        for (term, degree) in column.monomials.weights(&total).enumerate() {
            column.monomials.for_each_power(term, |own, exponent| {
                interrupt::push(&mut terms[own], (index, exponent, tops[index] - degree))
            });
        }
    }
    let growth = |&(index, _, variable): &Choice| {
        let (length, mut sum) = ((columns[index].size() - 1) as f64, 0.0);
        interrupt::tick(8 * terms[variable].len());
        for &(_, exponent, lack) in terms[variable].iter().filter(|term| term.0 != index) {
            (i64::from(exponent) * (tops[index] - 1) <= lack && exponent <= 16).then_some(())?;
            sum += (0..exponent).map(|k| (length + f64::from(k)) / f64::from(k + 1)).product::<f64>() - 1.0;
        }
        (sum <= room).then_some(sum as i64)
    };
    candidates.into_iter().filter_map(|choice| Some((growth(&choice)?, choice))).min().map(|best| best.1)
}

/// The quotient and the remainder by g, as polynomials in x.
fn divide(
    run: &Run,
    algebra: &Algebra,
    vector: &Vector,
    divisor: &Vector,
    (term, variable): (usize, usize),
) -> Result<[Vector; 2]> {
    let (mut quotient, mut rest) = (algebra.zero(), vector.clone());
    let inverse = algebra.domain.normalizer(&divisor.coefficients[term]);
    loop {
        let mut part = algebra.scale(run, &rest.filter(|monomial| monomial[1 + variable] > 0), &inverse)?;
        if part.is_zero() {
            return Ok([quotient, rest]);
        }
        part.monomials.change(|monomial| {
            monomial[1 + variable] -= 1;
            Ok(())
        })?;
        rest = algebra.sub(run, &rest, &algebra.mul(run, &part, divisor)?)?;
        quotient = algebra.add(run, &quotient, &part)?;
    }
}

impl<'q> Route<Kernel<'q>> for Substituted {
    fn name(&self) -> &'static str {
        "variables substituted"
    }

    fn fit(&self, ask: Ask, question: &Kernel) -> Fit {
        let Kernel { algebra, matrix, .. } = *question;
        let applies =
            matrix.rows == 1 && (4..=COLUMNS).contains(&matrix.columns.len()) && algebra.domain.kind().is_field();
        let is_plain = !ask.prefers("plain")
            && question.known.is_nothing()
            && algebra.order.tie_breaker.is_none()
            && !question.is_substituted;
        Fit::Alone
            .when(applies && is_plain && choose(algebra.variables(), matrix.columns, matrix.size() as f64).is_some())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Kernel { algebra, matrix, .. }) = (ask.run, question);
            let (mut columns, mut steps) = (matrix.columns.to_vec(), Vec::new());
            let room = |columns: &[Vector]| 2.0 * matrix.size() as f64 - Span::new(1, columns).size() as f64;
            while let Some((index, term, variable)) = choose(algebra.variables(), &columns, room(&columns)) {
                let (divisor, before) = (columns.remove(index), std::mem::take(&mut columns));
                // Each remainder as a combination of the columns before this step.
                let mut weights = Vec::new();
                for (place, column) in before.iter().enumerate() {
                    let [quotient, remainder] = divide(run, algebra, column, &divisor, (term, variable))?;
                    let mut own = algebra.neg(&quotient).moved(|_| index);
                    own.append(algebra.unit(place + usize::from(place >= index)));
                    weights.push(own);
                    columns.push(remainder);
                    run.pause().await;
                }
                steps.push((index, divisor, before, weights));
            }
            let mut kernel =
                ask.kernel(Kernel { is_substituted: true, ..Kernel::new(algebra, Span::new(1, &columns)) }).await?;
            for (index, divisor, before, weights) in steps.into_iter().rev() {
                let needless = generated(ask, algebra, &kernel, before.len(), question.is_graded()).await?;
                kernel = algebra.cleared_products(run, &weights, kernel)?;
                for (place, column) in before.into_iter().enumerate().filter(|(place, _)| !needless.contains(place)) {
                    let mut koszul = column.moved(|_| index);
                    koszul.append(algebra.neg(&divisor).moved(|_| place + usize::from(place >= index)));
                    kernel.push(algebra.sort(run, koszul)?);
                }
            }
            question.pruned(run, kernel).map(Some)
        })
    }
}

/// Columns that the others generate, by these relations. Their Koszul relations follow from the others'.
async fn generated(
    ask: Ask<'_>,
    algebra: &Algebra,
    kernel: &[Vector],
    count: usize,
    is_graded: bool,
) -> Result<Vec<usize>> {
    let field = algebra.with_order(Order::grevlex(0));
    let constants =
        |own: &Vector| Some(own.filter(monomial::is_constant)).filter(|part| is_graded || part.len() == own.len());
    let parts = kernel.iter().filter_map(constants).filter(|part| !part.is_zero());
    let parts = field.sort_each(ask.run, parts.map(|part| part.resized(0)))?;
    if parts.is_empty() {
        return Ok(Vec::new());
    }
    let echelon = ask.basis(Basis::new(&field, Span::new(count, &parts))).await?;
    Ok(echelon.iter().map(|row| row.monomials.position(0) as usize).collect())
}
