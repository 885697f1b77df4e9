//! The Gröbner normal form of a matrix: the reduced strong basis of its rows, positions first.
//!
//! For a constant matrix it is the reduced row echelon form over a field, and the Hermite normal
//! form over ZZ.

use super::Basis;
use crate::algebra::{Matrix, Presentation, Ring, Span, Vector};
use crate::operations::Flags;
use crate::runtime::Run;
use crate::runtime::context::Context;
use crate::runtime::error::{Result, ensure};
use std::sync::Arc;

impl Matrix {
    /// The rows of the normal form, sorted with positions first.
    fn steps(&self, run: &Run, flags: Flags) -> Result<Vec<Vector>> {
        self.ring().require_global("the normal form of a matrix")?;
        let mut parts = Presentation::clone(&self.ring().0);
        (parts.algebra.order.positions_first, parts.cover.order.positions_first) = (true, true);
        let ring = Ring(Arc::new(parts));
        let rows = ring.wrap_all(self.column_count(), ring.algebra().transpose(run, self.span())?);
        Ok(Basis::compute(run, &rows, flags.method())?.elements_in(run)?.span().columns.to_vec())
    }

    /// The Gröbner normal form. It has the same number of columns, and no zero row.
    pub fn normal_form(&self, context: &Context, flags: Flags) -> Result<Self> {
        context.call(|run| {
            let rows = self.steps(run, flags)?;
            Ok(self
                .ring()
                .wrap_all(rows.len(), self.ring().algebra().transpose(run, Span::new(self.column_count(), &rows))?))
        })
    }

    /// The reduced basis of a fork ideal: of the entries at `column` of those combinations of the
    /// rows that are zero before it.
    pub fn fork_ideal(&self, context: &Context, column: usize, flags: Flags) -> Result<Self> {
        let count = self.column_count();
        ensure!(column < count, Argument, "the column index {column} is out of range: there are {count} columns");
        context.call(|run| {
            let step = self.steps(run, flags)?.into_iter().filter(|row| row.monomials.position(0) as usize == column);
            Ok(self
                .ring()
                .wrap_all(1, self.ring().algebra().sort_each(run, step.map(|row| row.slice(column..column + 1)))?))
        })
    }
}
