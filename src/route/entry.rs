//! The questions that operations ask. Each runs to its end.

use super::ask::Ask;
use super::planner::{Planner, conversion_routes, extension_routes, remainders_routes};
use super::question::{
    Basis, Conversion, Extension, Intersection, Kernel, Known, Lift, Local, Prime, Primes, Remainders, Resolution,
    Saturation, Standard, Step,
};
use super::race::race;
use super::shortening::shortened;
use super::splitting::Fibre;
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Kind;
use crate::engine::{division, mora};
use crate::image::Chance;
use crate::monomial::{Degrees, Grading, Order};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

/// How far answers must be proved.
#[derive(Clone, Copy, Debug)]
pub struct Method {
    certify: bool,
    preferred: &'static [&'static str],
}

impl Method {
    /// For operations that take no flags.
    pub const PROVED: Self = Self::new(true);

    pub const fn new(certify: bool) -> Self {
        Self { certify, preferred: &[] }
    }

    /// Takes the named routes wherever one of them applies.
    #[cfg(test)]
    pub const fn preferring(self, preferred: &'static [&'static str]) -> Self {
        Self { preferred, ..self }
    }

    /// Whether nothing may rest on chance.
    pub fn certifies(self) -> bool {
        self.certify
    }

    pub fn chance(self) -> Chance {
        Chance::new(self.certify)
    }

    fn ask<'a>(self, run: &'a Run) -> Ask<'a> {
        Ask::new(run, &Planner, self.chance(), self.preferred)
    }
}

/// The reduced basis under a global order, in decreasing order; the strong one outside fields.
pub fn basis(run: &Run, algebra: &Algebra, generators: Span, method: Method) -> Result<Vec<Vector>> {
    run.finish(method.ask(run).basis(Basis::new(algebra, generators)))
}

/// The elements of [`basis`] whose heads are free of the marked variables.
pub fn basis_without(
    run: &Run,
    algebra: &Algebra,
    generators: Span,
    eliminated: &[bool],
    method: Method,
) -> Result<Vec<Vector>> {
    run.finish(method.ask(run).basis(Basis { eliminated, ..Basis::new(algebra, generators) }))
}

/// [`basis`], where that of a submodule is known. With the `added` vectors it generates the module.
pub fn extended_basis(
    run: &Run,
    algebra: &Algebra,
    generators: Span,
    (known, added): (&[Vector], &[Vector]),
    method: Method,
) -> Result<Vec<Vector>> {
    let columns = interrupt::joined([known, added]);
    let joined = Basis::new(algebra, Span::new(generators.rows, &columns));
    let question = Extension { joined, settled: known.len(), original: generators };
    run.finish(race(method.ask(run).deeper(), &question, extension_routes().as_ref()))
}

/// [`basis`], where that under another order is known.
pub fn converted_basis(
    run: &Run,
    algebra: &Algebra,
    generators: Span,
    (known, order): (&[Vector], &Order),
    method: Method,
) -> Result<Vec<Vector>> {
    let question = Conversion { wanted: Basis::new(algebra, generators), known, order };
    run.finish(race(method.ask(run).deeper(), &question, conversion_routes().as_ref()))
}

/// The normal forms by a reduced basis under a global order.
pub fn remainders(
    run: &Run,
    algebra: &Algebra,
    basis: Span,
    vectors: &[Vector],
    method: Method,
) -> Result<Vec<Vector>> {
    let question = Remainders { algebra, basis, vectors };
    if !question.has_many() && !question.has_high_powers() {
        return division::remainders(run, algebra, basis, vectors);
    }
    run.finish(race(method.ask(run).deeper(), &question, remainders_routes().as_ref()))
}

/// The basis up to a degree: of homogeneous generators, or under a local order that refines the
/// grading, and then modulo all terms of a higher degree.
pub fn truncated_basis(
    run: &Run,
    algebra: &Algebra,
    generators: Span,
    truncation: (&Grading, i64),
    method: Method,
) -> Result<Vec<Vector>> {
    run.finish(method.ask(run).basis(Basis { truncation: Some(truncation), ..Basis::new(algebra, generators) }))
}

/// A standard basis under a local or mixed order. Unless it must be `exact`, it may lie in the local module only.
pub fn standard_basis(run: &Run, algebra: &Algebra, generators: Span, exact: bool, method: Method) -> Result<Standard> {
    run.finish(method.ask(run).local(Local::new(algebra, generators, exact)))
}

/// Whether a little work shows that a vector lies outside a module, under a local or mixed order.
pub fn is_soon_outside(
    run: &Run,
    algebra: &Algebra,
    generators: Span,
    vector: &Vector,
    method: Method,
) -> Result<bool> {
    let steps = async {
        let Standard { elements, redundant, corner } =
            method.ask(run).local(Local::new(algebra, generators, false)).await?;
        let list = interrupt::joined([&elements, &redundant]);
        let remainder = mora::remainder(run, algebra, Span::new(generators.rows, &list), vector);
        Ok(corner.is_none() && !remainder.await?.is_zero())
    };
    run.within(4_000_000 + 500 * generators.size(), steps).unwrap_or(Ok(false))
}

