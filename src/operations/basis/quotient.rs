//! What rings need bases for: quotients, and canonical results.

use super::Basis;
use crate::algebra::{Matrix, Presentation, Ring, Vector};
use crate::operations::Flags;
use crate::runtime::Run;
use crate::runtime::context::Context;
use crate::runtime::error::{Result, ensure};
use std::sync::Arc;

impl Ring {
    /// The ideal's ring modulo the ideal. Its elements are always in normal form.
    pub fn quotient(context: &Context, ideal: &Matrix, flags: Flags) -> Result<Self> {
        let ring = ideal.ring();
        ideal.require_ideal("a quotient ring")?;
        ring.require_global("a quotient ring")?;
        ensure!(
            ring.algebra().order.rules.len() == 1,
            Unsupported,
            "a quotient ring needs the same order at every position"
        );
        let relations = context.call(|run| Basis::compute(run, ideal, flags.method()))?.reducers().columns.to_vec();
        let is_quotient = ring.0.is_quotient || relations != ring.0.relations;
        Ok(Self(Arc::new(Presentation { relations, is_quotient, ..Presentation::clone(&ring.0) })))
    }

    /// A module as a result: its generators without zeros, or its reduced basis if that is asked for.
    pub(crate) fn module(&self, run: &Run, rows: usize, generators: Vec<Vector>, flags: Flags) -> Result<Matrix> {
        let mut generators = self.project(run, generators)?;
        generators.retain(|generator| !generator.is_zero());
        let module = self.wrap_all(rows, generators);
        if !flags.contains(Flags::CANONICAL) {
            return Ok(module);
        }
        self.require_global("a canonical result")?;
        Basis::compute(run, &module, flags.method())?.elements_in(run).cloned()
    }
}
