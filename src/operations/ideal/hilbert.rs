//! The Hilbert series of a quotient R^r/M over a field, its function and its polynomial.

use super::basis_under;
use super::invariants::fit;
use crate::algebra::{Algebra, Element, Ring, Span};
use crate::coefficient::{Domain, Integers, Rationals, Scalar, dense};
use crate::monomial::hilbert::{self, Numerator};
use crate::monomial::{self, Degrees, Order};
use crate::operations::Basis;
use crate::runtime::context::Context;
use crate::runtime::error::{Result, ensure};
use crate::runtime::{Run, interrupt, limits};
use rug::{Integer, Rational};
use std::sync::Arc;

/// A polynomial in t, from its terms in decreasing order.
fn in_t(domain: Arc<dyn Domain>, terms: impl Iterator<Item = (i64, Scalar)>) -> Result<Element> {
    let ring = Ring::polynomial(Algebra { domain, order: Order::grevlex(1) }, vec!["t".into()], "grevlex".into());
    let mut polynomial = ring.algebra().zero();
    for (degree, coefficient) in terms {
        ensure!(degree >= 0, Argument, "the Hilbert series has the degree {degree}: shift the degrees of the rows");
        polynomial.push(&[0, monomial::exponent(degree)?], coefficient);
    }
    Ok(ring.wrap(1, polynomial))
}

impl Basis {
    /// The numerator, and the weights unless all are 1.
    fn series(&self, run: &Run, what: &str) -> Result<(Numerator, Vec<i64>)> {
        let (ring, generators) = (self.ring(), &self.0.generators);
        self.require_complete(what)?;
        if !generators.has_declared_grading() {
            return Ok((self.numerator(run, &self.by_total_degree(run, what)?)?, Vec::new()));
        }
        let (rows, variables, mut leads) = (generators.row_count(), ring.variables().len(), self.leads());
        let degrees = match (generators.row_degrees(), ring.0.weights.clone()) {
            (None, Some(weights)) => {
                ring.require_global(&format!("{what} of columns that are not homogeneous for their weights"))?;
                let degrees = Degrees { rows: interrupt::filled(0, rows * weights.parts.len()), weights };
                let order = Order::graded(variables, degrees.total());
                leads = Span::new(rows, &basis_under(run, ring, order, generators.span(), self.0.method)?.1)
                    .leads(variables);
                degrees
            }
            (degrees, _) => degrees.expect("declared degrees are there"),
        };
        let (grading, least) = (degrees.total(), degrees.least());
        let terms = hilbert::numerator(run, &leads, rows, &grading)?.0.into_iter();
        Ok((Numerator(terms.map(|(degree, coefficient)| (degree + least, coefficient)).collect()), grading.weights))
    }

    /// N in ZZ\[t\], where N(t)/∏(1 − t^w) is the Hilbert series of R^r/M. Unless a grading was declared,
    /// each weight w is 1 and the unit vectors have the degree 0. A module that is not homogeneous is
    /// replaced by its highest forms, or under a local order by its lowest.
    pub fn hilbert_numerator(&self, context: &Context) -> Result<Element> {
        context.call(|run| {
            let terms = self.series(run, "the Hilbert series")?.0.0.into_iter().rev();
            in_t(Arc::new(Integers), terms.map(|(degree, coefficient)| (degree, coefficient.into())))
        })
    }

    /// One coefficient of the series of [`Basis::hilbert_numerator`].
    pub fn hilbert_function(&self, context: &Context, degree: i64) -> Result<u64> {
        context.call(|run| {
            let ((numerator, weights), variables) =
                (self.series(run, "the Hilbert function")?, self.ring().variables().len());
            let terms = numerator.0.range(..=degree).map(|(own, coefficient)| (degree.abs_diff(*own), coefficient));
            // The monomials of each degree.
            let mut counts = vec![Integer::from(1)];
            if let Some((highest, _)) = terms.clone().next().filter(|_| !weights.is_empty()) {
                let most = limits::DENSE_DEGREE;
                ensure!(highest <= most as u64, Limit, "with weights, the degree is over the limit of {most}");
                interrupt::resize(&mut counts, highest as usize + 1, Integer::new());
                for (weight, index) in
                    weights.iter().flat_map(|&own| (own as usize..=highest as usize).map(move |index| (own, index)))
                {
                    run.tick(16)?;
                    counts[index] = (&counts[index] + &counts[index - weight as usize]).into();
                }
            }
            let count = |rest: u64| match variables.checked_sub(1).filter(|_| weights.is_empty()) {
                Some(others) => (Integer::from(rest) + others).binomial(others as u32),
                None => counts.get(rest as usize).cloned().unwrap_or_default(),
            };
            fit(terms
                .map(|(rest, coefficient)| run.tick(64 * variables).map(|()| count(rest) * coefficient))
                .sum::<Result<Integer>>()?)
        })
    }

    /// The polynomial in QQ\[t\] that equals the Hilbert function in high degrees. Every weight must be 1.
    pub fn hilbert_polynomial(&self, context: &Context) -> Result<Element> {
        context.call(|run| {
            let ((numerator, weights), variables) =
                (self.series(run, "the Hilbert polynomial")?, self.ring().variables().len());
            ensure!(weights.is_empty(), Unsupported, "the Hilbert polynomial needs variables of weight 1");
            // With N = Σ c·(1 − t)^k, it is Σ c·binomial(t + n − k − 1, n − k − 1), which is summed by Horner's rule.
            let mut sum = Vec::new();
            for k in 0..variables as u32 {
                let terms =
                    numerator.0.iter().map(|(&degree, coefficient)| Integer::from(degree).binomial(k) * coefficient);
                let (own, size, mut next): (Integer, _, _) = (terms.sum(), (variables as u32 - k) as i64, Vec::new());
                run.work(64 * numerator.0.len())?;
                dense::add_product(&Rationals, &mut next, &sum, &[Scalar::ONE, Rational::from((1, size)).into()]);
                dense::add_product(
                    &Rationals,
                    &mut next,
                    &[Scalar::ONE],
                    &[if k % 2 == 0 { own } else { -own }.into()],
                );
                sum = Scalar::dense(next).parts().to_vec();
            }
            in_t(Arc::new(Rationals), sum.into_iter().enumerate().rev().map(|(degree, own)| (degree as i64, own)))
        })
    }
}
