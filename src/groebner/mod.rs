//! The engines, and the three questions that every operation asks of them: a basis, a kernel, a lift.
//!
//! Each question first goes to the plain engine with a small budget, which settles tiny and trivial
//! inputs. The rest goes to F4, through primes and points as the coefficients need. Where F4 does
//! not apply, the plain engine has no budget.

mod basis;
mod buchberger;
pub mod division;
pub mod f4;
mod heads;
mod kernel;
mod lift;
pub mod local;
pub mod modular;
mod pairs;
#[cfg(test)]
mod tests;

pub use basis::{basis, is_basis, truncated_basis};
pub use kernel::{kernel, prune};
pub use lift::{lift, truncated_lift};

use crate::algebra::{Algebra, Span, Vector};
use crate::monomial::{Grading, Id, Order, Table};

/// How a question is to be answered.
#[derive(Clone, Copy, Debug, Default)]
pub struct Method {
    /// Nothing may rest on chance.
    pub certify: bool,
    pub engine: Choice,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Choice {
    #[default]
    Automatic,
    Plain,
    #[cfg(test)]
    F4,
}

impl Method {
    /// The work that the plain engine may do before F4 takes over.
    fn budget(self, algebra: &Algebra, input: Span) -> usize {
        match self.engine {
            _ if !modular::applies(&*algebra.domain) => usize::MAX,
            Choice::Plain => usize::MAX,
            Choice::Automatic => modular::overhead(&*algebra.domain) + 3 * input.size(),
            #[cfg(test)]
            Choice::F4 => 1,
        }
    }
}

/// The free module that an engine works in, and how far it goes.
pub struct Job {
    pub order: Order,
    /// The degree by which work is scheduled.
    pub grading: Grading,
    pub rank: usize,
    /// Work of a higher degree is left undone.
    pub bound: Option<i64>,
}

impl Job {
    pub fn new(order: Order, rank: usize) -> Self {
        Self { order, grading: Grading::default(), rank, bound: None }
    }

    pub fn graded(variables: usize, grading: Grading, rank: usize) -> Self {
        Self { order: Order::graded(variables, grading.clone()), grading, rank, bound: None }
    }

    /// Under a local order, terms beyond the bound are dropped.
    fn cut(&self) -> Option<i64> {
        self.bound.filter(|_| !self.order.is_global())
    }

    /// The degree at which an input with these monomials is due.
    fn entry_degree(&self, table: &Table, monomials: &[Id]) -> i64 {
        let degrees = monomials.iter().map(|&id| table.degree(id));
        if self.cut().is_some() { 0 } else { degrees.max().unwrap_or(0) }
    }
}

/// Each column followed by its own unit vector. The terms may need sorting.
fn augmented(algebra: &Algebra, matrix: Span) -> Vec<Vector> {
    let augment = |(index, column): (usize, &Vector)| {
        let mut column = column.clone();
        column.append(algebra.unit(matrix.rows + index));
        column
    };
    matrix.columns.iter().enumerate().map(augment).collect()
}

/// Extends a grading of the rows to the unit vectors of [`augmented`], at their columns' degrees.
fn extended(mut grading: Grading, matrix: Span) -> Grading {
    grading.shifts.resize(matrix.rows, 0);
    let degrees: Vec<_> =
        matrix.columns.iter().map(|column| grading.top_degree(&column.monomials).unwrap_or(0)).collect();
    grading.shifts.extend(degrees);
    grading
}

/// A grading of the rows to work by, and whether it makes the columns homogeneous.
pub fn grading(algebra: &Algebra, matrix: Span) -> (Grading, bool) {
    let supports = matrix.supports();
    let weights = algebra.order.first_weights(if algebra.order.is_global() { 1 } else { -1 });
    match Grading::of(weights.as_deref(), matrix.rows, &supports) {
        Some(grading) => (grading, true),
        None => (Grading::balanced(&[], matrix.rows, &supports).unwrap_or_default(), false),
    }
}
