//! Remainders under a local or mixed order that has no corner to cut at.
//!
//! Mora's division may still run long. But if the quotient by a local module has a finite dimension d, then the module
//! holds every term of degree d (Nakayama's lemma), whatever the order. A division that drops those needs no unit.

use super::Basis;
use crate::algebra::{Span, Vector};
use crate::coefficient::word::binomial;
use crate::engine::division::Divider;
use crate::engine::mora;
use crate::monomial::{Grading, staircase};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};
use std::task::Poll;

/// The work of Mora's division after which a cut is looked for.
const PATIENCE: usize = 500_000;
/// The most monomials below a cut.
const MONOMIALS: f64 = 1e6;

impl Basis {
    /// A degree beyond which the module holds every term, if few lie below it.
    fn depth(&self, run: &Run) -> Result<Option<i64>> {
        let algebra = self.ring().cover();
        let is_local = algebra.order.is_local() && algebra.domain.kind().is_field();
        if !is_local || !staircase::is_finite(&self.leads(), self.reducers().rows) {
            return Ok(None);
        }
        let dimension = self.measure(run, self.reducers().columns)?.1.to_u32();
        let is_low = |&own: &u32| binomial(own as usize + algebra.variables(), own as usize) <= MONOMIALS;
        Ok(dimension.filter(is_low).map(|own| i64::from(own) - 1))
    }

    pub(super) fn weak_remainders(&self, run: &Run, vectors: &[Vector]) -> Result<Vec<Vector>> {
        let (algebra, reducers) = (self.ring().algebra(), self.reducers());
        let list = interrupt::joined([reducers.columns, &self.0.redundant]);
        let remainder = |vector| {
            let mut steps = std::pin::pin!(mora::remainder(run, algebra, Span::new(reducers.rows, &list), vector));
            if let Poll::Ready(remainder) = run.resume(steps.as_mut(), PATIENCE) {
                return remainder;
            }
            let Some(cut) = self.depth(run)? else { return run.finish(steps) };
            Divider::new(run, algebra, reducers, &Grading::default(), Some(cut))?.divide(vector, None)
        };
        interrupt::try_collect(vectors.iter().map(remainder))
    }
}
