//! A matrix over QQ from its images modulo primes that a host has computed, perhaps on many machines.
//!
//! Images with unusual leading terms are outvoted. Images that are wrong in some other way only
//! cost primes: with a bad prime q among the moduli, Euclid's algorithm finds q·n/(q·d) in place of
//! n/d (Böhm, Decker, Fieker and Pfister, "The use of bad primes in rational reconstruction").

use crate::algebra::{Matrix, Ring, Vector};
use crate::coefficient::{Kind, Scalar};
use crate::image::crt;
use crate::runtime::Run;
use crate::runtime::context::{Context, Phase};
use crate::runtime::error::{Result, ensure, error};
use rug::ops::RemRounding;
use rug::{Complete, Integer, Rational};

/// A random residue passes for a fraction with a probability of about 2^−`MARGIN` for each bit.
const MARGIN: u32 = 64;

impl Matrix {
    /// The matrix over QQ that reduces to the images, or `None` if more primes are needed.
    ///
    /// The images must be canonical results, over distinct prime fields with the ring's variables and order.
    pub fn reconstruct<'a>(
        context: &Context,
        ring: &Ring,
        images: impl IntoIterator<Item = &'a Self>,
    ) -> Result<Option<Self>> {
        ensure!(
            ring.algebra().domain.kind() == Kind::Rationals && !ring.0.is_quotient,
            Argument,
            "reconstruction needs a polynomial ring over QQ, not {ring}"
        );
        let mut groups: Vec<Vec<(&Integer, &Self)>> = Vec::new();
        for image in images {
            let (own, domain) = (image.ring(), &image.ring().algebra().domain);
            let fits = domain.kind() == Kind::PrimeField
                && own.variables() == ring.variables()
                && own.algebra().order == ring.algebra().order;
            let prime = domain
                .modulus()
                .filter(|_| fits)
                .ok_or_else(|| error!(Mismatch, "{own} is not {ring} modulo a prime"))?;
            ensure!(
                groups.iter().flatten().all(|other| other.0 != prime),
                Argument,
                "two images have the prime {prime}"
            );
            let shape = |matrix: &Self| {
                (matrix.row_count(), matrix.column_count(), matrix.span().leads(ring.variables().len()))
            };
            match groups.iter_mut().find(|group| shape(group[0].1) == shape(image)) {
                Some(group) => group.push((prime, image)),
                None => groups.push(vec![(prime, image)]),
            }
        }
        let weight = |group: &&Vec<(&Integer, &Self)>| {
            group.iter().map(|image| u64::from(image.0.significant_bits())).sum::<u64>()
        };
        let Some(group) = groups.iter().max_by_key(weight) else { return Ok(None) };
        context.call(|run| combine(run, ring, group))
    }
}

fn combine(run: &Run, ring: &Ring, images: &[(&Integer, &Matrix)]) -> Result<Option<Matrix>> {
    run.enter(Phase::Reconstruction);
    let (algebra, modulus): (_, Integer) = (ring.algebra(), images.iter().map(|image| image.0).product());
    if modulus.significant_bits() <= MARGIN + 1 {
        return Ok(None);
    }
    let mut sums = vec![algebra.zero(); images[0].1.column_count()];
    for &(prime, image) in images {
        let others = modulus.div_exact_ref(prime).complete();
        let idempotent = Scalar::from(others.clone().invert(prime).unwrap_or_default() * others);
        for (sum, column) in sums.iter_mut().zip(image.span().columns) {
            *sum = algebra.add_multiple(run, sum, &idempotent, column)?;
        }
    }
    let mut columns: Vec<Vector> = Vec::new();
    for sum in sums {
        let mut column = algebra.zero();
        for (monomial, value) in sum.terms() {
            let Some(fraction) = crt::rational(run, &value.numerator().rem_euc(&modulus), &modulus, MARGIN)? else {
                return Ok(None);
            };
            column.push(&monomial, Rational::from(fraction).into());
        }
        columns.push(column);
    }
    Ok(Some(ring.wrap_all(images[0].1.row_count(), columns)))
}
