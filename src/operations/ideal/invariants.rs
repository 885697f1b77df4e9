//! What the leading terms of a basis tell of the quotient R^r/M, over a field.

use crate::algebra::{Matrix, Span, Vector};
use crate::coefficient::Scalar;
use crate::monomial::hilbert::{self, Numerator};
use crate::monomial::{self, Grading, Monomials, Order, Rule, staircase};
use crate::operations::{Basis, Completeness, ideal};
use crate::route;
use crate::runtime::Run;
use crate::runtime::context::Context;
use crate::runtime::error::{Result, ensure, error};
use crate::runtime::interrupt;
use rug::Integer;
use std::borrow::Cow;

impl Basis {
    pub(super) fn require_complete(&self, what: &str) -> Result<()> {
        self.ring().require_field(what)?;
        let degree = self.0.bound.as_ref().map_or(0, |bound| bound.1);
        ensure!(
            self.completeness() != Completeness::Truncated,
            Argument,
            "{what} needs a complete basis, and this one holds only up to degree {degree}"
        );
        Ok(())
    }

    pub(crate) fn leads(&self) -> Monomials {
        self.reducers().leads(self.ring().variables().len())
    }

    /// A basis whose order refines the total degree: this one, or else a new one.
    pub(super) fn by_total_degree(&self, run: &Run, what: &str) -> Result<Cow<'_, [Vector]>> {
        let (ring, generators, variables) = (self.ring(), self.0.generators.span(), self.ring().variables().len());
        let (order, global) = (&ring.algebra().order, ring.algebra().order.is_global());
        let degree = order.leading_degree(generators.rows, if global { 1 } else { -1 });
        let is_total = degree.is_some_and(|degree| degree.weights.windows(2).all(|pair| pair[0] == pair[1]));
        if is_total
            || self
                .reducers()
                .columns
                .iter()
                .all(|element| self.cut().is_none() && Grading::default().is_homogeneous(&element.monomials))
        {
            return Ok(self.reducers().columns.into());
        } else if global {
            return Ok(ideal::basis_under(run, ring, Order::grevlex(variables), generators, self.0.method)?.1.into());
        }
        let known = order.is_local() && self.completeness() == Completeness::Whole;
        ensure!(known, Unsupported, "{what} is not defined by this basis under {}: use neggrevlex", ring.order());
        let rules = vec![Rule::Degree { variables: 0..variables, sign: -1 }, Rule::RevLex { variables: 0..variables }];
        let inner = ring.algebra().with_order(Order::new(variables, rules));
        let columns = inner.sort_each(run, ring.covered(run, generators)?.into_owned())?;
        Ok(route::standard_basis(run, &inner, Span::new(generators.rows, &columns), false, self.0.method)?
            .elements
            .into())
    }

    pub(super) fn numerator(&self, run: &Run, elements: &[Vector]) -> Result<Numerator> {
        let elements = Span::new(self.reducers().rows, elements);
        hilbert::numerator(run, &elements.leads(self.ring().variables().len()), elements.rows, &Grading::default())
    }

    /// The Krull dimension and the degree of the quotient by the leading terms of some elements.
    pub(crate) fn measure(&self, run: &Run, elements: &[Vector]) -> Result<(i64, Integer)> {
        let elements = Span::new(self.reducers().rows, elements);
        hilbert::dimension_and_degree(run, &elements.leads(self.ring().variables().len()), elements.rows)
    }

    /// The dimension of R^r/M over the field, if it is finite. Under a local order R is the local ring.
    pub fn quotient_dimension(&self, context: &Context) -> Result<Option<u64>> {
        self.require_complete("the dimension of the quotient")?;
        if !staircase::is_finite(&self.leads(), self.reducers().rows) {
            return Ok(None);
        }
        context.call(|run| self.degree_of_leads(run)).map(Some)
    }

    pub(crate) fn degree_of_leads(&self, run: &Run) -> Result<u64> {
        fit(self.measure(run, self.reducers().columns)?.1)
    }

    /// The monomials outside the leading terms, in decreasing order: a basis of a finite quotient.
    pub fn standard_monomials(&self, context: &Context) -> Result<Matrix> {
        let (leads, rows) = (self.leads(), self.reducers().rows);
        self.require_complete("the monomial basis")?;
        ensure!(
            staircase::is_finite(&leads, rows),
            Argument,
            "the quotient is not finite, so its monomials cannot be listed"
        );
        context.call(|run| {
            let monomials = staircase::list(run, &leads, rows)?;
            let sum = self
                .ring()
                .algebra()
                .sort(run, Vector { coefficients: interrupt::filled(Scalar::ONE, monomials.len()), monomials })?;
            let columns =
                sum.monomials.iter().map(|monomial| run.tick(32).map(|()| Vector::term(&monomial, Scalar::ONE)));
            Ok(self.ring().wrap_all(rows, columns.collect::<Result<_>>()?))
        })
    }

    /// The Krull dimension of R^r/M, or −1 if that is zero. Under a local order, at the origin.
    pub fn krull_dimension(&self, context: &Context) -> Result<i64> {
        self.require_complete("the Krull dimension")?;
        context.call(|run| self.krull_dimension_in(run))
    }

    pub(crate) fn krull_dimension_in(&self, run: &Run) -> Result<i64> {
        Ok(self.measure(run, self.reducers().columns)?.0)
    }

    /// The degree of R^r/M. Under a local order, its multiplicity at the origin.
    pub fn degree(&self, context: &Context) -> Result<u64> {
        self.require_complete("the degree")?;
        context.call(|run| fit(self.measure(run, &self.by_total_degree(run, "the degree")?)?.1))
    }

    /// Generators of the tangent cone, the module of the lowest forms. The order must be local. With
    /// relations they lie in the ring without those, and the lowest forms of the relations are among them.
    pub fn tangent_cone(&self, context: &Context) -> Result<Matrix> {
        let ring = self.ring();
        self.require_complete("the tangent cone")?;
        ensure!(
            ring.algebra().order.is_local(),
            Unsupported,
            "the tangent cone needs a local order, and {} is not one",
            ring.order()
        );
        let lowest = |element: &Vector| {
            let degree = monomial::total_degree(&element.monomials.at(0));
            element.filter(|monomial| monomial::total_degree(monomial) == degree)
        };
        context.call(|run| {
            let forms =
                ring.algebra().sort_each(run, self.by_total_degree(run, "the tangent cone")?.iter().map(lowest))?;
            Ok(if ring.0.is_quotient { ring.without_relations() } else { ring.clone() }
                .wrap_all(self.reducers().rows, forms))
        })
    }
}

pub fn fit(count: Integer) -> Result<u64> {
    count.to_i64().map(|count| count as u64).ok_or_else(|| error!(Limit, "the count {count} does not fit 63 bits"))
}
