//! Certified boxes around the zeros over QQ: the representation, evaluated on balls around its roots.

use super::constant_vector;
use super::representation::{Parametrisation, derivative};
use super::{Points, Rectangle, Zero};
use crate::algebra::{Element, Ring};
use crate::coefficient::{Domain, Rationals, Scalar};
use crate::flint::ball::{Ball, Polynomial};
use crate::monomial;
use crate::operations::basis::lazily;
use crate::roots::aberth;
use crate::roots::descartes::{self, Root};
use crate::runtime::Run;
use crate::runtime::context::Phase;
use crate::runtime::error::Result;
use rug::{Complete, Integer, Rational};
use std::sync::OnceLock;

/// Roots that are refined in a row, each starting from the precision that the last one needed. The
/// boxes depend on that, so the number must not depend on the threads.
const SHARE: usize = 16;

/// A factor of the polynomial whose zeros share a multiplicity.
struct Part {
    coefficients: Vec<Integer>,
    multiplicity: u64,
    real_count: usize,
}

pub struct Boxes {
    ring: Ring,
    bits: u32,
    parts: Vec<Part>,
    /// The numerators and then the common denominator of the coordinates.
    coordinates: Vec<Vec<Integer>>,
    /// Each real zero, with its part and its root.
    real: Vec<(Zero, usize, Root)>,
    /// Each other zero, with its part.
    others: OnceLock<Vec<(Zero, usize)>>,
}

/// The dense polynomials times one number that makes them all integral.
fn integral(run: &Run, polynomials: &[&Scalar]) -> Result<Vec<Vec<Integer>>> {
    let all: Vec<_> = polynomials.iter().flat_map(|polynomial| polynomial.parts()).cloned().collect();
    let (numerators, _) = crate::algebra::cleared(run, &all)?;
    let mut numerators = numerators.iter().map(Scalar::numerator);
    Ok(polynomials.iter().map(|polynomial| numerators.by_ref().take(polynomial.parts().len()).collect()).collect())
}

pub fn meet(a: &Rectangle, b: &Rectangle) -> bool {
    a[0] <= b[1] && b[0] <= a[1] && a[2] <= b[3] && b[2] <= a[3]
}

/// Sorts zeros by their boxes, and tells whether those are disjoint.
fn arrange<T>(items: &mut [T], zero: impl Fn(&T) -> &Zero) -> bool {
    items.sort_by(|a, b| zero(a).bounds.cmp(&zero(b).bounds));
    items.iter().map(&zero).enumerate().all(|(index, a)| {
        let mut near = items[index + 1..].iter().map(&zero).take_while(|b| b.bounds[0][0] <= a.bounds[0][1]);
        !near.any(|b| a.bounds.iter().zip(&b.bounds).all(|(a, b)| meet(a, b)))
    })
}

impl Boxes {
    pub fn new(run: &Run, ring: &Ring, found: &Parametrisation, factors: &[(Scalar, u64)], bits: u32) -> Result<Self> {
        run.enter(Phase::Roots);
        let slope = derivative(&Rationals, &found.polynomial);
        let coordinates = integral(run, &found.numerators.iter().chain([&slope]).collect::<Vec<_>>())?;
        let (mut parts, mut roots) = (Vec::new(), Vec::new());
        for (factor, multiplicity) in factors {
            let coefficients = integral(run, &[factor])?.remove(0);
            let own = descartes::real_roots(run, &coefficients)?;
            parts.push(Part { coefficients, multiplicity: *multiplicity, real_count: own.len() });
            roots.extend(own.into_iter().map(|root| (parts.len() - 1, root)));
        }
        let mut boxes =
            Self { ring: ring.clone(), bits, parts, coordinates, real: Vec::new(), others: OnceLock::new() };
        let mut bits = bits;
        loop {
            let shares = roots.chunks(SHARE);
            let mut real: Vec<_> = run
                .map(found.degree() > 64, shares, |run, share| boxes.real_zeros(run, share, bits))?
                .into_iter()
                .flatten()
                .collect();
            if arrange(&mut real, |item| &item.0) {
                boxes.real = real;
                return Ok(boxes);
            }
            bits = monomial::exponent(2 * u64::from(bits) + 32)?;
        }
    }

    pub fn real_count(&self) -> usize {
        self.real.len()
    }

    /// A zero, and the index of the factor whose root it is.
    fn locate(&self, run: &Run, index: usize) -> Result<(&Zero, usize)> {
        let Some(other) = index.checked_sub(self.real.len()) else {
            return Ok((&self.real[index].0, self.real[index].1));
        };
        let (zero, part) = &lazily(&self.others, || self.all_other_zeros(run))?[other];
        Ok((zero, *part))
    }

    pub fn part(&self, run: &Run, index: usize) -> Result<usize> {
        Ok(self.locate(run, index)?.1)
    }

    fn polynomials(&self) -> Vec<Polynomial> {
        self.coordinates.iter().map(|coefficients| Polynomial::new(coefficients)).collect()
    }

    /// The box at a root; or, if it is too large, about how many bits of precision are missing.
    fn enclose(
        run: &Run,
        coordinates: &[Polynomial],
        root: &Ball,
        precision: u32,
        bits: u32,
    ) -> Result<std::result::Result<Vec<[Rational; 4]>, u32>> {
        let (mut bounds, Some((denominator, numerators))) = (Vec::new(), coordinates.split_last()) else {
            return Ok(Ok(Vec::new()));
        };
        let denominator = denominator.evaluate(root, precision);
        for numerator in numerators {
            run.check()?;
            let value = numerator.evaluate(root, precision).divide(&denominator, precision);
            match (i64::from(bits) + 5).saturating_sub(value.absolute_precision()) {
                ..=0 => bounds.push(value.bounds(bits + 2)),
                missing => return Ok(Err(missing.min(precision.into()) as u32 + 32)),
            }
        }
        Ok(Ok(bounds))
    }

