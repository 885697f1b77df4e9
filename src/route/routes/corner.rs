//! Raises a truncation until every monomial beyond it is a head's multiple, which proves the basis
//! complete (Kobayashi, Furukawa and Sasaki, Proposition III-2). Gives up when that looks unlikely.

use crate::image;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Local, Standard};
use crate::runtime::Steps;

/// No corner is looked for behind more monomials than this.
const MONOMIALS: f64 = 4e5;

pub struct Corner;

impl<'q> Route<Local<'q>> for Corner {
    fn name(&self) -> &'static str {
        "below the corner"
    }

    fn fit(&self, _: Ask, question: &Local) -> Fit {
        let has_hint = image::has_hints(&*question.algebra.domain);
        (if has_hint { Fit::Reserve { share: Fit::SLIGHT } } else { Fit::rival(Fit::FULL) })
            .when(question.may_have_corner())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Local<'q>) -> Steps<'a, Option<Standard>> {
        Box::pin(async move {
            let Local { algebra, generators, .. } = *question;
            let (variables, rows) = (algebra.variables(), generators.rows);
            let grading = algebra.order.leading_degree(rows, -1).unwrap_or_default();
            let mut orders: Vec<_> = generators.leads(variables).degrees(&grading).collect();
            orders.sort_unstable();
            // The corner of a complete intersection with generic lowest forms, plus one.
            let weights: Vec<_> =
                (0..variables).map(|variable| grading.weights.get(variable).copied().unwrap_or(1)).collect();
            let heaviest = weights.iter().copied().max().unwrap_or(1);
            let first = (orders[..variables].iter().sum::<i64>() - weights.iter().sum::<i64>() + heaviest).max(2);
            let highest =
                generators.columns.iter().filter_map(|column| grading.top_degree(&column.monomials)).max().unwrap_or(0);
            let count = |bound: i64| {
                (1..).zip(&weights).map(|(k, weight)| 1.0 + (bound / weight) as f64 / f64::from(k)).product::<f64>()
            };
            let mut bound = first;
            while bound <= first + 2 * variables as i64 * highest && (bound == first || count(bound) <= MONOMIALS) {
                let elements =
                    ask.basis(Basis { truncation: Some((&grading, bound)), ..Basis::new(algebra, generators) }).await?;
                match question.corner(ask.run, &elements)? {
                    Some(corner) if corner <= bound => {
                        return Ok(Some(Standard { elements, corner: Some((grading, bound)), redundant: Vec::new() }));
                    }
                    Some(corner) => bound = corner.min(bound + bound / 2),
                    None => bound += bound / 2,
                }
                question.has_missed.set(true);
            }
            Ok(None)
        })
    }
}
