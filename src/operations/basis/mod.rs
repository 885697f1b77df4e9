//! Bases of modules: their elements, normal forms, and cofactors.

mod lasting;
mod normal_form;
mod quotient;
mod textbook;
mod weak;

pub use textbook::Division;

use super::Flags;
use crate::algebra::{Element, Matrix, Ring, Span, Vector};
use crate::engine::division::Divider;
use crate::engine::mora;
use crate::monomial::{self, Grading, staircase};
use crate::route::{self, Method};
use crate::runtime::Run;
use crate::runtime::context::Context;
use crate::runtime::error::{Error, Result, ensure, error};
use crate::runtime::interrupt;
use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

/// How much of the module's basis a [`Basis`] is known to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Completeness {
    /// It holds up to its degree only.
    Truncated = 0,
    /// All of it: nothing was truncated.
    Whole = 1,
    /// Truncated, but every monomial beyond its degree is a multiple of a leading term.
    FiniteStaircase = 2,
    /// Truncated, but the supports of the series leave no room for another leading term.
    Support = 3,
}

/// A Gröbner or standard basis of the columns of a matrix. Cloning is cheap.
#[derive(Clone)]
pub struct Basis(pub(crate) Arc<Parts>);

pub(crate) struct Parts {
    pub generators: Matrix,
    pub method: Method,
    /// The basis in the ring's cover, with the relations.
    reducers: Matrix,
    /// The degree up to which the reducers hold. Under a local order they are cut there.
    pub bound: Option<(Grading, i64)>,
    pub completeness: Completeness,
    /// Whether the caller has given up the transformations.
    basis_only: bool,
    /// Further elements for weak normal forms.
    redundant: Vec<Vector>,
    corner: OnceLock<Option<(Grading, i64)>>,
    elements: OnceLock<Matrix>,
    /// For reducers that are cut: their cofactors, by the generators and then the relations.
    cofactors: OnceLock<Vec<Vector>>,
    transformation: OnceLock<Matrix>,
}

impl Parts {
    fn new(
        generators: &Matrix,
        method: Method,
        reducers: Vec<Vector>,
        bound: Option<(Grading, i64)>,
        completeness: Completeness,
    ) -> Self {
        let reducers = generators.ring().wrap_all(generators.row_count(), reducers);
        let (redundant, corner, elements, cofactors, transformation) = Default::default();
        Self {
            generators: generators.clone(),
            method,
            reducers,
            bound,
            completeness,
            basis_only: false,
            redundant,
            corner,
            elements,
            cofactors,
            transformation,
        }
    }
}

/// The value of a cell, computed now if need be. A failure leaves the cell empty.
pub(crate) fn lazily<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

fn outside() -> Error {
    error!(Internal, "a basis element is not in the module")
}

impl Matrix {
    /// The reduced basis of the columns; a minimal standard basis under a local or mixed order.
    pub fn basis(&self, context: &Context, flags: Flags) -> Result<Basis> {
        context.call(|run| {
            Ok(Basis::find(run, self, !flags.contains(Flags::BASIS_ONLY), flags.method())?.restricted(flags))
        })
    }

    /// The basis elements whose leading terms have at most the given degree.
    ///
    /// Under a global order the matrix must be graded. Under a local degree order, the tails are
    /// fully reduced and cut above the degree.
    pub fn truncated_basis(&self, context: &Context, degree: u32, flags: Flags) -> Result<Basis> {
        context.call(|run| Ok(Basis::truncated(run, self, degree.into(), flags.method())?.restricted(flags)))
    }
}

impl Ring {
    /// The degree that truncates under this local order.
    pub(crate) fn local_degree(&self, rank: usize) -> Result<Grading> {
        self.require_field("truncation under a local order")?;
        let order = &self.algebra().order;
        let hint = "neggrlex, neggrevlex or negative weights, without 'pot:'";
        order
            .leading_degree(rank, -1)
            .ok_or_else(|| error!(Unsupported, "truncation needs a local degree order ({hint}), not {}", self.order()))
    }
}

