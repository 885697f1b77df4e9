//! Decides how many zeros there are, and which description they get.

use super::boxes::Boxes;
use super::embeddings::Embeddings;
use super::finite::Finite;
use super::representation::{self, Parametrisation};
use super::{Zeros, moved};
use crate::algebra::{Matrix, Ring};
use crate::coefficient::{Kind, Scalar};
use crate::monomial::{Order, Rule};
use crate::operations::Basis;
use crate::route::Method;
use crate::runtime::Run;
use crate::runtime::error::{Result, error};
use std::sync::Arc;

/// A representation over QQ, and factors of its polynomial with the multiplicity of their zeros.
type Found = (Parametrisation, Vec<(Scalar, u64)>);

/// If the zeros are finitely many, mostly no basis over QQ is ever needed.
fn without_basis(run: &Run, ideal: &Matrix, method: Method) -> Result<Option<Found>> {
    if method.certifies() {
        return Ok(None);
    }
    Ok(representation::over_rationals(run, ideal, 0..4, method, None)?.map(|found| {
        let parts = if found.factors.is_empty() { vec![(found.polynomial.clone(), 1)] } else { found.factors.clone() };
        (found, parts)
    }))
}

fn by_radical(run: &Run, finite: &Finite, radical: &Finite, method: Method) -> Result<Found> {
    let found = representation::over_rationals(run, &radical.ideal(), 0..60, method, Some(radical.dimension))?;
    let found = found.ok_or_else(|| error!(Internal, "no linear form separates the zeros"))?;
    let parts = finite.multiplicities(run, &found)?;
    Ok((found, parts))
}

/// For an ideal over QQ under `grevlex` that has finitely many zeros, and at least one.
pub fn parametrised(run: &Run, ideal: &Matrix, method: Method) -> Result<Found> {
    if let Some(found) = without_basis(run, ideal, method)? {
        return Ok(found);
    }
    let finite = Finite::new(run, Basis::compute(run, ideal, method)?)?;
    by_radical(run, &finite, &finite.radical(run)?, method)
}

/// Over an extension with parameters: the ground has the same zeros once for each conjugate, and can factor.
fn count_over_ground(run: &Run, basis: &Basis, method: Method) -> Result<u64> {
    let (ring, algebra) = (basis.ring(), basis.ring().algebra());
    let flat = algebra.over_ground().with_order(Order::grevlex(algebra.variables() + 1));
    let columns = flat.sort_each(run, algebra.lower_module(run, basis.reducers())?)?;
    let names = [ring.variables(), &ring.parameters()[..1]].concat();
    let ideal = Ring::polynomial(flat, names, "grevlex".into()).wrap_all(1, columns);
    let count = Finite::new(run, Basis::compute(run, &ideal, method)?)?.radical(run)?.dimension;
    Ok(count / algebra.domain.algebraic().map_or(1, |field| field.degree() as u64))
}

pub fn zeros(run: &Run, original: &Matrix, bits: u32, method: Method) -> Result<Zeros> {
    let (ring, domain) = (original.ring(), &original.ring().algebra().domain);
    let (kind, ideal) = (domain.kind(), moved(run, original, Rule::grevlex(0..ring.variables().len()), "grevlex")?);
    let mut zeros = Zeros {
        ideal: original.clone(),
        method,
        dimension: 0,
        count: None,
        real_count: None,
        representation: None,
        points: Arc::new(Vec::new()),
        generators: Vec::new(),
        embeddings: None,
    };
    let embeddings = |radical| {
        let is_number_field = kind == Kind::Algebraic && domain.modulus().is_none() && domain.parameters() == 0;
        is_number_field.then(|| Arc::new(Embeddings::new(ring, ideal.clone(), radical, bits, method)))
    };
    let (found, parts) = if kind == Kind::Rationals
        && let Some(found) = without_basis(run, &ideal, method)?
    {
        found
    } else {
        let basis = Basis::compute(run, &ideal, method)?;
        zeros.dimension = basis.krull_dimension_in(run)?;
        if zeros.dimension != 0 {
            zeros.count = (zeros.dimension < 0).then_some(0);
            zeros.real_count = zeros.count.filter(|_| kind == Kind::Rationals);
            return Ok(Zeros { embeddings: embeddings(None), ..zeros });
        } else if kind == Kind::Algebraic && domain.parameters() > 0 {
            return Ok(Zeros { count: Some(count_over_ground(run, &basis, method)?), ..zeros });
        }
        let finite = Finite::new(run, basis)?;
        let radical = finite.radical(run)?;
        zeros.count = Some(radical.dimension);
        if kind == Kind::PrimeField {
            zeros.representation =
                representation::over_prime_field(run, &radical)?.map(|found| found.export(run, ring)).transpose()?;
        }
        if kind != Kind::Fractions && domain.modulus().is_some() {
            zeros.points = Arc::new(finite.points(run, &radical, ring)?);
        }
        if kind != Kind::Rationals {
            return Ok(Zeros { embeddings: embeddings(Some(radical)), ..zeros });
        }
        by_radical(run, &finite, &radical, method)?
    };
    let boxes = Boxes::new(run, ring, &found, &parts, bits)?;
    (zeros.count, zeros.real_count) = (Some(found.degree() as u64), Some(boxes.real_count() as u64));
    Ok(Zeros { representation: Some(found.export(run, ring)?), points: Arc::new(boxes), ..zeros })
}
