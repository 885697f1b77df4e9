//! Free resolutions.
//!
//! The planner resolves a graded module over a field. Other graded or local modules take one kernel after
//! another, each with the fewest generators. Any other is made homogeneous first, which bounds the length,
//! and its units are eliminated afterwards.

mod betti;
mod constants;
mod minimal;

pub use betti::{Betti, BettiEntry};

use super::Flags;
use crate::algebra::{Matrix, Ring, Span, Vector};
use crate::monomial::{Degrees, Grading, Order, Weights};
use crate::route::{self, Method, units};
use crate::runtime::context::{Context, Phase};
use crate::runtime::error::{Result, ensure};
use crate::runtime::{Run, interrupt};
use std::sync::Arc;

/// Maps of free modules. The first holds generators of a module, and each other the syzygies of the one
/// before. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Resolution {
    /// What was resolved. Its rows are the target of the first map.
    matrix: Matrix,
    maps: Arc<[Matrix]>,
    is_of_cokernel: bool,
    is_whole: bool,
}

/// The most maps of a finite resolution by the fewest generators.
fn longest(ring: &Ring) -> usize {
    (ring.variables().len() + usize::from(!ring.algebra().domain.kind().is_field())).max(1)
}

/// The limit that a length of 0 stands for.
fn limit(length: usize) -> usize {
    if length == 0 { usize::MAX } else { length }
}

fn is_planned(ring: &Ring) -> bool {
    ring.algebra().domain.kind().is_field() && ring.0.relations.is_empty()
}

/// One kernel after another.
fn by_kernels(run: &Run, matrix: &Matrix, length: usize, method: Method) -> Result<Vec<Vec<Vector>>> {
    let (ring, mut degrees, mut maps) = (matrix.ring(), matrix.row_degrees(), Vec::new());
    let mut next = (matrix.row_count(), interrupt::joined([matrix.span().columns]));
    loop {
        run.enter(Phase::Resolution);
        run.report(|progress| progress.level = maps.len() + 1);
        let (rows, (columns, known)) = (next.0, ring.thinned(run, next, degrees.as_ref(), method)?);
        if columns.is_empty() {
            return Ok(maps);
        }
        ensure!(
            length < usize::MAX || maps.len() <= longest(ring) + 1,
            Argument,
            "the resolution over {ring} does not end: give it a length"
        );
        let map = Span::new(rows, &columns);
        let find =
            || if maps.len() + 1 < length { ring.syzygies(run, map, degrees.as_ref(), method) } else { Ok(Vec::new()) };
        next = (columns.len(), known.filter(|_| maps.len() + 1 < length).map_or_else(find, Ok)?);
        degrees = degrees.map(|degrees| degrees.source(&map.supports()));
        maps.push(columns);
    }
}

/// The maps for the columns made homogeneous by one more variable, with that set to 1 again.
fn by_homogenising(run: &Run, matrix: &Matrix, length: usize, method: Method) -> Result<Vec<Vec<Vector>>> {
    let (ring, span, variables) = (matrix.ring(), matrix.span(), matrix.ring().variables().len());
    let grading = Grading::balanced(&[], span.rows, &span.supports()).unwrap_or_default();
    let (inner, names) =
        (ring.algebra().with_order(Order::grevlex(variables + 1)), [ring.variables(), &[String::new()]]);
    let few = route::prune(
        run,
        ring.algebra(),
        interrupt::collect(span.columns.iter().filter(|own| !own.is_zero()).cloned()),
        span.rows,
        &[],
    )?;
    let columns = inner.sort_each(run, interrupt::try_collect(few.iter().map(|own| own.homogenized(&grading)))?)?;
    let rows = interrupt::collect((0..span.rows as u32).map(|row| grading.shift(row)));
    let degrees = Degrees { weights: Arc::new(Weights::single(&[], variables + 1)), rows };
    let graded =
        Ring::polynomial(inner, names.concat(), "grevlex".into()).wrap_all(span.rows, columns).graded(Some(degrees));
    let restore =
        |map: Vec<Vector>| ring.algebra().sort_each(run, map.into_iter().map(|column| column.resized(variables)));
    maps(run, &graded, length, method)?.into_iter().map(restore).collect()
}

