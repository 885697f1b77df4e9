//! Minors, as the coordinates of exterior products of columns. No division is needed.

use super::{Algebra, Span, Vector};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};
use std::collections::BTreeMap;

/// The nonzero coordinates of a product: sets of rows, and their minors.
type Wedge = (Vec<Vec<u32>>, Vec<Vector>);

impl Algebra {
    fn wedge(&self, run: &Run, (sets, minors): &Wedge, column: &Vector) -> Result<Wedge> {
        let mut weights = BTreeMap::<Vec<u32>, Vector>::new();
        for (index, set) in (0..).zip(sets) {
            run.work(column.size() * (50 + set.len()))?;
            for (monomial, coefficient) in column.terms() {
                let Err(place) = set.binary_search(&monomial[0]) else { continue };
                let signed =
                    if (set.len() - place) % 2 == 0 { coefficient.clone() } else { self.domain.neg(coefficient) };
                let larger = [&set[..place], &monomial[..1], &set[place..]].concat();
                weights.entry(larger).or_insert_with(|| self.zero()).push(&[&[index], &monomial[1..]].concat(), signed);
            }
        }
        let (sets, weights): (Vec<_>, Vec<_>) = weights.into_iter().unzip();
        Ok(sets.into_iter().zip(self.products(run, minors, &weights)?).filter(|own| !own.1.is_zero()).unzip())
    }

    /// The minors of one size that are not zero, by their columns and then by their rows.
    pub fn minors(&self, run: &Run, matrix: Span, size: usize) -> Result<Vec<Vector>> {
        // Each product so far, with the next column to try.
        let (mut found, mut path) = (Vec::new(), vec![((vec![Vec::new()], vec![self.unit(0)]), 0)]);
        while let Some((wedge, next)) = path.pop() {
            if path.len() == size {
                wedge.1.into_iter().for_each(|minor| interrupt::push(&mut found, minor));
            } else if !wedge.1.is_empty() && size <= matrix.rows && next + size <= matrix.columns.len() + path.len() {
                let longer = self.wedge(run, &wedge, &matrix.columns[next])?;
                path.extend([(wedge, next + 1), (longer, next + 1)]);
            }
        }
        Ok(found)
    }
}
