//! The elements of a local ring with relations.
//!
//! Division by a relation may not end there, so in general an element has no normal form that is a polynomial.
//! It has one if the ring has a corner, or if the relations are homogeneous. Otherwise zero is still recognised.

use crate::algebra::{Ring, Span, Vector};
use crate::engine::division::Divider;
use crate::engine::mora;
use crate::monomial::Grading;
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};
use std::collections::BTreeMap;

impl Ring {
    /// Vectors of the cover, reduced as far as that needs no unit. A head that no relation divides stays.
    pub(super) fn project_locally(&self, run: &Run, vectors: &[Vector]) -> Result<Vec<Vector>> {
        let (algebra, relations, plain) = (self.cover(), &self.0.relations, Grading::default());
        let (grading, cut) = self.0.corner.as_ref().map_or((&plain, None), |(grading, cut)| (grading, Some(*cut)));
        let mut ending = interrupt::joined([&relations[..]]);
        ending.retain(|relation| cut.is_some() || plain.is_homogeneous(&relation.monomials));
        let mut entries = BTreeMap::<_, Vector>::new();
        for (index, vector) in vectors.iter().enumerate() {
            run.work(40 * vector.len())?;
            for (term, coefficient) in vector.coefficients.iter().enumerate() {
                let entry = entries.entry((index, vector.monomials.position(term))).or_insert_with(|| algebra.zero());
                entry.push_from(&vector.monomials, term, coefficient.clone());
            }
        }
        let entries = interrupt::collect(entries.into_iter().map(|(place, entry)| (place, entry.moved(|_| 0))));
        let mut divider = Divider::new(run, algebra, Span::new(1, &ending), grading, cut)?;
        let mut results = interrupt::filled(algebra.zero(), vectors.len());
        for ((index, position), entry) in &entries {
            let rest = divider.divide(entry, None)?;
            if ending.len() == relations.len()
                || !run.finish(mora::remainder(run, algebra, Span::new(1, relations), &rest))?.is_zero()
            {
                results[*index].append(rest.moved(|_| *position as usize));
            }
        }
        algebra.sort_each(run, results)
    }
}