    fn real_zeros(&self, run: &Run, roots: &[(usize, Root)], bits: u32) -> Result<Vec<(Zero, usize, Root)>> {
        let (coordinates, mut zeros) = (self.polynomials(), Vec::new());
        let parts: Vec<_> = self.parts.iter().map(|part| Polynomial::new(&part.coefficients)).collect();
        let (mut precision, mut working) = (bits + 64, 64);
        for (part, root) in roots {
            let mut root = root.clone();
            let bounds = loop {
                run.reserve(precision as usize)?;
                root.refine(run, &parts[*part], precision, &mut working)?;
                match Self::enclose(run, &coordinates, &root.ball(), precision, bits)? {
                    Ok(bounds) => break bounds,
                    Err(missing) => precision = monomial::exponent(precision + missing)?,
                }
            };
            zeros.push((Zero { multiplicity: self.parts[*part].multiplicity, bounds }, *part, root));
        }
        Ok(zeros)
    }

    /// The zeros that are not real; `None` if the precision of the roots is not enough.
    fn other_zeros(&self, run: &Run, precision: u32, bits: u32) -> Result<Option<Vec<(Zero, usize)>>> {
        let (coordinates, mut zeros) = (self.polynomials(), Vec::new());
        for (index, part) in
            self.parts.iter().enumerate().filter(|(_, own)| own.real_count + 1 < own.coefficients.len())
        {
            let mut roots = aberth::complex_roots(run, &part.coefficients, precision)?;
            roots.retain(|root| !root.meets_real_axis());
            if roots.len() + part.real_count + 1 != part.coefficients.len() {
                return Ok(None);
            }
            for root in &roots {
                let Ok(bounds) = Self::enclose(run, &coordinates, root, 2 * precision, bits)? else { return Ok(None) };
                zeros.push((Zero { multiplicity: part.multiplicity, bounds }, index));
            }
        }
        Ok(Some(zeros))
    }

    fn all_other_zeros(&self, run: &Run) -> Result<Vec<(Zero, usize)>> {
        run.enter(Phase::Roots);
        let (mut bits, mut extra) = (self.bits, 64 + 2 * self.len() as u64);
        loop {
            let Some(mut zeros) = self.other_zeros(run, monomial::exponent(u64::from(bits) + extra)?, bits)? else {
                extra *= 2;
                continue;
            };
            let is_apart = |(zero, _): &(Zero, usize)| {
                zero.bounds.iter().any(|[_, _, low, high]| low.is_positive() || high.is_negative())
            };
            if zeros.iter().all(is_apart) && arrange(&mut zeros, |item| &item.0) {
                return Ok(zeros);
            }
            bits = monomial::exponent(2 * u64::from(bits) + 32)?;
        }
    }
}

/// The value at n/d of a polynomial, times d to the given degree.
fn homogeneous_value(run: &Run, coefficients: &[Integer], degree: usize, point: &Rational) -> Result<Integer> {
    let (mut sum, mut power) = (Integer::new(), Integer::from(1));
    for index in (0..=degree).rev() {
        run.tick(sum.as_limbs().len() * point.denom().as_limbs().len())?;
        sum = sum * point.numer() + coefficients.get(index).map_or(Integer::new(), |c| (c * &power).complete());
        power *= point.denom();
    }
    Ok(sum)
}

impl Points for Boxes {
    fn len(&self) -> usize {
        self.parts.iter().map(|part| part.coefficients.len() - 1).sum()
    }

    fn zero(&self, run: &Run, index: usize) -> Result<Zero> {
        Ok(self.locate(run, index)?.0.clone())
    }

    /// A rational root times the leading coefficient is an integer, so a narrow ball names the only candidate.
    fn exact(&self, run: &Run, index: usize) -> Result<Option<Element>> {
        let Some((_, part, root)) = self.real.get(index) else { return Ok(None) };
        let (coefficients, mut narrow) = (&self.parts[*part].coefficients, root.clone());
        let (degree, leading) = (coefficients.len() - 1, coefficients[coefficients.len() - 1].as_abs());
        let bits = leading.significant_bits() + 8;
        let size = (i64::from(root.start.significant_bits()) + root.exponent).max(0) as u32;
        narrow.refine(run, &Polynomial::new(coefficients), bits + size + 2, &mut 64)?;
        let [low, high, ..] = narrow.ball().bounds(bits);
        let candidate = Rational::from(((low * &*leading).ceil().into_numer_denom().0, &*leading));
        let offset = (candidate.clone() >> root.exponent as i32) - &root.start;
        if candidate > high
            || !(0..1).contains(&offset)
            || !homogeneous_value(run, coefficients, degree, &candidate)?.is_zero()
        {
            return Ok(None);
        }
        let values = self
            .coordinates
            .iter()
            .map(|polynomial| homogeneous_value(run, polynomial, self.len(), &candidate).map(Scalar::from));
        let mut values: Vec<_> = values.collect::<Result<_>>()?;
        let inverse = Rationals.normalizer(&values.pop().unwrap_or(Scalar::ONE));
        Ok(Some(constant_vector(&self.ring, values.iter().map(|value| Rationals.mul(value, &inverse)).collect())))
    }
}
