//! Few generators and few relations: the fewest for a graded or local module over a field.

use super::constants::fewer;
use crate::algebra::{Matrix, Ring, Span, Vector};
use crate::monomial::Degrees;
use crate::operations::ideal::preimage;
use crate::route::{self, Method, units};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};

impl Ring {
    /// Whether Nakayama's lemma holds for a module with these degrees.
    pub(crate) fn has_minimal(&self, degrees: Option<&Degrees>) -> bool {
        degrees.is_some() || self.algebra().order.is_local()
    }

    pub(super) fn syzygies(
        &self,
        run: &Run,
        matrix: Span,
        degrees: Option<&Degrees>,
        method: Method,
    ) -> Result<Vec<Vector>> {
        match degrees {
            Some(degrees) => self.graded_kernel(run, matrix, degrees, method),
            None => self.kernel(run, matrix, method),
        }
    }

    /// [`fewer`], with the relations of the ring among the syzygies.
    fn fewer(&self, run: &Run, count: usize, syzygies: &[Vector]) -> Result<Option<Vec<Vector>>> {
        fewer(run, self.cover(), count, &self.covered(run, Span::new(count, syzygies))?)
    }

    /// Few generators of the module of the columns; and their syzygies, if those were found on the way.
    pub(crate) fn thinned(
        &self,
        run: &Run,
        (rows, mut columns): (usize, Vec<Vector>),
        degrees: Option<&Degrees>,
        method: Method,
    ) -> Result<(Vec<Vector>, Option<Vec<Vector>>)> {
        columns.retain(|column| !column.is_zero());
        let (matrix, relations) = (Span::new(rows, &columns), self.relations_at(run, 0..rows)?);
        if let Some(degrees) = degrees.filter(|_| self.algebra().domain.kind().is_field()) {
            let kept = route::minimal_generators(run, self.cover(), (matrix, &relations), &degrees.total(), method)?;
            return Ok((interrupt::collect(kept.iter().map(|&index| columns[index].clone())), None));
        } else if !self.has_minimal(degrees) {
            return Ok((route::prune(run, self.cover(), columns, rows, &relations)?, None));
        }
        let syzygies = self.syzygies(run, matrix, degrees, method)?;
        let Some(weights) = self.fewer(run, columns.len(), &syzygies)? else { return Ok((columns, Some(syzygies))) };
        let mut columns = self.project(run, self.cover().products(run, &columns, &weights)?)?;
        columns.retain(|column| !column.is_zero());
        Ok((columns, None))
    }
}

impl Matrix {
    /// A matrix with few rows and the same cokernel, and the vector here that each of its rows stands for.
    pub(crate) fn with_few_rows(&self, run: &Run, method: Method) -> Result<(Self, Vec<Vector>)> {
        let (ring, algebra, mut degrees) = (self.ring(), self.ring().algebra(), self.row_degrees());
        let given = (self.row_count(), interrupt::joined([self.span().columns]));
        let units::Remainder { rows, mut matrix, .. } =
            units::without_units(run, algebra, given, |own| ring.project(run, own))?;
        let mut generators = interrupt::collect(rows.iter().map(|&row| algebra.unit(row)));
        if ring.has_minimal(degrees.as_ref())
            && let Some(weights) = ring.fewer(run, rows.len(), &matrix)?
        {
            matrix = algebra.sort_each(run, preimage(run, ring, &weights, Span::new(rows.len(), &matrix), method)?)?;
            generators = ring.project(run, ring.cover().products(run, &generators, &weights)?)?;
        }
        degrees = degrees.map(|degrees| degrees.source(&Span::new(0, &generators).supports()));
        Ok((ring.homogeneous(run, (generators.len(), matrix), degrees)?, generators))
    }
}