impl Basis {
    pub(crate) fn from_parts(
        generators: &Matrix,
        method: Method,
        reducers: Vec<Vector>,
        bound: Option<(Grading, i64)>,
        completeness: Completeness,
    ) -> Self {
        Self(Arc::new(Parts::new(generators, method, reducers, bound, completeness)))
    }

    pub(crate) fn compute(run: &Run, matrix: &Matrix, method: Method) -> Result<Self> {
        Self::find(run, matrix, true, method)
    }

    /// Unless it is `exact`, a standard basis has no transformation.
    fn find(run: &Run, matrix: &Matrix, exact: bool, method: Method) -> Result<Self> {
        let (ring, columns) = (matrix.ring(), matrix.ring().covered(run, matrix.span())?);
        let span = Span::new(matrix.row_count(), &columns);
        if ring.algebra().order.is_global() {
            let reducers = route::basis(run, ring.cover(), span, method)?;
            return Ok(Self::from_parts(matrix, method, reducers, None, Completeness::Whole));
        }
        let route::Standard { elements, corner, redundant } =
            route::standard_basis(run, ring.cover(), span, exact, method)?;
        Ok(Self(Arc::new(Parts { redundant, ..Parts::new(matrix, method, elements, corner, Completeness::Whole) })))
    }

    pub(crate) fn truncated(run: &Run, matrix: &Matrix, degree: i64, method: Method) -> Result<Self> {
        let (ring, columns) = (matrix.ring(), matrix.ring().covered(run, matrix.span())?);
        let (algebra, span) = (ring.cover(), Span::new(matrix.row_count(), &columns));
        if algebra.order.is_global() {
            let (grading, graded) = match matrix.has_declared_grading() {
                true => matrix.row_degrees().map_or((Grading::default(), false), |degrees| (degrees.total(), true)),
                false => route::grading(algebra, span),
            };
            ensure!(
                graded,
                Argument,
                "truncation under a global order needs graded input, and the columns are not homogeneous"
            );
            let bound = degree + grading.shifts.iter().copied().max().unwrap_or(0);
            let mut reducers = route::truncated_basis(run, algebra, span, (&grading, bound), method)?;
            reducers.retain(|element| grading.weigh(&element.monomials.at(0)) <= degree);
            return Ok(Self::from_parts(matrix, method, reducers, Some((grading, degree)), Completeness::Truncated));
        }
        let grading = ring.local_degree(span.rows)?;
        let reducers = route::truncated_basis(run, algebra, span, (&grading, degree), method)?;
        let corner =
            staircase::corner(run, &Span::new(span.rows, &reducers).leads(algebra.variables()), span.rows, &grading)?;
        let completeness = if corner.is_some_and(|corner| corner <= degree) {
            Completeness::FiniteStaircase
        } else {
            Completeness::Truncated
        };
        Ok(Self::from_parts(matrix, method, reducers, Some((grading, degree)), completeness))
    }

    /// A new basis, with what the flags give up.
    fn restricted(mut self, flags: Flags) -> Self {
        Arc::get_mut(&mut self.0).expect("a new basis is not shared").basis_only = flags.contains(Flags::BASIS_ONLY);
        self
    }

    pub(crate) fn require_transformation(&self, purpose: &str) -> Result<()> {
        ensure!(!self.0.basis_only, Argument, "{purpose} needs a basis that was made without SYZ_BASIS_ONLY");
        Ok(())
    }

    pub(crate) fn ring(&self) -> &Ring {
        self.0.generators.ring()
    }

