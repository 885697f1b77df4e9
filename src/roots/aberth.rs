//! Certified complex roots of a squarefree integer polynomial, in steps that can be interrupted.
//!
//! Aberth's iteration is Newton's, with the other approximations repelling. It starts on the circles
//! of the Newton polygon (Bini, "Numerical computation of polynomial zeros by means of Aberth's
//! method"). For degree n, the disc of radius n·|p(z)/p′(z)| around z holds a root, so n disjoint
//! discs hold one each. Every approximation has its own precision, and rests once its disc is small.

use crate::flint::ball::{Ball, Polynomial};
use crate::monomial::exponent;
use crate::runtime::Run;
use crate::runtime::error::Result;
use rug::{Complete, Integer};
use std::f64::consts::TAU;

struct Approximation {
    /// An exact number, and the same in machine precision.
    point: Ball,
    rough: [f64; 2],
    working: u32,
    wanted: u32,
    /// Around a root, once that is as accurate as wanted.
    disc: Option<Ball>,
}

/// Disjoint balls around all the roots, each good to this many bits of the larger of 1 and the root.
pub fn complex_roots(run: &Run, coefficients: &[Integer], precision: u32) -> Result<Vec<Ball>> {
    let slope: Vec<_> = coefficients.iter().enumerate().skip(1).map(|(k, c)| (c * k).complete()).collect();
    let polynomials = [coefficients, &slope].map(Polynomial::new);
    let start = |point: Ball| Approximation { rough: point.rough(), point, working: 64, wanted: precision, disc: None };
    let mut all: Vec<_> = starting_points(coefficients).into_iter().map(start).collect();
    loop {
        while all.iter().any(|approximation| approximation.disc.is_none()) {
            for index in 0..all.len() {
                if all[index].disc.is_none() {
                    improve(run, &polynomials, &mut all, index)?;
                }
            }
        }
        let mut crowded = Vec::new();
        for (index, own) in all.iter().filter_map(|approximation| approximation.disc.as_ref()).enumerate() {
            run.tick(16 * index)?;
            let meets = |other: &Approximation| other.disc.as_ref().is_some_and(|disc| disc.meets(own));
            crowded.extend(all[..index].iter().position(meets).into_iter().flat_map(|other| [index, other]));
        }
        if crowded.is_empty() {
            return Ok(all.into_iter().filter_map(|approximation| approximation.disc).collect());
        }
        for index in crowded {
            if all[index].disc.take().is_some() {
                all[index].wanted = exponent(2 * u64::from(all[index].wanted))?;
            }
        }
    }
}

fn starting_points(coefficients: &[Integer]) -> Vec<Ball> {
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (degree, coefficient) in coefficients.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero()) {
        let (mantissa, shift) = coefficient.to_f64_exp();
        let corner = (degree, mantissa.abs().log2() + f64::from(shift));
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, corner)) {
            hull.pop();
        }
        hull.push(corner);
    }
    let mut points: Vec<_> = (0..hull[0].0).map(|_| Ball::zero()).collect();
    for edge in hull.windows(2) {
        let (count, logarithm) = (edge[1].0 - edge[0].0, -slope(edge[0], edge[1]));
        points.extend((0..count).map(|k| {
            // The offset keeps the points from being symmetric about the real axis.
            let (sine, cosine) = (TAU * k as f64 / count as f64 + 0.7 * (edge[1].0 as f64).sqrt()).sin_cos();
            Ball::complex([cosine, sine].map(|part| part * logarithm.fract().exp2()), logarithm.trunc() as i64)
        }));
    }
    points
}

/// Certifies one approximation, or moves it, or raises its precision.
fn improve(run: &Run, polynomials: &[Polynomial; 2], all: &mut [Approximation], index: usize) -> Result<()> {
    run.check()?;
    let (own, working) = (&all[index], all[index].working);
    let [value, slope] = polynomials.each_ref().map(|polynomial| polynomial.evaluate(&own.point, working));
    let newton = value.divide(&slope, working);
    let disc = own.point.widened(&newton, all.len());
    if disc.accuracy() >= i64::from(own.wanted) {
        all[index].disc = Some(disc);
    } else if value.relative_precision() < 4 {
        all[index].working = exponent(2 * u64::from(working))?;
    } else {
        let (value, slope) = (value.middle(), slope.middle());
        let step = value.divide(&slope.subtract(&value.multiply(&repulsion(all, index), working), working), working);
        let step = if step.is_finite() { step } else { own.point.multiply(&Ball::complex([0.1, 0.1], 0), working) };
        let is_fine = own.point.widened(&step, 1).relative_precision() > i64::from(working / 2);
        let working = if is_fine { exponent(2 * u64::from(working))? } else { working };
        let point = own.point.subtract(&step, working).middle();
        all[index] = Approximation { rough: point.rough(), point, working, disc: None, ..*own };
    }
    Ok(())
}

/// About the sum of 1/(z − w) over the other approximations w.
fn repulsion(all: &[Approximation], index: usize) -> Ball {
    let (own, [x, y]) = (&all[index], all[index].rough);
    let (one, mut near, mut far) = (Ball::complex([1.0, 0.0], 0), Ball::zero(), [0.0, 0.0]);
    for other in all[..index].iter().chain(&all[index + 1..]) {
        let (dx, dy) = (x - other.rough[0], y - other.rough[1]);
        let norm = dx * dx + dy * dy;
        if norm.is_normal() && norm > 1e-16 * (x * x + y * y) {
            far = [far[0] + dx / norm, far[1] - dy / norm];
        } else if !other.point.meets(&own.point) {
            near = near.subtract(&one.divide(&own.point.subtract(&other.point, 64), 64), 64);
        }
    }
    Ball::complex(far, 0).subtract(&near, 64).middle()
}
