//! Leaves out the variables and positions that no term uses, so that they cost nothing.

use crate::algebra::{Algebra, Span, Vector};
use crate::monomial::{ByPosition, Grading};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

/// The part of a free module that some vectors lie in.
pub struct Compact<'a> {
    whole: &'a Algebra,
    pub algebra: Algebra,
    pub variables: Vec<usize>,
    positions: Vec<u32>,
}

impl<'a> Compact<'a> {
    /// `None` unless much is saved.
    pub fn of(whole: &'a Algebra, matrix: Span, targets: &[Vector]) -> Option<Self> {
        let order = &whole.order;
        let is_plain = order.tie_breaker.is_none()
            && order.boundary == u32::MAX
            && order.grading.as_ref().is_none_or(|grading| *grading == Grading::default());
        if !is_plain || (order.variables <= 16 && matrix.rows <= 64) {
            return None;
        }
        let (mut bits, mut used) = (vec![0; order.variables], ByPosition::default());
        for monomial in matrix.columns.iter().chain(targets).flat_map(|vector| vector.monomials.iter()) {
            interrupt::tick(monomial.len());
            bits.iter_mut().zip(&monomial[1..]).for_each(|(bits, exponent)| *bits |= exponent);
            *used.get_mut(monomial[0]) = true;
        }
        let variables: Vec<_> = (0..order.variables).filter(|&variable| bits[variable] != 0).collect();
        let positions = interrupt::collect(used.iter().filter(|entry| *entry.1).map(|entry| entry.0));
        let saves = 4 * variables.len() < 3 * order.variables || 2 * positions.len() < matrix.rows;
        saves.then(|| Self {
            whole,
            algebra: whole.with_order(order.restricted(&variables, &positions)),
            variables,
            positions,
        })
    }

    pub fn rows(&self) -> usize {
        self.positions.len()
    }

    pub fn shrink(&self, vectors: &[Vector]) -> Vec<Vector> {
        interrupt::collect(vectors.iter().map(|vector| {
            vector.rewritten(self.variables.len(), |old, new| {
                new[0] = self.positions.partition_point(|&position| position < old[0]) as u32;
                new[1..].iter_mut().zip(&self.variables).for_each(|(new, variable)| *new = old[1 + variable]);
            })
        }))
    }

    /// The inverse of [`Compact::shrink`].
    pub fn restore(&self, run: &Run, vectors: Vec<Vector>) -> Result<Vec<Vector>> {
        let moved = vectors.into_iter().map(|vector| vector.moved(|position| self.positions[position] as usize));
        self.restore_cofactors(run, moved)
    }

    /// [`Compact::restore`] for vectors whose positions stand for columns.
    pub fn restore_cofactors(&self, run: &Run, vectors: impl IntoIterator<Item = Vector>) -> Result<Vec<Vector>> {
        let widen = |vector: Vector| {
            vector.rewritten(self.whole.variables(), |old, new| {
                new[0] = old[0];
                old[1..].iter().zip(&self.variables).for_each(|(&old, variable)| new[1 + variable] = old);
            })
        };
        self.whole.sort_each(run, vectors.into_iter().map(widen))
    }
}
