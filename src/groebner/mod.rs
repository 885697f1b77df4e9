//! The engines, and the three questions that every operation asks of them: a basis, a kernel, a lift.
//!
//! Each question first goes to the plain engine with a small budget, which settles tiny and trivial
//! inputs. The rest goes to F4, through primes and points as the coefficients need. Over ZZ the
//! plain engine starts again, with help from QQ, if its coefficients swell. Elsewhere it has no budget.
//! Variables and positions that no term uses are left out beforehand.

mod basis;
mod buchberger;
mod compact;
pub mod division;
pub mod euclidean;
pub mod f4;
mod heads;
mod integral;
mod kernel;
mod lift;
pub mod local;
mod method;
pub mod modular;
pub mod mora;
mod pairs;
mod rivals;
mod symbolic_kernel;
#[cfg(test)]
mod tests;
mod univariate;
#[cfg(test)]
mod unlucky;

pub use basis::{basis, basis_without, is_basis, truncated_basis};
pub use kernel::{kernel, prune};
pub use lift::{lift, truncated_lift};
pub use method::Method;

use method::Choice;

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::{Kind, Scalar};
use crate::monomial::{Grading, Id, Order, Rule, Table};
use crate::runtime::error::{Result, error};
use crate::runtime::interrupt;

impl Method {
    /// Tries the plain engine within its budget, then the fast way, then the plain engine without one.
    fn choose<T>(
        self,
        algebra: &Algebra,
        input: Span,
        plain: impl Fn(Budget) -> Result<Option<T>>,
        fast: impl FnOnce() -> Result<Option<T>>,
    ) -> Result<T> {
        if let Some(result) = plain(self.budget(algebra, input))? {
            return Ok(result);
        }
        let result = if let Some(result) = fast()? { Some(result) } else { plain(Budget::NONE)? };
        result.ok_or_else(|| error!(Internal, "the plain engine gave up"))
    }

    /// Only the plain engine can prove a truncated result outside GF(p).
    fn for_truncation(self, algebra: &Algebra) -> Self {
        if self.certifies() && algebra.domain.kind() != Kind::PrimeField {
            self.with_engine(Choice::Plain)
        } else {
            self
        }
    }

    /// How far the plain engine goes before the fast way takes over.
    fn budget(self, algebra: &Algebra, input: Span) -> Budget {
        let largest =
            || input.columns.iter().flat_map(|column| &column.coefficients).map(Scalar::size).max().unwrap_or(0);
        match self.engine() {
            Choice::Automatic if matches!(algebra.domain.kind(), Kind::Integers | Kind::Gaussians) => {
                Budget { words: 48 + 16 * largest(), ..Budget::NONE }
            }
            Choice::Automatic if modular::applies(&*algebra.domain) => {
                Budget::work(modular::overhead(&*algebra.domain) + 3 * input.size())
            }
            Choice::Automatic if univariate::applies(&*algebra.domain) => {
                Budget { words: 48 + 4 * largest(), work: 20_000 + 3 * input.size() }
            }
            Choice::Automatic | Choice::Plain => Budget::NONE,
            #[cfg(test)]
            Choice::Fast => Budget::work(1),
        }
    }
}

/// Where a trial of the plain engine gives up.
#[derive(Clone, Copy)]
struct Budget {
    /// In words multiplied.
    work: usize,
    /// The size of one coefficient.
    words: usize,
}

impl Budget {
    const NONE: Self = Self::work(usize::MAX);

    const fn work(work: usize) -> Self {
        Self { work, words: usize::MAX }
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

    /// For the columns of [`augmented`], under a grading from [`extended`].
    fn with_cofactors(variables: usize, grading: Grading, matrix: Span) -> Self {
        let mut job = Self::graded(variables, grading, matrix.rows + matrix.columns.len());
        job.order.boundary = matrix.rows as u32;
        job
    }

    /// With one more variable, of weight 1. Terms of one degree compare as they do without it.
    fn homogenized(&self) -> Self {
        let (variables, mut grading, mut order) =
            (self.order.variables, self.grading.clone(), self.order.homogenized());
        grading.weights.extend((!grading.weights.is_empty()).then_some(1));
        if self.order.grading.is_some() {
            order
                .rules
                .iter_mut()
                .for_each(|rules| rules.insert(0, Rule::RevLex { variables: variables..variables + 1 }));
        }
        Self { order: Order { grading: Some(grading.clone()), ..order }, grading, ..*self }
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
        let mut longer = Vector::with_capacity(algebra.variables(), column.len() + 1);
        longer.monomials.append(&column.monomials);
        longer.monomials.push_one()[0] = (matrix.rows + index) as u32;
        interrupt::append(&mut longer.coefficients, &column.coefficients);
        longer.coefficients.push(Scalar::ONE);
        longer
    };
    interrupt::collect(matrix.columns.iter().enumerate().map(augment))
}

/// Extends a grading of the rows to the unit vectors of [`augmented`], at their columns' degrees.
fn extended(mut grading: Grading, matrix: Span) -> Grading {
    interrupt::resize(&mut grading.shifts, matrix.rows, 0);
    for column in matrix.columns {
        let degree = grading.top_degree(&column.monomials).unwrap_or(0);
        interrupt::push(&mut grading.shifts, degree);
    }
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
