//! A dense matrix of integers without variables, by linear algebra. A solution is a relation with the target.

use crate::algebra::{Algebra, Vector};
use crate::coefficient::Scalar;
use crate::engine::lattice::{Row, kernel};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Kernel, Lift, is_dense_in_integers};
use crate::runtime::{Steps, interrupt};
use rug::Integer;
use std::collections::BTreeMap;

pub struct Constant;

const NAME: &str = "integer linear algebra";
const FIT: Fit = Fit::rival(8 * Fit::FULL);

fn rows<'a>(count: usize, columns: impl Iterator<Item = &'a Vector> + Clone) -> Vec<Row> {
    let width = columns.clone().count();
    let mut rows = interrupt::collect((0..count).map(|_| interrupt::filled(Integer::ZERO, width)));
    for (index, column) in columns.enumerate() {
        interrupt::tick(20 * column.size());
        let terms = column.monomials.positions().zip(&column.coefficients);
        terms.for_each(|(row, entry)| rows[row as usize][index] = entry.numerator());
    }
    rows
}

/// The terms may need sorting.
fn vector(algebra: &Algebra, entries: Row) -> Vector {
    let mut vector = algebra.zero();
    for (position, entry) in (0..).zip(entries).filter(|own| !own.1.is_zero()) {
        vector.push_with(Scalar::from(entry), |monomial| monomial[0] = position);
    }
    vector
}

impl<'q> Route<Kernel<'q>> for Constant {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Kernel) -> Fit {
        FIT.when(question.known.is_nothing() && is_dense_in_integers(question.algebra, question.matrix))
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let Kernel { algebra, matrix, .. } = *question;
            let basis = kernel(ask.run, rows(matrix.rows, matrix.columns.iter()), matrix.columns.len()).await?;
            algebra.sort_each(ask.run, basis.into_iter().map(|entries| vector(algebra, entries))).map(Some)
        })
    }
}

impl<'q> Route<Lift<'q>> for Constant {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Lift) -> Fit {
        FIT.when(question.is_dense_and_constant())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Lift<'q>) -> Steps<'a, Option<Option<Vec<Vector>>>> {
        Box::pin(async move {
            let Lift { algebra, matrix, targets, .. } = *question;
            // Each monomial of each target has a system of its own.
            let (mut sides, count) = (BTreeMap::<_, Vector>::new(), matrix.columns.len());
            for (index, target) in targets.iter().enumerate() {
                for (monomial, entry) in target.terms() {
                    let side = sides.entry((index, monomial[1..].to_vec())).or_insert_with(|| algebra.zero());
                    side.push_with(entry.clone(), |constant| constant[0] = monomial[0]);
                }
            }
            let joined = rows(matrix.rows, matrix.columns.iter().chain(sides.values()));
            let mut relations = kernel(ask.run, joined, count + sides.len()).await?;
            let mut solutions = vec![algebra.zero(); targets.len()];
            for (side, (index, exponents)) in sides.into_keys().enumerate().rev() {
                // It is solvable if it has a relation with the factor 1, which then involves no earlier solvable one.
                let Some(mut relation) = relations.pop().filter(|own| own[count + side] == 1) else {
                    return Ok(Some(None));
                };
                relation.truncate(count);
                let (solution, multiplier) = (vector(algebra, relation), [&[0], &exponents[..]].concat());
                solutions[index].append(algebra.mul_term(ask.run, &solution, &multiplier, &Scalar::Small(-1))?);
            }
            Ok(Some(Some(algebra.sort_each(ask.run, solutions)?)))
        })
    }
}
