//! The solver: whether A·y = b has a solution, one solution, and the kernel.

mod conditions;

use super::basis::lazily;
use super::{Basis, Completeness, Flags, ideal};
use crate::algebra::{Element, Matrix, Ring, Span, Vector};
use crate::monomial;
use crate::route::{self, Method};
use crate::runtime::Run;
use crate::runtime::context::Context;
use crate::runtime::error::{Result, ensure, error};
use crate::runtime::interrupt;
use std::slice::from_ref;
use std::sync::{Arc, OnceLock};

/// The answer to A·y = b, whether or not a solution exists. Cloning is cheap.
#[derive(Clone)]
pub struct Solution(pub(crate) Arc<Parts>);

pub(crate) struct Parts {
    pub matrix: Matrix,
    pub target: Element,
    pub flags: Flags,
    /// y and u.
    pub found: Option<(Element, Element)>,
    kernel: OnceLock<Matrix>,
    basis: OnceLock<Basis>,
}

impl Matrix {
    /// Generators of {y : A·y = 0}: minimal if A is graded over a field, and otherwise pruned. With
    /// [`Flags::CANONICAL`], its reduced basis.
    pub fn kernel(&self, context: &Context, flags: Flags) -> Result<Self> {
        context.call(|run| self.kernel_in(run, flags))
    }

    fn kernel_in(&self, run: &Run, flags: Flags) -> Result<Self> {
        let (ring, declared) = (self.ring(), self.has_declared_grading().then(|| self.row_degrees()).flatten());
        let Some(degrees) = declared else {
            return ring.module(run, self.column_count(), ring.kernel(run, self.span(), flags.method())?, flags);
        };
        let kernel = ring.graded_kernel(run, self.span(), &degrees, flags.method())?;
        Ok(ring.module(run, self.column_count(), kernel, flags)?.graded(Some(degrees.source(&self.span().supports()))))
    }

    /// Y with A·Y = B, or `None` if a column of B has no solution. The order must be global.
    pub fn lift(&self, context: &Context, targets: &Self, flags: Flags) -> Result<Option<Self>> {
        let (ring, targets, method) = (self.ring(), targets.within(self.ring(), self.row_count())?, flags.method());
        ring.require_global("A·Y = B without units")?;
        context.call(|run| {
            let Some(mut solutions) = ring.lift(run, self.span(), targets, method)? else { return Ok(None) };
            if flags.contains(Flags::CANONICAL) {
                solutions = self.kernel_basis(run, method)?.remainders(run, &solutions)?;
            }
            Ok(Some(ring.wrap_all(self.column_count(), solutions)))
        })
    }

    fn kernel_basis(&self, run: &Run, method: Method) -> Result<Basis> {
        let ring = self.ring();
        Basis::compute(run, &ring.wrap_all(self.column_count(), ring.kernel(run, self.span(), method)?), method)
    }

    /// Solves A·y = b; under a local or mixed order, A·y = u·b with a unit u.
    pub fn solve(&self, context: &Context, target: &Element, flags: Flags) -> Result<Solution> {
        let (ring, vector, method) = (self.ring(), target.within(self.ring(), self.row_count())?, flags.method());
        context.call(|run| {
            let mut found = match ring.lift(run, self.span(), from_ref(vector), method)? {
                Some(mut solutions) => Some((solutions.remove(0), ring.algebra().unit(0))),
                None if ring.algebra().order.is_global() => None,
                None => solve_with_unit(run, ring, self.span(), vector, method)?,
            };
            let kernel = OnceLock::new();
            if flags.contains(Flags::CANONICAL) {
                ring.require_global("a canonical result")?;
                let basis = self.kernel_basis(run, method)?;
                if let Some((particular, _)) = &mut found {
                    *particular = basis.remainders(run, from_ref(particular))?.remove(0);
                }
                lazily(&kernel, || basis.elements_in(run).cloned())?;
            } else if !flags.contains(Flags::PARTICULAR_ONLY) {
                lazily(&kernel, || self.kernel_in(run, flags))?;
            }
            let found =
                found.map(|(particular, unit)| (ring.wrap(self.column_count(), particular), ring.wrap(1, unit)));
            Ok(Solution(Arc::new(Parts {
                matrix: self.clone(),
                target: target.clone(),
                flags,
                found,
                kernel,
                basis: OnceLock::new(),
            })))
        })
    }
}

impl Basis {
    /// Solves A·y = b for the generators A, without computing the basis again. For a truncated
    /// basis under a local order, the equation holds up to its degree.
    pub fn solve(&self, context: &Context, target: &Element) -> Result<Solution> {
        self.require_transformation("solving")?;
        let (ring, vector) = (self.ring(), self.accept(target)?);
        context.call(|run| {
            let division = self.divisions(run, std::slice::from_ref(vector))?.remove(0);
            if !division.remainder.is_zero() {
                return Ok(Solution::from_basis(self, target, None));
            }
            let mut particular =
                ring.algebra().combine(run, self.transformation_in(run)?.span().columns, &division.quotients)?;
            if let Some((grading, degree)) = self.cut().filter(|_| !self.has_corner()) {
                particular = particular.filter(|monomial| grading.degree(monomial) <= degree);
            }
            let particular = ring.element(run, self.0.generators.column_count(), particular)?;
            Ok(Solution::from_basis(self, target, Some((particular, ring.wrap(1, division.unit)))))
        })
    }
}

