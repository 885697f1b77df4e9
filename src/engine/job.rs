//! The free module that an engine works in, and how far it goes.

use crate::monomial::{Grading, Id, Order, Rule, Table};

#[derive(Clone)]
pub struct Job {
    pub order: Order,
    /// The degree by which work is scheduled.
    pub grading: Grading,
    pub rank: usize,
    /// Work of a higher degree is left undone.
    pub bound: Option<i64>,
    /// Whether a reduction stays within the degree of its turn, which any order can afford. A bound
    /// then only cuts terms.
    pub by_ecart: bool,
}

impl Job {
    pub fn new(order: Order, rank: usize) -> Self {
        Self { order, grading: Grading::default(), rank, bound: None, by_ecart: false }
    }

    pub fn graded(variables: usize, grading: Grading, rank: usize) -> Self {
        Self { grading: grading.clone(), ..Self::new(Order::graded(variables, grading), rank) }
    }

    /// With further positions beyond the boundary, for the cofactors of this many columns.
    pub fn with_cofactors(mut self, columns: usize) -> Self {
        self.order.boundary = self.rank as u32;
        Self { rank: self.rank + columns, ..self }
    }

    /// With one more variable, of weight 1. Terms of one degree compare as they do without it.
    pub fn homogenized(&self) -> Self {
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

    /// Whether work of this degree is done.
    pub(super) fn admits(&self, degree: i64) -> bool {
        self.by_ecart || self.bound.is_none_or(|bound| degree <= bound)
    }

    /// Under a local order, terms beyond the bound are dropped.
    pub fn cut(&self) -> Option<i64> {
        self.bound.filter(|_| !self.order.is_global())
    }

    /// The degree at which an input with these monomials is due.
    pub(super) fn entry_degree(&self, table: &Table, monomials: &[Id]) -> i64 {
        let degrees = monomials.iter().map(|&id| table.degree(id));
        if self.cut().is_some() && !self.by_ecart { 0 } else { degrees.max().unwrap_or(0) }
    }
}

/// When an engine that takes one pair at a time may stop.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// All the elements are a basis.
    Basis,
    /// The elements before the boundary are a basis.
    Image,
    /// All the syzygies of a graded matrix over a field are found.
    GradedKernel,
}
