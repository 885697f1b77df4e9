//! Decides how many zeros there are, and which description they get.

use super::boxes::Boxes;
use super::finite::Finite;
use super::representation::{self, Parametrisation};
use super::{Zeros, moved};
use crate::algebra::Matrix;
use crate::coefficient::Kind;
use crate::monomial::Rule;
use crate::operations::Basis;
use crate::route::Method;
use crate::runtime::Run;
use crate::runtime::error::{Result, error};
use std::sync::Arc;

pub fn zeros(run: &Run, original: &Matrix, bits: u32, method: Method) -> Result<Zeros> {
    let (ring, kind) = (original.ring(), original.ring().algebra().domain.kind());
    let ideal = moved(run, original, Rule::grevlex(0..ring.variables().len()), "grevlex")?;
    let mut zeros = Zeros {
        ideal: original.clone(),
        method,
        dimension: 0,
        count: None,
        real_count: None,
        representation: None,
        points: Arc::new(Vec::new()),
    };
    // If the zeros are finitely many, mostly no basis over QQ is ever needed.
    let simple = if kind == Kind::Rationals && !method.certifies() {
        representation::over_rationals(run, &ideal, 0..4, method, None)?
    } else {
        None
    };
    let (found, parts) = if let Some(found) = simple {
        let parts = if found.factors.is_empty() { vec![(found.polynomial.clone(), 1)] } else { found.factors.clone() };
        (found, parts)
    } else {
        let basis = Basis::compute(run, &ideal, method)?;
        zeros.dimension = basis.krull_dimension_in(run)?;
        if zeros.dimension != 0 {
            zeros.count = (zeros.dimension < 0).then_some(0);
            zeros.real_count = zeros.count.filter(|_| kind == Kind::Rationals);
            return Ok(zeros);
        }
        let finite = Finite::new(run, basis)?;
        let radical = finite.radical(run)?;
        zeros.count = Some(radical.dimension);
        if kind == Kind::PrimeField {
            zeros.representation =
                representation::over_prime_field(run, &radical)?.map(|found| found.export(run, ring)).transpose()?;
        }
        if kind != Kind::Fractions && ring.algebra().domain.modulus().is_some() {
            zeros.points = Arc::new(finite.points(run, &radical, ring)?);
        }
        if kind != Kind::Rationals {
            return Ok(zeros);
        }
        let found = representation::over_rationals(run, &radical.ideal(), 0..60, method, Some(radical.dimension))?;
        let found: Parametrisation = found.ok_or_else(|| error!(Internal, "no linear form separates the zeros"))?;
        let parts = finite.multiplicities(run, &found)?;
        (found, parts)
    };
    let boxes = Boxes::new(run, ring, &found, &parts, bits)?;
    (zeros.count, zeros.real_count) = (Some(found.degree() as u64), Some(boxes.real_count() as u64));
    Ok(Zeros { representation: Some(found.export(run, ring)?), points: Arc::new(boxes), ..zeros })
}