/// Looks among the syzygies of (A | −b) for one whose last entry is a unit of the local ring.
fn solve_with_unit(
    run: &Run,
    ring: &Ring,
    matrix: Span,
    target: &Vector,
    method: Method,
) -> Result<Option<(Vector, Vector)>> {
    let (algebra, count) = (ring.algebra(), matrix.columns.len());
    // Outside fields, a kernel costs far more than a basis.
    if !algebra.domain.kind().is_field() {
        let columns = ring.covered(run, matrix)?;
        if route::is_soon_outside(run, ring.cover(), Span::new(matrix.rows, &columns), target, method)? {
            return Ok(None);
        }
    }
    let syzygies =
        ring.kernel(run, Span::new(matrix.rows, &interrupt::joined([matrix.columns, &[algebra.neg(target)]])), method)?;
    let multiples = algebra.sort_each(run, syzygies.iter().map(|syzygy| syzygy.slice(count..count + 1)))?;
    let is_unit = |multiple: &Vector| {
        multiple
            .lead()
            .is_some_and(|(lead, factor)| monomial::is_constant(&lead) && algebra.domain.inverse(factor).is_some())
    };
    let weights = match multiples.iter().position(is_unit) {
        Some(index) => algebra.unit(index),
        None if algebra.order.is_local() && algebra.domain.kind().is_field() => return Ok(None),
        None => {
            let basis = Basis::compute(run, &ring.wrap_all(1, multiples), method)?;
            if !basis.reducers().columns.iter().any(is_unit) {
                return Ok(None);
            }
            basis.transformation_in(run)?.span().columns[0].clone()
        }
    };
    let syzygy = algebra.combine(run, &syzygies, &weights)?;
    let unit = algebra.sort(run, syzygy.slice(count..count + 1))?;
    let scale = algebra.domain.normalizer(&unit.coefficients[0]);
    Ok(Some((algebra.scale(run, &syzygy.slice(0..count), &scale)?, algebra.scale(run, &unit, &scale)?)))
}

impl Solution {
    fn from_basis(basis: &Basis, target: &Element, found: Option<(Element, Element)>) -> Self {
        let (matrix, flags) =
            (basis.0.generators.clone(), if basis.0.method.certifies() { Flags::CERTIFY } else { Flags::NONE });
        Self(Arc::new(Parts {
            matrix,
            target: target.clone(),
            flags,
            found,
            kernel: OnceLock::new(),
            basis: basis.clone().into(),
        }))
    }

    /// Whether there is a solution.
    pub fn exists(&self) -> bool {
        self.0.found.is_some()
    }

    fn found(&self) -> Result<&(Element, Element)> {
        self.0.found.as_ref().ok_or_else(|| error!(Argument, "the system has no solution"))
    }

    /// y with A·y = u·b; an error if there is none.
    pub fn particular(&self) -> Result<Element> {
        Ok(self.found()?.0.clone())
    }

    /// u with A·y = u·b, which is 1 under a global order; an error if there is no solution.
    pub fn unit(&self) -> Result<Element> {
        Ok(self.found()?.1.clone())
    }

    fn require_whole(&self, what: &str) -> Result<()> {
        let cut = self
            .0
            .basis
            .get()
            .is_some_and(|basis| basis.cut().is_some() && basis.completeness() != Completeness::Whole);
        ensure!(!cut, Unsupported, "{what} is not available for a system that is solved only up to a degree");
        Ok(())
    }

    /// The kernel of A, also when there is no solution. It is computed now if it was left out.
    pub fn kernel(&self, context: &Context) -> Result<Matrix> {
        context.call(|run| self.kernel_in(run).cloned())
    }

    pub(crate) fn kernel_in(&self, run: &Run) -> Result<&Matrix> {
        self.require_whole("the kernel")?;
        lazily(&self.0.kernel, || self.0.matrix.kernel_in(run, self.0.flags))
    }

    pub(crate) fn basis_in(&self, run: &Run) -> Result<&Basis> {
        lazily(&self.0.basis, || Basis::compute(run, &self.0.matrix, self.0.flags.method()))
    }

    /// The normal form of b modulo the columns: zero exactly when there is a solution.
    pub fn remainder(&self, context: &Context) -> Result<Element> {
        let (ring, target) = (self.0.matrix.ring(), &self.0.target);
        if self.exists() {
            return Ok(ring.wrap(target.rank(), ring.algebra().zero()));
        }
        context.call(|run| {
            Ok(ring.wrap(target.rank(), self.basis_in(run)?.remainders(run, from_ref(target.vector()))?.remove(0)))
        })
    }

    /// A basis of the ideal {f : f·b ∈ col A}, of the multiples of b that can be reached.
    pub fn multiples(&self, context: &Context) -> Result<Matrix> {
        let (ring, method) = (self.0.matrix.ring(), self.0.flags.method());
        self.require_whole("the ideal of multiples")?;
        context.call(|run| {
            let generators = match self.exists() {
                true => vec![ring.algebra().unit(0)],
                false => ideal::quotient(run, ring, self.0.matrix.span(), from_ref(self.0.target.vector()), method)?,
            };
            Basis::compute(run, &ring.matrix(run, 1, generators)?, method)?.elements_in(run).cloned()
        })
    }
}
