//! A standard basis under a local or mixed order.

use super::textbook::Question;
use crate::algebra::{Algebra, Span, Vector};
use crate::monomial::{Grading, staircase};
use crate::runtime::Run;
use crate::runtime::error::Result;

pub struct Local<'a> {
    pub algebra: &'a Algebra,
    pub generators: Span<'a>,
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

impl Local<'_> {
    /// Whether the generators have a tenth of all the terms up to their degrees.
    pub fn is_dense(&self) -> bool {
        let room = |column: &Vector| {
            let degree = Grading::default().top_degree(&column.monomials).unwrap_or(0) as f64;
            (1..=self.algebra.variables()).map(|k| 1.0 + degree / k as f64).product::<f64>()
        };
        let columns = self.generators.columns.iter();
        10.0 * columns.clone().map(Vector::len).sum::<usize>() as f64 > columns.map(room).sum::<f64>()
    }

    /// The answer, from a monic standard basis. Of elements with one head, the first stays.
    pub fn minimised(&self, run: &Run, mut redundant: Vec<Vector>) -> Result<Standard> {
        let (algebra, rows) = (self.algebra, self.generators.rows);
        let minimal = staircase::minimal(run, &Span::new(rows, &redundant).leads(algebra.variables()))?;
        let mut elements: Vec<_> =
            minimal.into_iter().map(|index| std::mem::replace(&mut redundant[index], algebra.zero())).collect();
        algebra.arrange(&mut elements);
        redundant.retain(|element| !element.is_zero());
        Ok(Standard { elements, corner: None, redundant })
    }
}
