//! Hom, Ext and Tor of two cokernels: the homology of a resolution of the first, or of its dual, times the second.

use super::Subquotient;
use crate::algebra::{Matrix, Ring, Span, Vector};
use crate::operations::{Flags, Resolution};
use crate::runtime::context::Context;
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};

/// A map times the identity of this size, whose positions change fastest.
fn times_identity(run: &Run, ring: &Ring, map: Span, size: usize) -> Result<Matrix> {
    Ring::check_rank(map.rows.max(map.columns.len()).saturating_mul(size))?;
    let copies =
        |column: &Vector| interrupt::collect((0..size).map(|copy| column.clone().moved(|row| row * size + copy)));
    Ok(ring.wrap_all(map.rows * size, ring.algebra().sort_each(run, map.columns.iter().flat_map(copies))?))
}

/// The relations of so many copies of a module.
fn copies(run: &Run, module: &Matrix, count: usize) -> Result<Vec<Vector>> {
    let (columns, size) = (module.span().columns, module.row_count());
    let copy = |index: usize| columns.iter().map(move |column| column.clone().moved(|row| index * size + row));
    module.ring().algebra().sort_each(run, (0..count).flat_map(copy))
}

impl Matrix {
    fn derived(&self, run: &Run, other: &Self, (index, is_dual): (usize, bool), flags: Flags) -> Result<Subquotient> {
        let (ring, method) = (self.ring(), flags.method());
        ring.expect(other.ring())?;
        let few = |module: &Self| if index > 0 { Ok(module.with_few_rows(run, method)?.0) } else { Ok(module.clone()) };
        let [first, second]: [Result<Self>; 2] = [self, other].map(few);
        let (first, second, plain) = (first?, second?, if method.certifies() { Flags::CERTIFY } else { Flags::NONE });
        let resolution = Resolution::compute(run, &first, index.saturating_add(1), plain)?;
        // The maps out of and into the free module with this index.
        let (maps, mut degrees) = (resolution.maps(), first.row_degrees());
        let lower = match index.checked_sub(1).map(|before| maps.get(before)) {
            None => ring.wrap_all(0, interrupt::filled(ring.algebra().zero(), first.row_count())),
            Some(map) => map.cloned().unwrap_or_else(|| ring.wrap_all(0, Vec::new())),
        };
        let upper = maps.get(index).cloned().unwrap_or_else(|| ring.wrap_all(lower.column_count(), Vec::new()));
        if index > 0 {
            degrees = degrees.map(|own| lower.degrees.as_deref().unwrap_or(&own).source(&lower.span().supports()));
        }
        let degrees = degrees.zip(second.row_degrees()).filter(|(own, theirs)| own.weights == theirs.weights);
        let degrees = degrees.map(|(own, theirs)| if is_dual { own.dual() } else { own }.tensor(&theirs));
        let transposed =
            |map: &Self| ring.algebra().transpose(run, map.span()).map(|rows| ring.wrap_all(map.column_count(), rows));
        let (outgoing, incoming) = if is_dual { (transposed(&upper)?, transposed(&lower)?) } else { (lower, upper) };
        let [forth, back] = [&outgoing, &incoming].map(|map| times_identity(run, ring, map.span(), second.row_count()));
        let cycles = forth?.combinations(run, &copies(run, &second, outgoing.row_count())?, degrees, method)?;
        let boundaries = interrupt::joined([back?.span().columns, &copies(run, &second, incoming.row_count())?]);
        cycles.subquotient(run, &boundaries, flags)
    }

    /// The homomorphisms from this matrix's cokernel to the other's. Each generator lists the image of every
    /// unit vector, one after another.
    pub fn hom(&self, context: &Context, other: &Self, flags: Flags) -> Result<Subquotient> {
        context.call(|run| self.derived(run, other, (0, true), flags))
    }

    /// A presentation of Ext of the two cokernels.
    pub fn ext(&self, context: &Context, other: &Self, index: usize, flags: Flags) -> Result<Self> {
        context.call(|run| Ok(self.derived(run, other, (index, true), flags)?.relations))
    }

    /// A presentation of Tor of the two cokernels. For the index 0, that is their tensor product.
    pub fn tor(&self, context: &Context, other: &Self, index: usize, flags: Flags) -> Result<Self> {
        context.call(|run| Ok(self.derived(run, other, (index, false), flags)?.relations))
    }
}