/// The reduced basis of M : f^∞, under `grevlex`.
pub fn saturation(
    run: &Run,
    algebra: &Algebra,
    module: Span,
    polynomial: &Vector,
    method: Method,
) -> Result<Vec<Vector>> {
    run.finish(method.ask(run).saturation(Saturation { algebra, module, polynomial }))
}

/// The reduced basis of the intersection, under `grevlex`.
pub fn intersection(
    run: &Run,
    algebra: &Algebra,
    rows: usize,
    modules: [&[Vector]; 2],
    method: Method,
) -> Result<Vec<Vector>> {
    run.finish(method.ask(run).intersection(Intersection { algebra, rows, modules }))
}

/// Generators of {y : A·y = 0}: minimal if A is graded over a field, and otherwise pruned.
pub fn kernel(run: &Run, algebra: &Algebra, matrix: Span, method: Method) -> Result<Vec<Vector>> {
    let (ask, before) = (method.ask(run), run.spent());
    let generators = run.finish(ask.kernel(Kernel::new(algebra, matrix)))?;
    match algebra.domain.kind() {
        Kind::Integers => shortened(ask, &Kernel::new(algebra, matrix), generators, run.spent() - before),
        _ => Ok(generators),
    }
}

/// Generators of the kernel modulo [`Known::Relations`].
pub fn kernel_modulo(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    relations: &[Vector],
    method: Method,
) -> Result<Vec<Vector>> {
    run.finish(method.ask(run).kernel(Kernel { known: Known::Relations(relations), ..Kernel::new(algebra, matrix) }))
}

/// A solution of A·y = b for each target, or `None` if one has none.
pub fn lift(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    targets: &[Vector],
    method: Method,
) -> Result<Option<Vec<Vector>>> {
    run.finish(method.ask(run).lift(Lift::new(algebra, matrix, targets)))
}

/// [`lift`] modulo [`Known::Relations`].
pub fn lift_modulo(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    targets: &[Vector],
    relations: &[Vector],
    method: Method,
) -> Result<Option<Vec<Vector>>> {
    run.finish(method.ask(run).lift(Lift { known: Known::Relations(relations), ..Lift::new(algebra, matrix, targets) }))
}

/// [`lift`] modulo the terms beyond a degree that the local order refines.
pub fn truncated_lift(
    run: &Run,
    algebra: &Algebra,
    matrix: Span,
    targets: &[Vector],
    truncation: (&Grading, i64),
    method: Method,
) -> Result<Option<Vec<Vector>>> {
    run.finish(method.ask(run).lift(Lift { truncation: Some(truncation), ..Lift::new(algebra, matrix, targets) }))
}

/// The indices of minimal generators among homogeneous columns over a field, modulo the relations.
pub fn minimal_generators(
    run: &Run,
    algebra: &Algebra,
    (matrix, relations): (Span, &[Vector]),
    grading: &Grading,
    method: Method,
) -> Result<Vec<usize>> {
    run.finish(super::minimal::minimal_generators(method.ask(run), algebra, (matrix, relations), grading))
}

/// At most `length` steps of the minimal resolution of homogeneous columns over a field.
pub fn resolution(
    run: &Run,
    algebra: &Algebra,
    (matrix, degrees): (Span, &Degrees),
    (length, wants_maps): (usize, bool),
    method: Method,
) -> Result<Vec<Step>> {
    if matrix.columns.iter().all(Vector::is_zero) {
        return Ok(Vec::new());
    }
    let length = length.min(algebra.variables().max(1));
    let question = Resolution { algebra, matrix, degrees, length, wants_maps, excess: None.into() };
    run.finish(method.ask(run).resolution(question))
}

/// The minimal primes of nonzero polynomials over a field that is no extension, under `grevlex`.
pub fn primes(run: &Run, algebra: &Algebra, generators: &[Vector], method: Method) -> Result<Vec<Prime>> {
    run.finish(method.ask(run).primes(Primes { algebra, generators }))
}

/// A module over the rational functions in the variables that are in no block.
pub fn fibre(run: &Run, algebra: &Algebra, module: Span, blocks: &[Vec<usize>], method: Method) -> Result<Fibre> {
    run.finish(Fibre::new(method.ask(run), algebra, module, blocks))
}

/// The reduced basis of the polynomial vectors in a [`fibre`], under `grevlex`.
pub fn contraction(run: &Run, algebra: &Algebra, fibre: &Fibre, free: &[bool], method: Method) -> Result<Vec<Vector>> {
    run.finish(fibre.contraction(method.ask(run), algebra, free))
}
