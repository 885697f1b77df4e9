//! A standard basis under a local or mixed order.

use super::textbook::Question;
use crate::algebra::{Algebra, Span, Vector};
use crate::engine::Job;
use crate::monomial::{self, Grading, staircase};
use crate::runtime::Run;
use crate::runtime::error::Result;
use std::cell::{Cell, OnceCell};

pub struct Local<'a> {
    pub algebra: &'a Algebra,
    pub generators: Span<'a>,
    /// Whether elements that are not cut must be combinations of the generators without a unit.
    pub exact: bool,
    is_promising: OnceCell<bool>,
    /// Whether a search for the corner has failed.
    pub has_missed: Cell<bool>,
}

/// A minimal, monic standard basis.
pub struct Standard {
    pub elements: Vec<Vector>,
    /// If present, the module contains every term beyond this degree, and the elements are cut there.
    pub corner: Option<(Grading, i64)>,
    /// Further elements of the module. Their écarts are small, so they shorten a division greatly.
    pub redundant: Vec<Vector>,
}

impl Question for Local<'_> {
    const NAME: &'static str = "standard basis";
    type Answer = Standard;
}

impl<'a> Local<'a> {
    pub fn new(algebra: &'a Algebra, generators: Span<'a>, exact: bool) -> Self {
        Self { algebra, generators, exact, is_promising: OnceCell::new(), has_missed: Cell::new(false) }
    }

    /// Whether the generators are dense and may have a corner, and no search for that has failed yet. The matrices
    /// below it then waste no column.
    pub fn seems_generic(&self) -> bool {
        !self.has_missed.get()
            && *self.is_promising.get_or_init(|| self.generators.is_dense() && self.may_have_corner())
    }

    /// The degree that the order refines, if terms can be cut by it.
    pub fn degree(&self) -> Option<Grading> {
        self.algebra.order.leading_degree(self.generators.rows, -1).filter(|_| self.algebra.domain.kind().is_field())
    }

    /// Whether the generators are enough for a finite staircase, and do not all vanish on one axis.
    pub fn may_have_corner(&self) -> bool {
        let (variables, columns) = (self.algebra.variables(), self.generators.columns);
        let (mut axes, mut has_constant) = (vec![false; variables], false);
        for (monomials, index) in columns.iter().flat_map(|own| (0..own.len()).map(|index| (&own.monomials, index))) {
            let (mut count, mut last) = (0, 0);
            monomials.for_each_power(index, |variable, _| (count, last) = (count + 1, variable));
            has_constant |= count == 0;
            axes.get_mut(last).into_iter().for_each(|axis| *axis |= count == 1);
        }
        let count = columns.iter().filter(|column| !column.is_zero()).count();
        count >= variables && (has_constant || !axes.contains(&false)) && self.degree().is_some()
    }

    /// The job that goes by écart.
    pub fn job(&self) -> Job {
        let job = Job::new(self.algebra.order.clone(), self.generators.rows);
        Job { grading: self.degree().unwrap_or_default(), by_ecart: true, ..job }
    }

    /// The highest degree outside the heads of some elements, if there is one.
    pub fn corner(&self, run: &Run, elements: &[Vector]) -> Result<Option<i64>> {
        let (rows, grading) = (self.generators.rows, self.degree().unwrap_or_default());
        staircase::corner(run, &Span::new(rows, elements).leads(self.algebra.variables()), rows, &grading)
    }

    /// The answer, from the result of [`Local::job`], which is cut if it can be.
    pub fn finish(&self, run: &Run, elements: Vec<Vector>) -> Result<Standard> {
        let (standard, rows) = (self.minimised(run, elements)?, self.generators.rows);
        let Some(grading) = self.degree() else { return Ok(standard) };
        let cut =
            staircase::cut(run, &Span::new(rows, &standard.elements).leads(self.algebra.variables()), rows, &grading)?;
        Ok(Standard { corner: cut.map(|cut| (grading, cut)), ..standard })
    }

    /// The indices of the elements whose leading terms no other divides; of equal ones, the first.
    fn minimal(&self, run: &Run, elements: &[Vector]) -> Result<Vec<usize>> {
        let (domain, leads) = (&self.algebra.domain, Span::new(0, elements).leads(self.algebra.variables()));
        if domain.kind().is_field() {
            return staircase::minimal(run, &leads);
        }
        let divides = |a: usize, b: usize| {
            monomial::divides(&leads.at(a), &leads.at(b))
                && domain.divides(&elements[a].coefficients[0], &elements[b].coefficients[0])
        };
        let stays = |&own: &usize| {
            crate::runtime::interrupt::tick(8 * elements.len());
            (0..elements.len()).all(|other| !divides(other, own) || (own <= other && divides(own, other)))
        };
        Ok((0..elements.len()).filter(stays).collect())
    }

    /// The answer, from a monic standard basis. Of elements with one head, the first stays.
    pub fn minimised(&self, run: &Run, mut redundant: Vec<Vector>) -> Result<Standard> {
        let (algebra, minimal) = (self.algebra, self.minimal(run, &redundant)?);
        let mut elements: Vec<_> =
            minimal.into_iter().map(|index| std::mem::replace(&mut redundant[index], algebra.zero())).collect();
        algebra.arrange(&mut elements);
        redundant.retain(|element| !element.is_zero());
        Ok(Standard { elements, corner: None, redundant })
    }
}