    pub(crate) fn reducers(&self) -> Span<'_> {
        self.0.reducers.span()
    }

    /// The degree beyond which the reducers have lost their terms.
    pub(crate) fn cut(&self) -> Option<(&Grading, i64)> {
        self.0
            .bound
            .as_ref()
            .filter(|_| !self.ring().algebra().order.is_global())
            .map(|(grading, degree)| (grading, *degree))
    }

    /// Whether the reducers are cut at a corner, and so lie in the local module only.
    pub(crate) fn has_corner(&self) -> bool {
        self.cut().is_some() && self.0.completeness == Completeness::Whole
    }

    /// Whether this is known to have all the leading terms of the module, and why.
    pub fn completeness(&self) -> Completeness {
        self.0.completeness
    }

    /// The elements G, in decreasing order of their leading terms.
    pub fn elements(&self, context: &Context) -> Result<Matrix> {
        context.call(|run| self.elements_in(run).cloned())
    }

    pub(crate) fn elements_in(&self, run: &Run) -> Result<&Matrix> {
        let (ring, rows) = (self.ring(), self.reducers().rows);
        lazily(&self.0.elements, || {
            if self.has_corner() && !self.0.basis_only {
                // Combinations of the generators, with the same heads.
                let generators = ring.covered(run, self.0.generators.span())?;
                return ring.matrix(run, rows, ring.algebra().products(run, &generators, self.cofactors(run)?)?);
            } else if ring.0.relations.is_empty() {
                return Ok(self.0.reducers.clone());
            }
            ring.matrix(run, rows, self.own_reducers().into_owned())
        })
    }

    /// The reducers that do not stand for a relation.
    fn own_reducers(&self) -> Cow<'_, [Vector]> {
        let (relations, reducers) = (&self.ring().0.relations, self.reducers().columns);
        if relations.is_empty() {
            return reducers.into();
        }
        let is_own = |element: &&Vector| {
            let mut lead = element.monomials.at(0).to_vec();
            lead[0] = 0;
            !relations.iter().any(|relation| {
                monomial::divides(&relation.monomials.at(0), &lead)
                    && relation.coefficients[0] == element.coefficients[0]
            })
        };
        interrupt::collect(reducers.iter().filter(is_own).cloned()).into()
    }

    /// T with A·T = G, computed when first asked for. For a truncated basis under a local order,
    /// the equation holds up to its degree.
    pub fn transformation(&self, context: &Context) -> Result<Matrix> {
        context.call(|run| self.transformation_in(run).cloned())
    }

    pub(crate) fn transformation_in(&self, run: &Run) -> Result<&Matrix> {
        self.require_transformation("the transformation")?;
        let (ring, generators, method) = (self.ring(), self.0.generators.span(), self.0.method);
        lazily(&self.0.transformation, || {
            let columns = match self.cut() {
                Some(_) => {
                    ring.own_cofactors(run, interrupt::joined([self.cofactors(run)?]), generators.columns.len())?
                }
                None => ring.lift(run, generators, &self.own_reducers(), method)?.ok_or_else(outside)?,
            };
            Ok(ring.wrap_all(generators.columns.len(), columns))
        })
    }

    /// For reducers that are cut: combinations that equal them up to that degree. At a corner, the same heads will do.
    fn cofactors(&self, run: &Run) -> Result<&[Vector]> {
        let find = || {
            let (ring, (grading, cut)) = (self.ring(), self.cut().expect("the reducers are cut"));
            let (columns, mut cofactors) = (ring.covered(run, self.0.generators.span())?, Vec::new());
            let generators = Span::new(self.reducers().rows, &columns);
            let degree = |own: &Vector| if self.has_corner() { grading.degree(&own.monomials.at(0)) } else { cut };
            for alike in self.own_reducers().chunk_by(|a, b| degree(a) == degree(b)) {
                let truncation = (grading, degree(&alike[0]));
                let found = route::truncated_lift(run, ring.algebra(), generators, alike, truncation, self.0.method)?;
                cofactors.extend(found.ok_or_else(outside)?);
            }
            Ok(cofactors)
        };
        lazily(&self.0.cofactors, find).map(Vec::as_slice)
    }

    /// U with A = G·U. Under a local or mixed order this needs units: use [`Basis::divide`].
    pub fn inverse_transformation(&self, context: &Context) -> Result<Matrix> {
        self.require_transformation("the inverse transformation")?;
        if self.cut().is_none() || self.has_corner() {
            self.ring().require_global("A = G·U without units")?;
        }
        context.call(|run| {
            let generators = self.0.generators.span().columns;
            generators.iter().try_for_each(|column| self.check_degree(column))?;
            let quotients = self.divisions(run, generators)?.into_iter().map(|division| division.quotients).collect();
            Ok(self.ring().wrap_all(self.elements_in(run)?.column_count(), quotients))
        })
    }

    /// A basis truncated under a global order knows nothing of higher degrees.
    fn check_degree(&self, vector: &Vector) -> Result<()> {
        if let Some((grading, bound)) = self.0.bound.as_ref().filter(|_| self.cut().is_none()) {
            let degree = grading.top_degree(&vector.monomials).unwrap_or(0);
            ensure!(
                degree <= *bound,
                Argument,
                "an element has degree {degree}, but the basis is truncated at {bound}"
            );
        }
        Ok(())
    }

    pub(crate) fn accept<'a>(&self, element: &'a Element) -> Result<&'a Vector> {
        let vector = element.within(self.ring(), self.reducers().rows)?;
        self.check_degree(vector).map(|()| vector)
    }

    pub(crate) fn divisions(&self, run: &Run, vectors: &[Vector]) -> Result<Vec<mora::Division>> {
        textbook::divisions(
            run,
            self.ring(),
            self.elements_in(run)?.span(),
            vectors,
            self.cut().filter(|_| !self.has_corner()),
        )
    }

    /// The normal form. Under a local or mixed order it may be a weak one, of a unit times the element.
    pub fn reduce(&self, context: &Context, element: &Element) -> Result<Element> {
        let vector = self.accept(element)?;
        context.call(|run| {
            Ok(self.ring().wrap(element.rank(), self.remainders(run, std::slice::from_ref(vector))?.remove(0)))
        })
    }

    /// The normal forms of all columns. Where there are many, they share their work.
    pub fn reduce_columns(&self, context: &Context, matrix: &Matrix) -> Result<Matrix> {
        let columns = matrix.within(self.ring(), self.reducers().rows)?;
        context.call(|run| {
            columns.iter().try_for_each(|column| self.check_degree(column))?;
            Ok(self.ring().wrap_all(matrix.row_count(), self.remainders(run, columns)?))
        })
    }

    /// The degree beyond which everything reduces to zero, so that a local division needs no unit.
    fn corner(&self, run: &Run) -> Result<Option<(&Grading, i64)>> {
        let (ring, reducers) = (self.ring(), self.reducers());
        if self.cut().is_some() || ring.algebra().order.is_global() {
            return Ok(self.cut());
        }
        let corner = lazily(&self.0.corner, || {
            let Ok(grading) = ring.local_degree(reducers.rows) else { return Ok(None) };
            let corner = staircase::corner(run, &reducers.leads(ring.variables().len()), reducers.rows, &grading)?;
            Ok(corner.map(|corner| (grading, corner)))
        })?;
        Ok(corner.as_ref().map(|(grading, corner)| (grading, *corner)))
    }

    pub(crate) fn remainders(&self, run: &Run, vectors: &[Vector]) -> Result<Vec<Vector>> {
        let (ring, corner) = (self.ring(), self.corner(run)?);
        if corner.is_none() && !ring.algebra().order.is_global() {
            return ring.project(run, self.weak_remainders(run, vectors)?);
        }
        let Some((grading, cut)) = corner else {
            return ring.project(run, route::remainders(run, ring.cover(), self.reducers(), vectors, self.0.method)?);
        };
        let mut divider = Divider::new(run, ring.cover(), self.reducers(), grading, Some(cut))?;
        ring.project(run, vectors.iter().map(|vector| divider.divide(vector, None)).collect::<Result<_>>()?)
    }

    /// Whether the element lies in the module; for a truncated basis, up to its degree.
    pub fn contains(&self, context: &Context, element: &Element) -> Result<bool> {
        Ok(self.reduce(context, element)?.is_zero())
    }

    /// Divides by the elements G, with the quotients and the unit.
    pub fn divide(&self, context: &Context, element: &Element) -> Result<Division> {
        let vector = self.accept(element)?;
        context.call(|run| {
            Ok(Division::wrap(self.elements_in(run)?, self.divisions(run, std::slice::from_ref(vector))?.remove(0)))
        })
    }
}