/// Splits off each unit, with its row and its column.
fn pruned(run: &Run, ring: &Ring, mut maps: Vec<Vec<Vector>>) -> Result<Vec<Vec<Vector>>> {
    for level in 1..maps.len() {
        let map = (maps[level - 1].len(), std::mem::take(&mut maps[level]));
        let left = units::without_units(run, ring.algebra(), map, |own| ring.project(run, own))?;
        maps[level - 1] = interrupt::collect(left.rows.iter().map(|&row| maps[level - 1][row].clone()));
        if let Some(next) = maps.get_mut(level + 1) {
            *next = units::restricted(run, ring.algebra(), next, &left.columns)?;
        }
        maps[level] = left.matrix;
    }
    maps.truncate(maps.iter().take_while(|map| !map.iter().all(Vector::is_zero)).count());
    maps.last_mut().into_iter().for_each(|last| last.retain(|column| !column.is_zero()));
    Ok(maps)
}

fn maps(run: &Run, matrix: &Matrix, length: usize, method: Method) -> Result<Vec<Vec<Vector>>> {
    let ring = matrix.ring();
    match matrix.row_degrees() {
        Some(degrees) if is_planned(ring) => {
            let steps = route::resolution(run, ring.algebra(), (matrix.span(), &degrees), (length, true), method)?;
            Ok(steps.into_iter().map(|step| step.columns).collect())
        }
        degrees if ring.has_minimal(degrees.as_ref()) => by_kernels(run, matrix, length, method),
        _ if ring.0.relations.is_empty() => pruned(run, ring, by_homogenising(run, matrix, length, method)?),
        _ => pruned(run, ring, by_kernels(run, matrix, length, method)?),
    }
}

impl Resolution {
    /// The matrix to resolve, with its degrees.
    fn subject(run: &Run, matrix: &Matrix, flags: Flags) -> Result<Matrix> {
        Ok(match flags.contains(Flags::COKERNEL) {
            true => matrix.with_few_rows(run, flags.method())?.0,
            false => matrix.clone().graded(matrix.row_degrees()),
        })
    }

    /// Whether so many maps are all, if at most `length` were wanted.
    fn ends(ring: &Ring, count: usize, length: usize) -> bool {
        count < limit(length) || (is_planned(ring) && count >= longest(ring))
    }

    pub(crate) fn compute(run: &Run, matrix: &Matrix, length: usize, flags: Flags) -> Result<Self> {
        let (ring, matrix) = (matrix.ring(), Self::subject(run, matrix, flags)?);
        let (mut rows, mut degrees) = (matrix.row_count(), matrix.row_degrees());
        let wrap = |columns: Vec<Vector>| {
            let source = degrees.as_ref().map(|degrees| degrees.source(&Span::new(rows, &columns).supports()));
            ring.wrap_all(std::mem::replace(&mut rows, columns.len()), columns)
                .graded(std::mem::replace(&mut degrees, source))
        };
        let maps: Arc<[_]> = maps(run, &matrix, limit(length), flags.method())?.into_iter().map(wrap).collect();
        let is_whole = Self::ends(ring, maps.len(), length);
        Ok(Self { matrix, maps, is_of_cokernel: flags.contains(Flags::COKERNEL), is_whole })
    }

    /// The maps. None of them is zero. Those of a graded module carry the degrees of their rows.
    pub fn maps(&self) -> &[Matrix] {
        &self.maps
    }
}

impl Matrix {
    /// A free resolution of the module of the columns, with at most `length` maps unless that is 0. It is
    /// minimal if the module is graded over a field, or the order is local; otherwise no map after the first
    /// has a unit. With [`Flags::COKERNEL`], the first map is a minimal presentation of the quotient.
    pub fn resolution(&self, context: &Context, length: usize, flags: Flags) -> Result<Resolution> {
        context.call(|run| Resolution::compute(run, self, length, flags))
    }
}
